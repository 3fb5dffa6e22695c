"""Builds one tail's recovery network, exact to the minute, in a single pass through time.

A flight is only ever worth leaving at two kinds of minute: at an opening (its first minute, a new hour's slot, the
end of a closure, a grounding or a visit), or as soon as the tail is ready after a landing. The pass tries the
openings from a list and chases the others from each landing that it keeps.
"""

from typing import NamedTuple

import numpy as np

from solver.engine.kernel import Floats, Ints, kernel
from solver.engine.network import ANYWHERE, END, FAR, LANDING, LEAVING, NO_ROW, OWN_TURN, Network

WAIT = -1  # the task of an arc on the ground
FULL = -1  # returned when the graph is too small


class Graph(NamedTuple):
    """Room for a network. Node 0 is the tail's start and the last node is the end of all paths."""

    value: Floats  # by node: the least reduced cost of getting there
    entry: Ints  # by node: the arc that gives that value
    landed: Ints
    before: Ints  # by node: the one before it at its airport
    source: Ints  # by arc
    target: Ints
    task: Ints
    time: Ints
    cost: Floats
    reduced: Floats
    hoped: Ints  # by arc: whether paths through it may break a limit; see `bag_kernels`
    link: Ints  # by arc: the next that lands in the same minute
    order: Ints  # the arcs that were kept, each after all that enter its source


def empty_graph(size: int) -> Graph:
    kinds = (np.float64 if kind is Floats else np.int32 for kind in Graph.__annotations__.values())
    return Graph(*(np.empty(size, kind) for kind in kinds))  # type: ignore[arg-type]


@kernel
def sweep(
    net: Network, tail: int, duals: Floats, openings: Ints, chase: bool, slack: float, graph: Graph
) -> tuple[int, int]:
    """Keeps each arc that gets somewhere for less than `slack` above the best. Returns the counts of nodes and arcs.

    `openings` holds rows of time and task, in order of time. Without `chase`, they are the only departures.
    This is one long function because Numba copies an inner function into each place that calls it, and counts
    references to every array that an outer one is given.
    """
    _, origin, destination, first, last, opens, closes, block, task_turn, task_row, scheduled, rate, stepped = net.tasks
    value, entry, landed, before, source, target, arc_task, arc_time, arc_cost, arc_reduced, _, link, order = graph
    real, airport_turn, shut, hour_row = net.airports
    task_cost, own_turn, visit_cost = net.task_cost[tail], net.tails.turn[tail], net.tails.visit_cost[tail]
    groundings, visits, steps = net.tails.groundings[tail], net.tails.visits[tail], net.tails.delay_steps[tail]
    grounding_count, visit_count = count_spans(groundings), count_spans(visits)
    airport_count, horizon = len(real), shut.shape[2]
    begin, end, flight_count, longest_turn = index_flights(net, own_turn)

    latest = np.full(airport_count, -1, np.int32)  # each airport's newest node
    best_at = np.full(airport_count + 1, np.inf)  # the last place stands for END
    visit_node = np.full(airport_count * visit_count, -1, np.int32)  # the newest node that is in time for a visit
    due = np.full(horizon + 1, -1, np.int32)  # arcs by minute of landing; endings come last
    best_of, best_time = np.full(len(origin), np.inf), np.full(len(origin), 0, np.int32)
    arrivals, fresh = np.full(airport_count, -1, np.int32), np.full(airport_count, net.tails.airport[tail], np.int32)
    released = np.full(horizon + 1, 0, np.int32)  # the minutes at which a grounding or a visit lets the tail go
    for span in range(grounding_count):
        released[min(max(groundings[span, 1], 0), horizon)] = chase
    for visit in range(visit_count):
        released[min(visits[visit, 1], horizon)] = chase
    room = len(source) - 3 * airport_count - 2

    value[0], landed[0], arrivals[fresh[0]] = visit_cost * visit_count, net.tails.landed[tail], 0
    nodes, made, kept, fresh_count, opening = 1, 0, 0, 1, 0
    for now in range(horizon + 1):
        # Land what is due, with one node an airport.
        arc = due[now] if now < horizon else -1
        while arc >= 0:
            airport, reached = destination[arc_task[arc]], value[source[arc]] + arc_reduced[arc]
            if reached < best_at[airport] + slack:
                if arrivals[airport] < 0:
                    arrivals[airport], fresh[fresh_count], value[nodes], landed[nodes] = nodes, airport, np.inf, now
                    nodes, fresh_count = nodes + 1, fresh_count + 1
                node = target[arc] = arrivals[airport]
                order[kept], kept = arc, kept + 1
                if reached < value[node]:
                    value[node], entry[node] = reached, arc
            arc = link[arc]

        # Join each landing to the tail's wait at its airport.
        for index in range(fresh_count):
            airport = fresh[index]
            landing = node = arrivals[airport]
            if chase and value[landing] > best_at[airport]:  # keeps the wait off the departures chased from here
                node, value[nodes], landed[nodes], nodes = nodes, np.inf, now, nodes + 1
            for earlier in (landing, latest[airport]):
                if 0 <= earlier != node:
                    source[made], target[made], arc_task[made], arc_time[made] = earlier, node, WAIT, now
                    arc_cost[made], arc_reduced[made], order[kept] = 0.0, 0.0, made
                    if value[earlier] < value[node]:
                        value[node], entry[node] = value[earlier], made
                    made, kept = made + 1, kept + 1
            before[node], latest[airport], best_at[airport] = latest[airport], node, value[node]
            for visit in range(visit_count):
                if visits[visit, 2] == real[airport] and landed[node] <= visits[visit, 0]:
                    visit_node[airport * visit_count + visit] = node

        # Depart: from each landing as soon as the tail is ready, then at each opening, then on a release.
        release, task, stop, landing, airport = 0 if released[now] else flight_count, 0, 0, -1, 0
        while True:
            if task < stop:
                taken, task = task, task + 1
                if opens[taken] > landed[landing] + longest_turn:
                    stop = 0
                turn = max(own_turn, airport_turn[airport]) if task_turn[taken] == OWN_TURN else task_turn[taken]
                time = landed[landing] + turn
                if not first[taken] < time <= last[taken]:
                    continue
            elif fresh_count:
                fresh_count -= 1
                airport = fresh[fresh_count]
                landing, arrivals[airport] = arrivals[airport], -1
                while begin[airport] < end[airport] and closes[begin[airport]] < now:
                    begin[airport] += 1
                task, stop = begin[airport], end[airport] * chase
                continue
            elif opening < len(openings) and (openings[opening, 0] == now or now == horizon):
                time, taken, landing, opening = openings[opening, 0], openings[opening, 1], -1, opening + 1
            elif release < flight_count:
                time, taken, landing, release = now, release, -1, release + 1
                if not first[taken] < now <= last[taken]:
                    continue
            else:
                break
            if task_cost[taken] == np.inf:
                continue

            to, anywhere = destination[taken], origin[taken] == ANYWHERE
            for here in range(0 if anywhere else origin[taken], airport_count if anywhere else origin[taken] + 1):
                newest = landing
                if landing < 0:
                    turn = max(own_turn, airport_turn[here]) if task_turn[taken] == OWN_TURN else task_turn[taken]
                    newest = latest[here]
                    while newest >= 0 and landed[newest] > time - turn:
                        newest = before[newest]
                # Besides the newest node, an earlier and dearer one may be worth it for keeping a visit.
                for option in range(-1, visit_count if landing < 0 else 0):
                    node = newest if option < 0 else visit_node[here * visit_count + option]
                    if node < 0 or (option >= 0 and (node >= newest or visits[option, 1] > time)):
                        continue
                    cost = task_cost[taken] + rate[taken] * (time - scheduled[taken])
                    for step in range(len(steps)):
                        cost += stepped[taken] * steps[step, 1] * max(0.0, time - scheduled[taken] - steps[step, 0])
                    for visit in range(visit_count):
                        stays = landed[node] <= visits[visit, 0] and visits[visit, 1] <= time
                        cost -= visit_cost * (stays and visits[visit, 2] == real[here])
                    reduced, arrival = cost - duals[task_row[taken]], horizon
                    limit = min(best_at[to], best_of[taken] if best_time[taken] <= time else np.inf) + slack
                    if not value[node] + reduced < limit:  # the price of an hour can only add to it
                        continue
                    if to != END:
                        arrival = time + block[taken]
                        reduced -= duals[hour_row[LEAVING, here, time // 60]]
                        reduced -= duals[hour_row[LANDING, to, arrival // 60]]
                        barred = shut[LEAVING, here, time] or shut[LANDING, to, arrival]
                        for span in range(grounding_count):
                            barred |= time < groundings[span, 1] and arrival > groundings[span, 0]
                        if barred or not value[node] + reduced < limit:
                            continue
                    source[made], arc_task[made], arc_time[made], arc_cost[made] = node, taken, time, cost
                    arc_reduced[made], link[made], due[arrival], made = reduced, due[arrival], made, made + 1
                    if value[node] + reduced < best_of[taken]:
                        best_of[taken], best_time[taken] = value[node] + reduced, time
                    if to == END:
                        best_at[END] = min(best_at[END], value[node] + reduced)
                    if made >= room:
                        return FULL, FULL
        if made >= room:
            return FULL, FULL

    value[nodes], arc = np.inf, due[horizon]
    while arc >= 0:
        target[arc], order[kept], kept = nodes, arc, kept + 1
        if value[source[arc]] + arc_reduced[arc] < value[nodes]:
            value[nodes], entry[nodes] = value[source[arc]] + arc_reduced[arc], arc
        arc = link[arc]
    return nodes + 1, kept


@kernel
def count_spans(spans: Ints) -> int:
    count = 0
    while count < len(spans) and spans[count, 0] < FAR:
        count += 1
    return count


@kernel
def index_flights(net: Network, own_turn: int) -> tuple[Ints, Ints, int, int]:
    """Where each airport's flights begin and end among the tasks, how many flights there are, and the longest turn."""
    tasks, airports = net.tasks, len(net.airports.real)
    begin, end, count, longest = np.full(airports, 0, np.int32), np.full(airports, 0, np.int32), 0, own_turn
    while tasks.destination[count] != END:
        airport = tasks.origin[count]
        if end[airport] == 0:
            begin[airport] = count
        longest = max(longest, tasks.turn[count], net.airports.turn[airport])
        count = end[airport] = count + 1
    return begin, end, count, longest


@kernel
def list_openings(net: Network, openings: Ints) -> int:
    """Each task's first minute, and each later one at which an airport reopens or a limited hour ends.

    Fills `openings` as far as it has room, and returns how many there are.
    """
    tasks, shut, hour_row, count = net.tasks, net.airports.shut, net.airports.hour_row, 0
    for task in range(len(tasks.id)):
        origin, to, leaving, landing = tasks.origin[task], tasks.destination[task], -1, -1
        for time in range(tasks.first[task], tasks.last[task] + 1):
            arrival, opens = time + tasks.block[task], leaving < 0
            if to != END:
                if shut[LEAVING, origin, time] or shut[LANDING, to, arrival]:
                    leaving = -1
                    continue
                rows = hour_row[LEAVING, origin, time // 60], hour_row[LANDING, to, arrival // 60]
                opens |= NO_ROW != leaving != rows[0] or NO_ROW != landing != rows[1]
                leaving, landing = rows
            if opens and count < len(openings):
                openings[count, 0], openings[count, 1] = time, task
            count += opens
    return count
