from dataclasses import replace

from solver.maintenance.station_load import ShiftLoad, station_load
from solver.model.clock import stamp
from solver.model.plan import BookedCheck
from solver.model.schedule import Airport, Check, Station
from tests.support.builders import at, daily, make_plan, make_schedule, visit

SCHEDULE = make_schedule(
    "F1 P AAA-HUB 20:00-21:00",
    "G1 Q AAA-HUB 20:00-21:00",
    "F2 P HUB-AAA 56:00-57:00",
    checks=[Check("A", 120, 30), Check("B", 60, 5, remote_cost=1)],
    stations=[Station("HUB", daily("22:00-06:00"), 50)],
    visits=[
        visit("P HUB 22:00-24:00", "A"),
        visit("Q HUB 26:00-27:00", "B"),
        visit("Q HUB 47:00-48:00"),  # no check
        visit("P AAA 58:00-60:00", "A"),  # no station
    ],
)


def loads(plan):
    return [(shift.man_hours, shift.tails) for shift in station_load(SCHEDULE, plan)]


def test_a_night_shift_holds_the_work_on_both_sides_of_midnight_and_an_idle_one_is_listed():
    assert station_load(SCHEDULE) == [
        ShiftLoad("HUB", at("22:00"), at("30:00"), 35, 50, ("P", "Q")),
        ShiftLoad("HUB", at("46:00"), at("54:00"), 0, 50, ()),
    ]
    assert station_load(SCHEDULE, make_plan(SCHEDULE)) == station_load(SCHEDULE)


def test_a_missed_visit_is_no_load():
    assert loads(make_plan(SCHEDULE, F1="21:01")) == [(5, ("Q",)), (0, ())]


def test_a_plans_own_checks_count_unless_remote_also_after_the_last_flight():
    checks = [
        BookedCheck("P", "B", "HUB", at("25:00")),
        BookedCheck("P", "B", "HUB", at("47:00"), remote=True),
        BookedCheck("Q", "A", "HUB", at("71:00")),
    ]
    assert loads(make_plan(SCHEDULE, checks=checks)) == [(40, ("P", "Q")), (0, ()), (30, ("Q",))]


def test_a_shift_is_an_hour_shorter_on_the_night_when_clocks_go_forward():
    schedule = make_schedule(
        "F1 P AAA-HUB 648:00-649:00",  # 29 March, 00:00z
        airports=[Airport("HUB", "Europe/Paris")],
        stations=SCHEDULE.stations.values(),
    )
    (shift,) = station_load(schedule)
    assert (stamp(shift.start), stamp(shift.end)) == ("2026-03-28T21:00Z", "2026-03-29T04:00Z")


def test_no_stations_no_load():
    assert station_load(replace(SCHEDULE, stations={})) == []
