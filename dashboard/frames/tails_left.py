"""The tails by what they have left, soonest first, as planned and under a plan."""

from typing import NamedTuple

from dashboard.frames.counters import Margin, Pace, pace_of
from dashboard.frames.picture import Picture
from solver.model.clock import NEVER


class Outlook(NamedTuple):
    """`at_end` is what is left of the tightest limit at the end of T."""

    next_check: int | None
    runs_out: int | None
    at_end: str


class TailLeft(NamedTuple):
    margin: Margin
    remark: str
    before: Outlook
    after: Outlook


def tails_left(planned: Picture, shown: Picture) -> list[TailLeft]:
    """One for each counter. After those that run out come the others, by how long they last at the fleet's pace."""
    pace = pace_of(planned.schedule)
    found = [
        TailLeft(before, _remark(planned, before), _outlook(before, pace), _outlook(after, pace))
        for tail, upkeep in planned.upkeep.items()
        for before, after in zip(upkeep.margins, shown.upkeep[tail].margins, strict=True)
    ]

    def urgency(each: TailLeft) -> tuple[float, float]:
        return min(each.before.runs_out or NEVER, each.after.runs_out or NEVER), each.margin.now.tightest(pace)[0]

    return sorted(found, key=urgency)


def _outlook(margin: Margin, pace: Pace) -> Outlook:
    return Outlook(margin.next_check, margin.runs_out, margin.at_end.tightest(pace)[1])


def _remark(picture: Picture, margin: Margin) -> str:
    if margin.check in picture.situation.required.get(margin.tail, ()):
        return "required"
    return "◔ high time" * any(due.check == margin.check for due in picture.upkeep[margin.tail].due)
