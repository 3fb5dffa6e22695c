import numpy as np
import pytest

from solver.engine.cores import Cores
from solver.engine.crew import Crew
from solver.engine.pricing import Prices
from solver.engine.pricing_kernels import TASK, TIME
from tests.support.paths import best_paths, optimum, random_duals, reduced_cost


def cores_of(problem, duals, slack, budget):
    """Each tail's arcs."""
    each = np.ones(len(problem.tails))
    _, cores = Prices(problem, duals).cores(slack * each, budget * each, Cores.none(problem), Crew())
    return {tail: cores.arcs[cores.span(tail)] for tail in problem.tails}


def test_the_best_path_is_the_best_of_all(cases):
    random = np.random.default_rng(0)
    for seed, problem, paths in 4 * cases:
        duals = random_duals(problem, random)
        for value, found in best_paths(problem, duals):
            own = {path.steps: path for path in paths if path.tail == found.tail}
            assert value == pytest.approx(min(reduced_cost(path, duals) for path in own.values()), abs=1e-6), seed
            assert found == own[found.steps]._replace(cost=pytest.approx(own[found.steps].cost, abs=1e-6)), seed
            assert reduced_cost(found, duals) == pytest.approx(value, abs=1e-6), seed


def test_a_core_holds_every_task_of_every_path_within_its_slack(cases):
    """The tree bars a tail from all other tasks."""
    random = np.random.default_rng(1)
    for seed, problem, paths in 2 * cases:
        duals, slack = random_duals(problem, random), random.choice([50, 3000, 150_000])
        cores = cores_of(problem, duals, slack, np.inf)
        for value, best in best_paths(problem, duals):
            near = [p for p in paths if p.tail == best.tail and reduced_cost(p, duals) < value + 0.99 * slack]
            assert near, seed
            assert {task for path in near for task, _ in path.steps} <= set(cores[best.tail][:, TASK].tolist()), seed


def test_a_core_with_no_budget_still_holds_the_best_path(cases):
    random = np.random.default_rng(2)
    for seed, problem, _ in cases:
        duals = random_duals(problem, random)
        cores = cores_of(problem, duals, 1000, 0)
        for _, best in best_paths(problem, duals):
            assert set(best.steps) <= set(map(tuple, cores[best.tail][:, [TASK, TIME]].tolist())), seed


def test_any_duals_give_a_bound(cases):
    random = np.random.default_rng(3)
    for seed, problem, paths in cases:
        duals = random_duals(problem, random)
        bound = Prices(problem, duals).worth + sum(value for value, _ in best_paths(problem, duals))
        assert bound <= optimum(problem, paths)[0] + 1e-4, seed
