from dataclasses import replace

import plotly.graph_objects as go

from dashboard.figures.airport_hours import airport_hours
from dashboard.frames import knock_on as knock_on_module
from dashboard.frames.alerts import Level, alerts
from dashboard.frames.knock_on import knock_on, work_out
from solver import CancelFlight, CloseAirport, DelayFlight, GroundTail, ReduceCapacity
from solver.model.events import DivertFlight
from solver.model.locks import Protect
from solver.model.schedule import Airport
from tests.dashboard.pictures import drawn, labels, planned, spans, trace, under_plan
from tests.support.builders import at, daily, make_scenario, make_schedule, visit

SCHEDULE = make_schedule(
    "F1 P AAA-BBB 08:00-09:00",
    "F2 P BBB-AAA 09:40-10:40",
    "F3 Q AAA-CCC 08:30-09:30",
    "F4 Q CCC-AAA 11:00-12:00",
    airports=[Airport("AAA", curfew=daily("12:30-05:00"))],
    visits=[visit("P AAA 11:00-12:00")],
)


def told(picture):
    return [(each.level, each.tail, each.flight) for each in alerts(picture) if each.level is not Level.SCHEDULE]


def test_a_delay_runs_down_the_rotation_before_any_solve():
    figure = drawn(knock_on(planned(SCHEDULE, make_scenario(DelayFlight("F1", 20)))))
    assert spans(figure, "hit by an event") == [("P", at("08:20"), at("09:20"))]
    assert spans(figure, "delayed") == [("P", at("09:50"), at("10:50"))]  # lands 09:20, and turns in 30 min


def test_a_large_schedules_knock_on_waits_to_be_asked_for(monkeypatch):
    monkeypatch.setattr(knock_on_module, "_QUICK_FLIGHTS", 3)
    picture = planned(SCHEDULE, make_scenario(DelayFlight("F1", 60)))
    assert knock_on(picture) is picture
    assert Level.VISIT not in [each.level for each in alerts(picture)]
    work_out(picture)
    assert (Level.VISIT, "P", None) in told(picture)


def test_a_late_flight_leaves_a_short_turn_and_puts_a_visit_at_risk():
    picture = planned(SCHEDULE, make_scenario(DelayFlight("F1", 20)))
    assert told(picture) == [(Level.VISIT, "P", "F2"), (Level.HIT, "P", "F1"), (Level.TURN, "P", "F2")]
    assert alerts(picture)[0].message.endswith("lands at AAA only 10 min before the visit of P")  # 10:50 for 11:00


def test_breaks_curfews_and_hourly_limits_come_worst_first():
    slow = ReduceCapacity("AAA", at("08:00"), at("09:00"), 1, None)
    found = told(planned(SCHEDULE, make_scenario(slow, DelayFlight("F4", 40))))  # F4 would land at 12:40
    assert found[:2] == [(Level.CURFEW, "Q", "F4"), (Level.HOURLY_LIMIT, "Q", "F3")]
    assert told(planned(SCHEDULE, make_scenario(CancelFlight("F3"))))[0] == (Level.BREAK, "Q", "F4")


def test_a_tail_that_cannot_get_home_is_out_of_position():
    picture = planned(SCHEDULE, make_scenario(GroundTail("Q", at("10:00"), at("20:00"))))
    assert told(picture) == [(Level.POSITION, "Q", None), (Level.HIT, "Q", "F4")]


def test_a_plan_that_only_just_beats_the_curfew_or_breaks_a_lock():
    assert told(under_plan(SCHEDULE, make_scenario(), F4="11:20")) == [(Level.CURFEW, "Q", "F4")]  # 12:20 for 12:30
    assert told(under_plan(SCHEDULE, make_scenario(), F4="11:10")) == []
    locked = replace(make_scenario(), locks=(Protect("F3"),))
    assert told(under_plan(SCHEDULE, locked, F3="cancelled", F4="cancelled")) == [(Level.LOCK, "Q", "F3")]


def test_a_flight_in_the_air_to_a_closed_airport_is_flagged_until_it_is_diverted():
    fog = CloseAirport("BBB", until=at("09:10"))
    picture = planned(SCHEDULE, make_scenario(fog, now="08:20"))
    assert told(picture) == [(Level.AIRBORNE, "P", "F1")]
    assert "Click to divert it" in trace(drawn(knock_on(picture)), "cannot land")["hovertext"][0]
    diverted = planned(SCHEDULE, make_scenario(fog, DivertFlight("F1", "CCC"), now="08:20"))
    assert told(diverted)[0] == (Level.BREAK, "P", "F2")
    assert "↪ AAA-CCC" in labels(drawn(knock_on(diverted)))


def test_an_airports_hours_stand_against_its_limit():
    picture = planned(SCHEDULE, make_scenario(ReduceCapacity("AAA", at("08:00"), at("09:00"), 1, None)))
    figure = airport_hours({"planned": picture, "waiting": knock_on(picture)}, "AAA")
    go.Figure(figure)

    def bars(name):
        drawn = trace(figure, name)
        return [(x - 30, y, text) for x, y, text in zip(drawn["x"], drawn["y"], drawn["text"], strict=True) if y]

    assert bars("planned") == [(at("08:00"), 2, "▲1"), (at("10:00"), -1, ""), (at("12:00"), -1, "")]
    assert bars("waiting")[:2] == [(at("08:00"), 1, ""), (at("09:00"), 1, "")]
    assert figure["data"][-1]["y"] == [1, 1, None]
