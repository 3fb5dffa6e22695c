// What the desk does in the browser: it passes on scrolls and drags. All drawing is decided in Python.
(() => {
  const put = (store, data) => window.dash_clientside.set_props(store, { data });
  const frame = () => document.getElementById("gantt-frame");
  const plot = () => document.querySelector("#gantt .js-plotly-plot");
  const POLL_PAUSE_MS = 10;
  const DRAW_PATIENCE_MS = 400;

  // Dash reports a lost server only in the console, and the page would look alive.
  const send = window.fetch;
  window.fetch = (...request) =>
    send(...request).catch((error) => {
      const children = "Tailswap does not answer. Start it again and reload this page: the what-if is kept.";
      if (error.name !== "AbortError") window.dash_clientside.set_props("message", { children, hide: false });
      throw error;
    });

  // Dash drops an answer when a newer request is under way, so a long scroll would draw nothing until it ended.
  // Hence one request at a time, and only the latest wish waits.
  const wishes = new Map();
  let drawing = null;
  function wish(store, data) {
    wishes.set(store, data);
    if (drawing === null) sendWishes();
  }
  function sendWishes() {
    clearTimeout(drawing);
    drawing = wishes.size ? setTimeout(sendWishes, DRAW_PATIENCE_MS) : null;
    if (wishes.size) plot()?.once?.("plotly_afterplot", sendWishes);
    wishes.forEach((data, store) => put(store, data));
    wishes.clear();
  }

  function measure() {
    const { clientWidth: width, clientHeight: height, scrollTop: top } = frame();
    if (width > 0 && height > 0) wish("viewport", { width, height, top });
  }

  function pan(share) {
    const range = plot()?.layout?.xaxis?.range;
    if (range) wish("start", Math.round((wishes.get("start") ?? range[0]) + share * (range[1] - range[0])));
  }

  function panSideways(event) {
    const pixels = event.shiftKey ? event.deltaX || event.deltaY : event.deltaX;
    if (!event.shiftKey && Math.abs(pixels) <= Math.abs(event.deltaY)) return;
    event.preventDefault();
    pan(pixels / frame().clientWidth);
  }

  function watchGantt() {
    if (!frame()) return void requestAnimationFrame(watchGantt);
    new ResizeObserver(measure).observe(frame());
    frame().addEventListener("scroll", measure);
    frame().addEventListener("wheel", panSideways, { passive: false });
    frame().addEventListener("keydown", (event) => {
      const share = { ArrowLeft: -0.25, ArrowRight: 0.25 }[event.key];
      if (share) pan(share);
    });
  }

  let nextPoll = null;
  const desk = {
    watchGantt,
    followDrag(change) {
      if (change?.["xaxis.range[0]"] !== undefined) wish("start", Math.round(change["xaxis.range[0]"]));
    },
    step() {
      const share = { earlier: -0.5, later: 0.5 }[window.dash_clientside.callback_context.triggered_id];
      if (share) pan(share);
      else wish("start", null);
    },
    scrollToTop() {
      frame()?.scrollTo(0, 0);
    },
    // The answer is no output of the poll itself, or Dash would hold the Gantt back for as long as a poll waits.
    relay(polled, answer) {
      if (JSON.stringify(polled.answer) !== JSON.stringify(answer ?? null)) put("answer", polled.answer);
      clearTimeout(nextPoll);
      if (polled.active) nextPoll = setTimeout(() => put("tick", Date.now()), POLL_PAUSE_MS);
    },
  };
  window.dash_clientside = { ...window.dash_clientside, desk };

  // For the tables' cells.
  const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
  window.dashAgGridFunctions = {
    spoken(minutes) {
      if (minutes == null) return "";
      const [, month, day, time] = new Date(minutes * 60000).toISOString().match(/-(\d\d)-(\d\d)T(\d\d:\d\d)/);
      return `${day} ${MONTHS[month - 1]} ${time}z`;
    },
    tenths: (value) => (value == null ? "" : value.toFixed(1)),
  };
})();
