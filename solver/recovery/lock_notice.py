"""What to tell somebody whose plan breaks a lock."""

from solver.model.locks import LeaveAlone, Lock
from solver.model.plan import Stopped
from solver.model.schedule import Schedule
from solver.recovery.result import Recovery
from solver.rules.lock_conflicts import named
from solver.rules.locks import needs_longer_period
from solver.rules.situation import Situation, State, hours_used


def lock_notice(schedule: Schedule, recovery: Recovery) -> str | None:
    """Names the broken locks and, where it is proven that no plan honours all, those that they are up against."""
    broken, stopped = recovery.verdict.broken_locks, recovery.plan.stopped
    if not broken:
        return None
    breaks = f"this plan breaks {named(broken)}"
    if stopped is None:
        return breaks
    if stopped is not Stopped.LOCKS_CONFLICT:
        return f"{breaks}; the search stopped ({stopped}) before it found a plan that honours every lock"
    situation = Situation(schedule, recovery.scenario)
    families = {_family(schedule, lock) for lock in broken if not needs_longer_period(situation, lock)}
    if not families:
        return f"{breaks}, which no plan can honour within this T; try a longer T"
    shared = _families_compete(situation)
    others = [
        lock
        for lock in recovery.scenario.locks
        if lock not in broken and (shared or _family(schedule, lock) in families)
    ]
    if not others:
        return f"{breaks}, which no plan can honour{' together' * (len(broken) > 1)}"
    return f"{breaks}, which no plan can honour together with {named(others)}"


def _family(schedule: Schedule, lock: Lock) -> str:
    return schedule.tails[lock.tail if isinstance(lock, LeaveAlone) else schedule.flights[lock.flight].tail].family


def _families_compete(situation: Situation) -> bool:
    """Whether a lock in one family can stand in the way of one in another: through hourly limits, or checks."""
    if situation.schedule.checks or situation.scenario.allow_ferries:
        return True
    for flight in situation.flights(State.OPEN):
        first, last = situation.window(flight)
        for time in (*range(first, last, 60), last):
            if any(situation.limit(hour) is not None for hour in hours_used(flight, time)):
                return True
    return False
