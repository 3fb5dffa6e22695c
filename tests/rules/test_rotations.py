"""Rules 4 and 6."""

import pytest

from solver.model.events import GroundTail
from solver.model.schedule import Airport, Tail
from solver.rules.rotations import planned_breaks
from solver.rules.verdict import Cause
from tests.support.builders import at, flight, make_scenario, make_schedule, messages, verdict_on, visit

OUT, BACK = "F1 P AAA-BBB 08:00-09:00", "F2 P BBB-AAA 10:00-11:00"


def test_a_tail_leaves_from_where_it_is():
    assert messages(verdict_on(make_schedule(OUT, BACK), make_scenario(), F1="cancelled").faults) == [
        "P is at AAA, but flight F2 leaves from BBB at 02 Mar 10:00z"
    ]


@pytest.mark.parametrize(
    ("schedule", "last", "too_late"),
    [
        (make_schedule(OUT, BACK), "08:30", "08:31"),
        (make_schedule(OUT, BACK, airports=[Airport("BBB", turn_minutes=45)]), "08:15", "08:16"),
        (make_schedule(OUT, BACK, tails=[Tail("P", "AAA", turn_minutes=50)]), "08:10", "08:11"),
        (make_schedule(OUT, flight(BACK, turn_minutes=10)), "08:50", "08:51"),
    ],
)
def test_the_turn_binds_to_the_minute(schedule, last, too_late):
    assert verdict_on(schedule, make_scenario(), F1=last).legal
    assert not verdict_on(schedule, make_scenario(), F1=too_late).legal


def test_the_turn_after_a_frozen_flight_binds():
    schedule, scenario = make_schedule(OUT, "F2 P BBB-AAA 09:20-10:20"), make_scenario(now="08:30")
    assert not verdict_on(schedule, scenario).legal
    assert verdict_on(schedule, scenario, F2="09:30").legal


@pytest.mark.parametrize(("reach", "legal"), [(60, True), (59, False)])
def test_range_binds_only_on_another_tails_flight(reach, legal):
    schedule = make_schedule(OUT, BACK, tails=[Tail(tail, "AAA", max_block_minutes=reach) for tail in "PS"])
    assert verdict_on(schedule, make_scenario()).legal
    assert verdict_on(schedule, make_scenario(), F1="S", F2="S").legal is legal


@pytest.mark.parametrize(
    ("start", "until", "legal"),
    [("09:00", "10:00", True), ("08:59", "10:00", False), ("09:00", "10:01", False), ("08:20", "08:30", False)],
)
def test_no_flight_overlaps_a_grounding(start, until, legal):
    scenario = make_scenario(GroundTail("P", at(start), at(until)))
    assert verdict_on(make_schedule(OUT, BACK), scenario).legal is legal


def test_a_visit_may_overlap_the_turn_but_is_missed_by_a_minute():
    schedule = make_schedule(OUT, BACK, visits=[visit("P BBB 09:00-10:00")])
    assert verdict_on(schedule, make_scenario()).cost == 0
    verdict = verdict_on(schedule, make_scenario(), F1="08:01")
    assert (verdict.legal, verdict.missed_visits) == (True, schedule.visits)
    assert (verdict.costs[Cause.MISSED_VISIT], verdict.cost) == (200_000, 200_020)


def test_a_visit_belongs_to_the_tail_not_to_the_rotation():
    schedule = make_schedule(OUT, BACK, tails=[Tail("S", "AAA")], visits=[visit("P BBB 09:00-10:00")])
    assert verdict_on(schedule, make_scenario(), F1="S", F2="S").cost == 200_200


def test_a_visit_that_has_begun_cannot_be_left():
    schedule = make_schedule(OUT, BACK, visits=[visit("P AAA 05:00-08:20")])
    assert "its visit lasts until 02 Mar 08:20z" in str(verdict_on(schedule, make_scenario(), F1="08:19").faults[0])
    assert verdict_on(schedule, make_scenario(), F1="08:20").legal
    assert verdict_on(schedule, make_scenario(now="05:00")).legal  # not begun, so it may be missed


def test_the_schedules_own_breaks_are_listed():
    schedule = make_schedule(OUT, "F2 P BBB-AAA 09:20-10:20", "F3 P AAA-BBB 10:10-11:10", "F4 P CCC-AAA 14:00-15:00")
    assert messages(planned_breaks(schedule)) == [
        "P has 20 of the 30 min that it needs before flight F2 leaves at 02 Mar 09:20z",
        "P lands 10 min after flight F3 leaves AAA at 02 Mar 10:10z",
        "P is at BBB, but flight F4 leaves from CCC at 02 Mar 14:00z",
    ]
