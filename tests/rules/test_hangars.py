"""What a check takes, what a shift has, and when work can start."""

from dataclasses import replace

import pytest

from solver.model.clock import DAY, NEVER, minute
from solver.model.events import CloseStation, ReduceManHours
from solver.model.scenario import Maintenance
from solver.model.schedule import Airport, Workload
from solver.rules.shifts import Shift, fits_shift, shift_at
from solver.rules.situation import Situation
from solver.rules.verdict import Cause
from tests.support.builders import MIDNIGHT, at, daily, make_scenario, messages, visit
from tests.support.upkeep import CHECK, STATION, booking, judged, shuttle

TODAY, TOMORROW = Shift("BBB", MIDNIGHT // DAY), Shift("BBB", MIDNIGHT // DAY + 1)
WORKLOADS = (
    Workload("A", airport="BBB", duration_minutes=150, man_hours=12, cost=800),
    Workload("A", "P", man_hours=14, remote_cost=3000),
    Workload("A", "P", "BBB", cost=900),
)


def hangars(*events, settings=None, **schedule):
    return Situation(shuttle(**schedule), make_scenario(*events, maintenance=Maintenance(**settings or {}))).hangars


def test_the_more_special_workload_wins_figure_by_figure():
    found = hangars(workloads=WORKLOADS)
    assert found.check("Q", "A", "BBB") == replace(CHECK, duration_minutes=150, man_hours=12, cost=800)
    assert found.check("Q", "A", None) == CHECK
    assert found.check("P", "A", None) == replace(CHECK, man_hours=14, remote_cost=3000)
    assert found.work(booking())[4:] == (at("11:30"), True, False, 14)
    assert found.work(booking(remote=True)).end == at("11:00")


def test_the_checker_holds_a_booked_check_to_its_workload():
    assert judged(booking("09:30"), workloads=WORKLOADS).cost == 900
    assert not judged(booking("09:31"), workloads=WORKLOADS).legal  # 150 min pass 12:00
    assert judged(booking("11:00", remote=True), workloads=WORKLOADS).cost == 700 + 3000
    assert messages(judged(booking(), booking(tail="Q"), workloads=WORKLOADS).faults) == [
        "at 02 Mar 09:00z, BBB is given 26 man-hours in a shift of 20"  # 14 + 12
    ]


def test_the_factors_scale_man_hours_and_team_costs_but_no_duration():
    settings = {"workload_factor": 1.5, "team_cost_factor": 0.25, "man_hours_factor": 2}
    found = hangars(settings=settings, visits=[visit("Q BBB 09:00-10:00", "A")])
    assert found.check("P", "A", None) == replace(CHECK, man_hours=15, remote_cost=500)
    assert (found.man_hours(TODAY), found.reserved[0].man_hours) == (40, 15)
    verdict = judged(booking(remote=True), scenario={"maintenance": Maintenance(**settings)})
    assert verdict.costs[Cause.CHECK] == 700 + 500


@pytest.mark.parametrize(
    ("start", "until", "today", "tomorrow"),
    [("11:59", "33:00", 8, 30), ("12:00", "33:01", 30, 8), ("07:00", "09:00", 30, 30), ("07:00", "99:00", 8, 8)],
)
def test_a_shortage_lowers_each_shift_that_it_touches(start, until, today, tomorrow):
    events = ReduceManHours("BBB", 8, at(start), at(until)), ReduceManHours("BBB", 31)  # 31 is above 20 × 1.5
    found = hangars(*events, settings={"man_hours_factor": 1.5})
    assert (found.man_hours(TODAY), found.man_hours(TOMORROW)) == (today, tomorrow)


def test_starts_are_cut_to_the_span_and_around_a_closure():
    assert hangars().starts("BBB", CHECK, at("09:20"), at("33:05")) == [
        (TODAY, at("09:20"), at("10:00")),
        (TOMORROW, at("33:00"), at("33:05")),
    ]
    always = replace(STATION, shift=daily("00:00-00:00"))
    found = hangars(CloseStation("BBB", at("12:00"), at("15:00")), station=always)
    assert found.starts("BBB", CHECK, -NEVER, at("25:00")) == [
        (TODAY, at("06:00"), at("10:00")),  # from now
        (TODAY, at("15:00"), at("23:59")),
        (TOMORROW, at("24:00"), at("25:00")),
    ]


@pytest.mark.parametrize("station", [{"checks": ("B",)}, {"bays": 0}, {"man_hours": 9}])
def test_a_station_that_can_never_do_the_check_has_no_starts(station):
    assert hangars(station=replace(STATION, **station)).starts("BBB", CHECK, at("06:00"), NEVER) == []


def test_a_stay_with_no_end_outlasts_any_closure_that_has_one():
    (_, first, _), *_ = hangars(CloseStation("BBB", until=at("500:00"))).starts("BBB", CHECK, 0, NEVER)
    assert first == at("513:00")  # 21 days, and 09:00
    assert hangars(CloseStation("BBB")).starts("BBB", CHECK, 0, NEVER) == []


@pytest.mark.parametrize("night", ["2026-03-29T01:00Z", "2026-10-25T01:00Z", "2026-06-01T01:00Z"])
@pytest.mark.parametrize("shift", ["22:00-06:00", "02:30-06:00", "22:00-02:30", "02:30-02:30", "00:00-00:00"])
def test_starts_are_just_the_minutes_that_the_checker_allows_also_when_clocks_change(night, shift):
    station, paris = replace(STATION, shift=daily(shift)), [Airport("BBB", "Europe/Paris")]
    schedule, span = shuttle(station=station, airports=paris), range(minute(night) - DAY, minute(night) + DAY)
    runs = hangars(station=station, airports=paris).starts("BBB", CHECK, span[0], span[-1])
    assert sorted((time, shift) for shift, first, last in runs for time in range(first, last + 1)) == [
        (time, shift_at(schedule, station, time)) for time in span if fits_shift(schedule, station, time, 120)
    ]
