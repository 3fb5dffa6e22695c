"""One run of Tailswap or of a rival on a case. Our checker judges and costs the plans of both."""

import json
from collections.abc import Callable, Sequence
from itertools import takewhile
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from benchmarks.cases import SHARED, Case
from benchmarks.process import Finished, run_python
from solver import Plan, Scenario, Schedule, check, read_plan, write_scenario
from solver.files.schedule_writer import write_schedule
from solver.rules.checker import judge
from solver.rules.situation import Situation

BASELINE = SHARED / "judge" / "baseline.py"
_COMPILING_SECONDS = 900


class Step(NamedTuple):
    """The best cost and bound so many seconds after a command's start."""

    seconds: float
    cost: float
    bound: float

    @property
    def gap(self) -> float:
        return 1 - self.bound / self.cost if self.cost > self.bound else 0.0


class Solve(NamedTuple):
    """A whole `tailswap recover` command. Its times are those of one that stopped there: writing and leaving count."""

    process: Finished
    plan: Plan
    legal: bool
    steps: Sequence[Step]

    def seconds_to(self, cost: float) -> float | None:
        return self._seconds_until(lambda step: step.cost <= cost + 0.005)

    def seconds_to_gap(self, gap: float) -> float | None:
        return self._seconds_until(lambda step: step.gap <= gap + 1e-9)

    def gap_after(self, seconds: float) -> float | None:
        reached = [step for step in self.steps if self._whole(step) <= seconds]
        return reached[-1].gap if reached and self.legal else None

    def _seconds_until(self, holds: Callable[[Step], bool]) -> float | None:
        """A figure counts only if it stays to the end, where the checker has the last word."""
        held = list(takewhile(holds, reversed(self.steps)))
        return self._whole(held[-1]) if held and self.legal else None

    def _whole(self, step: Step) -> float:
        return step.seconds + self.process.seconds - self.steps[-1].seconds


class Rival(NamedTuple):
    """`cost` is None without a legal plan. `found` is when it first had that plan, if it tells."""

    process: Finished
    outcome: str
    cost: float | None = None
    found: float | None = None


def compile_kernels() -> None:
    if (
        process := run_python("-c", "from dashboard.cli import run; run(['warm-up'])", timeout=_COMPILING_SECONDS)
    ).status:
        raise RuntimeError(f"tailswap warm-up: {process.failure}")


def run_tailswap(case: Case, gap_percent: float) -> Solve:
    with TemporaryDirectory() as folder:
        trace, out = Path(folder, "trace"), Path(folder, "plan.json")
        line = "recover", case.schedule, case.scenario, "--out", out, "--time-limit", case.seconds, "--gap", gap_percent
        process = run_python("-m", "benchmarks.traced", trace, *line, timeout=_patience(case.seconds))
        if not out.exists():
            raise RuntimeError(f"tailswap recover on {case.name}: {process.failure}")
        plan, rows = read_plan(out), map(str.split, trace.read_text().splitlines())
    steps = [Step(float(time) - process.began, float(cost), float(bound)) for time, cost, bound in rows]
    return Solve(process, plan, check(*case.read(), plan).legal, steps)


def run_written(schedule: Schedule, scenario: Scenario, seconds: float, gap_percent: float) -> Solve:
    """For a case that is in no file yet."""
    with TemporaryDirectory() as folder:
        case = Case(scenario.name, Path(folder), Path(folder, "scenario.json"), seconds)
        write_schedule(schedule, case.schedule)
        write_scenario(scenario, case.scenario)
        return run_tailswap(case, gap_percent)


def run_mip(case: Case, seconds: float, step: int, most_arcs: int) -> Rival:
    with TemporaryDirectory() as folder:
        out, report = Path(folder, "plan.json"), Path(folder, "report.json")
        line = case.schedule, case.scenario, out, report, seconds, step, most_arcs
        process = run_python("-m", "benchmarks.compact_mip", *line, timeout=_patience(seconds))
        if not report.exists():
            return Rival(process, process.failure)
        told = json.loads(report.read_text())
        return _judged(case, out, Rival(process, told["status"], found=told["found"] and told["found"] - process.began))


def run_baseline(case: Case, seconds: float) -> Rival:
    with TemporaryDirectory() as folder:
        out = Path(folder, "plan.json")
        process = run_python(BASELINE, case.schedule, case.scenario, out, seconds, timeout=_patience(seconds))
        failed = process.timed_out or process.status < 0 or process.errors
        return _judged(case, out, Rival(process, "plan" if out.exists() else process.failure if failed else "no plan"))


def _judged(case: Case, out: Path, rival: Rival) -> Rival:
    if not out.exists():
        return rival
    # The objective of a MIP that was cut short can overstate its plan, so the checker's own cost counts.
    verdict = judge(Situation(*case.read()), read_plan(out), stated=False)
    if not verdict.legal:
        return Rival(rival.process, f"illegal ({verdict.faults[0].topic})")
    return rival._replace(cost=verdict.cost)


def _patience(seconds: float) -> float:
    """Building a model is outside a MIP solver's time limit, and HiGHS can overrun it."""
    return 2 * seconds + 60
