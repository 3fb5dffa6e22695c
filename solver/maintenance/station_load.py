"""Man-hours by station and shift, counted as the checker counts them."""

from collections.abc import Iterator
from dataclasses import dataclass

from solver.model.clock import DAY, NEVER
from solver.model.plan import BookedCheck, Plan
from solver.model.schedule import Airport, Schedule, Visit
from solver.routing.flown import flown_legs
from solver.rules.ledger import stays
from solver.rules.shifts import Shift, shift_at
from solver.rules.situation import Position


@dataclass(frozen=True)
class ShiftLoad:
    airport: str
    start: int
    end: int
    man_hours: float
    capacity: float
    tails: tuple[str, ...]


def station_load(schedule: Schedule, plan: Plan | None = None) -> list[ShiftLoad]:
    """Every shift during the schedule, idle ones too, and any other that has work; by station, then by time.

    Without a plan, every planned visit with a check counts. With one, those that it keeps, and its own checks.
    """
    work: dict[Shift, list[BookedCheck]] = {shift: [] for shift in _shifts_during(schedule)}
    for item in sorted(_station_work(schedule, plan), key=lambda item: item.start):
        work.setdefault(shift_at(schedule, schedule.stations[item.airport], item.start), []).append(item)
    return [
        ShiftLoad(
            shift.airport,
            *_span(schedule, shift),
            man_hours=sum(schedule.checks[item.check].man_hours for item in work[shift]),
            capacity=schedule.stations[shift.airport].man_hours,
            tails=tuple(dict.fromkeys(item.tail for item in work[shift])),
        )
        for shift in sorted(work)
    ]


def _station_work(schedule: Schedule, plan: Plan | None) -> list[BookedCheck]:
    visits = schedule.visits if plan is None else _kept_visits(schedule, plan)
    work = [BookedCheck(visit.tail, visit.check, visit.airport, visit.start) for visit in visits if visit.check]
    work += plan.checks if plan else ()
    return [item for item in work if not item.remote and item.airport in schedule.stations]


def _kept_visits(schedule: Schedule, plan: Plan) -> Iterator[Visit]:
    legs = flown_legs(schedule, plan)
    for visit in schedule.visits:
        on_ground = stays(Position(schedule.tails[visit.tail].airport, -NEVER), legs[visit.tail])
        if any(stay.covers(visit.airport, visit.start, visit.end) for stay in on_ground):
            yield visit


def _shifts_during(schedule: Schedule) -> Iterator[Shift]:
    start, end = schedule.span
    for station in schedule.stations.values():
        for day in range(shift_at(schedule, station, start).day, shift_at(schedule, station, end - 1).day + 1):
            if _span(schedule, shift := Shift(station.airport, day))[1] > start:
                yield shift


def _span(schedule: Schedule, shift: Shift) -> tuple[int, int]:
    airport, hours = schedule.airports[shift.airport], schedule.stations[shift.airport].shift
    opens = shift.day * DAY + hours.start
    return _utc(airport, opens), _utc(airport, opens + hours.length)


def _utc(airport: Airport, local_time: int) -> int:
    near = local_time - (airport.local(local_time) - local_time)
    return local_time - (airport.local(near) - near)  # the offset may differ between the two when clocks change
