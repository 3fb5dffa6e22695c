"""Where a search stands: its best solution, and the best bound that it has proven."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from solver.engine.problem import Path, Problem

_ROUNDING = 1e-9


class Solution(NamedTuple):
    cost: float
    paths: Mapping[int, Path]  # by tail


class Standing:
    """`grain` divides every cost, or is 0. A bound may then be rounded up to a multiple of it."""

    def __init__(self, problem: Problem, start: Sequence[Path], grain: float) -> None:
        self._problem, self._grain = problem, grain
        self.best = Solution(problem.cost(start), {path.tail: path for path in start})  # other threads read it
        self.bound = 0.0

    @property
    def gap(self) -> float:
        return self.best.cost - self.bound

    @property
    def cutoff(self) -> float:
        """A bound from here up proves that nothing is cheaper than the best."""
        return self.best.cost - max(self._grain - 2 * self._noise, 2 * self._noise)

    @property
    def is_optimal(self) -> bool:
        return self.bound >= self.cutoff

    def offer(self, paths: Sequence[Path]) -> bool:
        """Takes paths for some or all tails, if they fit with the others' and make the whole cheaper."""
        merged = {**self.best.paths, **{path.tail: path for path in paths}}
        cost = self._problem.cost(merged.values())
        if better := cost < self.best.cost - self._noise and self._problem.admits(merged.values()):
            self.best = Solution(cost, merged)
        return better

    def prove(self, bound: float) -> None:
        if bound >= self.cutoff:
            self.bound = self.best.cost
        elif bound > self.bound:
            self.bound = max(
                self.bound, self._grain * math.ceil((bound - self._noise) / self._grain) if self._grain else bound
            )

    @property
    def _noise(self) -> float:
        return 1e-4 + _ROUNDING * abs(self.best.cost)
