from dataclasses import replace
from itertools import pairwise

import pytest

from solver import GroundTail, InputError, check, recover, sweep
from solver.model.plan import Stopped
from solver.recovery.sweep import is_dominated
from solver.samples.catalog import load_sample
from tests.support.brute_force import cheapest
from tests.support.builders import at, make_scenario, make_schedule
from tests.support.tiny_cases import tiny_case

# From 06:00. P is free at 09:00, so F1 is 60 min late and F2 50. F3 is on time.
SCHEDULE = make_schedule("F1 P AAA-BBB 08:00-09:00", "F2 P BBB-AAA 09:40-10:40", "F3 P AAA-BBB 13:00-14:00")
SCENARIO = make_scenario(GroundTail("P", until=at("09:00")))
DELAYS = (60 + 50) * 20


@pytest.fixture(scope="module")
def swept():
    return sweep(SCHEDULE, SCENARIO, [12, 1, 6, 6])


def test_each_period_gets_one_plan_the_shortest_first(swept):
    assert [each.plan.recovery_hours for each in swept.alternatives] == [1, 6, 12]
    assert [each.plan.cost for each in swept.alternatives] == [100_000 + 3 * 5000, DELAYS, DELAYS]
    assert all(each.plan.stopped is Stopped.OPTIMAL for each in swept.alternatives)
    assert (swept.do_nothing.plan.recovery_hours, swept.do_nothing.plan.cost) == (12, DELAYS)


def test_too_short_a_period_gives_a_legal_plan_that_is_not_recovered(swept):
    verdict = swept.alternatives[0].verdict
    assert verdict.legal and not verdict.recovered
    assert [flight.id for line in verdict.uncovered for flight in line.flights] == ["F1", "F2", "F3"]


@pytest.mark.parametrize("threads", [1, 2, 3])
@pytest.mark.parametrize("hours", [[1], [12], [3.5, 3.75]])
def test_the_shortest_period_is_the_first_quarter_hour_that_holds_the_last_late_flight(hours, threads):
    # F2 is scheduled 3 h 40 min from now.
    shortest = sweep(SCHEDULE, SCENARIO, hours, threads=threads).shortest
    assert (shortest.plan.recovery_hours, shortest.plan.cost) == (3.75, DELAYS)


def test_without_the_search_the_shortest_is_one_of_those_asked():
    assert sweep(SCHEDULE, SCENARIO, [1, 6, 12], find_shortest=False).shortest.plan.recovery_hours == 6


def test_there_is_no_shortest_where_no_period_recovers():
    assert sweep(SCHEDULE, make_scenario(GroundTail("P", until=at("40:00"))), [2]).shortest is None


def test_a_longer_period_at_no_less_cost_is_dominated(swept):
    assert [is_dominated(each, swept.alternatives) for each in swept.alternatives] == [False, False, True]


def test_a_plan_that_does_not_recover_dominates_nothing():
    cheap_to_fail = replace(SCENARIO, costs=replace(SCENARIO.costs, unrecovered=0, cancel=0))
    short, long = recover(SCHEDULE, replace(cheap_to_fail, recovery_hours=1)), recover(SCHEDULE, SCENARIO)
    assert short.plan.cost < long.plan.cost
    assert not is_dominated(long, [short, long])


@pytest.mark.parametrize("name", ["scenario", "scenario-grounded", "scenario-storm"])
def test_the_curve_does_not_rise_even_when_the_search_is_cut_short(name):
    sample = load_sample("carrier")
    periods = [6, 8, 11, 14]
    found = sweep(sample.schedule, sample.scenarios[name], periods, iterations=15, find_shortest=False, time_limit=600)
    assert all(check(sample.schedule, each.scenario, each.plan).legal for each in found.alternatives)
    pairs = [(shorter, longer) for shorter, longer in pairwise(found.alternatives) if shorter.verdict.settled]
    assert pairs
    assert all(longer.plan.cost <= shorter.plan.cost for shorter, longer in pairs)


def test_each_alternative_of_a_tiny_case_equals_brute_force():
    for seed in range(40):
        case = tiny_case(seed)
        hours = [ticks * case.tick / 60 for ticks in (2, 5, 9)]
        for each in sweep(case.schedule, case.scenario, hours, gap=0).alternatives:
            expected = cheapest(case._replace(scenario=each.scenario))[0].cost
            assert (each.plan.cost, each.plan.stopped) == (pytest.approx(expected, abs=0.021), Stopped.OPTIMAL), seed


def test_with_no_time_every_period_still_gets_a_legal_plan():
    found = sweep(SCHEDULE, SCENARIO, [1, 6], time_limit=0).alternatives
    assert [(each.verdict.legal, each.plan.stopped) for each in found] == 2 * [(True, Stopped.TIME_LIMIT)]


@pytest.mark.parametrize("hours", [[], range(1, 26), [0], [-1, 4]])
def test_senseless_periods_are_refused(hours):
    with pytest.raises(InputError, match="recovery"):
        sweep(SCHEDULE, SCENARIO, hours)


def test_a_plan_is_shown_before_its_solve_ends():
    sample, seen = load_sample("carrier"), []
    scenario, limits = sample.scenarios["scenario"], {"gap": 0, "iterations": 12, "time_limit": 600}
    [last] = sweep(sample.schedule, scenario, [12], find_shortest=False, on_progress=seen.append, **limits).alternatives
    early, *_, final = (progress.result for progress in seen if progress.result)
    assert early.plan.stopped is None
    assert check(sample.schedule, early.scenario, early.plan).legal
    assert final == last
    assert final.plan.stopped is not None
