"""Checks and teams that a plan books, and the maintenance that it misses."""

from collections.abc import Iterator

from solver.model.clock import NEVER
from solver.model.events import CloseStation, RequireCheck
from solver.model.schedule import Visit
from solver.rules.counters import first_overrun
from solver.rules.hangars import Work
from solver.rules.ledger import stays
from solver.rules.moves.move import Change, Kind, Move, Reason
from solver.rules.moves.reading import Place, Reading, check_change
from solver.rules.moves.trials import running_out
from solver.rules.moves.words import name
from solver.rules.verdict import Cause

_HIGH_TIME = "tails that are high on time"


def checks(reading: Reading) -> Iterator[Move]:
    for work in [work for works in reading.booked.values() for work in works]:
        check = reading.situation.hangars.check(work.tail, work.check, None if work.remote else work.airport)
        what = f"the {work.check} check of {work.tail}"
        where = f"send a team to {work.airport} for {what}" if work.remote else f"do {what} at {work.airport}"
        reasons = [*_why_checked(reading, work)][:1]
        yield Move(
            kind=Kind.TEAM if work.remote else Kind.CHECK,
            action=f"{where} from {reading.when(work.start)}",
            detail=f"{reading.until(work.end)}, {work.man_hours:g} man-hours",
            reasons=(*reasons, *_called_off(reading, work), *(_why_a_team(reading, work) if reasons else ())),
            cost=check.cost + (check.remote_cost or 0) * work.remote,
            changes=(check_change(work),),
            tails=(work.tail,),
            time=work.start,
        )


def _why_checked(reading: Reading, work: Work) -> Iterator[Reason]:
    tail, now = work.tail, reading.situation.now
    others = [each for each in reading.done[tail, work.check] if each is not work]
    for event in reading.given(RequireCheck, tail):
        if event.check == work.check and not any(now < each.end < work.end for each in others):
            yield Reason(f"{tail} needs it before it flies again", str(event))
    until = reading.due.get((tail, work.check), now)
    if work.start < until and not any(now <= each.start < work.start for each in others):
        yield Reason(f"{tail} is high on time, and must start it before {reading.when(until)}", _HIGH_TIME)
    for counter in reading.counters[tail]:
        if counter.check == work.check and (overrun := first_overrun(reading.ledger, counter, others)):
            leg = reading.legs[tail][overrun.leg]
            if leg.departure >= work.end and overrun != first_overrun(reading.ledger, counter, [*others, work]):
                reason = running_out(reading, tail, work.check, overrun, leg)
                yield reason._replace(after=next(reading.changes(tail, leg), None))


def _closures(reading: Reading, airport: str, start: int, end: int) -> Iterator[str]:
    for event in reading.given(CloseStation, airport):
        since, until = reading.situation.scenario.span(event, NEVER)
        if since < end and start < until:
            yield str(event)


def _called_off(reading: Reading, work: Work) -> Iterator[Reason]:
    """The planned visit with this check that does not take place."""
    for visit in reading.situation.called_off:
        if (visit.tail, visit.check) == (work.tail, work.check):
            root = next(_closures(reading, visit.airport, visit.start, visit.end))
            yield Reason(f"its visit at {visit.airport} is called off", root)
    for visit in reading.verdict.missed_visits:
        if (visit.tail, visit.check) == (work.tail, work.check):
            yield Reason(f"it misses its visit at {visit.airport}", after=_visit_change(visit))


def _why_a_team(reading: Reading, work: Work) -> Iterator[Reason]:
    if not work.remote:
        return
    station = reading.schedule.stations.get(work.airport)
    if station is None or not station.approves(work.check):
        yield Reason(f"{work.airport} has no station for it")
    for root in _closures(reading, work.airport, work.start, work.end) if station else ():
        yield Reason(f"the station at {work.airport} is closed", root)


def missed_checks(reading: Reading) -> Iterator[Move]:
    for tail, check in reading.verdict.missed_checks:
        until = reading.due[tail, check]
        yield Move(
            kind=Kind.MISSED_CHECK,
            action=f"leave {tail}, high on time, without its {check} check before {reading.when(until)}",
            reasons=(Reason(_why_unchecked(reading, tail, check, until), _HIGH_TIME),),
            cost=reading.costs.missed_check,
            changes=(Change(Cause.MISSED_CHECK, tail, detail=check),),
            tails=(tail,),
            time=until,
        )


def _why_unchecked(reading: Reading, tail: str, check: str, until: int) -> str:
    hangars = reading.situation.hangars
    for stay in stays(reading.situation.positions[tail], reading.legs[tail]):
        there = hangars.check(tail, check, stay.airport)
        if hangars.starts(stay.airport, there, stay.start, min(until - 1, stay.end - there.duration_minutes)):
            return f"it stays at {stay.airport}, but the plan gives it no bay and man-hours there"
    return "by then it has no stay at a station that could do the check"


def _visit_change(visit: Visit) -> Change:
    return Change(Cause.MISSED_VISIT, visit.tail, visit.start, f"{visit.airport} {visit.end}")


def missed_visits(reading: Reading) -> Iterator[Move]:
    for visit in reading.verdict.missed_visits:
        yield Move(
            kind=Kind.MISSED_VISIT,
            action=f"let {visit.tail} miss its visit at {visit.airport} from {reading.when(visit.start)}",
            reasons=(_why_missed(reading, visit),),
            cost=reading.costs.missed_visit,
            changes=(_visit_change(visit),),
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
