"""Why a tail is not ready for a flight: it lands too late, or stands elsewhere."""

from collections.abc import Iterator

from solver.model.schedule import Flight
from solver.rules.moves.holds import Hold
from solver.rules.moves.move import Reason
from solver.rules.moves.reading import Place, Reading
from solver.rules.moves.words import name
from solver.rules.situation import State
from solver.rules.verdict import Cause

TURN = "turn"


def on_turn(reading: Reading, place: Place, flight: Flight, time: int) -> Iterator[Hold]:
    tail, inbound = place.tail, reading.inbound(place)
    if inbound is None:
        return
    ready = inbound.arrival + reading.schedule.turn(reading.schedule.tails[tail], flight)
    if time >= ready:
        return
    before, late = inbound.flight, f"is not ready {reading.until(ready)}"
    changes = {change.cause: change for change in reading.changes(tail, inbound)}
    if Cause.FERRY in changes:
        reason = Reason(f"{tail} comes by ferry, and {late}", after=changes[Cause.FERRY])
    elif Cause.DELAY in changes:
        reason = Reason(f"{tail} comes in late on {name(before)}, and {late}", after=changes[Cause.DELAY])
    elif given := reading.diversion(before) or reading.lateness(before):
        reason = Reason(f"{given.text}, and {tail} {late}", given.root)
    elif before.tail == flight.tail == tail:
        reason = Reason(f"the schedule's turn after {name(before)} is too short: {tail} {late}", _short(flight))
    else:
        reason = Reason(f"{tail} comes in on {name(before)}, and {late}", after=changes.get(Cause.SWAP))
    yield Hold(ready, reason, TURN)


def misplaced(reading: Reading, place: Place, flights: tuple[Flight, ...], airport: str) -> Reason | None:
    """Why the tail at a place is not at the airport where a rotation goes on after these first flights of it."""
    stands = reading.position(place).airport
    if stands == airport:
        return None
    where = f"{place.tail} is at {stands}, not {airport}"
    for flight in reversed(flights):
        if flight.id in reading.places or reading.situation.states[flight.id] is State.FROZEN:
            if diverted := reading.diversion(flight):
                return diverted._replace(text=f"{diverted.text}, so {where}")
            break
        if flight.destination != airport:
            break
        if flight.origin == stands and (lost := reading.why_not_flown(flight)):
            return lost._replace(text=f"{lost.text}, so {where}")
        airport = flight.origin
    owner = flights[0].tail if flights else place.tail
    return Reason(f"the schedule has a gap: {where}", f"a gap in the schedule of {owner}")


def gap_after(reading: Reading, flight: Flight) -> Reason | None:
    """Why the rotation does not go on from where this flight would land."""
    later = reading.around(flight)[1]
    if not later:
        return None
    if later[0].origin != flight.destination:
        text = f"the schedule has a gap: it lands at {flight.destination}, but {name(later[0])} leaves from "
        return Reason(text + later[0].origin, f"a gap in the schedule of {flight.tail}")
    if lost := reading.why_not_flown(later[0]):
        return lost._replace(text=f"{lost.text}, which would leave the tail at {flight.destination}")
    return None


def _short(flight: Flight) -> str:
    return f"a short turn in the schedule of {flight.tail}"
