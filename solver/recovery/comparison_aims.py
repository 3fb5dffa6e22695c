"""Several plans for one T: the cheapest, and the best found in each other aim."""

import time
from collections.abc import Callable, Sequence
from dataclasses import replace

from solver.model.plan import Plan, Stopped
from solver.recovery.aims import AIMS, CHEAPEST, Aim, best_for_each, steered
from solver.recovery.alternative import Alternative
from solver.recovery.limits import Limits
from solver.recovery.policy import OPTIMISED
from solver.recovery.result import Recovery, checked
from solver.recovery.solve import recover_under
from solver.rules.situation import Situation


def compare_aims(
    situation: Situation,
    limits_among: Callable[[int], Limits],
    start_from: Sequence[Plan],
    on_alternative: Callable[[int, Alternative], None] | None,
) -> tuple[Alternative, ...]:
    """`limits_among` gives one solve its share of the time that is left for so many.

    The cheapest is told at once, and the others at the end: only then is it known which of them are the same.
    """
    tell = on_alternative or (lambda _index, _alternative: None)
    cheapest = recover_under(OPTIMISED, situation, limits_among(len(AIMS) - 1), start_from, None)
    found, ended = [cheapest], {CHEAPEST: cheapest}
    tell(0, _alternative([CHEAPEST], cheapest, cheapest))
    others = [aim for aim in AIMS[1:] if aim.measure(cheapest.verdict)]
    for place, aim in enumerate(others):
        began, starts = time.monotonic(), [each.plan for each in found]
        plan = recover_under(OPTIMISED, steered(situation, aim), limits_among(len(others) - place), starts, None).plan
        # What was proven is about the steering rates, and says nothing of the real cost.
        plan = replace(
            plan, bound=None, stopped=Stopped.GAP_REACHED if plan.stopped is Stopped.OPTIMAL else plan.stopped
        )
        ended[aim] = replace(checked(situation, plan), seconds=time.monotonic() - began)
        found.append(ended[aim])
    served: dict[int, list[Aim]] = {}
    for aim, place in zip(AIMS, best_for_each([each.verdict for each in found]), strict=True):
        served.setdefault(place, []).append(aim)
    shown = tuple(_alternative(aims, found[at], ended.get(aims[0], found[at])) for at, aims in served.items())
    for index, alternative in enumerate(shown):
        tell(index, alternative)
    return shown


def _alternative(aims: Sequence[Aim], best: Recovery, solve: Recovery) -> Alternative:
    """`solve` is how the search for the first of the aims ended. Another's may have found the plan."""
    bound = None if solve.plan.bound is None or aims[0] != CHEAPEST else min(solve.plan.bound, best.plan.cost)
    plan = replace(best.plan, bound=bound, stopped=solve.plan.stopped)
    label = ", ".join(aim.name.replace("-", " ") for aim in aims).capitalize()
    return Alternative(aims[0].name, label, None, replace(best, plan=plan, seconds=solve.seconds))
