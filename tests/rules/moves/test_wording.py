"""Cancellations, delays, ferries and lines, on plans written by hand: turns of 30 min, and the default rates."""

from solver.model.events import (
    CancelFlight,
    CloseAirport,
    DelayFlight,
    DivertFlight,
    GroundTail,
    ReduceCapacity,
)
from solver.model.locks import Drop, LockTime
from solver.model.plan import Ferry
from solver.model.scenario import Costs
from solver.model.schedule import Airport, Slot, Tail
from solver.rules.moves import moves
from solver.rules.verdict import Cause
from tests.support.builders import at, daily, flight, make_plan, make_scenario, make_schedule
from tests.support.told import causes, told

P = ("F1 P ORY-NCE 08:00-09:00", "F2 P NCE-ORY 09:30-10:30")
ONE = make_schedule(*P)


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


def test_a_ferry_to_where_the_schedule_ends():
    ferries = [Ferry("P", "NCE", "ORY", at("10:00"), at("11:00"))]
    assert told(ONE, make_scenario(CancelFlight("F2"), allow_ferries=True), F2="cancelled", ferries=ferries) == [
        (
            "ferry P from NCE to ORY at 10:00z: F2 is withdrawn, so P is at NCE, not ORY, "
            "where a tail must end the schedule",
            6600,  # 3,000 + 60 × 60
        )
    ]
