"""Tiny cases with counters, stations, teams and ferries, and the cheapest plan of each by trying every one.

As in `brute_force`, the checker alone judges and costs, and only ticks are tried. A ferry takes just its least time.
"""

import heapq
from collections import defaultdict
from dataclasses import replace
from itertools import count, product

from solver.model.plan import Assignment, Ferry, Status
from solver.rules.checker import judge
from solver.rules.situation import Situation
from tests.support.brute_force import cost_without_empty_lines, judged, may_go_on
from tests.support.upkeep_dice import UpkeepDice
from tests.support.upkeep_moves import Moves, Route
from tests.support.upkeep_rivals import Rated, admit, footing, takes, wear


def upkeep_case(seed, *, counters=True, teams=False, ferries=False, extras=False):
    """The same seed gives the same flights and events whatever the options, so that freer can be set by stricter.

    `extras` throws in workloads, maintenance events and settings, and the operating, idle and unused-hour costs.
    """
    dice = UpkeepDice(seed)
    case = dice.case()
    schedule, scenario = case.schedule, case.scenario
    costs = replace(scenario.costs, ferry=dice.choice([0, 500, 3000]), ferry_minute=dice.choice([0, 1.5, 60]))
    hours = min(scenario.recovery_hours, dice.ticks(6, 10) / 60) if dice.chance(0.8) else dice.ticks(14, 14) / 60
    scenario = replace(scenario, allow_ferries=ferries, costs=costs, recovery_hours=hours)
    if counters:
        checks = {name: dice.check(name, teams) for name in "AB"[: dice.choice([1, 1, 2])]}
        pairs = [(tail, check) for tail in schedule.tails for check in checks.values()]
        schedule = replace(
            schedule,
            checks=checks,
            counters=tuple(dice.counter(*pair) for pair in dice.sample(pairs, dice.randint(1, min(3, len(pairs))))),
            stations={code: dice.station(schedule.airports[code], checks) for code in dice.codes if dice.chance(0.65)},
            visits=tuple(replace(v, check=dice.sometimes(0.6, dice.choice(list(checks)))) for v in schedule.visits),
        )
    if extras:
        schedule = dice.with_extras(schedule, teams)
        scenario = dice.demanding(scenario, schedule)
    return case._replace(schedule=schedule, scenario=scenario)


class TooLarge(Exception):
    """The case needs more trials than were allowed. Skip it."""


def cheapest_with_upkeep(case, *, most_trials=30_000):
    """The checker's verdict on the cheapest legal plan, and that plan."""
    return _Trials(case, most_trials).cheapest()


class _Trials:
    def __init__(self, case, most_trials):
        self.situation, self.left = Situation(case.schedule, case.scenario), most_trials
        self.moves = Moves(self.situation, case.tick)
        verdict, self.still = judged(self.situation, ())
        self.base = cost_without_empty_lines(self.situation, verdict)

    def cheapest(self):
        best, ways = self.judged({}), [({}, frozenset(), 0.0)]
        for tail in self.situation.schedule.tails:
            named = [(rated, rated.route.flights) for rated in self.endings(tail)]
            ways = [
                (way | {tail: rated.route}, used | own, extra + rated.extra)
                for (way, used, extra), (rated, own) in product(ways, named)
                if not used & own
            ]
        for way, _, extra in sorted(ways, key=lambda way: way[2]):
            if (0, self.base + extra - 0.1) > best[0].rank:
                break
            verdict, plan = self.judged(way)
            if verdict.legal and verdict.rank < best[0].rank:
                best = verdict, plan
        return best

    def judged(self, routes):
        self.left -= 1
        if self.left < 0:
            raise TooLarge
        legs = [(tail, time, flight) for tail, route in routes.items() for time, flight in route.legs]
        rows = {f.id: Assignment(f.id, Status.FLOWN, tail, time) for tail, time, f in legs if f.tail}
        plan = replace(
            self.still,
            flights=tuple(rows.get(row.flight, row) for row in self.still.flights),
            ferries=tuple(
                Ferry(tail, f.origin, f.destination, time, f.arrival) for tail, time, f in legs if not f.tail
            ),
            checks=tuple(check for route in routes.values() for check in route.checks),
        )
        return judge(self.situation, plan, stated=False), plan

    def endings(self, tail):
        """The tail's whole routes, less those that another beats in cost and in all that it takes from others."""
        lots = defaultdict(list)
        for rated in self.routes(tail):
            checked = (self.rate(tail, route) for route in self.moves.last_checks(tail, rated.route))
            for ending in filter(None, (rated, *checked)):
                admit(lots[ending.route.flights, ending.route.airport], ending._replace(wear=()))
        return [rated for lot in lots.values() for rated in lot]

    def routes(self, tail):
        """Grows routes in order of time. Of those on one footing, a beaten one is grown no further."""
        order, lots = count(), defaultdict(list)
        waiting = [(0, next(order), Route(*self.situation.positions[tail]), None)]
        while waiting:
            _, _, route, known = heapq.heappop(waiting)
            if not route.ahead:  # a line is judged whole
                if known is None:
                    rated = self.rate(tail, route)
                    if rated and admit(lot := lots[footing(self.situation, self.moves.due, tail, route)], rated):
                        heapq.heappush(waiting, (max(route.landed, 0) + 0.5, next(order), route, (rated, lot)))
                    continue
                if not any(other is known[0] for other in known[1]):
                    continue
                yield known[0]
            for longer in self.moves.onward(tail, route):
                heapq.heappush(waiting, (longer.landed, next(order), longer, None))

    def rate(self, tail, route):
        verdict, _ = self.judged({tail: route})
        if not may_go_on(verdict, {flight.id for _, flight in route.legs}):
            return None
        extra = cost_without_empty_lines(self.situation, verdict) - self.base
        used = tuple(figure for usage in wear(self.situation, tail, route) for figure in usage)
        return Rated(route, extra, used, takes(self.situation, route, self.moves.tick))
