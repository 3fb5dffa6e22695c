"""Rule 7."""

from dataclasses import replace

import pytest

from solver.model.clock import DAY
from solver.model.plan import BookedCheck
from solver.model.schedule import Check, Counter, Station
from solver.rules.verdict import Cause, Topic
from tests.support.builders import MIDNIGHT, at, daily, make_scenario, make_schedule, messages, verdict_on, visit

CHECK = Check("A", 120, 10, max_hours=100, max_cycles=50, max_days=10, cost=700, remote_cost=2000)
STATION = Station("BBB", daily("09:00-12:00"), man_hours=20)
FLIGHTS = (
    "F1 P AAA-BBB 08:00-09:00",
    "F2 P BBB-AAA 13:00-14:00",
    "G1 Q AAA-BBB 08:00-09:00",
    "G2 Q BBB-AAA 13:00-14:00",
)


def judged(*booked, hours=0, cycles=0, done=MIDNIGHT, check=CHECK, station=STATION, visits=(), **scenario):
    schedule = make_schedule(
        *FLIGHTS, checks=[check], counters=[Counter("P", "A", hours, cycles, done)], stations=[station], visits=visits
    )
    return verdict_on(schedule, make_scenario(hours=scenario.pop("period", 24), **scenario), checks=booked)


def booking(start="09:00", tail="P", airport="BBB", remote=False):
    return BookedCheck(tail, "A", airport, at(start), remote)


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
    assert [warning.topic for warning in verdict.warnings] == [Topic.COUNTER]
