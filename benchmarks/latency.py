"""How long a controller waits for a worker that is already warm, as the dashboard's are."""

import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar

from benchmarks.cases import Case
from benchmarks.markdown import figure, head, ratio, row
from solver import recover, sweep
from solver.recovery.solve import warm_up

T = TypeVar("T")


def latency(cases: Sequence[Case], hours: Sequence[float], gap_percent: float) -> None:
    warm_up()
    titles = "slowest single T s", "sweep s", "sweep over slowest", "worst gap", "with shortest T s", "over slowest"
    head("case", "cost", "gap", "stopped", "solve s", *titles)
    for case in cases:
        schedule, scenario = case.read()
        limits: dict[str, Any] = {"time_limit": case.seconds, "gap": gap_percent / 100}
        seconds, own = _timed(partial(recover, schedule, scenario, **limits))
        singles = (partial(recover, schedule, replace(scenario, recovery_hours=each), **limits) for each in hours)
        slowest = max(_timed(single)[0] for single in singles)
        plain, swept = _timed(partial(sweep, schedule, scenario, hours, find_shortest=False, **limits))
        searching, _ = _timed(partial(sweep, schedule, scenario, hours, **limits))
        row(
            case.name,
            figure(own.plan.cost, ",.1f"),
            figure(own.plan.gap, ".2%"),
            own.plan.stopped,
            *(figure(each, ".2f") for each in (seconds, slowest, plain)),
            ratio(plain, slowest),
            figure(max(each.plan.gap or 0 for each in swept.alternatives), ".2%"),
            figure(searching, ".2f"),
            ratio(searching, slowest),
        )
    print(f"\nThe sweep is over T of {', '.join(f'{each:g}' for each in hours)} hours, within one time limit.")


def _timed(work: Callable[[], T]) -> tuple[float, T]:
    began = time.monotonic()
    result = work()
    return time.monotonic() - began, result
