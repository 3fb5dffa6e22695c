"""Seeded cases that are small enough to enumerate, and as awkward as the rules allow."""

from random import Random
from typing import NamedTuple

from solver.model.clock import DAY, DailySpan, local
from solver.model.events import CancelFlight, CloseAirport, DelayFlight, GroundTail, ReduceCapacity
from solver.model.scenario import Costs, Scenario
from solver.model.schedule import Airport, Flight, Schedule, Slot, Tail, Visit
from tests.support.builders import at, make_schedule


class TinyCase(NamedTuple):
    """Every time and duration is a multiple of `tick` minutes, which divides an hour."""

    schedule: Schedule
    scenario: Scenario
    tick: int


def tiny_case(seed):
    return Dice(seed).case()


def crowded_case(seed):
    """Too large for brute force, and so short of slots that its linear optimum is often fractional."""
    return CrowdedDice(seed).case()


class Dice(Random):
    TICKS, TAILS, FLIGHTS, SLOTS = (1, 1, 5, 15, 20, 30), (2, 3), (3, 6), 0.25

    def __init__(self, seed):
        super().__init__(seed)
        self.tick = self.choice(self.TICKS)
        self.zero = at(self.choice(["08:00", "24:00"])) - self.ticks(0, 10)  # so that an hour or a day ends in the case
        self.codes = ["AAA", "BBB", "CCC"][: self.choice([2, 2, 3])]
        self.shuttles = self.chance(0.3)  # so short that one could be flown twice within its delay

    def case(self):
        tails = [self.tail(name) for name in "PQRST"[: self.choice(self.TAILS)]]
        flights = list(self.flights(tails))
        airports = [self.airport(code) for code in self.codes]
        visits = [self.visit(tails, flights) for _ in range(self.choice([0, 0, 1, 2, 3]))]
        schedule = make_schedule(*flights, tails=tails, airports=airports, visits=visits)
        now = self.zero + self.choice([0, 0, self.ticks(0, 4)])
        scenario = Scenario(
            now=now,
            recovery_hours=self.choice([self.ticks(1, 8), self.ticks(4, 12), self.ticks(30, 30)]) / 60,
            max_delay_minutes=self.ticks(3, 6) if self.shuttles else self.ticks(0, 4),
            events=[self.event(schedule, now) for _ in range(self.randint(1, 3))],
            costs=self.costs(),
        )
        return TinyCase(schedule, scenario, self.tick)

    def chance(self, probability):
        return self.random() < probability

    def sometimes(self, probability, value, otherwise=None):
        return value if self.chance(probability) else otherwise

    def ticks(self, least, most):
        return self.tick * self.randint(least, most)

    def span(self, longest):
        start = self.zero + self.ticks(-1, 10)
        return start, start + self.ticks(1, longest)

    def daily(self, zone, longest):
        return DailySpan(*(local(zone, time) % DAY for time in self.span(longest)))

    def tail(self, name):
        return Tail(
            name,
            self.choice(self.codes),
            family=self.sometimes(0.1, "other", "main"),
            seats=self.choice([None, 100, 100, 98]),
            turn_minutes=self.ticks(0, 1 if self.shuttles else 2),
            max_block_minutes=self.sometimes(0.2, self.ticks(1, 2)),
        )

    def flights(self, tails):
        flying = tails[:-1] if self.chance(0.3) else tails
        stands = {tail.id: (tail.airport, self.zero - tail.turn_minutes) for tail in tails}
        for number in range(1, self.randint(*self.FLIGHTS) + 1):
            tail = self.choice(flying)
            airport, landed = stands[tail.id]
            origin = self.sometimes(0.08, self.choice(self.codes), airport)  # a gap in the rotation
            destination = self.choice([code for code in self.codes if code != origin])
            departure = landed + self.sometimes(0.9, tail.turn_minutes, 0) + self.ticks(0, 1 if self.shuttles else 3)
            arrival = departure + self.ticks(1, 1 if self.shuttles else 3)
            stands[tail.id] = destination, arrival
            yield Flight(
                f"F{number}",
                origin,
                destination,
                departure,
                arrival,
                tail.id,
                passengers=self.choice([0, 37, 99, 101]),
                delay_cost=self.sometimes(0.15, self.choice([0, 0.37, 300])),
                cancel_cost=self.sometimes(0.15, self.choice([0, 77.7, 90_000])),
                turn_minutes=self.sometimes(0.15, self.ticks(0, 3)),
            )

    def airport(self, code):
        zone = self.choice(["UTC", "Europe/Paris", "America/Chicago"])
        hours = self.choice([DailySpan(0, 0), self.daily(zone, 8)])
        return Airport(
            code,
            zone,
            turn_minutes=self.sometimes(0.2, self.ticks(1, 3), 0),
            curfew=self.sometimes(0.15, self.daily(zone, 3)),
            slots=self.sometimes(
                self.SLOTS, (Slot(hours, self.choice([None, 1, 1, 2]), self.choice([None, 1, 2])),), ()
            ),
        )

    def visit(self, tails, flights):
        if self.chance(0.5):
            return Visit(self.choice(tails).id, self.choice(self.codes), *self.span(4))
        flight = self.choice(flights)
        start = flight.arrival + self.ticks(0, 1)
        return Visit(flight.tail, flight.destination, start, start + self.ticks(1, 3))

    def event(self, schedule, now):
        start, until = self.choice([self.span(4), (None, now + self.ticks(1, 6))])
        tail, flight = self.choice(list(schedule.tails)), self.choice(list(schedule.flights))
        airport, rates = self.choice(self.codes), self.choice([(0, None), (1, None), (None, 1), (1, 1), (2, 0)])
        return self.choice(
            [
                GroundTail(tail, start, until),
                GroundTail(tail, start, self.sometimes(0.4, until)),
                CloseAirport(airport, start, self.sometimes(0.9, until)),
                ReduceCapacity(airport, start, until, *rates),
                DelayFlight(flight, self.ticks(1, 5)),
                self.choice([CancelFlight(flight), DelayFlight(flight, self.ticks(0, 2))]),
            ]
        )

    def costs(self):
        if self.chance(0.4):
            return Costs()
        return Costs(
            delay_minute=self.choice([0, 1, 20, 1 / 3]),
            delay_passenger_minute=self.choice([0, 0.4, 0.013]),
            cancel=self.choice([0, 150, 5000, 5000]),
            cancel_passenger=self.choice([0, 1.5, 150]),
            swap=self.choice([0, 0.01, 100, 7000]),
            spill_passenger=self.choice([0, 33.33, 250]),
            missed_visit=self.choice([0, 400, 200_000]),
            unrecovered=self.choice([0, 900, 100_000, 1e8]),
        )


class CrowdedDice(Dice):
    TICKS, TAILS, FLIGHTS, SLOTS = (15, 20, 30), (4, 5), (12, 18), 0.8
