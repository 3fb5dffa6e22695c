"""Small schedules, scenarios and plans, written as a person would on paper.

Times are UTC on 2 March 2026, as "HH:MM"; hours past 24 reach into the next days.
"""

from dataclasses import replace

from solver.model.clock import DailySpan, minute, time_of_day
from solver.model.plan import Assignment, Plan, Status
from solver.model.scenario import Scenario
from solver.model.schedule import Airport, Flight, Schedule, Tail, Visit
from solver.rules.checker import judge
from solver.rules.situation import Situation

MIDNIGHT = minute("2026-03-02T00:00Z")


def at(time):
    hours, minutes = time.split(":")
    return MIDNIGHT + 60 * int(hours) + int(minutes)


def daily(span):
    """daily("22:00-06:00")"""
    return DailySpan(*map(time_of_day, span.split("-")))


def flight(text, **fields):
    """flight("F1 P AAA-BBB 08:00-09:00", passengers=100): the id, the tail, the airports and the times."""
    name, tail, airports, times = text.split()
    return Flight(name, *airports.split("-"), *map(at, times.split("-")), tail, **fields)


def visit(text, check=None):
    """visit("P AAA 22:00-28:00")"""
    tail, airport, times = text.split()
    return Visit(tail, airport, *map(at, times.split("-")), check)


def make_schedule(*flights, tails=(), airports=(), visits=(), checks=(), counters=(), stations=()):
    """Flights are texts for `flight`, or Flights. Tails and airports that are not given get the defaults, in UTC."""
    flights = sorted((flight(f) if isinstance(f, str) else f for f in flights), key=lambda f: f.departure)
    fleet = {tail.id: tail for tail in tails}
    for leg in flights:
        fleet.setdefault(leg.tail, Tail(leg.tail, leg.origin))
    codes = {code for leg in flights for code in (leg.origin, leg.destination)}
    codes |= {item.airport for item in (*fleet.values(), *visits, *stations)}
    return Schedule(
        flights={leg.id: leg for leg in flights},
        tails=fleet,
        airports={code: Airport(code) for code in sorted(codes)} | {airport.code: airport for airport in airports},
        visits=tuple(visits),
        checks={check.id: check for check in checks},
        counters=tuple(counters),
        stations={station.airport: station for station in stations},
    )


def make_scenario(*events, now="06:00", hours=24, **fields):
    return Scenario(now=at(now), recovery_hours=hours, events=events, **fields)


def make_plan(schedule, *, cost=0.0, checks=(), ferries=(), **changes):
    """The schedule as planned, but for changes by flight: F1="cancelled", F2="Q", F3="09:30", F4="Q 09:30"."""
    assert changes.keys() <= schedule.flights.keys()
    flights = tuple(_assignment(leg, changes.get(leg.id, "")) for leg in schedule.flights.values())
    return Plan(flights=flights, cost=cost, checks=tuple(checks), ferries=tuple(ferries))


def verdict_on(schedule, scenario, **changes):
    """The checker's verdict on `make_plan(schedule, **changes)`, whatever cost that states."""
    return judge(Situation(schedule, scenario), make_plan(schedule, **changes), stated=False)


def messages(findings):
    return [str(finding) for finding in findings]


def _assignment(leg, change):
    if change in ("cancelled", "uncovered"):
        return Assignment(leg.id, Status(change))
    assignment = Assignment(leg.id, Status.FLOWN, leg.tail, leg.departure)
    for word in change.split():
        assignment = replace(assignment, departure=at(word)) if ":" in word else replace(assignment, tail=word)
    return assignment
