"""The alternatives side by side: cost against T, and a column for each plan."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from dash import html

from dashboard.figures.cost_curve import cost_curve
from dashboard.frames.alerts import Alert, alerts, plan_alerts
from dashboard.frames.words import counted, money, percent
from dashboard.jobs.answer import Alternative, Answer, Standing
from dashboard.pages.desk.ids import Id
from dashboard.pages.desk.parts import chart, hint, sending
from dashboard.pages.desk.state import Desk
from solver.model.plan import Stopped
from solver.recovery.result import Recovery
from solver.rules.verdict import Cause


class _Line(NamedTuple):
    title: str
    cause: Cause
    amount: Callable[[Recovery], int | None]
    always: bool = False


_LINES = (
    _Line("Cancellations", Cause.CANCELLATION, lambda each: each.verdict.cancellations, always=True),
    _Line("Delay minutes", Cause.DELAY, lambda each: each.verdict.delay_minutes, always=True),
    _Line("Swaps", Cause.SWAP, lambda each: each.verdict.swaps, always=True),
    _Line("Spill", Cause.SPILL, lambda _: None),
    _Line("Checks", Cause.CHECK, lambda each: len(each.plan.checks)),
    _Line("Ferries", Cause.FERRY, lambda each: len(each.plan.ferries)),
    _Line("Missed visits", Cause.MISSED_VISIT, lambda each: len(each.verdict.missed_visits)),
    _Line("Uncovered lines", Cause.UNCOVERED_LINE, lambda each: len(each.verdict.uncovered)),
)
_MARKS = {Standing.RECOVERED: "●", Standing.SPILLS: "◆", Standing.NOT_RECOVERED: "✕", Standing.NOT_FLYABLE: "■"}
_CUT_SHORT = (Stopped.TIME_LIMIT, Stopped.INTERRUPTED)
_ALERTS_QUOTED = 12


def panel(desk: Desk) -> Any:
    if (answer := desk.answer) is None:
        return _before_solving(desk)
    notes: list[Any] = []
    if desk.shown and (found := plan_alerts(desk.shown.recovery.verdict)):
        notes.append(_quote(f"{desk.shown.title}, {desk.shown.standing}, {counted(len(found), 'alert')}", found))
    if not answer.job.active and answer.job.shortest is None and answer.best.recovery.verdict.legal:
        cut_short = any(each.recovery.plan.stopped in _CUT_SHORT for each in answer.alternatives)
        advice = "Give the solve more time, or fewer periods." if cut_short else "Try allowing longer delays."
        notes.append(html.P(f"No T was found that recovers in full. {advice}"))
    table = html.Div([html.Div(_table(desk, answer), className="comparison"), html.Div(notes, className="notes")])
    return html.Div([chart(cost_curve(answer, desk.shown)), table], className="alternatives")


def _before_solving(desk: Desk) -> Any:
    picture = desk.picture
    if desk.solving:
        return hint("Solving…", "Each plan appears here when it is ready. To see the best so far, stop the solve.")
    if desk.question.scenario.events:
        hit = f"The events hit {counted(len(picture.hit), 'flight')} directly, marked ! in the Gantt."
        advice = hint("Press Solve", hit, "You get a plan for each recovery period T, side by side.")
    else:
        advice = hint(
            "What has gone wrong?", "Click a tail or a flight in the Gantt, or add an event. Then press Solve."
        )
    warnings = alerts(picture)
    quoted = (
        [_quote(f"This schedule opens with {counted(len(warnings), 'warning')}", warnings, True)] if warnings else []
    )
    return html.Div([advice, html.Div(quoted, className="notes")], className="unsolved")


def _quote(title: str, found: Sequence[Alert], unfolded: bool = False) -> html.Details:
    """Folded, it takes one line, which has the worst alert."""
    items = [html.Li(alert.message) for alert in found[:_ALERTS_QUOTED]]
    more = [html.Li(f"and {len(found) - len(items)} more, under Alerts")] if len(found) > len(items) else []
    worst = html.Span(f": {found[0].message.removeprefix('not recovered: ')}")
    return html.Details([html.Summary([html.B(title), worst]), html.Ul(items + more)], open=unfolded)


def _table(desk: Desk, answer: Answer) -> html.Table:
    plans = answer.alternatives
    looks = [f"{'chosen' * (each == desk.shown)} {'dominated' * each.dominated}" for each in plans]

    def row(title: str, cell: Callable[[Recovery], Any], name: str = "") -> html.Tr:
        cells = [html.Td(cell(each.recovery), className=look) for each, look in zip(plans, looks, strict=True)]
        return html.Tr([html.Th(title, scope="row"), *cells], className=name)

    def cause_row(line: _Line) -> html.Tr:
        return row(line.title, lambda each: _pair(line.amount(each), each.verdict.costs[line.cause]))

    def matters(line: _Line) -> bool:
        return line.always or any(line.amount(p.recovery) or p.recovery.verdict.costs[line.cause] for p in plans)

    heads = [_head(desk, answer, each, look) for each, look in zip(plans, looks, strict=True)]
    rows = [
        row(f"Cost, {desk.question.scenario.currency}", lambda each: money(each.verdict.cost), "total"),
        *map(cause_row, filter(matters, _LINES)),
        row("Passengers touched", lambda each: f"{each.verdict.passengers_touched:,}"),
        row("Gap", lambda each: "–" if each.plan.gap is None else percent(each.plan.gap)),
        row("Why it stopped", lambda each: each.plan.stopped or ("–" if each.plan.bound is None else "still solving")),
    ]
    corner = html.Th(["Click a plan to choose it.", html.Br(), "Small figures are costs."], className="corner")
    return html.Table(
        [html.Thead(html.Tr([corner, *heads])), html.Tbody(rows)], style={"maxWidth": 190 * (len(plans) + 1)}
    )


def _head(desk: Desk, answer: Answer, each: Alternative, look: str) -> html.Th:
    remarks = ["shortest T found"] * each.shortest + ["dominated"] * each.dominated
    words = [
        html.B(each.title),
        html.Span(f"{_MARKS[each.standing]} {each.standing}", className=f"standing {each.standing.name.lower()}"),
        html.Small(", ".join(remarks) or ("" if each.is_solved else f"judged over {each.hours:g} h")),
    ]
    pressed: dict[str, Any] = {"aria-pressed": str(each == desk.shown).lower()}
    choose = html.Button(words, className="choose", **sending(Id.SHOWN, answer.name(each)), **pressed)
    return html.Th(choose, className=look, scope="col")


def _pair(count: int | None, cost: float) -> html.Div:
    parts = [html.Span("" if count is None else f"{count:,}"), html.Span(money(cost) if cost else "")]
    return html.Div(parts, className="pair")
