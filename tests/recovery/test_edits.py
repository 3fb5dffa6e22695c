"""Edits by hand, and the locks that they become."""

import pytest

from solver import Drop, InputError, LockTail, LockTime, recover
from solver.model.plan import Ferry
from solver.model.schedule import Tail
from solver.recovery.edits import Cancel, MoveFlight, MoveRotation, Retime, SwapRotations, edited, locks_for
from solver.rules.situation import Situation
from tests.support.builders import at, make_plan, make_scenario, make_schedule, messages

SCHEDULE = make_schedule(
    "P0 P CCC-AAA 05:00-06:30",  # has left
    "P1 P AAA-BBB 08:00-09:00",
    "P2 P BBB-AAA 10:00-11:00",
    "P3 P AAA-BBB 20:00-21:00",  # P3 and P4 are the line of P
    "P4 P BBB-AAA 22:00-23:00",
    "Q1 Q AAA-CCC 07:45-08:45",
    "Q2 Q CCC-AAA 09:45-10:45",
    tails=[Tail("S", "AAA")],
)
SITUATION = Situation(SCHEDULE, make_scenario(hours=12))
PLANNED = make_plan(SCHEDULE)


def after(*edits, plan=PLANNED):
    return edited(SITUATION, plan, edits)


def flights(**changes):
    return make_plan(SCHEDULE, **changes).flights


def test_a_retimed_flight_is_costed_and_has_no_bound():
    found = after(Retime("P1", at("08:20")), plan=recover(SCHEDULE, SITUATION.scenario).plan)
    assert (found.verdict.legal, found.plan.cost) == (True, 400)  # 20 min × 20
    assert (found.plan.bound, found.plan.stopped) == (None, None)


def test_an_edit_that_breaks_a_rule_is_made_and_the_checker_says_so():
    late = after(Retime("P1", at("08:45")))
    assert messages(late.verdict.faults) == [
        "P has 15 of the 30 min that it needs before flight P2 leaves at 02 Mar 10:00z"
    ]
    alone = after(MoveFlight("P1", "S"))
    assert alone.plan.flights == flights(P1="S")
    assert messages(alone.verdict.faults) == ["P is at AAA, but flight P2 leaves from BBB at 02 Mar 10:00z"]


def test_a_round_trip_is_legal_once_both_legs_are_cancelled():
    assert not after(Cancel("Q1")).verdict.legal
    both = after(Cancel("Q1"), Cancel("Q2"))
    assert (both.verdict.legal, both.plan.cost) == (True, 10_000)  # 2 × 5,000


def test_the_rest_of_a_rotation_goes_with_its_line_but_without_what_has_left():
    moved = after(MoveRotation("P1", "S"))
    assert moved.plan.flights == flights(P1="S", P2="S", P3="S", P4="S")
    assert (moved.verdict.legal, moved.plan.cost) == (True, 400)  # 4 × 100


def test_a_swap_takes_the_other_rotation_from_its_nearest_call_though_that_is_earlier():
    swapped = after(SwapRotations("P1", "Q"))  # Q1 leaves 15 min before P1; Q is back only 165 min after
    assert swapped.plan.flights == flights(P1="Q", P2="Q", P3="Q", P4="Q", Q1="P", Q2="P")
    assert (swapped.verdict.legal, swapped.plan.cost) == (True, 600)
    assert after(SwapRotations("P3", "Q")).plan.flights == flights(P3="Q", P4="Q")  # Q has ended its day


def test_ferries_go_with_their_rotation():
    def ferry(tail):
        return Ferry(tail, "BBB", "AAA", at("10:00"), at("11:00"))

    plan = make_plan(SCHEDULE, P2="cancelled", ferries=[ferry("P")])
    assert after(MoveRotation("P1", "S"), plan=plan).plan.ferries == (ferry("S"),)
    assert after(MoveRotation("P3", "S"), plan=plan).plan.ferries == (ferry("P"),)
    assert after(SwapRotations("Q1", "P"), plan=plan).plan.ferries == (ferry("Q"),)


def test_a_cancelled_flight_comes_back():
    plan = make_plan(SCHEDULE, Q1="cancelled", Q2="cancelled")
    assert after(MoveRotation("Q1", "S"), plan=plan).plan.flights == flights(Q1="S", Q2="S")
    assert after(Retime("Q1", at("07:50")), plan=plan).plan.flights == flights(Q1="07:50", Q2="cancelled")


def test_locks_hold_the_edits_and_nothing_else():
    plan = make_plan(SCHEDULE, Q2="09:50")
    edits = [MoveRotation("P1", "S"), Retime("P2", at("10:10")), Cancel("Q1")]
    assert set(locks_for(SITUATION, plan, edits)) == {
        *(LockTail(name, "S") for name in ("P1", "P2", "P3")),  # P4 follows P3, on its line
        LockTime("P2", at("10:10")),
        Drop("Q1"),
    }


def test_a_later_edit_outranks_an_earlier_one():
    edits = [Retime("P1", at("08:10")), Cancel("P1"), MoveFlight("P1", "S"), MoveFlight("Q1", "S"), Cancel("Q1")]
    assert set(locks_for(SITUATION, PLANNED, edits)) == {LockTail("P1", "S"), Drop("Q1")}


@pytest.mark.parametrize(("edit", "words"), [(Cancel("X"), "no flight 'X'"), (MoveFlight("P1", "X"), "no tail 'X'")])
def test_an_unknown_name_is_refused(edit, words):
    with pytest.raises(InputError, match=words):
        after(edit)
