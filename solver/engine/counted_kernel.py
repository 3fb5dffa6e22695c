"""The pass through time for a tail whose counters matter: a shortest path with resources, by labels and dominance.

As in `sweep_kernel`, flights leave at openings or as soon as the tail is ready. Jobs likewise begin on landing or when
they open. A job leaves the tail where it is, with fuller gauges and a later time to be ready, so jobs overlap freely.
"""

import numpy as np

from solver.engine.bag_kernels import NODE, Bags, admit, put, settle
from solver.engine.kernel import Flags, Floats, Ints, inner, kernel
from solver.engine.label_kernels import (
    AGE,
    AIRPORT,
    FRESH,
    GAUGES,
    GONE,
    KEPT,
    LANDED,
    MADE,
    NODES,
    OWES,
    READY,
    Book,
    attach,
    draft_arc,
    draft_label,
    earliest_start,
    fly,
    is_full,
    owed,
    work,
)
from solver.engine.line_kernel import Menu, can_fly, follow_line, is_offered
from solver.engine.network import ANYWHERE, END, FAR, LANDING, LEAVING, NO_ROW, OWN_TURN, Network
from solver.engine.sweep_kernel import FULL, Graph, count_spans, index_flights
from solver.engine.upkeep import (
    BOOKED,
    BRIM,
    DUE,
    FIRST,
    GAUGE_CHECK,
    IDLE,
    JOB_CHECK,
    JOB_ROW,
    KIND,
    LAST,
    LEFT,
    MINUTES,
    MOST_DEBTS,
    NO_CHECK,
    PAYS,
    Upkeep,
    job_code,
)
from solver.engine.wear_kernel import STEP, most_wear

_code = inner(job_code)
_NODES_A_SLOT = 256


@kernel
def sweep_counted(
    net: Network, tail: int, upkeep: Upkeep, duals: Floats, openings: Ints, chase: bool, slack: float, graph: Graph
) -> tuple[int, int]:
    """As `sweep`. Without `chase` no label is dropped, and those within `slack` of a better one stay apart."""
    number, horizon = net.tails.id[tail], net.airports.shut.shape[2]
    gauges, wear = upkeep.gauges[number], upkeep.wear[upkeep.family_of[number]]
    while len(gauges) and gauges[-1, GAUGE_CHECK] == NO_CHECK:
        gauges = gauges[:-1]
    if not chase:
        wear = most_wear(net, upkeep.line_of, upkeep.line_wear, openings, 0, wear.shape[1])
    first, stop = upkeep.job_starts[number], upkeep.job_starts[number + 1]
    jobs, cost = upkeep.jobs[first:stop], upkeep.job_cost[first:stop]
    reduced, expires = cost.copy(), np.full(MOST_DEBTS, -1, np.int32)
    expires[0] = upkeep.idle_until[number]
    for job in range(len(jobs)):
        reduced[job] -= duals[jobs[job, JOB_ROW]]
        for bit in range(MOST_DEBTS if jobs[job, PAYS] else 0):
            if jobs[job, PAYS] >> bit & 1:
                expires[bit] = max(expires[bit], jobs[job, LAST])
    longest_wait = 0
    for task in range(len(net.tasks.id) * (chase and upkeep.thorough)):
        longest_wait = max(longest_wait, net.tasks.last[task] - net.tasks.first[task])
    menu = Menu(first, jobs, cost, reduced, upkeep.from_share, np.zeros(horizon, np.int32), longest_wait)
    margins = (slack, 0.0) if chase or slack == 0 else (np.inf, slack)
    width, airports, slots = GAUGES + len(gauges), len(net.airports.real), len(graph.source) // _NODES_A_SLOT
    state, enough = np.empty((len(graph.source), width), np.int32), np.empty(width, np.int32)
    columns, ranks = np.empty((airports, width, slots), np.int32), np.empty((airports, slots))

    # A limit in days may make it worth leaving late, so that the check before can end late. Each pass tries the
    # minutes that the last one found wanting.
    while True:
        count = np.zeros(3, np.int32)
        book = Book(state, count, enough, gauges, upkeep.debts[number], upkeep.unused_minute)
        bags = Bags(columns, ranks, np.zeros(airports, np.int32), np.empty(slots, np.int32), *margins)
        tried = menu.wanted > 0
        _pass(net, tail, upkeep, duals, openings, graph, book, bags, menu, wear, expires, tried, chase)
        if is_full(graph, count):
            return FULL, FULL
        if np.count_nonzero(menu.wanted) == np.count_nonzero(tried):
            return count[NODES], count[KEPT]


@inner
def _stand(book: Book, wear: Ints, now: int, airport: int) -> None:
    """Sets how much is enough of each gauge at an airport."""
    for gauge in range(len(book.gauges)):
        kind = book.gauges[gauge, KIND]
        is_sold = kind == MINUTES and book.unused_minute > 0
        book.enough[GAUGES + gauge] = FAR if is_sold else wear[now // STEP, airport, kind]


@inner
def _offer_job(graph: Graph, book: Book, bags: Bags, menu: Menu, index: int, airport: int, oldest: int) -> None:
    """Begins a job on each label in a bag that it would help, back to the `oldest` node."""
    state, count, job, gauges = book.state, book.tally, menu.jobs[index], book.gauges
    open_from = count[NODES]
    for slot in range(bags.size[airport] - 1, -1, -1):
        node = bags.columns[airport, NODE, slot]
        if node < oldest or is_full(graph, count):
            break
        helps = not job[BOOKED] or bool(job[PAYS] & state[node, OWES])
        for gauge in range(len(gauges)):
            is_low = state[node, GAUGES + gauge] < book.enough[GAUGES + gauge]
            helps |= is_low and gauges[gauge, GAUGE_CHECK] == job[JOB_CHECK]
        # A visit's refund can make another label beat this one before its own turn has come.
        if helps and (state[node, AGE] != GONE or not job[BOOKED]):
            start = earliest_start(book, node, job, max(job[FIRST], -state[node, LANDED]), menu.from_share)
            if start <= job[LAST]:
                extra, arc = work(book, draft_label(book, node), job, start), count[MADE]
                cost, reduced = menu.cost[index] + extra, menu.reduced[index] + extra
                draft_arc(graph, arc, node, _code(menu.first + index), start, cost, reduced)
                count[MADE] += admit(graph, book, bags, arc, open_from)


@inner
def _could_end_later(book: Book, node: int, time: int) -> bool:
    """Whether a check of this stay could last until this time."""
    found = False
    for gauge in range(len(book.gauges)):
        if book.gauges[gauge, KIND] == DUE:
            found |= book.state[node, GAUGES + gauge] >= time + book.gauges[gauge, BRIM]
    return found


@kernel
def _pass(
    net: Network,
    tail: int,
    upkeep: Upkeep,
    duals: Floats,
    openings: Ints,
    graph: Graph,
    book: Book,
    bags: Bags,
    menu: Menu,
    wear: Ints,
    expires: Ints,
    late: Flags,
    chase: bool,
) -> None:
    _, origin, destination, first, last, opens, closes, block, task_turn, task_row, scheduled, rate, stepped = net.tasks
    task_id, steps = net.tasks.id, net.tails.delay_steps[tail]
    real, airport_turn, shut, hour_row = net.airports
    state, count, enough, gauges, slack = book.state, book.tally, book.enough, book.gauges, bags.slack
    value, source, link, jobs = graph.value, graph.source, graph.link, menu.jobs
    number, task_cost, own_turn = net.tails.id[tail], net.task_cost[tail], net.tails.turn[tail]
    holds, idle_until, binding = upkeep.holds[number], upkeep.idle_until[number], upkeep.binding[number]
    line_of, leg_starts, legs = upkeep.line_of, upkeep.leg_starts, upkeep.legs
    groundings = net.tails.groundings[tail][: count_spans(net.tails.groundings[tail])]
    airports, horizon = len(real), shut.shape[2]
    begin, end, flight_count, longest_turn = index_flights(net, own_turn)
    for task in range(flight_count, len(origin)):
        longest_turn = max(longest_turn, task_turn[task], airport_turn[max(origin[task], 0)])
    due = np.full(horizon + 1, -1, np.int32)  # arcs by minute of landing; endings come last
    endings, best_end = due[horizon:], np.inf
    released = np.zeros(horizon + 1, np.bool_)
    for span in range(len(groundings)):
        released[min(max(groundings[span, 1], 0), horizon)] = chase
    landed_at, settled_at = np.full(airports, -1, np.int32), np.full(airports, -1, np.int32)

    state[0, AIRPORT], state[0, AGE], state[0, OWES] = net.tails.airport[tail], FRESH, upkeep.owes[number]
    state[0, LANDED] = state[0, READY] = -net.tails.landed[tail]
    for gauge in range(len(gauges)):
        state[0, GAUGES + gauge] = gauges[gauge, LEFT]
    value[0] = net.tails.visit_cost[tail] * count_spans(net.tails.visits[tail]) + owed(book, state[0, OWES])
    count[NODES] = 1
    put(graph, book, bags, 0)
    enough[OWES], opening, next_job, fresh = state[0, OWES], 0, 0, 0

    for now in range(horizon + 1):
        is_last = now == horizon
        has_job = next_job < len(jobs) and (jobs[next_job, FIRST] <= now or is_last)
        has_opening = opening < len(openings) and (openings[opening, 0] == now or is_last)
        is_late = not is_last and late[now]
        if not (now == 0 or due[now] >= 0 or has_job or has_opening or released[now] or is_late):
            continue
        enough[LANDED], enough[READY] = longest_turn - now, -now
        for bit in range(MOST_DEBTS if enough[OWES] & ~holds else 0):
            if expires[bit] < now and not holds >> bit & 1:
                enough[OWES] &= ~(1 << bit)

        # Land what is due.
        arc = -1 if is_last else due[now]
        while arc >= 0:
            task, time = graph.task[arc], graph.time[arc]
            node = draft_label(book, source[arc])
            fly(book, node, time, block[task])
            state[node, AIRPORT] = destination[task]
            state[node, OWES] &= ~(IDLE * (task_row[task] != NO_ROW and time < idle_until))
            _stand(book, wear, now, real[destination[task]])
            if admit(graph, book, bags, arc, fresh):
                landed_at[destination[task]] = now
            if is_full(graph, count):
                return
            arc = link[arc]

        # Begin jobs: those that are open on the new landings, and those that open now on every label.
        landings = count[NODES]
        for node in range(fresh, landings):
            airport = state[node, AIRPORT]
            if landed_at[airport] == now:
                landed_at[airport] = -1
                _stand(book, wear, now, real[airport])
                for job in range(next_job):
                    if now <= jobs[job, LAST] and is_offered(menu, job, real[airport]):
                        _offer_job(graph, book, bags, menu, job, airport, fresh)
        while next_job < len(jobs) and (jobs[next_job, FIRST] <= now or is_last):
            for airport in range(airports):
                if bags.size[airport] and is_offered(menu, next_job, real[airport]):
                    _stand(book, wear, now, real[airport])
                    _offer_job(graph, book, bags, menu, next_job, airport, 0)
            next_job += 1

        # Depart: each new label as soon as it is ready, then all at each opening, then all on a release.
        chased, newest = fresh if chase else count[NODES], count[NODES]
        task, stop, release, ready = 0, 0, 0 if released[now] or is_late else flight_count, 0
        while True:
            only, is_stretch = -1, False
            if task < stop:
                taken, task, only = task, task + 1, chased - 1
                if opens[taken] > max(ready, longest_turn - state[only, LANDED]):
                    stop = 0
                turn = max(own_turn, airport_turn[origin[taken]]) if task_turn[taken] == OWN_TURN else task_turn[taken]
                time = max(ready, turn - state[only, LANDED])
                if not (first[taken] < time <= last[taken] and time >= now):
                    continue
            elif chased < newest:
                airport, ready = state[chased, AIRPORT], -state[chased, READY]
                while begin[airport] < end[airport] and closes[begin[airport]] < now:
                    begin[airport] += 1
                task, stop, chased = begin[airport], end[airport] * (state[chased, AGE] != GONE), chased + 1
                continue
            elif opening < len(openings) and (openings[opening, 0] == now or is_last):
                time, taken, opening = openings[opening, 0], openings[opening, 1], opening + 1
            elif release < flight_count:
                time, taken, release, is_stretch = now, release, release + 1, not released[now]
                if not first[taken] < now <= last[taken]:
                    continue
            else:
                break
            if task_cost[taken] == np.inf:
                continue

            to, anywhere, arrival = destination[taken], origin[taken] == ANYWHERE, time + block[taken]
            cost = task_cost[taken] + rate[taken] * (time - scheduled[taken])
            for step in range(len(steps)):
                cost += stepped[taken] * steps[step, 1] * max(0.0, time - scheduled[taken] - steps[step, 0])
            price = duals[task_row[taken]]
            if to != END:
                price += duals[hour_row[LEAVING, origin[taken], time // 60]]
                price += duals[hour_row[LANDING, to, arrival // 60]]
                barred = shut[LEAVING, origin[taken], time] or shut[LANDING, to, arrival]
                for span in range(len(groundings)):
                    barred |= time < groundings[span, 1] and arrival > groundings[span, 0]
                if barred:
                    continue
            if price == -np.inf:
                continue
            line = line_of[task_id[taken]]
            flies = to != END or line >= 0
            is_use = flies and task_row[taken] != NO_ROW and time < idle_until
            for here in range(0 if anywhere else origin[taken], airports if anywhere else origin[taken] + 1):
                if only < 0 and bags.size[here] and settled_at[here] != now:
                    settled_at[here] = now
                    _stand(book, wear, now, real[here])
                    settle(graph, book, bags, here, now)
                turn = max(own_turn, airport_turn[here]) if task_turn[taken] == OWN_TURN else task_turn[taken]
                for slot in range(bags.size[here] if only < 0 else 1):
                    node = bags.columns[here, NODE, slot] if only < 0 else only
                    debts = state[node, OWES]
                    if flies and (turn - state[node, LANDED] > time or -state[node, READY] > time or debts & holds):
                        continue
                    if is_stretch and not _could_end_later(book, node, time):
                        continue
                    if is_full(graph, count):
                        return
                    own, arc = cost - (book.debts[0] if is_use and debts & IDLE else 0.0), count[MADE]
                    draft_arc(graph, arc, node, taken, time, own, own - price)
                    if to != END:
                        lasts = True
                        for gauge in range(len(gauges)):
                            lasts = lasts and can_fly(book, menu, node, gauge, time, block[taken])
                        if lasts:
                            link[arc], due[arrival], count[MADE] = due[arrival], arc, arc + 1
                    elif (
                        value[node] + own - price - flies * owed(book, debts & enough[OWES] & ~IDLE) < best_end + slack
                    ):
                        known = endings[0]
                        if flies:
                            own_legs = legs[leg_starts[line] : leg_starts[line + 1]]
                            follow_line(graph, book, menu, arc, own_legs, binding[line], endings)
                        else:
                            link[arc], endings[0], count[MADE] = endings[0], arc, arc + 1
                        arc = endings[0]
                        while arc != known:
                            best_end, arc = min(best_end, value[source[arc]] + graph.reduced[arc]), link[arc]
        fresh = count[NODES]

    if not is_full(graph, count):
        node, arc = draft_label(book, 0), endings[0]
        while arc >= 0:
            if value[source[arc]] + graph.reduced[arc] <= best_end + slack:
                attach(graph, book, arc, node)
            arc = link[arc]
