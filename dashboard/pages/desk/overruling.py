"""What a controller's locks and edits do to the question. Whatever cannot be done raises `InputError`."""

from collections.abc import Iterable
from dataclasses import astuple, replace
from typing import Any, get_args

from dashboard.jobs.answer import BY_HAND
from dashboard.jobs.board import DO_NOTHING
from dashboard.jobs.hand import Hand
from dashboard.jobs.question import Question
from dashboard.pages.desk.overruled import UNSOLVED, base_of
from dashboard.pages.desk.state import Desk
from dashboard.services import Services
from solver.model.errors import InputError
from solver.model.locks import LeaveAlone, Lock
from solver.recovery.edits import Edit, carried_out, edited, locks_for
from solver.rules.situation import Situation

_LOCKS: dict[str, type[Lock]] = {kind.type: kind for kind in get_args(Lock)}


def packed(lock: Lock) -> list[Any]:
    """As a button sends it."""
    return [lock.type, *astuple(lock)]


def unpacked(values: list[Any]) -> Lock:
    return _LOCKS[values[0]](*values[1:])


def with_locks(services: Services, question: Question, locks: Iterable[Lock]) -> Question:
    """Each takes the place of any of its kind on the same flight or tail. Locks that conflict are refused."""
    merged = {_subject(lock): lock for lock in (*question.scenario.locks, *locks)}
    scenario = replace(question.scenario, locks=tuple(merged.values()), name="")
    Situation(services.schedules.get(question.schedule).schedule, scenario)
    return replace(question, scenario=scenario)


def without_lock(question: Question, lock: Lock) -> Question:
    others = tuple(each for each in question.scenario.locks if each != lock)
    return replace(question, scenario=replace(question.scenario, locks=others, name=""))


def with_edit(desk: Desk, edit: Edit) -> tuple[Question, str]:
    """The question, and the name of its plan by hand. An edit of another plan than the last starts afresh."""
    question, shown = desk.question, desk.shown
    if shown and shown.is_solved:
        hand = Hand(question.schedule, question.scenario.now, shown.hours, shown.stored, shown.slot, shown.title)
    else:
        hand = Hand(question.schedule, question.scenario.now, question.hours[-1], None, DO_NOTHING, "Do nothing")
    if question.hand and ((shown and shown.is_by_hand) or question.hand.stored == hand.stored):
        hand = question.hand
    hand = replace(hand, edits=(*hand.edits, edit))
    _, situation, base = base_of(desk.services, question.scenario, hand)
    before, after = (carried_out(situation, base.plan, edits) for edits in (hand.edits[:-1], hand.edits))
    if before == after:
        raise InputError("The plan has it so already. To hold a solve to that, lock it.")
    return replace(question, hand=hand), f"{desk.answer.job.id if desk.answer else UNSOLVED}/{hand.slot}{BY_HAND}"


def without_edit(question: Question, place: int) -> Question:
    if (hand := question.hand) is None:
        return question
    others = hand.edits[:place] + hand.edits[place + 1 :]
    return replace(question, hand=replace(hand, edits=others) if others else None)


def rest_to_solve(services: Services, question: Question) -> Question:
    """The edits become locks, and their plan the start."""
    if (hand := question.hand) is None:
        raise InputError("There are no edits to solve around. Click a flight to move, retime or cancel it.")
    _, situation, base = base_of(services, question.scenario, hand)
    locked = with_locks(services, question, locks_for(situation, base.plan, hand.edits))
    return replace(locked, hand=None, start=services.board.put_plan(edited(situation, base.plan, hand.edits).plan))


def _subject(lock: Lock) -> tuple[type, str]:
    return type(lock), lock.tail if isinstance(lock, LeaveAlone) else lock.flight
