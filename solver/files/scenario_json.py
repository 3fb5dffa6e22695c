"""The scenario file."""

import json
from collections.abc import Callable
from dataclasses import MISSING, asdict, fields
from typing import Any, get_args

from solver.files.fields import Fields, amount, collect, flag, whole
from solver.files.text import StrPath, load_json, read_bytes, write_text
from solver.files.versions import require_format
from solver.model.clock import minute, stamp
from solver.model.errors import InputError
from solver.model.events import Event, OverrunVisit
from solver.model.scenario import Costs, Maintenance, Scenario, suggestion
from solver.model.schedule import Schedule
from solver.rules.situation import Situation

FORMAT = 1
_EVENTS: dict[str, type[Event]] = {kind.type: kind for kind in get_args(Event)}
_KEYS = {"start": "from"}  # `from` cannot be an attribute's name
_PARSERS: dict[str, Callable[[str], Any]] = {
    "start": minute,
    "until": minute,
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
    """With a schedule, also refuses events about something that it lacks."""
    return scenario_from_json(load_json(str(path), read_bytes(path)), str(path), schedule)


def write_scenario(scenario: Scenario, path: StrPath) -> None:
    write_text(path, json.dumps(scenario_to_json(scenario), indent=2, ensure_ascii=False) + "\n")


def scenario_from_json(data: Any, name: str = "the scenario", schedule: Schedule | None = None) -> Scenario:
    top = Fields(name, data)
    require_format(top, FORMAT)
    settings = _arguments(top, Scenario, also=("format", "costs", "maintenance", "events"))
    upkeep = _arguments(top.nested("maintenance"), Maintenance, also=())
    rates, problems = top.nested("costs"), list[str]()
    rates.allow_only(rate.name for rate in fields(Costs))
    costs = Costs(**{name: rates.get(name, amount, default) for name, default in asdict(Costs()).items()})
    events = collect(top.each("events", "event"), _event, problems)
    if problems:
        raise InputError(*problems)
    try:
        scenario = Scenario(**settings, costs=costs, maintenance=Maintenance(**upkeep), events=tuple(events))
        if schedule is not None:
            scenario.require_names_in(schedule)
            if any(isinstance(event, OverrunVisit) for event in events):
                Situation(schedule, scenario)  # whether a visit can overrun depends on what has flown
    except InputError as error:
        raise InputError(*(f"{name}, {problem}" for problem in error.problems)) from None
    return scenario


def scenario_to_json(scenario: Scenario) -> dict[str, Any]:
    data: dict[str, Any] = {"format": FORMAT, **_values(scenario)}
    data["costs"] = {name: rate for name, rate in asdict(scenario.costs).items() if rate != getattr(Costs, name)}
    settings = _values(data.pop("maintenance"))
    if changed := {name: value for name, value in settings.items() if value != getattr(Maintenance, name)}:
        data["maintenance"] = changed
    data["events"] = [event_to_json(event) for event in data.pop("events")]
    return data


def event_to_json(event: Event) -> dict[str, Any]:
    return {"type": event.type} | _values(event)


def _values(record: Scenario | Maintenance | Event) -> dict[str, Any]:
    values = {field.name: getattr(record, field.name) for field in fields(record)}
    return {
        _KEYS.get(name, name): stamp(value) if _PARSERS.get(name) is minute else value
        for name, value in values.items()
        if value not in (None, "")
    }


def _event(source: Fields) -> Event:
    if (name := source.required("type", str)) not in _EVENTS:
        hint = suggestion(name, _EVENTS) or f"; the types are {', '.join(_EVENTS)}"
        raise source.error(f"{name!r} is no type of event{hint}")
    return _EVENTS[name](**_arguments(source, _EVENTS[name], also=("type",)))


def _arguments(source: Fields, kind: type[Scenario | Maintenance | Event], also: tuple[str, ...]) -> dict[str, Any]:
    plain = [field for field in fields(kind) if field.name not in also]
    source.allow_only([*(_KEYS.get(field.name, field.name) for field in plain), *also, *_REMARKS])
    arguments = {}
    for field in plain:
        read = source.required if field.default is MISSING else source.optional
        if (value := read(_KEYS.get(field.name, field.name), _PARSERS.get(field.name, str))) is not None:
            arguments[field.name] = value
    return arguments
