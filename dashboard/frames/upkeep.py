"""One tail's maintenance, under a plan or as planned: what is done, what is owed, and what it has left."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from dashboard.frames.counters import Margin, margin
from solver.model.clock import NEVER
from solver.model.schedule import Visit
from solver.recovery.result import Recovery
from solver.rules.hangars import Work
from solver.rules.high_time import high_time
from solver.rules.ledger import Leg
from solver.rules.situation import Situation


class Call(NamedTuple):
    """A visit as the scenario leaves it. An overrun is the part from `planned_end` on."""

    visit: Visit
    planned_end: int
    missed: bool


class Due(NamedTuple):
    """A high-time tail's check, which must start before `until`."""

    check: str
    until: int
    met: bool


@dataclass
class Upkeep:
    """`owed` are the checks that an event requires before the tail flies again, and that it does not get."""

    calls: list[Call] = field(default_factory=list)
    called_off: list[Visit] = field(default_factory=list)
    booked: list[Work] = field(default_factory=list)
    due: list[Due] = field(default_factory=list)
    owed: list[str] = field(default_factory=list)
    margins: list[Margin] = field(default_factory=list)

    @property
    def runs_out(self) -> int | None:
        return min((each.runs_out for each in self.margins if each.runs_out), default=None)


def upkeep_by_tail(
    situation: Situation, legs: Mapping[str, Sequence[Leg]], recovery: Recovery | None
) -> dict[str, Upkeep]:
    schedule, hangars, now = situation.schedule, situation.hangars, situation.now
    found = {tail: Upkeep() for tail in schedule.tails}
    work: dict[str, list[Work]] = {tail: [] for tail in schedule.tails}
    planned_ends = {(visit.tail, visit.start, visit.check): visit.end for visit in schedule.visits}
    missed = set(recovery.verdict.missed_visits if recovery else ())
    for visit in situation.all_visits:
        found[visit.tail].calls.append(Call(visit, planned_ends[visit.tail, visit.start, visit.check], visit in missed))
        if visit.check and visit not in missed:
            work[visit.tail].append(hangars.planned(visit, visit.check))
    for visit in situation.called_off:
        found[visit.tail].called_off.append(visit)
    for item in map(hangars.work, recovery.plan.checks if recovery else ()):
        found[item.tail].booked.append(item)
        work[item.tail].append(item)
    for (tail, check), until in high_time(situation).items():
        met = any(item.check == check and now <= item.start < until for item in work[tail])
        found[tail].due.append(Due(check, until, met))
    for tail, checks in situation.required.items():
        leaves = next((leg.departure for leg in legs[tail] if leg.departure >= now), NEVER)
        found[tail].owed = sorted(checks - {item.check for item in work[tail] if now < item.end <= leaves})
    for counter in schedule.counters:
        found[counter.tail].margins.append(margin(situation, counter, legs[counter.tail], work[counter.tail]))
    return found
