"""Checks and teams that a plan books, and the high-time checks that it leaves undone."""

from collections.abc import Iterator

from solver.model.clock import NEVER
from solver.model.events import CloseStation, RequireCheck
from solver.rules.counters import first_overrun
from solver.rules.hangars import SLACK, Work
from solver.rules.ledger import Stay, stays
from solver.rules.moves.move import Change, Kind, Move, Reason
from solver.rules.moves.reading import Reading, check_change
from solver.rules.moves.trials import running_out
from solver.rules.moves.visits import visit_change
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
            yield Reason(f"it misses its visit at {visit.airport}", after=visit_change(visit))


def _why_a_team(reading: Reading, work: Work) -> Iterator[Reason]:
    for stay in _stays(reading, work.tail) if work.remote else ():
        if stay.covers(work.airport, work.start, work.end):
            yield from _station_cannot(reading, work.tail, work.check, stay)


def _stays(reading: Reading, tail: str) -> Iterator[Stay]:
    return stays(reading.situation.positions[tail], reading.legs[tail])


def _station_cannot(reading: Reading, tail: str, check: str, stay: Stay) -> list[Reason]:
    """Why the station cannot start a check in a stay, and in time if the tail is high on time. Bays are not read."""
    hangars, airport = reading.situation.hangars, stay.airport
    station = reading.schedule.stations.get(airport)
    if station is None or not station.approves(check):
        return [Reason(f"{airport} has no station for it")]
    there = hangars.check(tail, check, airport)
    latest = min(stay.end - there.duration_minutes, reading.due.get((tail, check), NEVER) - 1)
    shifts = {shift for shift, _, _ in hangars.starts(airport, there, stay.start, latest)}
    if not shifts:
        root = next(_closures(reading, airport, stay.start, stay.end), None)
        return [Reason(f"the station at {airport} {'is closed' if root else 'has no shift that fits the stay'}", root)]
    given = hangars.by_shift(work for works in reading.booked.values() for work in works)
    left = max(hangars.man_hours(shift) - sum(work.man_hours for work in given.get(shift, ())) for shift in shifts)
    if left + SLACK < there.man_hours:
        return [Reason(f"the station at {airport} has {max(0, left):g} of the {there.man_hours:g} man-hours left")]
    return []


def missed_checks(reading: Reading) -> Iterator[Move]:
    for tail, check in reading.verdict.missed_checks:
        until = reading.due[tail, check]
        yield Move(
            kind=Kind.MISSED_CHECK,
            action=f"leave {tail}, high on time, without its {check} check before {reading.when(until)}",
            reasons=_why_unchecked(reading, tail, check, until),
            cost=reading.costs.missed_check,
            changes=(Change(Cause.MISSED_CHECK, tail, detail=check),),
            tails=(tail,),
            time=until,
        )


def _why_unchecked(reading: Reading, tail: str, check: str, until: int) -> tuple[Reason, ...]:
    reasons = []
    for stay in _stays(reading, tail):
        minutes = reading.situation.hangars.check(tail, check, stay.airport).duration_minutes
        start = max(stay.start, reading.situation.now)
        if stay.airport in reading.schedule.stations and start < until and start + minutes <= stay.end:
            fit = Reason(f"no reason found: it stays at {stay.airport}, where the station has the man-hours")
            reasons += _station_cannot(reading, tail, check, stay) or [fit]
    reasons = reasons or [Reason("by then it has no stay at a station that is long enough")]
    return tuple(reason._replace(root=reason.root or _HIGH_TIME) for reason in reasons)
