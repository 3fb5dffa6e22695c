"""Gives each check that a solution has chosen its minute: as early as its counter and the bays allow."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from solver.model.plan import BookedCheck
from solver.recovery.bays import crowds, has_bay
from solver.recovery.jobs import Job, Probes
from solver.rules.checks import kept_visits
from solver.rules.counters import first_overrun
from solver.rules.hangars import Work
from solver.rules.ledger import Ledger, stays
from solver.rules.situation import Situation

_PARTS = 4  # into which new probes divide a clash


class Clash(Exception):
    """The checks found no room in the bays. `probes` would have shown that."""

    def __init__(self, probes: Probes) -> None:
        self.probes = probes


class _Choice(NamedTuple):
    priced: Work  # as late as the job allows, which is what the counters were promised
    soonest: int
    first: int
    last: int


def place_checks(ledger: Ledger, chosen: Iterable[tuple[Job, int]]) -> tuple[BookedCheck, ...]:
    """`chosen` holds each job with the earliest start that its path has for it."""
    situation = ledger.situation
    choices = [_choice(ledger, job, soonest) for job, soonest in chosen]
    others = [*kept_visits(ledger), *(choice.priced for choice in choices)]
    choices = [choice if _can_be_early(ledger, choice, others) else _held_late(choice) for choice in choices]
    placed = []
    for airport in dict.fromkeys(choice.priced.airport for choice in choices):
        placed += _at_airport(situation, [choice for choice in choices if choice.priced.airport == airport])
    placed.sort(key=lambda work: (work.start, work.tail, work.check))
    return tuple(BookedCheck(work.tail, work.check, work.airport, work.start, work.remote) for work in placed)


def _moved(work: Work, start: int) -> Work:
    return work._replace(start=start, end=start + work.end - work.start)


def _choice(ledger: Ledger, job: Job, soonest: int) -> _Choice:
    minutes, ground = job.check.duration_minutes, stays(ledger.situation.positions[job.tail], ledger.legs[job.tail])
    stay = next(stay for stay in ground if stay.start <= soonest and soonest + minutes <= stay.end)
    start = min(job.last, stay.end - minutes)
    work = Work(job.tail, job.check.id, stay.airport, start, start + minutes, True, not job.shift, job.check.man_hours)
    return _Choice(work, soonest, max(job.leeway[0], stay.start), min(job.leeway[1], stay.end - minutes))


def _can_be_early(ledger: Ledger, choice: _Choice, work: Sequence[Work]) -> bool:
    """Under a limit in days, an earlier check runs out earlier."""
    priced, schedule = choice.priced, ledger.situation.schedule
    if schedule.checks[priced.check].max_days is None:
        return True
    early = [_moved(priced, choice.first), *(other for other in work if other is not priced)]
    counters = (each for each in schedule.counters if (each.tail, each.check) == (priced.tail, priced.check))
    return not any((overrun := first_overrun(ledger, counter, early)) and overrun.binding for counter in counters)


def _held_late(choice: _Choice) -> _Choice:
    return choice._replace(soonest=choice.priced.start, first=choice.priced.start)


def _at_airport(situation: Situation, choices: Sequence[_Choice]) -> list[Work]:
    by_end = sorted(choices, key=lambda choice: _moved(choice.priced, choice.last).end)
    for attempt in (
        [choice._replace(first=choice.soonest) for choice in by_end],
        by_end,
        sorted(by_end, key=lambda choice: choice.last),
        [_held_late(choice) for choice in sorted(by_end, key=lambda choice: choice.priced.start)],
    ):
        if len(placed := list(_in_turn(situation, attempt))) == len(choices):
            return placed
    priced, times = [choice.priced for choice in choices], set()
    for work in priced:
        for crowd in crowds(situation, work, [other for other in priced if other is not work]):
            first, last = max(each.start for each in crowd), min(each.end for each in crowd) - 1
            times |= {first + (last - first) * part // _PARTS for part in range(_PARTS + 1)}
    if times:
        raise Clash({priced[0].airport: sorted(times)})
    return priced


def _in_turn(situation: Situation, choices: Iterable[_Choice]) -> Iterator[Work]:
    """Each at its first minute with a free bay, until one has none."""
    placed: list[Work] = []
    for choice in choices:
        ends = (work.end for work in (*situation.hangars.reserved, *placed) if choice.first < work.end <= choice.last)
        options = (_moved(choice.priced, start) for start in sorted({choice.first, *ends}))
        if (work := next((work for work in options if has_bay(situation, work, placed)), None)) is None:
            return
        placed.append(work)
        yield work
