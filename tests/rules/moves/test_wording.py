"""Each kind of move and of reason, on plans written by hand. Turns take 30 min, and the rates are the defaults."""

from solver.model.events import (
    CancelFlight,
    CloseAirport,
    DelayFlight,
    DivertFlight,
    GroundTail,
    ReduceCapacity,
)
from solver.model.locks import Drop, LockTail, LockTime
from solver.model.plan import Ferry
from solver.model.scenario import Costs
from solver.model.schedule import Airport, Slot, Tail
from solver.rules.moves import moves
from solver.rules.verdict import Cause
from tests.support.builders import at, daily, flight, make_plan, make_scenario, make_schedule
from tests.support.told import causes, told

P = ("F1 P ORY-NCE 08:00-09:00", "F2 P NCE-ORY 09:30-10:30")
Q = ("G1 Q ORY-TLS 12:00-13:00", "G2 Q TLS-ORY 13:30-14:30")
ONE, TWO = make_schedule(*P), make_schedule(*P, *Q)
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


def test_an_event_that_does_not_bear_on_a_move_is_not_its_reason():
    scenario = make_scenario(GroundTail("P", until=at("08:00")), CloseAirport("NCE", at("07:00"), at("09:00")))
    assert told(ONE, scenario, F1="cancelled", F2="cancelled") == [
        ("cancel the round trip ORY-NCE-ORY at 08:00z: no reason found in the events or the plan", 10_000)
    ]


def test_a_cancelled_round_trip():
    lost, start = {"F1": "cancelled", "F2": "cancelled"}, "cancel the round trip ORY-NCE-ORY at 08:00z: "
    assert told(ONE, make_scenario(CloseAirport("NCE", until=at("11:00"))), **lost) == [
        (start + "NCE is closed until 11:00z, so F1 would leave 120 min late", 10_000)  # it lands at 11:00 from 10:00
    ]
    assert told(ONE, make_scenario(GroundTail("P", until=at("11:01"))), **lost) == [
        (start + "P is grounded until 11:01z, so F1 could not leave within the longest delay", 10_000)  # 181 min
    ]
    assert told(ONE, make_scenario(locks=[Drop("F2")]), **lost) == [(start + "F2 is locked as cancelled", 10_000)]


def test_a_cancelled_chain_and_the_line_that_it_strands():
    schedule = make_schedule(P[0], "F2 P NCE-TLS 09:30-10:30", "F3 P TLS-ORY 15:00-16:00")
    scenario = make_scenario(CloseAirport("NCE"), hours=8)
    assert told(schedule, scenario, F1="cancelled", F2="cancelled", F3="uncovered") == [
        (
            "cancel the chain ORY-NCE-TLS at 08:00z: NCE is closed for good, "
            "so F1 could not leave within the longest delay",
            10_000,
        ),
        (
            "leave the line of P uncovered, 1 flight from TLS at 15:00z: F1 is cancelled, so P is at ORY, not TLS",
            105_000,  # 100,000 + 5,000
        ),
    ]


def test_a_flight_cancelled_with_its_withdrawn_partner():
    assert told(ONE, make_scenario(CancelFlight("F1")), F1="cancelled", F2="cancelled") == [
        ("cancel F2 NCE-ORY at 09:30z: F1 is withdrawn, so P is at ORY, not NCE", 5000)
    ]
    assert told(ONE, make_scenario(CancelFlight("F2")), F1="cancelled", F2="cancelled") == [
        ("cancel F1 ORY-NCE at 08:00z: F2 is withdrawn, which would leave the tail at NCE", 5000)
    ]


def test_an_empty_line_that_no_tail_fills():
    assert told(ONE, make_scenario(CancelFlight("F2")), F2="cancelled") == [
        ("leave no tail at ORY in place of P when the schedule ends: F2 is withdrawn, so P is at NCE, not ORY", 100_000)
    ]


def test_a_delay_with_its_knock_on():
    scenario, changes = make_scenario(DelayFlight("F1", 40)), {"F1": "08:40", "F2": "10:10"}
    assert told(ONE, scenario, **changes) == [
        ("delay F1 ORY-NCE by 40 min, to 08:40z, with knock-on to 1 flight: F1 is reported 40 min late", 1600)  # 80×20
    ]
    stepped = make_scenario(DelayFlight("F1", 40), costs=Costs(delay_steps=((30, 50),)))
    assert told(ONE, stepped, **changes)[0][1] == 2200  # 2 × (30 × 20 + 10 × 50)


def test_a_delay_longer_than_its_reason_says_so():
    assert told(ONE, make_scenario(DelayFlight("F2", 10)), F2="09:55") == [
        ("delay F2 NCE-ORY by 25 min, to 09:55z: F2 is reported 10 min late; no reason found for the last 15 min", 500)
    ]


def test_delays_for_a_curfew_a_lock_and_an_inbound_in_the_air():
    start = "delay F2 NCE-ORY by 30 min, to 10:00z: "
    night = make_schedule(*P, airports=[Airport("ORY", curfew=daily("10:00-11:00"))])
    assert told(night, make_scenario(), F2="10:00") == [(start + "ORY is under curfew until 11:00z", 600)]
    locked = make_scenario(locks=[LockTime("F2", at("10:00"))])
    assert told(ONE, locked, F2="10:00") == [(start + "F2 is locked to 10:00z", 600)]
    assert told(ONE, make_scenario(DelayFlight("F1", 30), now="09:00"), F1="08:30", F2="10:00") == [
        (start + "F1 is reported 30 min late, and P is not ready until 10:00z", 600)
    ]


def test_a_full_hour_names_the_event_that_cut_it():
    schedule = make_schedule(P[0], "G1 Q ORY-TLS 08:30-09:30")
    cut = ReduceCapacity("ORY", at("08:00"), at("09:00"), departures_per_hour=1)
    assert told(schedule, make_scenario(cut), G1="09:00") == [
        ("delay G1 ORY-TLS by 30 min, to 09:00z: ORY is full for departures until 09:00z (1 an hour)", 600)
    ]
    assert causes(schedule, make_scenario(cut), G1="09:00") == [(str(cut),)]


def test_a_flight_crowded_out_by_a_delay_has_that_delay_s_root_cause():
    ory = Airport("ORY", slots=(Slot(daily("00:00-00:00"), 1, None),))
    schedule, scenario = (
        make_schedule(P[0], "G1 Q ORY-TLS 09:30-10:30", airports=[ory]),
        make_scenario(DelayFlight("F1", 60)),
    )
    [group] = moves(schedule, scenario, make_plan(schedule, F1="09:00", G1="10:00")).groups
    assert (group.causes, group.linked) == (("flight F1 delayed by 60 min",), False)
    assert group.moves[1].why == "ORY is full for departures until 10:00z (1 an hour, 1 of them delayed into it)"


def test_flaws_of_the_schedule_itself():
    tight = make_schedule(P[0], "F2 P NCE-ORY 09:20-10:20")
    assert told(tight, make_scenario(), F2="09:30") == [
        (
            "delay F2 NCE-ORY by 10 min, to 09:30z: the schedule's turn after F1 is too short: "
            "P is not ready until 09:30z",
            200,
        )
    ]
    gap = make_schedule(P[0], "F2 P TLS-NCE 12:00-13:00")
    assert told(gap, make_scenario(), F2="cancelled") == [
        ("cancel F2 TLS-NCE at 12:00z: the schedule has a gap: P is at NCE, not TLS", 5000)
    ]


def test_a_ferry_after_a_diversion():
    schedule = make_schedule(P[0], "F2 P NCE-ORY 12:00-13:00", "G1 Q MRS-NCE 15:00-15:40")
    diverted = DivertFlight("F1", "MRS")
    scenario = make_scenario(diverted, now="08:30", allow_ferries=True)
    ferries = [Ferry("P", "MRS", "NCE", at("10:00"), at("10:40"))]
    assert told(schedule, scenario, ferries=ferries) == [
        (
            "ferry P from MRS to NCE at 10:00z: F1 is diverted to MRS, so P is at MRS, not NCE; "
            "it flies F2 from there at 12:00z",
            5400,  # 3,000 + 40 × 60
        )
    ]
    assert causes(schedule, scenario, ferries=ferries) == [(str(diverted),)]


def test_what_is_no_move_is_named_apart():
    schedule = make_schedule(flight(P[0], passengers=102), P[1], tails=[Tail("P", "ORY", seats=100, hourly_cost=900)])
    account = moves(schedule, make_scenario(), make_plan(schedule))
    assert account.apart == {Cause.OPERATING: 1800, Cause.SPILL: 500}  # 2 h × 900, and 2 × 250
    assert (account.groups, account.cost) == ((), 2300)


def test_an_hour_with_no_movements_at_all():
    cut = ReduceCapacity("ORY", at("10:00"), at("11:00"), arrivals_per_hour=0)
    assert told(ONE, make_scenario(cut), F2="10:00") == [
        ("delay F2 NCE-ORY by 30 min, to 10:00z: ORY takes no arrivals until 11:00z", 600)
    ]
