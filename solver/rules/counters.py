"""Whether any tail flies past a limit of hours, cycles or days (rule 7)."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from solver.model.clock import DAY, spoken
from solver.model.schedule import Check, Counter, Schedule
from solver.rules.checks import Work
from solver.rules.ledger import Ledger, Leg, stays
from solver.rules.rotations import on_line
from solver.rules.shifts import first_start
from solver.rules.situation import Position, Situation, State
from solver.rules.verdict import Finding, Topic


class Usage(NamedTuple):
    """What a tail has used since its last check of one type."""

    hours: float
    cycles: int
    last_done: int

    def after(self, leg: Leg, resets: Sequence[int]) -> "Usage":
        """The usage on landing, given the ends of the tail's checks of this type."""
        reset = max((end for end in resets if end <= leg.departure), default=self.last_done)
        before = Usage(0, 0, reset) if reset > self.last_done else self
        return Usage(before.hours + leg.flight.block / 60, before.cycles + 1, before.last_done)

    def passed(self, check: Check, time: int) -> str | None:
        """The limit that is passed at a time, if one is."""
        for used, limit, unit in (
            (self.hours, check.max_hours, "hours"),
            (self.cycles, check.max_cycles, "cycles"),
            ((time - self.last_done) / DAY, check.max_days, "days"),
        ):
            if limit is not None and used > limit + 1e-6:
                return f"{limit:g} {unit}"
        return None


def usage_now(situation: Situation, counter: Counter, resets: Sequence[int]) -> Usage:
    """A counter once the tail's frozen flights have landed."""
    usage = Usage(counter.hours, counter.cycles, counter.last_done)
    for flight in situation.schedule.rotations[counter.tail]:
        if situation.states[flight.id] is State.FROZEN:
            usage = usage.after(Leg(situation.earliest[flight.id], flight), resets)
    return usage


def legs_to_first_chance(schedule: Schedule, check: Check, line: Sequence[Leg]) -> int:
    """How many of a line's legs come before its first stay in which a station could do the check; 0 with none."""
    if line:
        for count, stay in enumerate(stays(Position(line[0].flight.destination, line[0].arrival), line[1:]), 1):
            if first_start(schedule, check, *stay) is not None:
                return count
    return 0


def judge_counters(ledger: Ledger, work: Sequence[Work]) -> None:
    resets = defaultdict(list)
    for item in work:
        resets[item.tail, item.check].append(item.end)
    for counter in ledger.situation.schedule.counters:
        _judge_counter(ledger, counter, resets[counter.tail, counter.check])


def _judge_counter(ledger: Ledger, counter: Counter, resets: Sequence[int]) -> None:
    schedule, legs = ledger.situation.schedule, ledger.legs[counter.tail]
    check, usage = schedule.checks[counter.check], usage_now(ledger.situation, counter, resets)
    for index, leg in enumerate(legs):
        usage = usage.after(leg, resets)
        if not (limit := usage.passed(check, leg.arrival)):
            continue
        line = [leg for leg in legs if on_line(ledger, leg)]
        binding = index < len(legs) - len(line) + legs_to_first_chance(schedule, check, line)
        message = (
            f"{counter.tail} passes the {limit} of its {check.id} check on flight {leg.flight.id} "
            f"at {spoken(leg.departure)}"
        )
        message = message if binding else f"after T, {message}; it needs the check before then"
        finding = Finding(Topic.COUNTER, message, counter.tail, leg.flight.id, leg.departure)
        (ledger.faults if binding else ledger.warnings).append(finding)
        return
