"""What the engine takes from a tail's network: its best path, or its core of promising departures."""

from typing import NamedTuple

import numpy as np

from solver.engine.counted_kernel import sweep_counted
from solver.engine.kernel import Floats, Ints, kernel
from solver.engine.network import END, FAR, LANDING, LEAVING, NO_ROW, Network
from solver.engine.sweep_kernel import FULL, WAIT, Graph, sweep
from solver.engine.upkeep import JOB_ROW, Upkeep

# The columns of a table of arcs.
SOURCE, TARGET, TASK, TIME, HOPED, ROW, LEAVING_ROW, LANDING_ROW, WIDTH = range(9)
_BINS = 255


class Wishes(NamedTuple):
    """What is wanted for each of a run of tails.

    With no `slack`, its best path, from the end back. With some, its core: the `budget` most promising departures
    within `slack` of the best, and those of its arcs in `kept`, joined in every way that they can be.
    """

    slack: Floats
    budget: Floats
    begin: Ints
    end: Ints
    kept: Ints


@kernel
def price(
    net: Network,
    upkeep: Upkeep | None,
    first: int,
    duals: Floats,
    openings: Ints,
    chase: bool,
    wishes: Wishes,
    graph: Graph,
) -> tuple[bool, Floats, Floats, Ints, Ints, Floats]:
    """Prices the tails from the place `first` on. Returns whether the graph was large enough; by tail, the least
    reduced cost, the regret up to which the core is complete, and the count of arcs; then the arcs and their costs.
    """
    tails, fits, total = len(wishes.slack), True, 0
    values, cuts, counts = np.full(tails, 0.0), np.full(tails, 0.0), np.full(tails, 0, np.int32)
    found = []
    for index in range(tails):
        slack, departures, arcs = wishes.slack[index], openings, graph.order[:0]
        has_labels = False
        for is_core in (False, True):
            tail, chases = first + index, chase and not is_core
            if upkeep is not None and upkeep.counted[net.tails.id[tail]]:  # for None, Numba compiles none of this
                nodes, count = sweep_counted(net, tail, upkeep, duals, departures, chases, slack, graph)
                has_labels = True
            else:
                nodes, count = sweep(net, tail, duals, departures, chases, np.inf if is_core else slack, graph)
            fits = fits and nodes != FULL
            if is_core or not fits:
                arcs = graph.order[: count * fits]
                break
            values[index] = graph.value[nodes - 1]
            if slack == 0:
                arcs = _best_arcs(graph, nodes)
                break
            regret = _regrets(graph, nodes, count)
            cuts[index] = _cut(regret, slack, wishes.budget[index])
            kept = wishes.kept[wishes.begin[index] : wishes.end[index]]
            departures = _departures(net, graph, regret, cuts[index], kept)
        found.append(_describe(net, graph, arcs, has_labels))
        counts[index], total = len(arcs), total + len(arcs)
        if not fits:
            break

    table, cost, total = np.empty((total, WIDTH), np.int32), np.full(total, 0.0), 0
    for own_table, own_cost in found:
        for arc in range(len(own_cost)):
            for column in range(WIDTH):
                table[total, column] = own_table[arc, column]
            if upkeep is not None and own_table[arc, TASK] < WAIT:
                table[total, ROW] = upkeep.jobs[WAIT - 1 - own_table[arc, TASK], JOB_ROW]
            cost[total], total = own_cost[arc], total + 1
    return fits, values, cuts, counts, table, cost


@kernel
def _best_arcs(graph: Graph, nodes: int) -> Ints:
    arcs, count, node = np.full(nodes, 0, np.int32), 0, nodes - 1
    while node > 0:
        arcs[count] = graph.entry[node]
        node, count = graph.source[arcs[count]], count + 1
    return arcs[:count]


@kernel
def _regrets(graph: Graph, nodes: int, arcs: int) -> Floats:
    """For each kept departure, how much dearer than the best the best path through it is. Infinite for the rest."""
    to_go, regret = np.full(nodes, np.inf), np.full(arcs, np.inf)
    to_go[nodes - 1] = -graph.value[nodes - 1]
    for index in range(arcs - 1, -1, -1):
        arc = graph.order[index]
        onward = graph.reduced[arc] + to_go[graph.target[arc]]
        to_go[graph.source[arc]] = min(to_go[graph.source[arc]], onward)
        if graph.task[arc] >= 0:
            regret[index] = graph.value[graph.source[arc]] + onward
    return regret


@kernel
def _cut(regret: Floats, slack: float, budget: float) -> float:
    """The regret under which about `budget` departures lie. The best path's always do."""
    bins = np.full(_BINS + 1, 0, np.int32)
    for amount in regret:
        bins[int(min(max(amount / slack, 0.0), 1.0) * _BINS)] += 1
    used, count = 1, bins[0]
    while used < _BINS and count + bins[used] <= budget:
        count, used = count + bins[used], used + 1
    return slack * used / _BINS


@kernel
def _departures(net: Network, graph: Graph, regret: Floats, cut: float, support: Ints) -> Ints:
    """The departures under the cut, those of `support` and staying put, each once, as openings in order of time."""
    tasks, horizon = net.tasks, net.airports.shut.shape[2]
    with_id, same_id = np.full(tasks.id[-1] + 1, -1, np.int32), np.full(len(tasks.id), -1, np.int32)
    for task in range(len(tasks.id)):
        same_id[task], with_id[tasks.id[task]] = with_id[tasks.id[task]], task
    found = [(np.int32(FAR), np.int32(len(tasks.id) - 1))]
    for index in range(len(regret)):
        if regret[index] < cut:
            found.append((graph.time[graph.order[index]], graph.task[graph.order[index]]))
    for index in range(len(support)):
        task, time = -1 if support[index, TASK] < 0 else with_id[support[index, TASK]], support[index, TIME]
        while task >= 0:
            if tasks.first[task] <= time <= tasks.last[task]:
                found.append((time, np.int32(task)))
            task = same_id[task]

    # A list for each minute sorts them in one pass. Only endings lie past the horizon, and each has one time.
    head, link = np.full(horizon + 1, -1, np.int32), np.full(len(found), -1, np.int32)
    for index in range(len(found)):
        minute = min(found[index][0], horizon)
        link[index], head[minute] = head[minute], index
    openings, count = np.empty((len(found), 2), np.int32), 0
    seen = np.full(len(tasks.id), -1, np.int32)
    for minute in range(horizon + 1):
        index = head[minute]
        while index >= 0:
            time, task = found[index]
            if seen[task] != minute:
                openings[count, 0], openings[count, 1], seen[task], count = time, task, minute, count + 1
            index = link[index]
    return openings[:count]


@kernel
def _describe(net: Network, graph: Graph, arcs: Ints, has_labels: bool) -> tuple[Ints, Floats]:
    """Arcs as a table, and their costs. The arcs out of the start carry its value."""
    tasks, hour_row = net.tasks, net.airports.hour_row
    table, cost = np.empty((len(arcs), WIDTH), np.int32), np.full(len(arcs), 0.0)
    for index in range(len(arcs)):
        arc, row = arcs[index], table[index]
        task, time = graph.task[arc], graph.time[arc]
        row[SOURCE], row[TARGET], row[TASK], row[TIME] = graph.source[arc], graph.target[arc], task, time
        row[ROW] = row[LEAVING_ROW] = row[LANDING_ROW] = NO_ROW
        row[HOPED] = has_labels and graph.hoped[arc]
        cost[index] = graph.cost[arc] + (graph.value[0] if graph.source[arc] == 0 else 0.0)
        if task >= 0:
            row[TASK], row[ROW] = tasks.id[task], tasks.row[task]
            if tasks.destination[task] != END:
                row[LEAVING_ROW] = hour_row[LEAVING, tasks.origin[task], time // 60]
                row[LANDING_ROW] = hour_row[LANDING, tasks.destination[task], (time + tasks.block[task]) // 60]
    return table, cost
