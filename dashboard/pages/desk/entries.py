"""Reads what a controller types. A bad entry raises `InputError`, with the field's name and the cause."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import fields, replace
from typing import Any, get_args

from dashboard.jobs.question import Question
from solver.files.fields import number_or_nan
from solver.model.clock import DAY, minute, moment, spoken, time_of_day
from solver.model.errors import InputError
from solver.model.events import Event
from solver.model.scenario import MAX_DELAY_MINUTES, MAX_EVENT_DELAY_MINUTES, Scenario
from solver.model.schedule import Schedule

EVENT_KINDS: dict[str, type[Event]] = {kind.type: kind for kind in get_args(Event)}
_MAX_RATE = 1000
_LEAD_DAYS = 31


def typed_time(time: int | None) -> str:
    """As a field shows a time, and reads it back."""
    return "" if time is None else f"{moment(time):%Y-%m-%d %H:%M}"


def read_time(label: str, text: str | None, earliest: int) -> int | None:
    """A bare time of day is the first such from `earliest` on."""
    if not (text := (text or "").strip()):
        return None
    try:
        if clock := re.fullmatch(r"(\d{1,2}):?(\d\d) ?[zZ]?", text):
            return earliest + (time_of_day(f"{clock[1]}:{clock[2]}") - earliest) % DAY
        return minute(text)
    except InputError:
        raise InputError(f"{label}: {text!r} is not a time like 14:30 or {typed_time(earliest)}") from None


def read_settings(
    question: Question, schedule: Schedule, now: str | None, max_delay: Any, hours: Sequence[str], time_limit: Any
) -> Question:
    before = question.scenario
    if (time := read_time("Now", now, before.now - before.now % DAY)) is None:
        raise InputError(f"Now: give a time, like {typed_time(before.now)}")
    first, last = schedule.span
    if time != before.now and not first - _LEAD_DAYS * DAY <= time <= last:
        raise InputError(f"Now: {typed_time(time)} is outside the schedule, {typed_time(first)} to {typed_time(last)}")
    delay = _whole("Longest delay", max_delay, MAX_DELAY_MINUTES)
    try:
        scenario = replace(before, now=time, max_delay_minutes=delay)
    except InputError as error:
        raise InputError(f"Now: {spoken(time)} does not suit {error}") from None
    periods = tuple(_number("Recovery periods", period.lower().rstrip("h ")) for period in hours)
    return Question(question.schedule, scenario, periods, _number("Time limit", time_limit))


def event_fields(kind: str) -> list[str]:
    return [field.name for field in fields(EVENT_KINDS[kind])]


def read_event(kind: str, typed: Mapping[str, Any], scenario: Scenario) -> Event:
    """`typed` holds the form's values under the names of the events' fields."""
    values = {name: typed.get(name) for name in event_fields(kind)}
    for name in values.keys() & {"tail", "airport", "flight"}:
        if not values[name]:
            raise InputError(f"{name.capitalize()}: choose one from the list")
    if "start" in values:
        start = values["start"] = read_time("From", values["start"], scenario.now - scenario.now % DAY)
        values["until"] = read_time("Until", values["until"], (scenario.now if start is None else start) + 1)
    if "minutes" in values:
        values["minutes"] = _whole("Delay", values["minutes"], MAX_EVENT_DELAY_MINUTES)
    if rates := [name for name in values if name.endswith("_per_hour")]:
        for name in rates:
            label = name.replace("_per_", " an ").capitalize()
            values[name] = None if values[name] in (None, "") else _whole(label, values[name], _MAX_RATE)
        if all(values[name] is None for name in rates):
            raise InputError("Give the departures an hour, the arrivals an hour, or both")
    event = EVENT_KINDS[kind](**values)  # type: ignore[arg-type]
    try:
        replace(scenario, events=(event,))
    except InputError as error:
        raise InputError(f"Until: {str(error).removeprefix('event 1: ')}") from None
    return event


def _number(label: str, typed: Any) -> float:
    if typed in (None, ""):
        raise InputError(f"{label}: give a number")
    if not math.isfinite(value := number_or_nan(str(typed))):
        raise InputError(f"{label}: {typed!r} is not a number")
    return value


def _whole(label: str, typed: Any, most: int) -> int:
    value = _number(label, typed)
    if not (value.is_integer() and 0 <= value <= most):
        raise InputError(f"{label}: {value:g} is not a whole number from 0 to {most}")
    return int(value)
