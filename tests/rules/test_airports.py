"""Rule 5."""

import pytest

from solver.model.events import CloseAirport, ReduceCapacity
from solver.model.schedule import Airport, Slot
from tests.support.builders import at, daily, make_scenario, make_schedule, messages, verdict_on

FLIGHTS = ("F1 P AAA-BBB 08:10-09:10", "G1 Q AAA-BBB 08:40-09:40")


@pytest.mark.parametrize(
    ("airport", "start", "until", "legal"),
    [
        ("AAA", "07:00", "08:10", True),
        ("AAA", "07:00", "08:11", False),
        ("BBB", "09:41", "12:00", True),
        ("BBB", "09:40", "12:00", False),
        ("BBB", "08:00", "09:10", True),  # closed only while the flights are in the air
    ],
)
def test_a_closure_binds_departures_and_arrivals(airport, start, until, legal):
    scenario = make_scenario(CloseAirport(airport, at(start), at(until)))
    assert verdict_on(make_schedule(*FLIGHTS), scenario).legal is legal


def test_a_curfew_is_on_the_airports_own_clock():
    schedule = make_schedule(*FLIGHTS, airports=[Airport("BBB", "Asia/Tokyo", curfew=daily("19:00-06:00"))])
    assert verdict_on(schedule, make_scenario(), G1="08:59").legal  # lands 18:59 in Tokyo
    assert "BBB is under curfew" in str(verdict_on(schedule, make_scenario(), G1="09:00").faults[0])


def one_departure_an_hour(span="00:00-00:00", zone="UTC"):
    return make_schedule(*FLIGHTS, airports=[Airport("AAA", zone, slots=(Slot(daily(span), 1, None),))])


def test_an_hourly_limit_counts_clock_hours():
    assert messages(verdict_on(one_departure_an_hour(), make_scenario(), G1="08:59").faults) == [
        "AAA has 2 departures in the hour from 02 Mar 08:00z, and takes 1"
    ]
    assert verdict_on(one_departure_an_hour(), make_scenario(), F1="08:59", G1="09:00").legal


def test_a_slot_holds_in_the_hours_that_start_within_its_local_span():
    assert not verdict_on(one_departure_an_hour("09:00-10:00", "Europe/Paris"), make_scenario()).legal
    assert verdict_on(one_departure_an_hour("08:00-09:00", "Europe/Paris"), make_scenario()).legal


def test_frozen_flights_and_lines_use_the_limit_up_first():
    schedule = one_departure_an_hour()
    assert not verdict_on(schedule, make_scenario(now="08:20")).legal
    assert not verdict_on(schedule, make_scenario(hours=2.5), G1="uncovered").legal
    assert verdict_on(schedule, make_scenario(hours=2.5), F1="09:00").legal


def test_lines_alone_over_a_limit_are_a_warning():
    verdict = verdict_on(one_departure_an_hour(), make_scenario(hours=1))
    assert (verdict.legal, verdict.recovered, verdict.settled) == (True, True, False)


@pytest.mark.parametrize(
    ("start", "until", "legal"), [("09:59", "11:00", False), ("10:00", "11:00", True), ("08:00", "09:00", True)]
)
def test_reduced_capacity_binds_every_hour_that_it_touches(start, until, legal):
    scenario = make_scenario(ReduceCapacity("BBB", at(start), at(until), arrivals_per_hour=1))
    assert verdict_on(make_schedule(*FLIGHTS), scenario).legal is legal


def test_reduced_capacity_never_raises_a_limit():
    assert not verdict_on(one_departure_an_hour(), make_scenario(ReduceCapacity("AAA", departures_per_hour=9))).legal
