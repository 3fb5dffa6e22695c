"""Builds a schedule from its tables, and sees to it that every name refers to something."""

from collections.abc import Callable, Collection, Hashable, Mapping
from dataclasses import replace
from typing import TypeVar
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from solver.files.fields import Fields, amount, collect, whole
from solver.files.tables import Tables, files_at, find_tables
from solver.files.text import StrPath
from solver.model.clock import DAY, DailySpan, minute, stamp, time_of_day
from solver.model.errors import InputError
from solver.model.geography import place
from solver.model.scenario import suggestion
from solver.model.schedule import (
    DEFAULT_TURN_MINUTES,
    Airport,
    Check,
    Counter,
    Flight,
    Schedule,
    Slot,
    Station,
    Tail,
    Visit,
)

K = TypeVar("K", bound=Hashable)
T = TypeVar("T")
MAX_BLOCK_MINUTES = 2 * DAY


def read_schedule(path: StrPath) -> Schedule:
    """Reads a folder of CSV tables, a zip of one, a workbook, or a single file of flights."""
    return parse_schedule(files_at(path))


def parse_schedule(files: Mapping[str, bytes]) -> Schedule:
    """As `read_schedule`, from file names and contents."""
    return _Reader(find_tables(files)).schedule()


class _Reader:
    def __init__(self, tables: Tables) -> None:
        self._tables = tables
        self._problems: list[str] = []
        self._notes: list[str] = []

    def schedule(self) -> Schedule:
        listed = self._keyed("flights", _flight, lambda flight: flight.id)
        checks = self._keyed("checks", _check, lambda check: check.id)
        self._stop_on_problems()
        flights = {flight.id: flight for flight in sorted(listed.values(), key=lambda flight: flight.departure)}
        tails = self._tails(flights)
        self._stop_on_problems()
        visits = self._all("visits", lambda row: _visit(row, tails, checks))
        counters = self._keyed("counters", lambda row: _counter(row, tails, checks), lambda c: f"{c.tail} {c.check}")
        stations = self._keyed("stations", lambda row: _station(row, checks), lambda station: station.airport)
        used = {code for flight in flights.values() for code in (flight.origin, flight.destination)}
        used |= {tail.airport for tail in tails.values()} | {visit.airport for visit in visits} | stations.keys()
        airports = self._airports(used)
        self._stop_on_problems()
        notes = tuple(self._notes)
        return Schedule(flights, tails, airports, tuple(visits), checks, tuple(counters.values()), stations, notes)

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
        tails = self._keyed("aircraft", lambda row: _tail(row, origins), lambda tail: tail.id)
        tails |= {tail: Tail(tail, origin) for tail, origin in origins.items() if tail not in tails}
        if untyped := [tail.id for tail in tails.values() if not tail.family]:
            self._notes.append(f"tails with no type form one family: {_some(untyped)}")
        return tails

    def _airports(self, used: set[str]) -> dict[str, Airport]:
        airports = self._keyed("airports", _airport, lambda airport: airport.code)
        slots: dict[str, list[Slot]] = {}
        for code, slot in self._all("slots", _slot):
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


def _some(names: list[str], shown: int = 5) -> str:
    return ", ".join(names[:shown]) + (f" and {len(names) - shown} more" if len(names) > shown else "")


def _one_of(known: Collection[str], kind: str) -> Callable[[str], str]:
    def parse(name: str) -> str:
        if name not in known:
            raise InputError(f"{name!r} is not among the schedule's {kind}{suggestion(name, known)}")
        return name

    return parse


def _zone(name: str) -> str:
    try:
        return ZoneInfo(name).key
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise InputError(f"{name!r} is not an IANA time zone like Europe/Paris") from None


def _times(row: Fields, first: str, second: str) -> tuple[int, int]:
    start, end = row.required(first, minute), row.required(second, minute)
    if end <= start:
        raise row.error(f"{second} {stamp(end)} is not after {first} {stamp(start)}")
    return start, end


def _daily(row: Fields, first: str, second: str) -> DailySpan:
    return DailySpan(row.required(first, time_of_day), row.required(second, time_of_day))


def _flight(row: Fields) -> Flight:
    departure, arrival = _times(row, "departure", "arrival")
    if arrival - departure > MAX_BLOCK_MINUTES:
        raise row.error(f"arrival {stamp(arrival)} is over {MAX_BLOCK_MINUTES // 60} hours after the departure")
    return Flight(
        id=row.required("flight", str),
        origin=row.required("origin", str),
        destination=row.required("destination", str),
        departure=departure,
        arrival=arrival,
        tail=row.required("tail", str),
        number=row.get("number", str, ""),
        passengers=row.get("passengers", whole, 0),
        delay_cost=row.optional("delay_cost", amount),
        cancel_cost=row.optional("cancel_cost", amount),
        turn_minutes=row.optional("turn_minutes", whole),
    )


def _tail(row: Fields, origins: Mapping[str, str]) -> Tail:
    name, kind = row.required("tail", str), row.get("type", str, "")
    airport = row.optional("airport", str) or origins.get(name)
    if airport is None:
        raise row.error(f"{name} has no flights, so it is a spare and needs the airport where it stands")
    return Tail(
        id=name,
        airport=airport,
        type=kind,
        family=row.get("family", str, kind),
        seats=row.optional("seats", whole),
        turn_minutes=row.get("turn_minutes", whole, DEFAULT_TURN_MINUTES),
        max_block_minutes=row.optional("max_block_minutes", whole),
    )


def _airport(row: Fields) -> Airport:
    has_curfew = row.optional("curfew_from", str) or row.optional("curfew_until", str)
    return Airport(
        code=row.required("airport", str),
        timezone=row.get("timezone", _zone, ""),
        turn_minutes=row.get("turn_minutes", whole, 0),
        curfew=_daily(row, "curfew_from", "curfew_until") if has_curfew else None,
    )


def _slot(row: Fields) -> tuple[str, Slot]:
    limits = row.optional("departures_per_hour", whole), row.optional("arrivals_per_hour", whole)
    return row.required("airport", str), Slot(_daily(row, "from", "until"), *limits)


def _visit(row: Fields, tails: Collection[str], checks: Collection[str]) -> Visit:
    tail, check = row.required("tail", _one_of(tails, "tails")), row.optional("check", _one_of(checks, "checks"))
    return Visit(tail, row.required("airport", str), *_times(row, "start", "end"), check)


def _check(row: Fields) -> Check:
    if not (duration := row.required("duration_minutes", whole)):
        raise row.error("duration_minutes must be above 0")
    return Check(
        id=row.required("check", str),
        duration_minutes=duration,
        man_hours=row.required("man_hours", amount),
        max_hours=row.optional("max_hours", amount),
        max_cycles=row.optional("max_cycles", whole),
        max_days=row.optional("max_days", amount),
        cost=row.get("cost", amount, 0.0),
        remote_cost=row.optional("remote_cost", amount),
    )


def _counter(row: Fields, tails: Collection[str], checks: Collection[str]) -> Counter:
    return Counter(
        tail=row.required("tail", _one_of(tails, "tails")),
        check=row.required("check", _one_of(checks, "checks")),
        hours=row.required("hours", amount),
        cycles=row.required("cycles", whole),
        last_done=row.required("last_done", minute),
    )


def _station(row: Fields, checks: Collection[str]) -> Station:
    known = _one_of(checks, "checks") if checks else str
    return Station(
        airport=row.required("airport", str),
        shift=_daily(row, "opens", "closes"),
        man_hours=row.required("man_hours", amount),
        checks=row.get("checks", lambda names: tuple(map(known, names.split())), ()),
        bays=row.optional("bays", whole),
    )
