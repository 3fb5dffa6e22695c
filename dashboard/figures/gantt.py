"""The Gantt of tails: one or two pictures on one time axis, cut to the window, in a trace for each kind of bar."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple

from dashboard.figures.looks import LOOKS
from dashboard.figures.style import GRID, INK, MUTED, RED, Figure, figure, hover, plain
from dashboard.figures.time_axis import Overlay, day_label, time_axis
from dashboard.frames.bars import Bar, Kind, row_bars
from dashboard.frames.counters import margins
from dashboard.frames.picture import Picture
from dashboard.frames.window import Row, Window
from solver.model.clock import spoken

ROW_PIXELS = 26
_AXIS_PIXELS = 20
_GUTTER_PIXELS = 136
_NAME_LETTERS = 16
_BASELINE = 0.03  # Plotly sets text a little high
_LETTER_PIXELS = dict.fromkeys(" -!Iil", 3.5) | dict.fromkeys("+⇄✕MW", 8.6)  # others are about 6.5


class Panel(NamedTuple):
    """`hours` are the recovery periods whose ends are marked."""

    title: str
    picture: Picture
    hours: Sequence[float]


class _Placed(NamedTuple):
    middle: float
    tail: str
    bar: Bar


def rows_that_fit(window: Window, panels: int) -> int:
    """In each panel, below its heading."""
    return max(1, (window.height - _AXIS_PIXELS) // ROW_PIXELS // panels - 1)


def gantt(panels: Sequence[Panel], rows: Sequence[Row], window: Window) -> Figure:
    fit = rows_that_fit(window, len(panels))
    first = max(0, min(window.first_row, len(rows) - fit))
    seen = rows[first : first + fit + (len(panels) == 1)]  # a lone panel ends on part of a row
    minute_pixels = max(1, window.width - _GUTTER_PIXELS) / window.minutes
    overlay, gutter, placed = Overlay(window, minute_pixels), _Gutter(), list[_Placed]()
    for number, panel in enumerate(panels):
        top = number * (len(seen) + 1)
        gutter.heading(top + 0.5, panel.title)
        overlay.add(panel.picture.situation.scenario, panel.hours, top, top + 1 + len(seen))
        for line, row in enumerate(seen, top + 1):
            gutter.row(line + 0.5, row, panel.picture)
            placed += [_Placed(line + 0.5, row.tail, bar) for bar in row_bars(panel.picture, row, window)]
    share = min(0.5, _GUTTER_PIXELS / window.width)
    lines = {"tickvals": gutter.rules, "gridcolor": GRID, "showticklabels": False, "zeroline": False}
    return figure(
        [*_bar_traces(placed, window), _label_trace(placed, window, minute_pixels), *gutter.traces()],
        width=window.width,
        height=window.height,
        margin={"l": 0, "r": 0, "t": _AXIS_PIXELS, "b": 0},
        xaxis=time_axis(window, minute_pixels) | {"domain": [share, 1]},
        xaxis2={"domain": [0, share], "range": [0, 1], "visible": False, "fixedrange": True},
        yaxis={"range": [(window.height - _AXIS_PIXELS) / ROW_PIXELS, 0], "fixedrange": True} | lines,
        shapes=overlay.shapes,
        annotations=[day_label(window), *overlay.labels],
        barmode="overlay",
        dragmode="pan",
        hoverdistance=1,
        showlegend=False,
    )


def _bar_traces(placed: Sequence[_Placed], window: Window) -> list[dict[str, Any]]:
    by_kind = defaultdict(list)
    for each in placed:
        by_kind[each.bar.kind].append(each)
    first, last = window.reach
    return [
        {
            "type": "bar",
            "name": kind.value,
            "orientation": "h",
            "base": [max(bar.start, first) for _, _, bar in own],
            "x": [min(bar.end, last) - max(bar.start, first) for _, _, bar in own],
            "y": [middle + LOOKS[kind].drop for middle, _, _ in own],
            "width": LOOKS[kind].height,
            "marker": LOOKS[kind].marker,
            "hoverinfo": "text",
            "hovertext": [hover(bar.details) for _, _, bar in own],
            "customdata": [[tail, bar.airport, bar.flight, max(bar.start, window.start)] for _, tail, bar in own],
        }
        for kind in Kind
        if (own := by_kind[kind])
    ]


def _label_trace(placed: Sequence[_Placed], window: Window, minute_pixels: float) -> dict[str, Any]:
    """Labels are chosen here, by a guess at their width: Plotly would measure each in the page, which is slow."""
    labels = []
    flying = [each for each in placed if each.bar.flight and each.bar.labels]
    for middle, _, bar in placed:
        start, end = max(bar.start, window.start), min(bar.end, window.end)
        if bar.kind in (Kind.GROUNDED, Kind.MISSED_VISIT):  # flights may lie over these
            start, end = _longest_clear(start, end, [other for row, _, other in flying if row == middle])
        room = (end - start) * minute_pixels - (12 if bar.kind is Kind.GROUND else 2)
        if text := next((label for label in bar.labels if _pixels(label) <= room), None):
            labels.append(((start + end) / 2, middle + LOOKS[bar.kind].drop, text, LOOKS[bar.kind].ink))
    return _texts(labels, size=10)


def _longest_clear(start: int, end: int, over: Sequence[Bar]) -> tuple[int, int]:
    clear = []
    for bar in sorted(over, key=lambda bar: bar.start):
        clear.append((start, min(end, bar.start)))
        start = max(start, bar.end)
    return max([*clear, (start, end)], key=lambda span: span[1] - span[0])


def _pixels(text: str) -> float:
    return sum(_LETTER_PIXELS.get(letter, 6.5) for letter in text)


def _texts(labels: Sequence[tuple[float, float, str, str]], size: int, **settings: str) -> dict[str, Any]:
    return {
        "type": "scatter",
        "mode": "text",
        "x": [x for x, _, _, _ in labels],
        "y": [y + _BASELINE for _, y, _, _ in labels],
        "text": [plain(text) for _, _, text, _ in labels],
        "textfont": {"size": size, "color": [colour for _, _, _, colour in labels]},
        "hoverinfo": "skip",
    } | settings


class _Gutter:
    """The tails' names, on an axis of their own: a tick's label takes neither a hover nor a click."""

    def __init__(self) -> None:
        self.rules: list[float] = []
        self._cells: list[tuple[float, str, str, list[str | int] | None]] = []
        self._names: list[tuple[float, float, str, str]] = []
        self._types: list[tuple[float, float, str, str]] = []

    def heading(self, middle: float, title: str) -> None:
        self.rules.append(middle - 0.5)
        self._cells.append((middle, INK, hover([title]), None))
        self._names.append((0.06, middle, title, "white"))

    def row(self, middle: float, row: Row, picture: Picture) -> None:
        tail = picture.schedule.tails[row.tail]
        left = margins(picture, [counter for counter in picture.schedule.counters if counter.tail == tail.id])
        facts = [tail.type, f"{tail.seats} seats" if tail.seats else "", f"turns in {tail.turn_minutes} min"]
        details = [tail.id, ", ".join(filter(None, facts))]
        details += [f"{each}; runs out {spoken(each.runs_out)}" if each.runs_out else str(each) for each in left]
        self._cells.append((middle, "#f3f5f8", hover([*details, "Click to ground it"]), [tail.id, "", "", 0]))
        if row.lost:
            self._names.append((0.12, middle, f"↳ {len(picture.lost.get(tail.id, ()))} not flown", MUTED))
            return
        self.rules.append(middle - 0.5)
        name = tail.id if len(tail.id) <= _NAME_LETTERS else f"{tail.id[: _NAME_LETTERS - 1]}…"
        self._names.append((0.06, middle, name, RED if picture.situation.groundings[tail.id] else INK))
        if any(each.runs_out for each in left):
            self._types.append((0.95, middle, "! due", RED))
        elif len(name) + len(tail.type) <= _NAME_LETTERS and tail.type not in name:
            self._types.append((0.95, middle, tail.type, MUTED))

    def traces(self) -> list[dict[str, Any]]:
        middles, fills, details, clicks = map(list, zip(*self._cells, strict=True))
        cells: dict[str, Any] = {"type": "bar", "name": "tails", "orientation": "h", "xaxis": "x2"}
        cells |= {"x": [1] * len(middles), "y": middles, "width": 1}
        cells["marker"] = {"color": fills, "line": {"color": "white", "width": 1}}
        return [
            cells | {"hoverinfo": "text", "hovertext": details, "customdata": clicks},
            _texts(self._names, size=12, xaxis="x2", textposition="middle right"),
            _texts(self._types, size=10, xaxis="x2", textposition="middle left"),
        ]
