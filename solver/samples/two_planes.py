"""The worked example of Eggenberg, Salani and Bierlaire, with the paper's clock times taken as UTC."""

from solver.model.clock import minute
from solver.model.events import CloseAirport, Event, GroundTail
from solver.model.scenario import Scenario
from solver.model.schedule import Airport, Flight, Schedule, Tail

SOURCE = "The flights are those of Table 1 in the paper on aircraft recovery by Eggenberg, Salani and Bierlaire."
_FLIGHTS = (
    ("F5", "MIL", "AMS", "07:40", "09:30", "p2"),
    ("F1", "GVA", "AMS", "08:30", "09:05", "p1"),
    ("F2", "AMS", "MIL", "10:00", "11:30", "p1"),
    ("F6", "AMS", "BCN", "11:20", "14:30", "p2"),
    ("F3", "MIL", "BCN", "12:00", "13:40", "p1"),
    ("F4", "BCN", "GVA", "14:15", "15:50", "p1"),
)
_ZONES = {"AMS": "Europe/Amsterdam", "BCN": "Europe/Madrid", "GVA": "Europe/Zurich", "MIL": "Europe/Rome"}


def schedule() -> Schedule:
    return Schedule(
        flights={
            name: Flight(name, origin, destination, _at(departure), _at(arrival), tail)
            for name, origin, destination, departure, arrival, tail in _FLIGHTS
        },
        tails={tail: Tail(tail, airport, "A320", "A320") for tail, airport in (("p1", "GVA"), ("p2", "MIL"))},
        airports={code: Airport(code, zone) for code, zone in _ZONES.items()},
    )


def scenarios() -> dict[str, Scenario]:
    def scenario(name: str, event: Event) -> Scenario:
        return Scenario(name=name, now=_at("09:05"), recovery_hours=9, events=(event,))

    return {
        "scenario": scenario("p1 needs two hours of repair at AMS", GroundTail("p1", until=_at("11:05"))),
        "scenario-fog": scenario("Fog at AMS for an hour", CloseAirport("AMS", _at("09:45"), _at("10:45"))),
        "scenario-lost": scenario("p1 is out for good", GroundTail("p1")),
    }


def _at(time: str) -> int:
    return minute(f"2027-05-03T{time}Z")
