from dataclasses import replace

import pytest

from solver import InputError, Scenario, check
from solver.model.clock import DAY
from solver.model.geography import flying_minutes
from solver.rules.rotations import planned_breaks
from solver.samples.disruptions import disruptions
from solver.samples.generator import generate
from tests.support.builders import make_plan

SIZES = [(2, 1), (3, 40), (10, 2), (27, 7), (50, 3), (320, 1)]


def undisrupted(schedule):
    start, end = schedule.span
    return check(schedule, Scenario(now=start, recovery_hours=(end - start) / 60), make_plan(schedule))


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(("tails", "days"), SIZES)
def test_the_planned_schedule_is_legal_and_free(tails, days, seed):
    schedule = generate(tails, days, seed)
    verdict = undisrupted(schedule)
    assert (verdict.faults, verdict.warnings, verdict.cost, list(planned_breaks(schedule))) == ((), (), 0, [])
    assert len(schedule.tails) == tails
    assert 4 <= len(schedule.flights) / tails / days <= 8
    assert all(f.block == flying_minutes(f.origin, f.destination) for f in schedule.flights.values())
    for scenario in disruptions(schedule).values():
        scenario.require_names_in(schedule)


@pytest.mark.parametrize(("tails", "days"), SIZES)
def test_every_counter_outlasts_the_busiest_rotation_with_no_visit_kept(tails, days):
    schedule = generate(tails, days, 0)
    cycles = max(map(len, schedule.rotations.values()))
    hours = max(sum(flight.block for flight in rotation) for rotation in schedule.rotations.values()) / 60
    for counter in schedule.counters:
        limits = schedule.checks[counter.check]
        assert counter.hours + 1.2 * hours <= limits.max_hours
        assert counter.cycles + 1.2 * cycles <= limits.max_cycles
        assert 0 <= schedule.span[0] - counter.last_done <= limits.max_days * DAY - (days * DAY)
    assert undisrupted(replace(schedule, visits=())).legal


@pytest.mark.parametrize("seed", range(25))
def test_two_round_trips_make_four_flights_a_flying_tail(seed):
    assert len(generate(10, 1, seed, round_trips=2).flights) == 36  # one of the ten is a spare


def test_the_seed_decides_everything():
    assert generate(12, 2, 5) == generate(12, 2, 5) != generate(12, 2, 6)


def test_sizes_out_of_range_are_refused():
    with pytest.raises(InputError, match="2 to 5000 tails"):
        generate(1, 1, 0)
