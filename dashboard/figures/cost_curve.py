"""Cost against the recovery period T, with the proven bound."""

from collections.abc import Sequence
from typing import Any

from dashboard.figures.style import BLUE, GREY, INK, MUTED, RED, Figure, axis, figure, hover
from dashboard.frames.words import money
from dashboard.jobs.answer import Alternative, Answer, Standing

_SYMBOLS = {
    Standing.RECOVERED: "circle",
    Standing.SPILLS: "diamond",
    Standing.NOT_RECOVERED: "x",
    Standing.NOT_FLYABLE: "square",
}
_LOG_ABOVE = 8  # times the least cost: the penalty on one short T would flatten all the others


def cost_curve(answer: Answer, chosen: Alternative | None) -> Figure:
    solved = [each for each in answer.alternatives if each.is_solved]
    currency, costs = answer.job.question.scenario.currency, [each.recovery.plan.cost for each in answer.alternatives]
    reach = [0, max(*answer.job.question.hours, *(each.hours for each in answer.alternatives)) * 1.08]
    idle = [_level(each.recovery.plan.cost, reach) for each in answer.alternatives if not each.is_solved]
    return figure(
        [*idle, _bounds(solved), _plans(solved, chosen, currency)],
        xaxis=axis("recovery period T, hours", range=reach, tickvals=answer.job.question.hours, showgrid=False),
        yaxis=_cost_axis(costs, currency),
        showlegend=True,
    )


def _cost_axis(costs: Sequence[float], currency: str) -> dict[str, Any]:
    if not 0 < min(costs) * _LOG_ABOVE < max(costs):
        return axis(f"cost, {currency}", rangemode="tozero")
    ticks = "D2" if max(costs) < min(costs) * 100 else 1  # at 1, 2 and 5, or at each power of ten
    return axis(f"cost, {currency} (log)", type="log", dtick=ticks, tickformat="~s")


def _level(cost: float, reach: Sequence[float]) -> dict[str, Any]:
    line = {"color": MUTED, "width": 1.5, "dash": "dash"}
    return {"name": "do nothing", "mode": "lines", "x": reach, "y": [cost, cost], "line": line, "hoverinfo": "skip"}


def _bounds(solved: Sequence[Alternative]) -> dict[str, Any]:
    return {
        "name": "bound",
        "mode": "markers",
        "x": [each.hours for each in solved],
        "y": [each.recovery.plan.bound for each in solved],
        "marker": {"symbol": "line-ew", "size": 16, "line": {"color": INK, "width": 1.5}},
        "hoverinfo": "skip",
    }


def _plans(solved: Sequence[Alternative], chosen: Alternative | None, currency: str) -> dict[str, Any]:
    return {
        "name": "plan",
        "mode": "lines+markers",
        "x": [each.hours for each in solved],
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
