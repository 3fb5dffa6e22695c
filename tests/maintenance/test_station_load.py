from dataclasses import replace

from solver.maintenance.station_load import ShiftLoad, station_load
from solver.model.clock import stamp
from solver.model.events import CloseStation, ReduceManHours
from solver.model.plan import BookedCheck
from solver.model.schedule import Airport, Check, Station, Workload
from solver.rules.hangars import Work
from solver.rules.situation import Situation
from tests.support.builders import at, daily, make_plan, make_scenario, make_schedule, visit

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


def shifts(plan=None, *events, schedule=SCHEDULE):
    return station_load(Situation(schedule, make_scenario(*events)), plan)


def loads(plan, *events):
    return [(shift.man_hours, shift.tails) for shift in shifts(plan, *events)]


def test_a_night_shift_holds_the_work_on_both_sides_of_midnight_and_an_idle_one_is_listed():
    work = (
        Work("P", "A", "HUB", at("22:00"), at("24:00"), booked=False, man_hours=30),
        Work("Q", "B", "HUB", at("26:00"), at("27:00"), booked=False, man_hours=5),
    )
    assert shifts() == [
        ShiftLoad("HUB", at("22:00"), at("30:00"), 50, work),
        ShiftLoad("HUB", at("46:00"), at("54:00"), 50, ()),
    ]
    assert shifts(make_plan(SCHEDULE)) == shifts()


def test_a_missed_visit_holds_its_man_hours_and_one_called_off_does_not():
    assert loads(make_plan(SCHEDULE, F1="21:01")) == [(35, ("P", "Q")), (0, ())]
    assert loads(None, CloseStation("HUB", until=at("23:00"))) == [(5, ("Q",)), (0, ())]


def test_capacity_and_work_are_as_the_scenario_and_the_workloads_have_them():
    schedule = replace(SCHEDULE, workloads=(Workload("B", "P", duration_minutes=90, man_hours=7),))
    plan = make_plan(schedule, checks=[BookedCheck("P", "B", "HUB", at("47:00"))])
    first, second = shifts(plan, ReduceManHours("HUB", 20, at("40:00")), schedule=schedule)
    assert (first.capacity, second.capacity) == (50, 20)
    assert second.work == (Work("P", "B", "HUB", at("47:00"), at("48:30"), booked=True, man_hours=7),)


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
    (shift,) = shifts(schedule=schedule)
    assert (stamp(shift.start), stamp(shift.end)) == ("2026-03-28T21:00Z", "2026-03-29T04:00Z")


def test_no_stations_no_load():
    assert shifts(schedule=replace(SCHEDULE, stations={})) == []
