from dataclasses import replace

from dashboard.frames.window import Order, Place, Row, list_rows, located, sought
from dashboard.pages.desk.display import clock_of
from solver.model.locks import LeaveAlone, Protect
from solver.model.schedule import Airport
from tests.dashboard.pictures import WINDOW, drawn, labels, planned, spans, trace, under_plan
from tests.support.builders import at, make_scenario, make_schedule

SCHEDULE = make_schedule(
    "F1 P AAA-BBB 08:00-10:00",
    "F2 P BBB-AAA 11:00-13:00",
    "F3 Q AAA-CCC 08:00-10:00",
    "F4 Q CCC-AAA 11:00-13:00",
    "F5 Q AAA-DDD 32:00-34:00",
    airports=[Airport("AAA", "Asia/Kolkata")],
)
PLANNED = planned(SCHEDULE, make_scenario())


def test_the_station_filter_keeps_tails_that_call_there_within_t():
    assert list_rows([PLANNED], station="CCC") == [Row("Q")]
    assert list_rows([PLANNED], station="DDD") == []


def test_no_filter_hides_the_marked_tail():
    assert list_rows([PLANNED], Order.CHANGED_ONLY, search="nothing", marked="Q") == [Row("Q")]


def test_a_search_leads_to_a_tail_or_to_the_next_flight():
    later = planned(SCHEDULE, make_scenario(now="10:30"))
    assert [sought(later, word) for word in ("q", "f1", "ccc", "zz")] == [
        Place("Q"),
        Place("P", "F1", at("08:00")),
        Place("Q", "F4", at("11:00")),
        None,
    ]
    assert trace(drawn(PLANNED, window=replace(WINDOW, search="ccc")), "found")["x"] == [at("08:00"), at("11:00")]


def test_the_mark_frames_a_flight_where_the_plan_has_it():
    picture = under_plan(SCHEDULE, make_scenario(), F4="P 14:00")
    mark = located(picture, Place("Q", "F4", at("11:00")))
    layout = drawn(picture, window=replace(WINDOW, mark=mark))["layout"]
    assert [(each["x0"], each["x1"]) for each in layout["shapes"] if each.get("name")] == [(at("14:00"), at("16:00"))]
    assert layout["meta"]["marked"][:3] == ["P", "CCC", "F4"]


def test_local_ticks_fall_on_local_hours():
    zone, clock = clock_of(PLANNED, "Local", None)
    axis = drawn(PLANNED, window=replace(WINDOW, zone=zone, clock=clock))["layout"]["xaxis"]
    assert dict(zip(axis["tickvals"], axis["ticktext"], strict=True))[at("06:30")] == "12:00"  # 5 h 30 ahead
    assert [clock_of(PLANNED, choice, "BBB") for choice in ("UTC", "Local")] == [("UTC", ""), ("UTC", "BBB")]


def test_a_wide_zoom_joins_a_days_flights_but_not_a_changed_one():
    figure = drawn(under_plan(SCHEDULE, make_scenario(), F4="11:30"), window=replace(WINDOW, minutes=30 * 1440))
    runs = [("Q", at("08:00"), at("10:00")), ("Q", at("32:00"), at("34:00")), ("P", at("08:00"), at("13:00"))]
    assert (spans(figure, "flights in a row"), len(spans(figure, "delayed"))) == (runs, 1)


def test_locks_are_marked():
    figure = drawn(planned(SCHEDULE, replace(make_scenario(), locks=(Protect("F1"), LeaveAlone("Q")))))
    assert {"◆ AAA-BBB", "◆ Q"} <= set(labels(figure))
    assert "protected from cancellation" in trace(figure, "locked")["hovertext"][0]
