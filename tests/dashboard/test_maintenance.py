"""Counters, visits, checks and stations, in the tables and in the Gantt."""

from dataclasses import replace

import plotly.graph_objects as go

from dashboard.figures.station_load import station_load_chart
from dashboard.frames.alerts import Level, alerts
from dashboard.frames.loads import loads
from dashboard.frames.tails_left import tails_left
from dashboard.frames.window import list_rows
from solver.model.events import CloseStation, OverrunVisit, ReduceManHours, RequireCheck
from solver.model.plan import BookedCheck
from solver.model.scenario import Maintenance
from solver.model.schedule import Check, Counter, Station, Workload
from tests.dashboard.pictures import drawn, labels, planned, spans, trace, under_plan
from tests.support.builders import at, daily, make_scenario, make_schedule, visit

FOUR_DAYS_AGO = at("06:00") - 4 * 1440
SCHEDULE = make_schedule(
    "F1 P AAA-BBB 04:00-05:30",
    "F2 P BBB-AAA 07:00-08:00",
    "F3 P AAA-BBB 12:00-13:00",
    "F4 O AAA-BBB 14:00-15:00",
    checks=[Check("A", 60, 10, max_hours=100, max_cycles=50, max_days=10, remote_cost=500)],
    counters=[Counter("O", "A", 80, 0, FOUR_DAYS_AGO), Counter("P", "A", 97, 20, FOUR_DAYS_AGO)],
    stations=[Station("AAA", daily("08:00-16:00"), 40)],
)
VISITED = replace(SCHEDULE, visits=(visit("P AAA 08:30-10:00", "A"),))
CHECK = BookedCheck("P", "A", "AAA", at("09:00"))


def margin(picture):
    return picture.upkeep["P"].margins[0]


def test_what_a_tail_has_left_and_when_it_runs_out():
    left = margin(planned(SCHEDULE, make_scenario()))
    # F1 has flown: 100 - 97 - 1.5 h, 50 - 21 cycles, 10 - 4 days. F2 leaves 0.5 h, and F3 needs 1.
    assert (str(left), left.runs_out) == ("A check: 1.5 h, 29 cycles, 6 days left", at("12:00"))


def test_a_visit_resets_the_counter_only_if_it_is_kept():
    kept = margin(planned(VISITED, make_scenario()))
    missed = margin(under_plan(VISITED, make_scenario(), F2="08:00"))
    called_off = margin(planned(VISITED, make_scenario(CloseStation("AAA"))))
    assert (kept.next_check, kept.runs_out) == (at("08:30"), None)
    assert (missed.next_check, missed.runs_out) == (called_off.next_check, called_off.runs_out) == (None, at("12:00"))
    assert margin(planned(VISITED, make_scenario(now="10:00"))).now == (100, 50, 10)


def test_a_planned_rotation_past_a_limit_is_flagged_before_any_solve():
    picture = planned(SCHEDULE, make_scenario())
    figure, [alert] = drawn(picture), alerts(picture)
    assert spans(figure, "past a limit") == [("P", at("12:00"), at("13:00"))]
    assert "⊘ runs out" in labels(figure)
    assert alert[:2] == (Level.LIMIT, "P passes a limit of its A check on flight F3 at 02 Mar 12:00z")
    assert [row.tail for row in list_rows([picture])] == ["P", "O"]


def test_tails_are_listed_soonest_first_before_and_after_a_plan():
    scenario = make_scenario(maintenance=Maintenance(high_time_hours=5))
    first, second = tails_left(planned(SCHEDULE, scenario), under_plan(SCHEDULE, scenario, checks=[CHECK]))
    assert (first.margin.tail, first.remark, second.margin.tail, second.remark) == ("P", "◔ high time", "O", "")
    assert first.before == (None, at("12:00"), "-0.5 h")  # 1.5 h now, less two flights of 1 h
    assert first.after == (at("09:00"), None, "9.2 days")  # checked by 10:00, and T ends 20 h later: 10 - 20 / 24


def test_a_check_is_as_long_as_it_takes_there_and_a_team_is_marked():
    schedule = replace(SCHEDULE, workloads=(Workload("A", "P", "AAA", duration_minutes=150),))
    team = BookedCheck("O", "A", "BBB", at("15:00"), remote=True)
    figure = drawn(under_plan(schedule, make_scenario(), checks=[CHECK, team]))
    assert spans(figure, "check") == [("P", at("09:00"), at("11:30"))]
    assert spans(figure, "check by a team") == [("O", at("15:00"), at("16:00"))]
    assert {"+ A check AAA", "⚑ team: A BBB"} <= set(labels(figure))


def test_an_overrun_is_drawn_after_its_visit_and_hits_the_next_flight():
    picture = planned(VISITED, make_scenario(OverrunVisit("P", at("12:30"))))
    figure = drawn(picture)
    assert spans(figure, "visit") == [("P", at("08:30"), at("10:00"))]
    assert spans(figure, "overrun") == [("P", at("10:00"), at("12:30"))]
    assert (picture.hit, trace(figure, "visit")["customdata"][0][-1]) == (
        {"F3": "the visit of P overruns"},
        at("12:30"),
    )


def test_a_visit_that_the_tail_has_flown_since_offers_no_overrun():
    assert trace(drawn(planned(VISITED, make_scenario(now="12:30"))), "visit")["customdata"][0][-1] is None


def test_a_closed_station_is_marked_and_its_visit_called_off():
    figure = drawn(planned(VISITED, make_scenario(CloseStation("AAA", at("09:00"), at("11:00")))))
    assert spans(figure, "visit called off") == [("P", at("08:30"), at("10:00"))]
    assert "<b>AAA station closed</b>" in [label["text"] for label in figure["layout"]["annotations"]]


def test_a_required_check_is_drawn_until_a_plan_does_it():
    scenario = make_scenario(RequireCheck("O", "A"))
    before = planned(SCHEDULE, scenario)
    after = under_plan(SCHEDULE, scenario, checks=[replace(CHECK, tail="O")])
    assert spans(drawn(before), "needs a check") == [("O", at("06:00"), at("07:00"))]
    assert (before.hit, after.upkeep["O"].owed) == ({"F4": "O needs its A check first"}, [])


def test_a_high_time_tail_is_marked_with_its_deadline():
    scenario = make_scenario(maintenance=Maintenance(high_time_hours=25, tonight_until=at("17:00")))
    picture = planned(VISITED, scenario)  # O has 20 h left; P has 1.5, and its visit
    assert labels(drawn(picture)).count("◔ high time") == 2
    assert [alert.message for alert in alerts(picture)] == ["O must start its A check before 02 Mar 17:00z"]
    assert [(tail, (start + end) // 2) for tail, start, end in spans(drawn(picture), "check due by")] == [
        ("O", at("17:00")),
        ("P", at("17:00")),
    ]


def test_station_load_sets_a_plan_beside_the_schedule_under_the_scenarios_capacity():
    scenario = make_scenario(ReduceManHours("AAA", 15))
    plan = under_plan(VISITED, scenario, checks=[replace(CHECK, tail="O")])
    figure = station_load_chart({"planned": loads(planned(VISITED, scenario)), "plan": loads(plan)})
    go.Figure(figure)
    assert (trace(figure, "planned")["text"], trace(figure, "plan")["text"]) == (["10"], ["20<br>5 over"])
    assert trace(figure, "capacity")["y"] == [15, 15, None]
    assert trace(figure, "plan")["customdata"] == [["AAA", at("08:00")]]


def test_a_shift_has_no_capacity_once_closures_cover_it():
    morning, rest = CloseStation("AAA", None, at("12:00")), CloseStation("AAA", at("12:00"))
    found = [loads(planned(SCHEDULE, make_scenario(*events)))[0] for events in ([morning], [rest, morning])]
    assert [(load.shift.capacity, load.closure) for load in found] == [(40, "partly closed"), (0, "closed")]
