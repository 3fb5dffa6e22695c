"""Whether the checks that a plan books can be done where and when it says (rule 7)."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from solver.model.clock import spoken
from solver.model.plan import BookedCheck
from solver.model.schedule import Schedule
from solver.rules.ledger import Ledger
from solver.rules.shifts import Shift, fits_shift, shift_at
from solver.rules.verdict import Cause, Finding, Topic


class Work(NamedTuple):
    """A check that gets done: one that the plan books, or a planned visit that it keeps."""

    tail: str
    check: str
    airport: str
    start: int
    end: int
    booked: bool
    remote: bool = False


def planned_work(ledger: Ledger) -> list[Work]:
    return [
        Work(visit.tail, visit.check, visit.airport, visit.start, visit.end, booked=False)
        for visit in ledger.situation.schedule.visits
        if visit.check and ledger.keeps(visit)
    ]


def judge_checks(ledger: Ledger, booked: Sequence[BookedCheck]) -> list[Work]:
    """Returns all the work that resets a counter."""
    schedule, work = ledger.situation.schedule, planned_work(ledger)
    for item in booked:
        if item.tail in schedule.tails and item.check in schedule.checks:
            end = item.start + schedule.checks[item.check].duration_minutes
            work.append(Work(item.tail, item.check, item.airport, item.start, end, booked=True, remote=item.remote))
            problem = _charge(ledger, work[-1])
        else:
            problem = "names a tail or a check that the schedule lacks"
        if problem:
            message = f"the {item.check} check of {item.tail} at {item.airport} from {spoken(item.start)} {problem}"
            ledger.faults.append(Finding(Topic.CHECK, message, item.tail, time=item.start))
    for items, problem in overloads(schedule, work):
        start = max(item.start for item in items)
        finding = Finding(Topic.CHECK, f"at {spoken(start)}, {items[0].airport} {problem}", time=start)
        if any(item.booked for item in items):  # planned visits alone cannot make a plan illegal: it did not book them
            ledger.faults.append(finding)
        elif any(item.end > ledger.situation.now for item in items):
            ledger.warnings.append(finding)
    return work


def _charge(ledger: Ledger, work: Work) -> str | None:
    schedule = ledger.situation.schedule
    check, station = schedule.checks[work.check], schedule.stations.get(work.airport)
    ledger.costs[Cause.CHECK] += check.cost + (check.remote_cost or 0) * work.remote
    if work.start < ledger.situation.now:
        return "starts before now"
    if not ledger.on_ground(work.tail, work.airport, work.start, work.end):
        return f"needs the tail on the ground there for {check.duration_minutes} min"
    if work.remote:
        return "cannot be done by a team sent out" if check.remote_cost is None else None
    if station is None or not station.approves(check.id):
        return "has no station approved for it"
    if not fits_shift(schedule, station, work.start, check.duration_minutes):
        return "does not lie within one shift"
    return None


def overloads(schedule: Schedule, work: Sequence[Work]) -> Iterator[tuple[list[Work], str]]:
    """Each lot of work that is too much for a station's shift or its bays, and by how much."""
    by_shift: dict[Shift, list[Work]] = defaultdict(list)
    by_airport: dict[str, list[Work]] = defaultdict(list)
    for item in work:
        if not item.remote and item.airport in schedule.stations:
            by_shift[shift_at(schedule, schedule.stations[item.airport], item.start)].append(item)
            by_airport[item.airport].append(item)
    for shift, items in by_shift.items():
        load = sum(schedule.checks[item.check].man_hours for item in items)
        if load > (capacity := schedule.stations[shift.airport].man_hours) + 1e-6:
            yield items, f"is given {load:g} man-hours in a shift of {capacity:g}"
    for airport, items in by_airport.items():
        if (bays := schedule.stations[airport].bays) is not None:
            for time in sorted({item.start for item in items}):
                if len(in_work := [item for item in items if item.start <= time < item.end]) > bays:
                    yield in_work, f"needs {len(in_work)} bays and has {bays}"
