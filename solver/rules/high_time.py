"""Tails with so few hours left that they must be checked tonight."""

from collections.abc import Mapping

from solver.model.clock import DAY, NEVER, spoken
from solver.rules.checks import Done
from solver.rules.counters import usage_now
from solver.rules.ledger import Ledger
from solver.rules.situation import Situation
from solver.rules.verdict import Cause, Finding, Topic

_END_OF_NIGHT = DAY + 6 * 60  # after the start of today


def high_time(situation: Situation) -> dict[tuple[str, str], int]:
    """By tail and check, the time before which each high-time tail's check must start."""
    schedule, settings = situation.schedule, situation.scenario.maintenance
    due: dict[tuple[str, str], int] = {}
    if settings.high_time_hours is None:
        return due
    for counter in schedule.counters:
        if (limit := schedule.checks[counter.check].max_hours) is not None:
            resets = situation.past_resets(counter.tail, counter.check)
            left = limit - usage_now(situation, counter, resets).at(NEVER, resets).hours
            if left < settings.high_time_hours - 1e-6:
                airport = schedule.airports[situation.positions[counter.tail].airport]
                until = settings.tonight_until or airport.midnight(situation.now, _END_OF_NIGHT)
                due[counter.tail, counter.check] = until
    return due


def judge_high_time(ledger: Ledger, due: Mapping[tuple[str, str], int], done: Done) -> list[tuple[str, str]]:
    """Returns each tail and check that is due and not done."""
    situation, missed = ledger.situation, []
    for (tail, check), until in due.items():
        if not any(situation.now <= work.start < until for work in done.get((tail, check), ())):
            missed.append((tail, check))
            ledger.costs[Cause.MISSED_CHECK] += situation.costs.missed_check
            message = f"{tail} is high on time, but no {check} check of it starts before {spoken(until)}"
            ledger.warnings.append(Finding(Topic.CHECK, message, tail, time=until))
    return missed
