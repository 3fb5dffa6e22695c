"""The compact MIP's choices for one tail: each open flight at each step of delay, and each line."""

from collections.abc import Iterator
from typing import NamedTuple

from solver.model.schedule import Tail
from solver.recovery.drafts import line_legs
from solver.rules.ledger import Leg
from solver.rules.situation import Situation, State


class Arc(NamedTuple):
    legs: tuple[Leg, ...]
    cost: float
    is_line: bool


def arcs_of(situation: Situation, tail: Tail, step: int) -> Iterator[Arc]:
    costs, free = situation.costs, situation.held_until(tail.id)
    for legs, is_line in _candidates(situation, tail.family, step):
        if legs[0].departure >= free and not any(situation.obstacle(tail, flight, time) for time, flight in legs):
            delay = sum(costs.delay(flight, time - flight.departure) for time, flight in legs)
            change = sum(costs.swap * (flight.tail != tail.id) + costs.spill(tail, flight) for _, flight in legs)
            yield Arc(legs, delay + change, is_line)


def _candidates(situation: Situation, family: str, step: int) -> Iterator[tuple[tuple[Leg, ...], bool]]:
    for flight in situation.flights(State.OPEN):
        if situation.family(flight) == family:
            first, last = situation.window(flight)
            yield from (((Leg(time, flight),), False) for time in range(first, last + 1, step))
    for line in situation.lines.values():
        if line.family == family and line.flights and situation.in_order(line):
            yield tuple(line_legs(situation, line)), True
