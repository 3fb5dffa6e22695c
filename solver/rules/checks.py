"""Whether the checks that a plan books can be done where and when it says, and those required are done (rule 7)."""

from collections.abc import Sequence

from solver.model.clock import spoken
from solver.model.plan import BookedCheck
from solver.rules.hangars import Work
from solver.rules.ledger import Ledger
from solver.rules.shifts import fits_shift
from solver.rules.stations import judge_stations
from solver.rules.verdict import Cause, Finding, Topic

Done = dict[tuple[str, str], list[Work]]  # by tail and check: the booked checks and the kept visits


def judge_checks(ledger: Ledger, booked: Sequence[BookedCheck]) -> Done:
    """Returns all the work that resets a counter."""
    situation, work = ledger.situation, []
    schedule, hangars = situation.schedule, situation.hangars
    for item in booked:
        if item.tail in schedule.tails and item.check in schedule.checks:
            work.append(hangars.work(item))
            problem = _charge(ledger, work[-1])
        else:
            problem = "names a tail or a check that the schedule lacks"
        if problem:
            message = f"the {item.check} check of {item.tail} at {item.airport} from {spoken(item.start)} {problem}"
            ledger.faults.append(Finding(Topic.CHECK, message, item.tail, time=item.start))
    judge_stations(ledger, work)
    work += kept_visits(ledger)
    done: Done = {}
    for each in work:
        done.setdefault((each.tail, each.check), []).append(each)
    return done


def _charge(ledger: Ledger, work: Work) -> str | None:
    schedule, hangars = ledger.situation.schedule, ledger.situation.hangars
    check = hangars.check(work.tail, work.check, None if work.remote else work.airport)
    ledger.costs[Cause.CHECK] += check.cost + (check.remote_cost or 0) * work.remote
    if work.start < ledger.situation.now:
        return "starts before now"
    if not ledger.on_ground(work.tail, work.airport, work.start, work.end):
        return f"needs the tail on the ground there for {check.duration_minutes} min"
    if work.remote:
        return "cannot be done by a team sent out" if check.remote_cost is None else None
    station = schedule.stations.get(work.airport)
    if station is None or not station.approves(check.id):
        return "has no station approved for it"
    if not fits_shift(schedule, station, work.start, check.duration_minutes):
        return "does not lie within one shift"
    if hangars.closed(work.airport, work.start, work.end):
        return "falls in a time when the station is closed"
    return None


def judge_required(ledger: Ledger, done: Done) -> None:
    situation = ledger.situation
    for tail, checks in situation.required.items():
        for leg in ledger.legs[tail][:1]:
            for check in sorted(checks):
                if not any(situation.now < work.end <= leg.departure for work in done.get((tail, check), ())):
                    message = f"{tail} leaves at {spoken(leg.departure)} without the {check} check that it needs first"
                    ledger.faults.append(Finding(Topic.CHECK, message, tail, leg.flight.id, leg.departure))


def kept_visits(ledger: Ledger) -> list[Work]:
    """Those with a check."""
    hangars, visits = ledger.situation.hangars, ledger.situation.all_visits
    return [hangars.planned(visit, visit.check) for visit in visits if visit.check and ledger.keeps(visit)]
