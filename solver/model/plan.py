"""A recovery plan: what becomes of every flight."""

from dataclasses import dataclass
from enum import StrEnum


class Status(StrEnum):
    FLOWN = "flown"
    CANCELLED = "cancelled"
    UNCOVERED = "uncovered"


class Stopped(StrEnum):
    """Why a solve ended."""

    OPTIMAL = "optimal"
    GAP_REACHED = "gap reached"
    TIME_LIMIT = "time limit"
    ITERATION_LIMIT = "iteration limit"
    INTERRUPTED = "interrupted"
    LOCKS_CONFLICT = "locks conflict"  # it is proven that no plan honours them all


@dataclass(frozen=True)
class Assignment:
    """One flight's fate. Only a flown one has a tail and a departure."""

    flight: str
    status: Status
    tail: str | None = None
    departure: int | None = None


@dataclass(frozen=True)
class BookedCheck:
    tail: str
    check: str
    airport: str
    start: int
    remote: bool = False


@dataclass(frozen=True)
class Ferry:
    tail: str
    origin: str
    destination: str
    departure: int
    arrival: int


@dataclass(frozen=True, kw_only=True)
class Plan:
    """`bound` is proven: no legal plan that honours the locks costs less. A plan that breaks one has none.

    It and `stopped` are None for a plan that no solve made.
    """

    flights: tuple[Assignment, ...]
    cost: float
    checks: tuple[BookedCheck, ...] = ()
    ferries: tuple[Ferry, ...] = ()
    bound: float | None = None
    stopped: Stopped | None = None
    recovery_hours: float | None = None

    @property
    def gap(self) -> float | None:
        """The share of the cost that a better plan could save at most."""
        if self.bound is None:
            return None
        return max(0.0, self.cost - self.bound) / self.cost if self.cost else 0.0
