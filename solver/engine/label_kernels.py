"""Labels: the nodes of a tail whose counters matter. Each is a way to stand at an airport with so much left."""

from typing import NamedTuple

import numpy as np

from solver.engine.kernel import Floats, Ints, inner
from solver.engine.sweep_kernel import Graph
from solver.engine.upkeep import (
    BOOKED,
    BRIM,
    CYCLES,
    DUE,
    DURATION,
    GAUGE_CHECK,
    JOB_CHECK,
    KIND,
    LAST,
    MINUTES,
    MOST_DEBTS,
    PAYS,
)

# The columns of a label. From LANDED on, more is better, so the two times are kept negated.
AIRPORT, AGE, OWES, LANDED, READY, GAUGES = range(6)
FRESH, SETTLED, GONE = range(3)  # a settled label can leave at any minute, and has met the others that can
NODES, MADE, KEPT = range(3)


class Book(NamedTuple):
    """One tail's labels. The row after the last node's is where the next is drafted."""

    state: Ints
    tally: Ints  # of nodes, arcs made and arcs kept
    enough: Ints  # by column: the level above which it makes no difference, here and now
    gauges: Ints
    debts: Floats
    unused_minute: float


@inner
def is_full(graph: Graph, count: Ints) -> bool:
    return bool(max(count[NODES], count[MADE]) + 4 >= len(graph.source))


@inner
def draft_arc(graph: Graph, arc: int, source: int, task: int, time: int, cost: float, reduced: float) -> None:
    graph.source[arc], graph.task[arc], graph.time[arc] = source, task, time
    graph.cost[arc], graph.reduced[arc], graph.hoped[arc] = cost, reduced, False


@inner
def draft_label(book: Book, like: int) -> int:
    state, new = book.state, book.tally[NODES]
    for column in range(state.shape[1]):
        state[new, column] = state[like, column]
    state[new, AGE] = FRESH
    return int(new)


@inner
def attach(graph: Graph, book: Book, arc: int, node: int) -> None:
    """Keeps an arc into a node, which may be the drafted one."""
    count = book.tally
    if node == count[NODES]:
        graph.value[node], count[NODES] = np.inf, node + 1
    graph.target[arc], graph.order[count[KEPT]] = node, arc
    count[KEPT] += 1
    reached = graph.value[graph.source[arc]] + graph.reduced[arc]
    if reached < graph.value[node]:
        graph.value[node], graph.entry[node] = reached, arc


@inner
def fly(book: Book, node: int, time: int, block: int) -> None:
    """Runs a label's gauges down. A check in the stay that ends here can have ended no later than this."""
    state, gauges = book.state, book.gauges
    for gauge in range(len(gauges)):
        if gauges[gauge, KIND] == DUE:
            state[node, GAUGES + gauge] = min(state[node, GAUGES + gauge], time + gauges[gauge, BRIM])
        else:
            state[node, GAUGES + gauge] -= 1 if gauges[gauge, KIND] == CYCLES else block
    state[node, LANDED] = state[node, READY] = -(time + block)


@inner
def shortfall(book: Book, node: int, gauge: int, time: int, block: int) -> int:
    """By how much a flight would overrun a gauge."""
    left, kind = book.state[node, GAUGES + gauge], book.gauges[gauge, KIND]
    if kind == DUE:
        return int(time + block - min(left, time + book.gauges[gauge, BRIM]))
    return int((1 if kind == CYCLES else block) - left)


@inner
def earliest_start(book: Book, node: int, job: Ints, start: int, from_share: float) -> int:
    """When the policy lets a label begin a job. Later than the job's last minute if never."""
    if from_share == 0 or not job[BOOKED] or job[PAYS] & book.state[node, OWES]:
        return start
    allowed = job[LAST] + 1
    for gauge in range(len(book.gauges)):
        if book.gauges[gauge, GAUGE_CHECK] == job[JOB_CHECK]:
            over = book.state[node, GAUGES + gauge] - (1 - from_share) * book.gauges[gauge, BRIM]
            if book.gauges[gauge, KIND] == DUE:
                allowed = min(allowed, max(start, int(np.ceil(over))))
            elif over <= 1e-6:
                allowed = start
    return int(allowed)


@inner
def work(book: Book, node: int, job: Ints, start: int) -> float:
    """Does a job on a drafted label. Returns the hours thrown away less the debts paid, as a cost."""
    state, gauges = book.state, book.gauges
    cost = (waste(book, node, job[JOB_CHECK]) if job[BOOKED] else 0.0) - owed(book, state[node, OWES] & job[PAYS])
    state[node, OWES] &= ~job[PAYS]
    state[node, READY] = min(state[node, READY], -(start + job[DURATION]))
    for gauge in range(len(gauges)):
        if gauges[gauge, GAUGE_CHECK] == job[JOB_CHECK]:
            filled = gauges[gauge, BRIM] + (job[LAST] + job[DURATION] if gauges[gauge, KIND] == DUE else 0)
            state[node, GAUGES + gauge] = max(state[node, GAUGES + gauge], filled)
    return cost


@inner
def owed(book: Book, debts: int) -> float:
    total = 0.0
    for bit in range(MOST_DEBTS if debts else 0):
        total += book.debts[bit] * (debts >> bit & 1)
    return total


@inner
def waste(book: Book, node: int, check: int) -> float:
    """The cost of a label's unused minutes of one check or, for -1, of all."""
    total = 0.0
    for gauge in range(len(book.gauges) if book.unused_minute else 0):
        if book.gauges[gauge, KIND] == MINUTES and (check < 0 or check == book.gauges[gauge, GAUGE_CHECK]):
            total += book.unused_minute * max(book.state[node, GAUGES + gauge], 0)
    return total
