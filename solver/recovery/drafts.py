"""Turns the legs of each tail into a plan that lists every flight."""

from collections.abc import Iterable, Mapping

from solver.model.plan import Assignment, Ferry, Plan, Status
from solver.rules.ledger import Leg
from solver.rules.situation import Line, Situation, State


def line_legs(situation: Situation, line: Line) -> list[Leg]:
    return [Leg(situation.earliest[flight.id], flight) for flight in line.flights]


def draft(situation: Situation, legs: Mapping[str, Iterable[Leg]]) -> Plan:
    """The plan has no cost until it is checked."""
    pairs = [(tail, leg) for tail, own in legs.items() for leg in own]
    flown = {leg.flight.id: (tail, leg.departure) for tail, leg in pairs if leg.flight.tail}
    flown |= {flight.id: (flight.tail, situation.earliest[flight.id]) for flight in situation.flights(State.FROZEN)}
    flights = tuple(
        Assignment(flight, Status.FLOWN, *flown[flight])
        if flight in flown
        else Assignment(flight, Status.UNCOVERED if state is State.ON_LINE else Status.CANCELLED)
        for flight, state in situation.states.items()
    )
    ferries = tuple(
        Ferry(tail, leg.flight.origin, leg.flight.destination, leg.departure, leg.arrival)
        for tail, leg in pairs
        if not leg.flight.tail
    )
    return Plan(flights=flights, ferries=ferries, cost=0.0)
