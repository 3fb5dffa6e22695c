from itertools import pairwise
from random import Random

import numpy as np
import pytest

from solver.engine.branching import Assign, Connect, Decision, Retime, splits
from solver.engine.network import FAR
from solver.engine.problem import Family, Path, Problem
from tests.support.paths import best_paths, optimum, random_duals, reduced_cost, splits_of
from tests.support.tiny_cases import tiny_case

KINDS = "flown", "connection", "tail", "time"  # in the order in which `splits` gives them


def candidates(seed, problem, paths, draw):
    """The splits of a mix of some paths, by kind. One on time needs the paths of every minute."""
    mix = draw.sample(paths, min(6, len(paths)))
    found = dict(zip(KINDS, splits_of(problem, [(0.1, path) for path in mix]), strict=True))
    return found if tiny_case(seed).tick == 1 else found | {"time": []}


def narrowed(problem, decisions):
    networks = [family.network for family in problem.families]
    for decision in decisions:
        networks = [decision.narrow(net) if decision.task in net.tasks.id else net for net in networks]
    return Problem(tuple(map(Family, networks)), problem.capacity, problem.penalty)


def is_of_use(decision, path):
    """Where two flights must connect, a path with just one of them is in no solution. Pricing may leave it out."""
    if not (isinstance(decision, Connect) and decision.flown):
        return True
    pairs = pairwise(task for task, _ in path.steps)
    return all(then == decision.then for task, then in pairs if task == decision.task)


def assert_prices_just_what_is_allowed(problem, paths, decisions, random, seed):
    narrow = narrowed(problem, decisions)
    allowed = [path for path in paths if all(decision.allows(path) for decision in decisions)]
    useful = [path for path in allowed if all(is_of_use(decision, path) for decision in decisions)]
    for _ in range(3):
        duals = random_duals(problem, random)
        for value, found in best_paths(narrow, duals):
            own = {path.steps: reduced_cost(path, duals) for path in allowed if path.tail == found.tail}
            assert found.steps in own, (seed, decisions)
            assert value == pytest.approx(own[found.steps], abs=1e-6), (seed, decisions)
            assert value <= min(own[path.steps] for path in useful if path.tail == found.tail) + 1e-6, (seed, decisions)


@pytest.mark.parametrize("side", [0, 1])
@pytest.mark.parametrize("kind", KINDS)
def test_a_side_narrows_pricing_to_just_what_it_allows(cases, kind, side):
    draw, random, tried = Random(0), np.random.default_rng(0), 0
    for seed, problem, paths in cases:
        for split in candidates(seed, problem, paths, draw)[kind][:2]:
            assert_prices_just_what_is_allowed(problem, paths, [split.sides[side]], random, seed)
            tried += 1
    assert tried > 50


def test_decisions_narrow_on_top_of_each_other(cases):
    """As in the tree, each split comes from paths that the decisions before it have left."""
    draw, random, deepest = Random(1), np.random.default_rng(1), 0
    for seed, problem, paths in 2 * cases:
        decisions, left = [], paths
        for _ in range(4):
            found = candidates(seed, problem, left, draw)
            if pool := [*found["connection"][:4], *found["tail"][:1], *found["time"][:1]]:
                decisions.append(side := draw.choice(draw.choice(pool).sides))
                left = [path for path in left if side.allows(path) and is_of_use(side, path)]
        assert_prices_just_what_is_allowed(problem, paths, decisions, random, seed)
        deepest = max(deepest, sum(isinstance(decision, Connect) for decision in decisions))
    assert deepest == 4


def holds(side, solution):
    is_met = side.required in (None, *(task for path in solution for task, _ in path.steps))
    return all(side.allows(path) and is_of_use(side, path) for path in solution) and is_met


@pytest.mark.parametrize("kind", KINDS)
def test_every_solution_lies_on_a_side(cases, kind):
    draw, sides_met = Random(2), set()
    for seed, problem, paths in cases:
        own = [[path for path in paths if path.tail == tail] for tail in problem.tails]
        solutions = list(filter(problem.admits, ([draw.choice(each) for each in own] for _ in range(30))))
        for split in candidates(seed, problem, paths, draw)[kind][:2]:
            for solution in solutions:
                met = [number for number, side in enumerate(split.sides) if holds(side, solution)]
                assert met, (seed, split)
                sides_met.update(met)
    assert sides_met == {0, 1}


def test_a_whole_solution_has_no_split(cases):
    for seed, problem, paths in cases[:40]:
        assert not any(splits_of(problem, optimum(problem, paths, whole=True)[1])), seed


def path(tail, *steps):
    return Path(tail, 0, (*steps, (9, FAR)), ())


@pytest.mark.parametrize(
    ("kind", "one", "other", "sides"),
    [
        ("flown", path(0, (1, 10)), path(0), (Decision(1, True), Assign(1, False, frozenset([0, 1])))),
        ("connection", path(0, (1, 10), (2, 70)), path(0, (1, 10)), (Connect(1, True, 2), Connect(1, False, 2))),
        ("tail", path(0, (1, 10)), path(1, (1, 10)), tuple(Assign(1, it, frozenset([0])) for it in (True, False))),
        ("time", path(0, (1, 10)), path(0, (1, 25)), (Retime(1, False, 0, 10), Retime(1, False, 11, FAR))),
    ],
)
def test_two_paths_that_share_a_flight_are_split_on_what_they_differ_in(kind, one, other, sides):
    found = dict(zip(KINDS, splits([(0.25, one), (0.75, other)], frozenset([0, 1]), once={1, 2}), strict=True))
    assert found[kind][0] == (0.25, sides)
