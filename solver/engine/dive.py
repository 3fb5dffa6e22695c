"""From a relaxation to whole paths: fix the surest tails, solve again for the rest, and repeat."""

from functools import partial
from typing import NamedTuple

import numpy as np

from solver.engine.crew import Crew
from solver.engine.problem import Path, Problem
from solver.engine.relaxation import Relaxation
from solver.engine.repair import fit

_SURE, _UNSURE = 0.97, 0.9  # shares of a tail's flow on its widest path


class Pace(NamedTuple):
    share: float  # of the unsure tails, fixed in a step
    rounds: int  # at most, to settle after a step


CAREFUL, HASTY = Pace(0.1, 6), Pace(0.3, 0)


def dive(
    problem: Problem,
    relaxation: Relaxation,
    crew: Crew,
    *,
    pace: Pace = CAREFUL,
    random: np.random.Generator | None = None,
    cutoff: float = np.inf,
) -> list[Path]:
    """One path a tail, or none at all once it is clear that they would cost the cutoff or more."""
    fixed: list[Path] = []
    problem = problem.hasty()
    while True:
        chosen = _surest(problem, relaxation, pace, random)
        fixed += chosen
        cutoff -= sum(path.cost for path in chosen)
        problem = problem.around(chosen)
        if not problem.tails:
            return fixed
        relaxation = relaxation.settled(problem, crew, pace.rounds, cutoff)
        if relaxation.proof.bound >= cutoff:
            return []


def _surest(problem: Problem, relaxation: Relaxation, pace: Pace, random: np.random.Generator | None) -> list[Path]:
    """Every path that has its tail to itself, and the best few of the others, as far as they fit together."""
    widest = sorted((relaxation.cores.paths(tail)[0] for tail in problem.tails), reverse=True)
    unsure = [(share, path) for share, path in widest if share < _UNSURE]
    if random is not None:
        unsure = sorted(((share * random.uniform(0.4, 1), path) for share, path in unsure), reverse=True)
    take = partial(_take, problem, problem.capacity.tolist())
    chosen = [path for share, path in widest if (share >= _SURE or not unsure) and take(path)]
    quota = len(chosen) + max(1, int(len(unsure) * pace.share))
    for _, path in unsure:
        if len(chosen) < quota and take(path):
            chosen.append(path)
    # Only paths that fly a flight twice, or take the last of an hour or a shift twice, do not even fit alone.
    return chosen or [fit(problem, widest[0][1].tail, widest[0][1].steps, problem.capacity)]


def _take(problem: Problem, room: list[float], path: Path) -> bool:
    amounts = problem.bundles.amounts(path.rows).items()
    if any(amount > room[row] for row, amount in amounts):
        return False
    for row, amount in amounts:
        room[row] -= amount
    return True
