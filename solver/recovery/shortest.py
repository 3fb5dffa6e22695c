"""Which T to try next in the search for the shortest that recovers."""

import math
from collections.abc import Collection

from solver.model.scenario import MAX_RECOVERY_HOURS

_STEPS_AN_HOUR = 4


def periods_to_try(tried: Collection[float], shortest: float | None, schedule_hours: float, count: int) -> list[float]:
    """Doubles T until one recovers, then divides the span between the last T that fails and the first that does not.

    `shortest` is that first T, if there is one yet. No T is left once the two are a quarter of an hour apart, or when
    even a T that spans the `schedule_hours` still to be flown has failed.
    """
    fails = max((hours for hours in tried if shortest is None or hours < shortest), default=0.0)
    if shortest is None:
        longest = min(math.ceil(schedule_hours), MAX_RECOVERY_HOURS)
        return [float(min(math.ceil(2 * fails), longest))] if fails < longest else []
    between = range(math.floor(fails * _STEPS_AN_HOUR) + 1, math.ceil(shortest * _STEPS_AN_HOUR))
    parts = range(1, count + 1) if between else ()
    return sorted({between[len(between) * part // (count + 1)] / _STEPS_AN_HOUR for part in parts})
