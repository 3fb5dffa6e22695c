"""The checks that are booked when nobody steps in."""

from dataclasses import replace

from solver import RequireCheck, do_nothing
from solver.model.plan import Status
from solver.model.schedule import Check, Counter, Station
from tests.support.builders import MIDNIGHT, at, daily, make_scenario, make_schedule

CHECK = Check("A", 120, 10, max_cycles=50, cost=700, remote_cost=2000)
STATION = Station("BBB", daily("09:00-13:00"), man_hours=20)


def let_run(check=CHECK, station=STATION):
    """P and Q each have one cycle left, which takes them to BBB. They stand there from 09:00 to 13:00."""
    legs = ("1 {} AAA-BBB 08:00-09:00", "2 {} BBB-AAA 13:00-14:00")
    flights = [tail + leg.format(tail) for tail in "PQ" for leg in legs]
    counters = [Counter(tail, "A", 0, 49, MIDNIGHT) for tail in "PQ"]
    return do_nothing(
        make_schedule(*flights, checks=[check], counters=counters, stations=[station]), make_scenario()
    ).plan


def test_checks_go_to_the_station():
    plan = let_run()
    assert [(c.tail, c.airport, c.remote) for c in plan.checks] == [("P", "BBB", False), ("Q", "BBB", False)]
    assert plan.cost == 2 * 700


def test_with_one_bay_the_second_check_waits_for_the_first():
    assert [check.start for check in let_run(station=replace(STATION, bays=1)).checks] == [at("09:00"), at("11:00")]


def test_a_team_does_what_the_shift_has_no_man_hours_for():
    plan = let_run(station=replace(STATION, man_hours=19))
    assert [check.remote for check in plan.checks] == [False, True]
    assert plan.cost == 2 * 700 + 2000


def test_with_no_team_either_the_tail_stops_flying():
    plan = let_run(replace(CHECK, remote_cost=None), replace(STATION, man_hours=19))
    assert [row.flight for row in plan.flights if row.status is Status.CANCELLED] == ["Q2"]
    assert plan.cost == 700 + 5000 + 100_000  # P's check, Q2, and no second tail ends at AAA


def test_a_flight_waits_for_the_check_that_its_tail_needs_first():
    schedule = make_schedule("F1 P BBB-AAA 10:00-11:00", checks=[replace(CHECK, remote_cost=None)], stations=[STATION])
    plan = do_nothing(schedule, make_scenario(RequireCheck("P", "A"))).plan
    assert plan.cost == 700 + 60 * 20  # from the shift's start at 09:00 until 11:00
