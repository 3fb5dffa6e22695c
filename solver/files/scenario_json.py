"""The scenario file."""

import json
from collections.abc import Callable, Mapping
from dataclasses import MISSING, fields
from typing import Any, TypeVar, get_args

from solver.files.fields import Fields, amount, collect, flag, whole
from solver.files.text import StrPath, load_json, read_bytes, write_text
from solver.files.versions import require_format
from solver.model.clock import minute, stamp
from solver.model.errors import InputError
from solver.model.events import DivertFlight, Event, OverrunVisit
from solver.model.locks import Lock
from solver.model.scenario import Costs, Maintenance, Scenario, suggestion
from solver.model.schedule import Schedule
from solver.rules.situation import Situation

FORMAT = 1
_EVENTS: dict[str, type[Event]] = {kind.type: kind for kind in get_args(Event)}
_LOCKS: dict[str, type[Lock]] = {kind.type: kind for kind in get_args(Lock)}
_Entry = TypeVar("_Entry", bound=Event | Lock)
_KEYS = {"start": "from"}  # `from` cannot be an attribute's name
_PARSERS: dict[str, Callable[[str], Any]] = {
    "start": minute,
    "until": minute,
    "arrival": minute,
    "departure": minute,
    "minutes": whole,
    "departures_per_hour": whole,
    "arrivals_per_hour": whole,
    "max_delay_minutes": whole,
    "allow_ferries": flag,
    "now": minute,
    "recovery_hours": amount,
    "man_hours": amount,
    "high_time_hours": amount,
    "tonight_until": minute,
    "max_teams": whole,
    "man_hours_factor": amount,
    "workload_factor": amount,
    "team_cost_factor": amount,
}
_REMARKS = ("note", "comment", "description")


def read_scenario(path: StrPath, schedule: Schedule | None = None) -> Scenario:
    """With a schedule, also refuses events and locks about something that it lacks, and locks that plainly conflict."""
    return scenario_from_json(load_json(str(path), read_bytes(path)), str(path), schedule)


def write_scenario(scenario: Scenario, path: StrPath) -> None:
    write_text(path, json.dumps(scenario_to_json(scenario), indent=2, ensure_ascii=False) + "\n")


def scenario_from_json(data: Any, name: str = "the scenario", schedule: Schedule | None = None) -> Scenario:
    top = Fields(name, data)
    require_format(top, FORMAT)
    settings = _arguments(top, Scenario, also=("format", "costs", "maintenance", "events", "locks"))
    upkeep = _arguments(top.nested("maintenance"), Maintenance, also=())
    costs, problems = _costs(top.nested("costs")), list[str]()
    events = collect(top.each("events", "event"), lambda source: _entry(source, _EVENTS, "event"), problems)
    locks = collect(top.each("locks", "lock"), lambda source: _entry(source, _LOCKS, "lock"), problems)
    if problems:
        raise InputError(*problems)
    try:
        settings |= {"events": events, "locks": locks}
        scenario = Scenario(**settings, costs=costs, maintenance=Maintenance(**upkeep))
        if schedule is not None:
            scenario.require_names_in(schedule)
            if locks or any(isinstance(event, OverrunVisit | DivertFlight) for event in events):
                Situation(schedule, scenario)  # whether these can hold depends on what has flown
    except InputError as error:
        raise InputError(*(f"{name}, {problem}" for problem in error.problems)) from None
    return scenario


def scenario_to_json(scenario: Scenario) -> dict[str, Any]:
    data: dict[str, Any] = {"format": FORMAT, **_values(scenario)}
    data["costs"] = {name: rate for name, rate in scenario.costs.rates().items() if rate != getattr(Costs, name)}
    if steps := scenario.costs.delay_steps:
        data["costs"]["delay_steps"] = [{"from_minutes": minutes, "rate": rate} for minutes, rate in steps]
    settings = _values(data.pop("maintenance"))
    if changed := {name: value for name, value in settings.items() if value != getattr(Maintenance, name)}:
        data["maintenance"] = changed
    data["events"] = [event_to_json(event) for event in data.pop("events")]
    if locks := data.pop("locks"):
        data["locks"] = [event_to_json(lock) for lock in locks]
    return data


def event_to_json(event: Event | Lock) -> dict[str, Any]:
    return {"type": event.type} | _values(event)


def _values(record: Scenario | Maintenance | Event | Lock) -> dict[str, Any]:
    values = {field.name: getattr(record, field.name) for field in fields(record)}
    return {
        _KEYS.get(name, name): stamp(value) if _PARSERS.get(name) is minute else value
        for name, value in values.items()
        if value not in (None, "")
    }


def _costs(source: Fields) -> Costs:
    source.allow_only(rate.name for rate in fields(Costs))
    rates = {name: source.get(name, amount, default) for name, default in Costs().rates().items()}
    steps = []
    for step in source.each("delay_steps", "delay step"):
        step.allow_only(("from_minutes", "rate"))
        steps.append((step.required("from_minutes", whole), step.required("rate", amount)))
    try:
        return Costs(**rates, delay_steps=tuple(steps))
    except InputError as error:
        raise source.error(str(error)) from None


def _entry(source: Fields, kinds: Mapping[str, type[_Entry]], title: str) -> _Entry:
    if (name := source.required("type", str)) not in kinds:
        hint = suggestion(name, kinds) or f"; the types are {', '.join(kinds)}"
        raise source.error(f"{name!r} is no type of {title}{hint}")
    return kinds[name](**_arguments(source, kinds[name], also=("type",)))


def _arguments(source: Fields, kind: Any, also: tuple[str, ...]) -> dict[str, Any]:
    plain = [field for field in fields(kind) if field.name not in also]
    source.allow_only([*(_KEYS.get(field.name, field.name) for field in plain), *also, *_REMARKS])
    arguments = {}
    for field in plain:
        read = source.required if field.default is MISSING else source.optional
        if (value := read(_KEYS.get(field.name, field.name), _PARSERS.get(field.name, str))) is not None:
            arguments[field.name] = value
    return arguments
