from dashboard.frames.alerts import Level, alerts
from dashboard.frames.changes import changes
from dashboard.frames.window import Order, Row, list_rows
from dashboard.frames.words import percent
from solver import CancelFlight, CloseAirport, DelayFlight, GroundTail
from solver.model.plan import BookedCheck, Ferry
from solver.model.schedule import Check, Tail
from tests.dashboard.pictures import planned, under_plan
from tests.support.builders import at, make_scenario, make_schedule

FLEET = make_schedule(
    "F1 P10 AAA-BBB 08:00-09:00",
    "F2 P2 AAA-CCC 08:00-09:00",
    "F3 P3 AAA-BBB 10:00-11:00",
    tails=[Tail("S", "AAA", family="small")],
    checks=[Check("A", 60, 10)],
)


def test_rows_put_the_disruption_first_and_filter():
    picture = under_plan(FLEET, make_scenario(GroundTail("P10")), F1="cancelled", F3="10:30")
    touched = [Row("P10"), Row("P10", lost=True), Row("P3")]
    assert list_rows([picture]) == [*touched, Row("P2"), Row("S")]
    assert list_rows([picture], Order.CHANGED_ONLY) == touched
    assert [row.tail for row in list_rows([picture], Order.BY_FLEET)] == ["P2", "P3", "P10", "P10", "S"]
    assert list_rows([picture], search="ccc") == list_rows([picture], search="f2") == [Row("P2")]
    assert list_rows([picture], family="small") == [Row("S")]


def test_the_earliest_change_comes_first():
    picture = under_plan(FLEET, make_scenario(), F1="08:10", F3="P2")
    assert [row.tail for row in list_rows([picture])] == ["P10", "P2", "P3", "S"]


def test_before_a_solve_it_shows_what_the_events_hit():
    events = CloseAirport("BBB", at("08:30"), at("09:30")), DelayFlight("F2", 20)
    assert planned(FLEET, make_scenario(*events)).hit == {"F1": "BBB is closed", "F2": "it is 20 min late"}


def test_changes_in_order_of_time():
    extras = {"ferries": [Ferry("S", "AAA", "BBB", at("07:00"), at("08:00"))]}
    extras["checks"] = [BookedCheck("P2", "A", "AAA", at("12:00"), remote=True)]
    picture = under_plan(FLEET, make_scenario(CancelFlight("F2")), F2="cancelled", F3="P2 10:25", **extras)
    assert [(each.change, each.tail, each.delay) for each in changes(picture)] == [
        ("ferry", "S", None),
        ("withdrawn", "", None),
        ("swapped, delayed", "P2", 25),
        ("A check by a team", "P2", None),
    ]


def test_a_gap_in_the_schedule_is_a_fault_in_a_plan_that_flies_it():
    schedule = make_schedule("F1 P AAA-BBB 08:00-09:00", "F2 P CCC-AAA 10:00-11:00")
    assert [alert.level for alert in alerts(planned(schedule, make_scenario()))] == [Level.BREAK]
    assert [alert.level for alert in alerts(under_plan(schedule, make_scenario()))] == [Level.FAULT]


def test_only_no_gap_reads_as_none():
    assert [percent(gap) for gap in (0, 1e-7, 0.004, 0.125, 1)] == ["0%", "<0.01%", "0.40%", "12.5%", "100%"]
