"""What a recovery gives back, at its end and on its way."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from solver.model.plan import Plan
from solver.model.scenario import Scenario
from solver.rules.checker import judge
from solver.rules.situation import Situation
from solver.rules.verdict import Verdict


@dataclass(frozen=True)
class Recovery:
    """A plan with the checker's verdict on it. `scenario` holds the T that it was made for."""

    scenario: Scenario
    plan: Plan
    verdict: Verdict
    seconds: float = 0.0


@dataclass(frozen=True)
class Progress:
    """How far the solve for one T has come. `result` comes with a checked plan; it is final once that has `stopped`."""

    recovery_hours: float
    cost: float
    bound: float
    seconds: float
    result: Recovery | None = None


OnProgress = Callable[[Progress], None]


def checked(situation: Situation, plan: Plan) -> Recovery:
    """The gate that every plan of our own passes on its way out. It leaves with the checker's cost."""
    verdict = judge(situation, plan, stated=False)
    if not verdict.legal:
        raise RuntimeError(f"the solver made an illegal plan, which is a fault in Tailswap: {verdict.faults[0]}")
    return stated(situation, plan, verdict)


def stated(situation: Situation, plan: Plan, verdict: Verdict) -> Recovery:
    plan = replace(plan, cost=verdict.cost, recovery_hours=situation.scenario.recovery_hours)
    return Recovery(situation.scenario, plan, verdict)
