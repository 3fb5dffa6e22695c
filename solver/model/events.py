"""What can go wrong. A `start` of None is the scenario's `now`; an `until` of None is for good."""

from dataclasses import dataclass
from typing import ClassVar

from solver.model.clock import spoken


def _during(start: int | None, until: int | None) -> str:
    since = "" if start is None else f" from {spoken(start)}"
    return since + (" for good" if until is None else f" until {spoken(until)}")


@dataclass(frozen=True)
class GroundTail:
    """None of the tail's flights may overlap the span."""

    type: ClassVar[str] = "ground_tail"
    tail: str
    start: int | None = None
    until: int | None = None

    def __str__(self) -> str:
        return f"{self.tail} grounded{_during(self.start, self.until)}"


@dataclass(frozen=True)
class CloseAirport:
    """No departure or arrival in the span."""

    type: ClassVar[str] = "close_airport"
    airport: str
    start: int | None = None
    until: int | None = None

    def __str__(self) -> str:
        return f"{self.airport} closed{_during(self.start, self.until)}"


@dataclass(frozen=True)
class ReduceCapacity:
    """Lowers the limits in each UTC clock hour that the span touches. A limit of None stays as it is."""

    type: ClassVar[str] = "reduce_capacity"
    airport: str
    start: int | None = None
    until: int | None = None
    departures_per_hour: int | None = None
    arrivals_per_hour: int | None = None

    def __str__(self) -> str:
        limits = {"departures": self.departures_per_hour, "arrivals": self.arrivals_per_hour}
        rates = " and ".join(f"{limit} {name}" for name, limit in limits.items() if limit is not None)
        return f"{self.airport} down to {rates} an hour{_during(self.start, self.until)}"


@dataclass(frozen=True)
class DelayFlight:
    """The flight's earliest departure is this long after the scheduled one."""

    type: ClassVar[str] = "delay_flight"
    flight: str
    minutes: int

    def __str__(self) -> str:
        return f"flight {self.flight} delayed by {self.minutes} min"


@dataclass(frozen=True)
class CancelFlight:
    """The flight is withdrawn: not flown, and not charged."""

    type: ClassVar[str] = "cancel_flight"
    flight: str

    def __str__(self) -> str:
        return f"flight {self.flight} withdrawn"


Event = GroundTail | CloseAirport | ReduceCapacity | DelayFlight | CancelFlight
