"""The soft dual and the master, against a linear programme over every path."""

import numpy as np
import pytest

from solver import GroundTail
from solver.engine.crew import Crew
from solver.engine.dive import dive
from solver.engine.master import Master
from tests.support.builders import at, flight, make_scenario, make_schedule
from tests.support.paths import all_paths, cooling, optimum, problem_of, triangle
from tests.support.tiny_cases import TinyCase


@pytest.fixture(scope="module")
def cooled(cases):
    return [(seed, problem, paths, cooling(problem, 60)) for seed, problem, paths in cases[:120]]


def test_the_bound_never_passes_the_linear_optimum(cooled):
    for seed, problem, paths, rounds in cooled:
        assert max(each.proof.bound for each in rounds) <= optimum(problem, paths)[0] + 1e-4, seed


def test_the_bound_rises_to_the_linear_optimum(cooled):
    for seed, problem, paths, rounds in cooled:
        assert max(each.proof.bound for each in rounds) >= 0.999 * optimum(problem, paths)[0] - 0.01, seed


def test_the_dual_of_a_dear_row_that_no_tail_can_reach_rises_to_its_penalty():
    # The cheap flight makes the start cold. P cannot fly it, so nobody ends at BBB either.
    schedule = make_schedule(flight("F1 P AAA-BBB 08:00-09:00", cancel_cost=100))
    problem = problem_of(TinyCase(schedule, make_scenario(GroundTail("P", until=at("20:00"))), 60))
    assert cooling(problem, 60)[-1].proof.bound == pytest.approx(100 + 100_000)


def test_the_master_ends_at_the_linear_optimum(cooled):
    for seed, problem, paths, rounds in cooled:
        master, value = Master(problem, rounds[5], Crew()), pytest.approx(optimum(problem, paths)[0], abs=1e-3)
        shares = master.solve(cutoff=np.inf)
        use = sum(share * problem.use([path]) for share, path in shares)
        assert (use <= problem.capacity + 1e-6).all(), seed
        assert sum(share * path.cost for share, path in shares) + problem.penalty @ (problem.capacity - use) == value
        assert master.proof.bound == value, seed


def test_a_dive_gives_each_tail_a_path_and_they_fit_together(cooled):
    for seed, problem, paths, rounds in cooled:
        for relaxation in rounds[0], rounds[10]:
            found = dive(problem, relaxation, Crew())
            assert sorted(path.tail for path in found) == sorted(problem.tails), seed
            assert problem.admits(found), seed
            assert {(path.tail, path.steps) for path in found} <= {(path.tail, path.steps) for path in paths}, seed


def test_the_master_flies_half_of_each_flight_of_the_triangle():
    problem = problem_of(triangle())
    assert optimum(problem, all_paths(problem, 30))[0] == 7500
    master = Master(problem, cooling(problem, 8)[-1], Crew())
    shares = master.solve(cutoff=np.inf)
    # P flies F1 or F3. Q flies F4, and then F2 or nothing.
    assert [share for share, _ in shares] == 4 * [pytest.approx(0.5)]
    assert master.proof.bound == pytest.approx(7500)


def test_trying_a_branch_tells_its_rise_and_leaves_the_master_as_it_was():
    problem = problem_of(triangle())
    master = Master(problem, cooling(problem, 8)[-1], Crew())
    master.solve(cutoff=np.inf)
    master.widen(10_000)
    # With Q (tail 0) kept from F2, P flies one flight in full and two are cancelled.
    assert master.rise_without(lambda path: path.tail != 0 or len(path.steps) < 3, None) == pytest.approx(10_000 - 7500)
    assert master.rise_without(lambda path: True, None) == pytest.approx(0)
