from solver import DelayFlight, GroundTail, ReduceCapacity, check, do_nothing
from solver.model.schedule import Tail
from tests.support.builders import at, make_plan, make_scenario, make_schedule, visit
from tests.support.tiny_cases import tiny_case

DAY = "F1 P AAA-BBB 08:00-09:00", "F2 P BBB-AAA 09:40-10:40", "F3 P AAA-CCC 12:00-13:00", "F4 P CCC-AAA 14:00-15:00"


def happens(schedule, scenario, cost, **changes):
    plan = do_nothing(schedule, scenario).plan
    assert set(plan.flights) == set(make_plan(schedule, **changes).flights)
    assert (plan.cost, plan.bound, plan.stopped) == (cost, None, None)


def test_a_delay_runs_down_the_rotation_while_the_spare_stands():
    # The turns have 10, 50 and 30 min to spare.
    schedule, scenario = make_schedule(*DAY, tails=[Tail("S", "AAA")]), make_scenario(DelayFlight("F1", 75))
    happens(schedule, scenario, (75 + 65 + 15) * 20, F1="09:15", F2="10:45", F3="12:15")


def test_past_the_longest_delay_legs_are_dropped_until_the_rotation_comes_back():
    scenario = make_scenario(GroundTail("P", until=at("11:01")))
    happens(make_schedule(*DAY), scenario, 2 * 5000, F1="cancelled", F2="cancelled")


def test_a_limited_hour_goes_to_whoever_is_ready_first():
    schedule = make_schedule("F1 Q AAA-BBB 08:10-09:10", "F2 P AAA-BBB 08:20-09:20")
    happens(schedule, make_scenario(ReduceCapacity("AAA", at("08:00"), at("09:00"), 1)), 40 * 20, F2="09:00")


def test_a_tail_sits_out_a_visit_that_it_is_in_time_for():
    happens(make_schedule(*DAY, visits=[visit("P AAA 11:00-12:20")]), make_scenario(), 20 * 20, F3="12:20")


def test_a_line_that_its_tail_is_late_for_is_uncovered():
    # T ends at 11:00, and P is ready for the 12:00 at 12:15.
    scenario, cost = make_scenario(DelayFlight("F1", 75), hours=5), (75 + 65) * 20 + 100_000 + 2 * 5000
    happens(make_schedule(*DAY), scenario, cost, F1="09:15", F2="10:45", F3="uncovered", F4="uncovered")


def test_it_is_legal_and_swaps_nothing_however_awkward_the_case():
    for seed in range(500):
        schedule, scenario, _ = tiny_case(seed)
        verdict = check(schedule, scenario, do_nothing(schedule, scenario).plan)
        assert (verdict.faults, verdict.swaps) == ((), 0), seed
