"""When a station works, and which shift a piece of work counts in."""

from typing import NamedTuple

from solver.model.clock import DAY
from solver.model.schedule import Check, Schedule, Station


class Shift(NamedTuple):
    """A station's shift, named by the local day (since 1970) on which it opens."""

    airport: str
    day: int


def shift_at(schedule: Schedule, station: Station, time: int) -> Shift:
    """The shift that opened last by a time."""
    return Shift(station.airport, (schedule.airports[station.airport].local(time) - station.shift.start) // DAY)


def fits_shift(schedule: Schedule, station: Station, start: int, minutes: int) -> bool:
    """Whether work lies within one shift, both in elapsed time and on the station's clock."""
    if station.shift.length == DAY:
        return True
    airport = schedule.airports[station.airport]
    into = (airport.local(start) - station.shift.start) % DAY
    on_the_clock = airport.local(start + minutes - 1) + 1 - airport.local(start)
    return into + max(minutes, on_the_clock) <= station.shift.length


def first_start(schedule: Schedule, check: Check, airport: str, start: int, end: int) -> int | None:
    """The first time at which the airport's station could begin a check and finish it by `end`."""
    station = schedule.stations.get(airport)
    if station is None or not station.approves(check.id) or station.man_hours < check.man_hours or station.bays == 0:
        return None
    end = min(end, start + check.duration_minutes + 3 * DAY)
    for opens, closes in station.shift.occurrences(schedule.airports[airport].timezone, start, end):
        if opens + check.duration_minutes <= closes and fits_shift(schedule, station, opens, check.duration_minutes):
            return opens
    return None
