"""An answer as the controller has overruled it since the solve: under other locks, and with a plan by hand."""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from dashboard.jobs.answer import BY_HAND, Alternative, Answer
from dashboard.jobs.board import DO_NOTHING, Job, Phase
from dashboard.jobs.hand import Hand
from dashboard.jobs.question import Question
from dashboard.services import Services
from dashboard.store.digest import digest
from solver.model.errors import InputError
from solver.model.locks import Lock
from solver.model.plan import Plan
from solver.model.scenario import Scenario
from solver.recovery.do_nothing import let_run
from solver.recovery.edits import edited
from solver.recovery.result import Recovery
from solver.rules.checker import judge
from solver.rules.situation import Situation

UNSOLVED = "unsolved"  # in place of a job's id, where there are edits and no solve


class Base(NamedTuple):
    """The plan that the edits were made on, as the what-if now judges it."""

    title: str
    situation: Situation
    recovery: Recovery


def overruled(services: Services, question: Question, job_id: str | None) -> Answer | None:
    answer = services.answer(question, job_id) or _under_other_locks(services, question, job_id)
    if question.hand is None:
        return answer
    scenario = replace(question.scenario, recovery_hours=question.hand.hours)
    mine = _by_hand(services, scenario, question.hand)
    if answer:
        return replace(answer, alternatives=(*answer.alternatives, mine))
    base = base_of(services, question.scenario, question.hand)
    idle = [Alternative(DO_NOTHING, DO_NOTHING, base.recovery)] * (question.hand.stored is None)
    return Answer(Job(UNSOLVED, question, phase=Phase.DONE), (*idle, mine))


def base_of(services: Services, scenario: Scenario, hand: Hand) -> Base:
    return _base(services, replace(scenario, recovery_hours=hand.hours), replace(hand, edits=()))


@lru_cache(maxsize=4)
def _base(services: Services, scenario: Scenario, hand: Hand) -> Base:
    situation = Situation(services.schedules.get(hand.schedule).schedule, scenario)
    if plan := _stored(services, hand.stored):
        return Base(hand.title, situation, edited(situation, plan, ()))
    return Base("Do nothing", situation, let_run(situation))


def _stored(services: Services, name: str | None) -> Plan | None:
    try:
        return services.board.plan(name) if name else None
    except InputError:  # it is no longer kept; the edits outlive their plan
        return None


@lru_cache(maxsize=8)
def _by_hand(services: Services, scenario: Scenario, hand: Hand) -> Alternative:
    _, situation, base = base_of(services, scenario, hand)
    return Alternative(hand.slot + BY_HAND, digest(hand.to_json()), edited(situation, base.plan, hand.edits))


def _under_other_locks(services: Services, question: Question, job_id: str | None) -> Answer | None:
    """A new lock leaves the plans on the screen, so that the next can be taken from them too."""
    if (job := services.board.get(job_id)) is None:
        return None
    locks = question.scenario.locks
    try:
        as_solved = replace(question, scenario=replace(question.scenario, locks=job.question.scenario.locks))
        if answer := services.answer(as_solved, job_id):
            judged = [_relocked(services, question.schedule, each, locks) for each in answer.alternatives]
            return replace(answer, alternatives=tuple(judged), other_locks=True)
    except InputError:  # the locks do not suit one of its periods
        pass
    return None


@lru_cache(maxsize=32)
def _relocked(services: Services, schedule: str, alternative: Alternative, locks: tuple[Lock, ...]) -> Alternative:
    """A bound outlives more locks, but not fewer, and says nothing of a plan that breaks one."""
    solved, plan = alternative.recovery.scenario, alternative.recovery.plan
    scenario = replace(solved, locks=locks)
    verdict = judge(Situation(services.schedules.get(schedule).schedule, scenario), plan, stated=True)
    if verdict.broken_locks or not set(solved.locks) <= set(locks):
        plan = replace(plan, bound=None, stopped=None)
    return replace(alternative, recovery=Recovery(scenario, plan, verdict))
