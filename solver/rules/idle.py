"""Tails that are left unused all day."""

from solver.model.clock import DAY
from solver.rules.ledger import Ledger
from solver.rules.situation import Situation, State
from solver.rules.verdict import Cause


def idle_until(situation: Situation) -> dict[str, int]:
    """For each tail that has not flown today, the time before which it must leave on a flight to count as used.

    Empty when an idle tail costs nothing.
    """
    schedule, until = situation.schedule, {}
    for tail, position in situation.positions.items() if situation.costs.idle_tail else ():
        airport = schedule.airports[position.airport]
        today = airport.midnight(situation.now)
        frozen = (flight for flight in schedule.rotations[tail] if situation.states[flight.id] is State.FROZEN)
        if not any(situation.earliest[flight.id] >= today for flight in frozen):
            until[tail] = airport.midnight(situation.now, DAY)
    return until


def judge_idle(ledger: Ledger) -> list[str]:
    """Returns the tails that are charged as idle."""
    idle = [
        tail
        for tail, until in idle_until(ledger.situation).items()
        if not any(leg.flight.tail and leg.departure < until for leg in ledger.legs[tail])
    ]
    ledger.costs[Cause.IDLE_TAIL] += ledger.situation.costs.idle_tail * len(idle)
    return idle
