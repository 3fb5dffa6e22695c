"""The Gantt with its toolbar. The browser says which rows and hours it has room for, and gets only those."""

from dataclasses import replace
from typing import Any

import dash_mantine_components as dmc
from dash import Dash, Input, Output, State, dcc, html, set_props
from dash.exceptions import PreventUpdate

from dashboard.figures.gantt import ROW_PIXELS, Panel, gantt, rows_that_fit
from dashboard.figures.looks import LOOKS
from dashboard.figures.style import figure
from dashboard.frames import knock_on
from dashboard.frames.bar import Kind
from dashboard.frames.window import Order, Place, Row, Window, list_rows, located, sought
from dashboard.frames.words import counted
from dashboard.pages.desk.display import clock_of
from dashboard.pages.desk.ids import Id
from dashboard.pages.desk.parts import GRAPH_CONFIG, in_browser, sending, sending_bars
from dashboard.pages.desk.state import DESK_INPUTS, DESK_STATES, Data, Desk, desk_from, question_from, title_of
from dashboard.services import Services

_ZOOMS = {"6 h": 6, "12 h": 12, "1 d": 24, "3 d": 72, "7 d": 168, "30 d": 720}
_FILTERS = [Input(name, "value") for name in (Id.SEARCH, Id.FAMILY, Id.STATION, Id.ORDER)]
_ROWS_ABOVE_MARK = 2


def jump(tail: str | None, flight: str | None = None, time: int | None = None) -> dict[str, Any]:
    """Attributes by which a click brings a place into the Gantt's view, and marks it."""
    return sending(Id.JUMP, [tail, flight, time])


def layout() -> html.Div:
    blank = figure([], xaxis={"visible": False}, yaxis={"visible": False})
    graph = dcc.Graph(id=Id.GANTT, figure=blank, config=GRAPH_CONFIG, responsive=False, className="gantt")
    named = {"aria-label": "The Gantt. Press ? for its keys."} | sending_bars(Id.GANTT_CLICK)
    frame = html.Div([graph, html.Div(id=Id.GANTT_SPACER)], id=Id.GANTT_FRAME, tabIndex=0, role="group", **named)
    footer = html.Div([html.Div(id=Id.LEGEND), html.Span(id=Id.ROW_COUNT)], className="gantt-footer")
    return html.Div([_toolbar(), frame, footer], className="gantt-pane")


def _toolbar() -> html.Div:
    def named(label: str) -> dict[str, Any]:
        return {"aria-label": label, "size": "xs"}

    moves = [(Id.EARLIER, "‹", "Earlier"), (Id.TO_NOW, "Now", "Go to now"), (Id.LATER, "›", "Later")]
    return html.Div(
        [
            html.Div(id=Id.PLAN_MENUS),
            dmc.TextInput(id=Id.SEARCH, placeholder="Tail, flight or airport", debounce=60, w=140, **named("Search")),
            dmc.Select(id=Id.FAMILY, data=[], placeholder="Fleet", clearable=True, w=84, **named("Fleet")),
            dmc.Select(
                id=Id.STATION, data=[], placeholder="Station", clearable=True, searchable=True, w=86, **named("Station")
            ),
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
        [Input(Id.VIEWPORT, "data"), Input(Id.START, "data"), Input(Id.ZOOM, "value"), Input(Id.CLOCK, "value")],
        [*_FILTERS, *DESK_INPUTS],
    )
    def draw(viewport: Data, start: int | None, zoom: str, clock: str, *chosen: Any) -> tuple[Any, ...]:
        if viewport is None:
            raise PreventUpdate
        search, family, station, order, *stores = chosen
        desk, search = desk_from(services, stores), (search or "").strip()
        panels = _panels(desk)
        picture = panels[0].picture
        mark = located(picture, Place(*viewport.get("mark") or ()))
        rows = list_rows([panel.picture for panel in panels], Order(order), search, family, station, mark.tail)
        margin = min(_ZOOMS[zoom] * 5, 6 * 60)  # so that 12 h shows both now and the end of a T of 12 h
        window = Window(
            desk.question.scenario.now - margin if start is None else start,
            _ZOOMS[zoom] * 60 + 2 * margin,
            viewport["width"],
            viewport["height"],
            round(viewport["top"] / ROW_PIXELS),
            *clock_of(desk.picture, clock, station),
            mark,
            search,
        )
        fit = rows_that_fit(window, len(panels))
        drawn = gantt(panels, rows, _brought_in(window, rows, fit) if viewport.get("seek") else window)
        drawn["layout"]["meta"]["sought"] = viewport.get("seek")
        listed, fleet = sum(not row.lost for row in rows), counted(len(picture.schedule.tails), "tail")
        count = fleet if listed == len(picture.schedule.tails) else f"{listed} of {fleet}"
        kinds = {trace.get("name") for trace in drawn["data"]} - {Kind.GROUND}
        legend = [_key(kind) for kind in Kind if kind in kinds]
        return drawn, {"height": max(0, len(rows) - fit) * ROW_PIXELS}, legend, count

    @app.callback(Input(Id.SEARCH, "n_submit"), State(Id.SEARCH, "value"), DESK_STATES, prevent_initial_call=True)
    def seek(times: int, search: str | None, *stores: Data) -> None:
        if search and (place := sought(_panels(desk_from(services, list(stores)))[0].picture, search.strip())):
            set_props(Id.JUMP, {"data": {"value": place, "at": times}})

    @app.callback(Input(Id.QUESTION, "data"), State(Id.STATION, "data"))
    def offer_airports(question: Data, offered: list[str]) -> None:
        airports = sorted(services.schedules.get(question_from(question).schedule).schedule.airports)
        if airports != offered:
            for menu in (Id.STATION, Id.AIRPORT):
                set_props(menu, {"data": airports, "value": None})

    in_browser(app, "watchGantt", Input(Id.GANTT_FRAME, "id"), at_load=True)
    in_browser(app, "followDrag", Input(Id.GANTT, "relayoutData"))
    in_browser(app, "step", [Input(button, "n_clicks") for button in (Id.EARLIER, Id.TO_NOW, Id.LATER)])
    in_browser(app, "scrollToTop", [*_FILTERS, Input(Id.QUESTION, "data")])
    in_browser(app, "jump", Input(Id.JUMP, "data"))


def _panels(desk: Desk) -> list[Panel]:
    """Until there is a plan, the Gantt shows the knock-on."""
    question = desk.question
    if desk.answer is None and question.scenario.events:
        return [Panel(knock_on.TITLE, knock_on.knock_on(desk.picture), question.hours)]
    return [
        Panel(title_of(each), desk.services.picture(question, each), [each.hours] if each else question.hours)
        for each in [desk.shown, desk.against][: 1 + desk.comparing]
    ]


def _brought_in(window: Window, rows: list[Row], fit: int) -> Window:
    """Moves the window only as far as its mark is out of sight."""
    tail, _, time = window.mark
    if tail and Row(tail) in rows and not 0 <= (row := rows.index(Row(tail))) - window.first_row < fit - 1:
        window = replace(window, first_row=row - min(_ROWS_ABOVE_MARK, fit // 3))
    if time is not None and not window.start <= time < window.end - window.minutes // 6:
        window = replace(window, start=time - window.minutes // 3)
    return window


def _key(kind: Kind) -> html.Span:
    look = LOOKS[kind]
    hatched = f"repeating-linear-gradient(135deg, {look.hatch} 0 2px, {look.fill} 2px 5px)"
    style = {"background": hatched if look.hatch else look.fill, "color": look.ink, "borderColor": look.edge}
    style |= {Kind.PLANNED: {"height": "5px"}, Kind.BREAK: {"width": "6px"}, Kind.DEADLINE: {"width": "6px"}}.get(
        kind, {}
    )
    return html.Span([html.I(look.mark, style=style), kind.value])
