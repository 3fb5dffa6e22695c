"""Whether the schedule can go on as planned from the end of T (rule 3)."""

from collections import Counter

from solver.model.clock import spoken
from solver.rules.ledger import Ledger
from solver.rules.rotations import on_line
from solver.rules.situation import Line
from solver.rules.verdict import Cause, Finding, Topic


def judge_lines(ledger: Ledger) -> list[Line]:
    """Returns the lines that are left uncovered."""
    situation = ledger.situation
    flown, ends_at = set(), {}
    for tail, legs in ledger.legs.items():
        if later := tuple(leg.flight for leg in legs if on_line(ledger, leg)):
            flown.add(later[0].tail)
            if later != situation.lines[later[0].tail].flights:
                message = f"after T, {tail} must fly one tail's line whole and in order, or none"
                ledger.faults.append(Finding(Topic.LINE, message, tail, later[0].id, later[0].departure))
        else:
            ends_at[tail] = legs[-1].flight.destination if legs else situation.positions[tail].airport
    uncovered = [line for line in situation.lines.values() if line.flights and line.owner not in flown]
    uncovered += _unfilled(ledger, ends_at)
    for line in uncovered:
        ledger.costs[Cause.UNCOVERED_LINE] += situation.abandonment(line)
        ledger.warnings.append(_describe(line))
    return uncovered


def _unfilled(ledger: Ledger, ends_at: dict[str, str]) -> list[Line]:
    """The empty lines that no tail ends at, and that no tail grounded for good waives."""
    situation = ledger.situation
    tails = situation.schedule.tails
    waivers = Counter(tails[tail].family for tail in ends_at if situation.is_lost(tail))
    parked = Counter((tails[tail].family, ends_at[tail]) for tail in ends_at if not situation.is_lost(tail))
    empty = [line for line in situation.lines.values() if not line.flights]
    # The count is the same in any order. This one blames the lines whose own tails are elsewhere.
    empty.sort(key=lambda line: (situation.is_lost(line.owner), ends_at.get(line.owner) != line.airport))
    unmet = []
    for line in empty:
        parked[line.family, line.airport] -= 1
        if parked[line.family, line.airport] < 0:
            unmet.append(line)
    unfilled = []
    for line in reversed(unmet):
        waivers[line.family] -= 1
        if waivers[line.family] < 0:
            unfilled.append(line)
    return unfilled


def _describe(line: Line) -> Finding:
    if not line.flights:
        message = f"not recovered: no tail ends the schedule at {line.airport} in place of {line.owner}"
        return Finding(Topic.LINE, message, line.owner)
    first, count = line.flights[0], len(line.flights)
    message = (
        f"not recovered: no tail takes up the line of {line.owner}, "
        f"{count} flight{'s' * (count > 1)} from {line.airport} at {spoken(first.departure)}"
    )
    return Finding(Topic.LINE, message, line.owner, first.id, first.departure)
