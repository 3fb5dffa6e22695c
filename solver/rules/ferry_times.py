"""How long a ferry takes."""

from itertools import permutations

from solver.model.geography import flying_minutes
from solver.model.schedule import Flight, Schedule


def ferry_flight(origin: str, destination: str, minutes: int) -> Flight:
    """A ferry as the rules see it: a flight with no planned tail and no planned time."""
    return Flight("ferry", origin, destination, 0, minutes, tail="")


class FerryTimes:
    def __init__(self, schedule: Schedule) -> None:
        self._scheduled: dict[frozenset[str], int] = {}
        for flight in schedule.flights.values():
            ends = frozenset((flight.origin, flight.destination))
            self._scheduled[ends] = min(flight.block, self._scheduled.get(ends, flight.block))
        self.airports = frozenset().union(*self._scheduled)

    def all(self) -> list[Flight]:
        pairs = permutations(sorted(self.airports), 2)
        return [ferry_flight(*pair, minutes) for pair in pairs if (minutes := self.between(*pair))]

    def between(self, origin: str, destination: str) -> int | None:
        """The shortest scheduled time either way, else a time from the distance. None: no ferry joins the two."""
        ends = frozenset((origin, destination))
        if len(ends & self.airports) < 2:
            return None
        return self._scheduled.get(ends) or flying_minutes(origin, destination)
