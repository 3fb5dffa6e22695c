"""One problem's search: relax and dive, then neighbourhoods in turn with a tree, or with fresh relaxations."""

import math
from collections.abc import Generator, Iterator
from dataclasses import replace
from itertools import count

import numpy as np

from solver.engine.crew import Crew
from solver.engine.dive import HASTY, dive
from solver.engine.neighbourhoods import Neighbourhoods
from solver.engine.pooling import pooled_start
from solver.engine.problem import Path, Problem
from solver.engine.relaxation import Proof, Relaxation
from solver.engine.stage import Stage
from solver.engine.standing import Standing
from solver.engine.tree import Tree

_LARGE = 60_000  # pairs of a tail and a task, past which the simplex is too slow to be of use
_MOST_ROUNDS, _IDLE_ROUNDS = 60, 5
_PATIENCE = 3  # fruitless turns of neighbourhoods
_FEWEST_TAILS, _MOST_TAILS = 10, 40
_NODES_A_TURN = 3


class Search:
    """`swap` is what a flight costs any tail but its own."""

    def __init__(self, problem: Problem, standing: Standing, swap: float, seed: int) -> None:
        self._problem, self.standing, self._swap = problem, standing, swap
        self._random = np.random.default_rng(seed)
        self._proof = Proof(-math.inf, problem.penalty)
        self._crew = Crew()
        self._steps = self._run()
        self.stage, self.iterations = Stage.STARTED, 0

    def step(self, crew: Crew) -> None:
        """One iteration. What it does depends on the seed and the number of threads, and never on the clock."""
        self._crew = crew
        next(self._steps)
        self.iterations += 1

    def _run(self) -> Iterator[None]:
        problem, standing = self._problem, self.standing
        guide = yield from self._anneal(pooled_start(problem, self._swap, self._crew), None)
        self.stage = Stage.COOLED
        neighbourhoods, tree = Neighbourhoods(problem, guide), Tree(problem, guide, self._proof)
        for turn in count():
            yield from self._improve(neighbourhoods, _PATIENCE if turn == 0 or problem.effort > _LARGE else 1, turn)
            if problem.effort > _LARGE:
                guide = yield from self._anneal(replace(guide, softness=4 * guide.softness), self._random)
                neighbourhoods = Neighbourhoods(problem, guide)
                continue
            for _ in range(_NODES_A_TURN + turn):
                for paths in tree.grow(standing.cutoff, self._crew):
                    standing.offer(paths)
                standing.prove(tree.bound)
                yield

    def _anneal(self, relaxation: Relaxation, random: np.random.Generator | None) -> Generator[None, None, Relaxation]:
        """Cools the relaxation, and dives each time that it gets much clearer. Returns it as of the first dive."""
        problem, standing = self._problem, self.standing
        guide, dive_at, idle, best = None, math.inf, 0, -math.inf
        for rounds in count(1):
            relaxation = relaxation.cooled(problem, self._crew)
            haze, bound = relaxation.haze, relaxation.proof.bound
            self._proof = max(self._proof, relaxation.proof, key=lambda proof: proof.bound)
            standing.prove(bound)
            yield
            is_clear = guide is not None or (haze < 0.1 * standing.bound and not relaxation.is_far)
            idle, best = idle + 1 if is_clear and bound - best < 0.05 * haze else 0, max(best, bound)
            is_stuck = idle >= _IDLE_ROUNDS or rounds >= _MOST_ROUNDS
            if is_stuck or (is_clear and haze < min(dive_at, 0.1 * standing.gap if guide is None else math.inf)):
                standing.offer(dive(problem, relaxation, self._crew, random=random, cutoff=standing.cutoff))
                guide, dive_at, self.stage = guide or relaxation, haze / 5, max(self.stage, Stage.DIVED)
                yield
            elif (
                self.stage is Stage.STARTED and (problem.effort > _LARGE or problem.upkeep) and rounds % 6 == 1
            ):  # somebody is waiting
                standing.offer(dive(problem, relaxation, self._crew, pace=HASTY))
                yield
            if guide and (is_stuck or haze < min(0.2 * standing.gap, 3e-4 * standing.bound)):
                break
        assert guide is not None
        return guide

    def _improve(self, neighbourhoods: Neighbourhoods, patience: int, turn: int) -> Iterator[None]:
        """Tries neighbourhoods, larger with each turn, until they fail so many times in a row."""
        standing, failures = self.standing, 0
        sizes = np.log(np.minimum([_FEWEST_TAILS, _MOST_TAILS + 5 * turn], len(self._problem.tails)))

        def attempt(random: np.random.Generator) -> list[Path]:
            size, saving = round(math.exp(random.uniform(*sizes))), standing.best.cost - standing.cutoff
            return neighbourhoods.improve(
                standing.best.paths, size, saving, random, self._crew.share(self._crew.threads)
            )

        while failures < patience:
            found = self._crew.map(attempt, self._random.spawn(max(2, self._crew.threads)))
            failures = 0 if sum(standing.offer(paths) for paths in found) else failures + 1
            yield
