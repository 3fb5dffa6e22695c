"""Two tails that stand at a station from 09:00 to 13:00, for the tests of rule 7."""

from dataclasses import replace

from solver.model.plan import BookedCheck
from solver.model.schedule import Check, Counter, Station
from tests.support.builders import MIDNIGHT, at, daily, make_scenario, make_schedule, verdict_on

CHECK = Check("A", 120, 10, max_hours=100, max_cycles=50, max_days=10, cost=700, remote_cost=2000)
STATION = Station("BBB", daily("09:00-12:00"), man_hours=20)
FLIGHTS = (
    "F1 P AAA-BBB 08:00-09:00",
    "F2 P BBB-AAA 13:00-14:00",
    "G1 Q AAA-BBB 08:00-09:00",
    "G2 Q BBB-AAA 13:00-14:00",
)


def shuttle(*, hours=0, cycles=0, done=MIDNIGHT, check=CHECK, station=STATION, workloads=(), **tables):
    """Only P has a counter."""
    counters = [Counter("P", "A", hours, cycles, done)]
    schedule = make_schedule(*FLIGHTS, checks=[check], counters=counters, stations=[station], **tables)
    return replace(schedule, workloads=tuple(workloads))


def judged(*booked, events=(), now="06:00", period=24, scenario=None, plan=None, **schedule):
    """The verdict on `shuttle(**schedule)` flown as planned, but for the changes in `plan`."""
    disruption = make_scenario(*events, now=now, hours=period, **(scenario or {}))
    return verdict_on(shuttle(**schedule), disruption, checks=booked, **(plan or {}))


def booking(start="09:00", tail="P", airport="BBB", remote=False):
    return BookedCheck(tail, "A", airport, at(start), remote)
