"""One day's shuttle between two stations, the size of the largest case of Wen, Sun, Ma and Sun.

With only two airports, each landing connects to about half of all later flights: that is what makes it hard.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from random import Random

from solver.model.clock import DAY, DailySpan
from solver.model.events import ReduceManHours, RequireCheck
from solver.model.scenario import Costs, Maintenance, Scenario
from solver.model.schedule import Check, Counter, Schedule, Station, Tail, Workload
from solver.samples import world
from solver.samples.timetable import Hop

_ENDS = ("MAD", "FCO")
_LEGS_A_TAIL = 14 * [3] + 19 * [4] + 24 * [5]  # 57 tails, 238 flights
_FIRST_DEPARTURE, _LAST_LANDING = 6 * 60 + 15, 23 * 60 + 45
_NIGHT_SHIFT, _MAN_HOURS = DailySpan(20 * 60, 6 * 60), 25
_LIMIT, _THRESHOLD, _HIGH_TIME_TAILS = 120, 15, 12
_LEAST_LEFT = 4.5  # hours; the planned routes take from about 7 to 12
_CHECK = Check("SVC", 180, 5.5, max_hours=_LIMIT, cost=2000, remote_cost=9000)


def schedule(seed: int) -> Schedule:
    random, kind = Random(seed), world.A320
    tails = [
        Tail(f"Q-S{number:02}", _ENDS[number % 2], kind.name, kind.family, kind.seats, world.HUB_TURN_MINUTES)
        for number in range(1, len(_LEGS_A_TAIL) + 1)
    ]
    tails = [replace(tail, hourly_cost=random.randrange(3000, 3601, 10)) for tail in tails]
    legs = zip(tails, random.sample(_LEGS_A_TAIL, len(tails)), strict=True)
    hops = sorted(
        ((hop, tail.id) for tail, count in legs for hop in _route(random, tail, count)), key=lambda p: p[0].departure
    )
    flights = [hop.flight(random, f"ZZ{number}", tail, kind) for number, (hop, tail) in enumerate(hops, 100)]
    high_time = random.sample(tails, _HIGH_TIME_TAILS)
    return Schedule(
        flights={flight.id: flight for flight in flights},
        tails={tail.id: tail for tail in tails},
        airports={code: world.airport(code) for code in sorted(_ENDS)},
        checks={_CHECK.id: _CHECK},
        counters=tuple(_counter(random, tail, high_time) for tail in tails),
        stations={code: Station(code, _NIGHT_SHIFT, _MAN_HOURS) for code in _ENDS},
        workloads=tuple(each for tail in tails if tail in high_time for each in _workloads(random, tail)),
    )


def scenarios(schedule: Schedule) -> dict[str, Scenario]:
    tonight = Scenario(
        name=f"{_HIGH_TIME_TAILS} high-time tails, and too few man-hours for them",
        now=world.at("06:00"),
        recovery_hours=24,
        costs=Costs(cancel=100_000, cancel_passenger=0, idle_tail=10_000),
        maintenance=Maintenance(high_time_hours=_THRESHOLD),
    )
    first = next(iter(schedule.flights.values()))
    events = RequireCheck(first.tail, _CHECK.id), ReduceManHours(_ENDS[0], _MAN_HOURS // 2)
    return {
        "scenario": tonight,
        "scenario-on-time": replace(tonight, name="High-time tails, and no flight may be late", max_delay_minutes=0),
        "scenario-short-handed": replace(
            tonight, name=f"{_ENDS[0]} is short of mechanics, and {first.tail} needs its check first", events=events
        ),
    }


def _route(random: Random, tail: Tail, legs: int) -> Iterator[Hop]:
    """Whatever the day has to spare is dealt out at random, before, between and after the legs."""
    blocks = [world.block_minutes(*_ENDS) + random.randrange(-10, 11, 5) for _ in range(legs)]
    spare = _LAST_LANDING - _FIRST_DEPARTURE - sum(blocks) - (legs - 1) * tail.turn_minutes
    waits = sorted(random.randrange(0, spare + 1, 5) for _ in range(legs))
    (here, there), ready = sorted(_ENDS, key=lambda code: code != tail.airport), _FIRST_DEPARTURE
    for block, waited in zip(blocks, waits, strict=True):
        yield Hop(here, there, ready + waited, ready + waited + block)
        here, there, ready = there, here, ready + block + tail.turn_minutes


def _counter(random: Random, tail: Tail, high_time: Sequence[Tail]) -> Counter:
    if tail in high_time:
        left = _LEAST_LEFT + (_THRESHOLD - 1 - _LEAST_LEFT) * high_time.index(tail) / (len(high_time) - 1)
    else:
        left = random.uniform(2 * _THRESHOLD, _LIMIT - 5)
    hours = round(_LIMIT - left, 1)
    return Counter(tail.id, _CHECK.id, hours, round(hours / 2.2), world.FIRST_MIDNIGHT - round(hours / 9) * DAY)


def _workloads(random: Random, tail: Tail) -> Iterator[Workload]:
    cost, team = random.randrange(1500, 2501, 50), random.randrange(7000, 11001, 100)
    yield Workload(_CHECK.id, tail.id, cost=cost, remote_cost=team)
    usual = _CHECK.man_hours * random.uniform(0.92, 1.08)
    for station in _ENDS:
        yield Workload(_CHECK.id, tail.id, station, man_hours=round(usual * random.uniform(0.92, 1.08), 1))
