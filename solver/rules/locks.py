"""Whether a plan honours the scenario's locks."""

from collections.abc import Mapping

from solver.model.clock import spoken
from solver.model.locks import Drop, LeaveAlone, Lock, LockTail, LockTime
from solver.rules.ledger import Ledger, Leg
from solver.rules.situation import Situation, State
from solver.rules.verdict import Finding, Topic


def judge_locks(ledger: Ledger) -> list[Lock]:
    """Returns the locks that are broken."""
    situation, broken = ledger.situation, list[Lock]()
    if not situation.scenario.locks:
        return broken
    flown = {leg.flight.id: (tail, leg) for tail, legs in ledger.legs.items() for leg in legs if leg.flight.tail}
    for lock in situation.scenario.locks:
        if isinstance(lock, LeaveAlone):
            swapped = (leg for tail, leg in flown.values() if (tail == lock.tail) != (leg.flight.tail == lock.tail))
            if (leg := next(swapped, None)) is None:
                continue
            flight, breach = leg.flight, f"{flown[leg.flight.id][0]} flies flight {leg.flight.id} of {leg.flight.tail}"
        else:
            flight, breach = situation.schedule.flights[lock.flight], _breach(situation, lock, lock.flight, flown)
        if breach:
            broken.append(lock)
            message, late = f'the lock "{lock}" is broken: {breach}', needs_longer_period(situation, lock)
            ledger.warnings.append(Finding(Topic.LOCK, message, flight.tail, flight.id, flight.departure, late))
    return broken


def needs_longer_period(situation: Situation, lock: Lock) -> bool:
    """Whether it delays a flight on a line, which no plan for this T can do."""
    return (
        isinstance(lock, LockTime)
        and situation.states[lock.flight] is State.ON_LINE
        and lock.departure != situation.earliest[lock.flight]
    )


def _breach(situation: Situation, lock: Lock, flight: str, flown: Mapping[str, tuple[str, Leg]]) -> str:
    if needs_longer_period(situation, lock):
        return "the flight is scheduled after T, where none is retimed; try a longer T"
    if flight not in flown:
        return "" if isinstance(lock, Drop) else "the flight is not flown"
    tail, leg = flown[flight]
    if isinstance(lock, Drop) or (isinstance(lock, LockTail) and tail != lock.tail):
        return f"{tail} flies it"
    if isinstance(lock, LockTime) and leg.departure != lock.departure:
        return f"it leaves at {spoken(leg.departure)}"
    return ""
