from dataclasses import replace
from random import Random

import pytest

from solver import CancelFlight, CloseAirport, DelayFlight, GroundTail, InputError, do_nothing, recover
from solver.files.schedule_reader import parse_schedule
from solver.files.schedule_writer import schedule_files
from solver.model.events import CloseStation, DivertFlight, OverrunVisit, ReduceManHours, RequireCheck
from solver.model.locks import Drop, LeaveAlone, LockTail, Protect
from solver.model.plan import BookedCheck, Ferry
from solver.model.scenario import Maintenance
from solver.model.schedule import Check, Counter, Station, Tail
from solver.recovery.adoption import adopt
from solver.recovery.carrying import move_on
from solver.rules.counters import usage_now
from solver.rules.situation import Situation
from tests.support.builders import at, daily, flight, make_plan, make_scenario, make_schedule, verdict_on, visit
from tests.support.tiny_cases import tiny_case
from tests.support.tiny_upkeep import upkeep_case

TRIPS = ("F1 P AAA-BBB 08:00-09:00", "F2 P BBB-AAA 10:00-11:00", "F3 P AAA-BBB 12:00-13:00", "F4 P BBB-AAA 14:00-15:00")
SPARE = [Tail("S", "AAA")]
UPKEEP = {
    "checks": [Check("A", 60, 10, max_hours=100, remote_cost=400)],
    "counters": [Counter("P", "A", 50, 20, at("00:00")), Counter("S", "A", 7, 3, at("00:00"))],
    "stations": [Station("AAA", daily("00:00-00:00"), 100)],
}


def flights_of(live):
    return list(live.schedule.flights.values())


def test_tails_and_times_become_the_schedule_and_cancelled_flights_go():
    schedule, grounded = make_schedule(*TRIPS, tails=SPARE), GroundTail("P", until=at("20:00"))
    events = grounded, DelayFlight("F1", 15), CancelFlight("F4"), CloseAirport("BBB", at("04:00"), at("05:00"))
    plan = make_plan(schedule, F1="S 08:15", F2="S", F3="cancelled", F4="cancelled")
    live = adopt(schedule, make_scenario(*events, name="fog"), plan)
    assert flights_of(live) == [flight("F1 S AAA-BBB 08:15-09:15"), flight("F2 S BBB-AAA 10:00-11:00")]
    assert live.scenario == make_scenario(replace(grounded, start=at("06:00")))


def test_a_plan_that_the_checker_fails_is_refused():
    schedule = make_schedule(*TRIPS)
    with pytest.raises(InputError, match=r"cannot be adopted: .* P is grounded"):
        adopt(schedule, make_scenario(GroundTail("P")), make_plan(schedule))


def test_a_plan_that_flies_nothing_is_refused():
    schedule = make_schedule(TRIPS[0])
    with pytest.raises(InputError, match="flies nothing"):
        adopt(schedule, make_scenario(), make_plan(schedule, F1="cancelled"))


def test_a_diversion_and_a_ferry_become_flights():
    schedule = make_schedule(*TRIPS[:2], "ferry-1 Q CCC-BBB 05:00-05:30")
    scenario = make_scenario(DivertFlight("F1", "CCC", at("08:45")), now="08:30", allow_ferries=True)
    ferry = Ferry("P", "CCC", "BBB", at("09:15"), at("09:45"))
    live = adopt(schedule, scenario, make_plan(schedule, ferries=[ferry], F2="10:15"))
    assert flights_of(live)[1:] == [
        flight("F1 P AAA-CCC 08:00-08:45"),
        flight("ferry-2 P CCC-BBB 09:15-09:45", cancel_cost=0),
        flight("F2 P BBB-AAA 10:15-11:15"),
    ]
    assert live.scenario.events == ()


def test_counters_follow_the_tail_that_flew_and_a_check_resets_them():
    schedule = make_schedule(*TRIPS, tails=SPARE, **UPKEEP)
    plan = make_plan(schedule, checks=[BookedCheck("P", "A", "AAA", at("09:00"))], F1="S", F2="S")
    live = adopt(schedule, make_scenario(RequireCheck("P", "A")), plan)
    assert live.schedule.visits == (visit("P AAA 09:00-10:00", "A"),)
    assert move_on(*live, at("09:59")).events == (RequireCheck("P", "A"),)
    later = Situation(live.schedule, move_on(*live, at("13:30")))
    assert later.scenario.events == ()
    used = [usage_now(later, counter, later.past_resets(counter.tail, "A")) for counter in live.schedule.counters]
    # P has flown F3 since its check; S has added F1 and F2 to its 7 hours and 3 cycles.
    assert used == [(1, 1, at("10:00")), (9, 5, at("00:00"))]


def test_visits_that_are_missed_or_called_off_go_and_an_overrun_stays():
    visits = [visit("S AAA 05:00-07:00"), visit("P BBB 16:00-17:00", "A"), visit("S AAA 20:00-21:00", "A")]
    schedule = make_schedule(*TRIPS, tails=SPARE, visits=visits, **UPKEEP)
    scenario = make_scenario(OverrunVisit("S", at("09:00")), CloseStation("AAA", at("19:00"), at("22:00")))
    assert adopt(schedule, scenario, make_plan(schedule)).schedule.visits == (visit("S AAA 05:00-09:00"),)


def test_a_teams_check_outlasts_the_closed_station_and_uses_up_a_team():
    schedule = make_schedule(*TRIPS, tails=SPARE, **UPKEEP)
    scenario = make_scenario(CloseStation("AAA"), RequireCheck("P", "A"), maintenance=Maintenance(max_teams=3))
    live = adopt(schedule, scenario, make_plan(schedule, checks=[BookedCheck("P", "A", "AAA", at("07:00"), True)]))
    assert live.scenario.events[:3] == (
        CloseStation("AAA", at("06:00"), at("07:00")),
        ReduceManHours("AAA", 0, at("07:00"), at("08:00")),
        CloseStation("AAA", at("08:00")),
    )
    assert (verdict_on(*live).legal, live.scenario.maintenance.max_teams) == (True, 2)


def test_an_uncovered_line_stays_to_be_solved_on_a_tail_that_has_none():
    schedule = make_schedule("F1 P AAA-BBB 12:00-13:00", "G1 Q AAA-CCC 12:30-13:30")
    live = adopt(schedule, make_scenario(GroundTail("Q"), hours=2), make_plan(schedule, F1="uncovered", G1="P"))
    assert [(each.id, each.tail) for each in flights_of(live)] == [("F1", "Q"), ("G1", "P")]
    assert not do_nothing(*live).verdict.recovered


def test_a_delay_that_put_past_flights_out_of_order_does_not_move_the_tail():
    schedule, scenario = make_schedule(*TRIPS), make_scenario(DelayFlight("F1", 130), now="11:30")
    live = adopt(schedule, scenario, make_plan(schedule, F1="10:10"))
    assert Situation(*live).positions["P"].airport == "AAA"


def test_locks_that_the_plan_honours_hold_until_their_flights_leave():
    schedule = make_schedule(*TRIPS, tails=[*SPARE, Tail("T", "AAA")])
    held = Protect("F1"), LeaveAlone("T")
    scenario = make_scenario(locks=(*held, LockTail("F2", "S"), Drop("F3")))
    live = adopt(schedule, scenario, make_plan(schedule, F3="cancelled", F4="cancelled"))
    assert (live.scenario.locks, move_on(*live, at("08:01")).locks) == (held, held[1:])


CASES = {
    "flights": tiny_case,
    "upkeep": lambda seed: upkeep_case(seed, teams=True, ferries=True, extras=True),
}


@pytest.mark.parametrize("kind", CASES)
def test_after_a_recovered_plan_is_adopted_doing_nothing_is_legal_and_changes_nothing(kind):
    tried = 0
    for seed in range(120):
        schedule, scenario, _ = CASES[kind](seed)
        found = recover(schedule, scenario, time_limit=60)
        if not found.verdict.recovered or not any(fate.tail for fate in found.plan.flights):
            continue
        live = adopt(schedule, scenario, found.plan)
        files = {name: text.encode() for name, text in schedule_files(live.schedule).items()}
        assert parse_schedule(files).rotations == live.schedule.rotations, seed
        for now in (scenario.now, Random(seed).randrange(scenario.now, scenario.end)):
            # T ends where it did: past that the plan has promised nothing.
            later = replace(move_on(*live, now), recovery_hours=(scenario.end - now) / 60)
            idle = do_nothing(live.schedule, later)
            changes = idle.verdict.swaps, idle.verdict.cancellations, idle.verdict.missed_visits, idle.plan.ferries
            assert (idle.verdict.legal, idle.verdict.recovered, changes) == (True, True, (0, 0, (), ())), seed
            assert {fate.flight: fate.departure for fate in idle.plan.flights} == Situation(*live).earliest, seed
            tried += 1
    assert tried > 60
