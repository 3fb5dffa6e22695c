"""Locks and steps of delay cost, thrown into the tiny cases."""

from dataclasses import replace
from random import Random

from solver import Drop, InputError, LeaveAlone, LockTail, LockTime, Protect
from solver.rules.situation import Situation


def with_locks(case, seed):
    """Up to three, which may be impossible together but do not plainly conflict."""
    dice, (schedule, scenario, tick) = Random(seed), case
    earliest, wanted = Situation(schedule, scenario).earliest, dice.randint(1, 3)
    for _ in range(12):
        flight, tail = dice.choice(list(schedule.flights)), dice.choice(list(schedule.tails))
        time = earliest[flight] + tick * dice.randint(0, 2)
        lock = dice.choice(
            [LockTail(flight, tail), LockTime(flight, time), Protect(flight), Drop(flight), LeaveAlone(tail)]
        )
        try:
            scenario = Situation(schedule, replace(scenario, locks=(*scenario.locks, lock))).scenario
        except InputError:
            continue
        if len(scenario.locks) == wanted:
            break
    return case._replace(scenario=scenario)


def with_steps(case, seed):
    dice, costs = Random(seed), case.scenario.costs
    minutes = sorted(dice.sample(range(1, 3 * case.tick + 1), 2))
    rates = sorted(costs.delay_minute + dice.choice([0, 7.5, 40, 300]) for _ in minutes)
    costs = replace(costs, delay_steps=tuple(zip(minutes, rates, strict=True)))
    return case._replace(scenario=replace(case.scenario, costs=costs))
