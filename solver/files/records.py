"""One row of each table, as a value of the model."""

import re
from collections.abc import Callable, Collection, Mapping
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from solver.files.fields import Fields, amount, whole
from solver.model.clock import DailySpan, minute, stamp, time_of_day
from solver.model.errors import InputError
from solver.model.scenario import suggestion
from solver.model.schedule import (
    DEFAULT_TURN_MINUTES,
    MAX_BLOCK_MINUTES,
    Airport,
    Check,
    Counter,
    Flight,
    Slot,
    Station,
    Tail,
    Visit,
    Workload,
)


def flight(row: Fields) -> Flight:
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


def tail(row: Fields, origins: Mapping[str, str]) -> Tail:
    name, kind = row.required("tail", str), row.get("type", str, "")
    stands_at = row.optional("airport", str) or origins.get(name)
    if stands_at is None:
        problem = "has no flights, so it is a spare and needs the airport where it stands"
        raise row.error(f"{name!r} {problem}{suggestion(name, origins)}")
    return Tail(
        id=name,
        airport=stands_at,
        type=kind,
        family=row.get("family", str, kind),
        seats=row.optional("seats", whole),
        turn_minutes=row.get("turn_minutes", whole, DEFAULT_TURN_MINUTES),
        max_block_minutes=row.optional("max_block_minutes", whole),
        hourly_cost=row.get("hourly_cost", amount, 0.0),
    )


def airport(row: Fields) -> Airport:
    has_curfew = row.optional("curfew_from", str) or row.optional("curfew_until", str)
    return Airport(
        code=row.required("airport", str),
        timezone=row.get("timezone", _zone, ""),
        turn_minutes=row.get("turn_minutes", whole, 0),
        curfew=_daily(row, "curfew_from", "curfew_until") if has_curfew else None,
    )


def slot(row: Fields) -> tuple[str, Slot]:
    limits = row.optional("departures_per_hour", whole), row.optional("arrivals_per_hour", whole)
    return row.required("airport", str), Slot(_daily(row, "from", "until"), *limits)


def visit(row: Fields, tails: Collection[str], checks: Collection[str]) -> Visit:
    name, kind = row.required("tail", _one_of(tails, "tails")), row.optional("check", _one_of(checks, "checks"))
    return Visit(name, row.required("airport", str), *_times(row, "start", "end"), kind)


def check(row: Fields) -> Check:
    return Check(
        id=row.required("check", str),
        duration_minutes=row.required("duration_minutes", _duration),
        man_hours=row.required("man_hours", amount),
        max_hours=row.optional("max_hours", amount),
        max_cycles=row.optional("max_cycles", whole),
        max_days=row.optional("max_days", amount),
        cost=row.get("cost", amount, 0.0),
        remote_cost=row.optional("remote_cost", amount),
    )


def counter(row: Fields, tails: Collection[str], checks: Collection[str]) -> Counter:
    return Counter(
        tail=row.required("tail", _one_of(tails, "tails")),
        check=row.required("check", _one_of(checks, "checks")),
        hours=row.required("hours", amount),
        cycles=row.required("cycles", whole),
        last_done=row.required("last_done", _day_or_time),
    )


def station(row: Fields, checks: Collection[str]) -> Station:
    known = _one_of(checks, "checks") if checks else str
    return Station(
        airport=row.required("airport", str),
        shift=_daily(row, "opens", "closes"),
        man_hours=row.required("man_hours", amount),
        checks=row.get("checks", lambda names: tuple(map(known, names.split())), ()),
        bays=row.optional("bays", whole),
    )


def workload(row: Fields, tails: Collection[str], checks: Collection[str], stations: Collection[str]) -> Workload:
    found = Workload(
        check=row.required("check", _one_of(checks, "checks")),
        tail=row.optional("tail", _one_of(tails, "tails")),
        airport=row.optional("airport", _one_of(stations, "stations")),
        duration_minutes=row.optional("duration_minutes", _duration),
        man_hours=row.optional("man_hours", amount),
        cost=row.optional("cost", amount),
        remote_cost=row.optional("remote_cost", amount),
    )
    if not (found.tail or found.airport):
        raise row.error("needs a tail, an airport or both; what holds for all of them belongs in the checks table")
    if found.airport and found.remote_cost is not None:
        raise row.error("remote_cost is for a team sent to any airport, so it needs a row with a tail and no airport")
    return found


def _duration(text: str) -> int:
    if not (minutes := whole(text)):
        raise InputError("must be above 0")
    return minutes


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


def _day_or_time(text: str) -> int:
    """A bare date counts from its start, which errs on the safe side of a limit in days."""
    return minute(f"{text}T00:00" if re.fullmatch(r"\d{4}-\d\d-\d\d", text) else text)
