"""The linear relaxation, solved by generating cores and cooling a soft dual over them.

Each round prices every tail exactly, which proves a bound and renews the tail's core, and then moves the duals to
the best that they can do over the cores. As the softness falls, the flow over the cores nears an optimal solution.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from solver.engine.cores import Cores
from solver.engine.crew import Crew
from solver.engine.kernel import Floats
from solver.engine.pricing import Prices
from solver.engine.problem import Problem
from solver.engine.smoothing_kernels import ascend, renumber

_BUDGET = 150  # departures in a tail's core, besides those that it uses
_REACH = 6  # the most regret of those, in units of the softness, as are the next three
_LEASH = 1000.0  # how far a dual may move in a round for each unit that its row is off
_STEADY, _FAR = 15, 50
_COOL, _SIMMER, _HEAT = 0.45, 0.92, 1.5
_COLDEST = 1e-5


class Proof(NamedTuple):
    """A lower bound, and the duals that give it."""

    bound: float
    duals: Floats


@dataclass(frozen=True)
class Relaxation:
    """Where the relaxation stands after a round."""

    duals: Floats
    cores: Cores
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
        return cls(duals, Cores.none(problem), softness, Proof(-np.inf, duals))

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
        filled_budget = self.cores.complete_to[[self.cores.place[tail] for tail in problem.tails]]
        slack = np.clip(2 * filled_budget, softness / 4, _REACH * softness)
        values, cores = prices.cores(slack, _BUDGET * problem.copies, self.cores.support, crew)
        bound = prices.worth + float((problem.copies * values).sum())
        arcs, cost = cores.arcs.copy(), cores.cost.copy()
        bundle, inside, amount = problem.bundles.table
        rows, place = renumber(arcs, cost, problem.bundles.priced(self.duals), softness, bundle, inside)
        used = place[bundle] >= 0
        bundles = place[bundle[used]], place[inside[used]], amount[used]
        capacity, ceiling = problem.capacity, (problem.penalty - self.duals) / softness
        # The dual of a row that no core uses rises, and faster each round, since it may be a large penalty away.
        move = np.minimum(ceiling, capacity * np.maximum(_LEASH, 2 * self.duals / softness))
        move[rows], flow = ascend(
            arcs, cost, cores.starts, problem.copies, capacity[rows], ceiling[rows], bundles, _LEASH, crew.halt
        )
        crew.carry_on()
        return Relaxation(
            duals=np.minimum(self.duals + softness * move, problem.penalty),
            cores=replace(cores, flow=flow),
            softness=softness,
            proof=Proof(bound, self.duals),
            haze=abs(prices.worth + softness * float((cost * flow).sum()) - bound),
            move=float(np.abs(move[rows]).max()),
            drifts=bound - self.proof.bound > self.haze,
        )
