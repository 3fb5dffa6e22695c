"""A quick start: the relaxation of a rough stand-in in which the tails of a kind are one pool.

While the duals are far from their place, it hardly matters which tail is which. Pricing a few pools with large
cores is then far cheaper than pricing every tail, and converges in fewer rounds. The stand-in proves no bound: it
knows no visits or counters, and only the groundings that hold a tail at the start.
"""

from typing import Any

import numpy as np

from solver.engine.cores import Cores
from solver.engine.crew import Crew
from solver.engine.kernel import floats, ints
from solver.engine.network import END, FAR, NO_ROW, Airports, Network, Tasks, select
from solver.engine.problem import Family, Problem
from solver.engine.relaxation import Proof, Relaxation
from solver.engine.smoothing_kernels import follow

_MOST_ROUNDS = 30
_BLIND_TO_CHECKS = 8  # how much softer to go on where the pools' duals know nothing of counters
_SOON = 180  # minutes
_WALKERS = 16  # the paths drawn for each tail: enough that every flight of the pool has takers


def pooled_start(problem: Problem, swap: float, crew: Crew) -> Relaxation:
    """Duals, and for each tail a core that holds its share of its pool's flow."""
    rows = len(problem.capacity)
    start_row = {tail: rows + index for index, tail in enumerate(problem.tails)}
    pools = Problem(
        tuple(Family(_pool(family.network, start_row, swap)) for family in problem.families),
        np.append(problem.capacity, np.ones(len(start_row))),
        np.append(problem.penalty, np.zeros(len(start_row))),
    )
    relaxation = Relaxation.hot(pools)
    floor = max(swap / 5, relaxation.softness / 1000)
    for _ in range(_MOST_ROUNDS):
        relaxation = relaxation.cooled(pools, crew, floor)
        if relaxation.is_steady and relaxation.softness <= floor:
            break
    pool, taken = relaxation.cores, []
    for tail, (family, place) in problem.tails.items():
        span = pool.span(family.network.tails.id[family.network.tails.kind[place]])
        taken.append(span.start + np.flatnonzero(follow(pool.arcs[span], pool.flow[span], start_row[tail], _WALKERS)))
    starts, arcs = ints(np.cumsum([0, *map(len, taken)])), np.concatenate(taken)
    reach = np.full(len(taken), relaxation.softness / 2)
    cores = Cores(list(problem.tails), starts, reach, pool.arcs[arcs], pool.cost[arcs], np.ones(len(arcs)))
    duals = relaxation.duals[:rows]
    warmth = 1 if problem.upkeep is None else _BLIND_TO_CHECKS
    return Relaxation(duals, cores, warmth * relaxation.softness, Proof(-np.inf, duals))


def _pool(net: Network, start_row: dict[int, int], swap: float) -> Network:
    """Each pool stands at a depot, and each tail becomes a flight from there to where and when it is first free."""
    tails, count = net.tails, len(net.tails.id)
    real, turn, shut, hour_row = net.airports
    depot, horizon = len(real), shut.shape[2]
    soon = tails.groundings[:, :, 0] < net.tasks.first.min() + _SOON
    lands = np.maximum(tails.landed, np.where(soon, tails.groundings[:, :, 1], 0).max(axis=1, initial=0) - tails.turn)
    zeros: list[Any] = [np.zeros(count, column.dtype) for column in net.tasks]
    starts = Tasks(*zeros)._replace(
        origin=ints([depot] * count),
        destination=tails.airport,
        block=ints(np.clip(lands, 1, horizon - 1)),
        row=ints([start_row[tail] for tail in tails.id.tolist()]),
    )
    first, copies = np.unique(tails.kind, return_counts=True)
    members = tails.kind == first[:, None]
    medians = [np.sort(net.task_cost[own], axis=0)[(own.sum() - 1) // 2] for own in members]
    # Half a swap lies between what a flight costs its own tail and what it costs the others.
    costs = np.array(medians) - (swap / 2) * (net.tasks.destination != END)
    pools = select(tails, first)._replace(
        copies=floats(copies),
        airport=ints([depot] * len(first)),
        landed=ints([-FAR] * len(first)),
        groundings=np.empty((len(first), 0, 2), np.int32),
        visits=np.empty((len(first), 0, 3), np.int32),
    )
    columns: list[Any] = [np.append(starts[field], net.tasks[field]) for field in range(len(starts))]
    one_more = ((0, 0), (0, 1), (0, 0))
    hour_row = np.pad(hour_row, one_more, constant_values=NO_ROW)
    return Network(
        Tasks(*columns),
        pools,
        np.hstack([np.where(members & (lands < horizon), 0.0, np.inf), costs]),
        Airports(ints([*real, depot]), ints([*turn, 0]), np.pad(shut, one_more), hour_row),
    )
