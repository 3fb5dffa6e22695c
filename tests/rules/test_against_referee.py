"""The checker against an independent referee, on plans that are changed at random until they break."""

import random
from collections import Counter
from dataclasses import replace

import pytest

from solver import check, do_nothing, read_plan, read_scenario, read_schedule, write_scenario
from solver.files.plan_json import plan_to_json
from solver.files.schedule_writer import write_schedule
from solver.model.plan import Assignment, BookedCheck, Ferry, Status
from solver.routing.flown import flown_legs
from solver.rules.checker import judge
from solver.rules.ferry_times import FerryTimes
from solver.rules.situation import Situation
from solver.rules.verdict import Topic
from solver.samples.catalog import shipped_folder
from tests.support.shared import SCENARIOS, SCHEDULES, SHARED, judge_module, needs_shared

pytestmark = needs_shared
HUB = shipped_folder() / "hub"
CASES = [
    (HUB, HUB / "scenario.json", 4),
    (HUB, HUB / "scenario.json", 24),
    (HUB, HUB / "scenario-storm.json", 8),
    (HUB, HUB / "scenario-late.json", 6),
    (SCHEDULES / "sabre-1", SCENARIOS / "sabre-1.json", 30),
    (SCHEDULES / "roadef-a", SCENARIOS / "a03.json", 10),
]


def delay(draw, _schedule, plan):
    late = draw.choice([entry for entry in plan.flights if entry.tail])
    moved = replace(late, departure=late.departure + draw.choice([-1, 1, 5, 20, 60, 181]))
    return replace(plan, flights=tuple(moved if entry is late else entry for entry in plan.flights))


def trade_rotations(draw, schedule, plan):
    """Two tails that leave one airport trade all that they fly from there on."""
    flown = [entry for entry in plan.flights if entry.tail]
    one = draw.choice(flown)
    there = [entry for entry in flown if schedule.flights[entry.flight].origin == schedule.flights[one.flight].origin]
    other = draw.choice(sorted(there, key=lambda entry: abs(entry.departure - one.departure))[:4])
    trades = {one.tail: (other.tail, one.departure), other.tail: (one.tail, other.departure)}
    flights = (
        replace(e, tail=trades[e.tail][0]) if e.tail in trades and e.departure >= trades[e.tail][1] else e
        for e in plan.flights
    )
    return replace(plan, flights=tuple(flights))


def drop(draw, schedule, plan):
    legs = draw.choice([legs for legs in flown_legs(schedule, plan).values() if legs])
    start, status = draw.randrange(len(legs)), draw.choice([Status.CANCELLED, Status.UNCOVERED])
    dropped = {leg.flight.id for leg in legs[start:][: draw.choice([2, 99])]}
    return replace(
        plan, flights=tuple(Assignment(e.flight, status) if e.flight in dropped else e for e in plan.flights)
    )


def ferry_back(draw, schedule, plan):
    """Never slower than its time: the referee lets that pass, and the rules do not."""
    tail, last = draw.choice([(tail, legs[-1]) for tail, legs in flown_legs(schedule, plan).items() if legs])
    departure = last.arrival + draw.choice([10, 45, 90])
    arrival = (
        departure + FerryTimes(schedule).between(last.flight.origin, last.flight.destination) - draw.choice([0, 0, 15])
    )
    ferry = Ferry(tail, last.flight.destination, last.flight.origin, departure, arrival)
    return replace(plan, ferries=(*plan.ferries, ferry))


def book_check(draw, schedule, plan):
    """One small check at most: the referee does not judge bays, or the man-hours of planned visits."""
    if "SVC" not in schedule.checks:
        return plan
    tail, leg = draw.choice([(tail, leg) for tail, legs in flown_legs(schedule, plan).items() for leg in legs[-2:]])
    start = leg.arrival + draw.choice([-1, 0, 120, 480])
    return replace(plan, checks=(BookedCheck(tail, "SVC", leg.flight.destination, start, draw.random() < 0.5),))


@pytest.mark.parametrize(("folder", "scenario_file", "hours"), CASES, ids=lambda value: getattr(value, "stem", None))
def test_both_agree_on_legality_and_cost(folder, scenario_file, hours, tmp_path):
    compare(folder, scenario_file, hours, tmp_path)


def test_both_agree_on_counters(tmp_path):
    """Each tail has five cycles left, and T leaves no line, where the referee is silent."""
    schedule = read_schedule(HUB)
    worn = tuple(replace(c, cycles=135) if c.check == "SVC" else c for c in schedule.counters)
    write_schedule(replace(schedule, counters=worn), tmp_path)
    assert Topic.COUNTER in compare(tmp_path, HUB / "scenario-late.json", 24, tmp_path)


def compare(folder, scenario_file, hours, tmp_path):
    """Returns the topics that were, at some step, the only thing wrong."""
    schedule = read_schedule(folder)
    scenario = replace(read_scenario(scenario_file), recovery_hours=hours, allow_ferries=True)
    write_scenario(scenario, tmp_path / "scenario.json")
    case, referee = judge_module("case").Case(folder, tmp_path / "scenario.json"), judge_module("referee").Verdict
    situation, plan = Situation(schedule, scenario), do_nothing(schedule, scenario).plan
    draw, outcomes, alone = random.Random(hours), Counter(), set()
    for step in range(120):
        changed = draw.choice([delay, trade_rotations, trade_rotations, drop, ferry_back, book_check])(
            draw, schedule, plan
        )
        ours = judge(situation, changed, stated=False)
        theirs = referee(case, plan_to_json(replace(changed, cost=ours.cost)))
        assert ours.legal == (not theirs.faults), (
            step,
            ours.faults,
            theirs.faults,
        )  # a wrong cost is a fault of theirs
        outcomes[ours.legal] += 1
        if len(topics := {fault.topic for fault in ours.faults}) == 1:
            alone |= topics
        if ours.legal and ours.cancellations < len(schedule.flights) / 3:
            plan = changed
    assert min(outcomes[True], outcomes[False]) >= 10
    return alone


@pytest.mark.parametrize("name", ["sabre-1", "sabre-2"])
def test_both_agree_on_a_published_plan(name):
    folder, scenario_file = SCHEDULES / name, SCENARIOS / f"{name}.json"
    plan = read_plan(SHARED / "cases" / f"{name}.published-plan.json")
    theirs = judge_module("referee").Verdict(judge_module("case").Case(folder, scenario_file), plan_to_json(plan))
    ours = check(read_schedule(folder), read_scenario(scenario_file), plan)
    assert (ours.legal, ours.cost) == (not theirs.faults, pytest.approx(theirs.total))
