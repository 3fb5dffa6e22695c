"""What is made of locks beyond one solve, which `test_brute_force` covers."""

from dataclasses import replace

from solver import (
    Costs,
    Drop,
    GroundTail,
    LeaveAlone,
    LockTail,
    LockTime,
    Protect,
    Subject,
    compare,
    do_nothing,
    lock_notice,
    recover,
    sweep,
)
from solver.model.plan import Stopped
from solver.model.schedule import Tail
from solver.recovery.sweep import is_dominated
from tests.support.builders import at, make_scenario, make_schedule

SCHEDULE = make_schedule(
    "F1 P AAA-BBB 08:00-09:00", "F2 P BBB-AAA 10:00-11:00", tails=[Tail("S", "AAA"), Tail("J", "AAA", family="jet")]
)
TO_SPARE = make_scenario(locks=[LockTail("F2", "S")])


def test_a_free_plan_that_breaks_a_lock_loses_to_one_that_costs():
    found, nothing = recover(SCHEDULE, TO_SPARE), do_nothing(SCHEDULE, TO_SPARE)
    assert (nothing.verdict.rank, found.verdict.rank, found.plan.bound) == ((1, 0), (0, 2 * 100), 200)
    assert (is_dominated(found, [nothing]), is_dominated(nothing, [found])) == (False, True)
    assert lock_notice(SCHEDULE, found) is None


def test_a_plan_that_is_cut_short_claims_nothing():
    found = recover(SCHEDULE, TO_SPARE, iterations=0)
    assert (found.verdict.rank, found.plan.bound, found.plan.stopped) == ((1, 0), None, Stopped.ITERATION_LIMIT)
    assert "before it found a plan that honours every lock" in lock_notice(SCHEDULE, found)


def test_no_saving_breaks_a_lock():
    scenario = make_scenario(GroundTail("P"), locks=[Protect("F1")], costs=Costs(swap=1e9, cancel=1))
    assert recover(SCHEDULE, scenario).verdict.rank == (0, 1e9 + 1 + 100_000)  # S flies F1 and stays at BBB


def test_a_conflict_names_its_locks_and_the_flight_is_still_flown():
    locks = [LockTime("F1", at("09:00")), LockTime("F2", at("10:10")), LeaveAlone("J")]
    found = recover(SCHEDULE, make_scenario(locks=locks))
    assert (found.plan.stopped, found.plan.bound, found.verdict.cancellations) == (Stopped.LOCKS_CONFLICT, None, 0)
    (broken,) = found.verdict.broken_locks  # F1 would land at 10:00, so either may give way
    (kept,) = set(locks[:2]) - {broken}
    assert lock_notice(SCHEDULE, found) == (
        f'this plan breaks the lock "{broken}", which no plan can honour together with the lock "{kept}"'
    )


def test_a_short_t_hands_on_no_broken_lock_and_is_not_the_shortest():
    found = sweep(SCHEDULE, make_scenario(locks=[LockTime("F2", at("10:30"))]), [1, 8])
    assert [each.verdict.rank for each in found.alternatives] == [(1, 0), (0, 30 * 20)]
    assert "try a longer T" in lock_notice(SCHEDULE, found.alternatives[0])
    assert found.shortest.scenario.recovery_hours == 4.25  # the first to open F2


def test_a_flight_dropped_after_t_leaves_its_line_uncovered():
    verdict = recover(SCHEDULE, make_scenario(hours=3, locks=[Drop("F2")])).verdict
    assert (verdict.broken_locks, [line.owner for line in verdict.uncovered]) == ((), ["P"])


def test_a_comparison_takes_no_cheaper_plan_that_breaks_a_lock():
    scenario = make_scenario(GroundTail("P"), GroundTail("S", until=at("10:30")), locks=[Protect("F2")])
    without, ferried = compare(SCHEDULE, replace(scenario, max_delay_minutes=120), Subject.FERRIES)
    assert (without.recovery.verdict.rank, without.recovery.plan.bound) == ((1, 10_000), None)
    # F1 is cancelled; S ferries out at 10:30 and takes F2 at 12:00.
    assert ferried.recovery.verdict.rank == (0, 5000 + 3000 + 60 * 60 + 120 * 20 + 100)
