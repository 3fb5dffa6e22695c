"""What a plan may be best in besides cost, and the rates that steer a solve towards each."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from solver.model.scenario import MAX_COST, Costs
from solver.model.schedule import Flight
from solver.rules.situation import Situation, State
from solver.rules.verdict import Verdict

_OVER_COST = 10  # a change or a cancellation outweighs so many of the dearest that can happen to a flight
_PASSENGER_MINUTES = 10_000  # and so many of these weigh as much as one
_OVER_AIM = 50  # a line, a visit or a check outweighs so many cancellations


@dataclass(frozen=True, kw_only=True)
class _Steering(Costs):
    """Real rates, which settle ties, with weights on top. The weights hold for flights with their own costs too."""

    per_delay: float = 0
    per_cancellation: float = 0
    per_passenger_minute: float = 0
    stranded_minutes: int = 0

    def minute_of_delay(self, flight: Flight) -> float:
        return super().minute_of_delay(flight) + flight.passengers * self.per_passenger_minute

    def cancellation(self, flight: Flight) -> float:
        stranding = flight.passengers * self.stranded_minutes * self.per_passenger_minute
        return super().cancellation(flight) + self.per_cancellation + stranding

    def rises(self) -> list[tuple[int, float]]:
        """The first minute late bears the whole weight. Pricing needs only that the cost of delay never falls."""
        return [(0, self.per_delay), (1, -self.per_delay)] * bool(self.per_delay) + super().rises()

    def has_steps(self, flight: Flight) -> bool:
        return bool(self.per_delay) or super().has_steps(flight)


class Aim(NamedTuple):
    """The last three say how much of `measure` each is."""

    name: str
    measure: Callable[[Verdict], float]
    change: int = 0
    cancellation: int = 0
    passenger_minute: int = 0


CHEAPEST = Aim("cheapest", lambda verdict: verdict.cost)
AIMS = (
    CHEAPEST,
    Aim("fewest-changes", lambda verdict: verdict.changes, change=1, cancellation=1),
    Aim("fewest-cancellations", lambda verdict: verdict.cancellations, cancellation=1),
    Aim("least-passenger-delay", lambda verdict: verdict.passenger_delay_minutes, passenger_minute=1),
)


def steered(situation: Situation, aim: Aim) -> Situation:
    """The same rules, at rates under which the cheapest plan is good in the aim."""
    real, scenario = situation.costs, situation.scenario
    flights = situation.flights(State.OPEN, State.ON_LINE)
    harms = (max(real.cancellation(f), real.delay(f, situation.window(f)[1] - f.departure)) for f in flights)
    unit = math.ceil(_OVER_COST * max(1, real.swap, real.ferry, *harms) / _PASSENGER_MINUTES)
    weight, minute = unit * _PASSENGER_MINUTES, unit * aim.passenger_minute
    stranding = minute * scenario.stranded_minutes
    guard = _OVER_AIM * max(weight, stranding * max((flight.passengers for flight in flights), default=0))
    added = dict.fromkeys(("unrecovered", "missed_visit", "missed_check"), guard)
    added |= {"swap": aim.change * weight, "ferry": aim.change * weight, "spill_passenger": stranding}
    costs = _Steering(
        **{name: min(MAX_COST, rate + added.get(name, 0)) for name, rate in real.rates().items()},
        delay_steps=real.delay_steps,
        per_delay=aim.change * weight,
        per_cancellation=aim.cancellation * weight,
        per_passenger_minute=minute,
        stranded_minutes=scenario.stranded_minutes,
    )
    return Situation(situation.planned, replace(scenario, costs=costs))


def best_for_each(verdicts: Sequence[Verdict]) -> list[int]:
    """For each of `AIMS`, the place of the best plan among those that give up nothing more than the cheapest does."""

    def figures(place: int) -> tuple[float, ...]:
        return tuple(aim.measure(verdicts[place]) for aim in AIMS)

    places = range(len(verdicts))
    cheapest = min(places, key=lambda place: (verdicts[place].rank, figures(place)))
    most = _given_up(verdicts[cheapest])
    fair = [p for p in places if all(own <= limit for own, limit in zip(_given_up(verdicts[p]), most, strict=True))]
    return [min(fair, key=lambda place: (aim.measure(verdicts[place]), figures(place))) for aim in AIMS]


def _given_up(verdict: Verdict) -> tuple[int, ...]:
    lost = verdict.broken_locks, verdict.uncovered, verdict.missed_visits, verdict.missed_checks
    return *map(len, lost), not verdict.settled
