"""Locks that plainly cannot hold. None of this depends on T, so a scenario that passes suits every T of a sweep."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import TYPE_CHECKING

from solver.model.clock import spoken
from solver.model.locks import Drop, FlightLock, LeaveAlone, Lock, LockTail, LockTime
from solver.model.schedule import Flight

if TYPE_CHECKING:
    from solver.rules.situation import Situation


def lock_conflicts(situation: "Situation") -> Iterator[str]:
    by_flight: dict[str, list[FlightLock]] = defaultdict(list)
    for lock in situation.scenario.locks:
        if not isinstance(lock, LeaveAlone):
            by_flight[lock.flight].append(lock)
    pinned: dict[str, list[tuple[LockTail, LockTime]]] = defaultdict(list)
    for name, locks in by_flight.items():
        tails = [lock for lock in locks if isinstance(lock, LockTail)]
        times = [lock for lock in locks if isinstance(lock, LockTime)]
        if problem := next(_on_flight(situation, situation.schedule.flights[name], locks, tails, times), None):
            yield problem
        elif tails and times:
            pinned[tails[0].tail].append((tails[0], times[0]))
    for tail, pins in pinned.items():
        for first, second in combinations(sorted(pins, key=lambda pin: pin[1].departure), 2):
            flights = situation.schedule.flights
            turn = situation.schedule.turn(situation.schedule.tails[tail], flights[second[0].flight])
            if second[1].departure < (ready := first[1].departure + flights[first[0].flight].block + turn):
                yield _cannot([*first, *second], f"{tail} is not ready for the second before {spoken(ready)}")


def named(locks: Sequence[Lock]) -> str:
    """the locks "P left alone" and "flight F1 dropped" """
    *others, last = (f'"{lock}"' for lock in locks)
    return f"the locks {', '.join(others)} and {last}" if others else f"the lock {last}"


def _cannot(locks: Sequence[Lock], cause: str) -> str:
    return f"{named(locks)} cannot hold{' together' * (len(locks) > 1)}: {cause}"


def _on_flight(
    situation: "Situation", flight: Flight, locks: list[FlightLock], tails: list[LockTail], times: list[LockTime]
) -> Iterator[str]:
    if gone := situation.gone(flight):
        yield _cannot(locks, f"the flight {gone}")
    if len(locks) > 1 and Drop(flight.id) in locks:
        yield _cannot(locks, "a flight is either flown or cancelled")
    if len(tails) > 1:
        yield _cannot(tails, "a flight has one tail")
    if len(times) > 1:
        yield _cannot(times, "a flight leaves once")
    for lock in tails:
        if unfit := situation.unfit(situation.schedule.tails[lock.tail], flight):
            yield _cannot([lock], unfit)
        for alone in map(LeaveAlone, (flight.tail, lock.tail)):
            if lock.tail != flight.tail and alone in situation.scenario.locks:
                yield _cannot([lock, alone], f"the flight is planned for {flight.tail}")
    for time in times:
        earliest = situation.earliest[flight.id]
        first, last = max(earliest, situation.now), earliest + situation.scenario.max_delay_minutes
        if time.departure < first:
            yield _cannot([time], f"the flight cannot leave before {spoken(first)}")
        if time.departure > last:
            yield _cannot([time], f"the longest delay allowed ends at {spoken(last)}")
        arrival = time.departure + flight.block
        if shut := situation.shut(flight.origin, time.departure) or situation.shut(flight.destination, arrival):
            yield _cannot([time], shut)
        for lock in tails:
            if obstacle := situation.obstacle(situation.schedule.tails[lock.tail], flight, time.departure):
                yield _cannot([lock, time], obstacle)
