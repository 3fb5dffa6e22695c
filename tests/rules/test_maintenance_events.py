"""A required check, a station that is closed or short of hands, a visit that overruns, and too few teams."""

from dataclasses import replace

import pytest

from solver.model.errors import InputError
from solver.model.events import CloseStation, OverrunVisit, ReduceManHours, RequireCheck
from solver.model.plan import Ferry
from solver.model.scenario import Maintenance
from solver.rules.situation import Situation
from tests.support.builders import at, make_scenario, messages, visit
from tests.support.upkeep import STATION, booking, judged, shuttle

REQUIRED = [RequireCheck("Q", "A")]  # Q has no counter


def test_a_required_check_comes_before_the_first_leg():
    assert messages(judged(booking(tail="Q"), events=REQUIRED).faults) == [
        "Q leaves at 02 Mar 08:00z without the A check that it needs first"
    ]
    assert judged(booking("06:00", "Q", "AAA", remote=True), events=REQUIRED).legal
    assert judged(booking(tail="Q"), events=REQUIRED, now="08:30").legal  # G1 has left


def test_a_required_check_binds_a_line_and_a_ferry_but_not_a_tail_that_stays():
    stays = {"G1": "cancelled", "G2": "cancelled"}
    ferried = stays | {"ferries": [Ferry("Q", "AAA", "BBB", at("07:00"), at("08:00"))]}
    assert not judged(events=REQUIRED, period=1).legal
    assert judged(plan=ferried, scenario={"allow_ferries": True}).legal
    assert not judged(events=REQUIRED, plan=ferried, scenario={"allow_ferries": True}).legal
    assert judged(events=REQUIRED, plan=stays).legal


@pytest.mark.parametrize(
    ("text", "check", "legal"),
    [
        ("Q AAA 04:00-06:01", "A", True),
        ("Q AAA 04:00-06:00", "A", False),  # over by now
        ("Q AAA 07:00-08:00", "A", True),
        ("Q AAA 07:00-08:00", None, False),
        ("Q BBB 07:00-08:00", "A", False),  # missed
    ],
)
def test_a_kept_visit_serves_as_the_required_check(text, check, legal):
    assert judged(events=REQUIRED, visits=[visit(text, check)]).legal is legal


@pytest.mark.parametrize(
    ("start", "until", "legal"),
    [("08:00", "09:30", True), ("08:00", "09:31", False), ("11:29", "11:30", False), ("11:30", "12:00", True)],
)
def test_no_check_at_a_station_overlaps_its_closure_but_a_team_may(start, until, legal):
    events = [CloseStation("BBB", at(start), at(until))]
    assert judged(booking("09:30"), events=events).legal is legal
    assert judged(booking("09:30", remote=True), events=events).legal


def test_a_visit_that_is_called_off_costs_nothing_resets_nothing_and_holds_nothing():
    fields = {"events": [CloseStation("BBB", until=at("09:01"))], "visits": [visit("P BBB 09:00-12:00", "A")]}
    verdict = judged(booking("10:00", "Q"), station=replace(STATION, man_hours=10, bays=1), **fields)
    assert (verdict.legal, verdict.cost, verdict.missed_visits) == (True, 700, ())
    assert messages(verdict.warnings) == [
        "the visit of P at BBB from 02 Mar 09:00z is called off: the station is closed"
    ]
    assert judged(plan={"F1": "08:01"}, **fields).cost == 20  # a minute of delay, and no missed visit
    assert not judged(cycles=49, **fields).legal


@pytest.mark.parametrize(("now", "goes_on"), [("09:00", False), ("09:01", True)])
def test_a_visit_that_has_begun_goes_on_through_a_closure(now, goes_on):
    verdict = judged(cycles=49, now=now, events=[CloseStation("BBB")], visits=[visit("P BBB 09:00-12:00", "A")])
    assert verdict.legal is goes_on


def test_a_shortage_binds_booked_checks():
    assert judged(booking(), events=[ReduceManHours("BBB", 10)]).legal
    assert messages(judged(booking(), events=[ReduceManHours("BBB", 9.5)]).faults) == [
        "at 02 Mar 09:00z, BBB is given 10 man-hours in a shift of 9.5"
    ]


@pytest.mark.parametrize(
    ("until", "ends"),
    [
        ("07:15", ["07:15", "10:00"]),
        ("09:00", ["09:00", "10:00"]),
        ("09:30", ["07:00", "10:00"]),
        ("11:00", ["07:00", "11:00"]),
    ],
)
def test_the_last_visit_that_starts_before_the_time_overruns_and_never_shrinks(until, ends):
    schedule = shuttle(visits=[visit("P BBB 09:00-10:00"), visit("P AAA 05:00-07:00"), visit("Q AAA 06:30-06:40")])
    situation = Situation(schedule, make_scenario(OverrunVisit("P", at(until))))
    assert [each.end for each in situation.visits["P"]] == [at(end) for end in ends]


def test_an_overrun_holds_the_tail_even_if_the_visit_should_have_been_over():
    fields = {"events": [OverrunVisit("P", at("08:20"))], "visits": [visit("P AAA 03:00-05:00")]}
    assert messages(judged(**fields).faults) == ["P leaves at 02 Mar 08:00z, but its visit lasts until 02 Mar 08:20z"]
    verdict = judged(plan={"F1": "08:20"}, **fields)
    assert (verdict.legal, verdict.cost) == (True, 20 * 20)


def test_an_overrun_holds_the_bay():
    fields = {"station": replace(STATION, bays=1), "visits": [visit("Q BBB 09:00-10:00", "A")]}
    assert judged(booking("10:00"), **fields).legal
    assert not judged(booking("10:00"), events=[OverrunVisit("Q", at("10:01"))], **fields).legal


@pytest.mark.parametrize(
    ("until", "now", "cause"),
    [
        ("05:00", "04:00", "event 1: P has no visit that starts before 02 Mar 05:00z"),
        ("10:00", "08:01", "event 1: the visit of P from 02 Mar 05:00z cannot overrun: the tail has flown since"),
    ],
)
def test_an_overrun_that_cannot_be(until, now, cause):
    with pytest.raises(InputError, match=cause):
        judged(events=[OverrunVisit("P", at(until))], now=now, visits=[visit("P AAA 05:00-07:00")])


@pytest.mark.parametrize(("most", "legal"), [(None, True), (2, True), (1, False), (0, False)])
def test_a_limit_on_teams_counts_only_remote_checks(most, legal):
    booked = booking(remote=True), booking(tail="Q", remote=True), booking()
    verdict = judged(*booked, scenario={"maintenance": Maintenance(max_teams=most)})
    assert (verdict.legal, verdict.checks, verdict.teams) == (legal, 3, 2)
    assert legal or str(verdict.faults[-1]) == f"the plan sends out 2 teams, and the scenario allows {most}"
