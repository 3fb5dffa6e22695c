"""Reads a plan as moves, and groups those that depend on each other."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from solver.model.plan import Plan
from solver.model.scenario import Scenario
from solver.model.schedule import Schedule
from solver.rules.moves.cancellations import cancellations, uncovered_lines
from solver.rules.moves.delays import delays
from solver.rules.moves.ferries import ferries
from solver.rules.moves.move import Account, Group, Kind, Move, Reason
from solver.rules.moves.reading import Reading
from solver.rules.moves.swaps import swaps
from solver.rules.moves.upkeep import checks, missed_checks, missed_visits
from solver.rules.situation import Situation
from solver.rules.verdict import Cause

_READERS = (cancellations, ferries, swaps, delays, checks, missed_visits, missed_checks, uncovered_lines)
_NO_MOVE = (Cause.OPERATING, Cause.IDLE_TAIL, Cause.UNUSED_HOURS)


def moves(schedule: Schedule, scenario: Scenario, plan: Plan) -> Account:
    """Tells a plan from anywhere as moves. Each change lies in one move, and the costs add up to the checker's.

    A reason is a fact of the events and the plan. It is no proof that the move is the best answer to that fact.
    """
    reading = Reading(Situation(schedule, scenario), plan)
    found = sorted((move for read in _READERS for move in read(reading)), key=lambda move: move.time)
    given = {str(each) for each in (*scenario.events, *scenario.locks)}
    groups = [_group(_with_purposes(reading, linked), given) for linked in _linked(found)]
    apart = {cause: reading.verdict.costs[cause] for cause in _NO_MOVE} | {Cause.SPILL: _own_spill(reading)}
    groups.sort(key=lambda group: -group.cost)
    return Account(tuple(groups), {cause: cost for cause, cost in apart.items() if cost})


def _own_spill(reading: Reading) -> float:
    """Passengers without a seat on a flight's own tail. On another tail, they count with the swap."""
    flights = (reading.schedule.flights[flight] for flight in reading.places)
    own = (flight for flight in flights if reading.places[flight.id].tail == flight.tail)
    return sum(reading.costs.spill(reading.schedule.tails[flight.tail], flight) for flight in own)


def _linked(found: Sequence[Move]) -> Iterator[list[Move]]:
    """The moves that reasons and ties join, each lot in the order given."""
    numbers = {change: number for number, move in enumerate(found) for change in move.changes}
    neighbours: dict[int, set[int]] = defaultdict(set)
    for number, move in enumerate(found):
        for change in (*move.ties, *(reason.after for reason in move.reasons)):
            if change in numbers:
                neighbours[number].add(numbers[change])
                neighbours[numbers[change]].add(number)
    seen: set[int] = set()
    for number in range(len(found)):
        lot, edge = [], {number} - seen
        while edge:
            seen |= edge
            lot += edge
            edge = {other for each in edge for other in neighbours[each]} - seen
        if lot:
            yield [found[each] for each in sorted(lot)]


def _with_purposes(reading: Reading, linked: Sequence[Move]) -> list[Move]:
    """A swap with no reason of its own may put a tail in place for a later swap that has one."""
    told = list(linked)
    for index, move in reversed(list(enumerate(told))):
        if move.kind is Kind.SWAP and not move.reasons:
            changes = set(move.changes)
            for later in told[index + 1 :]:
                grounded = any(reason.root or reason.after for reason in later.reasons)
                if grounded and later.kind is Kind.SWAP and (shared := [tie for tie in later.ties if tie in changes]):
                    last = reading.schedule.flights[shared[0].subject]
                    place = f"{reading.places[last.id].tail} to {last.destination}"
                    text = f"it brings {place} for the swap at {reading.when(later.time)}"
                    told[index] = replace(move, reasons=(Reason(text, after=shared[0]),))
                    break
    return told


def _group(linked: Sequence[Move], given: set[str]) -> Group:
    named = Counter(reason.root for move in linked for reason in move.reasons if reason.root)
    return Group(tuple(sorted(named, key=lambda root: (root not in given, -named[root]))), tuple(linked))
