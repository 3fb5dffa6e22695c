"""The ways in which a tail could have a check, and the rows for the man-hours, bays and teams that they share."""

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from solver.engine.bundles import Bundles
from solver.engine.network import NO_ROW
from solver.model.clock import NEVER
from solver.model.schedule import Check
from solver.rules.shifts import Shift
from solver.rules.situation import Situation

# Bays are counted only at some minutes. That is a relaxation, made finer wherever a solution gets past it.
Probes = Mapping[str, Sequence[int]]  # by station, in order

_PARTS = 1e6  # of a man-hour
_MOST_UNITS = 1000


class Job(NamedTuple):
    """A check as it is on this tail at this station or, with no shift, by a team. It starts from `first` to `last`.

    Any start within `leeway` would use the same man-hours and serve the same night, though perhaps another bay.
    """

    tail: str
    check: Check
    shift: Shift | None
    first: int
    last: int
    leeway: tuple[int, int]
    lasts: bool  # whether the tail can need no second such check after it

    @property
    def cost(self) -> float:
        return self.check.cost + (0 if self.shift else self.check.remote_cost or 0)


def jobs_for(
    situation: Situation, tail: str, check: str, until: int, tonight: int | None, lasts: bool
) -> Iterator[Job]:
    """Those that start by `until`. None starts on both sides of `tonight`."""
    hangars, now = situation.hangars, situation.now
    runs: list[tuple[Check, Shift | None, int, int]] = []
    if (remote := hangars.check(tail, check, None)).remote_cost is not None:
        runs.append((remote, None, now, NEVER))
    for airport in situation.schedule.stations:
        there = hangars.check(tail, check, airport)
        runs += [(there, *run) for run in hangars.starts(airport, there, now, until)]
    for kind, shift, first, last in runs:
        for span in _cut(first, last, [] if tonight is None else [tonight]):
            yield Job(tail, kind, shift, *span, span, lasts)


def first_probes(situation: Situation, jobs: Iterable[Job]) -> dict[str, list[int]]:
    """Enough to count the longest checks of each shift, and to keep clear of planned visits."""
    stations, by_shift = situation.schedule.stations, defaultdict(list)
    for job in jobs:
        if job.shift and stations[job.shift.airport].bays is not None:
            by_shift[job.shift].append(job)
    probes: dict[str, set[int]] = defaultdict(set)
    for shift, own in by_shift.items():
        minutes = max(1, *(job.check.duration_minutes for job in own))
        opens, closes = min(job.first for job in own), max(job.last + job.check.duration_minutes for job in own)
        probes[shift.airport].update(range(opens + minutes - 1, closes, minutes))
    return {airport: sorted(times) for airport, times in probes.items()}


def split_at(job: Job, probes: Probes) -> Iterator[Job]:
    """So that each part holds a bay at the same probes, whenever it starts."""
    times = probes.get(job.shift.airport, ()) if job.shift else ()
    edges = [edge for time in times for edge in (time - job.check.duration_minutes + 1, time + 1)]
    return (job._replace(first=first, last=last) for first, last in _cut(job.first, job.last, edges))


def _cut(first: int, last: int, edges: Iterable[int]) -> list[tuple[int, int]]:
    starts = sorted({first, last + 1, *(edge for edge in edges if first < edge <= last)})
    return [(start, following - 1) for start, following in pairwise(starts)]


class SharedRows:
    """Adds a row for the teams, for each shift's man-hours and for each probe, and a bundle for each kind of job."""

    def __init__(
        self, situation: Situation, jobs: Sequence[Job], probes: Probes, add_row: Callable[[float, float], int]
    ) -> None:
        self._situation, self._probes, self._add_row = situation, probes, add_row
        teams = situation.scenario.maintenance.max_teams
        self._teams = None if teams is None else add_row(teams, 0)
        by_shift = defaultdict(list)
        for job in jobs:
            if job.shift:
                by_shift[job.shift].append(job)
        planned = situation.hangars.by_shift([])
        self._hours = {
            shift: self._hour_rows(
                own, situation.hangars.man_hours(shift) - sum(w.man_hours for w in planned.get(shift, ()))
            )
            for shift, own in by_shift.items()
        }
        self._bays = {airport: [self._bay_row(airport, time) for time in times] for airport, times in probes.items()}
        self._bundles: dict[tuple[tuple[int, float], ...], int] = {}

    @property
    def bundles(self) -> Bundles:
        return Bundles({row: dict(contents) for contents, row in self._bundles.items()})

    def row(self, job: Job) -> int:
        contents: tuple[tuple[int, float], ...]
        if job.shift is None:
            contents = () if self._teams is None else ((self._teams, 1.0),)
        else:
            times = self._probes.get(job.shift.airport, ())
            held = slice(bisect_left(times, job.first), bisect_left(times, job.first + job.check.duration_minutes))
            bays = ((row, 1.0) for row in self._bays.get(job.shift.airport, [])[held])
            contents = (*self._hours[job.shift][_parts(job.check.man_hours)], *bays)
        if contents and contents not in self._bundles:
            self._bundles[contents] = self._add_row(0, 0)
        return self._bundles.get(contents, NO_ROW)

    def _hour_rows(self, jobs: Sequence[Job], man_hours: float) -> dict[int, list[tuple[int, float]]]:
        """By size of job: its amounts. Besides the sum, rows count whole multiples of a few sizes, rounded down.

        No plan needs to break those, and they keep the relaxation from filling a shift with part of a check.
        """
        checks = {(job.tail, job.check.id): (_parts(job.check.man_hours), job.lasts) for job in jobs}
        sizes = {size for size, _ in checks.values()}
        room, ordered = _parts(man_hours + 1e-6), sorted(sizes - {0})
        amounts: dict[int, list[tuple[int, float]]] = {size: [] for size in sizes}
        if room < 0:  # planned visits have overfilled it, which bars even a check that takes no man-hours
            return {size: [(self._add_row(0, 0), 1.0)] for size in sizes}
        if ordered:
            common = math.gcd(*ordered)
            room -= room % common
            for unit in sorted({common, ordered[0], ordered[len(ordered) // 2], ordered[-1]}):
                most = _most(checks.values(), unit, room)
                if unit != common and most * unit == room:
                    continue
                scale = 2.0 ** -round(math.log2(ordered[-1] // unit))  # near 1 for the duals' sake, and exact
                row = self._add_row(most * scale, 0)
                for size in ordered:
                    amounts[size] += [(row, size // unit * scale)] * (size >= unit)
        return amounts

    def _bay_row(self, airport: str, time: int) -> int:
        reserved = self._situation.hangars.reserved
        taken = sum(work.airport == airport and work.start <= time < work.end for work in reserved)
        return self._add_row(max(0, (self._situation.schedule.stations[airport].bays or 0) - taken), 0)


def _most(checks: Iterable[tuple[int, bool]], unit: int, room: int) -> int:
    """The most whole units that fit into a shift, of checks with a size and with whether each comes only once."""
    if room // unit > _MOST_UNITS:
        return room // unit
    least = np.full(room // unit + 1, np.inf)  # by count of units: the least room that they take
    least[0] = 0
    for size, once in checks:
        for _ in range(0 if not unit <= size <= room else 1 if once else room // size):
            least[size // unit :] = np.minimum(least[size // unit :], least[: len(least) - size // unit] + size)
    return int(np.flatnonzero(least <= room)[-1])


def _parts(man_hours: float) -> int:
    return math.floor(man_hours * _PARTS + 1e-3)
