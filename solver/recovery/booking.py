"""Books checks on routes that are not to change, as happens when nobody steps in."""

from collections.abc import Iterator
from dataclasses import replace

from solver.model.plan import BookedCheck, Plan
from solver.recovery.bays import has_bay
from solver.recovery.drafts import draft
from solver.rules.checker import enter
from solver.rules.checks import kept_visits
from solver.rules.counters import first_overrun
from solver.rules.hangars import SLACK, Work
from solver.rules.high_time import high_time
from solver.rules.ledger import Ledger, Stay, stays
from solver.rules.rotations import on_line
from solver.rules.shifts import shift_at
from solver.rules.situation import Situation


def with_checks(situation: Situation, plan: Plan, *, books: bool) -> Plan:
    """Books each check that falls due in the last stay that has room for it, at a station if any can take it.

    A tail for which no stay will do stops flying before it passes the limit.
    """
    while situation.schedule.checks:
        ledger = enter(situation, plan)
        diary = _Diary(ledger, books)
        if not (stuck := diary.fill()):
            checks = (BookedCheck(w.tail, w.check, w.airport, w.start, w.remote) for w in diary.booked)
            return replace(plan, checks=tuple(sorted(checks, key=lambda check: check.start)))
        legs = dict(ledger.legs)
        for tail, stop in stuck:  # a line is flown whole or not at all
            legs[tail] = [leg for leg in legs[tail][:stop] if not on_line(ledger, leg)]
        plan = draft(situation, legs)
    return plan


def soonest_release(situation: Situation, tail: str) -> int:
    """When a tail could first be through with its visit and with the checks that it needs before it flies."""
    hangars, (airport, landed) = situation.hangars, situation.positions[tail]
    release, start = situation.held_until(tail), max(landed, situation.now)
    for check in situation.required.get(tail, ()):
        ends = [end for end in situation.past_resets(tail, check) if end > situation.now]
        if (remote := hangars.check(tail, check, None)).remote_cost is not None:
            ends.append(start + remote.duration_minutes)
        there = hangars.check(tail, check, airport)
        ends += [first + there.duration_minutes for _, first, _ in hangars.starts(airport, there, start, situation.end)]
        release = max(release, min(ends, default=release))
    return release


class _Diary:
    def __init__(self, ledger: Ledger, books: bool) -> None:
        self._ledger, self._situation, self._books = ledger, ledger.situation, books
        self._visits = kept_visits(ledger)
        self.booked: list[Work] = []

    def fill(self) -> list[tuple[str, int]]:
        """Returns the tails that no check can save, each with the place of the leg that it cannot fly."""
        situation, checks, stuck = self._situation, self._situation.schedule.checks, []
        for tail, names in situation.required.items():
            for leg in self._ledger.legs[tail][:1]:
                for check in sorted(names):
                    if not any(situation.now < work.end <= leg.departure for work in self._done(tail, check)):
                        stuck += [] if self._book(self._options(tail, check, 0)) else [(tail, 0)]
        # Stations go first to the checks for which a team costs most, or cannot be had.
        for counter in sorted(
            situation.schedule.counters, key=lambda c: -(checks[c.check].remote_cost or float("inf"))
        ):
            done = self._done(counter.tail, counter.check)
            while (overrun := first_overrun(self._ledger, counter, done)) and overrun.binding:
                options = self._options(counter.tail, counter.check, overrun.leg)
                helpful = (
                    option
                    for option in options
                    if not (after := first_overrun(self._ledger, counter, [*done, option])) or after.leg > overrun.leg
                )
                if not self._book(helpful):
                    stuck.append((counter.tail, overrun.leg))
                    break
                done.append(self.booked[-1])
        for (tail, check), until in high_time(situation).items():
            if not any(situation.now <= work.start < until for work in self._done(tail, check)):
                self._book(self._options(tail, check, len(self._ledger.legs[tail]), until))
        return stuck

    def _done(self, tail: str, check: str) -> list[Work]:
        return [work for work in (*self._visits, *self.booked) if work.tail == tail and work.check == check]

    def _book(self, options: Iterator[Work]) -> bool:
        found = next(options, None) if self._books else None
        self.booked += [found] if found else []
        return found is not None

    def _options(self, tail: str, check: str, leg: int, before: int | None = None) -> Iterator[Work]:
        """From the stay before a leg back, at stations and then by teams. With `before`, those that start sooner."""
        situation, hangars = self._situation, self._situation.hangars
        ground = list(stays(situation.positions[tail], self._ledger.legs[tail]))[leg::-1]
        ground = [stay._replace(start=max(stay.start, situation.now)) for stay in ground]
        for stay in ground:
            if stay.airport in situation.schedule.stations:
                yield from self._at_station(tail, check, stay, before)
        remote, most = hangars.check(tail, check, None), situation.scenario.maintenance.max_teams
        if remote.remote_cost is not None and (most is None or sum(work.remote for work in self.booked) < most):
            for airport, landed, leaves in ground:
                start = leaves - remote.duration_minutes if before is None else landed
                if landed <= start <= leaves - remote.duration_minutes and (before is None or start < before):
                    yield hangars.work(BookedCheck(tail, check, airport, start, remote=True))

    def _at_station(self, tail: str, check: str, stay: Stay, before: int | None) -> Iterator[Work]:
        situation, hangars, airport = self._situation, self._situation.hangars, stay.airport
        there = hangars.check(tail, check, airport)
        latest = min(stay.end - there.duration_minutes, stay.end if before is None else before - 1)
        taken = [work for work in (*hangars.reserved, *self.booked) if work.airport == airport and not work.remote]
        station = situation.schedule.stations[airport]
        for shift, first, last in reversed(hangars.starts(airport, there, stay.start, latest)):
            load = sum(work.man_hours for work in taken if shift_at(situation.schedule, station, work.start) == shift)
            if load + there.man_hours <= hangars.man_hours(shift) + SLACK:
                # Work can begin at once, when a bay comes free, or as late as a limit in days may need it.
                for start in sorted({first, last, *(work.end for work in taken if first < work.end < last)}):
                    if has_bay(situation, work := hangars.work(BookedCheck(tail, check, airport, start)), self.booked):
                        yield work
