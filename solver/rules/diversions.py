"""Flights in the air that land elsewhere."""

from collections.abc import Mapping
from dataclasses import replace

from solver.model.clock import spoken
from solver.model.errors import InputError
from solver.model.events import DivertFlight
from solver.model.scenario import Scenario
from solver.model.schedule import MAX_BLOCK_MINUTES, Flight, Schedule


def diversions(schedule: Schedule, scenario: Scenario, left: Mapping[str, int]) -> dict[str, Flight]:
    """Each diverted flight as it is now flown. `left` has the departure of every flight that has left.

    Of two diversions of one flight, the later stands.
    """
    flights = {}
    for number, event in enumerate(scenario.events, 1):
        if isinstance(event, DivertFlight):
            flight = schedule.flights[event.flight]
            if problem := _problem(event, flight, left.get(flight.id), scenario.now):
                raise InputError(f"event {number}: flight {flight.id} cannot be diverted: {problem}")
            block = flight.block if event.arrival is None else event.arrival - left[flight.id]
            flights[flight.id] = replace(flight, destination=event.airport, arrival=flight.departure + block)
    return flights


def _problem(event: DivertFlight, flight: Flight, left: int | None, now: int) -> str | None:
    if left is None:
        return f"it has not left by {spoken(now)}"
    if left + flight.block <= now:
        return f"it landed at {spoken(left + flight.block)}"
    if event.airport == flight.destination:
        return f"it is bound for {event.airport} already"
    if event.arrival is not None and not now < event.arrival <= left + MAX_BLOCK_MINUTES:
        return (
            f"it must land after now, {spoken(now)}, and within {MAX_BLOCK_MINUTES // 60} hours of leaving, "
            f"not at {spoken(event.arrival)}"
        )
    return None
