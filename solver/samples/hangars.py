"""Checks, counters, stations and night visits for a generated schedule."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from random import Random

from solver.model.clock import DAY, NEVER, DailySpan
from solver.model.schedule import Check, Counter, Schedule, Station, Visit
from solver.routing.flown import flown_legs
from solver.rules.ledger import stays
from solver.rules.situation import Position
from solver.samples.world import FIRST_MIDNIGHT

_NIGHT_SHIFT = DailySpan(22 * 60, 6 * 60)
_VISITS_START = 23 * 60 + 15
_A_CHECK = Check("A", 360, 60, max_hours=750, max_cycles=750, max_days=120, cost=9000)
_SERVICE = Check("SVC", 150, 12, max_hours=200, max_cycles=140, max_days=14, cost=1200, remote_cost=4000)
_TAILS_A_VISIT = {_A_CHECK.id: 30, _SERVICE.id: 7}  # at one station in one night
_MOST_HOURS_A_DAY, _MOST_CYCLES_A_DAY = 18, 14


def with_maintenance(random: Random, schedule: Schedule, hubs: Sequence[str], days: int) -> Schedule:
    """Every counter outlasts the schedule, even on a tail that flies all that it can and misses its visits."""
    checks = {check.id: _outlasting(check, days) for check in (_A_CHECK, _SERVICE)}
    tails_a_hub = len(schedule.tails) / len(hubs)
    most = {check: math.ceil(tails_a_hub / _TAILS_A_VISIT[check.id]) for check in checks.values()}
    man_hours = sum(check.man_hours * visits for check, visits in most.items()) + _SERVICE.man_hours
    visits = tuple(_visits(random, schedule, hubs, days, most))
    due = {(visit.tail, visit.check) for visit in visits}
    counters = tuple(
        _counter(tail, check, days, worn=random.uniform(0.9, 1) if (tail, name) in due else random.uniform(0.05, 0.9))
        for tail in schedule.tails
        for name, check in checks.items()
    )
    stations = {hub: Station(hub, _NIGHT_SHIFT, man_hours, bays=sum(most.values()) + 1) for hub in hubs}
    return replace(schedule, visits=visits, checks=checks, counters=counters, stations=stations)


def _outlasting(check: Check, days: int) -> Check:
    return replace(
        check,
        max_hours=max(check.max_hours or 0, 2 * days * _MOST_HOURS_A_DAY),
        max_cycles=max(check.max_cycles or 0, 2 * days * _MOST_CYCLES_A_DAY),
        max_days=max(check.max_days or 0, 2 * (days + 1)),
    )


def _visits(
    random: Random, schedule: Schedule, hubs: Sequence[str], days: int, most: dict[Check, int]
) -> Iterator[Visit]:
    """The tails that have waited longest go first. Spares stay free."""
    on_ground = {
        tail: list(stays(Position(schedule.tails[tail].airport, -NEVER), legs))
        for tail, legs in flown_legs(schedule).items()
        if legs
    }
    queue = random.sample(list(on_ground), len(on_ground))
    for day in range(days):
        start = FIRST_MIDNIGHT + day * DAY + _VISITS_START
        end = start + _A_CHECK.duration_minutes
        for hub in hubs:
            here = (tail for tail in tuple(queue) if any(stay.covers(hub, start, end) for stay in on_ground[tail]))
            wanted = [check for check, visits in most.items() for _ in range(random.randint(visits // 2, visits))]
            for check, tail in zip(wanted or [_SERVICE], here, strict=False):
                queue.append(queue.pop(queue.index(tail)))
                yield Visit(tail, hub, start, start + check.duration_minutes, check.id)


def _counter(tail: str, check: Check, days: int, worn: float) -> Counter:
    """`worn` is the share that the tail has used of what it may use before the schedule starts."""
    age = worn * ((check.max_days or 0) - days - 1)
    hours = min(10 * age, worn * ((check.max_hours or 0) - days * _MOST_HOURS_A_DAY))
    cycles = min(hours / 1.3, (check.max_cycles or 0) - days * _MOST_CYCLES_A_DAY)
    return Counter(tail, check.id, round(hours, 1), int(cycles), FIRST_MIDNIGHT - int(age * 24) * 60)
