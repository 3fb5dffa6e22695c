"""What a controller has decided already. A plan that breaks a lock can still be flown, but is never preferred."""

from dataclasses import dataclass
from typing import ClassVar

from solver.model.clock import spoken


@dataclass(frozen=True)
class LockTail:
    """The flight is flown, by this tail."""

    type: ClassVar[str] = "lock_tail"
    flight: str
    tail: str

    def __str__(self) -> str:
        return f"flight {self.flight} locked to {self.tail}"


@dataclass(frozen=True)
class LockTime:
    """The flight is flown, and leaves at this minute."""

    type: ClassVar[str] = "lock_time"
    flight: str
    departure: int

    def __str__(self) -> str:
        return f"flight {self.flight} locked to leave at {spoken(self.departure)}"


@dataclass(frozen=True)
class Protect:
    """The flight is flown."""

    type: ClassVar[str] = "protect"
    flight: str

    def __str__(self) -> str:
        return f"flight {self.flight} protected from cancellation"


@dataclass(frozen=True)
class Drop:
    """The flight is cancelled and, unlike one that is withdrawn, charged."""

    type: ClassVar[str] = "drop"
    flight: str

    def __str__(self) -> str:
        return f"flight {self.flight} dropped"


@dataclass(frozen=True)
class LeaveAlone:
    """The tail flies no other tail's flight, and no other tail flies one of its flights."""

    type: ClassVar[str] = "leave_alone"
    tail: str

    def __str__(self) -> str:
        return f"{self.tail} left alone"


MustFly = LockTail | LockTime | Protect
FlightLock = MustFly | Drop
Lock = FlightLock | LeaveAlone
