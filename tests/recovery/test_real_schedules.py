"""Random disruptions of real schedules, with an independent referee as the judge."""

from dataclasses import replace
from functools import cache
from random import Random

import pytest

from solver import (
    CancelFlight,
    CloseAirport,
    DelayFlight,
    GroundTail,
    ReduceCapacity,
    Scenario,
    read_schedule,
    recover,
    write_scenario,
)
from solver.files.plan_json import plan_to_json
from tests.support.shared import SCHEDULES, judge_module, needs_shared

pytestmark = needs_shared
schedule_named = cache(lambda name: read_schedule(SCHEDULES / name))


def disruption(schedule, seed):
    draw, flights = Random(seed), list(schedule.flights.values())
    now = draw.choice(flights).departure - draw.randint(0, 180)
    coming = [flight for flight in flights if flight.departure >= now][:80]

    def event():
        flight, start = draw.choice(coming), now + draw.randint(-30, 120)
        until = start + draw.randint(20, 300)
        return draw.choice(
            [
                GroundTail(flight.tail, start, draw.choice([until, until, None])),
                CloseAirport(flight.origin, start, until),
                ReduceCapacity(flight.destination, start, until, draw.randint(0, 5), draw.randint(0, 5)),
                DelayFlight(flight.id, draw.randint(1, 240)),
                CancelFlight(flight.id),
            ]
        )

    return Scenario(
        now=now,
        recovery_hours=draw.randint(4, 56) / 4,
        max_delay_minutes=draw.choice([47, 120, 180]),
        events=[event() for _ in range(draw.randint(1, 4))],
    )


@pytest.mark.parametrize(
    ("name", "seed"), [*(("sabre-1", seed) for seed in range(12)), *(("roadef-a", seed) for seed in range(8))]
)
def test_the_referee_passes_each_plan_and_no_bound_is_above_one(name, seed, tmp_path):
    schedule = schedule_named(name)
    scenario = disruption(schedule, seed)
    write_scenario(scenario, tmp_path / "scenario.json")
    case = judge_module("case").Case(SCHEDULES / name, tmp_path / "scenario.json")
    shorter = recover(schedule, replace(scenario, recovery_hours=scenario.recovery_hours / 2), iterations=20).plan
    plans = [
        recover(schedule, scenario, iterations=3).plan,
        recover(schedule, scenario, iterations=30, threads=1, seed=1).plan,
        recover(schedule, scenario, iterations=30, threads=2, seed=2, start_from=[shorter]).plan,
    ]
    for plan in plans:
        verdict = judge_module("referee").Verdict(case, plan_to_json(plan))
        assert (verdict.faults, verdict.total) == ([], pytest.approx(plan.cost, abs=0.05))
    assert max(plan.bound for plan in plans) <= min(plan.cost for plan in plans)
