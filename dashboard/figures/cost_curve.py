"""Cost against the recovery period T or the figure that is swept, with the proven bound."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from dashboard.figures.style import BLUE, GREY, INK, MUTED, RED, Figure, axis, figure, hover, plain
from dashboard.frames.subjects import SUBJECTS
from dashboard.frames.words import money
from dashboard.jobs.answer import Alternative, Answer, Standing
from dashboard.jobs.board import DO_NOTHING

_SYMBOLS = {
    Standing.RECOVERED: "circle",
    Standing.SPILLS: "diamond",
    Standing.NOT_RECOVERED: "x",
    Standing.NOT_FLYABLE: "square",
}
_MOST_TICKS = 8
_LOG_ABOVE = 8  # times the least cost: the penalty on one short T would flatten all the others
_FROM_ZERO_ABOVE = 1.25  # times the least cost: an operating cost that every plan pays would flatten the curve


def cost_curve(answer: Answer, chosen: Alternative | None) -> Figure:
    """Bars, for a comparison that sweeps no figure."""
    question, solved = answer.job.question, [each for each in answer.alternatives if each.is_solved]
    currency, costs = question.scenario.currency, [each.recovery.plan.cost for each in answer.alternatives]
    if not solved:
        return _bars(answer.alternatives, chosen, currency)
    if question.subject is None:
        places = [each.hours for each in solved]
        reach = [0, max(*question.hours, *(each.hours for each in answer.alternatives)) * 1.08]
        idle = [_level(each.recovery.plan.cost, reach) for each in answer.alternatives if each.slot == DO_NOTHING]
        if mine := answer.by_hand:
            own = {"name": "by hand", "mode": "markers+text", "text": ["by hand"], "textposition": "top left"}
            idle.append(_plans([mine], chosen, currency) | own | {"x": [mine.hours]})
        across = axis("recovery period T, hours", range=reach, tickvals=question.hours, showgrid=False)
    elif swept := SUBJECTS[question.subject].swept:
        values = [variant.value or 0 for variant in question.variants.values()]
        ticks = dict(zip(question.variants, _spread(values), strict=True))
        places, idle = [ticks[each.slot] for each in solved], []
        names = {"tickvals": list(ticks.values()), "ticktext": [f"{value:,g}" for value in values], "tickangle": 0}
        across = axis(swept, showgrid=False, zeroline=False, **names)
    else:
        return _bars(answer.alternatives, chosen, currency)
    return figure(
        [*idle, _bounds(solved) | {"x": places}, _plans(solved, chosen, currency) | {"x": places}],
        xaxis=across,
        yaxis=_cost_axis(costs, currency),
        showlegend=True,
    )


def _spread(values: Sequence[float]) -> Sequence[float]:
    """To scale, unless two ticks would then run into each other."""
    crowded = any(after - before < (values[-1] - values[0]) / _MOST_TICKS for before, after in pairwise(values))
    return range(len(values)) if crowded else values


def _bars(solved: Sequence[Alternative], chosen: Alternative | None, currency: str) -> Figure:
    """Each under its name, so that the bars have the whole width."""
    grounded = [each.standing is Standing.NOT_FLYABLE for each in solved]
    bars: dict[str, Any] = {"type": "bar", "name": "plan", "orientation": "h", "width": 0.4, "hoverinfo": "text"}
    bars["x"], bars["y"] = [each.recovery.plan.cost for each in solved], list(range(len(solved)))
    bars["hovertext"] = [hover(_details(each, currency)) for each in solved]
    bars["marker"] = {
        "color": [_colour(each) for each in solved],
        "pattern": {"shape": ["/" * each for each in grounded], "size": 6},
        "line": {"color": INK, "width": [2 * (each == chosen) for each in solved]},
    }
    above = {"x": 0, "xanchor": "left", "yanchor": "bottom", "showarrow": False, "borderpad": 0}
    names = [
        above | {"y": place - 0.2, "text": plain(each.title + ", not flyable" * grounded[place])}
        for place, each in enumerate(solved)
    ]
    return figure(
        [bars],
        xaxis=axis(f"cost, {currency}", rangemode="nonnegative"),
        yaxis={"range": [max(3, len(solved)) - 0.6, -0.8], "visible": False, "fixedrange": True},
        annotations=names,
    )


def _cost_axis(costs: Sequence[float], currency: str) -> dict[str, Any]:
    if not 0 < min(costs) * _LOG_ABOVE < max(costs):
        close = min(costs) < max(costs) < min(costs) * _FROM_ZERO_ABOVE
        return axis(f"cost, {currency}", rangemode="normal" if close else "tozero")
    ticks = "D2" if max(costs) < min(costs) * 100 else 1  # at 1, 2 and 5, or at each power of ten
    return axis(f"cost, {currency} (log)", type="log", dtick=ticks, tickformat="~s")


def _level(cost: float, reach: Sequence[float]) -> dict[str, Any]:
    line = {"color": MUTED, "width": 1.5, "dash": "dash"}
    return {"name": "do nothing", "mode": "lines", "x": reach, "y": [cost, cost], "line": line, "hoverinfo": "skip"}


def _bounds(solved: Sequence[Alternative]) -> dict[str, Any]:
    return {
        "name": "bound",
        "mode": "markers",
        "y": [each.recovery.plan.bound for each in solved],
        "marker": {"symbol": "line-ew", "size": 16, "line": {"color": INK, "width": 1.5}},
        "hoverinfo": "skip",
    }


def _plans(solved: Sequence[Alternative], chosen: Alternative | None, currency: str) -> dict[str, Any]:
    return {
        "name": "plan",
        "mode": "lines+markers",
        "y": [each.recovery.plan.cost for each in solved],
        "line": {"color": GREY, "width": 1.5},
        "marker": {
            "symbol": [_SYMBOLS[each.standing] for each in solved],
            "color": [_colour(each) for each in solved],
            "size": [14 if each == chosen else 10 for each in solved],
            "line": {"color": INK, "width": [2 * (each == chosen) for each in solved]},
            "opacity": 1,
        },
        "hoverinfo": "text",
        "hovertext": [hover(_details(each, currency)) for each in solved],
        "cliponaxis": False,
        "showlegend": False,
    }


def _colour(alternative: Alternative) -> str:
    if alternative.dominated:
        return GREY
    return BLUE if alternative.standing in (Standing.RECOVERED, Standing.SPILLS) else RED


def _details(alternative: Alternative, currency: str) -> list[str]:
    plan = alternative.recovery.plan
    details = [f"{alternative.title}: {alternative.standing}", f"Cost {money(plan.cost)} {currency}"]
    details += [] if plan.bound is None else [f"Bound {money(plan.bound)}"]
    return details + ["Dominated"] * alternative.dominated
