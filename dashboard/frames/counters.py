"""What a tail has left before a check falls due, and when its flights use that up."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from solver.model.clock import DAY, NEVER
from solver.model.schedule import Check, Counter, Schedule
from solver.rules.counters import Usage
from solver.rules.hangars import Work
from solver.rules.ledger import Leg
from solver.rules.situation import Situation


class Pace(NamedTuple):
    """What the average tail flies in a day."""

    hours: float
    cycles: float


class Left(NamedTuple):
    """None is a limit that the check lacks."""

    hours: float | None
    cycles: int | None
    days: float | None

    def __str__(self) -> str:
        return ", ".join(words for _, words in self._limits(Pace(1, 1)))

    def tightest(self, pace: Pace) -> tuple[float, str]:
        """For how many days the first limit to fall due lasts, and what is left of that limit."""
        return min(self._limits(pace), default=(NEVER, ""))

    def _limits(self, pace: Pace) -> list[tuple[float, str]]:
        limits = zip(self, (*pace, 1), ("h", "cycles", "days"), strict=True)
        return [(left / daily, f"{round(left, 1) + 0:g} {unit}") for left, daily, unit in limits if left is not None]


@dataclass(frozen=True)
class Margin:
    """`now` and `at_end` (of T) count the flights that have left by then. The legs in `past` land past a limit."""

    tail: str
    check: str
    now: Left
    at_end: Left
    next_check: int | None
    past: tuple[Leg, ...]

    @property
    def runs_out(self) -> int | None:
        return self.past[0].departure if self.past else None

    def __str__(self) -> str:
        return f"{self.check} check: {f'{self.now} left' if str(self.now) else 'no limit'}"


def pace_of(schedule: Schedule) -> Pace:
    start, end = schedule.span
    tail_days = len(schedule.tails) * max(1, (end - start) / DAY)
    minutes = sum(flight.block for flight in schedule.flights.values())
    return Pace(minutes / 60 / tail_days, len(schedule.flights) / tail_days)


def margin(situation: Situation, counter: Counter, legs: Sequence[Leg], work: Sequence[Work]) -> Margin:
    """`legs` and `work` are all that the counter's tail does."""
    check = situation.schedule.checks[counter.check]
    own = [item for item in work if item.check == check.id]
    resets = [item.end for item in own]
    usage = used_now = used_at_end = Usage(counter.hours, counter.cycles, counter.last_done)
    past = []
    for leg in legs:
        usage = usage.after(leg, resets)
        if leg.departure < situation.end:
            used_at_end = usage
        if leg.departure < situation.now:
            used_now = usage
        elif usage.passed(check, leg.arrival):
            past.append(leg)
    now, at_end = _left(check, used_now, situation.now, resets), _left(check, used_at_end, situation.end, resets)
    next_check = min((item.start for item in own if item.end > situation.now), default=None)
    return Margin(counter.tail, check.id, now, at_end, next_check, tuple(past))


def _left(check: Check, usage: Usage, time: int, resets: Sequence[int]) -> Left:
    usage = usage.at(time, resets)
    return Left(
        None if check.max_hours is None else check.max_hours - usage.hours,
        None if check.max_cycles is None else check.max_cycles - usage.cycles,
        None if check.max_days is None else check.max_days - (time - usage.last_done) / DAY,
    )
