"""A holiday airline's week, the size of the largest case of Eggenberg, Salani and Bierlaire.

No visit is planned: every check of the week is left to the recovery.
"""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from random import Random

from solver.model.clock import DAY, DailySpan
from solver.model.events import CloseAirport, CloseStation, Event, GroundTail, RequireCheck
from solver.model.scenario import Scenario
from solver.model.schedule import Check, Counter, Schedule, Station, Tail, Workload
from solver.samples import world
from solver.samples.timetable import Hop

_BASES = 8 * ["BRU"] + 5 * ["CGN"] + 3 * ["LUX"]
_HOME = _BASES[0]
_RESORTS = ("AGP", "ALC", "AYT", "CFU", "DJE", "FAO", "HER", "IBZ", "LPA", "NCE", "PMI", "RHO", "SPU", "TFS")
_SECOND_TRIPS = (1, 0, 0, 0, 2, 4, 2)  # by day; with one for each tail and day, 121 trips of two flights
_BASE_CHANGES_A_DAY = 2
_MORNING, _NOON, _WAVE_MINUTES, _LAST_LANDING = 6 * 60, 11 * 60 + 30, 150, 22 * 60 + 55
_SHORT_BLOCK, _GROUND = 135, 50

_A_CHECK = Check("A", 420, 60, max_hours=600, max_cycles=220, max_days=100, cost=9000)
_SERVICE = Check("SVC", 150, 12, max_hours=60, max_cycles=20, max_days=8, cost=1200, remote_cost=4000)
_A_CHECKS_DUE = 4
_HOURS_A_DAY, _HOURS_A_CYCLE = 6, 2.8
_STATIONS = (
    Station(_HOME, DailySpan(21 * 60, 7 * 60), 84, bays=3),
    Station("CGN", DailySpan(20 * 60, 7 * 60), 60, bays=2),
    Station("PMI", DailySpan(7 * 60, 21 * 60), 12, (_SERVICE.id,), bays=1),
)
_WORKLOADS = (
    Workload(_A_CHECK.id, airport="CGN", duration_minutes=540),
    Workload(_SERVICE.id, airport="CGN", duration_minutes=210),
    Workload(_SERVICE.id, airport="PMI", duration_minutes=90),
)


def schedule(seed: int, *, often: bool = False) -> Schedule:
    """With `often`, the service check has half the limits, so that a tail needs two or three of them."""
    service = replace(_SERVICE, max_hours=30, max_cycles=10, max_days=4) if often else _SERVICE
    random, kind = Random(seed), world.A320
    tails = [
        Tail(f"Q-C{number:02}", base, kind.name, kind.family, kind.seats, world.HUB_TURN_MINUTES)
        for number, base in enumerate(_BASES, 1)
    ]
    hops = sorted(_week(random, {tail.id: tail.airport for tail in tails}), key=lambda pair: pair[0].departure)
    flights = [hop.flight(random, f"ZZ{number}", tail, kind) for number, (hop, tail) in enumerate(hops, 100)]
    due = random.sample([tail for tail in tails if tail.airport != _BASES[-1]], _A_CHECKS_DUE)
    codes = {*(flight.origin for flight in flights), *(station.airport for station in _STATIONS)}
    return Schedule(
        flights={flight.id: flight for flight in flights},
        tails={tail.id: tail for tail in tails},
        airports={code: world.airport(code) for code in sorted(codes)},
        checks={check.id: check for check in (_A_CHECK, service)},
        counters=tuple(counter for tail in tails for counter in _counters(random, tail.id, service, due=tail in due)),
        stations={station.airport: station for station in _STATIONS},
        workloads=_WORKLOADS,
    )


def scenarios(schedule: Schedule) -> dict[str, Scenario]:
    def scenario(name: str, *events: Event) -> Scenario:
        return Scenario(name=name, now=world.at("05:00"), recovery_hours=7 * 24, events=events)

    tail = next(flight.tail for flight in schedule.flights.values() if flight.origin == _HOME)
    noon = world.at("12:00")
    return {
        "scenario": scenario(
            f"Fog at {_HOME}, and {tail} grounded until Wednesday",
            CloseAirport(_HOME, world.at("06:00"), world.at("08:00")),
            GroundTail(tail, until=noon + 2 * DAY),
        ),
        "scenario-hangar": scenario(
            f"The hangar at {_HOME} shuts for two nights, and {tail} needs its check first",
            CloseStation(_HOME, noon + DAY, noon + 3 * DAY),
            RequireCheck(tail, _SERVICE.id),
        ),
        "scenario-quiet": scenario("No disruption: only the week's checks to place"),
    }


def _week(random: Random, bases: Mapping[str, str]) -> Iterator[tuple[Hop, str]]:
    """Each day some pairs of tails come home to each other's base."""
    for day, second_trips in enumerate(_SECOND_TRIPS):
        nights = dict(bases)
        for _ in range(_BASE_CHANGES_A_DAY):
            one = random.choice(list(nights))
            other = random.choice([tail for tail in nights if nights[tail] != nights[one]])
            nights[one], nights[other] = nights[other], nights[one]
        busy = random.sample(list(bases), second_trips)
        for tail, base in bases.items():
            for hop in _day(random, base, nights[tail], twice=tail in busy):
                yield hop._replace(departure=hop.departure + day * DAY, arrival=hop.arrival + day * DAY), tail
        bases = nights


def _day(random: Random, base: str, night: str, *, twice: bool) -> list[Hop]:
    wave = _MORNING if twice or random.random() < 0.6 else _NOON
    departure = wave + random.randrange(0, _WAVE_MINUTES + 1, 5)
    if not twice:
        return _trip(random, base, night, departure, _LAST_LANDING)
    first = _trip(random, base, base, departure, departure + 2 * _SHORT_BLOCK + _GROUND)
    return first + _trip(random, base, night, first[-1].arrival + _GROUND + random.randrange(0, 31, 5), _LAST_LANDING)


def _trip(random: Random, start: str, end: str, departure: int, back_by: int) -> list[Hop]:
    trips = []
    for resort in _RESORTS:
        there = departure + world.block_minutes(start, resort)
        back = Hop(resort, end, there + _GROUND, there + _GROUND + world.block_minutes(resort, end))
        if back.arrival <= back_by:
            trips.append([Hop(start, resort, departure, there), back])
    return random.choice(trips)


def _counters(random: Random, tail: str, service: Check, *, due: bool) -> Iterator[Counter]:
    """A tail that is `due` reaches a limit of its A check within the week."""
    a_check_days = (_A_CHECK.max_days or 0) - (random.uniform(2.5, 6) if due else random.uniform(25, 95))
    for check, days in ((_A_CHECK, a_check_days), (service, random.uniform(0.1, 0.75 * (service.max_days or 0)))):
        hours = days * _HOURS_A_DAY + random.uniform(0, 3)
        cycles = round(hours / _HOURS_A_CYCLE)
        yield Counter(tail, check.id, round(hours, 1), cycles, world.FIRST_MIDNIGHT - round(days * 24) * 60)
