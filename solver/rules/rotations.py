"""Whether each tail can fly its legs one after the other, and keeps its visits (rules 4 and 6)."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from solver.model.clock import NEVER, spoken
from solver.model.schedule import Schedule, Tail, Visit
from solver.rules.ledger import Ledger, Leg
from solver.rules.situation import Position, State
from solver.rules.verdict import Cause, Finding, Topic


def broken_connection(schedule: Schedule, tail: Tail, position: Position, leg: Leg) -> Finding | None:
    flight = leg.flight
    name = f"flight {flight.id}" if flight.tail else "its ferry"
    ground, turn = leg.departure - position.landed, schedule.turn(tail, flight)
    if flight.origin != position.airport:
        topic, problem = Topic.GAP, f"is at {position.airport}, but {name} leaves from {flight.origin}"
    elif ground < 0:
        topic, problem = Topic.TURN, f"lands {-ground} min after {name} leaves {flight.origin}"
    elif ground < turn:
        topic, problem = Topic.TURN, f"has {ground} of the {turn} min that it needs before {name} leaves"
    else:
        return None
    return Finding(topic, f"{tail.id} {problem} at {spoken(leg.departure)}", tail.id, flight.id, leg.departure)


def planned_breaks(schedule: Schedule) -> Iterator[Finding]:
    """The gaps, overlaps and short turns that the schedule has before any disruption."""
    for tail in schedule.tails.values():
        position = Position(tail.airport, -NEVER)
        for flight in schedule.rotations[tail.id]:
            if finding := broken_connection(schedule, tail, position, Leg(flight.departure, flight)):
                yield finding
            position = Position(flight.destination, flight.arrival)


def follow_tails(ledger: Ledger) -> None:
    situation = ledger.situation
    schedule = situation.schedule
    for tail in schedule.tails.values():
        legs = ledger.legs[tail.id]
        if legs and (finding := broken_connection(schedule, tail, situation.positions[tail.id], legs[0])):
            ledger.faults.append(finding)
        for before, leg in pairwise(legs):
            finding = broken_connection(schedule, tail, Position(before.flight.destination, before.arrival), leg)
            if not on_line(ledger, before):
                ledger.faults += [finding] if finding else []
            elif not on_line(ledger, leg):
                message = f"{tail.id} flies {leg.flight.id} after it has taken up a line"
                ledger.faults.append(Finding(Topic.LINE, message, tail.id, leg.flight.id, leg.departure))
            elif finding:
                ledger.warnings.append(_past_recovery(schedule, finding, before, leg))


def on_line(ledger: Ledger, leg: Leg) -> bool:
    return bool(leg.flight.tail) and ledger.situation.states[leg.flight.id] is State.ON_LINE


def _past_recovery(schedule: Schedule, finding: Finding, before: Leg, leg: Leg) -> Finding:
    owner = schedule.tails[leg.flight.tail]
    as_planned = Position(before.flight.destination, before.flight.arrival), Leg(leg.flight.departure, leg.flight)
    follows = (before.flight, leg.flight) in pairwise(schedule.rotations[owner.id])
    was_broken = follows and broken_connection(schedule, owner, *as_planned) is not None
    advice = "so the schedule has it, and a longer T would mend it" if was_broken else "try a longer T"
    return replace(finding, message=f"after T, {finding.message}; {advice}", spills_over=not was_broken)


def judge_visits(ledger: Ledger) -> list[Visit]:
    """Returns the visits that are missed."""
    situation, missed = ledger.situation, []
    for tail, legs in ledger.legs.items():
        if legs and situation.now <= legs[0].departure < (held := situation.held_until(tail)):
            message = f"{tail} leaves at {spoken(legs[0].departure)}, but its visit lasts until {spoken(held)}"
            ledger.faults.append(Finding(Topic.VISIT, message, tail, legs[0].flight.id, legs[0].departure))
        for visit in situation.visits[tail]:
            if not ledger.keeps(visit):
                missed.append(visit)
                ledger.costs[Cause.MISSED_VISIT] += situation.costs.missed_visit
                message = f"{tail} misses its visit at {visit.airport} from {spoken(visit.start)}"
                ledger.warnings.append(Finding(Topic.VISIT, message, tail, time=visit.start))
    for visit in situation.called_off:
        message = (
            f"the visit of {visit.tail} at {visit.airport} from {spoken(visit.start)} is called off: "
            "the station is closed"
        )
        ledger.warnings.append(Finding(Topic.VISIT, message, visit.tail, time=visit.start))
    return missed
