"""Each tail's promising departures as a small network, and how the relaxation spreads the tail over them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solver.engine.kernel import Floats, Ints, ints
from solver.engine.pricing_kernels import WIDTH
from solver.engine.problem import Path, Problem
from solver.engine.smoothing_kernels import widest_path

_SUPPORT = 1e-3  # the flow from which an arc counts as used


@dataclass(frozen=True, eq=False)
class Cores:
    """The tails' arcs lie one after the other in one table."""

    tails: Sequence[int]
    starts: Ints  # where each tail's arcs begin, and the last one's end
    complete_to: Floats  # by tail: every departure with less regret is in its core
    arcs: Ints
    cost: Floats
    flow: Floats

    @classmethod
    def none(cls, problem: Problem) -> "Cores":
        count = len(problem.tails)
        arcs = np.empty((0, WIDTH), np.int32)
        return cls(list(problem.tails), np.zeros(count + 1, np.int32), np.zeros(count), arcs, np.empty(0), np.empty(0))

    @cached_property
    def place(self) -> dict[int, int]:
        return {tail: place for place, tail in enumerate(self.tails)}

    @cached_property
    def support(self) -> "Cores":
        """Just the arcs that are used."""
        used = np.flatnonzero(self.flow > _SUPPORT)
        starts = ints(np.searchsorted(used, self.starts))
        return Cores(self.tails, starts, self.complete_to, self.arcs[used], self.cost[used], self.flow[used])

    def span(self, tail: int) -> slice:
        return slice(*self.starts[self.place[tail] : self.place[tail] + 2])

    def paths(self, tail: int, most: int = 1, least_share: float = 0.0) -> list[tuple[float, Path]]:
        """The paths that carry most of a tail's flow, each with its share. There is always one."""
        span = self.span(tail)
        arcs, cost, flow = self.arcs[span], self.cost[span], self.flow[span].copy()
        found: list[tuple[float, Path]] = []
        while len(found) < most:
            share, taken = widest_path(arcs, flow)
            if found and share < least_share:
                break
            found.append((share, Path.along(tail, arcs[taken], cost[taken])))
        return found
