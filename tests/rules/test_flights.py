"""Rules 1 and 2, and the cost of each remedy."""

from dataclasses import replace

import pytest

from solver.model.events import CancelFlight, CloseAirport, DelayFlight, GroundTail
from solver.model.plan import Assignment, Status
from solver.model.schedule import Tail
from solver.rules.checker import check
from solver.rules.situation import Situation, State
from solver.rules.verdict import Cause
from tests.support.builders import at, flight, make_plan, make_scenario, make_schedule, messages, verdict_on

ROUND_TRIP = make_schedule(
    flight("F1 P AAA-BBB 08:00-09:00", passengers=100),
    flight("F2 P BBB-AAA 13:00-14:00", passengers=50),
    tails=[Tail("S", "AAA", seats=80), Tail("X", "AAA", family="other")],
)


def states(*events, **fields):
    return list(Situation(ROUND_TRIP, make_scenario(*events, **fields)).states.values())


def test_a_flight_has_left_only_before_now_and_is_open_only_before_the_end_of_t():
    assert states(now="08:00", hours=5) == [State.OPEN, State.ON_LINE]
    assert states(now="08:01", hours=5) == [State.FROZEN, State.OPEN]


def test_a_delay_keeps_a_flight_and_those_after_it_from_having_left():
    assert states(DelayFlight("F1", 360), now="13:30") == [State.OPEN, State.OPEN]
    assert states(DelayFlight("F1", 300), now="13:30") == [State.FROZEN, State.OPEN]  # in the air until 14:00
    assert states(DelayFlight("F1", 270), now="13:30") == [State.FROZEN, State.FROZEN]


def test_a_frozen_flight_keeps_its_late_time_at_no_cost():
    scenario = make_scenario(DelayFlight("F1", 20), now="08:30")
    verdict = verdict_on(ROUND_TRIP, scenario, F1="08:20")
    assert (verdict.legal, verdict.cost) == (True, 0)
    for change in ("08:00", "S 08:20"):
        assert messages(verdict_on(ROUND_TRIP, scenario, F1=change).faults) == [
            "flight F1 left with P at 02 Mar 08:20z and cannot change"
        ]
    assert "has already left" in str(verdict_on(ROUND_TRIP, scenario, F1="cancelled").faults[0])


@pytest.mark.parametrize("event", [CloseAirport("BBB", until=at("10:00")), GroundTail("P", until=at("10:00"))])
def test_a_flight_in_the_air_lands_with_a_warning(event):
    verdict = verdict_on(ROUND_TRIP, make_scenario(event, now="08:30"))
    assert verdict.legal
    assert "F1 is in the air and lands as planned" in str(verdict.warnings[0])


@pytest.mark.parametrize(("time", "legal"), [("08:09", False), ("08:10", True), ("11:10", True), ("11:11", False)])
def test_the_longest_delay_counts_from_the_earliest_departure(time, legal):
    assert verdict_on(ROUND_TRIP, make_scenario(DelayFlight("F1", 10)), F1=time).legal is legal


def test_no_flight_leaves_before_now():
    scenario = make_scenario(DelayFlight("F1", 300), now="13:30")
    assert "cannot leave before 02 Mar 13:30z" in str(verdict_on(ROUND_TRIP, scenario, F1="13:00").faults[0])


def test_delay_is_charged_from_the_scheduled_time():
    verdict = verdict_on(ROUND_TRIP, make_scenario(DelayFlight("F1", 10)), F1="08:25")
    assert verdict.costs[Cause.DELAY] == verdict.cost == 1500  # 25 × (20 + 100 × 0.4)
    assert (verdict.delayed_flights, verdict.delay_minutes, verdict.passengers_touched) == (1, 25, 100)


def test_cancelling_a_round_trip():
    verdict = verdict_on(ROUND_TRIP, make_scenario(), F1="cancelled", F2="cancelled")
    assert verdict.legal
    assert verdict.costs[Cause.CANCELLATION] == verdict.cost == 32_500  # 2 × 5000 + 150 × 150
    assert (verdict.cancellations, verdict.passengers_touched) == (2, 150)


def test_a_swap_to_a_smaller_tail_spills():
    verdict = verdict_on(ROUND_TRIP, make_scenario(), F1="S", F2="S")
    assert verdict.legal
    assert (verdict.costs[Cause.SWAP], verdict.costs[Cause.SPILL]) == (200, 5000)  # 2 × 100; 20 × 250
    assert (verdict.cost, verdict.swaps, verdict.passengers_touched) == (5200, 2, 20)


def test_a_swap_stays_within_the_family():
    assert "X is not of the family" in str(verdict_on(ROUND_TRIP, make_scenario(), F1="X", F2="X").faults[0])


def test_a_withdrawn_flight_is_neither_flown_nor_charged():
    scenario = make_scenario(CancelFlight("F1"), CancelFlight("F2"))
    verdict = verdict_on(ROUND_TRIP, scenario, F1="cancelled", F2="cancelled")
    assert (verdict.legal, verdict.cost, verdict.cancellations) == (True, 0, 0)
    assert messages(verdict_on(ROUND_TRIP, scenario, F2="cancelled").faults) == [
        "flight F1 is withdrawn and cannot be flown"
    ]


def test_each_flight_stands_once_with_a_tail_of_the_schedule():
    plan = make_plan(ROUND_TRIP)
    first, stranger = plan.flights[0], Assignment("F9", Status.CANCELLED)
    assert messages(check(ROUND_TRIP, make_scenario(), replace(plan, flights=(first, first, stranger))).faults) == [
        "the schedule has no flight F9",
        "flight F1 stands 2 times in the plan, not once",
        "flight F2 stands 0 times in the plan, not once",
    ]
    assert "given to Z, which is no tail" in str(verdict_on(ROUND_TRIP, make_scenario(), F2="Z").faults[0])


@pytest.mark.parametrize(
    ("cost", "bound", "legal"), [(400, 400, True), (400.4, None, True), (399, None, False), (400, 401, False)]
)
def test_a_plan_states_its_cost_truly_and_no_bound_above_it(cost, bound, legal):
    plan = replace(make_plan(ROUND_TRIP, cost=cost, F2="13:10"), bound=bound)  # 10 × (20 + 50 × 0.4)
    assert check(ROUND_TRIP, make_scenario(), plan).legal is legal
