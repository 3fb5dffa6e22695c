"""The what-if's settings as their fields hold them, and back."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from dashboard.jobs.question import Question
from dashboard.pages.desk.entries import is_blank, read_amount, read_number, read_time, read_whole, typed_time
from dashboard.pages.desk.ids import Id
from solver.model.clock import DAY, spoken
from solver.model.errors import InputError
from solver.model.scenario import MAX_COST, MAX_DELAY_MINUTES, MAX_HOURS, Maintenance, Scenario
from solver.model.schedule import Schedule
from solver.rules.situation import Situation

_TYPED = (Id.NOW, Id.MAX_DELAY, Id.HOURS, Id.TIME_LIMIT, Id.HIGH_TIME, Id.TONIGHT, Id.MAX_TEAMS)
SETTINGS = dict.fromkeys((*_TYPED, Id.IDLE_COST, Id.UNUSED_COST), "value") | {Id.FERRIES: "checked"}
_LEAD_DAYS = 31
_MOST_TEAMS = 10**6


def typed_settings(question: Question) -> dict[Id, Any]:
    scenario, upkeep = question.scenario, question.scenario.maintenance
    return {
        Id.NOW: typed_time(scenario.now),
        Id.MAX_DELAY: scenario.max_delay_minutes,
        Id.HOURS: [f"{hours:g} h" for hours in question.hours],
        Id.TIME_LIMIT: question.time_limit,
        Id.HIGH_TIME: "" if upkeep.high_time_hours is None else upkeep.high_time_hours,
        Id.TONIGHT: typed_time(upkeep.tonight_until),
        Id.MAX_TEAMS: "" if upkeep.max_teams is None else upkeep.max_teams,
        Id.IDLE_COST: scenario.costs.idle_tail or "",
        Id.UNUSED_COST: scenario.costs.unused_hour or "",
        Id.FERRIES: scenario.allow_ferries,
    }


def read_settings(question: Question, schedule: Schedule, typed: Mapping[Id, Any]) -> Question:
    """What the fields do not show stays as the question has it."""
    before = question.scenario
    now = _now(before, schedule, typed[Id.NOW])
    changes = {
        "max_delay_minutes": read_whole("Longest delay", typed[Id.MAX_DELAY], MAX_DELAY_MINUTES),
        "allow_ferries": bool(typed[Id.FERRIES]),
        "maintenance": _maintenance(before.maintenance, now, typed),
        "costs": replace(
            before.costs,
            idle_tail=read_amount("Idle tail cost", typed[Id.IDLE_COST] or 0, MAX_COST),
            unused_hour=read_amount("Unused hour cost", typed[Id.UNUSED_COST] or 0, MAX_COST),
        ),
    }
    try:
        scenario = replace(before, now=now, **changes)  # type: ignore[arg-type]
        if now != before.now or (scenario.locks and scenario != before):
            Situation(schedule, scenario)  # overruns, diversions and locks depend on what has flown, and may fly
    except InputError as error:
        cause = str(error).replace("tonight_until", "Tonight ends: it", 1)
        changed = f"Now: {spoken(now)}" if now != before.now else "That setting"
        raise InputError(cause if cause != str(error) else f"{changed} does not suit {error}") from None
    periods = tuple(read_number("Recovery periods", period.lower().rstrip("h ")) for period in typed[Id.HOURS])
    return replace(
        question, scenario=scenario, hours=periods, time_limit=read_number("Time limit", typed[Id.TIME_LIMIT])
    )


def _now(before: Scenario, schedule: Schedule, text: str | None) -> int:
    if (time := read_time("Now", text, before.now - before.now % DAY)) is None:
        raise InputError(f"Now: give a time, like {typed_time(before.now)}")
    first, last = schedule.span
    if time != before.now and not first - _LEAD_DAYS * DAY <= time <= last:
        raise InputError(f"Now: {typed_time(time)} is outside the schedule, {typed_time(first)} to {typed_time(last)}")
    return time


def _maintenance(before: Maintenance, now: int, typed: Mapping[Id, Any]) -> Maintenance:
    hours, teams = typed[Id.HIGH_TIME], typed[Id.MAX_TEAMS]
    return replace(
        before,
        high_time_hours=None if is_blank(hours) else read_amount("High time below", hours, MAX_HOURS),
        tonight_until=read_time("Tonight ends", typed[Id.TONIGHT], now + 1),
        max_teams=None if is_blank(teams) else read_whole("Teams at most", teams, _MOST_TEAMS),
    )
