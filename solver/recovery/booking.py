"""Keeps counters within their limits on routes that were chosen without them."""

from collections.abc import Iterator
from dataclasses import replace

from solver.model.clock import DAY
from solver.model.plan import BookedCheck, Plan
from solver.model.schedule import Counter
from solver.recovery.drafts import draft
from solver.rules.checker import enter
from solver.rules.checks import Work, overloads, planned_work
from solver.rules.counters import first_overrun
from solver.rules.ledger import Ledger, stays
from solver.rules.rotations import on_line
from solver.rules.shifts import first_start
from solver.rules.situation import Situation


def with_checks(situation: Situation, plan: Plan) -> Plan:
    """Books each check that falls due in the last stay that has room for it, at a station if any can take it.

    A tail for which no stay will do stops flying before it passes the limit.
    """
    schedule = situation.schedule
    # Stations go first to the checks for which a team costs most, or cannot be had.
    dearest = sorted(
        schedule.counters, key=lambda counter: -(schedule.checks[counter.check].remote_cost or float("inf"))
    )
    while dearest:
        ledger = enter(situation, plan)
        work = planned_work(ledger)
        stuck = [(counter.tail, leg) for counter in dearest if (leg := _book(ledger, counter, work)) is not None]
        if not stuck:
            checks = (BookedCheck(w.tail, w.check, w.airport, w.start, w.remote) for w in work if w.booked)
            return replace(plan, checks=tuple(sorted(checks, key=lambda check: check.start)))
        legs = dict(ledger.legs)
        for tail, stop in stuck:  # a line is flown whole or not at all
            legs[tail] = [leg for leg in legs[tail][:stop] if not on_line(ledger, leg)]
        plan = draft(situation, legs)
    return plan


def _book(ledger: Ledger, counter: Counter, work: list[Work]) -> int | None:
    """Adds to `work` what a counter needs. Returns the place of the first leg that no check can save, if any."""
    while (overrun := first_overrun(ledger, counter, work)) and overrun.binding:
        for option in _options(ledger, counter, overrun.leg, work):
            after = first_overrun(ledger, counter, [*work, option])
            if after is None or after.leg > overrun.leg:
                work.append(option)
                break
        else:
            return overrun.leg
    return None


def _options(ledger: Ledger, counter: Counter, leg: int, work: list[Work]) -> Iterator[Work]:
    situation, tail = ledger.situation, counter.tail
    schedule, check = situation.schedule, situation.schedule.checks[counter.check]
    minutes = check.duration_minutes
    ground = list(stays(situation.positions[tail], ledger.legs[tail]))[leg::-1]
    ground = [stay._replace(start=max(stay.start, situation.now)) for stay in ground]
    for airport, landed, leaves in ground:
        there = [item for item in work if item.airport == airport and not item.remote]
        # Work can begin on landing, on any later day's shift, or when a bay comes free.
        times = {*range(landed, leaves, DAY // 2), *(item.end for item in there if landed < item.end < leaves)}
        starts = {first_start(schedule, check, airport, time, leaves) for time in times}
        for start in sorted((start for start in starts if start is not None), reverse=True):
            option = Work(tail, check.id, airport, start, start + minutes, booked=True)
            if not any(any(item.booked for item in items) for items, _ in overloads(schedule, [*there, option])):
                yield option
    for airport, landed, leaves in ground:
        if check.remote_cost is not None and landed + minutes <= leaves:
            yield Work(tail, check.id, airport, leaves - minutes, leaves, booked=True, remote=True)
