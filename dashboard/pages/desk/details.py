"""The panels that look closer at the plan on the screen: its changes, alerts and maintenance."""

from dataclasses import asdict
from datetime import date
from typing import Any

from dashboard.figures.misalignment import misalignment_chart
from dashboard.figures.station_load import station_load_chart
from dashboard.frames.alerts import alerts
from dashboard.frames.changes import changes
from dashboard.frames.counters import margins
from dashboard.pages.desk.parts import chart, column, grid, hint, time_column
from dashboard.pages.desk.state import AS_PLANNED, Desk
from solver.maintenance.station_load import station_load
from solver.model.plan import Plan
from solver.routing.misalignment import misalignments


def changes_panel(desk: Desk) -> Any:
    if not (found := changes(desk.picture)):
        if desk.shown:
            return hint("No changes", "This plan flies the schedule as planned.")
        return hint("No plan is chosen", "Solve, and the chosen plan's changes are listed here.")
    columns = [
        column("change", "Change", minWidth=135),
        column("flight", "Flight"),
        column("route", "Route"),
        column("planned_tail", "Planned tail"),
        column("tail", "Tail"),
        time_column("planned", "Planned off"),
        time_column("time", "Off"),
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
    picture, planned = desk.picture, desk.services.picture(desk.question, None)
    if not (counters := picture.schedule.counters):
        return hint(
            "This schedule has no counters", "Add the tables checks and counters to see what each tail has left."
        )
    before = {(each.tail, each.check): each.runs_out for each in margins(planned, counters)}
    rows = [asdict(each) | {"planned": before[each.tail, each.check]} for each in margins(picture, counters)]
    number = {"type": "numericColumn", "valueFormatter": {"function": "tenths(params.value)"}}
    columns = [
        column("tail", "Tail"),
        column("check", "Check"),
        column("hours", "Hours left", **number),
        column("cycles", "Cycles left", type="numericColumn"),
        column("days", "Days left", **number),
        time_column("next_check", "Next check"),
        time_column("planned", "Runs out as planned") | {"minWidth": 170},
        *([time_column("runs_out", f"Runs out, {desk.shown.title}") | {"minWidth": 170}] if desk.shown else []),
    ]
    return grid("counters", columns, rows)


def station_load_panel(desk: Desk) -> Any:
    schedule = desk.picture.schedule
    loads = {title: station_load(schedule, plan) for title, plan in _plans(desk).items()}
    if not any(loads.values()):
        return hint("No station works during this schedule", "Add a stations table to see man-hours against capacity.")
    return chart(station_load_chart(loads))


def misalignment_panel(desk: Desk, stations: list[str], day: str | None) -> Any:
    if not stations:
        return hint("Which airports are stations?", "Choose them on the left, or add a stations table to the schedule.")
    schedule, on = desk.picture.schedule, date.fromisoformat(day) if day else None
    found = {title: misalignments(schedule, stations, day=on, plan=plan) for title, plan in _plans(desk).items()}
    return chart(misalignment_chart(found))


def _plans(desk: Desk) -> dict[str, Plan | None]:
    return {AS_PLANNED: None} | ({desk.shown.title: desk.shown.recovery.plan} if desk.shown else {})
