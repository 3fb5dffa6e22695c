"""The rows and hours of the Gantt that are on the screen. Only these are ever drawn."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from dashboard.frames.picture import Picture
from solver.model.clock import NEVER
from solver.model.schedule import Schedule, Tail


class Order(StrEnum):
    CHANGED_FIRST = "Changed first"
    CHANGED_ONLY = "Changed only"
    BY_FLEET = "By fleet"


class Row(NamedTuple):
    """A tail's own row or, with `lost`, the one below it for its flights that are not flown."""

    tail: str
    lost: bool = False


@dataclass(frozen=True)
class Window:
    """Times in minutes, sizes in pixels."""

    start: int
    minutes: int
    width: int
    height: int
    first_row: int = 0

    @property
    def end(self) -> int:
        return self.start + self.minutes

    @property
    def reach(self) -> tuple[int, int]:
        """What is drawn: somewhat more than is seen, so that a drag does not pull in a blank."""
        return self.start - self.minutes // 3, self.end + self.minutes // 3

    @property
    def tick(self) -> int:
        """Half the length of a bar that marks a moment."""
        return self.minutes // 250

    def reaches(self, start: int, end: int) -> bool:
        first, last = self.reach
        return start < last and end > first


def list_rows(
    pictures: Sequence[Picture], order: Order = Order.CHANGED_FIRST, search: str = "", family: str | None = None
) -> list[Row]:
    """The same rows for every picture, so that two plans can be read against each other."""
    touched = {tail: time for picture in reversed(pictures) for tail, time in picture.touched.items()}
    tails = sorted(pictures[0].schedule.tails.values(), key=_fleet_order)
    if order is not Order.BY_FLEET:
        tails.sort(key=lambda tail: touched.get(tail.id, NEVER))
    rows = []
    for tail in tails:
        if (family and tail.family != family) or (order is Order.CHANGED_ONLY and tail.id not in touched):
            continue
        if search and not any(_matches(picture, tail.id, search.casefold()) for picture in pictures):
            continue
        rows.append(Row(tail.id))
        if any(tail.id in picture.lost for picture in pictures):
            rows.append(Row(tail.id, lost=True))
    return rows


def families(schedule: Schedule) -> list[str]:
    return sorted({tail.family for tail in schedule.tails.values() if tail.family})


def _fleet_order(tail: Tail) -> tuple[str, str, int, str]:
    return tail.family, tail.type, len(tail.id), tail.id  # the length puts #2 before #10


def _matches(picture: Picture, tail: str, search: str) -> bool:
    flights = [*picture.schedule.rotations[tail], *(leg.flight for leg in picture.legs[tail])]
    return search in tail.casefold() or any(
        search in name.casefold()
        for flight in flights
        for name in (flight.id, flight.number, flight.origin, flight.destination)
    )
