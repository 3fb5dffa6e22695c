"""What a plan is told as: moves with their reasons, in groups."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from solver.rules.verdict import Cause

NO_REASON = "no reason found in the events or the plan"
NO_CAUSE = "no root cause found"


class Kind(StrEnum):
    SWAP = "swap"
    CANCELLATION = "cancellation"
    DELAY = "delay"
    CHECK = "check"
    TEAM = "team"
    FERRY = "ferry"
    MISSED_VISIT = "missed visit"
    MISSED_CHECK = "missed check"
    UNCOVERED_LINE = "uncovered line"


class Saving(StrEnum):
    """Root causes that force nothing: the move only costs less."""

    SEATS = "more passengers than seats"
    IDLE = "the cost of idle tails"
    OPERATING = "operating cost"


class Change(NamedTuple):
    """One thing that a plan does otherwise than the schedule. Its subject is a flight's id, or else a tail's."""

    cause: Cause
    subject: str
    time: int | None = None
    detail: str = ""  # tells apart what one tail has at one time


class Reason(NamedTuple):
    """`root` is the event, lock or limit behind it. `after` is another change of the plan that brings it about.

    `crowded_by` is a delay that fills the same hour. It passes on its root cause, but joins no groups.
    """

    text: str
    root: str | None = None
    after: Change | None = None
    crowded_by: Change | None = None


@dataclass(frozen=True, kw_only=True)
class Move:
    """The first of `tails`, `flight` and `time` say where it begins. `ties` are changes that stand or fall with it."""

    kind: Kind
    action: str
    detail: str = ""
    reasons: tuple[Reason, ...]
    cost: float
    changes: tuple[Change, ...]
    tails: tuple[str, ...]
    time: int
    flight: str | None = None
    ties: tuple[Change, ...] = ()

    @property
    def why(self) -> str:
        return "; ".join(dict.fromkeys(reason.text for reason in self.reasons)) or NO_REASON

    def __str__(self) -> str:
        return f"{self.action}: {self.why}"


@dataclass(frozen=True)
class Group:
    """Moves that depend on each other, in order of time; or, unless `linked`, a cause's lone moves, dearest first.

    `causes` are events and locks or, with none of those, limits and flaws of the schedule.
    """

    causes: tuple[str, ...]
    moves: tuple[Move, ...]
    linked: bool

    @property
    def title(self) -> str:
        named, more = "; ".join(self.causes[:2]), len(self.causes) - 2
        return f"{named}; and {more} more" if more > 0 else named or NO_CAUSE

    @property
    def cost(self) -> float:
        return sum(move.cost for move in self.moves)


@dataclass(frozen=True)
class Account:
    """`groups` has the dearest first. `apart` is what the plan pays that is no move, such as operating cost."""

    groups: tuple[Group, ...]
    apart: Mapping[Cause, float]

    @property
    def moves(self) -> list[Move]:
        return [move for group in self.groups for move in group.moves]

    @property
    def cost(self) -> float:
        return round(sum(group.cost for group in self.groups) + sum(self.apart.values()), 2)
