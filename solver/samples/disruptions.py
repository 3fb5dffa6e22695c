"""Named scenarios for a generated schedule, all on its first morning."""

from solver.model.events import CloseAirport, DelayFlight, Event, GroundTail, ReduceCapacity
from solver.model.scenario import Scenario
from solver.model.schedule import Schedule
from solver.samples.world import HUBS, at


def disruptions(schedule: Schedule) -> dict[str, Scenario]:
    hub, now = HUBS[0], at("08:00")
    coming = [flight for flight in schedule.flights.values() if flight.departure >= now]
    outbound = list(dict.fromkeys(flight.tail for flight in coming if flight.origin == hub))
    inbound = [flight for flight in coming if flight.destination == hub]
    slot = schedule.airports[hub].slots[0]
    rates = (max(1, (limit or 0) // 3) for limit in (slot.departures_per_hour, slot.arrivals_per_hour))

    def scenario(name: str, *events: Event) -> Scenario:
        return Scenario(name=name, now=now, recovery_hours=12, events=events)

    return {
        "scenario": scenario(
            f"Fog at {hub}, and {outbound[0]} grounded",
            CloseAirport(hub, at("08:30"), at("10:00")),
            GroundTail(outbound[0], until=at("16:00")),
        ),
        "scenario-grounded": scenario(
            "Three tails held for inspection",
            *(
                GroundTail(tail, until=at(until))
                for tail, until in zip(outbound, ("13:00", "15:00", "19:00"), strict=False)
            ),
        ),
        "scenario-late": scenario(
            f"Three late flights into {hub}",
            *(DelayFlight(flight.id, late) for flight, late in zip(inbound, (150, 90, 120), strict=False)),
        ),
        "scenario-storm": scenario(
            f"Storms cut the rates at {hub} to a third", ReduceCapacity(hub, at("10:00"), at("14:00"), *rates)
        ),
    }
