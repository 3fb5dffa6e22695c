"""Scenarios about maintenance and ferries, for the samples that the hub-and-spoke generator makes."""

import math
from dataclasses import replace

from solver.model.clock import DAY
from solver.model.events import GroundTail, OverrunVisit, ReduceManHours, RequireCheck
from solver.model.scenario import Maintenance, Scenario
from solver.model.schedule import Schedule
from solver.samples.disruptions import disruptions
from solver.samples.world import HUBS, at

_HIGH_TIME_TAILS_A_STATION = 4


def with_upkeep(schedule: Schedule) -> dict[str, Scenario]:
    """The usual disruptions, and two more on the same morning."""
    usual, hub = disruptions(schedule), HUBS[0]
    base = usual["scenario"]
    coming = [flight for flight in schedule.flights.values() if flight.departure >= base.now]
    away = next(f for f in coming if f.origin not in schedule.stations and schedule.tails[f.tail].family == "A320")
    service = next(check for check in schedule.checks.values() if check.remote_cost is not None)
    left = sorted((schedule.checks[counter.check].max_hours or 0) - counter.hours for counter in schedule.counters)
    threshold = math.floor(left[_HIGH_TIME_TAILS_A_STATION * len(schedule.stations) - 1]) + 1
    return usual | {
        "scenario-high-time": replace(
            base,
            name=f"High-time tails, {hub} short of mechanics, and {away.tail} needs a check at {away.origin}",
            recovery_hours=24,
            maintenance=Maintenance(high_time_hours=threshold),
            events=(
                RequireCheck(away.tail, service.id),
                ReduceManHours(hub, 2 * service.man_hours, until=at("06:00") + DAY),
                *(OverrunVisit(visit.tail, at("09:00") + DAY) for visit in schedule.visits[:1]),
            ),
        ),
        "scenario-stranded": replace(
            base,
            name=f"{away.tail} is stranded at {away.origin}, and ferries are allowed",
            allow_ferries=True,
            events=(GroundTail(away.tail, start=away.departure),),
        ),
    }
