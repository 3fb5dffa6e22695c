"""A seeded hub-and-spoke airline of any size, whose planned schedule breaks no rule."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count, cycle
from random import Random
from typing import NamedTuple

from solver.model.clock import DAY, DailySpan, moment
from solver.model.errors import InputError
from solver.model.schedule import Airport, Flight, Schedule, Slot, Tail
from solver.rules.situation import Way, hours_used
from solver.samples import world
from solver.samples.hangars import with_maintenance
from solver.samples.timetable import Hop, Timetable
from solver.samples.world import AircraftType

MAX_TAILS = 5000
_TAILS_A_HUB, _TAILS_A_SPARE, _SPOKES_AT_LEAST = 25, 16, 14
# Each hub's fleet is dealt from this in turn: a type, and how many of its tails share a cycle of night stops.
_MAINLINE = ((world.A320, 3), (world.A321, 1), (world.A319, 2), (world.A320, 1), (world.A320, 2))
_REGIONAL = ((world.E195, 3), (world.E175, 2), (world.E195, 1), (world.E195, 1))


class _Line(NamedTuple):
    kind: AircraftType
    hops: list[Hop]
    first_number: int


def generate(tails: int, days: int, seed: int, *, round_trips: int | None = None) -> Schedule:
    """The same timetable every day, about six flights a tail. With `round_trips` at 1 or 2, twice that many."""
    if not (2 <= tails <= MAX_TAILS and 1 <= days <= world.MAX_DAYS):
        raise InputError(f"a sample has 2 to {MAX_TAILS} tails and 1 to {world.MAX_DAYS} days")
    random = Random(seed)
    hubs = world.HUBS[: math.ceil(tails / _TAILS_A_HUB)]
    spares = [(world.A320, hubs[number % len(hubs)]) for number in range(round(tails / _TAILS_A_SPARE))]
    lines = _lines(random, hubs, tails - len(spares), round_trips)
    fleet = _fleet([(line.kind, line.hops[0].origin) for line in lines] + spares)
    flights = sorted(_flights(random, lines, fleet[: len(lines)], days), key=lambda flight: flight.departure)
    schedule = Schedule(
        flights={flight.id: flight for flight in flights},
        tails={tail.id: tail for tail in sorted(fleet, key=lambda tail: tail.id)},
        airports=_airports(flights, hubs),
    )
    return with_maintenance(random, schedule, hubs, days)


def _lines(random: Random, hubs: Sequence[str], tails: int, round_trips: int | None) -> list[_Line]:
    lines, number = [], 100
    for index, hub in enumerate(hubs):
        left = len(range(index, tails, len(hubs)))
        network = [*hubs, *_spokes(random, hub, max(_SPOKES_AT_LEAST, left))]
        groups = cycle(_MAINLINE + _REGIONAL)
        while left:
            kind, size = next(groups)
            for hops in Timetable(random, hub, network, kind, round_trips).cycle(min(size, left)):
                lines.append(_Line(kind, hops, number))
                number, left = number + len(hops), left - 1
    return lines


def _spokes(random: Random, hub: str, wanted: int) -> list[str]:
    """Half from the nearest third, so that every hub has night stops and short trips to fill a day with."""
    by_distance = sorted(world.SPOKES, key=lambda code: world.block_minutes(hub, code))
    near, far = by_distance[: len(by_distance) // 3], by_distance[len(by_distance) // 3 :]
    return [code for pool in (near, far) for code in random.sample(pool, min(len(pool), wanted // 2))]


def _fleet(aircraft: Sequence[tuple[AircraftType, str]]) -> list[Tail]:
    serials: dict[str, Iterator[int]] = defaultdict(lambda: count(1))
    digits = len(str(len(aircraft)))
    return [
        Tail(
            id=f"Q-{kind.family[0]}{next(serials[kind.family]):0{digits}}",  # no state's registrations start with Q
            airport=airport,
            type=kind.name,
            family=kind.family,
            seats=kind.seats,
            turn_minutes=kind.turn_minutes,
            max_block_minutes=kind.max_block_minutes,
        )
        for kind, airport in aircraft
    ]


def _flights(random: Random, lines: Sequence[_Line], tails: Sequence[Tail], days: int) -> Iterator[Flight]:
    """Each night, the tails of one type at one airport draw lots for the next day's lines."""
    flying = [tail.id for tail in tails]
    for day in range(days):
        midnight = world.FIRST_MIDNIGHT + day * DAY
        parked = defaultdict(list)
        for line, tail in zip(lines, flying, strict=True):
            parked[line.kind, line.hops[-1].destination].append(tail)
            for serial, hop in enumerate(line.hops, line.first_number):
                number = f"ZZ{serial}"
                name = number if days == 1 else f"{number}-{moment(midnight + DAY // 2):%m%d}"
                yield replace(hop.flight(random, name, tail, line.kind, day), number=number)
        for waiting in parked.values():
            random.shuffle(waiting)
        flying = [parked[line.kind, line.hops[0].origin].pop() for line in lines]


def _airports(flights: Sequence[Flight], hubs: Sequence[str]) -> dict[str, Airport]:
    """Each hub takes one movement an hour more than its busiest planned hour."""
    peaks = Counter[tuple[str, Way]]()
    for hour, used in Counter(hour for flight in flights for hour in hours_used(flight, flight.departure)).items():
        peaks[hour.airport, hour.way] = max(peaks[hour.airport, hour.way], used)
    airports = {code: world.airport(code, hub=code in hubs) for code in sorted({code for code, _ in peaks})}
    for hub in hubs:
        slot = Slot(DailySpan(6 * 60, 0), peaks[hub, Way.DEPARTURES] + 1, peaks[hub, Way.ARRIVALS] + 1)
        airports[hub] = replace(airports[hub], slots=(slot,))
    return airports
