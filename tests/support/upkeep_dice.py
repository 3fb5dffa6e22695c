"""Seeded checks, counters, stations and maintenance scenarios, all on a tiny case's ticks."""

from contextlib import suppress
from dataclasses import replace

from solver.model.clock import DAY, DailySpan
from solver.model.errors import InputError
from solver.model.events import CloseStation, OverrunVisit, ReduceManHours, RequireCheck
from solver.model.scenario import Maintenance
from solver.model.schedule import Check, Counter, Station, Workload
from solver.rules.situation import Situation
from tests.support.tiny_cases import Dice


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

    def with_extras(self, schedule, teams):
        tails = {
            name: replace(tail, hourly_cost=self.sometimes(0.3, self.choice([60, 777.7, 6000]), 0.0))
            for name, tail in schedule.tails.items()
        }
        subjects = [
            (check, tail, airport)
            for check in schedule.checks
            for tail in (None, *tails)
            for airport in (None, *schedule.stations)
            if tail or airport
        ]
        workloads = tuple(self.workload(*subject, teams) for subject in subjects if self.chance(0.2))
        return replace(schedule, tails=tails, workloads=workloads)

    def workload(self, check, tail, airport, teams):
        remote_cost = self.sometimes(0.4, self.choice([0, 90, 9000]))
        return Workload(
            check,
            tail,
            airport,
            duration_minutes=self.sometimes(0.6, self.ticks(1, 4)),
            man_hours=self.sometimes(0.6, self.choice([0, 2.5, 5, 8])),
            cost=self.sometimes(0.4, self.choice([0, 45.5, 2000])),
            remote_cost=remote_cost if teams and not airport else None,
        )

    def demanding(self, scenario, schedule):
        costs = replace(
            scenario.costs,
            missed_check=self.choice([0, 700, 200_000, 200_000]),
            idle_tail=self.sometimes(0.35, self.choice([150, 8000]), 0),
            unused_hour=self.sometimes(0.35, self.choice([60, 3000]), 0),
        )
        maintenance = Maintenance(
            high_time_hours=self.sometimes(0.55, self.ticks(1, 6) / 60),
            tonight_until=scenario.now + self.ticks(1, 12),
            max_teams=self.choice([None, None, 0, 1, 1, 2]),
            man_hours_factor=self.sometimes(0.2, self.choice([0.5, 2]), 1),
            workload_factor=self.sometimes(0.2, self.choice([0.5, 1.5]), 1),
            team_cost_factor=self.sometimes(0.2, self.choice([0, 3]), 1),
        )
        scenario = replace(scenario, costs=costs, maintenance=maintenance)
        for event in self.upkeep_events(schedule, scenario.now):
            with suppress(InputError):  # not every visit can overrun
                scenario = Situation(schedule, replace(scenario, events=(*scenario.events, event))).scenario
        return scenario

    def upkeep_events(self, schedule, now):
        if schedule.checks and self.chance(0.3):
            yield RequireCheck(self.choice(list(schedule.tails)), self.choice(list(schedule.checks)))
        for airport in schedule.stations:
            if self.chance(0.25):
                yield CloseStation(airport, *self.choice([self.span(4), (None, now + self.ticks(1, 6)), (None, None)]))
            if self.chance(0.2):
                yield ReduceManHours(airport, self.choice([0, 4, 6]), *self.choice([self.span(4), (None, None)]))
        if schedule.visits and self.chance(0.4):
            visit = self.choice(schedule.visits)
            yield OverrunVisit(visit.tail, visit.end + self.ticks(0, 3))
