"""Man-hours of maintenance by station and shift, against each shift's capacity."""

from collections.abc import Mapping, Sequence
from typing import Any

from dashboard.figures.style import RED, Figure, axis, compared_bars, figure, hover, named_axis, plain
from dashboard.frames.words import span_words
from solver.maintenance.station_load import ShiftLoad
from solver.model.clock import moment

_TAILS_NAMED = 8


def station_load_chart(loads: Mapping[str, Sequence[ShiftLoad]]) -> Figure:
    """`loads` has the schedule as planned first, then any plan, each under its title."""
    shifts = {(load.airport, load.start): load for each in loads.values() for load in each}
    places = {shift: place for place, shift in enumerate(sorted(shifts))}
    bars = [
        compared_bars(number, title)
        | {
            "x": [places[load.airport, load.start] for load in each],
            "y": [load.man_hours for load in each],
            "text": [f"{load.man_hours:g}{' over' * (load.man_hours > load.capacity)}" for load in each],
            "hovertext": [hover(_details(title, load)) for load in each],
        }
        for number, (title, each) in enumerate(loads.items())
    ]
    capacity: dict[str, Any] = {"type": "scatter", "name": "capacity", "mode": "lines", "hoverinfo": "skip"}
    capacity["x"] = [x for place in places.values() for x in (place - 0.45, place + 0.45, None)]
    capacity["y"] = [y for shift in places for y in (shifts[shift].capacity, shifts[shift].capacity, None)]
    names = [f"<b>{plain(airport)}</b><br>{moment(start):%d %b %H:%Mz}" for airport, start in places]
    return figure(
        [*bars, capacity | {"line": {"color": RED, "width": 2, "dash": "dash"}}],
        xaxis=named_axis("station and start of shift", names),
        yaxis=axis("man-hours", rangemode="tozero"),
    )


def _details(title: str, load: ShiftLoad) -> list[str]:
    hidden = len(load.tails) - _TAILS_NAMED
    return [
        f"{load.airport}, {span_words(load.start, load.end)}",
        f"{title}: {load.man_hours:g} of {load.capacity:g} man-hours",
        ", ".join(load.tails[:_TAILS_NAMED]) + (f" and {hidden} more" if hidden > 0 else ""),
    ]
