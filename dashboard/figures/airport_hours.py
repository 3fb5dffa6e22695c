"""One airport's movements an hour against its limits: departures upwards, arrivals downwards."""

from collections.abc import Mapping
from typing import Any

from dashboard.figures.style import INK, MUTED, RED, Figure, axis, compared_bars, figure, hover, plain
from dashboard.figures.time_axis import tick_label
from dashboard.frames.movements import movements
from dashboard.frames.picture import Picture
from dashboard.frames.words import span_words
from solver.model.clock import DAY
from solver.rules.situation import Hour, Situation, Way

_SIGNS = {Way.DEPARTURES: 1, Way.ARRIVALS: -1}
_MOST_HOURS = 48


def airport_hours(pictures: Mapping[str, Picture], airport: str, zone: str = "UTC") -> Figure:
    """`pictures` has the schedule as planned first, then any plan, each under its title."""
    situation = [*pictures.values()][-1].situation
    first = situation.now - situation.now % 60 - 60
    starts = range(first, min(max(situation.end + 60, first + DAY), first + _MOST_HOURS * 60), 60)
    hours = [Hour(airport, start, way) for way in Way for start in starts]
    limits = [situation.limit(hour) for hour in hours]
    counts = {title: [movements(picture, airport)[hour] for hour in hours] for title, picture in pictures.items()}
    bars = [
        compared_bars(number, title)
        | {
            "x": [hour.start + 30 for hour in hours],
            "y": [count * _SIGNS[hour.way] for hour, count in zip(hours, own, strict=True)],
            "text": [f"▲{excess}" if (excess := _excess(*each)) else "" for each in zip(own, limits, strict=True)],
            "textfont": {"color": RED, "size": 11},
            "constraintext": "none",
            "hovertext": [hover(_details(title, *each)) for each in zip(hours, own, limits, strict=True)],
        }
        for number, (title, own) in enumerate(counts.items())
    ]
    most = max(1, *(count for own in counts.values() for count in own))
    top = max([most, *(limit for limit in limits if limit is not None and limit <= 3 * most)])
    step, ticks = -(-top // 3), starts[:: 1 + len(starts) // 18]
    heights = range(-3 * step, 3 * step + 1, step)
    shapes, labels = _shut(situation, airport, starts)
    corner = {"xref": "paper", "x": 1, "yref": "paper", "showarrow": False, "font": {"color": MUTED}}
    labels += [corner | {"y": 1, "text": "↑ departures"}, corner | {"y": 0, "text": "↓ arrivals"}]
    shapes.append(_upright("line", situation.now, situation.now) | {"line": {"color": INK, "width": 1.5}})
    return figure(
        [*bars, *_limit_line(hours, limits)],
        xaxis=axis(range=[first, starts.stop], tickvals=list(ticks), ticktext=[tick_label(t, zone) for t in ticks]),
        yaxis=axis(f"{airport}, an hour", range=[-top * 1.3, top * 1.3], tickvals=list(heights))
        | {"ticktext": [str(abs(height)) for height in heights]},
        shapes=shapes,
        annotations=labels,
        showlegend=True,
    )


def _excess(count: int, limit: int | None) -> int:
    return 0 if limit is None else max(0, count - limit)


def _details(title: str, hour: Hour, count: int, limit: int | None) -> list[str]:
    against = "no limit" if limit is None else f"the limit is {limit}"
    return [f"{hour.airport}, {span_words(hour.start, hour.start + 60)}", f"{title}: {count} {hour.way}; {against}"]


def _limit_line(hours: list[Hour], limits: list[int | None]) -> list[dict[str, Any]]:
    steps = [(hour, limit * _SIGNS[hour.way]) for hour, limit in zip(hours, limits, strict=True) if limit is not None]
    line: dict[str, Any] = {"type": "scatter", "name": "limit (▲ over it)", "mode": "lines", "hoverinfo": "skip"}
    line["x"] = [x for hour, _ in steps for x in (hour.start, hour.start + 60, None)]
    line["y"] = [y for _, limit in steps for y in (limit, limit, None)]
    return [line | {"line": {"color": RED, "width": 1.5}}] * bool(steps)


def _upright(kind: str, start: int, end: int) -> dict[str, Any]:
    return {"type": kind, "x0": start, "x1": end, "yref": "paper", "y0": 0, "y1": 1, "layer": "below"}


def _shut(situation: Situation, code: str, starts: range) -> tuple[list[dict[str, Any]], list[dict[str, Any]]]:
    """A band and its label for each closure and curfew."""
    airport, first, last = situation.schedule.airports[code], starts.start, starts.stop
    spans = [("closed", max(start, first), min(end, last)) for start, end in situation.closures[code]]
    if airport.curfew:
        spans += [("curfew", *span) for span in airport.curfew.occurrences(airport.timezone, first, last)]
    shapes, labels = [], []
    for word, start, end in (span for span in spans if span[1] < span[2]):
        tint = "rgba(198,40,40,0.10)" if word == "closed" else "rgba(102,115,127,0.13)"
        shapes.append(_upright("rect", start, end) | {"fillcolor": tint, "line": {"width": 0}})
        labels.append({"x": start, "xanchor": "left", "yref": "paper", "y": 1, "text": plain(word), "showarrow": False})
    return shapes, labels
