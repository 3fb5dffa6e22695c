"""Recovery for several T, side by side."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace

from solver.model.plan import Plan
from solver.model.scenario import Scenario
from solver.model.schedule import Schedule
from solver.recovery.do_nothing import do_nothing
from solver.recovery.result import OnProgress, Recovery
from solver.recovery.solve import DEFAULT_GAP, DEFAULT_TIME_LIMIT, recover


@dataclass(frozen=True)
class Sweep:
    """`alternatives` has one plan for each T asked, shortest first. `do_nothing` is judged over the longest.

    `shortest` is the plan for the shortest T found that recovers, which may be one of the alternatives.
    """

    alternatives: tuple[Recovery, ...]
    do_nothing: Recovery
    shortest: Recovery | None


def is_dominated(recovery: Recovery, others: Iterable[Recovery]) -> bool:
    """Whether another plan recovers no later and costs no more, and is better in one of the two."""
    own = recovery.scenario.recovery_hours, recovery.plan.cost
    rivals = [(o.scenario.recovery_hours, o.plan.cost) for o in others if o.verdict.legal and o.verdict.settled]
    return any(rival != own and rival[0] <= own[0] and rival[1] <= own[1] for rival in rivals)


def sweep(
    schedule: Schedule,
    scenario: Scenario,
    hours: Iterable[float],
    *,
    time_limit: float = DEFAULT_TIME_LIMIT,
    gap: float = DEFAULT_GAP,
    threads: int | None = None,
    seed: int = 0,
    iterations: int | None = None,
    find_shortest: bool = True,
    start_from: Sequence[Plan] = (),
    on_progress: OnProgress | None = None,
    should_stop: Callable[[], bool] | None = None,
) -> Sweep:
    found = [recover(schedule, replace(scenario, recovery_hours=h), on_progress=on_progress) for h in sorted(hours)]
    shortest = next((r for r in found if r.verdict.settled), None)
    return Sweep(tuple(found), do_nothing(schedule, found[-1].scenario), shortest)
