"""Branch and price alone, from the solution in which nothing flies, with no dive at the root to help it."""

import pytest

from solver import recover
from solver.engine.crew import Crew
from solver.engine.master import Master
from solver.engine.problem import Path
from solver.engine.repair import repair
from solver.engine.standing import Standing
from solver.engine.tree import Tree
from solver.model.plan import Stopped
from tests.support.paths import cooling, enumerated, optimum, problem_of, splits_of, triangle

FRACTIONAL_SEEDS = 639, 1861, 2011  # of 3,000 tiny cases, those whose linear optimum is below their best plan


def closed(problem, threads=1):
    """The best cost, and each bound on the way to its proof."""
    relaxation, crew = cooling(problem, 8)[-1], Crew(threads)
    standing = Standing(problem, repair(problem, [Path(tail, 0, (), ()) for tail in problem.tails]), grain=0)
    tree, bounds = Tree(problem, relaxation, relaxation.proof), []
    while not standing.is_optimal:
        assert len(bounds) < 300, "the tree does not close"
        for paths in tree.grow(standing.cutoff, crew):
            standing.offer(paths)
        standing.prove(tree.bound)
        bounds.append(standing.bound)
    return standing.best.cost, bounds


def test_the_tree_lifts_the_triangles_bound_to_its_cost():
    cost, bounds = closed(problem_of(triangle()))
    assert (bounds[0], bounds[-1], cost) == (pytest.approx(7500), 10_000, 10_000)


def test_each_side_of_each_split_cuts_off_the_triangles_solution():
    """A side that did not would be split in the same way for ever."""
    problem, cutoff = problem_of(triangle()), 20_000
    root = cooling(problem, 8)[-1]
    kinds = splits_of(problem, Master(problem, root, Crew()).solve(cutoff))
    sides = [side for kind in kinds for split in kind for side in split.sides]
    assert len(sides) == 2 * (3 + 1 + 3)  # flown and by whom for three flights, and F4 to F2
    for side in sides:
        narrowed = Tree(problem, root, root.proof)._narrowed((side,), cutoff)
        master = Master(narrowed, root.settled(narrowed, Crew(), 6), Crew())
        master.solve(cutoff)
        assert master.proof.bound > 7501, side


def test_recover_proves_the_triangle():
    plan = recover(*triangle()[:2], time_limit=600).plan
    assert (plan.cost, plan.bound, plan.stopped) == (10_000, 10_000, Stopped.OPTIMAL)


@pytest.mark.parametrize("threads", [1, 2])
def test_the_tree_closes_the_gap_that_the_linear_optimum_leaves(threads):
    cases = list(enumerated(FRACTIONAL_SEEDS))
    assert len(cases) == len(FRACTIONAL_SEEDS)
    for seed, problem, paths in cases:
        best, (cost, bounds) = optimum(problem, paths, whole=True)[0], closed(problem, threads)
        assert optimum(problem, paths)[0] < best - 0.01, seed
        assert cost == pytest.approx(best, abs=1e-3), seed
        assert max(bounds) <= best + 1e-3, seed
