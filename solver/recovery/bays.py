"""Whether a check finds a bay, beside the planned visits and other checks."""

from collections.abc import Iterable, Iterator

from solver.rules.hangars import Work
from solver.rules.situation import Situation


def has_bay(situation: Situation, work: Work, others: Iterable[Work]) -> bool:
    return not any(crowds(situation, work, others))


def crowds(situation: Situation, work: Work, others: Iterable[Work]) -> Iterator[list[Work]]:
    """Each lot of work, this among it, that needs more bays at once than there are."""
    if not work.remote and (bays := situation.schedule.stations[work.airport].bays) is not None:
        there = [w for w in (work, *situation.hangars.reserved, *others) if w.airport == work.airport and not w.remote]
        for time in {each.start for each in there if work.start <= each.start < work.end}:
            if len(crowd := [each for each in there if each.start <= time < each.end]) > bays:
                yield crowd
