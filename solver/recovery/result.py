"""What a recovery gives back, at its end and on its way."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from solver.model.plan import Plan
from solver.model.scenario import Scenario
from solver.rules.checker import judge
from solver.rules.situation import Situation
from solver.rules.verdict import Topic, Verdict


@dataclass(frozen=True)
class Recovery:
    """A plan with the checker's verdict on it. `scenario` holds the T that it was made for."""

    scenario: Scenario
    plan: Plan
    verdict: Verdict
    seconds: float = 0.0


@dataclass(frozen=True)
class Progress:
    """How far the solve for one T has come. `result` is set once, when it ends."""

    recovery_hours: float
    cost: float
    bound: float
    seconds: float
    result: Recovery | None = None


OnProgress = Callable[[Progress], None]


def checked(situation: Situation, plan: Plan) -> Recovery:
    """The gate that every plan of our own passes on its way out. The checker's cost is the one that it states."""
    verdict = judge(situation, plan, stated=False)
    # The solver books no checks, so a counter can run out. Such a plan goes out marked as not flyable.
    if faults := [fault for fault in verdict.faults if fault.topic is not Topic.COUNTER]:
        raise RuntimeError(f"the solver made an illegal plan, which is a fault in Tailswap: {faults[0]}")
    plan = replace(plan, cost=verdict.cost, recovery_hours=situation.scenario.recovery_hours)
    return Recovery(situation.scenario, plan, verdict)
