"""States counters, checks and idle tails as the engine's upkeep."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from solver.engine.bundles import Bundles
from solver.engine.kernel import floats, ints
from solver.engine.network import ANYWHERE, FAR, NO_ROW, Network
from solver.engine.upkeep import IDLE, MOST_DEBTS, NO_CHECK, Upkeep
from solver.engine.wear_kernel import STEP, every_step, most_wear
from solver.model.errors import InputError
from solver.model.schedule import Visit
from solver.recovery.fleet import padded
from solver.recovery.gauges import LineTables, gauges_of
from solver.recovery.jobs import Job, Probes, SharedRows, first_probes, jobs_for, split_at
from solver.recovery.policy import Policy
from solver.recovery.timeline import Timeline
from solver.rules.high_time import high_time
from solver.rules.idle import idle_until
from solver.rules.situation import Line, Situation


@dataclass
class _Needs:
    """Why a tail has labels."""

    gauges: dict[str, list[tuple[int, int, int]]] = field(default_factory=dict)  # by check
    tonight: dict[str, int] = field(default_factory=dict)  # by check: the time before which it must start
    first: list[str] = field(default_factory=list)  # the checks without which it may not fly
    recurring: set[str] = field(default_factory=set)  # the checks that could fall due again after one is done
    idle_until: int | None = None

    @property
    def checks(self) -> list[str]:
        return list(dict.fromkeys([*self.gauges, *self.tonight, *self.first]))

    @property
    def debts(self) -> list[str]:
        """The check that pays each, from the second bit on."""
        return [*self.tonight, *self.first]

    def paid_by(self, check: str | None, start: int) -> int:
        in_time = [*(start < until for until in self.tonight.values()), *(True for _ in self.first)]
        return sum(2 << bit for bit, name in enumerate(self.debts) if name == check and in_time[bit])


class UpkeepTables:
    """`upkeep` is None where no tail can reach a limit or owes anything. `jobs` says what each of its jobs means."""

    def __init__(
        self,
        situation: Situation,
        timeline: Timeline,
        networks: Sequence[Network],
        lines: Mapping[int, Line],
        policy: Policy,
        probes: Probes | None,
        add_row: Callable[[float, float], int],
    ) -> None:
        self._situation, self._timeline, self._policy = situation, timeline, policy
        self._names = list(situation.schedule.tails)
        self.upkeep: Upkeep | None = None
        self.bundles, self.probes = Bundles(), probes or {}
        self.jobs: list[Job | Visit] = []
        self._needs: dict[str, _Needs] = defaultdict(_Needs)
        self._note_debts()
        if not self._needs and not situation.schedule.counters:
            return

        self._lines = LineTables(situation, timeline, list(lines.values()))
        self._line_of = np.full(networks[-1].tasks.id[-1] + 1, -1, np.int32)
        self._line_of[list(lines)] = range(len(lines))
        self._wear = np.stack(
            [
                most_wear(net, self._line_of, self._lines.wear, every_step(net), STEP, len(timeline.place))
                for net in networks
            ]
        )
        self._family_of = np.zeros(len(self._names), np.int32)
        for family, net in enumerate(networks):
            self._family_of[net.tails.id] = family
        self._note_gauges()
        if self._needs:
            booked = self._bookable(networks)
            self.probes = first_probes(situation, booked) if probes is None else probes
            booked = [part for job in booked for part in split_at(job, self.probes)]
            shared = SharedRows(situation, booked, self.probes, add_row)
            self.upkeep, self.bundles = self._tables(booked, shared), shared.bundles

    def _note_debts(self) -> None:
        situation = self._situation
        for (tail, check), until in high_time(situation).items():
            self._needs[tail].tonight[check] = until
        for tail, checks in situation.required.items():
            for check in sorted(checks):
                if all(end <= situation.now for end in situation.past_resets(tail, check)):
                    self._needs[tail].first.append(check)
        for tail, until in idle_until(situation).items():
            self._needs[tail].idle_until = until
        for tail, needs in self._needs.items():
            if len(needs.debts) >= MOST_DEBTS:
                raise InputError(f"{tail} has {len(needs.debts)} checks due at once; at most {MOST_DEBTS - 1} can be")

    def _note_gauges(self) -> None:
        """Only of the checks that a tail could come to need."""
        situation, number = self._situation, {name: index for index, name in enumerate(self._names)}
        for counter in situation.schedule.counters:
            airport = self._timeline.place[situation.positions[counter.tail].airport]
            wear = self._wear[self._family_of[number[counter.tail]], 0, airport]
            gauges = gauges_of(situation, self._timeline, counter)
            is_owed = counter.tail in self._needs and counter.check in self._needs[counter.tail].debts
            if is_owed or any(left < wear[kind] for kind, left, _ in gauges):
                self._needs[counter.tail].gauges[counter.check] = gauges
                if any(brim < wear[kind] for kind, _, brim in gauges):
                    self._needs[counter.tail].recurring.add(counter.check)

    def _bookable(self, networks: Sequence[Network]) -> list[Job]:
        last = max(int(net.tasks.last[net.tasks.last < FAR].max(initial=0)) for net in networks)
        return [
            job
            for tail, needs in (self._needs.items() if self._policy.books else ())
            for check in needs.checks
            for tonight in [needs.tonight.get(check)]
            for job in jobs_for(
                self._situation,
                tail,
                check,
                max(self._timeline.zero + last, tonight or 0),
                tonight,
                check not in needs.recurring,
            )
        ]

    def _tables(self, booked: Sequence[Job], shared: SharedRows) -> Upkeep:
        situation, costs, minute = self._situation, self._situation.costs, self._timeline.minute
        number = {name: index for index, name in enumerate(situation.schedule.checks)}
        all_needs = [self._needs.get(tail, _Needs()) for tail in self._names]
        own: dict[str, list[Job | Visit]] = {tail: [] for tail in self._names}
        for job in booked:
            own[job.tail].append(job)
        for tail in self._needs:
            own[tail] += [visit for visit in situation.visits[tail] if visit.start >= situation.now]
        for jobs in own.values():
            self.jobs += sorted(jobs, key=lambda job: job.start if isinstance(job, Visit) else job.first)
        debts = np.zeros((len(all_needs), MOST_DEBTS))
        debts[:, 0] = [costs.idle_tail * (needs.idle_until is not None) for needs in all_needs]
        for row, needs in zip(debts, all_needs, strict=True):
            row[1 : 1 + len(needs.tonight)] = costs.missed_check
        gauges = [
            [(kind, number[check], left, brim) for check, own in needs.gauges.items() for kind, left, brim in own]
            for needs in all_needs
        ]
        return Upkeep(
            counted=np.array([tail in self._needs for tail in self._names]),
            gauges=padded(gauges, 4, NO_CHECK),
            debts=debts,
            owes=ints([(2 << len(n.debts)) - 2 | IDLE * (n.idle_until is not None) for n in all_needs]),
            holds=ints([(2 << len(needs.debts)) - (2 << len(needs.tonight)) for needs in all_needs]),
            idle_until=ints([0 if needs.idle_until is None else minute(needs.idle_until) for needs in all_needs]),
            job_starts=ints(np.cumsum([0, *map(len, own.values())])),
            jobs=ints([self._job_row(job, number, shared) for job in self.jobs]).reshape(-1, 8),
            job_cost=floats([-costs.missed_visit if isinstance(job, Visit) else job.cost for job in self.jobs]),
            line_of=self._line_of,
            leg_starts=self._lines.starts,
            legs=self._lines.legs,
            binding=self._lines.binding,
            line_wear=self._lines.wear,
            family_of=self._family_of,
            wear=self._wear,
            unused_minute=costs.unused_hour / 60,
            from_share=float(self._policy.from_share),
        )

    def _job_row(self, job: Job | Visit, number: Mapping[str, int], shared: SharedRows) -> tuple[int, ...]:
        minute, place, needs = self._timeline.minute, self._timeline.place, self._needs[job.tail]
        if isinstance(job, Visit):
            start, check = minute(job.start), number[job.check] if job.check else NO_CHECK
            pays = needs.paid_by(job.check, job.start)
            return place[job.airport], start, start, job.end - job.start, check, pays, NO_ROW, False
        airport, pays = place[job.shift.airport] if job.shift else ANYWHERE, needs.paid_by(job.check.id, job.first)
        span = minute(job.first), minute(job.last), job.check.duration_minutes
        return airport, *span, number[job.check.id], pays, shared.row(job), True
