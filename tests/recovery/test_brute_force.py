"""The solver against trying every plan."""

from collections import Counter
from functools import partial

import pytest

from solver import CloseAirport, GroundTail, check, recover
from solver.model.plan import Stopped
from tests.support.brute_force import cheapest
from tests.support.builders import at, make_scenario, make_schedule
from tests.support.tiny_cases import TinyCase, tiny_case
from tests.support.tiny_locks import with_locks, with_steps
from tests.support.tiny_upkeep import cheapest_with_upkeep, upkeep_case

CENTS = 0.021  # each cause of cost is rounded on its own


@pytest.mark.parametrize("first_seed", range(0, 300, 50))
def test_recover_proves_the_cost_that_brute_force_finds(first_seed):
    for seed in range(first_seed, first_seed + 50):
        case = tiny_case(seed)
        plan = recover(case.schedule, case.scenario, gap=0, threads=1 + seed % 2).plan
        assert plan.cost == pytest.approx(cheapest(case)[0].cost, abs=CENTS), seed
        assert (plan.stopped, plan.bound) == (Stopped.OPTIMAL, plan.cost), seed
        assert check(case.schedule, case.scenario, plan).legal, seed


def test_with_ferries_it_proves_the_cost_that_brute_force_finds():
    ferried = 0
    for seed in range(40):
        case = upkeep_case(seed, counters=False, ferries=True)
        plan = recover(case.schedule, case.scenario, gap=0).plan
        assert plan.cost == pytest.approx(cheapest_with_upkeep(case)[0].cost, abs=CENTS), seed
        assert plan.stopped == Stopped.OPTIMAL, seed
        ferried += bool(plan.ferries)
    assert ferried > 5


@pytest.mark.parametrize(
    ("seeds", "options"),
    [
        (range(200, 300), {}),
        (range(200, 320), {"teams": True}),  # in 219 and 254 a tail lands just as two of its visits begin
        (range(150), {"teams": True, "extras": True}),
        (range(25), {"teams": True, "extras": True, "ferries": True}),
    ],
)
def test_with_counters_it_proves_the_cost_that_brute_force_finds(seeds, options):
    checked = 0
    for seed in seeds:
        case = upkeep_case(seed, **options)
        plan = recover(case.schedule, case.scenario, gap=0, time_limit=600).plan
        assert plan.cost == pytest.approx(cheapest_with_upkeep(case)[0].cost, abs=CENTS), seed
        assert (plan.stopped, plan.bound) == (Stopped.OPTIMAL, plan.cost), seed
        assert check(case.schedule, case.scenario, plan).legal, seed
        checked += bool(plan.checks)
    assert checked > len(seeds) / 10


@pytest.mark.parametrize(
    ("make", "brute_force", "seeds"),
    [
        (tiny_case, cheapest, range(200)),
        (partial(upkeep_case, teams=True, extras=True), cheapest_with_upkeep, range(60)),
        (partial(upkeep_case, counters=False, ferries=True), cheapest_with_upkeep, range(20)),
    ],
)
def test_with_locks_it_proves_that_cost_or_that_no_plan_honours_them(make, brute_force, seeds):
    endings = Counter()
    for seed in seeds:
        case = with_locks(make(seed), seed)
        found, (best, _) = recover(case.schedule, case.scenario, gap=0, time_limit=600), brute_force(case)
        if best.broken_locks:
            assert (found.plan.stopped, found.plan.bound) == (Stopped.LOCKS_CONFLICT, None), seed
            assert found.verdict.broken_locks, seed
        else:
            assert found.verdict.rank == (0, pytest.approx(best.cost, abs=CENTS)), seed
            assert (found.plan.stopped, found.plan.bound) == (Stopped.OPTIMAL, found.plan.cost), seed
        assert check(case.schedule, case.scenario, found.plan).legal, seed
        endings[found.plan.stopped] += 1
    assert min(endings[Stopped.OPTIMAL], endings[Stopped.LOCKS_CONFLICT]) >= len(seeds) / 10


@pytest.mark.parametrize(
    ("make", "brute_force", "seeds"),
    [(tiny_case, cheapest, range(150)), (partial(upkeep_case, teams=True), cheapest_with_upkeep, range(200, 280))],
)
def test_with_steps_of_delay_cost_it_proves_the_cost_that_brute_force_finds(make, brute_force, seeds):
    dearer = 0
    for seed in seeds:
        case = with_steps(linear := make(seed), seed)
        plan = recover(case.schedule, case.scenario, gap=0, time_limit=600).plan
        assert plan.cost == pytest.approx(brute_force(case)[0].cost, abs=CENTS), seed
        assert (plan.stopped, plan.bound) == (Stopped.OPTIMAL, plan.cost), seed
        dearer += plan.cost > check(linear.schedule, linear.scenario, plan).cost
    assert dearer > len(seeds) / 10


def test_brute_force_finds_a_swap_with_a_delay():
    schedule = make_schedule("F1 P AAA-BBB 08:00-09:00", "F2 Q AAA-BBB 10:00-11:00")
    scenario = make_scenario(GroundTail("P", until=at("10:00")), CloseAirport("AAA", until=at("08:30")))
    verdict, _ = cheapest(TinyCase(schedule, scenario, tick=30))
    assert verdict.cost == 2 * 100 + 30 * 20  # the two trade flights, and F1 waits for the airport


def test_the_ticks_hide_no_cheaper_plan():
    cases = [case for case in map(tiny_case, range(120)) if case.tick == 5 and case.scenario.max_delay_minutes <= 5]
    assert cases
    for case in cases:
        assert cheapest(case)[0].cost == cheapest(case._replace(tick=1))[0].cost
