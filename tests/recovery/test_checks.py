"""Checks as decisions of the solve, by hand."""

from dataclasses import replace

import pytest

from solver import Maintenance, ReduceCapacity, RequireCheck, do_nothing, recover, write_scenario
from solver.files.plan_json import plan_to_json
from solver.files.schedule_writer import write_schedule
from solver.model.clock import DAY
from solver.model.plan import Stopped
from solver.model.schedule import Check, Counter, Station, Tail, Workload
from solver.recovery.rescues import promising_ferries
from solver.rules.situation import Situation
from tests.support.builders import MIDNIGHT, at, daily, make_scenario, make_schedule
from tests.support.shared import judge_module, needs_shared
from tests.support.tiny_upkeep import upkeep_case

CHECK = Check("A", 120, 10, max_cycles=50, cost=700)
ALWAYS = daily("00:00-00:00")


def solved(schedule, *events, **fields):
    plan = recover(schedule, make_scenario(*events, **fields), gap=0, time_limit=600).plan
    assert (plan.stopped, plan.bound) == (Stopped.OPTIMAL, plan.cost)
    return plan


def worn(tail, left):
    return Counter(tail, "A", 0, 50 - left, MIDNIGHT)


def there_and_back(*tails, back="10:30-11:30"):
    return [leg for t in tails for leg in (f"{t}1 {t} AAA-BBB 08:00-09:00", f"{t}2 {t} BBB-AAA {back}")]


def test_a_swap_is_cheaper_than_a_check():
    schedule = make_schedule(
        *there_and_back("P", back="12:00-13:00"),
        tails=[Tail("Q", "AAA")],
        checks=[CHECK],
        counters=[worn("P", 1)],
        stations=[Station("BBB", ALWAYS, 10)],
    )
    plan = solved(schedule)
    assert (plan.cost, plan.checks) == (2 * 100, ())


def test_a_check_delays_a_flight_by_its_duration_at_that_station():
    stations = [Station("BBB", ALWAYS, 10)]
    schedule = make_schedule(*there_and_back("P"), checks=[CHECK], counters=[worn("P", 1)], stations=stations)
    assert solved(schedule).cost == 700 + 30 * 20  # 09:00 to 11:00
    slower = replace(schedule, workloads=(Workload("A", airport="BBB", duration_minutes=150),))
    assert solved(slower).cost == 700 + 60 * 20


def test_three_checks_queue_for_one_bay():
    schedule = make_schedule(
        *there_and_back("P", "Q", "R", back="12:10-13:10"),
        checks=[CHECK],
        counters=[worn(tail, 1) for tail in "PQR"],
        stations=[Station("BBB", ALWAYS, 100, bays=1)],
    )
    plan = solved(schedule)
    assert [check.start for check in plan.checks] == [at("09:00"), at("11:00"), at("13:00")]
    assert plan.cost == 3 * 700 + (50 + 170) * 20  # the second is ready at 13:00, and the third at 15:00


def test_a_flight_leaves_late_so_that_its_check_lasts_for_the_next():
    daily_check = Check("A", 60, 1, max_days=1, cost=700)
    schedule = make_schedule(
        "F1 P AAA-BBB 08:00-09:00",
        "F2 P BBB-AAA 31:17-32:17",
        checks=[daily_check],
        counters=[Counter("P", "A", 0, 0, MIDNIGHT - DAY)],
        stations=[Station("AAA", ALWAYS, 10)],
    )
    plan = solved(schedule, hours=30)
    assert (plan.checks[0].start, plan.cost) == (at("07:17"), 700 + 17 * 20)  # it ends a day before F2 lands


def test_a_tail_takes_a_line_only_if_it_lasts_to_the_lines_first_chance():
    schedule = make_schedule(
        "F1 P AAA-BBB 08:00-09:00",
        "F2 P BBB-CCC 10:00-11:00",
        "F3 P CCC-AAA 14:00-15:00",
        tails=[Tail("Q", "AAA")],
        checks=[CHECK],
        stations=[Station("CCC", ALWAYS, 10)],
    )
    costs = [solved(replace(schedule, counters=(worn("P", left),)), hours=1).cost for left in (2, 1)]
    assert costs == [0, 3 * 100]


@pytest.mark.parametrize(("teams", "cost"), [(None, 3 * 700 + 2 * 2000), (1, 2 * 700 + 2000 + 200_000)])
def test_high_time_tails_share_a_shift_and_the_teams(teams, cost):
    schedule = make_schedule(
        *there_and_back("P", "Q", "R"),
        checks=[replace(CHECK, max_hours=60, remote_cost=2000)],
        counters=[Counter(tail, "A", 55, 0, MIDNIGHT) for tail in "PQR"],
        stations=[Station("AAA", daily("20:00-05:00"), 19)],  # room for one check of 10 man-hours
    )
    assert solved(schedule, maintenance=Maintenance(high_time_hours=10, max_teams=teams)).cost == cost


def test_the_promising_ferries_join_the_airports_of_what_is_cancelled():
    schedule = make_schedule("F1 P AAA-BBB 08:00-09:00", "F2 Q CCC-AAA 08:00-09:00", checks=[CHECK])
    scenario = make_scenario(RequireCheck("P", "A"), allow_ferries=True)  # no station can do it
    found = promising_ferries(Situation(schedule, scenario), do_nothing(schedule, scenario))
    assert {("", "AAA", "BBB"), ("", "BBB", "AAA"), ("", "CCC", "AAA")} <= found
    assert not promising_ferries(Situation(schedule, make_scenario()), do_nothing(schedule, make_scenario()))


@needs_shared
def test_the_referee_passes_plans_with_checks_teams_and_ferries(tmp_path):
    seen = set()
    for seed in range(80):
        case, folder = upkeep_case(seed, teams=True, ferries=True), tmp_path / str(seed)
        slots = [slot for airport in case.schedule.airports.values() for slot in airport.slots]
        slots += [event for event in case.scenario.events if isinstance(event, ReduceCapacity)]
        if any(None in (slot.departures_per_hour, slot.arrivals_per_hour) for slot in slots):
            continue  # the referee cannot read an empty limit
        write_schedule(case.schedule, folder)
        write_scenario(case.scenario, folder / "scenario.json")
        plan = recover(case.schedule, case.scenario, time_limit=600).plan
        theirs = judge_module("case").Case(folder, folder / "scenario.json")
        assert judge_module("referee").Verdict(theirs, plan_to_json(plan)).faults == [], seed
        seen |= {"team" if check.remote else "station" for check in plan.checks} | {"ferry" for _ in plan.ferries}
    assert seen == {"station", "team", "ferry"}
