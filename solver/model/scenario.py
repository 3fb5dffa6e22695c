"""A disruption, the time allowed to recover from it, and what each remedy costs."""

import math
from collections.abc import Collection, Iterator
from dataclasses import asdict, dataclass, field
from difflib import get_close_matches

from solver.model.clock import DAY, spoken
from solver.model.errors import InputError
from solver.model.events import CancelFlight, CloseAirport, DelayFlight, Event, GroundTail, ReduceCapacity, Spanning
from solver.model.schedule import Flight, Schedule, Tail

MAX_RECOVERY_HOURS = 24 * 62
MAX_DELAY_MINUTES = 2 * DAY
MAX_EVENT_DELAY_MINUTES = 14 * DAY
MAX_COST = 1e12


@dataclass(frozen=True, kw_only=True)
class Costs:
    delay_minute: float = 20
    delay_passenger_minute: float = 0.4
    cancel: float = 5000
    cancel_passenger: float = 150
    swap: float = 100
    spill_passenger: float = 250
    ferry: float = 3000
    ferry_minute: float = 60
    missed_visit: float = 200_000
    unrecovered: float = 100_000
    missed_check: float = 200_000  # for a high-time tail that is not checked tonight
    idle_tail: float = 0
    unused_hour: float = 0  # for each hour of its limit that a booked check throws away

    def __post_init__(self) -> None:
        for name, rate in asdict(self).items():
            if not 0 <= rate <= MAX_COST:
                raise InputError(f"the cost {name} must be between 0 and {MAX_COST:g}, not {rate}")

    def minute_of_delay(self, flight: Flight) -> float:
        if flight.delay_cost is not None:
            return flight.delay_cost
        return self.delay_minute + flight.passengers * self.delay_passenger_minute

    def cancellation(self, flight: Flight) -> float:
        if flight.cancel_cost is not None:
            return flight.cancel_cost
        return self.cancel + flight.passengers * self.cancel_passenger

    def spill(self, tail: Tail, flight: Flight) -> float:
        return 0 if tail.seats is None else self.spill_passenger * max(0, flight.passengers - tail.seats)


@dataclass(frozen=True, kw_only=True)
class Maintenance:
    """What the scenario asks of maintenance. The factors scale the schedule's figures, for a what-if."""

    high_time_hours: float | None = None  # a tail with fewer left must be checked tonight
    tonight_until: int | None = None
    max_teams: int | None = None
    man_hours_factor: float = 1
    workload_factor: float = 1
    team_cost_factor: float = 1


@dataclass(frozen=True, kw_only=True)
class Scenario:
    now: int
    recovery_hours: float
    events: tuple[Event, ...] = ()
    max_delay_minutes: int = 180
    allow_ferries: bool = False
    costs: Costs = field(default_factory=Costs)
    maintenance: Maintenance = field(default_factory=Maintenance)
    currency: str = "EUR"
    name: str = ""

    def __post_init__(self) -> None:
        object.__setattr__(self, "events", tuple(self.events))
        if problems := list(self._problems()):
            raise InputError(*problems)

    @property
    def end(self) -> int:
        """When the recovery period T ends."""
        return self.now + round(self.recovery_hours * 60)

    def span(self, event: Spanning, never: int) -> tuple[int, int]:
        """An event's start and end, with `never` for an end that it lacks."""
        return self.now if event.start is None else event.start, never if event.until is None else event.until

    def require_names_in(self, schedule: Schedule) -> None:
        """Refuses events about a tail, airport or flight that the schedule lacks."""
        problems = []
        for number, event in enumerate(self.events, 1):
            known: Collection[str]
            match event:
                case GroundTail():
                    kind, name, known = "tail", event.tail, schedule.tails
                case DelayFlight() | CancelFlight():
                    kind, name, known = "flight", event.flight, schedule.flights
                case _:
                    kind, name, known = "airport", event.airport, schedule.airports
            if name not in known:
                problems.append(f"event {number}: the schedule has no {kind} {name!r}{suggestion(name, known)}")
        if problems:
            raise InputError(*problems)

    def _problems(self) -> Iterator[str]:
        if not (math.isfinite(self.recovery_hours) and 0 < self.recovery_hours <= MAX_RECOVERY_HOURS):
            yield f"recovery_hours must be above 0 and at most {MAX_RECOVERY_HOURS}, not {self.recovery_hours:g}"
        if not 0 <= self.max_delay_minutes <= MAX_DELAY_MINUTES:
            yield f"max_delay_minutes must be between 0 and {MAX_DELAY_MINUTES}, not {self.max_delay_minutes}"
        for number, event in enumerate(self.events, 1):
            if problem := self._event_problem(event):
                yield f"event {number}: {problem}"

    def _event_problem(self, event: Event) -> str | None:
        if isinstance(event, DelayFlight) and not 0 <= event.minutes <= MAX_EVENT_DELAY_MINUTES:
            return f"the delay must be between 0 and {MAX_EVENT_DELAY_MINUTES} minutes, not {event.minutes}"
        if isinstance(event, ReduceCapacity):
            limits = [limit for limit in (event.departures_per_hour, event.arrivals_per_hour) if limit is not None]
            if not limits or min(limits) < 0:
                return "departures_per_hour, arrivals_per_hour or both are needed, each 0 or more"
        if isinstance(event, GroundTail | CloseAirport | ReduceCapacity) and event.until is not None:
            start, until = self.span(event, event.until)
            if until <= start:
                return f"it ends at {spoken(until)}, which is not after its start at {spoken(start)}"
        return None


def suggestion(name: str, known: Collection[str]) -> str:
    """The end of a message about an unknown name: the known one that is most like it, if any is."""
    by_folded = {candidate.casefold(): candidate for candidate in known}
    close = get_close_matches(name.casefold()[:100], by_folded, n=1, cutoff=0.75)
    return f"; did you mean {by_folded[close[0]]!r}?" if close else ""
