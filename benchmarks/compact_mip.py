"""The plain way: a time-space network for each tail, with delays on a grid, as one MIP for HiGHS.

usage: python -m benchmarks.compact_mip SCHEDULE SCENARIO.json PLAN.json REPORT.json SECONDS STEP MOST_ARCS

Its optimum is that of the grid, so it proves no bound. It books no checks and no ferries.
"""

import json
import sys
import time
from collections import Counter, defaultdict
from dataclasses import replace
from itertools import count, groupby
from pathlib import Path
from typing import Any, NamedTuple

import highspy
import pulp

from benchmarks.arcs import Arc, arcs_of
from solver import Plan, read_scenario, read_schedule, write_plan
from solver.model.schedule import Tail, Visit
from solver.recovery.drafts import draft
from solver.rules.ledger import Leg, stays
from solver.rules.situation import Hour, Position, Situation, State, hours_used

_LANDS, _LEAVES = 0, 1
_GAP = 1e-4
Choices = list[tuple[Arc, pulp.LpVariable]]


class Outcome(NamedTuple):
    status: str
    plan: Plan | None = None
    found: float | None = None  # by `time.time`


class CompactMip:
    def __init__(self, situation: Situation, arcs: dict[str, list[Arc]]) -> None:
        self._situation, self._names = situation, count()
        self._model = pulp.LpProblem("recovery")
        self._costs: list[Any] = []
        self._parked: dict[tuple[str, str], list[Any]] = defaultdict(list)  # by family and airport, at the very end
        self._choices = {tail: [(arc, self._variable(pulp.LpInteger)) for arc in own] for tail, own in arcs.items()}
        for tail in situation.schedule.tails.values():
            self._add_network(tail, self._choices[tail.id])
            for visit in situation.visits[tail.id]:
                if visit.start >= situation.now:
                    self._add_visit(visit, self._choices[tail.id])
        self._add_shared_rows()
        self._add_empty_lines()
        self._model.setObjective(pulp.lpSum(self._costs))

    def solve(self, seconds: float, gap: float = _GAP) -> Outcome:
        found: list[float] = []
        solver = pulp.HiGHS(
            msg=False,
            timeLimit=seconds,
            gapRel=gap,
            callbackTuple=(lambda *_: found.append(time.time()), None),
            callbacksToActivate=[highspy.cb.HighsCallbackType.kCallbackMipImprovingSolution],
        )
        self._model.solve(solver)
        highs = self._model.solverModel  # PuLP's own status says "optimal" at a time limit
        status = highs.modelStatusToString(highs.getModelStatus()).lower()
        if highs.getInfo().primal_solution_status != highspy.kSolutionStatusFeasible:
            return Outcome(f"no plan: {status}")
        legs = {
            tail: [leg for arc, chosen in choices if chosen.value() > 0.5 for leg in arc.legs]
            for tail, choices in self._choices.items()
        }
        plan = replace(draft(self._situation, legs), cost=round(highs.getObjectiveValue(), 2))
        return Outcome(status, plan, max(found, default=time.time()))

    def _variable(self, kind: str = pulp.LpContinuous, most: int = 1) -> pulp.LpVariable:
        return self._model.add_variable(f"x{next(self._names):08}", 0, most, kind)  # PuLP orders columns by name

    def _cover(self, takers: list[Any], wanted: int, penalty: float) -> None:
        short = self._variable(most=wanted)
        self._model += pulp.lpSum(takers) + short == wanted
        self._costs.append(penalty * short)

    def _add_network(self, tail: Tail, choices: Choices) -> None:
        """A tail is counted as gone from the start of the turn before a flight."""
        situation = self._situation
        airport, landed = situation.positions[tail.id]
        moves: dict[str, list[tuple[int, int, Any]]] = defaultdict(list, {airport: [(landed, _LANDS, 1)]})
        for arc, chosen in choices:
            self._costs.append(arc.cost * chosen)
            departure, flight = arc.legs[0]
            moves[flight.origin].append((departure - situation.schedule.turn(tail, flight), _LEAVES, chosen))
            if not arc.is_line:
                moves[flight.destination].append((departure + flight.block, _LANDS, chosen))
        for airport, here in moves.items():
            ground: Any = 0
            for way, run in groupby(sorted(here, key=lambda move: move[:2]), key=lambda move: move[1]):
                flow = pulp.lpSum(move[2] for move in run)
                if way == _LANDS:
                    ground += flow
                else:
                    before, ground = ground, self._variable()
                    self._model += before == flow + ground
                    ground = pulp.lpSum([ground])
            self._parked[tail.family, "" if situation.is_lost(tail.id) else airport].append(ground)

    def _add_visit(self, visit: Visit, choices: Choices) -> None:
        """It is kept if the tail is there at its start, and takes no flight out before its end."""
        airport, landed = self._situation.positions[visit.tail]
        there: list[Any] = [int(airport == visit.airport and landed <= visit.start)]
        leaving = defaultdict(list)
        for arc, chosen in choices:
            first = arc.legs[0]
            if first.flight.origin == visit.airport and first.departure < visit.start:
                there.append(-chosen)
            elif first.flight.origin == visit.airport and first.departure < visit.end:
                leaving[first.flight.id].append(chosen)
            if _stays_for(visit, arc.legs):
                there.append(chosen)
        missed = self._variable()
        self._costs.append(self._situation.costs.missed_visit * missed)
        self._model += pulp.lpSum(there) + missed >= 1
        for copies in leaving.values():
            self._model += pulp.lpSum(copies) <= missed

    def _add_shared_rows(self) -> None:
        situation = self._situation
        takers: dict[str, list[Any]] = defaultdict(list)
        movements: dict[Hour, list[Any]] = defaultdict(list)
        for choices in self._choices.values():
            for arc, chosen in choices:
                departure, flight = arc.legs[0]
                takers[flight.id].append(chosen)
                for hour in () if arc.is_line else hours_used(flight, departure):
                    movements[hour].append(chosen)
        for flight in situation.flights(State.OPEN):
            self._cover(takers[flight.id], 1, situation.costs.cancellation(flight))
        for line in situation.lines.values():
            if line.flights:
                self._cover(takers[line.flights[0].id], 1, situation.abandonment(line))
        for hour, users in movements.items():
            if (room := situation.room(hour)) is not None:
                self._model += pulp.lpSum(users) <= room

    def _add_empty_lines(self) -> None:
        """A tail grounded for good is parked at no airport, and waives an empty line at any."""
        lines = self._situation.lines.values()
        waived = defaultdict(list)
        for (family, airport), wanted in Counter((ln.family, ln.airport) for ln in lines if not ln.flights).items():
            filled, waiver = self._variable(most=wanted), self._variable(most=wanted)
            self._model += filled <= pulp.lpSum(self._parked[family, airport])
            self._cover([filled, waiver], wanted, self._situation.costs.unrecovered)
            waived[family].append(waiver)
        for family, waivers in waived.items():
            self._model += pulp.lpSum(waivers) <= pulp.lpSum(self._parked[family, ""])


def _stays_for(visit: Visit, legs: tuple[Leg, ...]) -> bool:
    """Whether these legs bring the tail to the visit, and none of them takes it away."""
    ground = stays(Position(legs[0].flight.destination, legs[0].arrival), legs[1:])
    return any(stay.covers(visit.airport, visit.start, visit.end) for stay in ground)


def solve(situation: Situation, seconds: float, step: int, most_arcs: int, gap: float = _GAP) -> Outcome:
    arcs, total = {}, 0
    for tail in situation.schedule.tails.values():
        arcs[tail.id] = list(arcs_of(situation, tail, step))
        if (total := total + len(arcs[tail.id])) > most_arcs:
            return Outcome(f"over {most_arcs:,} arcs")
    return CompactMip(situation, arcs).solve(seconds, gap)


def main(schedule_path: str, scenario: str, out: str, report: str, seconds: str, step: str, most_arcs: str) -> None:
    schedule = read_schedule(schedule_path)
    outcome = solve(Situation(schedule, read_scenario(scenario, schedule)), float(seconds), int(step), int(most_arcs))
    if outcome.plan:
        write_plan(outcome.plan, out)
    Path(report).write_text(json.dumps({"status": outcome.status, "found": outcome.found}))


if __name__ == "__main__":
    main(*sys.argv[1:])
