"""The ways to split a problem in two, each of which pricing can obey exactly."""

from collections import defaultdict
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from solver.engine.network import END, FAR, Airports, Network, select
from solver.engine.problem import Path
from solver.engine.upkeep import BOOKED, JOB_CHECK, MOST_DEBTS, PAYS, PLACE, Upkeep

_WHOLE = 1e-4
_NO_TASK = -1


@dataclass(frozen=True)
class Decision:
    """One side of a split. As it stands it says only that a task is flown, if `flown`."""

    task: int
    flown: bool

    @property
    def required(self) -> int | None:
        """The task that some tail must take."""
        return self.task if self.flown else None

    def allows(self, path: Path) -> bool:
        return True

    def narrow(self, net: Network) -> Network:
        return net

    def oblige(self, upkeep: Upkeep, debt: float) -> Upkeep:
        """`debt` is more than any solution of interest costs."""
        return upkeep


@dataclass(frozen=True)
class Assign(Decision):
    """Of all tails only these may take the task (and one does), or these may not."""

    tails: frozenset[int]

    def allows(self, path: Path) -> bool:
        return (path.tail in self.tails) == self.flown or all(task != self.task for task, _ in path.steps)

    def narrow(self, net: Network) -> Network:
        barred = np.isin(net.tails.id, list(self.tails)) != self.flown
        return net._replace(task_cost=np.where(barred[:, None] & (net.tasks.id == self.task), np.inf, net.task_cost))


@dataclass(frozen=True)
class Retime(Decision):
    """The flight leaves within these times or not at all."""

    first: int
    last: int

    def allows(self, path: Path) -> bool:
        return all(self.first <= time <= self.last for task, time in path.steps if task == self.task)

    def narrow(self, net: Network) -> Network:
        tasks, it = net.tasks, net.tasks.id == self.task
        first, last = tasks.first.copy(), tasks.last.copy()
        first[it], last[it] = np.maximum(first[it], self.first), np.minimum(last[it], self.last)
        return net._replace(tasks=tasks._replace(first=first, last=last))


@dataclass(frozen=True)
class Connect(Decision):
    """The tail that takes `then` has just flown the task, or has not.

    The task lands at a copy of its airport, from which leave copies of just the tasks that may follow it.
    """

    then: int

    @property
    def required(self) -> int | None:
        return self.then if self.flown else None

    def allows(self, path: Path) -> bool:
        pairs = pairwise([-1, *(task for task, _ in path.steps)])
        return all((task == self.task) == self.flown for task, then in pairs if then == self.then)

    def narrow(self, net: Network) -> Network:
        tasks, it = net.tasks, net.tasks.id == self.task
        airport, copy = tasks.destination[it][0], len(net.airports.real)
        follows = tasks.id == self.then
        copied = np.flatnonzero((tasks.origin == airport) & (follows == self.flown))
        kept = np.flatnonzero(~follows) if self.flown else np.arange(len(follows))
        flights, endings = kept[tasks.destination[kept] != END], kept[tasks.destination[kept] == END]
        order = np.concatenate([flights, copied, endings])
        tasks = select(tasks, order)
        tasks.origin[len(flights) : len(flights) + len(copied)] = copy
        tasks.destination[tasks.id == self.task] = copy
        real, turn, shut, hour_row = net.airports
        places = [*range(copy), airport]
        airports = Airports(real[places], turn[places], shut.take(places, axis=1), hour_row.take(places, axis=1))
        return Network(tasks, net.tails, net.task_cost.take(order, axis=1), airports)


@dataclass(frozen=True)
class Book(Decision):
    """The tail does one of these jobs, or none of them. It is about no task."""

    tail: int
    jobs: frozenset[int]

    @property
    def required(self) -> int | None:
        return None

    def allows(self, path: Path) -> bool:
        return path.tail != self.tail or any(job in self.jobs for job, _ in path.jobs) == self.flown

    def oblige(self, upkeep: Upkeep, debt: float) -> Upkeep:
        chosen = list(self.jobs)
        if not self.flown:
            cost = upkeep.job_cost.copy()
            cost[chosen] = np.inf
            return upkeep._replace(job_cost=cost)
        jobs, debts, owes = upkeep.jobs.copy(), upkeep.debts.copy(), upkeep.owes.copy()
        bit = max(1, int(owes[self.tail]).bit_length())
        jobs[chosen, PAYS] |= 1 << bit
        debts[self.tail, bit], owes[self.tail] = debt, owes[self.tail] | 1 << bit
        return upkeep._replace(jobs=jobs, debts=debts, owes=owes)


class Split(NamedTuple):
    balance: float  # the smaller of the two sides' shares in the solution
    sides: tuple[Decision, Decision]


def splits(
    shares: Sequence[tuple[float, Path]], all_tails: frozenset[int], once: Container[int], upkeep: Upkeep | None = None
) -> Iterator[list[Split]]:
    """The splits that cut off a fractional solution, by kind. They are about tasks that can be taken only `once`."""
    by_tail: dict[int, dict[int, float]] = defaultdict(lambda: defaultdict(float))
    by_time: dict[int, dict[int, float]] = defaultdict(lambda: defaultdict(float))
    connections: dict[tuple[int, int], float] = defaultdict(float)
    for share, path in shares:
        for task, time in path.steps:
            if task not in once:
                continue
            by_tail[task][path.tail] += share
            by_time[task][time] += share
        for (task, _), (then, _) in pairwise(path.steps):
            if task in once and then in once:
                connections[task, then] += share

    def fractional(candidates: Iterator[tuple[float, Decision, Decision]]) -> list[Split]:
        found = [Split(min(share, 1 - share), (one, other)) for share, one, other in candidates]
        return sorted((split for split in found if split.balance > _WHOLE), key=lambda split: -split.balance)

    yield fractional(
        (sum(tails.values()), Decision(task, True), Assign(task, False, all_tails)) for task, tails in by_tail.items()
    )
    yield fractional(
        (share, Connect(task, True, then), Connect(task, False, then)) for (task, then), share in connections.items()
    )
    yield fractional(
        (share, Assign(task, True, frozenset([tail])), Assign(task, False, frozenset([tail])))
        for task, tails in by_tail.items()
        for tail, share in tails.items()
    )
    yield fractional(
        (
            min(early := sum(s for t, s in times.items() if t <= time), sum(times.values()) - early),
            Retime(task, False, 0, time),
            Retime(task, False, time + 1, FAR),
        )
        for task, times in by_time.items()
        for time in sorted(times)[:-1]
    )
    if upkeep is not None:
        yield fractional(_bookings(shares, upkeep))


def _bookings(shares: Sequence[tuple[float, Path]], upkeep: Upkeep) -> Iterator[tuple[float, Decision, Decision]]:
    """Splits on a tail's having a check at all, at one place, there by some time, or in just one way."""
    for tail, job in sorted({(path.tail, job) for _, path in shares for job, _ in path.jobs}):
        if upkeep.jobs[job, BOOKED] and int(upkeep.owes[tail]).bit_length() < MOST_DEBTS:
            own = np.arange(*upkeep.job_starts[tail : tail + 2])
            alike = own[(upkeep.jobs[own, JOB_CHECK] == upkeep.jobs[job, JOB_CHECK]) & (upkeep.jobs[own, BOOKED] > 0)]
            there = alike[upkeep.jobs[alike, PLACE] == upkeep.jobs[job, PLACE]]
            for lot in dict.fromkeys(frozenset(map(int, jobs)) for jobs in (alike, there, there[there <= job], [job])):
                done = Book(_NO_TASK, True, tail, lot)
                share = sum(share for share, path in shares if path.tail == tail and done.allows(path))
                yield share, done, Book(_NO_TASK, False, tail, lot)
