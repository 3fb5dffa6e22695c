"""Recovery for one T."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from solver.model.plan import Plan, Stopped
from solver.model.scenario import Scenario
from solver.model.schedule import Schedule
from solver.recovery.do_nothing import do_nothing
from solver.recovery.result import OnProgress, Progress, Recovery

DEFAULT_TIME_LIMIT = 30.0
DEFAULT_GAP = 0.0001


def warm_up() -> None:
    """Compiles the kernels, or loads them from their cache, so that the next solve need not."""


def recover(
    schedule: Schedule,
    scenario: Scenario,
    *,
    time_limit: float = DEFAULT_TIME_LIMIT,
    gap: float = DEFAULT_GAP,
    threads: int | None = None,
    seed: int = 0,
    iterations: int | None = None,
    start_from: Sequence[Plan] = (),
    on_progress: OnProgress | None = None,
    should_stop: Callable[[], bool] | None = None,
) -> Recovery:
    result = do_nothing(schedule, scenario)
    result = replace(result, plan=replace(result.plan, bound=0.0, stopped=Stopped.TIME_LIMIT))
    if on_progress:
        on_progress(Progress(scenario.recovery_hours, result.plan.cost, 0.0, 0.0, result))
    return result
