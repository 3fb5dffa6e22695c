"""Prices tails against duals."""

import math
import threading
from collections.abc import Callable
from typing import NamedTuple, TypeVar

import numpy as np

from solver.engine.crew import Crew
from solver.engine.kernel import Floats, Ints
from solver.engine.network import NO_ROW
from solver.engine.pricing_kernels import WIDTH, price
from solver.engine.problem import Path, Problem
from solver.engine.sweep_kernel import empty_graph

T = TypeVar("T")
NO_ARCS = np.empty((0, WIDTH), np.int32)
_FIRST_GRAPH = 1 << 16
_WORTH_THREADS = 5000  # pairs of a tail and a task
_scratch = threading.local()


class Priced(NamedTuple):
    value: float
    arcs: Ints
    cost: Floats
    complete_to: float


class Prices:
    """For any duals up to the penalties, `worth` plus every tail's least reduced cost is a lower bound."""

    def __init__(self, problem: Problem, duals: Floats) -> None:
        self._problem = problem
        self._duals = np.where(problem.capacity > 0, duals, -np.inf)  # a full row cannot be had at any price
        self._duals[NO_ROW] = 0
        self.worth = float((problem.capacity * duals).sum())

    def best_path(self, tail: int, only: Ints | None = None) -> tuple[float, Path]:
        """`only` narrows the choice to some openings."""
        priced = self._price(tail, only, 0.0, 0, NO_ARCS)
        return priced.value, Path.along(tail, priced.arcs, priced.cost.sum())

    def core(self, tail: int, slack: float, budget: int, support: Ints = NO_ARCS) -> Priced:
        return self._price(tail, None, float(slack), budget, support)

    def for_each_tail(self, work: Callable[[int], T], crew: Crew) -> list[T]:
        return crew.map(work, list(self._problem.tails), in_parallel=self._problem.size >= _WORTH_THREADS)

    def _price(self, tail: int, only: Ints | None, slack: float, budget: int, support: Ints) -> Priced:
        family, place = self._problem.tails[tail]
        openings = family.openings if only is None else only
        if not hasattr(_scratch, "graph"):
            _scratch.graph = empty_graph(_FIRST_GRAPH)
        while True:
            graph = _scratch.graph
            found = price(family.network, place, self._duals, openings, graph, only is None, slack, budget, support)
            if not math.isnan(found[0]):
                return Priced(*found)
            _scratch.graph = empty_graph(4 * len(graph.source))
