"""Rule 7."""

from dataclasses import replace

import pytest

from solver.model.clock import DAY
from solver.model.events import CloseStation, ReduceManHours
from solver.model.schedule import Station, Workload
from solver.rules.verdict import Cause, Topic
from tests.support.builders import at, daily, messages, visit
from tests.support.upkeep import CHECK, STATION, booking, judged


@pytest.mark.parametrize(
    ("at_the_limit", "past_it", "limit"),
    [
        ({"hours": 98}, {"hours": 98.1}, "100 hours"),  # two flights of an hour
        ({"cycles": 48}, {"cycles": 49}, "50 cycles"),
        ({"done": at("14:00") - 10 * DAY}, {"done": at("13:59") - 10 * DAY}, "10 days"),
    ],
)
def test_no_flight_lands_past_a_limit(at_the_limit, past_it, limit):
    assert judged(**at_the_limit).legal
    assert messages(judged(**past_it).faults) == [f"P passes the {limit} of its A check on flight F2 at 02 Mar 13:00z"]


def test_frozen_flights_count_but_break_nothing():
    assert not judged(cycles=49, now="10:00").legal
    assert judged(cycles=60, now="13:30").legal


def test_a_check_resets_the_counter_for_the_flights_after_it():
    verdict = judged(booking(), cycles=49)
    assert (verdict.legal, verdict.costs[Cause.CHECK], verdict.cost) == (True, 700, 700)
    assert not judged(booking(), cycles=50).legal  # F1 comes before it
    assert not judged(booking(tail="Q"), cycles=49).legal


def test_only_a_kept_visit_with_a_check_resets_the_counter():
    assert judged(cycles=49, visits=[visit("P BBB 09:00-11:00", "A")]).legal
    assert not judged(cycles=49, visits=[visit("P BBB 09:00-11:00")]).legal
    assert not judged(cycles=49, visits=[visit("P BBB 08:59-11:00", "A")]).legal


@pytest.mark.parametrize(
    ("booked", "fields", "problem"),
    [
        (booking("08:59"), {}, "needs the tail on the ground"),
        (booking("11:01", remote=True), {}, "needs the tail on the ground"),
        (booking("10:01"), {}, "does not lie within one shift"),
        (booking("09:00"), {"now": "09:01"}, "starts before now"),
        (booking("14:00", airport="AAA"), {}, "has no station approved"),
        (booking(), {"station": replace(STATION, checks=("B",))}, "has no station approved"),
        (booking(remote=True), {"check": replace(CHECK, remote_cost=None)}, "cannot be done by a team"),
        (booking(tail="Z"), {}, "names a tail or a check that the schedule lacks"),
    ],
)
def test_a_check_that_cannot_be_done(booked, fields, problem):
    (fault,) = judged(booked, **fields).faults
    assert problem in str(fault)


def test_a_check_may_end_with_the_shift():
    assert judged(booking("10:00")).legal


def test_a_remote_check_costs_extra_and_needs_nothing_of_a_station():
    verdict = judged(booking("11:00", remote=True), station=replace(STATION, man_hours=0, bays=0))
    assert (verdict.legal, verdict.cost) == (True, 2700)


@pytest.mark.parametrize(("man_hours", "legal"), [(20, True), (19.9, False)])
def test_checks_and_visits_share_a_shifts_man_hours(man_hours, legal):
    station = replace(STATION, man_hours=man_hours)
    assert judged(booking(), booking(tail="Q"), station=station).legal is legal
    assert judged(booking(), station=station, visits=[visit("Q BBB 09:00-11:00", "A")]).legal is legal


def test_planned_visits_alone_over_the_man_hours_are_a_warning():
    verdict = judged(station=replace(STATION, man_hours=5), visits=[visit("Q BBB 09:00-11:00", "A")])
    assert verdict.legal
    assert messages(verdict.warnings) == ["at 02 Mar 09:00z, BBB is given 10 man-hours in a shift of 5"]


def test_a_station_that_never_closes_counts_a_check_in_the_day_in_which_it_starts():
    station = Station("AAA", daily("00:00-00:00"), man_hours=10)
    late = booking("23:30", airport="AAA")
    assert judged(late, booking("24:00", "Q", "AAA"), station=station).legal
    assert not judged(late, booking("23:59", "Q", "AAA"), station=station).legal


@pytest.mark.parametrize(("start", "legal"), [("11:00", True), ("10:59", False)])
def test_one_bay_takes_one_check_at_a_time(start, legal):
    station = replace(STATION, shift=daily("09:00-13:00"), bays=1)
    assert judged(booking(), booking(start, "Q"), station=station).legal is legal


def test_a_line_must_reach_its_first_chance_of_the_check():
    assert [fault.topic for fault in judged(cycles=50, period=1).faults] == [Topic.COUNTER]
    verdict = judged(cycles=49, period=1)  # reaches BBB, where the check could be done before F2
    assert verdict.legal
    assert "it needs the check before then" in str(verdict.warnings[0])


def test_running_out_on_a_line_with_no_chance_of_the_check_is_a_warning():
    verdict = judged(cycles=50, period=1, station=replace(STATION, shift=daily("09:00-10:59")))
    assert verdict.legal
    assert messages(verdict.warnings) == [
        "after T, P passes the 50 cycles of its A check on flight F1 at 02 Mar 08:00z; "
        "it runs out then, and no station on its line can do the check"
    ]


@pytest.mark.parametrize(
    ("fields", "has_chance"),
    [
        ({"workloads": [Workload("A", "P", duration_minutes=181)]}, False),  # the shift has 180 min
        ({"workloads": [Workload("A", "Q", duration_minutes=181)]}, True),
        ({"workloads": [Workload("A", airport="BBB", man_hours=21)]}, False),
        ({"events": [CloseStation("BBB", until=at("10:01"))]}, False),
        ({"events": [CloseStation("BBB", until=at("10:00"))]}, True),
        ({"events": [ReduceManHours("BBB", 9)]}, False),
        ({"events": [ReduceManHours("BBB", 10)], "visits": [visit("Q BBB 09:00-11:00", "A")]}, True),
    ],
)
def test_a_first_chance_counts_the_tails_own_check_and_the_scenario_but_no_other_work(fields, has_chance):
    assert judged(cycles=50, period=1, **fields).legal is not has_chance  # with a chance, F1 must be within the limit


def test_a_line_is_judged_by_the_check_of_the_tail_that_flies_it():
    plan = {"F1": "Q", "F2": "Q", "G1": "P", "G2": "P"}
    assert not judged(cycles=50, period=1, plan=plan, workloads=[Workload("A", "Q", man_hours=21)]).legal
    assert judged(cycles=50, period=1, plan=plan, workloads=[Workload("A", "P", man_hours=21)]).legal


def test_a_missed_visit_still_holds_its_man_hours_and_its_bay():
    missed, late = [visit("Q BBB 09:00-10:00", "A")], {"G1": "08:01"}
    short, narrow = replace(STATION, man_hours=19), replace(STATION, bays=1)
    assert messages(judged(booking("10:00"), visits=missed, plan=late, station=short).faults) == [
        "at 02 Mar 10:00z, BBB is given 20 man-hours in a shift of 19"
    ]
    assert messages(judged(booking("09:59"), visits=missed, plan=late, station=narrow).faults) == [
        "at 02 Mar 09:59z, BBB needs 2 bays and has 1"
    ]
    assert judged(booking("10:00"), visits=missed, plan=late, station=narrow).legal


def test_visits_that_overfill_the_bays_bind_only_a_check_that_overlaps_them():
    station = replace(STATION, man_hours=30, bays=1)
    visits = [visit("P BBB 09:00-10:00", "A"), visit("Q BBB 09:30-10:00", "A")]
    verdict = judged(booking("10:00"), station=station, visits=visits)
    assert (verdict.legal, messages(verdict.warnings)) == (True, ["at 02 Mar 09:30z, BBB needs 2 bays and has 1"])
