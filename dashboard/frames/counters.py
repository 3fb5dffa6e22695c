"""What each tail has left before a check falls due, and when its flights use that up."""

from collections.abc import Iterable
from dataclasses import dataclass

from dashboard.frames.picture import Picture
from solver.model.clock import DAY, NEVER
from solver.model.schedule import Counter
from solver.rules.counters import Usage


@dataclass(frozen=True)
class Margin:
    """What is left once the flights that left before `now` have landed. None is a limit that the check lacks.

    `runs_out` is the departure of the first flight that lands past a limit.
    """

    tail: str
    check: str
    hours: float | None
    cycles: int | None
    days: float | None
    share: float  # of the tightest limit
    next_check: int | None
    runs_out: int | None

    def __str__(self) -> str:
        left = ((self.hours, "h"), (self.cycles, "cycles"), (self.days, "days"))
        amounts = ", ".join(f"{round(amount, 1):g} {unit}" for amount, unit in left if amount is not None)
        return f"{self.check} check: {f'{amounts} left' if amounts else 'no limit'}"


def margins(picture: Picture, counters: Iterable[Counter]) -> list[Margin]:
    """The tails that run out soonest come first."""
    found = [_margin(picture, counter) for counter in counters]
    return sorted(found, key=lambda margin: (margin.runs_out or NEVER, margin.share))


def _margin(picture: Picture, counter: Counter) -> Margin:
    now, check = picture.situation.now, picture.schedule.checks[counter.check]
    kept = [visit for visit in picture.visits[counter.tail] if visit not in picture.missed]
    work = [(item.start, item.end) for item in kept if item.check == check.id]
    work += [(item.start, item.end) for item in picture.booked.get(counter.tail, ()) if item.check == check.id]
    resets = [end for _, end in work]
    usage = used_now = Usage(counter.hours, counter.cycles, counter.last_done)
    runs_out = None
    for leg in picture.legs[counter.tail]:
        usage = usage.after(leg, resets)
        if leg.departure < now:
            used_now = usage
        elif usage.passed(check, leg.arrival):
            runs_out = leg.departure
            break
    if since := [end for end in resets if used_now.last_done < end <= now]:
        used_now = Usage(0, 0, max(since))
    hours = None if check.max_hours is None else check.max_hours - used_now.hours
    cycles = None if check.max_cycles is None else check.max_cycles - used_now.cycles
    days = None if check.max_days is None else check.max_days - (now - used_now.last_done) / DAY
    pairs = (hours, check.max_hours), (cycles, check.max_cycles), (days, check.max_days)
    share = min((left / limit for left, limit in pairs if left is not None and limit), default=1.0)
    next_check = min((start for start, end in work if end > now), default=None)
    return Margin(counter.tail, check.id, hours, cycles, days, share, next_check, runs_out)
