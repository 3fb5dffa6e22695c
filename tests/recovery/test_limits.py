"""How a solve stops, repeats, starts from another plan and tells of its progress."""

from dataclasses import replace

import pytest

from solver import InputError, check, do_nothing, recover
from solver.model.plan import Stopped
from solver.samples.catalog import load_sample


@pytest.fixture(scope="module")
def fog():
    sample = load_sample("carrier")
    return sample.schedule, replace(sample.scenarios["scenario"], recovery_hours=8)


@pytest.fixture(scope="module")
def good(fog):
    return recover(*fog, gap=0.01).plan


def test_with_no_time_a_legal_plan_still_comes_back(fog, good):
    plan = recover(*fog, time_limit=0).plan
    assert check(*fog, plan).legal
    assert plan.stopped is Stopped.TIME_LIMIT
    assert 0 <= plan.bound <= good.cost < plan.cost


def test_a_stop_keeps_the_best_plan_so_far(fog):
    costs = []
    plan = recover(
        *fog, gap=0, on_progress=lambda p: costs.append(p.cost), should_stop=lambda: costs[-1] < costs[0]
    ).plan
    assert check(*fog, plan).legal
    assert plan.stopped is Stopped.INTERRUPTED
    assert plan.cost == min(costs) < do_nothing(*fog).plan.cost


def test_a_wide_gap_ends_the_solve_without_calling_it_optimal(fog, good):
    plan = recover(*fog, gap=0.9).plan
    assert plan.stopped is Stopped.GAP_REACHED
    assert 0 < plan.gap <= 0.9
    assert plan.bound <= good.cost


@pytest.mark.parametrize("threads", [1, 2])
def test_a_seed_and_a_count_of_iterations_repeat_a_run(fog, threads):
    def run():
        steps = []
        options = {"gap": 0, "seed": 7, "iterations": 25, "threads": threads, "time_limit": 600}
        return recover(*fog, **options, on_progress=lambda p: steps.append((p.cost, p.bound))).plan, steps

    plan, steps = run()
    assert run() == (plan, steps)
    assert plan.cost < steps[0][0]


def test_the_iteration_limit_is_named(fog):
    assert recover(*fog, iterations=1).plan.stopped is Stopped.ITERATION_LIMIT


def test_a_plan_to_start_from_is_taken_up_before_any_search(fog, good):
    assert recover(*fog, iterations=0, start_from=[good]).plan.cost == good.cost


def test_a_plan_for_other_events_starts_a_legal_one(fog, good):
    schedule, scenario = fog
    other = replace(scenario, events=load_sample("carrier").scenarios["scenario-grounded"].events)
    assert not check(schedule, other, good).legal
    plan = recover(schedule, other, iterations=0, start_from=[good]).plan
    assert check(schedule, other, plan).legal
    assert plan.cost <= do_nothing(schedule, other).plan.cost


def test_progress_runs_from_doing_nothing_to_the_result(fog):
    seen = []
    recovery = recover(*fog, gap=0.01, on_progress=seen.append)
    costs, bounds = [p.cost for p in seen], [p.bound for p in seen]
    assert costs == sorted(costs, reverse=True)
    assert bounds == sorted(bounds)
    assert (costs[0], costs[-1], bounds[-1]) == (do_nothing(*fog).plan.cost, recovery.plan.cost, recovery.plan.bound)
    assert [p.result for p in seen if p.result] == [seen[-1].result] == [recovery]


@pytest.mark.parametrize(
    ("option", "cause"),
    [
        ({"time_limit": -1}, "time limit"),
        ({"time_limit": float("nan")}, "time limit"),
        ({"gap": 2}, "gap"),
        ({"threads": 0}, "thread"),
        ({"seed": -1}, "seed"),
        ({"iterations": -1}, "iterations"),
    ],
)
def test_a_senseless_limit_is_refused(fog, option, cause):
    with pytest.raises(InputError, match=cause):
        recover(*fog, **option)
