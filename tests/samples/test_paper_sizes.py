"""The shuttle and the charter are as hard as they say, whatever the seed."""

from dataclasses import replace
from itertools import accumulate
from statistics import mean

import pytest

from solver import check
from solver.model.clock import DAY
from solver.rules.rotations import planned_breaks
from solver.samples import charter, shuttle
from solver.samples.catalog import generate_sample
from tests.support.builders import make_plan

SEEDS = range(8)


def as_planned(schedule, scenario):
    return check(schedule, scenario, make_plan(schedule))


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize(("sample", "size"), [(shuttle, (238, 57)), (charter, (242, 16))])
def test_the_size_is_the_papers_and_only_the_counters_stand_in_the_way(sample, size, seed):
    schedule = sample.schedule(seed)
    scenario = replace(sample.scenarios(schedule)["scenario"], events=())
    assert ((len(schedule.flights), len(schedule.tails)), schedule.visits) == (size, ())
    assert scenario.now < schedule.span[0] < schedule.span[1] < scenario.end
    assert not list(planned_breaks(schedule))
    assert {fault.topic for fault in as_planned(schedule, scenario).faults} - {"plan"} == {"counter"}
    assert schedule == sample.schedule(seed) != sample.schedule(seed + 1)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_shuttles_stations_cannot_take_all_twelve_high_time_tails(seed):
    schedule = shuttle.schedule(seed)
    due = as_planned(schedule, shuttle.scenarios(schedule)["scenario"]).high_time
    assert (len(due), schedule.airports.keys()) == (12, schedule.stations.keys())
    needs = [[schedule.check_on(tail, name, airport).man_hours for airport in schedule.stations] for tail, name in due]
    assert mean(map(mean, needs)) == pytest.approx(5.5, abs=0.3)
    assert sum(used <= 2 * 25 for used in accumulate(sorted(map(min, needs)))) in (8, 9)


@pytest.mark.parametrize("seed", SEEDS)
def test_each_charter_tail_needs_a_check_and_some_need_several(seed):
    schedule = charter.schedule(seed, often=True)
    service, intervals = schedule.checks["SVC"], []
    for counter in (counter for counter in schedule.counters if counter.check == "SVC"):
        flights = schedule.rotations[counter.tail]
        hours = (counter.hours + sum(flight.block for flight in flights) / 60) / service.max_hours
        intervals.append(max(hours, (flights[-1].arrival - counter.last_done) / DAY / service.max_days))
    assert (min(intervals) > 1, max(intervals) > 2) == (True, True)
    assert len({schedule.check_on("Q-C01", "SVC", airport).duration_minutes for airport in schedule.stations}) == 3


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("name", ["hub", "carrier"])
def test_the_hubs_high_time_scenario_has_high_time_tails(name, seed, tmp_path):
    sample = generate_sample(name, tmp_path, seed)
    assert len(as_planned(sample.schedule, sample.scenarios["scenario-high-time"]).high_time) >= 4
