"""Gives every tail of a schedule counters, and its busiest airports night stations."""

from collections import Counter as Tally
from dataclasses import replace
from random import Random

from solver import Schedule
from solver.model.clock import DAY, DailySpan
from solver.model.schedule import Check, Counter, Station

STORM = "b-storm-t10"
_A_CHECK = Check("A", 300, 12, max_hours=60, max_cycles=45, max_days=7, cost=1500, remote_cost=9000)
_DAILY = Check("D", 60, 2, max_days=3, cost=200, remote_cost=1500)
_MOST_WORN = {_A_CHECK: 0.9, _DAILY: 0.5}
_LONG_NIGHT, _NIGHT = DailySpan(19 * 60, 7 * 60), DailySpan(20 * 60, 6 * 60)
# From the busiest airport down: the shift, the man-hours for each tail of the airline, and the checks approved.
_STATIONS = (
    (_LONG_NIGHT, 1.04, ("A", "D")),
    (_LONG_NIGHT, 0.59, ("A", "D")),
    (_NIGHT, 0.32, ("A", "D")),
    (_NIGHT, 0.12, ("D",)),
    (_NIGHT, 0.12, ("D",)),
)


def with_counters(schedule: Schedule, seed: int = 0) -> Schedule:
    """In place of the schedule's own. The tails' wear is spread evenly from none to the most, and dealt by the seed."""
    random, tails, start = Random(seed), list(schedule.tails), schedule.span[0]
    counters = [
        _counter(tail, check, most * (place + 0.5) / len(tails), start)
        for check, most in _MOST_WORN.items()
        for place, tail in enumerate(random.sample(tails, len(tails)))
    ]
    busiest = Tally(flight.origin for flight in schedule.flights.values()).most_common()
    stations = {
        airport: Station(airport, shift, round(man_hours * len(tails)), approved)
        for (airport, _), (shift, man_hours, approved) in zip(busiest, _STATIONS, strict=False)
    }
    checks = {check.id: check for check in _MOST_WORN}
    visits = tuple(replace(visit, check=None) for visit in schedule.visits)
    return replace(schedule, visits=visits, checks=checks, counters=tuple(counters), stations=stations, workloads=())


def _counter(tail: str, check: Check, worn: float, start: int) -> Counter:
    hours, cycles, days = (worn * (limit or 0) for limit in (check.max_hours, check.max_cycles, check.max_days))
    return Counter(tail, check.id, round(hours, 1), int(cycles), start - round(days * DAY))
