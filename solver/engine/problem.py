"""A whole problem or a part of one, and the paths that solve it."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from solver.engine.bundles import Bundles
from solver.engine.kernel import Floats, Ints
from solver.engine.network import NO_ROW, Network, select
from solver.engine.pricing_kernels import ROW, TASK, TIME
from solver.engine.sweep_kernel import WAIT, list_openings
from solver.engine.upkeep import Upkeep, job_code

_EXTRA_FOR_LABELS = 3


class Path(NamedTuple):
    tail: int
    cost: float
    steps: tuple[tuple[int, int], ...]  # each task's id and time, in order
    rows: tuple[int, ...]
    jobs: tuple[tuple[int, int], ...] = ()  # each job and its earliest start

    @classmethod
    def along(cls, tail: int, arcs: Ints, cost: Floats) -> "Path":
        """From a table of arcs, and their costs, that runs from the path's end back to its start."""
        taken = [arc for arc in reversed(arcs.tolist()) if arc[TASK] != WAIT]
        steps = tuple((arc[TASK], arc[TIME]) for arc in taken if arc[TASK] >= 0)
        jobs = tuple((job_code(arc[TASK]), arc[TIME]) for arc in taken if arc[TASK] < 0)
        rows = tuple(row for arc in taken for row in arc[ROW:] if row != NO_ROW)
        return cls(tail, sum(cost.tolist()), steps, rows, jobs)


@dataclass(frozen=True, eq=False)
class Family:
    network: Network

    @cached_property
    def openings(self) -> Ints:
        openings = np.empty((0, 2), np.int32)
        while (count := list_openings(self.network, openings)) > len(openings):
            openings = np.empty((count, 2), np.int32)
        return openings[np.argsort(openings[:, 0], kind="stable")]


@dataclass(frozen=True, eq=False)
class Problem:
    """Each tail takes one path. Paths may use a row up to its capacity, and each unit left costs its penalty."""

    families: tuple[Family, ...]
    capacity: Floats
    penalty: Floats
    bundles: Bundles = field(default_factory=Bundles)
    upkeep: Upkeep | None = None

    @cached_property
    def tails(self) -> dict[int, tuple[Family, int]]:
        """Each tail's family, and its place there."""
        return {
            tail: (family, place)
            for family in self.families
            for place, tail in enumerate(family.network.tails.id.tolist())
        }

    @cached_property
    def copies(self) -> Floats:
        return np.concatenate([family.network.tails.copies for family in self.families])

    @cached_property
    def size(self) -> int:
        """Pairs of a tail and a task, which is what the work of pricing grows with."""
        return sum(family.network.task_cost.size for family in self.families)

    @cached_property
    def effort(self) -> int:
        """As `size`, but a tail with labels counts for several."""
        nets, upkeep = [family.network for family in self.families], self.upkeep
        labelled = sum(upkeep.counted[net.tails.id].sum() * len(net.tasks.id) for net in nets) if upkeep else 0
        return self.size + _EXTRA_FOR_LABELS * int(labelled)

    def use(self, paths: Iterable[Path]) -> Floats:
        rows = np.array([row for path in paths for row in path.rows], np.intp)
        return self.bundles.opened(np.bincount(rows, minlength=len(self.capacity)).astype(np.float64))

    def cost(self, paths: Collection[Path]) -> float:
        return sum(path.cost for path in paths) + float(self.penalty @ (self.capacity - self.use(paths)))

    def admits(self, paths: Iterable[Path]) -> bool:
        return bool((self.use(paths) <= self.capacity).all())

    def hasty(self) -> "Problem":
        """Quicker to price, for a search that proves nothing."""
        return self if self.upkeep is None else replace(self, upkeep=self.upkeep._replace(thorough=False))

    def around(self, fixed: Collection[Path]) -> "Problem":
        """What is left for the other tails. Its cost and the fixed paths' add up to this problem's."""
        capacity, gone = self.capacity - self.use(fixed), [path.tail for path in fixed]
        families = []
        for family in self.families:
            net = family.network
            tails = ~np.isin(net.tails.id, gone)
            tasks = (capacity[net.tasks.row] > 0) | (net.tasks.row == NO_ROW)
            if tails.all() and tasks.all():
                families.append(family)
            elif tails.any():
                kept = select(net.tasks, tasks), select(net.tails, tails)
                families.append(Family(Network(*kept, net.task_cost[np.ix_(tails, tasks)], net.airports)))
        return replace(self, families=tuple(families), capacity=capacity)
