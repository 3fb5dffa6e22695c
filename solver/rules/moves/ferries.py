"""Ferries, and what each one positions its tail for."""

from collections.abc import Iterator

from solver.model.clock import NEVER
from solver.rules.ledger import Leg, Stay
from solver.rules.moves.holds import visit_root
from solver.rules.moves.inbound import misplaced
from solver.rules.moves.move import Kind, Move, Reason
from solver.rules.moves.reading import Place, Reading, check_change, ferry_change
from solver.rules.moves.words import name


def ferries(reading: Reading) -> Iterator[Move]:
    for tail, legs in reading.legs.items():
        for index, leg in enumerate(legs):
            if not leg.flight.tail:
                ends = f"from {leg.flight.origin} to {leg.flight.destination}"
                before = (change for last in legs[:index][-1:] for change in reading.changes(tail, last))
                yield Move(
                    kind=Kind.FERRY,
                    action=f"ferry {tail} {ends} at {reading.when(leg.departure)}",
                    detail=f"lands at {reading.when(leg.arrival)}",
                    reasons=tuple(_reasons(reading, Place(tail, index), leg))[:1],
                    cost=reading.costs.ferry + leg.flight.block * reading.costs.ferry_minute,
                    changes=(ferry_change(tail, leg),),
                    tails=(tail,),
                    time=leg.departure,
                    ties=tuple(before),
                )


def _reasons(reading: Reading, place: Place, ferry: Leg) -> Iterator[Reason]:
    tail, airport = place.tail, ferry.flight.destination
    onward = reading.legs[tail][place.legs + 1 :][:1]
    stay = Stay(airport, ferry.arrival, onward[0].departure if onward else NEVER)
    for work in reading.booked[tail]:
        if stay.covers(work.airport, work.start, work.end) and not work.remote:
            yield Reason(f"it has its {work.check} check there", after=check_change(work))
    for visit in reading.situation.visits[tail]:
        if stay.covers(visit.airport, visit.start, visit.end):
            yield Reason(f"it has a visit there from {reading.when(visit.start)}", visit_root(reading, visit))
    for leg in onward:
        if not leg.flight.tail:
            yield Reason(f"it is ferried on to {leg.flight.destination}", after=ferry_change(tail, leg))
            return
        purpose = f"it flies {name(leg.flight)} from there at {reading.when(leg.departure)}"
        before = reading.around(leg.flight)[0]
        if reading.holder(leg.flight.tail, before) == place and (away := misplaced(reading, place, before, airport)):
            yield away._replace(text=f"{away.text}; {purpose}")
        yield Reason(purpose, after=next(reading.changes(tail, leg), None))
    if not onward:
        yield from _end_of_schedule(reading, tail, airport)


def _end_of_schedule(reading: Reading, tail: str, airport: str) -> Iterator[Reason]:
    wanted = reading.schedule.tails[tail].family, airport, ()
    lines = [line for line in reading.situation.lines.values() if (line.family, line.airport, line.flights) == wanted]
    for line in lines:
        rotation = reading.schedule.rotations[line.owner]
        if away := misplaced(reading, reading.holder(line.owner, rotation), rotation, airport):
            yield away._replace(text=f"{away.text}, where a tail must end the schedule")
    if lines:
        yield Reason("a tail must end the schedule there")
