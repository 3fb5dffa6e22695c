// Writes the Gantt's labels, which come in its figure's `meta`. As a trace, they took Plotly half of each redraw.
(() => {
  const make = (name) => document.createElementNS("http://www.w3.org/2000/svg", name);
  window.writeLabels = (plot) => {
    const layer = plot.querySelector(".subplot.xy .barlayer")?.parentNode; // it moves with a drag
    plot.querySelector(".bar-labels")?.remove();
    if (!layer) return;
    const group = make("g");
    group.classList.add("bar-labels");
    for (const [x, y, words, colour] of plot.layout.meta?.labels ?? []) {
      const text = group.appendChild(make("text"));
      text.setAttribute("x", x);
      text.setAttribute("y", y);
      text.setAttribute("fill", colour);
      text.textContent = words;
    }
    layer.append(group);
  };
})();
