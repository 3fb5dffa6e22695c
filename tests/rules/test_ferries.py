"""Rule 8."""

from dataclasses import replace

import pytest

from solver.model.events import CloseAirport, GroundTail, ReduceCapacity
from solver.model.plan import Ferry
from solver.model.schedule import Check, Counter, Tail
from solver.rules.ferry_times import FerryTimes
from solver.rules.verdict import Cause
from tests.support.builders import at, make_scenario, make_schedule, verdict_on

# P is planned to be at LHR for F2, and lands at ORY.
GAP = make_schedule(
    "F1 P LHR-ORY 07:00-08:00", "F2 P LHR-ORY 12:00-13:10", "G1 Q ORY-JFK 08:00-16:00", "H1 R JFK-nowhere 08:00-09:00"
)


def ferry(departure="09:00", arrival="10:00", destination="LHR", tail="P"):
    return Ferry(tail, "ORY", destination, at(departure), at(arrival))


def judged(positioning, *events, schedule=GAP, **fields):
    return verdict_on(schedule, make_scenario(*events, **{"allow_ferries": True} | fields), ferries=[positioning])


def test_a_ferry_mends_a_gap():
    verdict = judged(ferry())
    assert (verdict.legal, verdict.swaps) == (True, 0)
    assert verdict.costs[Cause.FERRY] == verdict.cost == 6600  # 3000 + 60 × 60
    assert judged(ferry("08:30", "09:30")).legal
    assert judged(ferry("10:30", "11:30")).legal


def test_a_ferry_takes_the_shortest_scheduled_time_either_way_or_one_from_the_distance():
    times = FerryTimes(GAP)
    assert times.between("ORY", "LHR") == 60
    assert times.between("LHR", "JFK") == 460  # 5,540 km at 13 a minute is 426, + 30, rounded up
    assert [times.between("ORY", code) for code in ("nowhere", "AMS", "ORY")] == [None] * 3


@pytest.mark.parametrize(
    ("positioning", "events", "fields", "problem"),
    [
        (ferry(), (), {"allow_ferries": False}, "is not allowed"),
        (ferry(), (), {"hours": 3}, "does not leave within T"),
        (ferry(), (), {"now": "09:01"}, "does not leave within T"),
        (ferry(arrival="09:59"), (), {}, "takes 59 min, but needs 60"),
        (ferry(arrival="10:01"), (), {}, "takes 61 min, but needs 60"),
        (ferry(destination="AMS"), (), {}, "does not join two airports"),
        (ferry(tail="Z"), (), {}, "names no tail"),
        (ferry("08:29", "09:29"), (), {}, "29 of the 30 min that it needs before its ferry"),
        (ferry("10:31", "11:31"), (), {}, "29 of the 30 min that it needs before flight F2"),
        (ferry(), (GroundTail("P", at("09:30"), at("09:40")),), {}, "P is grounded"),
        (ferry(), (CloseAirport("LHR", at("10:00"), at("10:01")),), {}, "LHR is closed"),
        (ferry(), (ReduceCapacity("LHR", arrivals_per_hour=0),), {}, "LHR has 1 arrivals"),
    ],
)
def test_a_ferry_that_breaks_a_rule(positioning, events, fields, problem):
    assert problem in str(judged(positioning, *events, **fields).faults[0])


def test_a_ferry_is_bound_by_range():
    schedule = replace(GAP, tails={**GAP.tails, "P": Tail("P", "LHR", max_block_minutes=59)})
    assert "flies at most 59 min" in str(judged(ferry(), schedule=schedule).faults[0])


@pytest.mark.parametrize(("cycles", "legal"), [(3, True), (2, False)])
def test_a_ferry_counts_against_a_limit(cycles, legal):
    checks, counters = {"A": Check("A", 60, 1, max_cycles=cycles)}, (Counter("P", "A", 0, 0, at("00:00")),)
    assert judged(ferry(), schedule=replace(GAP, checks=checks, counters=counters)).legal is legal
