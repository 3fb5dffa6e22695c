"""How many tails may be due for a check tonight with no line that ends at a station.

The measure is equation 4.1 of Lapp's thesis, with all families pooled.
"""

import math
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass
from datetime import date

from solver.model.clock import moment
from solver.model.errors import InputError
from solver.model.plan import Plan
from solver.model.schedule import Flight, Schedule
from solver.routing.flown import flown_legs


@dataclass(frozen=True)
class Misalignment:
    """Of the `lines` that start the day at an airport, `reaching` end it at a station."""

    airport: str
    lines: int
    reaching: int
    expected: float


def flying_days(schedule: Schedule) -> list[date]:
    """The days on which a flight is scheduled to leave, by its origin's clock."""
    return sorted(_flights_by_day(schedule))


def misalignments(
    schedule: Schedule,
    stations: Collection[str],
    *,
    day: date | None = None,
    plan: Plan | None = None,
    probability: float = 1 / 7,
) -> list[Misalignment]:
    """One entry for each airport where a line starts, the worst first. The day defaults to the busiest.

    `probability` is that of any one tail being due. A flight delayed past midnight stays in its scheduled day.
    """
    if not 0 <= probability <= 1:
        raise InputError(f"the probability must be between 0 and 1, not {probability:g}")
    if day is None:
        flights = _flights_by_day(schedule)
        day = max(sorted(flights), key=flights.__getitem__)
    lines, reaching = Counter[str](), Counter[str]()
    for legs in flown_legs(schedule, plan).values():
        if line := [leg.flight for leg in legs if _day(schedule, leg.flight) == day]:
            lines[line[0].origin] += 1
            reaching[line[0].origin] += line[-1].destination in stations
    found = [
        Misalignment(airport, count, reaching[airport], expected_misalignments(count, reaching[airport], probability))
        for airport, count in lines.items()
    ]
    return sorted(found, key=lambda entry: (-entry.expected, entry.airport))


def expected_misalignments(lines: int, reaching: int, probability: float) -> float:
    """The mean number of due tails beyond those that the reaching lines can take."""
    if probability in (0, 1):
        return float(probability * (lines - reaching))

    def chance(due: int) -> float:  # in logarithms, since the number of ways outgrows a float
        ways = math.lgamma(lines + 1) - math.lgamma(due + 1) - math.lgamma(lines - due + 1)
        return math.exp(ways + due * math.log(probability) + (lines - due) * math.log1p(-probability))

    return math.fsum(chance(due) * (due - reaching) for due in range(reaching + 1, lines + 1))


def _flights_by_day(schedule: Schedule) -> Counter[date]:
    return Counter(_day(schedule, flight) for flight in schedule.flights.values())


def _day(schedule: Schedule, flight: Flight) -> date:
    return moment(schedule.airports[flight.origin].local(flight.departure)).date()
