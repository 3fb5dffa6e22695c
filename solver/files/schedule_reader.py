"""Builds a schedule from its tables, and sees to it that every name refers to something."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import replace
from typing import TypeVar

from solver.files import records
from solver.files.archives import files_at
from solver.files.fields import Fields, collect
from solver.files.tables import find_tables
from solver.files.text import StrPath
from solver.model.errors import InputError
from solver.model.geography import place
from solver.model.schedule import Airport, Flight, Schedule, Slot, Tail, Workload

K = TypeVar("K", bound=Hashable)
T = TypeVar("T")


def read_schedule(path: StrPath) -> Schedule:
    """Reads a folder of CSV tables, a zip of one, a workbook, or a single file of flights."""
    return parse_schedule(files_at(path))


def parse_schedule(files: Mapping[str, bytes]) -> Schedule:
    """As `read_schedule`, from file names and contents."""
    return _Reader(files).schedule()


class _Reader:
    def __init__(self, files: Mapping[str, bytes]) -> None:
        self._problems: list[str] = []
        self._notes: list[str] = []
        self._tables = find_tables(files, self._notes)

    def schedule(self) -> Schedule:
        listed = self._keyed("flights", records.flight, lambda flight: flight.id)
        checks = self._keyed("checks", records.check, lambda check: check.id)
        self._stop_on_problems()
        flights = {flight.id: flight for flight in sorted(listed.values(), key=lambda flight: flight.departure)}
        tails = self._tails(flights)
        self._stop_on_problems()
        visits = self._all("visits", lambda row: records.visit(row, tails, checks))
        counters = self._keyed(
            "counters", lambda row: records.counter(row, tails, checks), lambda c: f"{c.tail} {c.check}"
        )
        stations = self._keyed("stations", lambda row: records.station(row, checks), lambda station: station.airport)
        used = {code for flight in flights.values() for code in (flight.origin, flight.destination)}
        used |= {tail.airport for tail in tails.values()} | {visit.airport for visit in visits} | stations.keys()
        airports = self._airports(used)
        self._stop_on_problems()
        workloads = self._keyed("workloads", lambda row: records.workload(row, tails, checks, stations), _subject)
        self._stop_on_problems()
        return Schedule(
            flights=flights,
            tails=tails,
            airports=airports,
            visits=tuple(visits),
            checks=checks,
            counters=tuple(counters.values()),
            stations=stations,
            workloads=tuple(workloads.values()),
            notes=tuple(self._notes),
        )

    def _stop_on_problems(self) -> None:
        """Later tables refer to earlier ones, so a bad row there would only echo."""
        if self._problems:
            raise InputError(*self._problems)

    def _all(self, table: str, read: Callable[[Fields], T]) -> list[T]:
        return collect(self._tables.get(table, ()), read, self._problems)

    def _keyed(self, table: str, read: Callable[[Fields], T], key: Callable[[T], K]) -> dict[K, T]:
        found: dict[K, T] = {}
        places: dict[K, str] = {}

        def add(row: Fields) -> None:
            value = read(row)
            if (name := key(value)) in found:
                raise row.error(f"{name} already stands in {places[name].rpartition(', ')[2]}")
            found[name], places[name] = value, row.place

        self._all(table, add)
        return found

    def _tails(self, flights: Mapping[str, Flight]) -> dict[str, Tail]:
        origins: dict[str, str] = {}
        for flight in flights.values():
            origins.setdefault(flight.tail, flight.origin)
        tails = self._keyed("aircraft", lambda row: records.tail(row, origins), lambda tail: tail.id)
        tails |= {tail: Tail(tail, origin) for tail, origin in origins.items() if tail not in tails}
        if untyped := [tail.id for tail in tails.values() if not tail.family]:
            self._notes.append(f"tails with no type form one family: {_some(untyped)}")
        return tails

    def _airports(self, used: set[str]) -> dict[str, Airport]:
        airports = self._keyed("airports", records.airport, lambda airport: airport.code)
        slots: dict[str, list[Slot]] = {}
        for code, slot in self._all("slots", records.slot):
            slots.setdefault(code, []).append(slot)
        unknown = []
        for code in sorted(used | airports.keys() | slots.keys()):
            airport = airports.pop(code, Airport(code, timezone=""))
            zone = airport.timezone or (known.timezone if (known := place(code)) else "")
            unknown += [code] * (not zone)
            airports[code] = replace(airport, timezone=zone or "UTC", slots=tuple(slots.get(code, ())))
        if unknown:
            self._notes.append(f"airports with no known time zone are taken as UTC: {_some(unknown)}")
        return airports


def _subject(workload: Workload) -> str:
    on = f" on {workload.tail}" if workload.tail else ""
    return workload.check + on + (f" at {workload.airport}" if workload.airport else "")


def _some(names: list[str], shown: int = 5) -> str:
    return ", ".join(names[:shown]) + (f" and {len(names) - shown} more" if len(names) > shown else "")
