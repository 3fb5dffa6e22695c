"""The header: which schedule is open, and how to open another."""

from contextlib import suppress
from typing import Any

import dash_mantine_components as dmc
from dash import Dash, Input, State, dcc, html, set_props
from dash.exceptions import PreventUpdate

from dashboard.frames.window import families
from dashboard.frames.words import counted, span_words
from dashboard.jobs.question import Question
from dashboard.pages.desk import uploads
from dashboard.pages.desk.ids import Id
from dashboard.pages.desk.state import Data, ask_afresh, question_about
from dashboard.services import Services
from dashboard.store.schedules import Opened
from solver.model.errors import InputError
from solver.model.scenario import Scenario
from solver.routing.misalignment import flying_days
from solver.samples.catalog import DEFAULT_SAMPLE, SAMPLE_NAMES


def layout() -> html.Header:
    named: dict[str, Any] = {"aria-label": "Schedule"}
    return html.Header(
        [
            html.H1([html.Span("⇄", className="logo"), "Tailswap"]),
            dmc.Select(id=Id.SCHEDULE, data=[], allowDeselect=False, size="xs", w=350, **named),
            dcc.Upload(dmc.Button("Upload a schedule", size="xs", variant="default"), id=Id.UPLOAD, multiple=True),
            html.Span(id=Id.FACTS, className="facts"),
            html.Span("All times UTC", className="facts zone"),
        ]
    )


def register(app: Dash, services: Services) -> None:
    @app.callback(Input(Id.DOWNLOAD, "id"), State(Id.QUESTION, "data"))
    def restore(_: str, remembered: Data) -> None:
        """Runs once as the page loads."""
        if remembered:
            with suppress(InputError):  # the cache was emptied since
                question = Question.from_json(remembered)
                return _show(services, services.schedules.get(question.schedule), question)
        return _open_sample(services, DEFAULT_SAMPLE)

    @app.callback(Input(Id.SCHEDULE, "value"), State(Id.QUESTION, "data"), prevent_initial_call=True)
    def choose(choice: str | None, current: Data) -> None:
        if choice is None or current is None:
            raise PreventUpdate
        with suppress(InputError):
            if choice == _choice(services.schedules.get(current["schedule"])):
                raise PreventUpdate
        if choice in SAMPLE_NAMES:
            _open_sample(services, choice)
        else:
            _open(services, services.schedules.get(choice), None)

    @app.callback(Input(Id.UPLOAD, "contents"), State(Id.UPLOAD, "filename"), prevent_initial_call=True)
    def upload(contents: list[str] | None, names: list[str]) -> None:
        if not contents:
            raise PreventUpdate
        set_props(Id.UPLOAD, {"contents": None})  # so that the same file can be sent again
        title, schedule, scenario = uploads.read_uploaded_schedule(uploads.decode(names, contents))
        _open(services, services.schedules.add(title, schedule), scenario)


def _open_sample(services: Services, name: str) -> None:
    sample = services.sample(name)
    _open(services, services.schedules.add(sample.title, sample.schedule, name), next(iter(sample.scenarios.values())))


def _open(services: Services, opened: Opened, scenario: Scenario | None) -> None:
    first = opened.schedule.span[0]
    calm = Scenario(now=first - first % 60, recovery_hours=24)
    _show(services, opened, question_about(opened.key, scenario or calm))


def _show(services: Services, opened: Opened, question: Question) -> None:
    schedule = opened.schedule
    groups = {
        "Samples": {name: services.sample(name).title for name in SAMPLE_NAMES},
        "Uploaded": services.schedules.uploads() | ({} if opened.sample else {opened.key: opened.title}),
    }
    choices = [
        {"group": group, "items": [{"value": value, "label": label} for value, label in items.items()]}
        for group, items in groups.items()
    ]
    sizes = {"flight": schedule.flights, "tail": schedule.tails, "airport": schedule.airports}
    facts = [*(counted(len(items), noun) for noun, items in sizes.items()), span_words(*schedule.span)]
    days = [{"value": day.isoformat(), "label": f"{day:%a %d %b}"} for day in flying_days(schedule)]
    set_props(Id.SCHEDULE, {"data": choices, "value": _choice(opened)})
    set_props(Id.FACTS, {"children": " · ".join(facts)})
    set_props(Id.FAMILY, {"data": families(schedule), "value": None})
    set_props(Id.SEARCH, {"value": ""})
    set_props(Id.STATIONS, {"data": sorted(schedule.airports), "value": sorted(schedule.stations)})
    set_props(Id.DAY, {"data": days, "value": None})
    ask_afresh(question)


def _choice(opened: Opened) -> str:
    return opened.sample or opened.key
