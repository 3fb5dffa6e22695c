"""Small recoveries, worked by hand at the default rates: 20 a minute, 100 a swap, 5,000 a cancellation."""

from dataclasses import replace

import pytest

from solver import CancelFlight, CloseAirport, Costs, DelayFlight, GroundTail, ReduceCapacity, check, recover
from solver.model.plan import Stopped
from solver.model.schedule import Airport, Slot, Tail
from solver.samples.catalog import load_sample
from tests.support.builders import at, daily, flight, make_plan, make_scenario, make_schedule, visit

ROUND_TRIP = "F1 P AAA-BBB 08:00-09:00", "F2 P BBB-AAA 09:40-10:40"


def solved(schedule, scenario, cost, **changes):
    """Asserts that the plan is proven best, at this cost, and differs from the schedule by just these changes."""
    recovery = recover(schedule, scenario)
    plan = recovery.plan
    assert set(plan.flights) == set(make_plan(schedule, **changes).flights)
    assert (plan.cost, plan.bound, plan.stopped) == (cost, cost, Stopped.OPTIMAL)
    assert check(schedule, scenario, plan).legal
    return recovery.verdict


def test_the_two_planes_give_table_2_of_eggenberg():
    sample = load_sample("two-planes")
    solved(sample.schedule, sample.scenarios["scenario"], 4 * 100, F2="p2", F3="p2", F4="p2", F6="p1")


def test_an_undisturbed_schedule_is_left_alone():
    solved(make_schedule(*ROUND_TRIP), make_scenario(), 0)


def test_a_delay_is_exact_to_the_minute():
    # F1 is 37 min late, and the turn has 10 min to spare.
    scenario = make_scenario(GroundTail("P", until=at("08:37")))
    solved(make_schedule(*ROUND_TRIP), scenario, (37 + 27) * 20, F1="08:37", F2="10:07")


@pytest.mark.parametrize(
    ("longest", "cost", "changes"),
    [(37, (37 + 27) * 20, {"F1": "08:37", "F2": "10:07"}), (36, 2 * 5000, {"F1": "cancelled", "F2": "cancelled"})],
)
def test_the_longest_delay_may_be_used_in_full(longest, cost, changes):
    scenario = make_scenario(GroundTail("P", until=at("08:37")), max_delay_minutes=longest)
    solved(make_schedule(*ROUND_TRIP), scenario, cost, **changes)


def test_a_spare_stands_in():
    schedule = make_schedule(*ROUND_TRIP, tails=[Tail("S", "AAA")])
    solved(schedule, make_scenario(GroundTail("P", until=at("12:00"))), 2 * 100, F1="S", F2="S")


@pytest.mark.parametrize("spare", [Tail("S", "AAA", family="other"), Tail("S", "AAA", max_block_minutes=59)])
def test_a_spare_that_may_not_fly_the_flights_stays(spare):
    scenario = make_scenario(GroundTail("P", until=at("09:00")))
    solved(make_schedule(*ROUND_TRIP, tails=[spare]), scenario, (60 + 50) * 20, F1="09:00", F2="10:30")


def test_the_spare_that_spills_fewest_is_chosen():
    spares = [Tail("S", "AAA", seats=90), Tail("T", "AAA", seats=98)]
    schedule = make_schedule(flight(ROUND_TRIP[0], passengers=100), ROUND_TRIP[1], tails=spares)
    solved(schedule, make_scenario(GroundTail("P", until=at("12:00"))), 2 * 100 + 2 * 250, F1="T", F2="T")


def test_a_visit_is_kept_at_the_price_of_a_round_trip():
    # Flown late, F2 would land at 11:30.
    schedule = make_schedule(*ROUND_TRIP, visits=[visit("P AAA 11:00-15:00")])
    verdict = solved(schedule, make_scenario(DelayFlight("F1", 60)), 2 * 5000, F1="cancelled", F2="cancelled")
    assert not verdict.missed_visits


def test_a_visit_that_has_begun_holds_its_tail():
    schedule = make_schedule(*ROUND_TRIP, visits=[visit("P AAA 05:00-08:05")])
    solved(schedule, make_scenario(), 5 * 20, F1="08:05")


def test_a_late_flight_waits_until_it_can_land_after_the_curfew():
    # Ready at 22:30, it would land in the curfew. 06:00 less its hour is 05:00, which is 8 h late.
    schedule = make_schedule("F1 P AAA-BBB 21:00-22:00", airports=[Airport("BBB", curfew=daily("23:00-06:00"))])
    solved(schedule, make_scenario(DelayFlight("F1", 90), max_delay_minutes=600), 480 * 20, F1="29:00")


def test_the_hours_one_slot_goes_to_the_fuller_flight():
    # The empty F1 waits 50 min at 20. F2 would wait 40 min at 20 + 100 * 0.4.
    airport = Airport("AAA", slots=(Slot(daily("06:00-22:00"), 1, None),))
    flights = "F1 P AAA-BBB 08:10-09:10", flight("F2 Q AAA-CCC 08:20-09:20", passengers=100)
    solved(make_schedule(*flights, airports=[airport]), make_scenario(), 50 * 20, F1="09:00")


def test_an_hour_with_no_arrivals_moves_the_landing_to_its_end():
    scenario = make_scenario(ReduceCapacity("AAA", at("10:00"), at("10:01"), arrivals_per_hour=0))
    solved(make_schedule(*ROUND_TRIP), scenario, 20 * 20, F2="10:00")


def test_a_withdrawn_flight_is_free_but_its_return_is_not():
    solved(make_schedule(*ROUND_TRIP), make_scenario(CancelFlight("F1")), 5000, F1="cancelled", F2="cancelled")


def test_a_line_that_no_tail_reaches_is_uncovered():
    # T ends at 09:00. F1 cannot land before 10:00, so P misses F2, and stays at home.
    scenario = make_scenario(CloseAirport("BBB", until=at("09:30")), hours=3, max_delay_minutes=0)
    verdict = solved(make_schedule(*ROUND_TRIP), scenario, 100_000 + 2 * 5000, F1="cancelled", F2="uncovered")
    assert [line.owner for line in verdict.uncovered] == ["P"]


def test_two_tails_trade_lines():
    schedule = make_schedule("F1 P AAA-BBB 08:00-09:00", "F2 P BBB-CCC 10:00-11:00", "F3 Q AAA-BBB 12:00-13:00")
    scenario = make_scenario(GroundTail("P", until=at("11:00")), hours=1)
    assert solved(schedule, scenario, 3 * 100, F1="Q", F2="Q", F3="P").recovered


def test_a_ferry_brings_a_spare_to_a_stranded_flight():
    flights = "F1 P AAA-BBB 05:00-06:00", "F2 P BBB-AAA 09:00-10:00"
    schedule = make_schedule(*flights, tails=[Tail("S", "AAA")])
    plan = recover(schedule, make_scenario(GroundTail("P"), allow_ferries=True, costs=Costs(cancel=9000))).plan
    assert [(ferry.tail, ferry.origin, ferry.destination) for ferry in plan.ferries] == [("S", "AAA", "BBB")]
    assert (plan.cost, plan.stopped) == (3000 + 60 * 60 + 100, Stopped.OPTIMAL)  # the ferry, its hour, and one swap


def test_with_ferries_allowed_the_search_starts_from_a_plan_without_them():
    sample = load_sample("two-planes")
    scenario = replace(sample.scenarios["scenario"], allow_ferries=True)
    seen = []
    recover(sample.schedule, scenario, on_progress=seen.append)
    assert [(each.cost, each.bound) for each in seen[:2]] == [(3800, 0), (4 * 100, 0)]  # doing nothing, then Table 2
