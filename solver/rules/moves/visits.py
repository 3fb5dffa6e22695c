"""Planned visits that a plan misses."""

from collections.abc import Iterator

from solver.model.schedule import Visit
from solver.rules.moves.move import Change, Kind, Move, Reason
from solver.rules.moves.reading import Place, Reading
from solver.rules.moves.words import name
from solver.rules.verdict import Cause


def visit_change(visit: Visit) -> Change:
    return Change(Cause.MISSED_VISIT, visit.tail, visit.start, f"{visit.airport} {visit.end}")


def missed_visits(reading: Reading) -> Iterator[Move]:
    for visit in reading.verdict.missed_visits:
        yield Move(
            kind=Kind.MISSED_VISIT,
            action=f"let {visit.tail} miss its visit at {visit.airport} from {reading.when(visit.start)}",
            reasons=(_why_missed(reading, visit),),
            cost=reading.costs.missed_visit,
            changes=(visit_change(visit),),
            tails=(visit.tail,),
            time=visit.start,
        )


def _why_missed(reading: Reading, visit: Visit) -> Reason:
    """Where the tail is instead, and the last thing before then that is not as planned."""
    tail = visit.tail
    legs = [leg for leg in reading.legs[tail] if leg.departure < visit.end]
    place = Place(tail, len(legs))
    stands, inbound = reading.position(place), reading.inbound(place)
    if inbound and inbound.arrival > visit.start:
        flight = name(inbound.flight) if inbound.flight.tail else "a ferry"
        text = f"it flies {flight}, which lands at {stands.airport} at {reading.when(stands.landed)}"
    else:
        text = f"it is at {stands.airport} then"
    for leg in reversed(legs):
        if change := next(reading.changes(tail, leg), None):
            return Reason(text, after=change)
    for own in reversed([each for each in reading.schedule.rotations[tail] if each.departure < visit.end]):
        if own.id in reading.places and reading.places[own.id].tail != tail:
            return Reason(text, after=Change(Cause.SWAP, own.id))
        if cause := reading.why_not_flown(own) or reading.diversion(own) or reading.lateness(own):
            return cause._replace(text=f"{cause.text}, and {text}")
    return Reason(f"as the schedule has it, {text}", f"the schedule of {tail} does not fit its visit")
