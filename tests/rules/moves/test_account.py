"""Whatever the plan, each change lies in one move, and the costs are the checker's."""

from collections import Counter
from dataclasses import replace
from random import Random

import pytest

from solver import check, do_nothing, recover
from solver.model.plan import Assignment, Status
from solver.rules.checker import judge
from solver.rules.moves import Kind, moves
from solver.rules.situation import Situation, State
from solver.rules.verdict import Cause
from solver.samples.catalog import SAMPLE_NAMES, load_sample
from tests.support.tiny_cases import crowded_case, tiny_case
from tests.support.tiny_locks import with_locks, with_steps
from tests.support.tiny_upkeep import upkeep_case


def changes_of(situation, plan, verdict):
    """Counted from the plan's rows, with none of the code under test."""
    found = Counter()
    for row in plan.flights:
        flight, state = situation.schedule.flights[row.flight], situation.states[row.flight]
        if row.status is not Status.FLOWN:
            found[Cause.CANCELLATION, row.flight] += state is State.OPEN
        elif state in (State.OPEN, State.ON_LINE):
            found[Cause.SWAP, row.flight] += row.tail != flight.tail
            found[Cause.DELAY, row.flight] += row.departure != flight.departure
    found.update((Cause.CHECK, booked.tail) for booked in plan.checks)
    found.update((Cause.FERRY, ferry.tail) for ferry in plan.ferries)
    found.update((Cause.MISSED_VISIT, visit.tail) for visit in verdict.missed_visits)
    found.update((Cause.MISSED_CHECK, tail) for tail, _ in verdict.missed_checks)
    found.update((Cause.UNCOVERED_LINE, line.owner) for line in verdict.uncovered)
    return +found


def accounted(schedule, scenario, plan):
    situation = Situation(schedule, scenario)
    verdict, account = judge(situation, plan, stated=False), moves(schedule, scenario, plan)
    told = Counter(change[:2] for move in account.moves for change in move.changes)
    assert told == changes_of(situation, plan, verdict)
    assert account.cost == pytest.approx(verdict.cost, abs=0.1)
    costs = [group.cost for group in account.groups]
    assert costs == sorted(costs, reverse=True)
    return account


CASES = {
    "tiny": (tiny_case, 150),
    "locked": (lambda seed: with_steps(with_locks(tiny_case(seed), seed), seed), 100),
    "crowded": (crowded_case, 25),
    "upkeep": (lambda seed: upkeep_case(seed, teams=True, ferries=True, extras=True), 100),
}


@pytest.mark.parametrize("kind", CASES)
def test_solved_and_unsolved_plans_add_up(kind):
    make, count = CASES[kind]
    kinds = set()
    for seed in range(count):
        schedule, scenario, *_ = make(seed)
        for recovery in (do_nothing(schedule, scenario), recover(schedule, scenario, threads=1, iterations=20)):
            kinds |= {move.kind for move in accounted(schedule, scenario, recovery.plan).moves}
    assert kinds >= (set(Kind) if kind == "upkeep" else {Kind.SWAP, Kind.DELAY, Kind.CANCELLATION})


def test_every_minute_of_a_best_plan_s_delays_has_a_reason():
    # Where each minute costs something, a flight that nothing holds would have left earlier in the best plan.
    delays = []
    for seed in range(300):
        schedule, scenario, _ = tiny_case(seed)
        if all(scenario.costs.delay(flight, 1) >= 1 for flight in schedule.flights.values()):
            plan = recover(schedule, scenario, threads=1, gap=0).plan
            delays += [str(move) for move in moves(schedule, scenario, plan).moves if move.kind is Kind.DELAY]
    assert len(delays) > 50
    assert [delay for delay in delays if "no reason" in delay] == []


def test_plans_that_cannot_be_flown_add_up_too():
    illegal = 0
    for seed in range(300):
        (schedule, scenario, tick), dice = crowded_case(seed), Random(seed)
        plan = do_nothing(schedule, scenario).plan
        rows = [
            dice.choice(
                [
                    row,
                    Assignment(row.flight, Status.CANCELLED),
                    Assignment(row.flight, Status.FLOWN, dice.choice(list(schedule.tails)), flight.departure),
                    Assignment(row.flight, Status.FLOWN, flight.tail, flight.departure + tick * dice.randint(-2, 6)),
                ]
            )
            for row in plan.flights
            for flight in [schedule.flights[row.flight]]
        ]
        plan = replace(plan, flights=tuple(rows))
        illegal += not check(schedule, scenario, plan).legal
        accounted(schedule, scenario, plan)
    assert illegal > 250


@pytest.mark.parametrize("name", ["two-planes", "hub"])
def test_the_samples_add_up(name):
    sample = load_sample(name)
    for scenario in sample.scenarios.values():
        accounted(sample.schedule, scenario, recover(sample.schedule, scenario, threads=1, iterations=2).plan)


@pytest.mark.parametrize("name", SAMPLE_NAMES)
def test_doing_nothing_on_the_samples_adds_up(name):
    sample = load_sample(name)
    for scenario in sample.scenarios.values():
        accounted(sample.schedule, scenario, do_nothing(sample.schedule, scenario).plan)
