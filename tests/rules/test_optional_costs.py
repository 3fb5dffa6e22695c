"""Operating hours, idle tails, and the hours that an early check throws away."""

from dataclasses import replace

import pytest

from solver.model.plan import Ferry
from solver.model.scenario import Costs
from solver.model.schedule import Airport, Tail
from solver.rules.idle import idle_until
from solver.rules.situation import Situation
from solver.rules.verdict import Cause
from tests.support.builders import at, make_scenario, make_schedule, verdict_on, visit
from tests.support.upkeep import CHECK, booking, judged, shuttle

IDLE = Costs(idle_tail=900)
FERRY = Ferry("P", "AAA", "BBB", at("15:00"), at("16:00"))


@pytest.mark.parametrize(
    ("fields", "cost"),
    [
        ({}, 2 * 600 + 2 * 50),
        ({"period": 1}, 2 * 600 + 2 * 50),  # all on lines
        ({"now": "08:30"}, 600 + 50),  # F1 and G1 have left
        ({"plan": {"F1": "cancelled", "F2": "cancelled"}}, 2 * 50),
        ({"plan": {"G1": "P", "G2": "P", "F1": "cancelled", "F2": "cancelled"}}, 2 * 600),
        ({"plan": {"ferries": [FERRY]}}, 3 * 600 + 2 * 50),
    ],
)
def test_each_block_hour_still_to_fly_costs_its_tails_rate(fields, cost):
    tails = [Tail("P", "AAA", hourly_cost=600), Tail("Q", "AAA", hourly_cost=50)]
    verdict = judged(tails=tails, scenario={"allow_ferries": True}, **fields)
    assert (verdict.legal, verdict.costs[Cause.OPERATING]) == (True, cost)


def test_a_ferry_does_not_make_a_tail_used():
    plan = {"F1": "cancelled", "F2": "cancelled", "ferries": [FERRY]}
    verdict = judged(plan=plan, scenario={"allow_ferries": True, "costs": IDLE})
    assert (verdict.idle_tails, verdict.costs[Cause.IDLE_TAIL], verdict.ferries) == (("P",), 900, 1)


@pytest.mark.parametrize(
    ("times", "now", "period", "idle"),
    [
        ("22:59-23:59", "06:00", 24, False),  # 23:59 in Paris
        ("22:59-23:59", "06:00", 1, False),  # on a line
        ("23:00-24:00", "06:00", 24, True),
        ("23:00-24:00", "30:00", 24, False),  # frozen, at 00:00 today
        ("22:59-23:59", "30:00", 24, True),  # frozen, yesterday
    ],
)
def test_a_tail_is_used_by_a_flight_that_leaves_today_on_its_own_clock(times, now, period, idle):
    airports = [Airport(code, "Europe/Paris") for code in ("AAA", "BBB")]
    schedule = make_schedule(f"F1 P AAA-BBB {times}", airports=airports)
    assert verdict_on(schedule, make_scenario(now=now, hours=period, costs=IDLE)).cost == 900 * idle


def test_only_tails_that_have_not_flown_today_can_still_be_idle_and_only_at_a_price():
    schedule = shuttle(tails=[Tail("S", "AAA")])
    assert idle_until(Situation(schedule, make_scenario(now="08:30", costs=IDLE))) == {"S": at("24:00")}
    assert idle_until(Situation(schedule, make_scenario(now="08:30"))) == {}


EARLY, LATE = booking("06:00", airport="AAA", remote=True), booking("14:00", airport="AAA", remote=True)


@pytest.mark.parametrize(
    ("booked", "fields", "hours"),
    [
        ([EARLY], {}, 10),
        ([booking()], {}, 9),
        ([booking()], {"now": "08:30"}, 9),  # F1 is frozen
        ([LATE], {}, 8),
        ([booking(), LATE], {}, 9 + 99),
        ([booking(), booking("11:00", remote=True)], {}, 9 + 9),  # in one stay
        ([booking("10:00")], {"visits": [visit("P BBB 09:00-10:00", "A")]}, 9),
        ([EARLY], {"visits": [visit("P AAA 04:00-05:00", "A")]}, 10),
        ([LATE], {"visits": [visit("P BBB 09:00-10:00", "A")]}, 99),
        ([], {"visits": [visit("P BBB 09:00-10:00", "A")]}, 0),
        ([booking(tail="Q")], {}, 0),  # no counter
        ([booking()], {"check": replace(CHECK, max_hours=None)}, 0),
        ([EARLY], {"check": replace(CHECK, max_hours=80)}, 0),  # already past it
    ],
)
def test_a_booked_check_throws_away_the_hours_left_on_landing(booked, fields, hours):
    verdict = judged(*booked, hours=90, scenario={"costs": Costs(unused_hour=7)}, **fields)
    assert (verdict.legal, verdict.costs[Cause.UNUSED_HOURS]) == (True, 7 * hours)
