"""Whole commands, case by case: alone, beside the compact MIP, and beside the baseline in ../shared."""

from collections.abc import Callable, Sequence

from benchmarks.cases import Case
from benchmarks.markdown import figure, head, ratio, row
from benchmarks.runs import Rival, Solve, run_tailswap

SOLVE_TITLES = "cost", "bound", "gap", "stopped", "wall s", "first plan s", "first better s", "peak MB"
_RIVAL_TITLES = "{0} cost", "{0} outcome", "{0} wall s", "{0} peak MB", "{0} had it at s", "matched at s", "sooner"
_MONEY = ",.1f"


def compare(cases: Sequence[Case], gap_percent: float, name: str, run_rival: Callable[[Case], Rival] | None) -> None:
    head("case", "flights", *SOLVE_TITLES, *(title.format(name) for title in _RIVAL_TITLES if run_rival))
    for case in cases:
        solve = run_tailswap(case, gap_percent)
        beside = _rival_cells(run_rival(case), solve) if run_rival else ()
        row(case.name, len(case.read()[0].flights), *solve_cells(solve), *beside)
    print("\nThe first plan is that of doing nothing. Times are those of a whole command that stopped there.")
    if run_rival:
        print(f"Sooner: when the {name} had its plan (else its wall time), over when Tailswap matched that cost.")


def solve_cells(solve: Solve) -> tuple[str, ...]:
    plan, first_cost = solve.plan, solve.steps[0].cost
    return (
        figure(plan.cost, _MONEY),
        figure(plan.bound, _MONEY),
        figure(plan.gap, ".2%"),
        str(plan.stopped) if solve.legal else "illegal",
        figure(solve.process.seconds, ".2f"),
        figure(solve.seconds_to(first_cost), ".2f"),
        figure(solve.seconds_to(first_cost - 0.01), ".2f"),
        figure(solve.process.megabytes, ".0f"),
    )


def _rival_cells(rival: Rival, solve: Solve) -> tuple[str, ...]:
    matched = None if rival.cost is None else solve.seconds_to(rival.cost)
    return (
        figure(rival.cost, _MONEY),
        rival.outcome,
        figure(rival.process.seconds, ".2f"),
        figure(rival.process.megabytes, ".0f"),
        figure(rival.found, ".2f"),
        "never" if matched is None and rival.cost is not None else figure(matched, ".2f"),
        ratio(rival.found or rival.process.seconds, matched),
    )
