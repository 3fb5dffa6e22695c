"""Changes of tail, on plans written by hand. A flight on another tail costs 100."""

from solver.model.events import (
    GroundTail,
)
from solver.model.locks import LockTail
from solver.model.schedule import Tail
from solver.rules.moves import moves
from tests.support.builders import at, flight, make_plan, make_scenario, make_schedule
from tests.support.told import causes, told

P = ("F1 P ORY-NCE 08:00-09:00", "F2 P NCE-ORY 09:30-10:30")
Q = ("G1 Q ORY-TLS 12:00-13:00", "G2 Q TLS-ORY 13:30-14:30")
TWO = make_schedule(*P, *Q)
GROUNDED = GroundTail("P", until=at("11:00"))


def test_the_schedule_as_planned_has_no_moves():
    assert told(TWO, make_scenario()) == []


def test_a_swap():
    assert told(TWO, make_scenario(GROUNDED), F1="Q", F2="Q", G1="P", G2="P") == [
        ("swap Q and P at ORY at 08:00z: P is grounded until 11:00z", 400)  # 4 flights × 100
    ]


def test_a_swap_and_the_swap_back_are_one_group():
    schedule = make_schedule(*P, *Q, "F3 P ORY-NCE 16:00-17:00", "G3 Q ORY-TLS 17:00-18:00")
    plan = make_plan(schedule, F1="Q", F2="Q", G1="P", G2="P")
    [group] = moves(schedule, make_scenario(GROUNDED), plan).groups
    assert (group.title, group.linked) == ("P grounded until 02 Mar 11:00z", True)
    assert str(group.moves[1]) == "swap P and Q back at ORY at 16:00z: P and Q return to their own flights"
    assert group.moves[0].detail == "Q flies 2 flights of P from F1; P flies 2 flights of Q from G1"


def test_a_cycle_of_three():
    schedule = make_schedule(P[0], "G1 Q ORY-TLS 10:00-11:00", "H1 R ORY-BOD 12:00-13:00")
    assert told(schedule, make_scenario(GROUNDED), F1="Q", G1="R", H1="P") == [
        ("rotate Q, P and R at ORY at 08:00z: P is grounded until 11:00z", 300)
    ]


def test_a_long_cycle_is_told_one_takeover_at_a_time():
    schedule = make_schedule(*(f"F{n} {tail} ORY-NCE {7 + n}:00-{8 + n}:00" for n, tail in enumerate("PQRST", 1)))
    scenario, changes = make_scenario(GROUNDED), {"F1": "Q", "F2": "R", "F3": "S", "F4": "T", "F5": "P"}
    assert told(schedule, scenario, **changes)[:2] == [
        ("Q takes over from P at ORY at 08:00z: P is grounded until 11:00z", 100),
        ("R takes over from Q at ORY at 09:00z: Q is needed for F1 from ORY at 08:00z", 100),
    ]
    assert causes(schedule, scenario, **changes) == [(str(GROUNDED),)]


def test_a_spare_takes_over():
    schedule = make_schedule(*P, tails=[Tail("S", "ORY")])
    assert told(schedule, make_scenario(GroundTail("P")), F1="S", F2="S") == [
        ("the spare S takes over from P at ORY at 08:00z: P is grounded for good", 200)
    ]


def test_a_swap_for_a_lock_for_seats_and_for_no_reason():
    swapped, start = {"F1": "Q", "F2": "Q", "G1": "P", "G2": "P"}, "swap Q and P at ORY at 08:00z: "
    assert told(TWO, make_scenario(locks=[LockTail("F2", "Q")]), **swapped) == [(start + "F2 is locked to Q", 400)]
    full = make_schedule(flight(P[0], passengers=120), P[1], *Q, tails=[Tail("P", "ORY", seats=100)])
    assert told(full, make_scenario(), **swapped) == [(start + "F1 has 120 passengers, and P has 100 seats", 400)]
    assert told(TWO, make_scenario(), **swapped) == [(start + "no reason found in the events or the plan", 400)]
    assert moves(TWO, make_scenario(), make_plan(TWO, **swapped)).groups[0].title == "no root cause found"
