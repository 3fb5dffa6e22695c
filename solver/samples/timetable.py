"""One day's lines of flying around a hub. Times are minutes after the hub's midnight."""

from collections.abc import Sequence
from random import Random
from typing import NamedTuple

from solver.model.clock import DAY
from solver.model.schedule import Flight
from solver.samples.world import FIRST_MIDNIGHT, HUB_TURN_MINUTES, AircraftType, ahead_of_hubs, airport, block_minutes

BANKS = tuple(range(6 * 60 + 30, 21 * 60, 120))
BANK_MINUTES = 45
_FIRST_DEPARTURE, _LAST_LANDING = 6 * 60, 22 * 60 + 45
_LAST_DEPARTURE = BANKS[-1] + BANK_MINUTES
_EVENING = BANKS[-3]
_SHORTEST_BLOCK, _LONGEST_TO_NIGHT_STOP = 50, 100
_LONGEST_IN_THREE_BANKS = 115


class Hop(NamedTuple):
    origin: str
    destination: str
    departure: int
    arrival: int

    def flight(self, random: Random, name: str, tail: str, kind: AircraftType, day: int = 0) -> Flight:
        midnight = FIRST_MIDNIGHT + day * DAY
        times = midnight + self.departure, midnight + self.arrival
        passengers = round(kind.seats * random.triangular(0.5, 1, 0.85))
        return Flight(name, self.origin, self.destination, *times, tail, passengers=passengers)


class Timetable:
    """Draws the lines of one type of aircraft. `round_trips` fixes how many a line has; None fills the day."""

    def __init__(
        self, random: Random, hub: str, network: Sequence[str], kind: AircraftType, round_trips: int | None
    ) -> None:
        self._random, self._hub, self._kind, self._round_trips = random, hub, kind, round_trips
        longest = kind.max_block_minutes if round_trips is None else _LONGEST_IN_THREE_BANKS
        blocks = {code: block_minutes(hub, code) for code in network if code != hub}
        self._blocks = {code: block for code, block in blocks.items() if _SHORTEST_BLOCK <= block <= longest}

    def cycle(self, tails: int) -> list[list[Hop]]:
        """Lines that follow each other night by night: out from the hub, between night stops, and back."""
        stops = [code for code, block in self._blocks.items() if _suits_a_night_stop(code, block)]
        nights = [self._hub, *self._random.sample(stops, tails - 1), self._hub]
        return [self._line(nights[day], nights[day + 1]) for day in range(tails)]

    def _line(self, start: str, end: str) -> list[Hop]:
        hops, trips = [], len(BANKS) if self._round_trips is None else self._round_trips
        if start == self._hub:
            ready = self._random.choice((BANKS[0], BANKS[0], BANKS[1]))
        else:
            departure = _FIRST_DEPARTURE - ahead_of_hubs(start) + self._slack(30)
            hops.append(Hop(start, self._hub, departure, departure + self._blocks[start]))
            ready, trips = hops[-1].arrival + HUB_TURN_MINUTES + 5, trips - 1
        back_by = _LAST_LANDING if end == self._hub else _LAST_DEPARTURE - HUB_TURN_MINUTES - 5
        for _ in range(trips):
            if trip := self._round_trip(ready, back_by):
                hops += trip
                ready = trip[-1].arrival + HUB_TURN_MINUTES + 5
        if end != self._hub:
            departure = self._in_bank(max(ready, _EVENING))
            hops.append(Hop(self._hub, end, departure, departure + self._blocks[end]))
        return hops

    def _round_trip(self, ready: int, back_by: int) -> list[Hop]:
        if ready > _LAST_DEPARTURE:
            return []
        out = self._in_bank(ready)
        ground = max(self._kind.turn_minutes, HUB_TURN_MINUTES) + self._slack(15)
        in_reach = {code: block for code, block in self._blocks.items() if out + 2 * block + ground <= back_by}
        if not in_reach:
            return []
        spoke = self._random.choices(list(in_reach), [1 / block for block in in_reach.values()])[0]
        block = in_reach[spoke]
        back = out + block + ground
        return [Hop(self._hub, spoke, out, out + block), Hop(spoke, self._hub, back, back + block)]

    def _in_bank(self, ready: int) -> int:
        bank = next(bank for bank in BANKS if ready <= bank + BANK_MINUTES)
        return max(ready, bank + self._slack(BANK_MINUTES))

    def _slack(self, most: int) -> int:
        return self._random.randrange(0, most + 1, 5)


def _suits_a_night_stop(code: str, block: int) -> bool:
    curfew = airport(code).curfew
    landing = _LAST_DEPARTURE + block + ahead_of_hubs(code)
    return block <= _LONGEST_TO_NIGHT_STOP and not (curfew and curfew.holds(landing))
