"""Tiny cases with counters, stations, teams and ferries, and the cheapest plan of each by trying every one.

As in `brute_force`, the checker alone judges and costs, and only ticks are tried. A ferry takes just its least time.
"""

import heapq
from collections import Counter as Tally
from collections import defaultdict
from dataclasses import replace
from itertools import count, product
from typing import NamedTuple

from solver.model.clock import DAY, DailySpan
from solver.model.plan import Assignment, BookedCheck, Ferry, Status
from solver.model.schedule import Check, Counter, Flight, Station
from solver.rules.checker import judge
from solver.rules.ferry_times import FerryTimes
from solver.rules.shifts import fits_shift, shift_at
from solver.rules.situation import Situation, State, hours_used
from solver.rules.verdict import Topic
from tests.support.brute_force import cost_without_empty_lines, judged
from tests.support.tiny_cases import Dice


def upkeep_case(seed, *, counters=True, teams=False, ferries=False):
    """The same seed gives the same flights and events whatever the options, so that freer can be set by stricter."""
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
    return case._replace(schedule=schedule, scenario=scenario)


class UpkeepDice(Dice):
    FLIGHTS = (3, 5)

    def check(self, name, teams):
        limits = {"max_hours": 100.0, "max_cycles": 50, "max_days": 10.0}
        if self.chance(0.25):  # so tight that one check may not be enough
            limits = {"max_hours": self.ticks(3, 4) / 60, "max_cycles": 2, "max_days": self.ticks(4, 8) / DAY}
        remote_cost = self.sometimes(0.8, self.choice([0, 250, 4000]))
        return Check(
            name,
            duration_minutes=self.ticks(1, 3),
            man_hours=self.choice([4, 6]),
            cost=self.choice([0, 120, 1000]),
            remote_cost=remote_cost if teams else None,
            **dict(self.sample(sorted(limits.items()), self.choice([1, 1, 2, 3]))),
        )

    def counter(self, tail, check):
        """Each limit lies within a few flights."""
        due = self.zero + self.ticks(0, 14) - round((check.max_days or 1) * DAY)
        hours = max(0.0, (check.max_hours or 0) - self.ticks(0, 5) / 60)
        cycles = max(0, (check.max_cycles or 0) - self.randint(0, 2))
        return Counter(tail, check.id, hours, cycles, min(due, self.zero - self.tick))

    def station(self, airport, checks):
        shift = self.daily(airport.timezone, 10)
        return Station(
            airport.code,
            self.choice([DailySpan(0, 0), DailySpan(shift.start, shift.start), shift]),
            man_hours=self.choice([5, 6, 10, 100]),
            checks=self.sometimes(0.2, (self.choice(list(checks)),), ()),
            bays=self.choice([None, None, 1, 1, 2]),
        )


class TooLarge(Exception):
    """The case needs more trials than were allowed. Skip it."""


class Route(NamedTuple):
    airport: str
    landed: int
    legs: tuple[tuple[int, Flight], ...] = ()  # a ferry's flight has no tail
    checks: tuple[BookedCheck, ...] = ()
    ahead: tuple[Flight, ...] | None = None  # what is left of its line, once it has taken one up


class Rated(NamedTuple):
    route: Route
    extra: float
    wear: tuple[float, ...]  # of each counter: minutes, cycles, and minus the time of its last check
    takes: Tally  # of what tails share: limited hours, man-hours and bays


def cheapest_with_upkeep(case, *, most_trials=30_000):
    """The checker's verdict on the cheapest legal plan, and that plan."""
    return _Trials(case, most_trials).cheapest()


class _Trials:
    def __init__(self, case, most_trials):
        self.schedule, self.tick, self.left = case.schedule, case.tick, most_trials
        self.situation, self.ferry_times = Situation(case.schedule, case.scenario), FerryTimes(case.schedule)
        verdict, self.still = judged(self.situation, ())
        self.idle = cost_without_empty_lines(self.situation, verdict)

    def cheapest(self):
        best, ways = self.judged({}), [({}, frozenset(), 0.0)]
        for tail in self.schedule.tails:
            named = [(rated, _flights(rated.route)) for rated in self.endings(tail)]
            ways = [
                (way | {tail: rated.route}, used | own, extra + rated.extra)
                for (way, used, extra), (rated, own) in product(ways, named)
                if not used & own
            ]
        for way, _, extra in sorted(ways, key=lambda way: way[2]):
            if self.idle + extra > best[0].cost + 0.1:
                break
            verdict, plan = self.judged(way)
            if verdict.legal and verdict.cost < best[0].cost:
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
            _admit(lots[_flights(rated.route), rated.route.airport], rated._replace(wear=()))
        return [rated for lot in lots.values() for rated in lot]

    def routes(self, tail):
        """Grows routes in order of time. Of those at one place and time, a beaten one is grown no further."""
        order, lots = count(), defaultdict(list)
        waiting = [(0, next(order), Route(*self.situation.positions[tail]), None)]
        while waiting:
            _, _, route, known = heapq.heappop(waiting)
            if route.ahead:  # a line is judged whole
                onward = self.onward(tail, route)
            elif known is None:
                if rated := self.rate(tail, route):
                    visits = self.visits_kept(tail, route)
                    lot = lots[_flights(route), route.airport, route.landed, route.ahead, visits]
                    if _admit(lot, rated):
                        heapq.heappush(waiting, (max(route.landed, 0) + 0.5, next(order), route, (rated, lot)))
                continue
            elif any(other is known[0] for other in known[1]):
                yield known[0]
                onward = self.onward(tail, route)
            else:
                continue
            for longer in onward:
                heapq.heappush(waiting, (longer.landed, next(order), longer, None))

    def onward(self, tail, route):
        for time, flight, ahead in self.next_legs(route):
            if self.situation.obstacle(self.schedule.tails[tail], flight, time):
                continue
            if not route.ahead and time < route.landed + self.schedule.turn(self.schedule.tails[tail], flight):
                continue
            mine = [c.check for c in self.schedule.counters if c.tail == tail]
            for checks in product(*([None, *self.bookings(tail, name, route, time)] for name in mine)):
                legs, booked = (*route.legs, (time, flight)), (*route.checks, *filter(None, checks))
                yield Route(flight.destination, time + flight.block, legs, booked, ahead)

    def next_legs(self, route):
        situation = self.situation
        if route.ahead is not None:
            if route.ahead:
                yield situation.earliest[route.ahead[0].id], route.ahead[0], route.ahead[1:]
            return
        for line in situation.lines.values():
            if line.flights and line.airport == route.airport:
                yield situation.earliest[line.flights[0].id], line.flights[0], line.flights[1:]
        for flight in situation.flights(State.OPEN):
            if flight.origin == route.airport and flight.id not in _flights(route):
                first, last = situation.window(flight)
                yield from ((time, flight, None) for time in range(first, last + 1, self.tick))
        for code in self.schedule.airports if situation.scenario.allow_ferries else ():
            if minutes := self.ferry_times.between(route.airport, code):
                for time in range(situation.now, situation.end, self.tick):
                    yield time, Flight("ferry", route.airport, code, time, time + minutes, ""), None

    def bookings(self, tail, name, route, departure):
        """A later check is never the worse, unless it takes another bay or shift."""
        check, station = self.schedule.checks[name], self.schedule.stations.get(route.airport)
        starts = range(max(route.landed, self.situation.now), departure - check.duration_minutes + 1, self.tick)
        if starts and check.remote_cost is not None:
            yield BookedCheck(tail, name, route.airport, starts[-1], remote=True)
        if station and station.approves(name):
            fitting = [start for start in starts if fits_shift(self.schedule, station, start, check.duration_minutes)]
            if station.bays is None:
                fitting = {shift_at(self.schedule, station, start): start for start in fitting}.values()
            yield from (BookedCheck(tail, name, route.airport, start) for start in fitting)

    def rate(self, tail, route):
        """A full station is no fault yet: a visit that fills it may still be missed."""
        verdict, _ = self.judged({tail: route})
        if any(fault.tail or fault.topic is not Topic.CHECK for fault in verdict.faults):
            return None
        extra = cost_without_empty_lines(self.situation, verdict) - self.idle
        return Rated(route, extra, tuple(self.wear(tail, route)), self.takes(tail, route, verdict))

    def visits_kept(self, tail, route):
        """Those that end before the last leg. The later ones depend only on where and when the route lands."""
        places = [self.situation.positions[tail], *((f.destination, time + f.block) for time, f in route.legs)]
        stays = [(*place, time) for place, (time, _) in zip(places, route.legs, strict=False)]
        return tuple(
            visit
            for visit in self.schedule.visits
            if visit.tail == tail and visit.check
            if visit.start < self.situation.now
            or any(at == visit.airport and since <= visit.start and visit.end <= until for at, since, until in stays)
        )

    def wear(self, tail, route):
        for counter in self.schedule.counters:
            if counter.tail == tail:
                minutes = self.schedule.checks[counter.check].duration_minutes
                ends = [check.start + minutes for check in route.checks if check.check == counter.check]
                ends += [visit.end for visit in self.visits_kept(tail, route) if visit.check == counter.check]
                reset = max([counter.last_done, *ends])
                left = [f for f in self.situation.flights(State.FROZEN) if f.tail == tail]
                legs = [*((self.situation.earliest[f.id], f) for f in left), *route.legs]
                fresh = reset > counter.last_done
                since = [flight.block for time, flight in legs if time >= reset or not fresh]
                yield sum(since) + (0 if fresh else 60 * counter.hours)
                yield len(since) + (0 if fresh else counter.cycles)
                yield -reset

    def takes(self, tail, route, verdict):
        hours = (hour for time, flight in route.legs for hour in hours_used(flight, time))
        takes = Tally(hour for hour in hours if self.situation.limit(hour) is not None)
        takes.update(v for v in self.schedule.visits if v.tail == tail and v.check and v not in verdict.missed_visits)
        for booked in route.checks:
            if not booked.remote:
                check, station = self.schedule.checks[booked.check], self.schedule.stations[booked.airport]
                takes[shift_at(self.schedule, station, booked.start)] += check.man_hours
                if station.bays is not None:
                    times = range(booked.start, booked.start + check.duration_minutes, self.tick)
                    takes.update(("bay", booked.airport, time) for time in times)
        return takes


def _flights(route):
    return frozenset(flight.id for _, flight in route.legs if flight.tail)


def _admit(lot, rated):
    """Adds a route to its lot unless one there beats it, and drops those that it beats."""
    if any(_beats(other, rated) for other in lot):
        return False
    lot[:] = [*(other for other in lot if not _beats(rated, other)), rated]
    return True


def _beats(one, other):
    fresher = all(mine <= theirs for mine, theirs in zip(one.wear, other.wear, strict=True))
    return one.extra <= other.extra + 1e-6 and fresher and one.takes <= other.takes
