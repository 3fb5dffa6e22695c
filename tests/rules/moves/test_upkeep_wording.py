"""Moves for and against maintenance, on plans written by hand."""

from dataclasses import replace

from solver.model.events import CloseStation, DelayFlight, OverrunVisit, RequireCheck
from solver.model.plan import BookedCheck
from solver.model.scenario import Maintenance
from solver.model.schedule import Check, Counter, Station
from tests.support.builders import at, daily, make_scenario, make_schedule, visit
from tests.support.told import causes, told

P = ("F1 P ORY-NCE 08:00-09:00", "F2 P NCE-ORY 12:00-13:00")
Q = ("G1 Q ORY-TLS 08:00-09:00", "G2 Q TLS-ORY 09:30-10:00")
A = Check("A", 120, 10, max_hours=100, cost=700, remote_cost=2000)
ORY = Station("ORY", daily("00:00-00:00"), 15)
AT_ORY, AT_NCE = BookedCheck("P", "A", "ORY", at("06:00")), BookedCheck("P", "A", "NCE", at("09:00"), remote=True)
HIGH_TIME = Maintenance(high_time_hours=20, tonight_until=at("23:00"))


def fleet(hours, *flights, **fields):
    counters = [Counter("P", "A", hours, 0, at("00:00"))]
    return make_schedule(*P, *flights, checks=[A], counters=counters, stations=[ORY], **fields)


def test_a_required_check_and_the_delay_that_it_makes():
    needed = RequireCheck("P", "A")
    scenario, changes = (
        make_scenario(needed, now="07:00"),
        {"F1": "09:00", "checks": [replace(AT_ORY, start=at("07:00"))]},
    )
    assert told(fleet(0), scenario, **changes) == [
        ("do the A check of P at ORY from 07:00z: P needs it before it flies again", 700),
        ("delay F1 ORY-NCE by 60 min, to 09:00z: P is in its A check at ORY until 09:00z", 1200),
    ]
    assert causes(fleet(0), scenario, **changes) == [(str(needed),)]


def test_a_team_for_a_counter():
    assert told(fleet(98.5), make_scenario(), checks=[AT_NCE]) == [  # 99.5 h after F1, and 100.5 after F2
        (
            "send a team to NCE for the A check of P from 09:00z: "
            "P would pass the 100 hours of its A check on F2 at 12:00z; NCE has no station for it",
            2700,
        )
    ]


def test_a_team_at_a_station_says_what_the_station_lacks():
    team = replace(AT_ORY, remote=True)
    [(closed, _)] = told(fleet(99.5), make_scenario(CloseStation("ORY")), checks=[team])
    assert closed.endswith("on F1 at 08:00z; the station at ORY is closed")
    busy = fleet(99.5, *Q, visits=[visit("Q ORY 11:00-13:00", "A")])
    [(short, _)] = told(busy, make_scenario(), checks=[team])
    assert short.endswith("; the station at ORY has 5 of the 10 man-hours left")  # 15 less Q's 10


def test_a_check_that_nothing_calls_for():
    assert told(fleet(0), make_scenario(), checks=[AT_ORY]) == [
        ("do the A check of P at ORY from 06:00z: no reason found in the events or the plan", 700)
    ]


def test_a_high_time_check_done_and_missed():
    scenario = make_scenario(maintenance=HIGH_TIME)
    assert told(fleet(90), scenario, checks=[AT_ORY]) == [
        ("do the A check of P at ORY from 06:00z: P is high on time, and must start it before 23:00z", 700)
    ]
    start = "leave P, high on time, without its A check before 23:00z: "
    assert told(fleet(90), replace(scenario, events=[CloseStation("ORY")])) == [
        (start + "the station at ORY is closed", 200_000)
    ]
    assert told(fleet(90), scenario) == [
        (start + "no reason found: it stays at ORY, where the station has the man-hours", 200_000)
    ]


def test_swaps_for_a_counter_and_for_a_visit():
    swapped, start = {"F1": "Q", "F2": "Q", "G1": "P", "G2": "P"}, "swap P and Q at ORY at 08:00z: "
    assert told(fleet(98.25, *Q), make_scenario(), **swapped) == [  # Q's 1.5 h fit, and its own 2 h do not
        (start + "P would pass the 100 hours of its A check on F2 at 12:00z", 400)
    ]
    assert told(fleet(0, *Q, visits=[visit("P ORY 10:00-11:30")]), make_scenario(), **swapped) == [
        (start + "P would miss its visit at ORY from 10:00z", 400)
    ]


def test_a_delay_for_a_visit_that_overruns():
    schedule, overrun = fleet(0, visits=[visit("P ORY 02:00-07:00")]), OverrunVisit("P", at("08:20"))
    assert told(schedule, make_scenario(overrun), F1="08:20") == [
        ("delay F1 ORY-NCE by 20 min, to 08:20z: P is in maintenance at ORY until 08:20z", 400)
    ]
    assert causes(schedule, make_scenario(overrun), F1="08:20") == [(str(overrun),)]


def test_a_flight_waits_for_a_visit_that_begins_after_it_would_have_landed():
    schedule = fleet(0, visits=[visit("P ORY 09:15-10:00")])
    assert told(schedule, make_scenario(), F1="10:00") == [
        ("delay F1 ORY-NCE by 120 min, to 10:00z: P is in maintenance at ORY from 09:15z until 10:00z", 2400)
    ]


def test_a_missed_visit_goes_with_the_delay_that_loses_it():
    schedule, late = fleet(0, visits=[visit("P ORY 13:00-18:00")]), DelayFlight("F2", 15)
    assert told(schedule, make_scenario(late), F2="12:15")[1] == (
        "let P miss its visit at ORY from 13:00z: it flies F2, which lands at ORY at 13:15z",
        200_000,
    )
    assert causes(schedule, make_scenario(late), F2="12:15") == [(str(late),)]


def test_a_visit_that_the_schedule_itself_misses():
    assert told(fleet(0, visits=[visit("P NCE 15:00-18:00")]), make_scenario()) == [
        ("let P miss its visit at NCE from 15:00z: as the schedule has it, it is at ORY then", 200_000)
    ]


def test_a_round_trip_is_cancelled_to_leave_hours_for_a_later_flight():
    schedule = fleet(97.5, "F3 P ORY-TLS 14:00-15:00")  # 99.5 h after the round trip, and 100.5 after F3
    assert told(schedule, make_scenario(), F1="cancelled", F2="cancelled") == [
        (
            "cancel the round trip ORY-NCE-ORY at 08:00z: P would pass the 100 hours of its A check on F3 at 14:00z",
            10_000,
        )
    ]
