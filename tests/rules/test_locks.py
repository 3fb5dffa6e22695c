import pytest

from solver import (
    CancelFlight,
    CloseAirport,
    Drop,
    GroundTail,
    InputError,
    LeaveAlone,
    LockTail,
    LockTime,
    Protect,
)
from solver.model.schedule import Tail
from solver.rules.situation import Situation
from tests.support.builders import at, make_scenario, make_schedule, messages, verdict_on

SCHEDULE = make_schedule(
    "F1 P AAA-BBB 08:00-09:00",
    "F2 P BBB-AAA 10:00-11:00",
    "G1 Q AAA-BBB 08:00-09:00",
    "G2 Q BBB-AAA 10:00-11:00",
    tails=[Tail("JET", "AAA", family="jet")],
)
SWAPPED = {"F2": "Q", "G2": "P"}


@pytest.mark.parametrize(
    ("lock", "honouring", "breaking", "breach"),
    [
        (LockTail("F2", "Q"), SWAPPED, {}, "P flies it"),
        (LockTime("F2", at("10:20")), {"F2": "10:20"}, {"F2": "10:21"}, "it leaves at 02 Mar 10:21z"),
        (Protect("F2"), SWAPPED, {"F2": "cancelled"}, "the flight is not flown"),
        (LockTail("F2", "P"), {}, {"F2": "cancelled"}, "the flight is not flown"),
        (Drop("F2"), {"F2": "cancelled"}, {}, "P flies it"),
        (LeaveAlone("P"), {"F2": "cancelled"}, {"F2": "Q", "G2": "cancelled"}, "Q flies flight F2 of P"),
        (LeaveAlone("P"), {"F2": "10:20"}, {"F2": "cancelled", "G2": "P"}, "P flies flight G2 of Q"),
    ],
)
def test_a_broken_lock_is_a_warning_and_costs_nothing(lock, honouring, breaking, breach):
    scenario = make_scenario(locks=[lock])
    assert verdict_on(SCHEDULE, scenario, **honouring).broken_locks == ()
    verdict = verdict_on(SCHEDULE, scenario, **breaking)
    assert (verdict.legal, verdict.broken_locks) == (True, (lock,))
    assert f'the lock "{lock}" is broken: {breach}' in messages(verdict.warnings)
    assert verdict.cost == verdict_on(SCHEDULE, make_scenario(), **breaking).cost


def test_a_time_locked_after_t_asks_for_a_longer_t():
    verdict = verdict_on(SCHEDULE, make_scenario(hours=3, locks=[LockTime("F2", at("10:20"))]))
    assert (verdict.recovered, verdict.settled) == (True, False)
    assert "try a longer T" in str(verdict.warnings[0])


PINNED = [LockTail("F1", "P"), LockTime("F1", at("08:31")), LockTail("G2", "P"), LockTime("G2", at("10:00"))]


@pytest.mark.parametrize(
    ("locks", "events", "cause"),
    [
        ([LockTail("F2", "P"), LockTail("F2", "Q")], [], "a flight has one tail"),
        ([LockTime("F2", at("10:00")), LockTime("F2", at("10:05"))], [], "a flight leaves once"),
        ([Protect("F2"), Drop("F2")], [], "either flown or cancelled"),
        ([Protect("F2")], [CancelFlight("F2")], "the flight is withdrawn"),
        ([LockTail("F2", "JET")], [], "JET is not of the family"),
        ([LockTime("F2", at("09:59"))], [], "cannot leave before 02 Mar 10:00z"),
        ([LockTime("F2", at("13:01"))], [], "the longest delay allowed ends at 02 Mar 13:00z"),
        ([LockTail("F2", "Q"), LeaveAlone("P")], [], "planned for P"),
        ([LockTail("F2", "Q"), LeaveAlone("Q")], [], "planned for P"),
        (PINNED, [], "P is not ready for the second before 02 Mar 10:01z"),  # 08:31 + 60 + 30
        ([LockTime("F2", at("10:00"))], [CloseAirport("AAA", at("11:00"), at("11:01"))], "AAA is closed"),
        ([LockTail("F2", "Q"), LockTime("F2", at("10:00"))], [GroundTail("Q", at("10:59"))], "Q is grounded"),
    ],
)
def test_plain_conflicts_are_refused_by_name(locks, events, cause):
    with pytest.raises(InputError, match=cause) as error:
        Situation(SCHEDULE, make_scenario(*events, locks=locks))
    assert all(str(lock) in str(error.value) for lock in locks)


def test_locks_that_just_fit_or_say_the_same_are_taken():
    locks = [*PINNED[::2], LockTime("F1", at("08:30")), PINNED[3], Protect("F1"), Protect("F1")]
    assert len(Situation(SCHEDULE, make_scenario(locks=locks)).scenario.locks) == 5


def test_a_flight_that_has_left_or_is_unknown_takes_no_lock():
    with pytest.raises(InputError, match="the flight left at 02 Mar 08:00z"):
        Situation(SCHEDULE, make_scenario(now="08:01", locks=[Drop("F1")]))
    with pytest.raises(InputError, match="lock 1: the schedule has no tail 'jet'; did you mean 'JET'"):
        Situation(SCHEDULE, make_scenario(locks=[LockTail("F1", "jet")]))
