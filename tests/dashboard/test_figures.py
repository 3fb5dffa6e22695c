import json
from dataclasses import replace

import plotly.graph_objects as go
import pytest

from dashboard.figures.cost_curve import cost_curve
from dashboard.figures.gantt import Panel, gantt
from dashboard.figures.misalignment import misalignment_chart
from dashboard.figures.station_load import station_load_chart
from dashboard.figures.style import BLUE, GREY, RED
from dashboard.frames.loads import Load
from dashboard.jobs.answer import Answers
from solver import CloseAirport, GroundTail
from solver.maintenance.station_load import ShiftLoad
from solver.model.plan import BookedCheck, Ferry
from solver.model.schedule import Airport, Check, Tail
from solver.routing.misalignment import Misalignment
from tests.dashboard.pictures import WINDOW, drawn, labels, planned, spans, trace, under_plan
from tests.support.builders import at, make_plan, make_scenario, make_schedule, visit

SCHEDULE = make_schedule(
    "F1 P AAA-BBB 08:00-10:00",
    "F2 P BBB-AAA 11:00-13:00",
    "F3 Q AAA-CCC 08:00-10:00",
    "F4 Q CCC-AAA 11:00-13:00",
    tails=[Tail("S", "AAA")],
    airports=[Airport("AAA", "Europe/Paris")],
    visits=[visit("P AAA 14:00-16:00")],
    checks=[Check("A", 120, 10)],
)


def test_a_plan_is_drawn_against_the_planned_position_with_marks():
    scenario = make_scenario(GroundTail("P", at("07:00"), at("12:00")), CloseAirport("CCC", at("09:00"), at("10:20")))
    figure = drawn(under_plan(SCHEDULE, scenario, F1="S", F2="cancelled", F3="08:20"))
    assert spans(figure, "swapped") == [("S", at("08:00"), at("10:00"))]
    assert spans(figure, "delayed") == [("Q", at("08:20"), at("10:20"))]
    assert spans(figure, "cancelled") == [("P", at("11:00"), at("13:00"))]
    assert spans(figure, "planned position") == [("P", at("08:00"), at("10:00")), ("Q", at("08:00"), at("10:00"))]
    assert spans(figure, "grounded") == [("P", at("07:00"), at("12:00"))]
    assert spans(figure, "visit") == [("P", at("14:00"), at("16:00"))]
    assert {"⇄ AAA-BBB", "AAA-CCC +20", "✕ BBB-AAA", "CCC-AAA", "grounded"} <= set(labels(figure))
    assert "Off AAA 02 Mar 08:20z (09:20 local)" in trace(figure, "delayed")["hovertext"][0]
    marked = [(shape["x0"], shape["x1"]) for shape in figure["layout"]["shapes"]]
    assert marked == [(at("09:00"), at("10:20")), (at("06:00"),) * 2, (at("14:00"),) * 2]  # the closure, now, T


def test_a_closure_just_before_the_end_of_t_keeps_its_label():
    figure = drawn(planned(SCHEDULE, make_scenario(CloseAirport("CCC", at("13:30"), at("13:45")))))
    assert "<b>CCC closed</b>" in [label["text"] for label in figure["layout"]["annotations"]]


def test_a_grounding_that_begins_under_a_flight_keeps_its_label():
    assert "grounded" in labels(drawn(planned(SCHEDULE, make_scenario(GroundTail("Q", at("09:00"))))))


def test_a_change_keeps_its_mark_where_its_airports_do_not_fit():
    picture = under_plan(SCHEDULE, make_scenario(), F1="S", F2="cancelled", F3="08:20")
    assert {"⇄", "✕", "+"} <= set(labels(drawn(picture, window=replace(WINDOW, minutes=7 * 1440))))


def test_checks_ferries_and_breaks_are_drawn():
    ferries, checks = [Ferry("S", "BBB", "CCC", at("07:00"), at("09:00"))], [BookedCheck("Q", "A", "AAA", at("14:00"))]
    figure = drawn(under_plan(SCHEDULE, make_scenario(), ferries=ferries, checks=checks))
    assert spans(figure, "ferry") == [("S", at("07:00"), at("09:00"))]
    assert spans(figure, "check") == [("Q", at("14:00"), at("16:00"))]
    assert "S is at AAA, but its ferry leaves from BBB" in trace(figure, "break in the rotation")["hovertext"][0]


def test_two_plans_share_the_time_axis_and_the_rows():
    figure = drawn(under_plan(SCHEDULE, make_scenario(), F3="08:20"), under_plan(SCHEDULE, make_scenario(), F3="08:50"))
    assert [start for _, start, _ in spans(figure, "delayed")] == [at("08:20"), at("08:50")]
    assert [about and about[0] for about in trace(figure, "tails")["customdata"]] == [None, "Q", "P", "S"] * 2


def test_only_the_window_is_drawn():
    legs = [
        f"F{tail}-{day} P{tail} AAA-AAA {24 * day + 8}:00-{24 * day + 9}:00" for tail in range(200) for day in range(5)
    ]
    picture = planned(make_schedule(*legs), make_scenario())
    # (400 - 20) // 26 = 14 rows: the heading, 13 whole ones, and part of one more.
    assert spans(drawn(picture, window=replace(WINDOW, first_row=100)), "flight") == [
        (f"P{tail}", at("08:00"), at("09:00")) for tail in range(100, 114)
    ]
    assert spans(drawn(picture, window=replace(WINDOW, first_row=999)), "flight")[-1][0] == "P199"


def test_a_search_that_finds_nothing_still_draws():
    figure = gantt([Panel("plan", planned(SCHEDULE, make_scenario()), [8])], [], WINDOW)
    assert labels(figure) == ["plan"]


def test_users_text_is_never_markup():
    name = "<i>x</i>"
    schedule = make_schedule(f"{name} {name} {name}-B 08:00-14:00", visits=[visit(f"{name} {name} 06:00-08:00")])
    figures = [
        drawn(planned(schedule, make_scenario(GroundTail(name), CloseAirport(name)))),
        station_load_chart({name: [Load(ShiftLoad(name, 0, 60, 2, ()))]}),
        misalignment_chart({name: [Misalignment(name, 1, 0, 0.1)]}),
    ]
    for figure in figures:
        layout = figure["layout"] | {"meta": None}  # Plotly shows none of that; its labels are set as text
        shown = json.dumps([layout, [each | {"customdata": None} for each in figure["data"]]])
        assert ("<i>" in shown, "&lt;i&gt;x" in shown) == (False, True)


def test_the_cost_curve_greys_the_dominated_and_marks_the_unrecovered(stores):
    job = stores.board.create(stores.question)
    for hours, cost, flown in [(1, 110_000, "uncovered"), (6, 200, "S"), (12, 200, "S")]:  # 100,000 + 2 × 5,000
        plan = replace(make_plan(stores.schedule, cost=cost, F1=flown, F2=flown), recovery_hours=hours, bound=150)
        job.plans[f"T{hours}"] = stores.board.put_plan(plan)
    figure = cost_curve(Answers(stores.board, stores.schedules).of(job), None)
    go.Figure(figure)
    plans = trace(figure, "plan")
    assert (plans["x"], plans["y"], trace(figure, "bound")["y"]) == ([1, 6, 12], [110_000, 200, 200], [150] * 3)
    assert (plans["marker"]["color"], plans["marker"]["symbol"]) == ([RED, BLUE, GREY], ["x", "circle", "circle"])
    assert figure["layout"]["yaxis"]["type"] == "log"


def test_misalignment_sets_a_plan_beside_the_schedule():
    before = [Misalignment("AAA", 2, 0, 2 / 7), Misalignment("BBB", 1, 0, 1 / 7)]
    figure = misalignment_chart({"planned": before, "plan": before[1:]})
    go.Figure(figure)
    assert [(each["name"], each["x"]) for each in figure["data"]] == [
        ("planned: 0.43 in all", [0, 1]),
        ("plan: 0.14 in all", [1]),
    ]
    assert figure["data"][0]["y"] == pytest.approx([2 / 7, 1 / 7])
