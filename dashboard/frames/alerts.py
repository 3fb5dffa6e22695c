"""What a controller should know about the schedule and the plan on the screen, worst first."""

from collections.abc import Sequence
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

from dashboard.frames.picture import Picture
from dashboard.frames.words import flight_name
from solver.model.clock import spoken
from solver.model.schedule import Schedule
from solver.rules.rotations import planned_breaks
from solver.rules.verdict import Topic, Verdict


class Level(StrEnum):
    FAULT = "✕ fault in the plan"
    WARNING = "! warning on the plan"
    LIMIT = "⊘ runs past a limit"
    HIGH_TIME = "◔ high on time"
    SCHEDULE = "! warning on the schedule"


class Alert(NamedTuple):
    level: Level
    message: str
    tail: str | None = None
    time: int | None = None


@lru_cache(maxsize=12)
def alerts(picture: Picture) -> Sequence[Alert]:
    if picture.recovery:
        return plan_alerts(picture.recovery.verdict) + _schedule_alerts(picture.schedule)
    return _running_out(picture) + _high_on_time(picture) + _schedule_alerts(picture.schedule)


def plan_alerts(verdict: Verdict) -> list[Alert]:
    warnings = sorted(verdict.warnings, key=lambda w: (w.topic is not Topic.LINE, not w.spills_over))
    findings = [(Level.FAULT, fault) for fault in verdict.faults] + [(Level.WARNING, each) for each in warnings]
    return [Alert(level, finding.message, finding.tail, finding.time) for level, finding in findings]


def _running_out(picture: Picture) -> list[Alert]:
    found = []
    for margin in (each for upkeep in picture.upkeep.values() for each in upkeep.margins if each.past):
        leg = margin.past[0]
        where = f"on flight {flight_name(leg.flight)} at {spoken(leg.departure)}"
        message = f"{margin.tail} passes a limit of its {margin.check} check {where}"
        found.append(Alert(Level.LIMIT, message, margin.tail, leg.departure))
    return sorted(found, key=lambda alert: alert.time or 0)


def _high_on_time(picture: Picture) -> list[Alert]:
    return [
        Alert(Level.HIGH_TIME, f"{tail} must start its {check} check before {spoken(until)}", tail, until)
        for tail, upkeep in picture.upkeep.items()
        for check, until, met in upkeep.due
        if not met
    ]


def _schedule_alerts(schedule: Schedule) -> list[Alert]:
    breaks = [Alert(Level.SCHEDULE, each.message, each.tail, each.time) for each in planned_breaks(schedule)]
    return [Alert(Level.SCHEDULE, note) for note in schedule.notes] + breaks
