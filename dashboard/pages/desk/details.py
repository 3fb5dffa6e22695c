"""The panels that look closer at the plan on the screen: its changes, alerts and maintenance."""

from datetime import date
from typing import Any

from dashboard.figures.misalignment import misalignment_chart
from dashboard.frames.alerts import alerts
from dashboard.frames.changes import changes
from dashboard.frames.tails_left import tails_left
from dashboard.pages.desk.parts import chart, column, grid, hint, time_column
from dashboard.pages.desk.state import AS_PLANNED, Desk
from solver.model.plan import Plan
from solver.routing.misalignment import misalignments


def changes_panel(desk: Desk) -> Any:
    if not (found := changes(desk.picture)):
        if desk.shown:
            return hint("No changes", "This plan flies the schedule as planned.")
        return hint("No plan is chosen", "Solve, and the chosen plan's changes are listed here.")
    columns = [
        column("change", "Change", minWidth=160),
        column("flight", "Flight"),
        column("route", "Where"),
        column("planned_tail", "Planned tail"),
        column("tail", "Tail"),
        time_column("planned", "Planned start"),
        time_column("time", "Start"),
        time_column("end", "End"),
        column("delay", "Delay, min", type="numericColumn"),
        column("passengers", "Passengers", type="numericColumn"),
    ]
    return grid("changes", columns, [change._asdict() for change in found])


def alerts_panel(desk: Desk) -> Any:
    if not (found := alerts(desk.picture)):
        return hint("No alerts", f"The checker has no warning on the schedule{' or this plan' * bool(desk.shown)}.")
    columns = [
        column("level", "Kind", minWidth=190),
        column("tail", "Tail"),
        column("message", "What", flex=8, tooltipField="message"),
    ]
    return grid("alerts", columns, [alert._asdict() for alert in found])


def counters_panel(desk: Desk) -> Any:
    if not desk.picture.schedule.counters:
        return hint(
            "This schedule has no counters", "Add the tables checks and counters to see what each tail has left."
        )
    rows = [
        {"tail": each.margin.tail, "check": each.margin.check, "remark": each.remark}
        | each.margin.now._asdict()
        | {"before": each.before._asdict(), "after": each.after._asdict()}
        for each in tails_left(desk.planned, desk.picture)
    ]
    number = {"type": "numericColumn", "filter": False, "minWidth": 62}
    tenths = number | {"valueFormatter": {"function": "tenths(params.value)"}}
    left = [column("hours", "Hours", **tenths), column("cycles", "Cycles", **number), column("days", "Days", **tenths)]
    columns = [
        column("tail", "Tail", minWidth=80),
        column("check", "Check", minWidth=82),
        column("remark", "Due", filter=False, minWidth=92, hide=not any(row["remark"] for row in rows)),
        _group("Left now", [each for each in left if any(row[each["field"]] is not None for row in rows)] or left),
        _outlook("before", AS_PLANNED),
        *([_outlook("after", f"With the plan: {desk.shown.title}")] if desk.shown else []),
    ]
    return grid("counters", columns, rows)


def _outlook(side: str, title: str) -> dict[str, Any]:
    narrow = {"minWidth": 112}
    columns = [
        time_column(f"{side}.next_check", "Next check") | narrow,
        time_column(f"{side}.runs_out", "Runs out") | narrow | {"cellClass": "runs-out"},
        column(f"{side}.at_end", "Left after T", filter=False, sortable=False, type="rightAligned", minWidth=88),
    ]
    return _group(title, columns)


def _group(title: str, columns: list[dict[str, Any]]) -> dict[str, Any]:
    columns[0] |= {"cellStyle": {"borderLeft": "1px solid var(--rule)"}}
    return {"headerName": title, "children": columns}


def misalignment_panel(desk: Desk, stations: list[str], day: str | None) -> Any:
    if not stations:
        return hint("Which airports are stations?", "Choose them on the left, or add a stations table to the schedule.")
    schedule, on = desk.picture.schedule, date.fromisoformat(day) if day else None
    found = {title: misalignments(schedule, stations, day=on, plan=plan) for title, plan in _plans(desk).items()}
    return chart(misalignment_chart(found))


def _plans(desk: Desk) -> dict[str, Plan | None]:
    return {AS_PLANNED: None} | ({desk.shown.title: desk.shown.recovery.plan} if desk.shown else {})
