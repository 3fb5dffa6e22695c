"""The few ferries that are likely to mend a plan which has none."""

from collections import defaultdict

from solver.model.plan import Status
from solver.recovery.result import Recovery
from solver.rules.ferry_times import FerryTimes
from solver.rules.situation import Situation, State

_NEAREST = 4


def promising_ferries(situation: Situation, recovery: Recovery) -> frozenset[tuple[str, str, str]]:
    """Each as its family, origin and destination.

    Where the plan leaves something undone, a tail is wanted or is left over. These join such airports to each other,
    and to the nearest that the family serves.
    """
    schedule, verdict = situation.schedule, recovery.verdict
    served: dict[str, set[str]] = defaultdict(set)
    troubled: dict[str, set[str]] = defaultdict(set)
    for row in recovery.plan.flights:
        flight = schedule.flights[row.flight]
        if situation.states[flight.id] is State.OPEN:
            where = troubled if row.status is Status.CANCELLED else served
            where[situation.family(flight)] |= {flight.origin, flight.destination}
    for line in verdict.uncovered:
        troubled[line.family] |= {line.airport, situation.positions[line.owner].airport}
    for visit in verdict.missed_visits:
        troubled[schedule.tails[visit.tail].family].add(visit.airport)
    for tail in {*(tail for tail, _ in verdict.missed_checks), *(c.tail for c in recovery.plan.checks if c.remote)}:
        troubled[schedule.tails[tail].family] |= {*schedule.stations, situation.positions[tail].airport}

    times, found = FerryTimes(schedule), set()
    for family, airports in troubled.items():
        for airport in airports:
            minutes = {other: time for other in sorted(served[family]) if (time := times.between(airport, other))}
            for other in {*airports, *sorted(minutes, key=minutes.__getitem__)[:_NEAREST]} - {airport}:
                found |= {(family, airport, other), (family, other, airport)}
    return frozenset(found)
