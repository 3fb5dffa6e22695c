"""The linear relaxation, solved by generating cores and cooling a soft dual over them.

Each round prices every tail exactly, which proves a bound and renews the tail's core, and then moves the duals to
the best that they can do over the cores. As the softness falls, the flow over the cores nears an optimal solution.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from solver.engine.crew import Crew
from solver.engine.kernel import Floats, Ints, floats, ints
from solver.engine.pricing import Priced, Prices
from solver.engine.problem import Path, Problem
from solver.engine.smoothing_kernels import ascend, renumber, widest_path

SUPPORT = 1e-3  # the flow at which a departure stays in its core whatever its price
_BUDGET = 150  # further departures in a tail's core
_REACH = 6  # the most regret of those, in units of the softness, as are the next three
_LEASH = 1000.0  # how far a dual may move in a round for each unit that its row is off
_STEADY, _FAR = 15, 50
_COOL, _SIMMER, _HEAT = 0.45, 0.92, 1.5
_COLDEST = 1e-5
_ASCENT_STEPS, _TOLERANCE = 200, 0.05


class Core(NamedTuple):
    """A tail's promising departures as a network, and how the relaxation spreads the tail over them."""

    arcs: Ints
    cost: Floats
    flow: Floats
    complete_to: float

    def paths(self, tail: int, most: int, least_share: float = 0.0) -> list[tuple[float, Path]]:
        """The paths that carry most of the flow, each with its share. There is always one."""
        flow, found = self.flow.copy(), list[tuple[float, Path]]()
        while len(found) < most:
            share, arcs = widest_path(self.arcs, flow)
            if found and share < least_share:
                break
            found.append((share, Path.along(tail, self.arcs[arcs], self.cost[arcs].sum())))
        return found


class Proof(NamedTuple):
    """A lower bound, and the duals that give it."""

    bound: float
    duals: Floats


@dataclass(frozen=True)
class Relaxation:
    """Where the relaxation stands after a round."""

    duals: Floats
    cores: Mapping[int, Core]
    softness: float
    proof: Proof
    haze: float = np.inf  # about how far softness and incomplete cores keep the bound below the relaxation's value
    move: float = _STEADY  # the most that a dual moved, in units of the softness
    drifts: bool = False  # the bound rose by more than the haze explains, so the duals are still on their way

    @classmethod
    def hot(cls, problem: Problem) -> "Relaxation":
        """The start: soft enough for a dual to reach a typical penalty in a few units."""
        penalties = np.sort(problem.penalty[problem.penalty > 0])
        softness = 0.2 * float(penalties[len(penalties) // 4]) if len(penalties) else 1.0
        duals = np.zeros(len(problem.capacity))
        return cls(duals, {}, softness, Proof(-np.inf, duals))

    @property
    def is_steady(self) -> bool:
        return self.move < _STEADY

    @property
    def is_far(self) -> bool:
        return self.move > _FAR or (self.drifts and not self.is_steady)

    def cooled(self, problem: Problem, crew: Crew, floor: float = 0.0) -> "Relaxation":
        """The next round. Cold duals crawl, so it heats up again when they have far to go."""
        factor = _COOL if self.is_steady else _HEAT if self.is_far else _SIMMER
        return self.round(problem, max(self.softness * factor, floor, _COLDEST), crew)

    def settled(self, problem: Problem, crew: Crew, rounds: int, cutoff: float = np.inf) -> "Relaxation":
        """Meets a changed problem at this softness. It gives up once the bound reaches the cutoff."""
        start = replace(self, duals=np.minimum(self.duals, problem.penalty), haze=np.inf)
        relaxation = start.round(problem, self.softness, crew)
        for _ in range(rounds):
            if relaxation.proof.bound >= cutoff or (relaxation.is_steady and relaxation.softness <= self.softness):
                break
            relaxation = relaxation.cooled(problem, crew, self.softness)
        return replace(relaxation, softness=self.softness)

    def round(self, problem: Problem, softness: float, crew: Crew) -> "Relaxation":
        prices = Prices(problem, self.duals)

        def renew(tail: int) -> Priced:
            budget = int(_BUDGET * problem.copies[tail])
            if (old := self.cores.get(tail)) is None:
                return prices.core(tail, softness / 4, budget)
            slack = min(max(2 * old.complete_to, softness / 4), _REACH * softness)
            return prices.core(tail, slack, budget, old.arcs[old.flow > SUPPORT])

        priced, copies = prices.for_each_tail(renew, crew), floats(list(problem.copies.values()))
        bound = prices.worth + float((copies * [tail.value for tail in priced]).sum())
        starts = ints(np.cumsum([0, *(len(tail.cost) for tail in priced)]))
        arcs, cost = np.concatenate([tail.arcs for tail in priced]), np.concatenate([tail.cost for tail in priced])
        rows = renumber(arcs, cost, self.duals, softness)
        capacity, ceiling = problem.capacity, (problem.penalty - self.duals) / softness
        move = np.minimum(ceiling, _LEASH * capacity)  # this holds for the rows that no core uses
        move[rows], flow = ascend(
            arcs, cost, starts, copies, capacity[rows], ceiling[rows], _LEASH, _ASCENT_STEPS, _TOLERANCE, crew.halt
        )
        crew.carry_on()
        return Relaxation(
            duals=np.minimum(self.duals + softness * move, problem.penalty),
            cores={
                tail: Core(own.arcs, own.cost, flow[start : start + len(own.cost)], own.complete_to)
                for tail, own, start in zip(problem.tails, priced, starts.tolist(), strict=False)
            },
            softness=softness,
            proof=Proof(bound, self.duals),
            haze=abs(prices.worth + softness * float((cost * flow).sum()) - bound),
            move=float(np.abs(move[rows]).max()),
            drifts=bound - self.proof.bound > self.haze,
        )
