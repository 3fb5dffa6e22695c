"""Branch and price: closes the gap that the relaxation leaves, lowest bound first."""

import heapq
from dataclasses import replace
from itertools import count
from typing import NamedTuple

import numpy as np

from solver.engine.branching import Decision, Split, splits
from solver.engine.cores import Cores
from solver.engine.crew import Crew
from solver.engine.dive import dive
from solver.engine.master import Master
from solver.engine.network import FAR, NO_ROW
from solver.engine.pricing import Prices
from solver.engine.pricing_kernels import TASK
from solver.engine.problem import Family, Path, Problem
from solver.engine.relaxation import Proof, Relaxation

_SETTLING_ROUNDS = 6
_TRIED_OF_A_KIND = 2


class _Node(NamedTuple):
    bound: float
    order: int  # the newest first, among equal bounds
    decisions: tuple[Decision, ...]
    relaxation: Relaxation  # its parent's


class _Outcome(NamedTuple):
    children: list[_Node]
    solutions: list[list[Path]]


class Tree:
    """Its open nodes hold every solution that costs less than the cutoffs that it has been given."""

    def __init__(self, problem: Problem, relaxation: Relaxation, proof: Proof) -> None:
        self._problem, self._proof = problem, proof
        self._open = [_Node(proof.bound, 0, (), relaxation)]
        self._order = count(-1, -1)
        self._pruned_at = np.inf
        self._row: dict[int, int] = {}  # of each task that can be taken only once
        for family in problem.families:
            tasks = family.network.tasks
            once = (tasks.row != NO_ROW) & (tasks.first < FAR)
            self._row |= zip(tasks.id[once].tolist(), tasks.row[once].tolist(), strict=True)

    @property
    def bound(self) -> float:
        return self._open[0].bound if self._open else np.inf

    def grow(self, cutoff: float, crew: Crew) -> list[list[Path]]:
        """Explores a node on each thread. Returns what may be solutions; their costs are yet to be worked out."""
        if cutoff - self._proof.bound < 0.7 * self._pruned_at:
            self._prune(cutoff - self._proof.bound, crew)
        nodes = heapq.nsmallest(crew.threads, self._open)
        outcomes = crew.map(lambda node: self._explore(node, cutoff, crew.share(len(nodes))), nodes)
        for _ in nodes:
            heapq.heappop(self._open)
        for outcome in outcomes:
            for child in outcome.children:
                heapq.heappush(self._open, child._replace(order=next(self._order)))
        return [solution for outcome in outcomes for solution in outcome.solutions]

    def _prune(self, gap: float, crew: Crew) -> None:
        """Bars each tail from the tasks on which its every path would lift the root's bound by the whole gap."""
        problem, prices = self._problem, Prices(self._problem, self._proof.duals)
        slack = np.full(len(problem.tails), 1.01 * max(gap, 0) + 1e-3)
        _, cores = prices.cores(slack, slack + np.inf, Cores.none(problem), crew)
        useful = {tail: cores.arcs[cores.span(tail), TASK] for tail in problem.tails}
        families = []
        for family in problem.families:
            net = family.network
            allowed = np.array([np.isin(net.tasks.id, useful[tail]) for tail in net.tails.id.tolist()])
            if problem.upkeep is not None:  # the core of a tail with labels holds only some of its paths
                allowed[problem.upkeep.counted[net.tails.id]] = True
            families.append(Family(net._replace(task_cost=np.where(allowed, net.task_cost, np.inf))))
        self._problem, self._pruned_at = replace(problem, families=tuple(families)), gap

    def _explore(self, node: _Node, cutoff: float, crew: Crew) -> _Outcome:
        """Changes nothing, so that several nodes can be explored at once."""
        problem = self._narrowed(node.decisions, cutoff)
        relaxation = node.relaxation.settled(problem, crew, _SETTLING_ROUNDS, cutoff)
        if max(node.bound, relaxation.proof.bound) >= cutoff:
            return _Outcome([], [])
        master = Master(problem, relaxation, crew)
        shares = master.solve(cutoff)
        if (bound := max(node.bound, master.proof.bound)) >= cutoff:
            return _Outcome([], [])
        rounded = list({path.tail: path for _, path in sorted(shares)}.values())
        solutions = [rounded, dive(problem, relaxation, crew, cutoff=cutoff)]
        if not any(kinds := list(splits(shares, frozenset(problem.tails), self._row, problem.upkeep))):
            # Whole flights and lines leave a matching, whose solution is whole but for ferries that vie for a slot.
            # The node comes back, to be closed by the cutoff which that solution gives.
            return _Outcome([_Node(bound, 0, node.decisions, relaxation)], solutions)
        sides = self._choose(master, kinds, cutoff - bound).sides
        return _Outcome([_Node(bound, 0, (*node.decisions, side), relaxation) for side in sides], solutions)

    def _choose(self, master: Master, kinds: list[list[Split]], gap: float) -> Split:
        """Tries the most even splits of each kind on the master's columns, for the one that lifts both sides most."""
        master.widen(gap)

        def rise(side: Decision) -> float:
            guess = master.rise_without(side.allows, None if side.required is None else self._row[side.required])
            return min(max(guess, 1e-3 * gap), gap)

        candidates = (split for kind in kinds for split in kind[:_TRIED_OF_A_KIND])
        return max(candidates, key=lambda split: rise(split.sides[0]) * rise(split.sides[1]))

    def _narrowed(self, decisions: tuple[Decision, ...], cutoff: float) -> Problem:
        """A task that must be flown gets a penalty that no solution under the cutoff can pay."""
        families, penalty = list(self._problem.families), self._problem.penalty.copy()
        upkeep = self._problem.upkeep
        for decision in decisions:
            upkeep = upkeep and decision.oblige(upkeep, 2 * cutoff)
            for index, family in enumerate(families):
                if decision.task in family.network.tasks.id:
                    families[index] = Family(decision.narrow(family.network))
            if decision.required is not None:
                row = self._row[decision.required]
                penalty[row] = 2 * (penalty[row] + cutoff)
        return replace(self._problem, families=tuple(families), penalty=penalty, upkeep=upkeep)
