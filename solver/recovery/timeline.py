"""The engine's clock and its view of the airports: when each is shut, and which hourly limits can bind."""

from collections.abc import Callable, Sequence

import numpy as np

from solver.engine.kernel import ints
from solver.engine.network import FAR, LANDING, LEAVING, NO_ROW, Airports
from solver.model.clock import NEVER
from solver.model.schedule import Flight
from solver.rules.situation import Hour, Situation, Way

_WAYS = {LEAVING: Way.DEPARTURES, LANDING: Way.ARRIVALS}
_LEAD = 120  # lets a pool's tails land and turn before `now`


class Timeline:
    """Counts minutes from the start of a clock hour shortly before `now`, so that hours stay whole."""

    def __init__(self, situation: Situation) -> None:
        self._situation = situation
        self.zero = situation.now - situation.now % 60 - _LEAD
        self.place = {code: index for index, code in enumerate(situation.schedule.airports)}

    def minute(self, time: int) -> int:
        return FAR if time >= NEVER else max(time - self.zero, -FAR)

    def window(self, flight: Flight) -> tuple[int, int]:
        first, last = self._situation.window(flight)
        return self.minute(first), self.minute(last)

    def airports(self, flights: Sequence[Flight], add_row: Callable[[float, float], int]) -> Airports:
        """An hour gets a row only if more of the flights could use it than it has room for."""
        situation, airports = self._situation, self._situation.schedule.airports
        windows = [(flight, *self.window(flight)) for flight in flights]
        hours = max([0, *(last + flight.block for flight, _, last in windows)]) // 60 + 1
        shut = np.zeros((len(_WAYS), len(airports), hours * 60), np.bool_)
        for index, airport in enumerate(airports.values()):
            curfews = (
                airport.curfew.occurrences(airport.timezone, self.zero, self.zero + hours * 60)
                if airport.curfew
                else ()
            )
            for start, until in (*situation.closures[airport.code], *curfews):
                shut[:, index, max(self.minute(start), 0) : max(self.minute(until), 0)] = True

        demand = np.zeros((len(_WAYS), len(airports), hours), np.int64)
        for flight, first, last in windows:
            if first <= last:
                for way, code, after in ((LEAVING, flight.origin, 0), (LANDING, flight.destination, flight.block)):
                    times = slice((first + after) // 60, (last + after) // 60 + 1)
                    demand[way, self.place[code], times] += 1 if flight.tail else FAR  # a ferry can be repeated
        hour_row, codes = np.full(demand.shape, NO_ROW, np.int32), list(airports)
        for way, index, hour in np.argwhere(demand).tolist():
            room = situation.room(Hour(codes[index], self.zero + 60 * hour, _WAYS[way]))
            if room == 0:
                shut[way, index, 60 * hour : 60 * hour + 60] = True
            elif room is not None and room < demand[way, index, hour]:
                hour_row[way, index, hour] = add_row(room, 0)
        turns = ints([airport.turn_minutes for airport in airports.values()])
        return Airports(ints(range(len(airports))), turns, shut, hour_row)
