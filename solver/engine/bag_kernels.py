"""Dominance. An airport's live labels are its bag, and one beats another if it is no worse in any column and no dearer.

To drop a beaten label would lose every path through it, and those paths hold the duals in place. So unless it is a near
tie it joins the one that beats it. That overstates what it has left, so the arc by which it joins is marked `hoped`.
"""

from typing import NamedTuple

import numpy as np

from solver.engine.kernel import Floats, Ints, inner
from solver.engine.label_kernels import (
    AGE,
    AIRPORT,
    FRESH,
    GONE,
    LANDED,
    MADE,
    NODES,
    OWES,
    READY,
    SETTLED,
    Book,
    attach,
    draft_arc,
    draft_label,
    is_full,
    waste,
)
from solver.engine.network import FAR
from solver.engine.sweep_kernel import WAIT, Graph

NODE = 0  # the column of a bag that names its labels
_BETTER, _WORSE, _ALIKE = 1, 2, 3
_CROWD = 12  # the size of a bag from which no beaten label is kept apart


class Bags(NamedTuple):
    """Copies of the labels, column by column, so that one label meets a whole bag in vector instructions."""

    columns: Ints  # by airport, column and slot; the slots are in order of node
    rank: Floats  # by airport and slot: the value, plus what throwing its hours away would cost
    size: Ints
    way: Ints  # by slot: how it compares with the label in hand
    slack: float  # a label that is beaten by this much is dropped
    near: float  # and by less than this, kept apart


@inner
def put(graph: Graph, book: Book, bags: Bags, node: int) -> None:
    airport = book.state[node, AIRPORT]
    slot = bags.size[airport]
    if slot == len(bags.way):
        book.tally[MADE] = len(graph.source) - 1  # as if the graph were full: the bags grow with it
        return
    for column in range(OWES, book.state.shape[1]):
        bags.columns[airport, column, slot] = book.state[node, column]
    bags.columns[airport, NODE, slot], bags.size[airport] = node, slot + 1
    bags.rank[airport, slot] = graph.value[node] + waste(book, node, -1)


@inner
def admit(graph: Graph, book: Book, bags: Bags, arc: int, open_from: int) -> bool:
    """Puts the drafted label in its bag unless it is beaten. No arc has left the nodes from `open_from` on yet."""
    state, new = book.state, book.tally[NODES]
    airport = state[new, AIRPORT]
    own = graph.value[graph.source[arc]] + graph.reduced[arc] + waste(book, new, -1)
    nodes, ranks, size = bags.columns[airport, NODE], bags.rank[airport], _compare(book, bags, new, own)
    alike, better, margin = -1, -1, -1.0
    for slot in range(size):
        way = bags.way[slot]
        if way and state[nodes[slot], AGE] != GONE:
            lead, is_open = own - ranks[slot], nodes[slot] >= open_from
            if way & _BETTER and lead >= bags.slack:
                return False
            if way == _ALIKE and is_open:
                alike = slot
            elif way & _BETTER and lead > margin and is_open:
                better, margin = slot, lead
            elif way & _WORSE and -lead > bags.slack:
                state[nodes[slot], AGE] = GONE
    if alike >= 0:
        attach(graph, book, arc, nodes[alike])
        ranks[alike] = min(ranks[alike], own)
    elif margin >= (bags.near if size < _CROWD else 0):
        graph.hoped[arc] = True
        attach(graph, book, arc, nodes[better])
    else:
        attach(graph, book, arc, new)
        put(graph, book, bags, new)
    return True


@inner
def settle(graph: Graph, book: Book, bags: Bags, airport: int, now: int) -> None:
    """Joins or drops the labels whose landing and checks now lie far enough back to be forgotten."""
    state, enough, nodes, ranks = book.state, book.enough, bags.columns[airport, NODE], bags.rank[airport]
    near = bags.near if bags.size[airport] < _CROWD else 0
    for place in range(bags.size[airport]):
        own = nodes[place]
        if state[own, AGE] != FRESH or state[own, LANDED] < enough[LANDED] or state[own, READY] < enough[READY]:
            continue
        state[own, AGE] = SETTLED
        for slot in range(_compare(book, bags, own, ranks[place])):
            way, other, lead = bags.way[slot], nodes[slot], ranks[place] - ranks[slot]
            if not way or slot == place or state[other, AGE] != SETTLED or is_full(graph, book.tally):
                continue
            is_beaten = lead >= 0 and way & _BETTER > 0
            cheaper, dearer = (other, own) if is_beaten else (own, other)
            if abs(lead) >= bags.slack:
                state[dearer, AGE] = GONE
            elif way == _ALIKE or abs(lead) >= near:
                own = _join(graph, book, cheaper, dearer, now, way != _ALIKE)
                put(graph, book, bags, own)
            if is_beaten and state[dearer, AGE] == GONE:
                break
    kept = 0
    for slot in range(bags.size[airport]):
        if state[nodes[slot], AGE] != GONE:
            for column in range(state.shape[1] if kept < slot else 0):
                bags.columns[airport, column, kept] = bags.columns[airport, column, slot]
            ranks[kept], kept = ranks[slot], kept + 1
    bags.size[airport] = kept


@inner
def _compare(book: Book, bags: Bags, node: int, rank: float) -> int:
    """Marks each label in a node's bag that beats it or is beaten by it, and how. Returns the size of the bag."""
    state, enough, way = book.state, book.enough, bags.way
    airport = state[node, AIRPORT]
    size, debts, ranks = bags.size[airport], bags.columns[airport, OWES], bags.rank[airport]
    owes, live = state[node, OWES], enough[OWES]
    for slot in range(size):
        way[slot] = 0 if (debts[slot] ^ owes) & live else _ALIKE
    for column in range(LANDED, len(enough)):
        others, least = bags.columns[airport, column], min(state[node, column], enough[column])
        most = least if least < enough[column] else np.int32(2 * FAR)
        for slot in range(size):
            way[slot] &= (others[slot] >= least) | (others[slot] <= most) << 1
    for slot in range(size):
        way[slot] *= way[slot] & ((ranks[slot] <= rank) | (ranks[slot] >= rank) << 1) > 0
    return int(size)


@inner
def _join(graph: Graph, book: Book, cheaper: int, dearer: int, now: int, is_hoped: bool) -> int:
    new, tally = draft_label(book, cheaper), book.tally
    for side in range(2):
        node = dearer if side else cheaper
        draft_arc(graph, tally[MADE], node, WAIT, now, 0.0, 0.0)
        graph.hoped[tally[MADE]] = side * is_hoped
        attach(graph, book, tally[MADE], new)
        book.state[node, AGE], tally[MADE] = GONE, tally[MADE] + 1
    book.state[new, AGE] = SETTLED
    return new
