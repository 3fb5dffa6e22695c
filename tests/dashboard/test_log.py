from contextlib import closing
from dataclasses import replace

import pytest

from dashboard.jobs.answer import Alternative
from dashboard.pages.desk import live
from dashboard.pages.desk.standing import View, view_of
from dashboard.pages.desk.state import Desk
from dashboard.services import Services
from dashboard.store.log import Behind
from solver import DelayFlight, InputError, Recovery
from tests.support.builders import at, make_plan, make_scenario, verdict_on


@pytest.fixture
def services(stores):
    with closing(Services(replace(stores.settings, workers=0))) as services:
        yield services


def planned(services, question, **changes):
    schedule = services.schedules.get(question.schedule).schedule
    return Recovery(
        question.scenario, make_plan(schedule, **changes), verdict_on(schedule, question.scenario, **changes)
    )


def adopted(services, question, **changes):
    return services.log.adopt(question, planned(services, question, **changes), "T 12 h")


def with_scenario(question, **changes):
    return replace(question, scenario=replace(question.scenario, **changes))


def view(services, question):
    return view_of(Desk(services, question, solving=False), services.log.in_force(question.schedule))


def test_two_disruptions_in_a_row(services, stores):
    first = adopted(services, stores.question, F1="S", F2="S")
    later = services.log.move_now(first.schedule, at("09:30"))
    late = with_scenario(later, events=(*later.scenario.events, DelayFlight("F2", 20)))
    assert [view(services, each) for each in (first, later, late)] == [View.BEHIND, View.LIVE, View.WHAT_IF]
    second = adopted(services, late, F2="10:20")
    flights = services.schedules.get(second.schedule).schedule.flights.values()
    assert [(each.tail, each.departure) for each in flights] == [("S", at("08:00")), ("S", at("10:20"))]
    assert [(entry.title, *entry.details[:1]) for entry in services.log.entries(stores.question.schedule)] == [
        ("Plan 2 adopted: T 12 h", "400 EUR: 1 delay"),  # 20 minutes × 20
        ("Now moved on from 02 Mar 06:00z",),
        ("Plan 1 adopted: T 12 h", "200 EUR: 2 swaps"),  # 2 × 100
    ]
    assert list(services.schedules.uploads()) == [stores.question.schedule]


def test_a_what_if_that_the_live_plan_has_left_behind_is_refused(services, stores):
    first = adopted(services, stores.question, F1="S", F2="S")
    assert adopted(services, stores.question, F1="S", F2="S") == first  # a double click
    with pytest.raises(Behind):
        adopted(services, stores.question, F1="S", F2="S 10:30")
    later = services.log.move_now(first.schedule, at("09:30"))
    with pytest.raises(Behind):
        adopted(services, first, F1="08:10")  # it has left since
    assert services.log.in_force(first.schedule).live == later


def test_taking_back_keeps_the_entry_and_restores_what_was_before(services, stores):
    log, first = services.log, adopted(services, stores.question, F1="S", F2="S")
    log.move_now(first.schedule, at("09:00"))
    with pytest.raises(InputError, match="Not taken back"):
        log.take_back(first.schedule, 1)
    for _ in range(2):  # a double click
        log.take_back(first.schedule, 2)
    assert log.in_force(first.schedule).live == first
    log.take_back(first.schedule, 1)
    assert (view(services, first), log.first_question(first.schedule)) == (View.BEHIND, stores.question)
    with pytest.raises(Behind):
        adopted(services, first)
    adopted(services, stores.question, F1="S", F2="S")
    assert [bool(entry.taken_back) for entry in log.entries(first.schedule)] == [False, True, True]


def test_now_stays_within_the_schedule(services, stores):
    with pytest.raises(InputError, match="the schedule ends at 02 Mar 11:00z"):
        services.log.move_now(adopted(services, stores.question, F1="S", F2="S").schedule, at("11:01"))


def test_a_plan_that_the_checker_fails_is_neither_offered_nor_logged(services, stores):
    grounded = planned(services, stores.question)
    assert live.button(Desk(services, stores.question, False, shown=Alternative("T12", "", grounded))) is None
    with pytest.raises(InputError, match="cannot be adopted"):
        services.log.adopt(stores.question, grounded, "T 12 h")
    assert services.log.entries(stores.question.schedule) == []


def test_until_a_plan_is_adopted_the_schedule_as_given_is_live(services, stores):
    calm = replace(stores.question, scenario=make_scenario())
    assert (view(services, calm), view(services, stores.question)) == (View.LIVE, View.WHAT_IF)
