"""The Gantt's time axis, and what is drawn across all rows: now, the end of T, and airports' closures.

The axis counts plain UTC minutes. On a date axis, the browser's own zone would shift the bars.
"""

from collections.abc import Sequence
from typing import Any

from dashboard.figures.style import GRID, INK, MUTED, RED, plain
from dashboard.frames.window import Window
from dashboard.frames.words import zulu
from solver.model.clock import DAY, NEVER, moment
from solver.model.events import CloseAirport, ReduceCapacity
from solver.model.scenario import Scenario

_STEPS = (15, 30, 60, 120, 180, 360, 720, DAY, 2 * DAY, 7 * DAY)
_TICK_PIXELS = 62
_LETTER_PIXELS = 6
_END_COLOUR = "#0b7a5b"


def time_axis(window: Window, minute_pixels: float) -> dict[str, Any]:
    step = next((step for step in _STEPS if step * minute_pixels >= _TICK_PIXELS), _STEPS[-1])
    first, last = window.reach
    ticks = list(range(first - first % step, last, step))
    return {
        "type": "linear",
        "range": [window.start, window.end],
        "side": "top",
        "tickvals": ticks,
        "ticktext": [zulu(tick) if tick % DAY else f"<b>{moment(tick):%a %d %b}</b>" for tick in ticks],
        "tickangle": 0,
        "tickfont": {"color": MUTED},
        "gridcolor": GRID,
        "zeroline": False,
    }


class Overlay:
    """Shapes and their labels. Rows count down from 0, and labels stand in the row above."""

    def __init__(self, window: Window, minute_pixels: float) -> None:
        self.shapes: list[dict[str, Any]] = []
        self.labels: list[dict[str, Any]] = []
        self._window, self._minute_pixels = window, minute_pixels
        self._taken: list[tuple[float, float, float]] = []

    def add(self, scenario: Scenario, hours: Sequence[float], top: float, bottom: float) -> None:
        """Marks one panel, whose heading row starts at `top`."""
        self._line(scenario.now, "now", {"color": INK, "width": 1.5}, top, bottom)
        for period in hours:
            line = {"color": _END_COLOUR, "width": 1.5, "dash": "dash"}
            self._line(scenario.now + round(period * 60), f"end of T {round(period, 2):g} h", line, top, bottom)
        for event in scenario.events:
            if isinstance(event, CloseAirport | ReduceCapacity):
                self._band(event, *scenario.span(event, NEVER), top, bottom)

    def _line(self, time: int, text: str, line: dict[str, Any], top: float, bottom: float) -> None:
        if self._window.reaches(time, time + 1):
            place = {"x0": time, "x1": time, "y0": top + 0.1, "y1": bottom}
            self.shapes.append({"type": "line", "line": line, "layer": "between"} | place)
            if time >= self._window.start:
                self._label(time, time, text, line["color"], top)

    def _band(self, event: CloseAirport | ReduceCapacity, start: int, end: int, top: float, bottom: float) -> None:
        if not self._window.reaches(start, end):
            return
        closed = isinstance(event, CloseAirport)
        colour, tint = (RED, "rgba(198,40,40,0.08)") if closed else ("#9a6400", "rgba(246,183,60,0.15)")
        first, last = self._window.reach
        place = {"x0": max(start, first), "x1": min(end, last), "y0": top + 0.1, "y1": bottom}
        line = {"color": colour, "width": 1, "dash": "dot"}
        self.shapes.append({"type": "rect", "fillcolor": tint, "line": line, "layer": "below"} | place)
        if end > self._window.start:
            text = f"{event.airport} {'closed' if closed else 'reduced'}"
            self._label(max(start, self._window.start), end, text, colour, top, str(event))

    def _label(self, time: float, latest: int, text: str, colour: str, top: float, details: str = "") -> None:
        """Moves right, past the labels that stand in its way. One that would leave its place is left out."""
        length = (len(text) * _LETTER_PIXELS + 10) / self._minute_pixels
        for row, start, end in sorted(self._taken):
            if row == top and start < time + length and time < end:
                time = end
        if time > min(self._window.end, latest + length * bool(details)):
            return
        self._taken.append((top, time, time + length))
        label = {"x": time, "y": top + 0.5, "xanchor": "left", "xshift": 2, "showarrow": False}
        label |= {"text": f"<b>{plain(text)}</b>", "font": {"color": colour, "size": 10}}
        self.labels.append(label | ({"hovertext": plain(details)} if details else {}))
