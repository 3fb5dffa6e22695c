"""What a comparison promises whatever its solves achieve in their time."""

from dataclasses import replace
from types import SimpleNamespace

import pytest

from solver import InputError, Subject, check, compare, do_nothing
from solver.model.plan import BookedCheck, Stopped
from solver.recovery import comparison
from solver.samples.catalog import load_sample
from tests.recovery.test_comparison import worn
from tests.support.builders import at, make_plan, make_scenario

TWO_PLANES = load_sample("two-planes")
SCHEDULE, SCENARIO = TWO_PLANES.schedule, TWO_PLANES.scenarios["scenario"]
VARIED = [subject for subject in Subject if subject is not Subject.AIMS]
SWAPPED = make_plan(SCHEDULE, F2="p2", F3="p2", F4="p2", F6="p1")  # costs 400, and doing nothing 3,800


@pytest.fixture
def solves(monkeypatch):
    """Solves that do nothing, on a clock of their own. By its turn, one can find a plan, or end early with a proof."""
    log = SimpleNamespace(clock=0.0, limits=[], starts=[], finds={}, ends_after={})

    def solve(_policy, situation, limits, start_from, _on_progress):
        turn, time_limit = len(log.limits), limits.seconds
        nothing = do_nothing(situation.schedule, situation.scenario)
        log.limits.append(time_limit)
        log.starts.append(start_from)
        log.clock += log.ends_after.get(turn, time_limit)
        stopped = Stopped.GAP_REACHED if turn in log.ends_after else Stopped.TIME_LIMIT
        return replace(nothing, plan=replace(log.finds.get(turn, nothing.plan), bound=10.0 * turn, stopped=stopped))

    monkeypatch.setattr(comparison, "recover_under", solve)
    monkeypatch.setattr(comparison, "time", SimpleNamespace(monotonic=lambda: log.clock))
    return log


@pytest.mark.parametrize("subject", VARIED)
def test_the_first_solves_plan_starts_the_others_and_is_their_fallback(solves, subject):
    solves.finds[0] = SWAPPED
    found = compare(SCHEDULE, SCENARIO, subject)
    assert all(any(plan.flights == SWAPPED.flights for plan in starts) for starts in solves.starts[1:])
    assert max(each.recovery.plan.cost for each in found) == 400


@pytest.mark.parametrize(("subject", "order"), [(Subject.MAN_HOURS, [0, 1, 2]), (Subject.TEAM_COST, [2, 1, 0])])
def test_the_strictest_is_solved_first(solves, subject, order):
    told = []
    compare(SCHEDULE, SCENARIO, subject, [1, 2, 3], on_alternative=lambda index, _: told.append(index))
    assert list(dict.fromkeys(told)) == order  # each is told again as its bound rises


def test_a_freer_solve_gives_a_stricter_alternative_its_plan_and_its_bound(solves):
    solves.finds[1], told = SWAPPED, []
    found = compare(SCHEDULE, SCENARIO, Subject.FERRIES, on_alternative=lambda *pair: told.append(pair))
    figures = [(index, each.recovery.plan.cost, each.recovery.plan.bound) for index, each in told]
    assert figures == [(0, 3800, 0), (0, 400, 10), (1, 400, 10)]
    assert found == tuple(dict(told).values())


def test_a_stricter_bound_proves_nothing_of_a_freer_alternative(solves):
    solves.ends_after = {1: 0}  # so the strict one is solved again, and then has a bound of 20
    assert [each.recovery.plan.bound for each in compare(SCHEDULE, SCENARIO, Subject.FERRIES)] == [20, 10]


def test_each_gets_its_share_of_the_time_and_those_cut_short_what_is_left(solves):
    solves.ends_after = {1: 2, 2: 3}
    compare(SCHEDULE, SCENARIO, Subject.MAN_HOURS, [1, 2, 3], time_limit=30)
    assert solves.limits == [10, 10, 18, 15]  # 30 / 3, 20 / 2, 20 - 2, and 18 - 3 for the first again


def test_once_told_to_stop_the_rest_get_no_time(solves):
    found = compare(
        SCHEDULE, SCENARIO, Subject.MAN_HOURS, [1, 2, 3], time_limit=30, should_stop=lambda: solves.clock > 0
    )
    assert (solves.limits, len(found)) == ([10, 0, 0], 3)


def test_a_plan_from_outside_counts_only_where_it_is_allowed():
    schedule = worn(team=2000)
    by_team = make_plan(schedule, checks=[BookedCheck("P", "A", "AAA", at("06:00"), remote=True)])
    without, with_teams = compare(schedule, make_scenario(), Subject.TEAMS, time_limit=0, start_from=[by_team])
    assert (without.recovery.verdict.teams, with_teams.recovery.plan.cost) == (0, 2500)
    *restricted, _ = compare(schedule, make_scenario(), Subject.POLICIES, time_limit=0, start_from=[by_team])
    assert all(by_team.checks[0] not in each.recovery.plan.checks for each in restricted)  # it is at 88% of the limit


@pytest.mark.parametrize("limits", [{"time_limit": 0}, {"iterations": 1}], ids=str)
@pytest.mark.parametrize("subject", VARIED)
def test_freer_never_costs_more_however_short_the_search(subject, limits):
    hub = load_sample("hub")
    found = compare(hub.schedule, hub.scenarios["scenario-high-time"], subject, **limits)
    for each in found:
        assert check(hub.schedule, each.recovery.scenario, each.recovery.plan).legal == each.flyable
        assert each.flyable or each.stretch
    costs = [each.recovery.plan.cost for each in found]
    if subject is Subject.POLICIES:
        assert costs[0] >= costs[1] >= costs[2]
        assert min(cost for cost, each in zip(costs, found, strict=True) if each.flyable) == costs[-1]
    else:
        assert costs == sorted(costs, reverse=subject in ("teams", "ferries", "man-hours"))


def test_a_negative_time_limit_is_refused():
    with pytest.raises(InputError, match="0 seconds or more"):
        compare(SCHEDULE, SCENARIO, Subject.TEAMS, time_limit=-1)
