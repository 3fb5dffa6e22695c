"""The what-if: its events, its settings, and the sample's ready-made ones."""

from dataclasses import replace
from typing import Any

import dash_mantine_components as dmc
from dash import Dash, Input, Output, State, dcc, html, set_props
from dash.exceptions import PreventUpdate

from dashboard.frames.words import flight_name, route
from dashboard.jobs.question import Question
from dashboard.pages.desk import messages, uploads
from dashboard.pages.desk.entries import read_settings
from dashboard.pages.desk.ids import Id
from dashboard.pages.desk.parts import sending, sent
from dashboard.pages.desk.state import Data, ask, ask_afresh, question_about, question_from
from dashboard.services import Services
from solver.model.clock import spoken
from solver.model.events import CancelFlight, DelayFlight, Event
from solver.model.scenario import Costs, Scenario
from solver.model.schedule import Schedule

SETTINGS = (Id.NOW, Id.MAX_DELAY, Id.HOURS, Id.TIME_LIMIT)
_OFFERED_HOURS = (2, 4, 6, 8, 12, 16, 24, 36, 48, 72)
_EVENTS_LISTED = 300


def events_layout() -> html.Div:
    small = {"size": "compact-xs", "variant": "subtle"}
    load = dcc.Upload(dmc.Button("Load", **small), id=Id.SCENARIO_UPLOAD)
    save = dmc.Button("Save", **small, **sending(Id.SAVE, "what-if"))
    add = dmc.Button("+ Add an event", size="xs", variant="light", fullWidth=True, **sending(Id.OPEN_FORM, None))
    heading = html.Div([html.H2("What if"), load, save], className="heading")
    return html.Div([heading, html.Ul(id=Id.EVENTS), add, html.Div(id=Id.SCENARIOS)], className="what-if")


def settings_layout() -> html.Div:
    number = {"size": "xs", "debounce": True, "hideControls": True}
    offered = [f"{hours} h" for hours in _OFFERED_HOURS]
    fields = [
        dmc.TextInput(id=Id.NOW, label="Now", size="xs", debounce=True, className="wide"),
        dmc.TagsInput(id=Id.HOURS, label="Recovery periods T", data=offered, size="xs", className="wide"),
        dmc.NumberInput(id=Id.MAX_DELAY, label="Longest delay", suffix=" min", **number),
        dmc.NumberInput(id=Id.TIME_LIMIT, label="Time limit", suffix=" s", **number),
    ]
    return html.Div(fields, className="settings")


def register(app: Dash, services: Services) -> None:
    @app.callback(Output(Id.EVENTS, "children"), Output(Id.SCENARIOS, "children"), Input(Id.QUESTION, "data"))
    def list_events(data: Data) -> tuple[list[Any], list[Any]]:
        question = question_from(data)
        opened = services.schedules.get(question.schedule)
        ready = services.sample(opened.sample).scenarios if opened.sample else {}
        return _events(question.scenario, opened.schedule), _ready_made(ready, question)

    @app.callback([Input(field, "value") for field in SETTINGS], State(Id.QUESTION, "data"), prevent_initial_call=True)
    def change_settings(now: str, max_delay: Any, hours: list[str], time_limit: Any, data: Data) -> None:
        before = question_from(data)
        schedule = services.schedules.get(before.schedule).schedule
        if hours == []:  # on the way to other periods; Solve refuses it
            raise PreventUpdate
        after = read_settings(before, schedule, now, max_delay, hours, time_limit)
        if after.scenario.now != before.scenario.now:
            ask_afresh(after)
        elif after != before:
            set_props(Id.QUESTION, {"data": after.to_json()})
        messages.clear()

    @app.callback(Input(Id.REMOVE_EVENT, "data"), State(Id.QUESTION, "data"), prevent_initial_call=True)
    def remove_event(click: Data, data: Data) -> None:
        question = question_from(data)
        ask(with_events(question, [each for at, each in enumerate(question.scenario.events) if at != sent(click)]))

    @app.callback(
        Input(Id.SCENARIO_UPLOAD, "contents"),
        State(Id.SCENARIO_UPLOAD, "filename"),
        State(Id.QUESTION, "data"),
        prevent_initial_call=True,
    )
    def load_scenario(content: str | None, name: str, data: Data) -> None:
        if not content:
            raise PreventUpdate
        set_props(Id.SCENARIO_UPLOAD, {"contents": None})
        question = question_from(data)
        schedule = services.schedules.get(question.schedule).schedule
        scenario = uploads.read_uploaded_scenario(name, uploads.decode([name], [content])[name], schedule)
        ask_afresh(question_about(question.schedule, scenario, question.time_limit))


def with_events(question: Question, events: list[Event]) -> Question:
    """A what-if with other events no longer has its name."""
    return replace(question, scenario=replace(question.scenario, events=tuple(events), name=""))


def _events(scenario: Scenario, schedule: Schedule) -> list[Any]:
    items = [
        html.Li(
            [
                html.Button(text := _describe(event, schedule), className="event", **sending(Id.OPEN_FORM, index)),
                html.Button("✕", className="remove", **sending(Id.REMOVE_EVENT, index, f"Remove: {text}")),
            ]
        )
        for index, event in enumerate(scenario.events[:_EVENTS_LISTED])
    ]
    notes = [] if items else ["No events yet. Add one, or click a tail or a flight in the Gantt."]
    notes += [f"and {hidden} more events"] if (hidden := len(scenario.events) - len(items)) else []
    notes += ["The scenario's own cost rates apply."] if scenario.costs != Costs() else []
    return [*items, *(html.Li(note, className="note") for note in notes)]


def _describe(event: Event, schedule: Schedule) -> str:
    if isinstance(event, DelayFlight | CancelFlight):
        flight = schedule.flights[event.flight]
        return str(replace(event, flight=f"{flight_name(flight)} ({route(flight)}, {spoken(flight.departure)})"))
    return str(event)


def _ready_made(scenarios: dict[str, Scenario], question: Question) -> list[Any]:
    buttons = [
        html.Button(
            [html.Span("▶"), scenario.name or key],
            className="ready current" if scenario.events == question.scenario.events else "ready",
            **sending(Id.RUN_SCENARIO, key),
        )
        for key, scenario in scenarios.items()
    ]
    return [html.H2("Or solve one of these"), *buttons] if buttons else []
