"""Makes legal paths out of wishes, such as a plan for another T or for the last what-if."""

from collections.abc import Iterable, Sequence

import numpy as np

from solver.engine.kernel import Floats, ints
from solver.engine.network import FAR
from solver.engine.pricing import Prices
from solver.engine.problem import Path, Problem


def repair(problem: Problem, wishes: Sequence[Path]) -> list[Path]:
    """Each tail in turn takes what it can of its wished steps, and the rows of its wish are kept free for it.

    Wishes that fit together all come true, or are bettered.
    """
    paths, left, promised = [], problem.capacity, problem.use(wishes)
    for wish in wishes:
        own = problem.use([wish]) if wish.rows else 0
        promised = promised - own
        paths.append(fit(problem, wish.tail, wish.steps, np.minimum(np.maximum(left - promised, own), left)))
        left = left - problem.use(paths[-1:])
    return paths


def fit(problem: Problem, tail: int, steps: Iterable[tuple[int, int]], room: Floats) -> Path:
    """The best path made of these tasks at these times for which the rows have room."""
    tasks = problem.tails[tail][0].network.tasks
    wanted = sorted({*steps, (tasks.id[-1], FAR)}, key=lambda step: step[1])  # staying put is always open
    allowed = (
        (time, np.flatnonzero((tasks.id == task) & (tasks.first <= time) & (time <= tasks.last)))
        for task, time in wanted
    )
    openings = ints([(time, place) for time, places in allowed for place in places])
    prices, contents = Prices(problem, problem.penalty, room), problem.bundles.contents
    while (over := problem.use([path := prices.best_path(tail, openings)]) > room).any():
        if too_much := [row for row in path.rows if over[list(contents.get(row, ()))].any()]:
            prices.bar(too_much[-1])
        else:
            openings = openings[openings[:, 0] != path.steps[-2][1]]  # drops its last flight
    return path
