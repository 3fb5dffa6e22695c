"""Improves a solution by solving a few tails again: some on which it differs from the relaxation, and their rivals."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from solver.engine.crew import Crew
from solver.engine.dive import dive
from solver.engine.kernel import Flags, Floats, Ints, floats, ints
from solver.engine.network import NO_ROW
from solver.engine.pricing_kernels import ROW
from solver.engine.problem import Path, Problem
from solver.engine.relaxation import Relaxation

_SETTLING_ROUNDS = 10
_KINSHIP = 0.02  # the pull of a tail that only shares the family


class _Use(NamedTuple):
    """A sparse table of how much each tail, by its place in the problem, uses each row."""

    tail: Ints
    row: Ints
    amount: Floats

    def by_row(self, tails: Flags, rows: int) -> Floats:
        return floats(np.bincount(self.row, self.amount * tails[self.tail], rows))

    def by_tail(self, weights: Floats, tails: int) -> Floats:
        return floats(np.bincount(self.tail, self.amount * weights[self.row], tails))


class Neighbourhoods:
    def __init__(self, problem: Problem, relaxation: Relaxation) -> None:
        self._problem, self._relaxation = problem.hasty(), relaxation
        self._tails = list(problem.tails)
        self._family = ints([problem.families.index(family) for family, _ in problem.tails.values()])
        used = relaxation.cores.support
        self._lead = problem.bundles.leading(len(problem.capacity))
        self._prices = problem.bundles.priced(relaxation.duals)
        rows, owners = self._lead[used.arcs[:, ROW:]], np.repeat(np.arange(len(self._tails)), np.diff(used.starts))
        self._wanted = _Use(ints(owners.repeat(rows.shape[1])), rows.ravel(), used.flow.repeat(rows.shape[1]))
        # An hour's slots tie tails together only where they are scarce.
        ties = (problem.penalty > 0) | (relaxation.duals < -relaxation.softness)
        self._tie = ties / np.maximum(problem.capacity, 1)
        self._tie[NO_ROW] = 0
        self._least = floats([self._reduced(relaxation.cores.paths(tail)[0][1]) for tail in self._tails])

    def improve(
        self, solution: Mapping[int, Path], size: int, saving: float, random: np.random.Generator, crew: Crew
    ) -> list[Path]:
        """New paths for about `size` tails, or none where they cannot save that much."""
        free = self._choose([solution[tail] for tail in self._tails], size, random)
        part = self._problem.around([path for tail, path in solution.items() if tail not in free])
        cutoff = part.cost([solution[tail] for tail in free]) - saving
        relaxation = self._relaxation.settled(part, crew, _SETTLING_ROUNDS, cutoff)
        return [] if relaxation.proof.bound >= cutoff else dive(part, relaxation, crew, random=random, cutoff=cutoff)

    def _reduced(self, path: Path) -> float:
        return path.cost - float(self._prices[list(path.rows)].sum())

    def _choose(self, paths: list[Path], size: int, random: np.random.Generator) -> set[int]:
        problem, count = self._problem, len(paths)
        rows = self._lead[ints([row for path in paths for row in path.rows])]
        held = _Use(ints(np.repeat(np.arange(count), [len(path.rows) for path in paths])), rows, np.ones(len(rows)))
        left = problem.capacity - problem.use(paths)

        # The gap to the bound is the tails' regrets plus the worth of what is left unused. Start where that is.
        regret = np.maximum(floats([self._reduced(path) for path in paths]) - self._least, 0)
        odds = np.sqrt(regret + self._wanted.by_tail(left * (problem.penalty - self._relaxation.duals), count))
        odds += 1e-3 * odds.max() + 1e-9
        free = np.arange(count) == random.choice(count, p=odds / odds.sum())
        kinship = _KINSHIP * (self._family == self._family[free]) + 1e-6

        # Draw in those who hold what the free tails want, and those who want what the free tails could give up.
        while free.sum() < min(size, count):
            wanted = self._wanted.by_row(free, len(left)) * self._tie
            on_offer = held.by_row(free, len(left)) * self._tie + np.minimum(wanted, left) * (problem.penalty > 0)
            pull = held.by_tail(wanted, count) + self._wanted.by_tail(on_offer, count) + kinship
            free[np.argsort(-pull * random.exponential(size=count) * ~free)[: 1 + free.sum() // 8]] = True
        return {tail for tail, chosen in zip(self._tails, free, strict=True) if chosen}
