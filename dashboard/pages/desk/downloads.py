"""Files out: the chosen plan, the scenario that it answers, and the what-if."""

import json
from typing import Any

import dash_mantine_components as dmc
from dash import Dash, Input, Output

from dashboard.pages.desk.ids import Id
from dashboard.pages.desk.parts import sending, sent
from dashboard.pages.desk.state import DESK_STATES, QUESTION_STATES, Data, Desk, desk_from, question_on_screen
from dashboard.services import Services
from solver.files.plan_csv import plan_csv
from solver.files.plan_json import plan_text
from solver.files.scenario_json import scenario_to_json
from solver.model.errors import InputError
from solver.model.scenario import Scenario

_FILES = {"json": "Plan as JSON", "csv": "Plan as CSV", "scenario": "Its scenario, for tailswap check"}


def menu(desk: Desk) -> Any:
    if desk.shown is None:
        return None
    legal = desk.shown.recovery.verdict.legal
    title = f"Download {desk.shown.title}{'' if legal else ', not flyable'}"
    button = dmc.Button(title, rightSection="▾", size="compact-sm", color="blue" if legal else "red", fz="xs")
    items = [dmc.MenuItem(label, **sending(Id.SAVE, kind)) for kind, label in _FILES.items()]
    return dmc.Menu([dmc.MenuTarget(button), dmc.MenuDropdown(items)], position="bottom-end", shadow="md")


def register(app: Dash, services: Services) -> None:
    @app.callback(
        Output(Id.DOWNLOAD, "data"), Input(Id.SAVE, "data"), DESK_STATES, QUESTION_STATES, prevent_initial_call=True
    )
    def download(click: Data, *states: Any) -> dict[str, str]:
        stores, fields = states[: len(DESK_STATES)], states[len(DESK_STATES) :]
        if sent(click) == "what-if":
            name, content = "scenario.json", _scenario_text(question_on_screen(services, fields).scenario)
        else:
            name, content = plan_file(desk_from(services, list(stores)), sent(click))
        return {"filename": name, "content": content}


def plan_file(desk: Desk, kind: str) -> tuple[str, str]:
    """The name and the text of one of the chosen plan's files."""
    if desk.shown is None:
        raise InputError("No plan is chosen. Solve, then choose one.")
    recovery, name = (
        desk.shown.recovery,
        desk.shown.slot.split("+")[0] if desk.shown.is_solved else desk.shown.title.lower().replace(" ", "-"),
    )
    if kind == "scenario":
        return f"scenario-{name}.json", _scenario_text(recovery.scenario)
    text = plan_csv(desk.picture.schedule, recovery.plan) if kind == "csv" else plan_text(recovery.plan)
    return f"plan-{name}{'' if recovery.verdict.legal else '-not-flyable'}.{kind}", text


def _scenario_text(scenario: Scenario) -> str:
    return json.dumps(scenario_to_json(scenario), indent=2, ensure_ascii=False) + "\n"
