import math

import pytest

from solver.model.errors import InputError
from solver.model.events import (
    CancelFlight,
    CloseAirport,
    CloseStation,
    DelayFlight,
    GroundTail,
    OverrunVisit,
    ReduceCapacity,
    ReduceManHours,
    RequireCheck,
)
from solver.model.scenario import Costs, Maintenance
from solver.model.schedule import Tail
from tests.support.builders import at, flight, make_scenario, make_schedule
from tests.support.upkeep import shuttle


def test_default_rates_grow_with_passengers():
    full = flight("F1 P AAA-BBB 08:00-09:00", passengers=100)
    assert Costs().minute_of_delay(full) == 60  # 20 + 100 × 0.4
    assert Costs().cancellation(full) == 20_000  # 5000 + 100 × 150
    assert Costs().spill(Tail("P", "AAA", seats=90), full) == 2500  # 10 × 250
    assert Costs().spill(Tail("P", "AAA"), full) == 0


def test_a_flights_own_costs_come_first_even_at_zero():
    own = flight("F1 P AAA-BBB 08:00-09:00", passengers=100, delay_cost=0, cancel_cost=7)
    assert (Costs().minute_of_delay(own), Costs().cancellation(own)) == (0, 7)


@pytest.mark.parametrize("rate", [-1, math.nan, math.inf])
def test_a_rate_must_be_a_plain_amount(rate):
    with pytest.raises(InputError, match="the cost swap"):
        Costs(swap=rate)


def test_the_recovery_period_ends_on_a_whole_minute():
    assert make_scenario(now="06:00", hours=1.51).end == at("07:31")  # 90.6 min


@pytest.mark.parametrize(
    ("events", "fields", "cause"),
    [
        ((), {"hours": 0}, "recovery_hours must be above 0"),
        ((), {"hours": math.nan}, "recovery_hours must be above 0"),
        ((), {"max_delay_minutes": -1}, "max_delay_minutes"),
        ((DelayFlight("F1", -5),), {}, "event 1: the delay"),
        ((ReduceCapacity("AAA"),), {}, "event 1: departures_per_hour"),
        ((GroundTail("P"), GroundTail("P", until=at("06:00"))), {}, "event 2: it ends at 02 Mar 06:00z"),
        ((CloseStation("AAA", at("08:00"), at("07:00")),), {}, "event 1: it ends at 02 Mar 07:00z"),
        ((ReduceManHours("AAA", 5, until=at("06:00")),), {}, "event 1: it ends at 02 Mar 06:00z"),
        ((ReduceManHours("AAA", -1),), {}, "event 1: man_hours must be between 0 and 1000000, not -1"),
        ((ReduceManHours("AAA", math.nan),), {}, "event 1: man_hours must be between"),
        ((), {"maintenance": Maintenance(tonight_until=at("06:00"))}, "tonight_until must be after now"),
        ((), {"maintenance": Maintenance(tonight_until=at("1494:01"))}, "within 62 days"),
    ],
)
def test_an_impossible_scenario_is_refused(events, fields, cause):
    with pytest.raises(InputError, match=cause):
        make_scenario(*events, **fields)


def test_every_unknown_name_is_reported_with_the_likeliest_one():
    scenario = make_scenario(GroundTail("f-abca"), CloseAirport("ZZZ"), CancelFlight("F1"))
    with pytest.raises(InputError) as caught:
        scenario.require_names_in(make_schedule("F1 F-ABCA AAA-BBB 08:00-09:00"))
    assert caught.value.problems == (
        "event 1: the schedule has no tail 'f-abca'; did you mean 'F-ABCA'?",
        "event 2: the schedule has no airport 'ZZZ'",
    )


def test_maintenance_events_need_their_tail_check_and_station():
    events = RequireCheck("p", "a"), CloseStation("AAA"), ReduceManHours("bbb", 1), OverrunVisit("Z", at("09:00"))
    with pytest.raises(InputError) as caught:
        make_scenario(*events).require_names_in(shuttle())
    assert caught.value.problems == (
        "event 1: the schedule has no tail 'p'; did you mean 'P'?",
        "event 1: the schedule has no check 'a'; did you mean 'A'?",
        "event 2: the schedule has no station at 'AAA'",
        "event 3: the schedule has no station at 'bbb'; did you mean 'BBB'?",
        "event 4: the schedule has no tail 'Z'",
    )


@pytest.mark.parametrize(
    "name", ["high_time_hours", "max_teams", "man_hours_factor", "workload_factor", "team_cost_factor"]
)
@pytest.mark.parametrize("value", [-1, math.nan, math.inf])
def test_a_maintenance_setting_must_be_a_plain_amount(name, value):
    with pytest.raises(InputError, match=f"{name} must be"):
        Maintenance(**{name: value})


def test_events_read_as_a_controller_says_them():
    assert str(GroundTail("P")) == "P grounded for good"
    assert str(ReduceCapacity("AAA", at("08:00"), at("10:00"), None, 0)) == (
        "AAA down to 0 arrivals an hour from 02 Mar 08:00z until 02 Mar 10:00z"
    )


def test_a_long_list_of_problems_is_cut_short():
    assert str(InputError(*map(str, range(25)))).splitlines()[-2:] == ["19", "and 5 more"]
