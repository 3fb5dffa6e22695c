"""Checks inside recovery: the papers' largest sizes, and what counters on every tail cost in time."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from benchmarks.cases import Case
from benchmarks.counters import with_counters
from benchmarks.markdown import figure, head, ratio, row
from benchmarks.runs import Solve, run_written
from solver import Scenario, Schedule
from solver.samples import charter, shuttle
from solver.samples.catalog import DEFAULT_SEED

_SAMPLES: dict[str, tuple[Callable[[int], Schedule], Callable[[Schedule], Mapping[str, Scenario]]]] = {
    "shuttle": (shuttle.schedule, shuttle.scenarios),
    "charter": (charter.schedule, charter.scenarios),
    "charter, half the limits": (partial(charter.schedule, often=True), charter.scenarios),
}
_SECONDS, _GAPS = (5, 10), (0.01, 0.003)
_TITLES = "cost", "gap", "stopped", "checks", "teams", "wall s"


def paper_sizes(seeds: int, seconds: float, gap_percent: float) -> None:
    after, to = (f"gap after {each} s" for each in _SECONDS), (f"s to {each:.1%}" for each in _GAPS)
    head("sample", "seed", *_TITLES, *after, *to)
    for name, (make, scenarios) in _SAMPLES.items():
        for seed in range(DEFAULT_SEED, DEFAULT_SEED + seeds):
            schedule = make(seed)
            solve = run_written(schedule, scenarios(schedule)["scenario"], seconds, gap_percent)
            gaps = (figure(solve.gap_after(each), ".2%") for each in _SECONDS)
            row(name, seed, *_cells(solve), *gaps, *(figure(solve.seconds_to_gap(each), ".2f") for each in _GAPS))
    print("\nTimes are those of a whole command that stopped there.")


def counters_on_every_tail(cases: Sequence[Case], seeds: int, gap_percent: float) -> None:
    """The two solves of a row run one after the other, so that a busy machine slows both."""
    head("case with counters", "seed", *_TITLES, "without: gap", "without: stopped", "without: wall s", "ratio")
    for case in cases:
        schedule, scenario = case.read()
        for seed in range(seeds):
            plain, counted = (
                run_written(each, scenario, case.seconds, gap_percent)
                for each in (schedule, with_counters(schedule, seed))
            )
            _, gap, stopped, _, _, wall = _cells(plain)
            slower = ratio(counted.process.seconds, plain.process.seconds)
            row(case.name, seed, *_cells(counted), gap, stopped, wall, slower)
    print("\nA ratio of time means little for a solve that its time limit stopped.")


def _cells(solve: Solve) -> tuple[object, ...]:
    plan = solve.plan
    return (
        figure(plan.cost, ",.1f"),
        figure(plan.gap, ".2%"),
        plan.stopped if solve.legal else "illegal",
        len(plan.checks),
        sum(check.remote for check in plan.checks),
        figure(solve.process.seconds, ".2f"),
    )
