"""All that one tail can do next on a tiny case's ticks: the checks of a stay, and the leg that ends it."""

from itertools import product
from typing import NamedTuple

from solver.model.plan import BookedCheck
from solver.model.schedule import Flight
from solver.rules.ferry_times import FerryTimes
from solver.rules.high_time import high_time
from solver.rules.shifts import fits_shift, shift_at
from solver.rules.situation import State


class Route(NamedTuple):
    airport: str
    landed: int
    legs: tuple[tuple[int, Flight], ...] = ()  # a ferry's flight has no tail
    checks: tuple[BookedCheck, ...] = ()
    ahead: tuple[Flight, ...] | None = None  # what is left of its line, once it has taken one up

    @property
    def flights(self):
        return frozenset(flight.id for _, flight in self.legs if flight.tail)


class Moves:
    def __init__(self, situation, tick):
        self.situation, self.schedule, self.tick = situation, situation.schedule, tick
        self.ferry_times, self.due = FerryTimes(self.schedule), high_time(situation)

    def onward(self, tail, route):
        names = {counter.check for counter in self.schedule.counters if counter.tail == tail}
        if not route.legs:
            names |= self.situation.required.get(tail, set())
        for time, flight, ahead in self.next_legs(route):
            if self.situation.obstacle(self.schedule.tails[tail], flight, time):
                continue
            on_line = route.ahead is not None  # where a short turn is only a warning
            if not on_line and time < route.landed + self.schedule.turn(self.schedule.tails[tail], flight):
                continue
            for checks in product(*(self.in_stay(tail, name, route, time) for name in sorted(names))):
                legs = (*route.legs, (time, flight))
                yield Route(flight.destination, time + flight.block, legs, sum(checks, route.checks), ahead)

    def last_checks(self, tail, route):
        """The route with checks after its last leg, which only a high-time tail has a use for."""
        names = [name for name in self.schedule.checks if self.still_due(tail, name, route)]
        for checks in product(*([None, *self.bookings(tail, n, route, before=self.due[tail, n])] for n in names)):
            if any(checks):
                yield route._replace(checks=(*route.checks, *filter(None, checks)))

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
            if flight.origin == route.airport and flight.id not in route.flights:
                first, last = situation.window(flight)
                yield from ((time, flight, None) for time in range(first, last + 1, self.tick))
        for code in self.schedule.airports if situation.scenario.allow_ferries else ():
            if minutes := self.ferry_times.between(route.airport, code):
                for time in range(situation.now, situation.end, self.tick):
                    yield time, Flight("ferry", route.airport, code, time, time + minutes, ""), None

    def still_due(self, tail, name, route):
        until = self.due.get((tail, name))
        return until and not any(check.check == name and check.start < until for check in route.checks)

    def in_stay(self, tail, name, route, departure):
        """No check of this type, or one; or one in time for tonight and a later one that puts off a limit in days."""
        late = list(self.bookings(tail, name, route, ends_by=departure))
        early, pairs = [], []
        if self.still_due(tail, name, route):
            until = self.due[tail, name]
            early = list(self.bookings(tail, name, route, ends_by=departure, before=until))
            if self.schedule.checks[name].max_days is not None:
                pairs = [(first, second) for first, second in product(early, late) if first != second]
        return [(), *((check,) for check in dict.fromkeys(early + late)), *pairs]

    def bookings(self, tail, name, route, *, ends_by=None, before=None):
        hangars, station = self.situation.hangars, self.schedule.stations.get(route.airport)

        def starts(minutes):
            stop = min(filter(None, (before, ends_by and ends_by - minutes + 1)))
            return range(max(route.landed, self.situation.now), stop, self.tick)

        by_team = hangars.check(tail, name, None)
        if by_team.remote_cost is not None:
            for start in latest(starts(by_team.duration_minutes), lambda _: "team"):
                yield BookedCheck(tail, name, route.airport, start, remote=True)
        if station and station.approves(name):
            minutes = hangars.check(tail, name, route.airport).duration_minutes
            fitting = [
                start
                for start in starts(minutes)
                if fits_shift(self.schedule, station, start, minutes)
                and not hangars.closed(route.airport, start, start + minutes)
            ]
            if station.bays is None:
                fitting = latest(fitting, lambda start: shift_at(self.schedule, station, start))
            yield from (BookedCheck(tail, name, route.airport, start) for start in fitting)


def latest(starts, taken):
    """A later check is never the worse, unless it takes something else from other tails."""
    return {taken(start): start for start in starts}.values()
