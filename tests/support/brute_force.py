"""The cheapest plan of a tiny case, by trying every one on the checker. It knows nothing of the engine.

Departures are tried on the case's ticks only. That loses nothing: when all data lie on the ticks, rounding each
departure down to one breaks no rule and costs no more.
"""

from itertools import product
from typing import NamedTuple

from solver.model.locks import MustFly
from solver.model.plan import Assignment, Plan, Status
from solver.rules.checker import judge
from solver.rules.situation import Situation, State, hours_used
from solver.rules.verdict import Cause


class Route(NamedTuple):
    flown: tuple[Assignment, ...]
    extra: float  # what it adds to the cost of the plan in which nothing flies, empty lines aside


def cheapest(case):
    """The checker's verdict on the cheapest legal plan, and that plan. It breaks a lock only if all plans do."""
    situation = Situation(case.schedule, case.scenario)
    best = judged(situation, ())
    idle = cost_without_empty_lines(situation, best[0])
    choices = [_distinct(situation, _routes(situation, tail, case.tick, idle)) for tail in case.schedule.tails]
    for routes in sorted(_disjoint(choices), key=lambda routes: sum(route.extra for route in routes)):
        if (0, idle + sum(route.extra for route in routes) - 0.1) > best[0].rank:
            break
        verdict, plan = judged(situation, [row for route in routes for row in route.flown])
        if verdict.legal and verdict.rank < best[0].rank:
            best = verdict, plan
    return best


def judged(situation, flown):
    rows = {row.flight: row for row in flown}
    for name, state in situation.states.items():
        if state is State.FROZEN:
            rows[name] = Assignment(name, Status.FLOWN, situation.schedule.flights[name].tail, situation.earliest[name])
        elif name not in rows:
            rows[name] = Assignment(name, Status.UNCOVERED if state is State.ON_LINE else Status.CANCELLED)
    plan = Plan(flights=tuple(rows.values()), cost=0)
    return judge(situation, plan, stated=False), plan


def may_go_on(verdict, flights):
    """Whether a route of these flights is legal, and breaks no lock that other flying could not mend."""
    return verdict.legal and all(
        isinstance(lock, MustFly) and lock.flight not in flights for lock in verdict.broken_locks
    )


def cost_without_empty_lines(situation, verdict):
    """Each tail adds to this part of the cost whatever the others do."""
    lines = sum(situation.abandonment(line) for line in verdict.uncovered if line.flights)
    return verdict.cost - verdict.costs[Cause.UNCOVERED_LINE] + lines


def _routes(situation, tail, tick, idle):
    """All that a tail may fly while the others stand still. Every beginning of a legal route is legal."""
    lines = [line for line in situation.lines.values() if line.flights]
    waiting = [((), *situation.positions[tail])]
    while waiting:
        flown, airport, landed = waiting.pop()
        verdict, _ = judged(situation, flown)
        if not may_go_on(verdict, {row.flight for row in flown}):
            continue
        yield Route(flown, cost_without_empty_lines(situation, verdict) - idle)
        for line in lines:
            if line.airport == airport:
                rest = (Assignment(f.id, Status.FLOWN, tail, situation.earliest[f.id]) for f in line.flights)
                waiting.append(((*flown, *rest), None, None))
        for flight in situation.flights(State.OPEN):
            if flight.origin == airport and all(row.flight != flight.id for row in flown):
                earliest = situation.earliest[flight.id]
                for time in range(max(earliest, landed), earliest + situation.scenario.max_delay_minutes + 1, tick):
                    row = Assignment(flight.id, Status.FLOWN, tail, time)
                    waiting.append(((*flown, row), flight.destination, time + flight.block))


def _distinct(situation, routes):
    """The cheapest of each lot that other tails cannot tell apart: the same flights, in the same limited hours."""
    kept = {}
    for route in sorted(routes, key=lambda route: route.extra):
        hours = (hours_used(situation.schedule.flights[row.flight], row.departure) for row in route.flown)
        limited = sorted(hour for pair in hours for hour in pair if situation.limit(hour) is not None)
        kept.setdefault((frozenset(row.flight for row in route.flown), tuple(limited)), route)
    return list(kept.values())


def _disjoint(choices):
    """Every way to give each tail a route, with no flight flown twice."""
    ways = [((), frozenset())]
    for routes in choices:
        named = [(route, frozenset(row.flight for row in route.flown)) for route in routes]
        ways = [((*way, route), used | own) for (way, used), (route, own) in product(ways, named) if not used & own]
    return [way for way, _ in ways]
