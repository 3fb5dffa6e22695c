"""What a controller should know about the schedule and the plan on the screen, worst first."""

from collections.abc import Sequence
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

from dashboard.frames.counters import margins
from dashboard.frames.picture import Picture
from solver.model.clock import spoken
from solver.model.schedule import Schedule
from solver.rules.rotations import planned_breaks
from solver.rules.verdict import Topic, Verdict


class Level(StrEnum):
    FAULT = "✕ fault in the plan"
    WARNING = "! warning on the plan"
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
    running_out = [
        Alert(Level.SCHEDULE, f"{m.tail} passes a limit of its {m.check} check at {spoken(time)}", m.tail, time)
        for m in margins(picture, picture.schedule.counters)
        if (time := m.runs_out)
    ]
    return _schedule_alerts(picture.schedule) + running_out


def plan_alerts(verdict: Verdict) -> list[Alert]:
    warnings = sorted(verdict.warnings, key=lambda w: (w.topic is not Topic.LINE, not w.spills_over))
    findings = [(Level.FAULT, fault) for fault in verdict.faults] + [(Level.WARNING, each) for each in warnings]
    return [Alert(level, finding.message, finding.tail, finding.time) for level, finding in findings]


def _schedule_alerts(schedule: Schedule) -> list[Alert]:
    breaks = [Alert(Level.SCHEDULE, each.message, each.tail, each.time) for each in planned_breaks(schedule)]
    return [Alert(Level.SCHEDULE, note) for note in schedule.notes] + breaks
