"""The engine's problems taken apart by enumeration: every path of a tail, and the linear programme over them all."""

import highspy
import numpy as np

from solver.engine.branching import splits
from solver.engine.crew import Crew
from solver.engine.network import ANYWHERE, END, FAR, LANDING, LEAVING, NO_ROW, OWN_TURN
from solver.engine.pricing import Prices
from solver.engine.problem import Path
from solver.engine.relaxation import Relaxation
from solver.model.events import ReduceCapacity
from solver.model.scenario import Costs
from solver.model.schedule import Tail
from solver.recovery.formulation import Formulation
from solver.rules.situation import Situation
from tests.support.builders import at, make_scenario, make_schedule
from tests.support.tiny_cases import TinyCase, tiny_case

_MOST_PATHS = 1500


def triangle():
    """Any two of three flights exclude each other. So two are cancelled, at 10,000, or half of each, at 7,500."""
    schedule = make_schedule(
        "F1 P AAA-BBB 08:00-09:00",
        "F2 Q AAA-CCC 08:30-10:30",  # it leaves in the hour of F1, and lands in that of F3
        "F3 P AAA-CCC 09:00-10:00",
        "F4 Q DDD-AAA 06:30-07:30",  # it brings Q, and excludes nothing
        tails=[Tail("Q", "DDD", family="other")],
    )
    limits = ReduceCapacity("AAA", at("08:00"), at("09:00"), 1), ReduceCapacity("CCC", arrivals_per_hour=1)
    return TinyCase(schedule, make_scenario(*limits, max_delay_minutes=0, costs=Costs(unrecovered=0)), 30)


def problem_of(case):
    return Formulation(Situation(case.schedule, case.scenario)).problem


def enumerated(seeds):
    """Each tiny case's seed, its problem and all its paths, unless there are too many."""
    for seed in seeds:
        case = tiny_case(seed)
        problem = problem_of(case)
        if len(paths := all_paths(problem, case.tick)) <= _MOST_PATHS:
            yield seed, problem, paths


def all_paths(problem, tick):
    """As in pricing, a path may fly a flight twice: only the rows forbid that."""
    return [
        path for tail, (family, place) in problem.tails.items() for path in _paths(family.network, place, tail, tick)
    ]


def _paths(net, place, tail, tick):
    tasks, tails, airports = net.tasks, net.tails, net.airports
    visits = [visit for visit in tails.visits[place].tolist() if visit[0] < FAR]
    groundings, missed = tails.groundings[place].tolist(), tails.visit_cost[place]
    waiting = [(Path(tail, missed * len(visits), (), ()), tails.airport[place], int(tails.landed[place]))]
    while waiting:
        path, here, landed = waiting.pop()
        for task in np.flatnonzero(np.isin(tasks.origin, (here, ANYWHERE)) & (net.task_cost[place] < np.inf)):
            turn = max(tails.turn[place], airports.turn[here]) if tasks.turn[task] == OWN_TURN else tasks.turn[task]
            for time in range(max(tasks.first[task], landed + turn), tasks.last[task] + 1, tick):
                to, arrival, rows = tasks.destination[task], time + int(tasks.block[task]), [tasks.row[task]]
                if to != END:
                    grounded = any(time < until and arrival > start for start, until in groundings)
                    if grounded or airports.shut[LEAVING, here, time] or airports.shut[LANDING, to, arrival]:
                        continue
                    rows += airports.hour_row[LEAVING, here, time // 60], airports.hour_row[LANDING, to, arrival // 60]
                kept = sum(airport == here and landed <= start and end <= time for start, end, airport in visits)
                delay = tasks.delay_cost[task] * (time - tasks.scheduled[task])
                longer = Path(
                    tail,
                    float(path.cost + net.task_cost[place, task] + delay - missed * kept),
                    (*path.steps, (int(tasks.id[task]), time)),
                    (*path.rows, *(int(row) for row in rows if row != NO_ROW)),
                )
                if to == END:
                    yield longer
                else:
                    waiting.append((longer, to, arrival))


def best_paths(problem, duals):
    """What pricing finds: each tail's least reduced cost, with its path."""
    return list(zip(*Prices(problem, duals).best_paths(Crew()), strict=True))


def splits_of(problem, shares):
    """By kind. They are about flights and lines: the tasks with a time and a row."""
    tasks = [family.network.tasks for family in problem.families]
    once = {task for own in tasks for task in own.id[(own.row != NO_ROW) & (own.first < FAR)].tolist()}
    return list(splits(shares, frozenset(problem.tails), once))


def cooling(problem, rounds):
    """The relaxation after each of so many rounds."""
    relaxations = [Relaxation.hot(problem)]
    for _ in range(rounds):
        relaxations.append(relaxations[-1].cooled(problem, Crew()))
    return relaxations[1:]


def random_duals(problem, random):
    """Each is at most its penalty, as the engine's are, and on a scale that makes delays and swaps count."""
    duals = np.minimum(problem.penalty, random.choice([30, 1000, 30_000]) * random.normal(0.5, 1, len(problem.penalty)))
    duals[NO_ROW] = 0
    return duals


def reduced_cost(path, duals):
    return path.cost - duals[list(path.rows)].sum()


def optimum(problem, paths, *, whole=False):
    """The least cost over shares of these paths, or over whole ones, and the paths with their shares."""
    highs, rows = highspy.Highs(), len(problem.capacity)
    highs.silent()
    highs.setOptionValue("mip_rel_gap", 0.0)
    tail_row = {tail: rows + index for index, tail in enumerate(problem.tails)}
    for least, most in [*((0, capacity) for capacity in problem.capacity), *len(tail_row) * [(1, 1)]]:
        highs.addRow(least, most, 0, [], [])
    for column, path in enumerate(paths):
        used, counts = np.unique([*path.rows, tail_row[path.tail]], return_counts=True)
        highs.addCol(reduced_cost(path, problem.penalty), 0, np.inf, len(used), used, counts)
        if whole:
            highs.changeColIntegrality(column, highspy.HighsVarType.kInteger)
    highs.run()
    assert highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    shares = [(share, path) for share, path in zip(highs.getSolution().col_value, paths, strict=True) if share > 1e-6]
    return highs.getObjectiveValue() + problem.penalty @ problem.capacity, shares
