"""What ten times the flights cost in time and memory, when the disruption stays local."""

from benchmarks.markdown import head, ratio, row
from benchmarks.runs import run_written
from benchmarks.tables import SOLVE_TITLES, solve_cells
from solver.samples.catalog import DEFAULT_SEED
from solver.samples.disruptions import disruptions
from solver.samples.generator import generate

_FACTOR = 10


def scaling(tails: int, days: int, seconds: float, gap_percent: float) -> None:
    head("generated airline", "flights", *SOLVE_TITLES, "more flights", "more time", "more memory")
    base = None
    for size in (tails, days), (tails, _FACTOR * days), (_FACTOR * tails, days):
        schedule = generate(*size, DEFAULT_SEED)
        solve = run_written(schedule, disruptions(schedule)["scenario-grounded"], seconds, gap_percent)
        figures = len(schedule.flights), solve.process.seconds, solve.process.megabytes
        base = base or figures
        row("{} tails, {} days".format(*size), figures[0], *solve_cells(solve), *map(ratio, figures, base))
    print("\nIn each, three tails are held at the first hub on the first morning.")
    print("A ratio of time means little for a solve that its time limit stopped.")
