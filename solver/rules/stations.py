"""Whether there are man-hours, bays and teams for all the checks that a plan books (rule 7)."""

from collections.abc import Iterator, Sequence

from solver.model.clock import spoken
from solver.rules.hangars import SLACK, Work
from solver.rules.ledger import Ledger
from solver.rules.situation import Situation
from solver.rules.verdict import Finding, Topic


def judge_stations(ledger: Ledger, booked: Sequence[Work]) -> None:
    situation = ledger.situation
    for items, problem in _overloads(situation, booked):
        start = items[-1].start
        finding = Finding(Topic.CHECK, f"at {spoken(start)}, {items[0].airport} {problem}", time=start)
        if any(item.booked for item in items):  # planned visits alone cannot make a plan illegal: it did not book them
            ledger.faults.append(finding)
        elif any(item.end > situation.now for item in items):
            ledger.warnings.append(finding)
    teams, most = sum(item.remote for item in booked), situation.scenario.maintenance.max_teams
    if most is not None and teams > most:
        message = f"the plan sends out {teams} team{'s' * (teams > 1)}, and the scenario allows {most}"
        ledger.faults.append(Finding(Topic.CHECK, message))


def _overloads(situation: Situation, booked: Sequence[Work]) -> Iterator[tuple[list[Work], str]]:
    """Each lot of work that is too much for a station's shift or its bays, in order of start, and by how much."""
    by_airport: dict[str, list[Work]] = {}
    for shift, items in situation.hangars.by_shift(booked).items():
        by_airport.setdefault(shift.airport, []).extend(items)
        load, capacity = sum(item.man_hours for item in items), situation.hangars.man_hours(shift)
        if load > capacity + SLACK:
            yield items, f"is given {load:g} man-hours in a shift of {capacity:g}"
    for airport, items in by_airport.items():
        if (bays := situation.schedule.stations[airport].bays) is not None:
            for time in sorted({item.start for item in items}):
                if len(in_work := [item for item in items if item.start <= time < item.end]) > bays:
                    yield in_work, f"needs {len(in_work)} bays and has {bays}"
