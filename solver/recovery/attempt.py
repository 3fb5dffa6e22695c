"""The search for one T, from the first legal plan to the one that is handed out."""

import time
from collections.abc import Iterable
from dataclasses import replace
from typing import TYPE_CHECKING

from solver.engine.crew import Crew
from solver.engine.stage import Stage
from solver.model.plan import Plan, Stopped
from solver.model.scenario import Scenario
from solver.model.schedule import Schedule
from solver.recovery.do_nothing import let_run
from solver.recovery.limits import Limits
from solver.recovery.result import OnProgress, Progress, Recovery, checked
from solver.rules.situation import Situation

if TYPE_CHECKING:
    from solver.engine.search import Search

_TINY, _TINY_ITERATIONS = 2000, 100  # pairs of a tail and a task at which a proof costs next to nothing


class Attempt:
    """One thread steps it. Another may ask for its result at any time."""

    def __init__(self, schedule: Schedule, scenario: Scenario, limits: Limits, on_progress: OnProgress | None) -> None:
        self._began = time.monotonic()
        self._situation, self._limits, self._on_progress = Situation(schedule, scenario), limits, on_progress
        self.hours = scenario.recovery_hours
        self.do_nothing = self._best = let_run(self._situation)
        self.seconds_to_check = time.monotonic() - self._began
        self._search: Search | None = None
        self._result: Recovery | None = None
        self._offered: list[Plan] = []
        self._report(self._best.plan.cost, 0.0)

    @property
    def stage(self) -> Stage:
        if self._ending():
            return Stage.OVER
        return self._search.stage if self._search else Stage.STARTED

    def offer(self, plans: Iterable[Plan]) -> None:
        """Starts from whatever is still legal of other plans."""
        if self.do_nothing.plan.cost > 0:
            standing = self._started().standing
            for plan in plans:
                if all(plan is not known for known in self._offered):
                    self._offered.append(plan)
                    standing.offer(self._formulation.paths(plan))
                    self._report(standing.best.cost, standing.bound)

    def step(self, crew: Crew) -> None:
        search = self._started()
        search.step(crew)
        self._report(search.standing.best.cost, search.standing.bound)

    def best(self) -> Recovery:
        """The cheapest plan so far, checked."""
        if self._search and (found := self._search.standing.best).cost < self._best.plan.cost - 0.005:
            self._best = checked(self._situation, self._formulation.plan(found.paths.values()))
        return self._best

    def result(self, otherwise: Stopped = Stopped.TIME_LIMIT) -> Recovery:
        """The best plan with its bound. `otherwise` is why it stopped, unless it has a reason of its own."""
        stopped, bound = self._ending() or otherwise, self._search.standing.bound if self._search else 0.0
        best = self.best()
        bound = best.plan.cost if stopped is Stopped.OPTIMAL else min(int(bound * 100 + 1e-3) / 100, best.plan.cost)
        plan = replace(best.plan, bound=bound, stopped=stopped)
        if self._result is None or self._result.plan != plan:
            self._result = replace(best, plan=plan, seconds=time.monotonic() - self._began)
            self._report(plan.cost, bound, self._result)
        return self._result

    def _ending(self) -> Stopped | None:
        search, limits = self._search, self._limits
        if self.do_nothing.plan.cost == 0 or (search and search.standing.is_optimal):
            return Stopped.OPTIMAL
        if search is None:
            return None
        worth_proving = self._formulation.problem.size < _TINY and search.iterations < _TINY_ITERATIONS
        if search.standing.gap <= limits.gap * search.standing.best.cost and not worth_proving:
            return Stopped.GAP_REACHED
        if limits.iterations is not None and search.iterations >= limits.iterations:
            return Stopped.ITERATION_LIMIT
        return None

    def _started(self) -> "Search":
        if self._search is None:
            # Numba and HiGHS take half a second to load, which reading and checking have no need of.
            from solver.engine.search import Search
            from solver.engine.standing import Standing
            from solver.recovery.formulation import Formulation

            self._formulation = stated = Formulation(self._situation)
            standing = Standing(stated.problem, stated.paths(self.do_nothing.plan), stated.grain())
            self._search = Search(stated.problem, standing, self._situation.costs.swap, self._limits.seed)
        return self._search

    def _report(self, cost: float, bound: float, result: Recovery | None = None) -> None:
        if self._on_progress:
            seconds = time.monotonic() - self._began
            self._on_progress(Progress(self.hours, round(cost, 2), round(bound, 2), seconds, result))
