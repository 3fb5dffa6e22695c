import plotly.graph_objects as go

from dashboard.figures.gantt import Panel, gantt
from dashboard.frames.picture import Picture
from dashboard.frames.window import Window, list_rows
from solver import Recovery
from solver.rules.checker import judge
from solver.rules.situation import Situation
from tests.support.builders import at, make_plan

WINDOW = Window(at("06:00"), 12 * 60, width=1200, height=400)


def planned(schedule, scenario):
    return Picture(Situation(schedule, scenario))


def under_plan(schedule, scenario, **changes):
    situation, plan = Situation(schedule, scenario), make_plan(schedule, **changes)
    return Picture(situation, Recovery(scenario, plan, judge(situation, plan, stated=False)))


def drawn(*pictures, window=WINDOW):
    figure = gantt([Panel("plan", picture, [8]) for picture in pictures], list_rows(pictures), window)
    go.Figure(figure)  # refuses what Plotly does not know
    return figure


def trace(figure, name):
    return next(each for each in figure["data"] if each.get("name") == name)


def spans(figure, name):
    bars = trace(figure, name)
    return [
        (about[0], start, start + length)
        for about, start, length in zip(bars["customdata"], bars["base"], bars["x"], strict=True)
    ]


def labels(figure):
    names = [text for each in figure["data"] if each.get("mode") == "text" for text in each["text"]]
    return names + [text for _, _, text, _ in figure["layout"]["meta"]["labels"]]
