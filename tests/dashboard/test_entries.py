import pytest

from dashboard.jobs.question import Question
from dashboard.pages.desk.entries import read_event, read_settings
from dashboard.pages.desk.uploads import read_uploaded_schedule
from solver import CloseAirport, GroundTail, InputError
from tests.support.builders import at, make_scenario, make_schedule

SCHEDULE = make_schedule("F1 P AAA-BBB 08:00-12:00")
QUESTION = Question("key", make_scenario(GroundTail("P", until=at("09:00"))), (4,), 30)
SETTINGS = {"now": "2026-03-02 06:00", "max_delay": 180, "hours": ["4 h"], "time_limit": 30}
FLIGHTS = b"flight,origin,destination,departure,arrival,tail\nF1,AAA,BBB,2026-03-02T08:00Z,2026-03-02T09:00Z,P\n"


@pytest.mark.parametrize(
    ("start", "until", "expected"),
    [
        ("", "", (None, None)),
        ("22:00", "0230z", (at("22:00"), at("26:30"))),  # over midnight
        ("5:00", "2026-03-02 07:00", (at("05:00"), at("07:00"))),  # it began before now
        (None, "2026-03-02T09:00+01:00", (None, at("08:00"))),
    ],
)
def test_times_as_a_controller_types_them(start, until, expected):
    typed = {"airport": "AAA", "tail": "left over", "start": start, "until": until}
    assert read_event("close_airport", typed, QUESTION.scenario) == CloseAirport("AAA", *expected)


@pytest.mark.parametrize(
    ("kind", "typed", "message"),
    [
        ("ground_tail", {}, "Tail: choose one"),
        ("ground_tail", {"tail": "P", "start": "25:00"}, "From: '25:00' is not a time"),
        ("ground_tail", {"tail": "P", "until": "2026-03-02 05:00"}, "Until: it ends at 02 Mar 05:00z"),
        ("reduce_capacity", {"airport": "AAA"}, "or both"),
        ("reduce_capacity", {"airport": "AAA", "arrivals_per_hour": 1.5}, "Arrivals an hour: 1.5 is not a whole"),
        ("delay_flight", {"flight": "F1", "minutes": ""}, "Delay: give a number"),
        ("delay_flight", {"flight": "F1", "minutes": -5}, "Delay: -5 is not a whole"),
    ],
)
def test_a_bad_event_names_its_field(kind, typed, message):
    with pytest.raises(InputError, match=message):
        read_event(kind, typed, QUESTION.scenario)


def test_settings():
    read = read_settings(QUESTION, SCHEDULE, "07:30", 90, ["12 h", "1.5", "12H"], 5)
    assert (read.scenario.now, read.scenario.max_delay_minutes) == (at("07:30"), 90)
    assert (read.hours, read.scenario.recovery_hours, read.time_limit) == ((1.5, 12), 12, 5)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"now": ""}, "Now: give a time"),
        ({"now": "2027-03-02 06:00"}, "outside the schedule"),
        ({"now": "10:00"}, "Now: .* event 1"),
        ({"hours": ["soon"]}, "Recovery periods: 'soon' is not a number"),
        ({"hours": ["inf"]}, "is not a number"),
        ({"max_delay": 10**6}, "Longest delay"),
    ],
)
def test_a_bad_setting_names_its_field(change, message):
    with pytest.raises(InputError, match=message):
        read_settings(QUESTION, SCHEDULE, **SETTINGS | change)


def test_a_scenario_among_the_uploaded_tables_becomes_the_what_if():
    files = {"flights.csv": FLIGHTS, "scenario.json": b'{"now": "2026-03-02T07:00Z", "recovery_hours": 5}'}
    _, schedule, scenario = read_uploaded_schedule(files | {"scenario-other.json": b"{}"})
    assert (list(schedule.flights), scenario.recovery_hours) == (["F1"], 5)


def test_a_scenario_alone_is_no_schedule():
    with pytest.raises(InputError, match=r"fog\.json: is not a schedule"):
        read_uploaded_schedule({"fog.json": b"{}"})
