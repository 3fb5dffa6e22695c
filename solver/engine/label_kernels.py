"""Labels: the nodes of a tail whose counters matter. Each is a way to stand at an airport with so much left.

An airport's live labels are its *bag*. One label beats another if it is no worse in any column and no dearer.

To drop a beaten label would lose every path through it, and those paths hold the duals in place. So unless it is a near
tie it joins the one that beats it. That overstates what it has left, so the arc by which it joins is marked `hoped`.
"""

from typing import NamedTuple

import numpy as np

from solver.engine.kernel import Floats, Ints, inner
from solver.engine.sweep_kernel import WAIT, Graph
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

_FIRST_AS_GOOD, _SECOND_AS_GOOD, _ALIKE = 1, 2, 3
_CROWD = 12  # the size of a bag from which no beaten label is kept apart


class Book(NamedTuple):
    """One tail's labels. The row after the last node's is where the next is drafted."""

    state: Ints
    rank: Floats  # by node: its value, plus what throwing its hours away would cost
    head: Ints  # by airport: its bag, linked by `Graph.before`
    tally: Ints  # of nodes, arcs made and arcs kept
    enough: Ints  # by column: the level above which it makes no difference, here and now
    gauges: Ints
    debts: Floats
    unused_minute: float
    slack: float  # a label that is beaten by this much is dropped
    near: float  # and by less than this, kept apart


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
        graph.value[node], graph.entry[node], book.rank[node] = reached, arc, reached + _waste(book, node, -1)


@inner
def admit(graph: Graph, book: Book, arc: int, open_from: int) -> bool:
    """Puts the drafted label in its bag unless it is beaten. No arc has left the nodes from `open_from` on yet."""
    state, rank, before, new = book.state, book.rank, graph.before, book.tally[NODES]
    airport = state[new, AIRPORT]
    own = graph.value[graph.source[arc]] + graph.reduced[arc] + _waste(book, new, -1)
    alike, better, margin, size, other = -1, -1, -1.0, 0, book.head[airport]
    while other >= 0:
        if state[other, AGE] != GONE:
            way, lead, size = _compare(state, other, new, book.enough), own - rank[other], size + 1
            if way & _FIRST_AS_GOOD and lead >= book.slack:
                return False
            if way == _ALIKE and other >= open_from:
                alike = other
            elif way & _FIRST_AS_GOOD and lead > margin and other >= open_from:
                better, margin = other, lead
            elif way & _SECOND_AS_GOOD and -lead > book.slack:
                state[other, AGE] = GONE
        other = before[other]
    if alike >= 0:
        attach(graph, book, arc, alike)
    elif margin >= (book.near if size < _CROWD else 0):
        graph.hoped[arc] = True
        attach(graph, book, arc, better)
    else:
        attach(graph, book, arc, new)
        before[new], book.head[airport] = book.head[airport], new
    return True


@inner
def settle(graph: Graph, book: Book, airport: int, now: int) -> None:
    """Joins or drops the labels whose landing and checks now lie far enough back to be forgotten."""
    state, rank, before, enough, count = book.state, book.rank, graph.before, book.enough, book.tally
    near, node = book.near if _sweep_out(graph, book, airport) < _CROWD else 0, book.head[airport]
    while node >= 0:
        if state[node, AGE] == FRESH and state[node, LANDED] >= enough[LANDED] and state[node, READY] >= enough[READY]:
            own, other = node, book.head[airport]
            while other >= 0 and state[own, AGE] != GONE and not is_full(graph, count):
                way = _compare(state, other, own, enough) if state[other, AGE] == SETTLED else 0
                is_first = rank[other] < rank[own] or (rank[other] == rank[own] and way & _FIRST_AS_GOOD)
                if way & (_FIRST_AS_GOOD if is_first else _SECOND_AS_GOOD):
                    cheaper, dearer = (other, own) if is_first else (own, other)
                    if rank[dearer] - rank[cheaper] >= book.slack:
                        state[dearer, AGE] = GONE
                    elif way == _ALIKE or rank[dearer] - rank[cheaper] >= near:
                        own = _join(graph, book, cheaper, dearer, now, way != _ALIKE)
                other = before[other]
            if state[own, AGE] != GONE:
                state[own, AGE] = SETTLED
        node = before[node]
    _sweep_out(graph, book, airport)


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
    cost = (_waste(book, node, job[JOB_CHECK]) if job[BOOKED] else 0.0) - owed(book, state[node, OWES] & job[PAYS])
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
def _waste(book: Book, node: int, check: int) -> float:
    """The cost of a label's unused minutes of one check or, for -1, of all."""
    total = 0.0
    for gauge in range(len(book.gauges) if book.unused_minute else 0):
        if book.gauges[gauge, KIND] == MINUTES and (check < 0 or check == book.gauges[gauge, GAUGE_CHECK]):
            total += book.unused_minute * max(book.state[node, GAUGES + gauge], 0)
    return total


@inner
def _compare(state: Ints, first: int, second: int, enough: Ints) -> int:
    if (state[first, OWES] ^ state[second, OWES]) & enough[OWES]:
        return 0
    way = _ALIKE
    for column in range(LANDED, len(enough)):
        one, other = min(state[first, column], enough[column]), min(state[second, column], enough[column])
        way &= (one >= other) | (one <= other) << 1
    return way


@inner
def _join(graph: Graph, book: Book, cheaper: int, dearer: int, now: int, is_hoped: bool) -> int:
    new, airport, count = draft_label(book, cheaper), book.state[cheaper, AIRPORT], book.tally
    for side in range(2):
        node = dearer if side else cheaper
        draft_arc(graph, count[MADE], node, WAIT, now, 0.0, 0.0)
        graph.hoped[count[MADE]] = side * is_hoped
        attach(graph, book, count[MADE], new)
        book.state[node, AGE], count[MADE] = GONE, count[MADE] + 1
    graph.before[new], book.head[airport] = book.head[airport], new
    return new


@inner
def _sweep_out(graph: Graph, book: Book, airport: int) -> int:
    """Unlinks the labels that are gone. Returns how many are left."""
    size, previous, node = 0, -1, book.head[airport]
    while node >= 0:
        if book.state[node, AGE] != GONE:
            size, previous = size + 1, node
        elif previous < 0:
            book.head[airport] = graph.before[node]
        else:
            graph.before[previous] = graph.before[node]
        node = graph.before[node]
    return size
