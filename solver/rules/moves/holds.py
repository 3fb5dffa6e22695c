"""What keeps a flight on the ground at a given minute, and until when."""

from collections.abc import Iterator
from typing import NamedTuple

from solver.model.clock import DAY, NEVER
from solver.model.events import CloseAirport, GroundTail, OverrunVisit, ReduceCapacity, RequireCheck
from solver.model.schedule import Flight, Visit
from solver.rules.hangars import Work
from solver.rules.moves.move import Change, Reason
from solver.rules.moves.reading import Reading, check_change
from solver.rules.moves.words import name
from solver.rules.situation import Hour, Way, hours_used
from solver.rules.verdict import Cause


class Hold(NamedTuple):
    """`until` is the first departure that it allows. Of holds in a row with one `topic`, the last says it all."""

    until: int
    reason: Reason
    topic: object = None


def on_flight(reading: Reading, flight: Flight, time: int) -> Iterator[Hold]:
    """Those that bind whichever tail flies it."""
    situation = reading.situation
    if time < situation.earliest[flight.id] and (late := reading.lateness(flight)):
        yield Hold(situation.earliest[flight.id], late)
    for code, lag in ((flight.origin, 0), (flight.destination, flight.block)):
        for event in reading.given(CloseAirport, code):
            start, until = situation.scenario.span(event, NEVER)
            if start <= time + lag < until:
                yield Hold(until - lag, Reason(f"{code} is closed {reading.until(until)}", str(event)))
        airport = reading.schedule.airports[code]
        if airport.curfew and airport.curfew.holds(airport.local(time + lag)):
            _, until = next(airport.curfew.occurrences(airport.timezone, time + lag, time + lag + 2 * DAY))
            yield Hold(until - lag, Reason(f"{code} is under curfew {reading.until(until)}", f"the curfew at {code}"))


def on_slots(reading: Reading, flight: Flight, time: int) -> Iterator[Hold]:
    """The hours that the plan's other movements fill."""
    own = hours_used(flight, reading.leg(flight).departure) if flight.id in reading.places else ()
    for hour, lag in zip(hours_used(flight, time), (0, flight.block), strict=True):
        limit = reading.situation.limit(hour)
        if limit is not None and hour not in own and reading.used[hour] >= limit:
            pushed = sorted(reading.pushed[hour], key=lambda each: each.departure)
            rate = f"{limit} an hour" + f", {len(pushed)} of them delayed into it" * bool(pushed)
            text = f"{hour.airport} is full for {hour.way} {reading.until(hour.start + 60)} ({rate})"
            if not limit:
                text = f"{hour.airport} takes no {hour.way} {reading.until(hour.start + 60)}"
            first = Change(Cause.DELAY, pushed[0].id) if pushed else None
            reason = Reason(text, _limiter(reading, hour, limit), crowded_by=first)
            yield Hold(hour.start + 60 - lag, reason, (hour.airport, hour.way))


def _limiter(reading: Reading, hour: Hour, limit: int) -> str:
    for event in reading.given(ReduceCapacity, hour.airport):
        start, until = reading.situation.scenario.span(event, NEVER)
        rate = event.departures_per_hour if hour.way is Way.DEPARTURES else event.arrivals_per_hour
        if rate == limit and start < hour.start + 60 and hour.start < until:
            return str(event)
    return f"the hourly limit at {hour.airport}"


def on_tail(reading: Reading, tail: str, flight: Flight, time: int, told_at: int = NEVER) -> Iterator[Hold]:
    """Its groundings, and the maintenance that the plan keeps it for. One that starts after `told_at` says when."""
    situation, arrival = reading.situation, time + flight.block

    def during(start: int, until: int) -> str:
        return f"from {reading.when(start)} " * (start > min(time, told_at)) + reading.until(until)

    for event in reading.given(GroundTail, tail):
        start, until = situation.scenario.span(event, NEVER)
        if time < until and start < arrival:
            yield Hold(until, Reason(f"{tail} is grounded {during(start, until)}", str(event)))
    if flight.id in reading.places and reading.places[flight.id].tail == tail:
        arrival = max(arrival, reading.leg(flight).departure)  # leaving earlier would take it away from these too
    for visit in situation.visits[tail]:
        if time < visit.end and visit.start < arrival and reading.ledger.keeps(visit):
            text = f"{tail} is in maintenance at {visit.airport} {during(visit.start, visit.end)}"
            yield Hold(visit.end, Reason(text, visit_root(reading, visit)))
    for work in reading.booked[tail]:
        if time < work.end and (work.start < arrival or _is_needed_first(reading, work)):
            text = f"{tail} is in its {work.check} check at {work.airport} {during(work.start, work.end)}"
            yield Hold(work.end, Reason(text, after=check_change(work)))
    for needed in reading.given(RequireCheck, tail):
        if not any(work.end > situation.now for work in reading.done.get((tail, needed.check), ())):
            yield Hold(NEVER, Reason(f"{tail} needs its {needed.check} check before it flies", str(needed)))


def _is_needed_first(reading: Reading, work: Work) -> bool:
    sooner = (reading.situation.now < each.end < work.end for each in reading.done[work.tail, work.check])
    return work.check in reading.situation.required.get(work.tail, ()) and not any(sooner)


def visit_root(reading: Reading, visit: Visit) -> str:
    for event in reading.given(OverrunVisit, visit.tail):
        if event.until == visit.end:
            return str(event)
    return f"the visit of {visit.tail} at {visit.airport} from {reading.when(visit.start)}"


def overdue(reading: Reading, flight: Flight, time: int) -> Iterator[Hold]:
    if time < (now := reading.situation.now):
        yield Hold(now, Reason(f"{name(flight)} has not left by now, {reading.when(now)}"))
