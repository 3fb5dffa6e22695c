"""The form for one event. It opens empty, on an event to change, or filled in from a click in the Gantt."""

from dataclasses import asdict, replace
from typing import Any

import dash_mantine_components as dmc
from dash import Dash, Input, Output, State, html, no_update, set_props

from dashboard.frames.words import flight_name, route
from dashboard.pages.desk.entries import event_fields, read_event, typed_time
from dashboard.pages.desk.ids import Id
from dashboard.pages.desk.parts import sent
from dashboard.pages.desk.state import Data, ask, question_from
from dashboard.pages.desk.what_if import with_events
from dashboard.services import Services
from solver.model.clock import spoken
from solver.model.errors import InputError
from solver.model.events import CancelFlight, CloseAirport, DelayFlight, GroundTail, ReduceCapacity
from solver.model.schedule import Flight, Schedule

_KINDS = {
    GroundTail.type: "Ground a tail",
    CloseAirport.type: "Close an airport",
    ReduceCapacity.type: "Reduce capacity",
    DelayFlight.type: "Delay a flight",
    CancelFlight.type: "Withdraw a flight",
}
_FIELDS = {
    "tail": Id.FORM_TAIL,
    "airport": Id.FORM_AIRPORT,
    "flight": Id.FORM_FLIGHT,
    "start": Id.FORM_FROM,
    "until": Id.FORM_UNTIL,
    "departures_per_hour": Id.FORM_DEPARTURES,
    "arrivals_per_hour": Id.FORM_ARRIVALS,
    "minutes": Id.FORM_MINUTES,
}
_TYPED = (Id.FORM_FROM, Id.FORM_UNTIL, Id.FORM_DEPARTURES, Id.FORM_ARRIVALS, Id.FORM_MINUTES)
_USUAL_MINUTES = 240


def layout() -> Any:
    choice = {"searchable": True, "limit": 60, "data": [], "className": "wide", "selectFirstOptionOnChange": True}
    choice |= {"allowDeselect": False, "nothingFoundMessage": "Not in this schedule", "placeholder": "Type to search"}
    typed = {"debounce": True}  # Enter then sends the value with it, however fast it follows the last key
    number = typed | {"hideControls": True}
    fields = [
        dmc.Select(id=Id.FORM_TAIL, label="Tail", **choice),
        dmc.Select(id=Id.FORM_AIRPORT, label="Airport", **choice),
        dmc.Select(id=Id.FORM_FLIGHT, label="Flight", **choice),
        dmc.TextInput(id=Id.FORM_FROM, label="From", placeholder="now", description="UTC, like 14:30", **typed),
        dmc.TextInput(id=Id.FORM_UNTIL, label="Until", placeholder="for good", description="Empty: for good", **typed),
        dmc.NumberInput(id=Id.FORM_DEPARTURES, label="Departures an hour", placeholder="as usual", **number),
        dmc.NumberInput(id=Id.FORM_ARRIVALS, label="Arrivals an hour", placeholder="as usual", **number),
        dmc.NumberInput(id=Id.FORM_MINUTES, label="Delay", suffix=" min", **number),
    ]
    kinds = [{"value": kind, "label": label} for kind, label in _KINDS.items()]
    body = [
        html.P(id=Id.FORM_ABOUT, className="about"),
        dmc.SegmentedControl(id=Id.FORM_KIND, data=kinds, value=GroundTail.type, size="xs", fullWidth=True),
        html.Div(fields, className="fields"),
        html.Div([html.P(id=Id.FORM_ERROR, role="alert"), dmc.Button(id=Id.FORM_SAVE)], className="form-end"),
    ]
    quick: dict[str, Any] = {"transitionProps": {"duration": 0}, "overlayProps": {"backgroundOpacity": 0.25}}
    quick["closeOnClickOutside"] = False  # or the second half of a double click on a bar would close it
    return dmc.Modal(body, id=Id.FORM, title="What if…", size=640, closeButtonProps={"aria-label": "Close"}, **quick)


def register(app: Dash, services: Services) -> None:
    @app.callback(Input(Id.OPEN_FORM, "data"), State(Id.QUESTION, "data"), prevent_initial_call=True)
    def open_form(click: Data, data: Data) -> None:
        question, index = question_from(data), sent(click)
        schedule = services.schedules.get(question.schedule).schedule
        if index is None:
            _open(schedule, GroundTail.type, {})
        elif index < len(events := question.scenario.events):
            _open(schedule, events[index].type, asdict(events[index]), index=index)

    @app.callback(Input(Id.GANTT_CLICK, "data"), State(Id.QUESTION, "data"), prevent_initial_call=True)
    def open_on_click(click: Data, data: Data) -> None:
        question = question_from(data)
        schedule, now = services.schedules.get(question.schedule).schedule, question.scenario.now
        tail, airport, flight, time = sent(click)
        start = max(now, time)
        values = {"tail": tail, "airport": airport or None, "flight": flight or None, "start": start}
        words = f"{tail}, flight {_describe(schedule.flights[flight])}" if flight else f"{tail} at {airport}"
        _open(schedule, GroundTail.type, values | {"until": start + _USUAL_MINUTES}, words if airport else "")

    @app.callback(
        [Output(field, "display") for field in _FIELDS.values()],
        Output(Id.FORM_FLIGHT, "data"),
        Input(Id.FORM_KIND, "value"),
        State(Id.QUESTION, "data"),
        prevent_initial_call=True,
    )
    def show_fields(kind: str, data: Data) -> list[Any]:
        """Thousands of flights are sent only to a form that asks for one."""
        needed, flights = event_fields(kind), services.schedules.get(question_from(data).schedule).schedule.flights
        set_props(Id.FORM_ERROR, {"children": ""})
        listed = [_option(flight) for flight in flights.values()] if "flight" in needed else no_update
        return [*("block" if name in needed else "none" for name in _FIELDS), listed]

    @app.callback(
        [Input(Id.FORM_SAVE, "n_clicks"), *(Input(field, "n_submit") for field in _TYPED)],
        State(Id.FORM_KIND, "value"),
        [State(field, "value") for field in _FIELDS.values()],
        State(Id.EDITED, "data"),
        State(Id.QUESTION, "data"),
        prevent_initial_call=True,
    )
    def save(*arguments: Any) -> None:
        kind, *typed, index, data = arguments[1 + len(_TYPED) :]
        question = question_from(data)
        try:
            event = read_event(kind, dict(zip(_FIELDS, typed, strict=True)), question.scenario)
            replace(question.scenario, events=(event,)).require_names_in(
                services.schedules.get(question.schedule).schedule
            )
        except InputError as error:
            set_props(Id.FORM_ERROR, {"children": str(error)})
            return
        events = list(question.scenario.events)
        if index is not None:
            events[index] = event
        elif event not in events:
            events.append(event)
        set_props(Id.FORM, {"opened": False})
        ask(with_events(question, events))


def _open(schedule: Schedule, kind: str, values: dict[str, Any], about: str = "", index: int | None = None) -> None:
    shown = {name: typed_time(values.get(name)) for name in ("start", "until")}
    shown |= {name: values.get(name) for name in ("tail", "airport", "flight")}  # type: ignore[misc]
    listed = {
        "tail": sorted(schedule.tails),
        "airport": sorted(schedule.airports),
        "flight": [_option(schedule.flights[flight])] if (flight := values.get("flight")) else [],
    }
    for name, field in _FIELDS.items():
        value = shown.get(name, "" if values.get(name) is None else values[name])
        props = {"value": value, "display": "block" if name in event_fields(kind) else "none"}
        set_props(field, props | ({"data": listed[name]} if name in listed else {}))
    set_props(Id.FORM_KIND, {"value": kind})
    set_props(Id.FORM_ABOUT, {"children": about})
    set_props(Id.FORM_ERROR, {"children": ""})
    set_props(Id.FORM_SAVE, {"children": "Add the event" if index is None else "Change the event"})
    set_props(Id.EDITED, {"data": index})
    set_props(Id.FORM, {"opened": True})


def _describe(flight: Flight) -> str:
    return f"{flight_name(flight)} {route(flight)} {spoken(flight.departure)}"


def _option(flight: Flight) -> dict[str, str]:
    return {"value": flight.id, "label": f"{_describe(flight)}, {flight.tail}"}
