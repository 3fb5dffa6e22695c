"""Prices tails against duals, a batch to a kernel call so that threads seldom wait for the interpreter."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solver.engine.cores import Cores
from solver.engine.crew import Crew
from solver.engine.kernel import Floats, Ints, ints
from solver.engine.network import NO_ROW
from solver.engine.pricing_kernels import WIDTH, Wishes, price
from solver.engine.problem import Family, Path, Problem
from solver.engine.sweep_kernel import Graph, empty_graph

_NO_ARCS = np.empty((0, WIDTH), np.int32)
_FIRST_GRAPH = 1 << 16
_WORTH_THREADS, _BATCH = 3000, 5000  # pairs of a tail and a task
_spare_graphs: list[Graph] = []  # fresh memory is slow to touch


class _Priced(NamedTuple):
    values: Floats
    complete_to: Floats
    counts: Ints
    arcs: Ints
    cost: Floats


class Prices:
    """For any duals up to the penalties, `worth` plus every tail's least reduced cost is a lower bound."""

    def __init__(self, problem: Problem, duals: Floats, capacity: Floats | None = None) -> None:
        self._problem, capacity = problem, problem.capacity if capacity is None else capacity
        self._duals = problem.bundles.priced(duals)
        self._duals[problem.bundles.out_of_reach(capacity)] = -np.inf  # not to be had at any price
        self._duals[NO_ROW] = 0
        self.worth = float((capacity * duals).sum())

    def bar(self, row: int) -> None:
        self._duals[row] = -np.inf

    def best_path(self, tail: int, among: Ints) -> Path:
        """A tail's best path that departs only at these openings."""
        family, place = self._problem.tails[tail]
        priced = self._price(family, place, among, _best_only(1))
        return Path.along(tail, priced.arcs, priced.cost)

    def best_paths(self, crew: Crew) -> tuple[Floats, list[Path]]:
        """Each tail's least reduced cost, and a path that has it."""
        values, cores = self._price_all(_best_only(len(self._problem.tails)), crew)
        spans = map(cores.span, cores.tails)
        return values, [Path.along(t, cores.arcs[s], cores.cost[s]) for t, s in zip(cores.tails, spans, strict=True)]

    def cores(self, slack: Floats, budget: Floats, kept: Cores, crew: Crew) -> tuple[Floats, Cores]:
        """Each tail's least reduced cost, and its core, with no flow yet. See `Wishes` for the rest."""
        places = ints([kept.place[tail] for tail in self._problem.tails])
        wishes = Wishes(slack, budget, kept.starts[places], kept.starts[places + 1], kept.arcs)
        return self._price_all(wishes, crew)

    def _price_all(self, wishes: Wishes, crew: Crew) -> tuple[Floats, Cores]:
        problem, batches, done = self._problem, [], 0
        for family in problem.families:
            tails, tasks = family.network.task_cost.shape
            size = max(1, _BATCH * problem.size // problem.effort // tasks)
            for place in range(0, tails, size):
                own = slice(done + place, done + min(place + size, tails))
                part = Wishes(wishes.slack[own], wishes.budget[own], wishes.begin[own], wishes.end[own], wishes.kept)
                batches.append((family, place, None, part))
            done += tails
        found = crew.map(lambda batch: self._price(*batch), batches, in_parallel=problem.effort >= _WORTH_THREADS)
        priced = _joined(found)
        starts = ints([0, *np.cumsum(priced.counts)])
        flow = np.zeros(len(priced.cost))
        return priced.values, Cores(list(problem.tails), starts, priced.complete_to, priced.arcs, priced.cost, flow)

    def _price(self, family: Family, place: int, among: Ints | None, wishes: Wishes) -> _Priced:
        openings = family.openings if among is None else among
        try:
            graph = _spare_graphs.pop()
        except IndexError:
            graph = empty_graph(_FIRST_GRAPH)
        while True:
            fits, *priced = price(
                family.network, self._problem.upkeep, place, self._duals, openings, among is None, wishes, graph
            )
            if fits:
                _spare_graphs.append(graph)
                return _Priced._make(priced)
            graph = empty_graph(4 * len(graph.source))


def _best_only(tails: int) -> Wishes:
    return Wishes(np.zeros(tails), np.zeros(tails), np.zeros(tails, np.int32), np.zeros(tails, np.int32), _NO_ARCS)


def _joined(parts: Sequence[_Priced]) -> _Priced:
    return _Priced._make(np.concatenate(column) for column in zip(*parts, strict=True))
