"""Tails that must be checked tonight."""

from dataclasses import replace

import pytest

from solver.model.scenario import Maintenance
from solver.model.schedule import Airport
from solver.rules.high_time import high_time
from solver.rules.situation import Situation
from solver.rules.verdict import Cause
from tests.support.builders import at, make_scenario, messages, visit
from tests.support.upkeep import CHECK, booking, judged, shuttle


def due(now="06:00", threshold=10, **schedule):
    scenario = make_scenario(now=now, maintenance=Maintenance(high_time_hours=threshold))
    return high_time(Situation(shuttle(**schedule), scenario))


def tonight(*booked, until=None, **fields):
    settings = Maintenance(high_time_hours=10, tonight_until=until and at(until))
    return judged(*booked, hours=95, scenario={"maintenance": settings}, **fields)


def test_a_tail_is_high_on_time_below_the_threshold_once_its_frozen_flights_have_landed():
    assert due(hours=90) == {}  # just 10 left
    assert due(hours=90.1) == {("P", "A"): at("30:00")}
    assert due(hours=89.1, now="08:01") == {("P", "A"): at("30:00")}  # F1 adds an hour
    assert due(hours=99, threshold=None) == due(hours=99, check=replace(CHECK, max_hours=None)) == {}


def test_a_visit_that_has_begun_counts_as_done():
    assert not due(hours=99, visits=[visit("P AAA 05:59-07:00", "A")])
    assert due(hours=99, visits=[visit("P AAA 06:00-07:00", "A")])


@pytest.mark.parametrize(
    ("now", "until"),
    [
        ("05:59", "12:00"),  # still 1 March at AAA, six hours behind
        ("06:00", "36:00"),
        ("08:30", "29:00"),  # heading for BBB, an hour ahead
    ],
)
def test_tonight_ends_at_six_on_the_clock_where_the_tail_stands_or_is_heading(now, until):
    airports = [Airport("AAA", "America/Chicago"), Airport("BBB", "Europe/Paris")]
    assert due(now, hours=95, airports=airports) == {("P", "A"): at(until)}


def test_a_missed_check_is_legal_and_costly():
    verdict = tonight()
    assert (verdict.legal, verdict.costs[Cause.MISSED_CHECK], verdict.cost) == (True, 200_000, 200_000)
    assert verdict.high_time == verdict.missed_checks == (("P", "A"),)
    assert messages(verdict.warnings) == ["P is high on time, but no A check of it starts before 03 Mar 06:00z"]


@pytest.mark.parametrize(("start", "cost"), [("29:59", 2700), ("30:00", 202_700)])
def test_the_check_need_only_start_tonight(start, cost):
    verdict = tonight(booking(start, airport="AAA", remote=True))
    assert (verdict.cost, verdict.high_time) == (cost, (("P", "A"),))


def test_the_scenario_may_say_when_tonight_ends():
    assert (tonight(booking(), until="09:01").cost, tonight(booking(), until="09:00").cost) == (700, 200_700)


def test_a_visit_serves_only_if_it_is_kept():
    visits = [visit("P BBB 09:00-11:00", "A")]
    assert tonight(visits=visits).cost == 0
    assert tonight(visits=visits, plan={"F1": "08:01"}).cost == 20 + 200_000 + 200_000  # late, visit, check
