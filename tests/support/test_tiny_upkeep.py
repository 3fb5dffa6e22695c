"""The brute force is what the solver is held against, so its short cuts are held against having none."""

from contextlib import suppress

from solver.model.events import RequireCheck
from solver.model.scenario import Maintenance
from solver.model.schedule import Check, Counter, Station
from tests.support import upkeep_moves, upkeep_rivals
from tests.support.builders import at, daily, make_scenario, make_schedule
from tests.support.tiny_cases import TinyCase
from tests.support.tiny_upkeep import TooLarge, cheapest_with_upkeep, upkeep_case


def test_its_short_cuts_hide_no_cheaper_plan(monkeypatch):
    cases = [upkeep_case(seed, teams=True, extras=True) for seed in range(30)]
    costs = [cheapest_with_upkeep(case)[0].cost for case in cases]
    monkeypatch.setattr(upkeep_rivals, "beats", lambda one, other: False)
    monkeypatch.setattr(upkeep_moves, "latest", lambda starts, taken: starts)
    compared = 0
    for case, cost in zip(cases, costs, strict=True):
        with suppress(TooLarge):
            assert cheapest_with_upkeep(case, most_trials=500)[0].cost == cost
            compared += 1
    assert compared >= 15


def test_it_checks_a_high_time_tail_after_its_last_flight_and_a_required_check_before_its_first():
    schedule = make_schedule(
        "F1 P AAA-HUB 07:00-08:00",
        checks=[Check("A", 60, 5, max_hours=100, cost=700), Check("B", 120, 5, cost=30, remote_cost=400)],
        counters=[Counter("P", "A", 98, 0, at("00:00"))],
        stations=[Station("HUB", daily("09:00-12:00"), 5)],
    )
    scenario = make_scenario(RequireCheck("P", "B"), maintenance=Maintenance(high_time_hours=3))
    verdict, plan = cheapest_with_upkeep(TinyCase(schedule, scenario, tick=60))
    assert verdict.cost == 30 + 400 + 60 * 20 + 700  # a team from 06:00 to 08:00 delays F1 by an hour
    assert [(check.check, check.airport) for check in plan.checks] == [("B", "AAA"), ("A", "HUB")]
