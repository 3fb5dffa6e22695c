"""Follows a label along a line, which it may take only if its counters last to the line's first chance of each check.

Teams may be sent on the way, and a check that is owed tonight may be done in any of the line's stays.
"""

from typing import NamedTuple

import numpy as np

from solver.engine.kernel import Floats, Ints, inner
from solver.engine.label_kernels import (
    AGE,
    GAUGES,
    GONE,
    KEPT,
    MADE,
    NODES,
    OWES,
    Book,
    attach,
    draft_arc,
    draft_label,
    earliest_start,
    fly,
    is_full,
    shortfall,
    work,
)
from solver.engine.network import ANYWHERE, FAR
from solver.engine.sweep_kernel import WAIT, Graph
from solver.engine.upkeep import (
    BOOKED,
    BRIM,
    CYCLES,
    DUE,
    DURATION,
    FIRST,
    GAUGE_CHECK,
    JOB_CHECK,
    KIND,
    LANDS,
    LANDS_AT,
    LAST,
    LEAVES,
    PAYS,
    PLACE,
    job_code,
)

_code = inner(job_code)


class Menu(NamedTuple):
    """One tail's jobs, at today's prices."""

    first: int  # the number of the first among all jobs
    jobs: Ints
    cost: Floats
    reduced: Floats
    from_share: float
    wanted: Ints  # by minute: whether a tail should try leaving then, so that its check can end that late
    longest_wait: int


@inner
def is_offered(menu: Menu, index: int, airport: int) -> bool:
    place = menu.jobs[index, PLACE]
    return bool((place == ANYWHERE) | (place == airport) and menu.reduced[index] < np.inf)


@inner
def can_fly(book: Book, menu: Menu, node: int, gauge: int, time: int, block: int) -> bool:
    """Whether a gauge lasts. If its days just fail to, notes how late the last check would have had to end."""
    short = shortfall(book, node, gauge, time, block)
    if 0 < short <= menu.longest_wait and book.gauges[gauge, KIND] == DUE:
        ends = time + block - book.gauges[gauge, BRIM]
        if short <= ends < len(menu.wanted):
            menu.wanted[ends] = 1
    return short <= 0


@inner
def follow_line(graph: Graph, book: Book, menu: Menu, arc: int, legs: Ints, binding: Ints, endings: Ints) -> None:
    """Adds every way to fly the line that a drafted arc takes up. Their last arcs are linked from `endings[0]`."""
    state, count, gauges = book.state, book.tally, book.gauges
    made, kept, root = count[MADE], count[KEPT], draft_label(book, graph.source[arc])
    count[MADE] += 1
    attach(graph, book, arc, root)
    for leg in range(len(legs)):
        time, block = legs[leg, LEAVES], legs[leg, LANDS] - legs[leg, LEAVES]
        troubled = False
        for node in range(root, count[NODES]):
            for gauge in range(len(gauges) if state[node, AGE] != GONE else 0):
                if leg < binding[gauges[gauge, GAUGE_CHECK]] and not can_fly(book, menu, node, gauge, time, block):
                    state[node, AGE] = GONE
            fly(book, node, time, block)
            troubled |= state[node, AGE] != GONE and _has_need(book, node, legs, binding, leg + 1)
        if not troubled:
            break
        _stay(graph, book, menu, root, legs, binding, leg)

    if count[NODES] == root + 1:  # nothing is done on the way, so the arc can end the path itself
        count[NODES], count[KEPT] = root, kept
        if state[root, AGE] == GONE:
            count[MADE] = made
        else:
            graph.link[arc], endings[0] = endings[0], arc
        return
    for node in range(root, count[NODES]):
        if state[node, AGE] != GONE and not is_full(graph, count):
            draft_arc(graph, count[MADE], node, WAIT, FAR, 0.0, 0.0)
            graph.link[count[MADE]], endings[0] = endings[0], count[MADE]
            count[MADE] += 1


@inner
def _stay(graph: Graph, book: Book, menu: Menu, root: int, legs: Ints, binding: Ints, leg: int) -> None:
    """Tries each job that fits after a leg, on each label that needs it."""
    state, count = book.state, book.tally
    leaves = legs[leg + 1, LEAVES] if leg + 1 < len(legs) else FAR
    for index in range(len(menu.jobs)):
        job = menu.jobs[index]
        first, last = max(job[FIRST], legs[leg, LANDS]), min(job[LAST], leaves - job[DURATION])
        if first > last or not is_offered(menu, index, legs[leg, LANDS_AT]):
            continue
        for node in range(root, count[NODES]):
            if state[node, AGE] == GONE or is_full(graph, count):
                continue
            start = earliest_start(book, node, job, first, menu.from_share)
            helps = bool(job[PAYS] & state[node, OWES]) or _runs_out(book, node, job[JOB_CHECK], legs, binding, leg + 1)
            if helps and start <= last:
                new = draft_label(book, node)
                extra = work(book, new, job, start)
                # The line's own cost already allows for the visits that are kept along it.
                cost, reduced = menu.cost[index] * job[BOOKED], menu.reduced[index] * job[BOOKED]
                draft_arc(graph, count[MADE], node, _code(menu.first + index), start, cost + extra, reduced + extra)
                attach(graph, book, count[MADE], new)
                count[MADE] += 1


@inner
def _has_need(book: Book, node: int, legs: Ints, binding: Ints, leg: int) -> bool:
    found = bool(book.state[node, OWES] & book.enough[OWES])
    for check in range(len(binding)):
        found = found or _runs_out(book, node, check, legs, binding, leg)
    return found


@inner
def _runs_out(book: Book, node: int, check: int, legs: Ints, binding: Ints, leg: int) -> bool:
    """Whether a label would pass a limit of a check on the binding legs from this one on."""
    gauges = book.gauges
    for gauge in range(len(gauges)):
        if gauges[gauge, GAUGE_CHECK] == check and leg < binding[check]:
            left, kind = book.state[node, GAUGES + gauge], gauges[gauge, KIND]
            if kind == DUE:
                left = min(left, legs[leg, LEAVES] + gauges[gauge, BRIM])
            for later in range(leg, binding[check]):
                left -= 0 if kind == DUE else 1 if kind == CYCLES else legs[later, LANDS] - legs[later, LEAVES]
                if left < (legs[later, LANDS] if kind == DUE else 0):
                    return True
    return False
