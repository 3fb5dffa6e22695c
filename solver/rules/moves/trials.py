"""What would go wrong if a tail flew on as its rotation has it. That is the reason for not doing so."""

from collections.abc import Iterator, Sequence
from copy import copy

from solver.model.clock import NEVER
from solver.model.schedule import Flight
from solver.rules.counters import Overrun, first_overrun
from solver.rules.ledger import Leg
from solver.rules.moves.holds import Hold, on_tail, visit_root
from solver.rules.moves.move import Reason
from solver.rules.moves.reading import Place, Reading, check_change
from solver.rules.moves.words import name


def held(holds: Sequence[Hold]) -> list[Reason]:
    """The reasons of a row of holds, with one for each topic."""
    return list({hold.topic or hold.reason: hold.reason for hold in holds}.values())


def unfit(reading: Reading, tail: str, legs: Sequence[Leg]) -> Iterator[Reason]:
    """What keeps a tail from these legs at these times, wherever it stands."""
    longest = reading.schedule.tails[tail].max_block_minutes
    for departure, flight in legs:
        yield from (hold.reason for hold in on_tail(reading, tail, flight, departure, legs[0].departure))
        if flight.tail != tail and longest is not None and flight.block > longest:
            yield Reason(f"{name(flight)} is beyond the range of {tail}")


def upkeep_lost(reading: Reading, place: Place, legs: Sequence[Leg]) -> Iterator[Reason]:
    """The limit that a tail would pass, and the maintenance that it would miss, on these legs of one rotation."""
    tail, trial = place.tail, copy(reading.ledger)
    trial.legs = {tail: [*reading.legs[tail][: place.legs], *legs]}
    onward = (reading.leg(f).departure for f in reading.around(legs[-1].flight)[1] if f.id in reading.places)
    horizon = next(onward, NEVER)
    if (later := reading.legs[tail][place.legs :]) and not any(engaged(reading, place, legs[-1])):
        trial.legs[tail] += later  # it could fly these as well, on the same counters
    for visit in reading.situation.visits[tail]:
        if visit.start < horizon and reading.ledger.keeps(visit) and not trial.keeps(visit):
            text = f"{tail} would miss its visit at {visit.airport} from {reading.when(visit.start)}"
            yield Reason(text, visit_root(reading, visit))
    for counter in reading.counters[tail]:
        done = reading.done.get((tail, counter.check), ())
        kept = [w for w in done if w.start < reading.situation.now or trial.on_ground(tail, w.airport, w.start, w.end)]
        overrun = first_overrun(trial, counter, kept)
        if overrun and overrun.binding and overrun.leg >= place.legs:
            yield running_out(reading, tail, counter.check, overrun, trial.legs[tail][overrun.leg])
    for work in reading.booked[tail]:
        if work.start < horizon and not trial.on_ground(tail, work.airport, work.start, work.end):
            text = f"{tail} would miss its {work.check} check at {work.airport} from {reading.when(work.start)}"
            yield Reason(text, after=check_change(work))


def engaged(reading: Reading, place: Place, last: Leg) -> Iterator[Reason]:
    """The leg of the plan that a tail would miss if it flew on to `last`."""
    for departure, flight in reading.legs[place.tail][place.legs :][:1]:
        ready = last.arrival + reading.schedule.turn(reading.schedule.tails[place.tail], flight)
        if flight.origin != last.flight.destination or departure < ready:
            what = name(flight) if flight.tail else "a ferry"
            text = f"{place.tail} is needed for {what} from {flight.origin} at {reading.when(departure)}"
            yield Reason(text, after=reading.joining(place))


def running_out(reading: Reading, tail: str, check: str, overrun: Overrun, leg: Leg) -> Reason:
    flight = name(leg.flight) if leg.flight.tail else "its ferry"
    text = f"{tail} would pass the {overrun.limit} of its {check} check on {flight} at {reading.when(leg.departure)}"
    return Reason(text, f"the limits of the {check} check")


def at_earliest(reading: Reading, flights: Sequence[Flight]) -> list[Leg]:
    return [Leg(reading.situation.earliest[flight.id], flight) for flight in flights]
