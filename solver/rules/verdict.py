"""What the checker says of a plan."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum

from solver.model.locks import Lock
from solver.model.schedule import Visit
from solver.rules.situation import Line


class Cause(StrEnum):
    DELAY = "delay"
    CANCELLATION = "cancellation"
    SWAP = "swap"
    SPILL = "spill"
    CHECK = "check"
    FERRY = "ferry"
    MISSED_VISIT = "missed visit"
    UNCOVERED_LINE = "uncovered line"
    MISSED_CHECK = "missed check"
    OPERATING = "operating"
    IDLE_TAIL = "idle tail"
    UNUSED_HOURS = "unused hours"


class Topic(StrEnum):
    PLAN = "plan"
    FLIGHT = "flight"
    GAP = "gap"
    TURN = "turn"
    LINE = "line"
    HOURLY_LIMIT = "hourly limit"
    VISIT = "visit"
    COUNTER = "counter"
    CHECK = "check"
    FERRY = "ferry"
    LOCK = "lock"


@dataclass(frozen=True)
class Finding:
    """A fault or a warning, with what it is about. `spills_over` marks disruption that reaches past T."""

    topic: Topic
    message: str
    tail: str | None = None
    flight: str | None = None
    time: int | None = None
    spills_over: bool = False

    def __str__(self) -> str:
        return self.message


@dataclass(frozen=True, kw_only=True)
class Verdict:
    faults: tuple[Finding, ...]
    warnings: tuple[Finding, ...]
    costs: Mapping[Cause, float]
    uncovered: tuple[Line, ...]
    missed_visits: tuple[Visit, ...]
    high_time: tuple[tuple[str, str], ...]  # each tail and check that is due tonight
    missed_checks: tuple[tuple[str, str], ...]  # those of them that are not done
    idle_tails: tuple[str, ...]  # named only where the scenario charges for them
    checks: int  # booked, at a station or by a team
    teams: int
    ferries: int
    cancellations: int
    delayed_flights: int
    delay_minutes: int
    swaps: int
    passengers_touched: int  # on a flight that is late, cancelled or uncovered, or left without a seat
    passenger_delay_minutes: int  # one who is left behind counts as `Scenario.stranded_minutes`
    broken_locks: tuple[Lock, ...]

    @property
    def legal(self) -> bool:
        return not self.faults

    @property
    def recovered(self) -> bool:
        """Whether every line is covered at the end of T."""
        return not self.uncovered

    @property
    def settled(self) -> bool:
        """Recovered, with nothing of the disruption left over past T."""
        return self.recovered and not any(warning.spills_over for warning in self.warnings)

    @property
    def changes(self) -> int:
        """Cancellations, delays, swaps and ferries. A flight that is both late and swapped counts twice."""
        return self.cancellations + self.delayed_flights + self.swaps + self.ferries

    @property
    def rank(self) -> tuple[int, float]:
        """The lower is the better plan: no saving makes up for a broken lock."""
        return len(self.broken_locks), self.cost

    @property
    def cost(self) -> float:
        return round(sum(self.costs.values()), 2)
