import pytest

from solver import CancelFlight, CloseAirport, DelayFlight, GroundTail, InputError, ReduceCapacity
from solver.model.locks import Protect
from solver.model.scenario import Maintenance
from solver.recovery.carrying import carry_over, move_on
from tests.support.builders import at, make_scenario, make_schedule

SCHEDULE = make_schedule("F1 P AAA-BBB 08:00-09:00", "F2 P BBB-AAA 10:00-11:00", "F3 P AAA-BBB 12:00-13:00")


def test_an_event_goes_when_it_no_longer_binds():
    closed, slow = CloseAirport("AAA", at("06:00"), at("07:10")), ReduceCapacity("AAA", at("06:00"), at("07:10"), 1)
    scenario = make_scenario(closed, slow)
    standing = [move_on(SCHEDULE, scenario, at(now)).events for now in ("07:09", "07:10", "07:59", "08:00")]
    assert standing == [(closed, slow), (slow,), (slow,), ()]  # a limit holds for the whole clock hour


def test_tonight_ends():
    scenario = make_scenario(maintenance=Maintenance(high_time_hours=5, tonight_until=at("09:00")))
    assert move_on(SCHEDULE, scenario, at("09:00")).maintenance == Maintenance()


def test_now_never_goes_back():
    with pytest.raises(InputError, match="05:00z is before 02 Mar 06:00z"):
        move_on(SCHEDULE, make_scenario(), at("05:00"))


def test_a_what_if_is_carried_onto_a_schedule_that_has_changed():
    changed = make_schedule("F1 P AAA-BBB 08:20-09:20", "F2 P BBB-AAA 10:30-11:30")
    grounded, closed = GroundTail("P", at("06:00"), at("08:20")), CloseAirport("AAA", at("06:00"), at("07:00"))
    events = (
        GroundTail("P", until=at("08:20")),
        closed,
        DelayFlight("F1", 45),
        DelayFlight("F2", 30),
        CancelFlight("F3"),
    )
    what_if = make_scenario(*events, locks=(Protect("F2"),), max_delay_minutes=90)
    merged, left_out = carry_over(what_if, SCHEDULE, make_scenario(grounded, now="07:00"), changed)
    # F1 could leave at 08:45, which is 25 minutes after its new time. F2's delay is all in the schedule.
    expected = make_scenario(grounded, DelayFlight("F1", 25), now="07:00", locks=(Protect("F2"),), max_delay_minutes=90)
    assert (merged, left_out) == (expected, [CancelFlight("F3")])
