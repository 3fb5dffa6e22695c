"""Makes legal paths out of wishes, such as a plan for another T or for the last what-if."""

from collections.abc import Iterable, Mapping

import numpy as np

from solver.engine.kernel import ints
from solver.engine.network import FAR
from solver.engine.pricing import Prices
from solver.engine.problem import Path, Problem

Steps = Iterable[tuple[int, int]]


def repair(problem: Problem, wishes: Mapping[int, Steps]) -> list[Path]:
    """Each tail in turn takes what it can of its wishes. Wishes that fit together all come true, or are bettered."""
    paths = []
    for tail, steps in wishes.items():
        paths.append(fit(problem, tail, steps))
        problem = problem.with_capacity(problem.capacity - problem.use(paths[-1:]))
    return paths


def fit(problem: Problem, tail: int, steps: Steps) -> Path:
    """The best path made of these tasks at these times that the rows admit."""
    tasks = problem.tails[tail][0].network.tasks
    wanted = sorted({*steps, (tasks.id[-1], FAR)}, key=lambda step: step[1])  # staying put is always open
    allowed = (
        (time, np.flatnonzero((tasks.id == task) & (tasks.first <= time) & (time <= tasks.last)))
        for task, time in wanted
    )
    openings = ints([(time, place) for time, places in allowed for place in places])
    prices = Prices(problem, problem.penalty)
    while not problem.admits([path := prices.best_path(tail, openings)]):
        openings = openings[openings[:, 0] != path.steps[-2][1]]  # drops its last flight
    return path
