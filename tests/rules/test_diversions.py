from dataclasses import replace

import pytest

from solver import CloseAirport, Costs, DelayFlight, DivertFlight, InputError, ReduceCapacity, recover
from solver.model.schedule import Check, Counter
from solver.rules.counters import usage_now
from solver.rules.situation import Situation
from tests.support.builders import at, make_scenario, make_schedule, messages, verdict_on

SCHEDULE = make_schedule("F1 P AAA-BBB 08:00-09:00", "F2 P BBB-AAA 11:00-12:00", "G1 Q BBB-CCC 09:00-09:45")
TO_CCC = DivertFlight("F1", "CCC")


def in_the_air(*events, **fields):
    return make_scenario(*events, now="08:30", **fields)


def test_the_tail_lands_there_when_it_would_have_landed():
    situation = Situation(SCHEDULE, in_the_air(DelayFlight("F1", 10), TO_CCC))
    assert situation.positions["P"] == ("CCC", at("09:10"))
    assert (situation.schedule.flights["F1"].destination, situation.diverted["F1"].destination) == ("CCC", "BBB")


def test_counters_and_hourly_limits_follow():
    schedule = replace(SCHEDULE, checks={"A": Check("A", 60, 1, max_hours=100)})
    scenario = in_the_air(DivertFlight("F1", "CCC", at("09:30")), ReduceCapacity("CCC", arrivals_per_hour=1))
    assert usage_now(Situation(schedule, scenario), Counter("P", "A", 10, 0, 0), []).hours == 11.5
    assert "CCC has 2 arrivals" in str(verdict_on(schedule, scenario, F2="cancelled").faults[0])


def test_an_empty_line_still_asks_for_the_planned_airport():
    schedule = make_schedule("F1 P AAA-BBB 08:00-09:00")
    verdict = verdict_on(schedule, in_the_air(DivertFlight("F1", "AAA")))
    assert [line.airport for line in verdict.uncovered] == ["BBB"]


def test_a_ferry_brings_the_tail_back():
    found = recover(SCHEDULE, in_the_air(TO_CCC, allow_ferries=True, costs=Costs(cancel=9000)), time_limit=600)
    assert [(ferry.tail, ferry.origin, ferry.destination) for ferry in found.plan.ferries] == [("P", "CCC", "BBB")]
    assert found.plan.cost == 3000 + 45 * 60


def test_the_warning_offers_a_diversion_which_ends_it():
    closed = CloseAirport("BBB", at("08:50"), at("09:01"))
    warnings = messages(verdict_on(SCHEDULE, in_the_air(closed)).warnings)
    assert "flight F1 is in the air and lands as planned at BBB, though BBB is closed; it can be diverted" in warnings
    assert not any("F1" in each for each in messages(verdict_on(SCHEDULE, in_the_air(closed, TO_CCC)).warnings))


@pytest.mark.parametrize(
    ("event", "now", "cause"),
    [
        (TO_CCC, "08:00", "it has not left by 02 Mar 08:00z"),
        (TO_CCC, "09:00", "it landed at 02 Mar 09:00z"),
        (DivertFlight("F1", "BBB"), "08:30", "bound for BBB already"),
        (DivertFlight("F1", "ZZZ"), "08:30", "no airport 'ZZZ'"),
        (DivertFlight("F1", "CCC", at("08:30")), "08:30", "must land after now"),
    ],
)
def test_other_diversions_are_refused(event, now, cause):
    with pytest.raises(InputError, match=cause):
        Situation(SCHEDULE, make_scenario(event, now=now))
