from dataclasses import replace

import pytest

from dashboard.jobs import question as questions
from dashboard.jobs import run
from dashboard.jobs.answer import Answers, Standing
from dashboard.jobs.board import Phase
from dashboard.jobs.question import Question
from solver import Costs, InputError, Progress, Sweep, do_nothing
from solver.model.plan import BookedCheck
from solver.model.schedule import Check, Counter
from tests.dashboard.waiting import eventually
from tests.support.builders import at, make_plan, make_scenario


def ran(stores, question=None, previous=None):
    job = stores.board.create(question or stores.question, previous)
    run.run_job(stores.board, stores.schedules, job.id)
    return stores.board.get(job.id)


def test_a_job_ends_with_a_checked_plan_for_each_period(stores):
    answer = Answers(stores.board, stores.schedules).of(ran(stores))
    costs = {each.title: each.recovery.verdict.cost for each in answer.alternatives}
    # The spare flies both, 2 × 100. Left alone, both are cancelled, 2 × 5,000.
    assert (costs["T 6 h"], costs["T 12 h"], costs["Do nothing"]) == (200, 200, 10_000)
    assert answer.best.shortest
    assert answer.named(f"{answer.job.id}/T12").dominated
    assert answer.named("another job/T12") is None


def test_a_stored_plan_is_judged_again_before_it_is_offered(stores):
    job = stores.board.create(stores.question)
    as_planned = replace(make_plan(stores.schedule), recovery_hours=6)  # flies the grounded tail
    sound = replace(make_plan(stores.schedule, cost=200, F1="S", F2="S"), recovery_hours=12)
    job.plans = {"T6": stores.board.put_plan(as_planned), "T12": stores.board.put_plan(sound)}
    answer = Answers(stores.board, stores.schedules).of(job)
    assert [each.standing for each in answer.alternatives] == [Standing.NOT_FLYABLE, Standing.RECOVERED]
    assert (answer.best.title, answer.best.dominated) == ("T 12 h", False)


def test_a_plan_that_leaves_a_tail_to_run_out_is_not_the_better_for_being_cheaper(stores):
    limit = Check("A", 60, 10, max_hours=1.5, remote_cost=400)  # P's second hour passes it
    schedule = replace(stores.schedule, checks={"A": limit}, counters=(Counter("P", "A", 0, 0, at("00:00")),))
    job = stores.board.create(Question(stores.schedules.add("due", schedule).key, make_scenario(), (1, 12), 30))
    checked = make_plan(schedule, cost=400, checks=[BookedCheck("P", "A", "BBB", at("09:00"), remote=True)])
    for hours, plan in [(1, make_plan(schedule)), (12, checked)]:
        job.plans[f"T{hours}"] = stores.board.put_plan(replace(plan, recovery_hours=hours))
    answer = Answers(stores.board, stores.schedules).of(job)
    assert [each.standing for each in answer.alternatives] == [Standing.RECOVERED] * 2
    assert (answer.best.title, answer.best.dominated) == ("T 12 h", False)


def test_a_repeated_question_is_recalled_by_this_release_only(stores, monkeypatch):
    job, scenario = ran(stores), stores.question.scenario
    same = replace(
        stores.question, hours=(12.0, 6.0), scenario=replace(scenario, name="again", costs=Costs(swap=100.0))
    )
    assert stores.board.recall(same).id == job.id
    assert stores.board.recall(replace(stores.question, time_limit=60)) is None
    monkeypatch.setattr(questions, "_RELEASE", "another")
    assert stores.board.recall(same) is None


def test_an_answer_that_lost_a_plan_is_not_recalled(stores):
    stores.saved.rows("DELETE FROM plans WHERE name = ?", ran(stores).plans["T6"])
    assert stores.board.recall(stores.question) is None


def test_progress_and_plans_are_on_the_board_while_it_runs_and_a_stop_is_not_cached(stores, monkeypatch):
    board, seen = stores.board, []
    job = board.create(stores.question)

    def sweep(schedule, scenario, hours, *, on_progress, should_stop, **_):
        idle = do_nothing(schedule, replace(scenario, recovery_hours=6))
        on_progress(Progress(3, 900, 0, 0, idle))  # not asked for
        on_progress(Progress(12, 700, 100, 0))
        on_progress(Progress(6, 10_000, 200, 0, idle))
        seen.append(eventually(lambda: (now := board.get(job.id)).plans and now))
        assert not should_stop()
        with board.editing(job.id) as running:
            running.stopping = True
        eventually(should_stop)
        return Sweep((idle,), idle, None)

    monkeypatch.setattr(run, "sweep", sweep)
    run.run_job(board, stores.schedules, job.id)
    assert (seen[0].phase, seen[0].progress["T12"], list(seen[0].plans)) == (Phase.RUNNING, [700, 100], ["T6"])
    assert board.get(job.id).phase is Phase.DONE
    assert board.recall(stores.question) is None


def test_a_cancelled_job_stays_cancelled(stores, monkeypatch):
    job = stores.board.create(stores.question)

    def sweep(schedule, scenario, hours, **_):
        stores.board.end(job.id, Phase.CANCELLED)
        return Sweep((idle := do_nothing(schedule, scenario),), idle, None)

    monkeypatch.setattr(run, "sweep", sweep)
    run.run_job(stores.board, stores.schedules, job.id)
    assert (stores.board.get(job.id).phase, stores.board.recall(stores.question)) == (Phase.CANCELLED, None)


def test_a_solve_starts_from_the_last_one_on_its_schedule_and_a_fault_is_reported(stores, monkeypatch):
    first, starts = ran(stores), []

    def sweep(*_, start_from, **__):
        starts.append({plan.cost for plan in start_from})
        raise RuntimeError("out of luck")

    monkeypatch.setattr(run, "sweep", sweep)
    failed = ran(stores, previous=first.id)
    ran(stores, replace(stores.question, schedule=stores.schedules.add("other", stores.schedule).key), first.id)
    assert starts == [{200}, set()]
    assert (failed.phase, failed.error.endswith("out of luck")) == (Phase.FAILED, True)


@pytest.mark.parametrize(
    ("hours", "limit", "cause"),
    [((), 30, "from 1 to 8"), (range(1, 10), 30, "not 9"), ((0, 4), 30, "0 is not above 0"), ((4,), 0, "Time limit")],
)
def test_a_question_refuses(stores, hours, limit, cause):
    with pytest.raises(InputError, match=cause):
        Question("key", stores.question.scenario, hours, limit)
