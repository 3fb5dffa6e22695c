"""When one route of a tail makes another not worth trying."""

from collections import Counter as Tally
from typing import NamedTuple

from solver.rules.shifts import shift_at
from solver.rules.situation import State, hours_used
from tests.support.upkeep_moves import Route


class Rated(NamedTuple):
    route: Route
    extra: float
    wear: tuple[float, ...]
    takes: Tally


def admit(lot, rated):
    """Adds a route to its lot unless one there beats it, and drops those that it beats."""
    if any(beats(other, rated) for other in lot):
        return False
    lot[:] = [*(other for other in lot if not beats(rated, other)), rated]
    return True


def beats(one, other):
    fresher = all(mine <= theirs for mine, theirs in zip(one.wear, other.wear, strict=True))
    return one.extra <= other.extra + 1e-6 and fresher and one.takes <= other.takes


def footing(situation, due, tail, route):
    """What two routes must share for the same future to add the same cost to both."""
    visits = _visits_kept(situation, tail, route)
    tonight = frozenset(
        work.check for work in (*route.checks, *visits) if situation.now <= work.start < due.get((tail, work.check), 0)
    )
    # Where unused hours are charged, the fresher tail pays more for its next check.
    hours = tuple(minutes for minutes, _, _ in wear(situation, tail, route)) if situation.costs.unused_hour else ()
    return route.flights, route.airport, route.landed, route.ahead, visits, tonight, hours


def wear(situation, tail, route):
    """Of each counter: minutes, cycles, and minus the time of its last check."""
    frozen = [(situation.earliest[f.id], f) for f in situation.flights(State.FROZEN) if f.tail == tail]
    work = [*map(situation.hangars.work, route.checks), *_visits_kept(situation, tail, route)]
    for counter in situation.schedule.counters:
        if counter.tail == tail:
            reset = max([counter.last_done, *(item.end for item in work if item.check == counter.check)])
            fresh = reset > counter.last_done
            since = [flight.block for time, flight in (*frozen, *route.legs) if time >= reset or not fresh]
            minutes, cycles = (0, 0) if fresh else (60 * counter.hours, counter.cycles)
            yield minutes + sum(since), cycles + len(since), -reset


def takes(situation, route, tick):
    """What a route takes of all that tails share: limited hours, teams, man-hours and bays."""
    schedule = situation.schedule
    hours = (hour for time, flight in route.legs for hour in hours_used(flight, time))
    taken = Tally(hour for hour in hours if situation.limit(hour) is not None)
    for work in map(situation.hangars.work, route.checks):
        if work.remote:
            taken["teams"] += situation.scenario.maintenance.max_teams is not None
        else:
            station = schedule.stations[work.airport]
            taken[shift_at(schedule, station, work.start)] += work.man_hours
            if station.bays is not None:
                taken.update(("bay", work.airport, time) for time in range(work.start, work.end, tick))
    return taken


def _visits_kept(situation, tail, route):
    """Those that end before the last leg. The later ones depend only on where and when the route lands."""
    places = [situation.positions[tail], *((f.destination, time + f.block) for time, f in route.legs)]
    stays = [(*place, time) for place, (time, _) in zip(places, route.legs, strict=False)]
    return tuple(
        visit
        for visit in situation.all_visits
        if visit.tail == tail and visit.check
        if visit.start < situation.now
        or any(at == visit.airport and since <= visit.start and visit.end <= until for at, since, until in stays)
    )
