"""The tabs below the Gantt. Only the open one is worked out."""

from typing import Any

import dash_mantine_components as dmc
from dash import Dash, Input, Output, html

from dashboard.frames.alerts import alerts
from dashboard.frames.changes import changes
from dashboard.pages.desk import alternatives, details, downloads, live, moves_tab, plan_menus, stations
from dashboard.pages.desk.ids import Id
from dashboard.pages.desk.state import DESK_INPUTS, Data, desk_from
from dashboard.services import Services

_MISALIGNMENT = "misalignment"
_PANELS = {
    "alternatives": alternatives.panel,
    moves_tab.TAB: moves_tab.panel,
    "changes": details.changes_panel,
    "alerts": details.alerts_panel,
    "counters": details.counters_panel,
    stations.TAB: stations.panel,
    "log": live.panel,
}
_COUNTS = {"changes": Id.CHANGE_COUNT, "alerts": Id.ALERT_COUNT, "counters": Id.LIMIT_COUNT}
_MEANING = "Tails that are due for a check tonight but have no line to a station, if one tail in seven is due."


def layout() -> html.Div:
    tabs = [
        dmc.TabsTab(
            [name.capitalize(), *([html.Span(id=_COUNTS[name], className="count")] if name in _COUNTS else [])],
            value=name,
        )
        for name in (*_PANELS, _MISALIGNMENT)
    ]
    controls = [
        dmc.MultiSelect(id=Id.STATIONS, label="Stations", data=[], searchable=True, size="xs"),
        dmc.Select(id=Id.DAY, label="Day", data=[], placeholder="The busiest", clearable=True, size="xs"),
        html.P(_MEANING),
    ]
    bar = [dmc.Tabs(dmc.TabsList(tabs), id=Id.TABS, value="alternatives"), html.Div(id=Id.SAVE_MENU)]
    body = [html.Div(controls, id=Id.MISALIGNMENT_CONTROLS, hidden=True), html.Div(id=Id.PANEL)]
    body.append(html.Div(id=Id.SHIFT_WORK))
    return html.Div([html.Div(bar, className="tab-bar"), html.Div(body, className="tab-body")], className="tabs-pane")


def register(app: Dash, services: Services) -> None:
    @app.callback(
        Output(Id.PANEL, "children"),
        Output(Id.MISALIGNMENT_CONTROLS, "hidden"),
        Output(Id.CHANGE_COUNT, "children"),
        Output(Id.ALERT_COUNT, "children"),
        Output(Id.LIMIT_COUNT, "children"),
        Output(Id.PLAN_MENUS, "children"),
        Output(Id.SAVE_MENU, "children"),
        [Input(Id.TABS, "value"), Input(Id.STATIONS, "value"), Input(Id.DAY, "value"), *DESK_INPUTS],
    )
    def fill(tab: str, airports: list[str], day: str | None, *stores: Data) -> tuple[Any, ...]:
        desk = desk_from(services, list(stores))
        panel = details.misalignment_panel(desk, airports, day) if tab == _MISALIGNMENT else _PANELS[tab](desk)
        over = sum(bool(upkeep.runs_out) for upkeep in desk.picture.upkeep.values())
        counts = len(changes(desk.picture)) or "", len(alerts(desk.picture)) or "", f"⊘ {over}" if over else ""
        return panel, tab != _MISALIGNMENT, *counts, plan_menus.menus(desk), [live.button(desk), downloads.menu(desk)]
