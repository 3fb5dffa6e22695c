"""The Gantt with its toolbar. The browser says which rows and hours it has room for, and gets only those."""

from typing import Any

import dash_mantine_components as dmc
from dash import Dash, Input, Output, dcc, html
from dash.exceptions import PreventUpdate

from dashboard.figures.gantt import ROW_PIXELS, Panel, gantt, rows_that_fit
from dashboard.figures.looks import LOOKS
from dashboard.figures.style import figure
from dashboard.frames.bar import Kind
from dashboard.frames.window import Order, Window, list_rows
from dashboard.frames.words import counted
from dashboard.pages.desk.ids import Id
from dashboard.pages.desk.parts import GRAPH_CONFIG, in_browser, sending, sending_bars
from dashboard.pages.desk.state import DESK_INPUTS, Data, desk_from, title_of
from dashboard.services import Services

_ZOOMS = {"6 h": 6, "12 h": 12, "1 d": 24, "3 d": 72, "7 d": 168}
_FILTERS = [Input(Id.SEARCH, "value"), Input(Id.FAMILY, "value"), Input(Id.ORDER, "value")]


def jump(tail: str | None, flight: str | None = None, time: int | None = None) -> dict[str, Any]:
    """Attributes by which a click brings a place into the Gantt's view, and marks it."""
    return sending(Id.JUMP, [tail, flight, time])


def layout() -> html.Div:
    blank = figure([], xaxis={"visible": False}, yaxis={"visible": False})
    graph = dcc.Graph(id=Id.GANTT, figure=blank, config=GRAPH_CONFIG, responsive=False, className="gantt")
    frame = html.Div(
        [graph, html.Div(id=Id.GANTT_SPACER)], id=Id.GANTT_FRAME, tabIndex=0, **sending_bars(Id.GANTT_CLICK)
    )
    footer = html.Div([html.Div(id=Id.LEGEND), html.Span(id=Id.ROW_COUNT)], className="gantt-footer")
    return html.Div([_toolbar(), frame, footer], className="gantt-pane")


def _toolbar() -> html.Div:
    def named(label: str) -> dict[str, Any]:
        return {"aria-label": label, "size": "xs"}

    moves = [(Id.EARLIER, "‹", "Earlier"), (Id.TO_NOW, "Now", "Go to now"), (Id.LATER, "›", "Later")]
    return html.Div(
        [
            html.Div(id=Id.PLAN_MENUS),
            dmc.TextInput(id=Id.SEARCH, placeholder="Tail, flight or airport", debounce=80, w=145, **named("Search")),
            dmc.Select(id=Id.FAMILY, data=[], placeholder="All fleets", clearable=True, w=105, **named("Fleet")),
            dmc.Select(
                id=Id.ORDER, data=list(Order), value=Order.CHANGED_FIRST, allowDeselect=False, w=122, **named("Rows")
            ),
            dmc.ButtonGroup(
                [dmc.Button(text, id=name, variant="default", px=9, **named(label)) for name, text, label in moves]
            ),
            dmc.SegmentedControl(id=Id.ZOOM, data=list(_ZOOMS), value="12 h", **named("Zoom")),
        ],
        className="toolbar",
    )


def register(app: Dash, services: Services) -> None:
    @app.callback(
        Output(Id.GANTT, "figure"),
        Output(Id.GANTT_SPACER, "style"),
        Output(Id.LEGEND, "children"),
        Output(Id.ROW_COUNT, "children"),
        [Input(Id.VIEWPORT, "data"), Input(Id.START, "data"), Input(Id.ZOOM, "value"), *_FILTERS, *DESK_INPUTS],
    )
    def draw(
        viewport: Data, start: int | None, zoom: str, search: str | None, family: str | None, order: str, *stores: Data
    ) -> tuple[Any, ...]:
        if viewport is None:
            raise PreventUpdate
        desk, margin = desk_from(services, list(stores)), _ZOOMS[zoom] * 5
        minutes = _ZOOMS[zoom] * 60 + 2 * margin  # so that 12 h shows both now and the end of a T of 12 h
        start = desk.question.scenario.now - margin if start is None else start
        window = Window(start, minutes, viewport["width"], viewport["height"], round(viewport["top"] / ROW_PIXELS))
        panels = [
            Panel(title_of(each), services.picture(desk.question, each), [each.hours] if each else desk.question.hours)
            for each in [desk.shown, desk.against][: 1 + desk.comparing]
        ]
        rows = list_rows([panel.picture for panel in panels], Order(order), (search or "").strip(), family)
        drawn, hidden = gantt(panels, rows, window), max(0, len(rows) - rows_that_fit(window, len(panels)))
        listed, fleet = sum(not row.lost for row in rows), counted(len(panels[0].picture.schedule.tails), "tail")
        count = fleet if listed == len(panels[0].picture.schedule.tails) else f"{listed} of {fleet}"
        kinds = {trace.get("name") for trace in drawn["data"]} - {Kind.GROUND}
        return drawn, {"height": hidden * ROW_PIXELS}, [_key(kind) for kind in Kind if kind in kinds], count

    in_browser(app, "watchGantt", Input(Id.GANTT_FRAME, "id"), at_load=True)
    in_browser(app, "followDrag", Input(Id.GANTT, "relayoutData"))
    in_browser(app, "step", [Input(button, "n_clicks") for button in (Id.EARLIER, Id.TO_NOW, Id.LATER)])
    in_browser(app, "scrollToTop", [*_FILTERS, Input(Id.QUESTION, "data")])


def _key(kind: Kind) -> html.Span:
    look = LOOKS[kind]
    hatched = f"repeating-linear-gradient(135deg, {look.hatch} 0 2px, {look.fill} 2px 5px)"
    style = {"background": hatched if look.hatch else look.fill, "color": look.ink, "borderColor": look.edge}
    style |= {Kind.PLANNED: {"height": "5px"}, Kind.BREAK: {"width": "6px"}, Kind.DEADLINE: {"width": "6px"}}.get(
        kind, {}
    )
    return html.Span([html.I(look.mark, style=style), kind.value])
