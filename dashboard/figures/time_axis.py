"""The Gantt's time axis, and what is drawn across all rows: now, the end of T, and airports' and stations' events.

The axis counts plain UTC minutes. On a date axis, the browser's own zone would shift the bars.
"""

from collections.abc import Sequence
from typing import Any

from dashboard.figures.style import BROWN, GRID, INK, MUTED, RED, plain
from dashboard.frames.window import Window
from dashboard.frames.words import zulu
from solver.model.clock import DAY, NEVER, clock_face, local, moment, utc
from solver.model.events import CloseAirport, CloseStation, ReduceCapacity, ReduceManHours
from solver.model.scenario import Scenario

_STEPS = (15, 30, 60, 120, 180, 360, 720, DAY, 2 * DAY, 3 * DAY, 7 * DAY)
_TICK_PIXELS = 62
_LETTER_PIXELS = 5.8
_END_COLOUR = "#0b7a5b"
_Banded = CloseAirport | ReduceCapacity | CloseStation | ReduceManHours
_BANDS = {
    CloseAirport: ("closed", RED, "rgba(198,40,40,0.08)"),
    ReduceCapacity: ("reduced", "#9a6400", "rgba(246,183,60,0.15)"),
    CloseStation: ("station closed", BROWN, "rgba(133,85,43,0.22)"),
    ReduceManHours: ("short of man-hours", BROWN, "rgba(133,85,43,0.10)"),
}


def time_axis(window: Window, minute_pixels: float) -> dict[str, Any]:
    step = next((step for step in _STEPS if step * minute_pixels >= _TICK_PIXELS + 20 * (step >= 360)), _STEPS[-1])
    first, last = window.reach
    shown = local(window.zone, first)
    ticks = [utc(window.zone, time) for time in range(shown - shown % step, local(window.zone, last), step)]
    return {
        "type": "linear",
        "range": [window.start, window.end],
        "side": "top",
        "tickvals": ticks,
        "ticktext": [tick_label(tick, window.zone) for tick in ticks],
        "tickangle": 0,
        "tickfont": {"color": MUTED},
        "gridcolor": GRID,
        "zeroline": False,
    }


def tick_label(time: int, zone: str) -> str:
    """Only UTC has a z."""
    if (shown := local(zone, time)) % DAY == 0:
        return f"<b>{moment(shown):%a %d %b}</b>"
    return zulu(time) if zone == "UTC" else clock_face(shown)


def day_label(window: Window) -> dict[str, Any]:
    """In the corner above the tails, since a short window may hold no midnight to carry the date."""
    corner = {"xref": "paper", "x": 0, "xanchor": "left", "xshift": 6, "yref": "paper", "y": 1, "yanchor": "bottom"}
    day = moment(local(window.zone, window.start))
    text = f"{day:%d %b}, <b>{plain(window.clock)} time</b>" if window.clock else f"{day:%a %d %b}"
    return corner | {"text": text, "font": {"color": MUTED}, "showarrow": False}


class Overlay:
    """Shapes and their labels. Rows count down from 0, and labels stand in the row above."""

    def __init__(self, window: Window, minute_pixels: float) -> None:
        self.shapes: list[dict[str, Any]] = []
        self.labels: list[dict[str, Any]] = []
        self._window, self._minute_pixels = window, minute_pixels
        self._taken: list[tuple[float, float]] = []
        self._top = 0.0

    def add(self, scenario: Scenario, hours: Sequence[float], top: float, bottom: float) -> None:
        """Marks one panel, whose heading row starts at `top`. Closures have the first claim to room for a label."""
        self._taken, self._top = [], top
        rows = {"y0": top + 0.1, "y1": bottom}
        for event in scenario.events:
            if isinstance(event, CloseAirport | ReduceCapacity):
                self._band(event, *scenario.span(event, NEVER), rows)
        self._line(scenario.now, "now", {"color": INK, "width": 1.5}, rows)
        for period in hours:
            line = {"color": _END_COLOUR, "width": 1.5, "dash": "dash"}
            self._line(scenario.now + round(period * 60), f"end of T {round(period, 2):g} h", line, rows)
        for event in scenario.events:
            if isinstance(event, CloseStation | ReduceManHours):  # in the heading alone, since they stop no flight
                self._band(event, *scenario.span(event, NEVER), rows | {"y1": top + 0.9})

    def _line(self, time: int, text: str, line: dict[str, Any], rows: dict[str, float]) -> None:
        if self._window.reaches(time, time + 1):
            # Not the layer "between": Plotly leaves a shape there on the screen after it is gone from the figure.
            self.shapes.append({"type": "line", "x0": time, "x1": time, "line": line, "layer": "below"} | rows)
            self._label([time, time - self._length(text)], text, line["color"])

    def _band(self, event: _Banded, start: int, end: int, rows: dict[str, float]) -> None:
        if not self._window.reaches(start, end):
            return
        words, colour, tint = _BANDS[type(event)]
        first, last = self._window.reach
        band = {"type": "rect", "x0": max(start, first), "x1": min(end, last), "fillcolor": tint, "layer": "below"}
        self.shapes.append(band | rows | {"line": {"color": colour, "width": 1, "dash": "dot"}})
        places = [max(start, self._window.start), *sorted(after for _, after in self._taken if after > start)]
        self._label([place for place in places if place < end], f"{event.airport} {words}", colour, str(event))

    def _label(self, places: Sequence[float], text: str, colour: str, details: str = "") -> None:
        """Takes the first of the places that is free and on the screen, if any is."""
        for start in places:
            end = start + self._length(text)
            free = not any(start < after and before < end for before, after in self._taken)
            if free and self._window.start <= start and end <= self._window.end:
                self._taken.append((start, end))
                label = {"x": start, "y": self._top + 0.5, "xanchor": "left", "xshift": 2, "showarrow": False}
                label |= {"text": f"<b>{plain(text)}</b>", "font": {"color": colour, "size": 10}}
                self.labels.append(label | ({"hovertext": plain(details)} if details else {}))
                return

    def _length(self, text: str) -> float:
        return (len(text) * _LETTER_PIXELS + 14) / self._minute_pixels
