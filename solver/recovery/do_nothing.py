"""What happens if nobody steps in: the yardstick beside every plan, and the first legal one."""

import heapq
import time
from collections import Counter
from dataclasses import replace

from solver.model.scenario import Scenario
from solver.model.schedule import Flight, Schedule, Tail
from solver.recovery.booking import soonest_release, with_checks
from solver.recovery.drafts import draft, line_legs
from solver.recovery.result import Recovery, checked
from solver.rules.ledger import Leg
from solver.rules.rotations import broken_connection
from solver.rules.situation import Hour, Position, Situation, State, hours_used


def do_nothing(schedule: Schedule, scenario: Scenario) -> Recovery:
    """No swaps: delays run down each rotation, and hourly limits go to whoever is ready first.

    Past the longest allowed delay, a tail drops legs until its rotation comes back to where it stands.
    """
    return let_run(Situation(schedule, scenario))


def let_run(situation: Situation, *, books: bool = True) -> Recovery:
    schedule, began = situation.schedule, time.monotonic()
    positions, used = dict(situation.positions), Counter[Hour]()
    legs: dict[str, list[Leg]] = {tail: [] for tail in schedule.tails}
    waiting = {
        tail: [flight for flight in reversed(rotation) if situation.states[flight.id] is State.OPEN]
        for tail, rotation in schedule.rotations.items()
    }
    queue = sorted((situation.now, tail) for tail, flights in waiting.items() if flights)
    while queue:
        clock, tail = heapq.heappop(queue)
        flight = waiting[tail][-1]
        departure = _first_departure(situation, schedule.tails[tail], positions[tail], flight, used)
        if departure is not None and departure > clock:
            heapq.heappush(queue, (departure, tail))  # others may take the slot before then
            continue
        waiting[tail].pop()
        if departure is not None:
            legs[tail].append(Leg(departure, flight))
            used.update(hours_used(flight, departure))
            positions[tail] = Position(flight.destination, departure + flight.block)
        if waiting[tail]:
            heapq.heappush(queue, (clock, tail))
    for tail, position in positions.items():
        legs[tail] += _own_line(situation, schedule.tails[tail], position)
    plan = with_checks(situation, draft(situation, legs), books=books)
    return replace(checked(situation, plan), seconds=time.monotonic() - began)


def _first_departure(
    situation: Situation, tail: Tail, position: Position, flight: Flight, used: Counter[Hour]
) -> int | None:
    if flight.origin != position.airport:
        return None
    first, last = situation.window(flight)
    first = max(first, position.landed + situation.schedule.turn(tail, flight), soonest_release(situation, tail.id))
    due = [v for v in situation.visits[tail.id] if v.airport == position.airport and v.start >= position.landed]
    for departure in range(first, last + 1):
        in_hangar = any(visit.start <= departure < visit.end for visit in due)
        full = any(situation.room(hour) == used[hour] for hour in hours_used(flight, departure))
        if not (in_hangar or full or situation.obstacle(tail, flight, departure)):
            return departure
    return None


def _own_line(situation: Situation, tail: Tail, position: Position) -> list[Leg]:
    line = situation.lines[tail.id]
    legs = line_legs(situation, line)
    flyable = (
        legs
        and situation.in_order(line)
        and legs[0].departure >= situation.held_until(tail.id)
        and not broken_connection(situation.schedule, tail, position, legs[0])
        and not any(situation.obstacle(tail, leg.flight, leg.departure) for leg in legs)
    )
    return legs if flyable else []
