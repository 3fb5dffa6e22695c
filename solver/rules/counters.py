"""Whether any tail flies past a limit of hours, cycles or days (rule 7)."""

from collections.abc import Sequence
from typing import NamedTuple

from solver.model.clock import DAY, spoken
from solver.model.schedule import Check, Counter
from solver.rules.checks import Done
from solver.rules.hangars import Work
from solver.rules.ledger import Ledger, Leg, stays
from solver.rules.rotations import on_line
from solver.rules.situation import Position, Situation, State
from solver.rules.verdict import Cause, Finding, Topic

_NO_CHANCE = "it runs out then, and no station on its line can do the check"


class Usage(NamedTuple):
    """What a tail has used since its last check of one type."""

    hours: float
    cycles: int
    last_done: int

    def at(self, time: int, resets: Sequence[int]) -> "Usage":
        """The usage at a later time on the ground, given the ends of the tail's checks of this type."""
        reset = max((end for end in resets if end <= time), default=self.last_done)
        return Usage(0, 0, reset) if reset > self.last_done else self

    def after(self, leg: Leg, resets: Sequence[int]) -> "Usage":
        """The usage on landing."""
        before = self.at(leg.departure, resets)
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


def legs_to_first_chance(situation: Situation, tail: str, check: str, line: Sequence[Leg]) -> int:
    """How many of a line's legs come before its first stay in which a station could do the check; 0 with none."""
    if line:
        hangars = situation.hangars
        for count, stay in enumerate(stays(Position(line[0].flight.destination, line[0].arrival), line[1:]), 1):
            if stay.airport in situation.schedule.stations:
                there = hangars.check(tail, check, stay.airport)
                if hangars.starts(stay.airport, there, stay.start, stay.end - there.duration_minutes):
                    return count
    return 0


class Overrun(NamedTuple):
    leg: int  # its place among the tail's legs
    limit: str
    binding: bool  # otherwise it lies on a line, past the first chance of the check or with none
    has_chance: bool


def first_overrun(ledger: Ledger, counter: Counter, work: Sequence[Work]) -> Overrun | None:
    situation, legs = ledger.situation, ledger.legs[counter.tail]
    resets = [item.end for item in work if item.tail == counter.tail and item.check == counter.check]
    check, usage = situation.schedule.checks[counter.check], usage_now(situation, counter, resets)
    for index, leg in enumerate(legs):
        usage = usage.after(leg, resets)
        if limit := usage.passed(check, leg.arrival):
            line = [leg for leg in legs if on_line(ledger, leg)]
            to_chance = legs_to_first_chance(situation, counter.tail, check.id, line)
            return Overrun(index, limit, index < len(legs) - len(line) + to_chance, to_chance > 0)
    return None


def judge_counters(ledger: Ledger, done: Done) -> None:
    for counter in ledger.situation.schedule.counters:
        if overrun := first_overrun(ledger, counter, done.get((counter.tail, counter.check), ())):
            leg = ledger.legs[counter.tail][overrun.leg]
            message = (
                f"{counter.tail} passes the {overrun.limit} of its {counter.check} check on flight {leg.flight.id} "
                f"at {spoken(leg.departure)}"
            )
            if not overrun.binding:
                advice = "it needs the check before then" if overrun.has_chance else _NO_CHANCE
                message = f"after T, {message}; {advice}"
            finding = Finding(Topic.COUNTER, message, counter.tail, leg.flight.id, leg.departure)
            (ledger.faults if overrun.binding else ledger.warnings).append(finding)


def charge_unused_hours(ledger: Ledger, done: Done) -> None:
    """Each booked check throws away the hours that its counter had left on landing for that stay."""
    situation = ledger.situation
    for counter in situation.schedule.counters if situation.costs.unused_hour else ():
        limit, work = situation.schedule.checks[counter.check].max_hours, done.get((counter.tail, counter.check), [])
        resets = [item.end for item in work]
        for item in work:
            if item.booked and limit is not None:
                usage = usage_now(situation, counter, resets)
                for leg in ledger.legs[counter.tail]:
                    if leg.arrival <= item.start:
                        usage = usage.after(leg, resets)
                ledger.costs[Cause.UNUSED_HOURS] += situation.costs.unused_hour * max(0, limit - usage.hours)
