"""What each tail flies over the whole schedule, as planned or under a plan."""

from solver.model.plan import Plan
from solver.model.schedule import Flight, Schedule
from solver.rules.ledger import Leg


def flown_legs(schedule: Schedule, plan: Plan | None = None) -> dict[str, list[Leg]]:
    """Each tail's flights and ferries in order. The plan must be one for this schedule."""
    if plan is None:
        return {tail: [Leg(f.departure, f) for f in rotation] for tail, rotation in schedule.rotations.items()}
    legs: dict[str, list[Leg]] = {tail: [] for tail in schedule.tails}
    for assignment in plan.flights:
        if assignment.tail is not None and assignment.departure is not None:
            legs[assignment.tail].append(Leg(assignment.departure, schedule.flights[assignment.flight]))
    for ferry in plan.ferries:
        flight = Flight("ferry", ferry.origin, ferry.destination, ferry.departure, ferry.arrival, tail="")
        legs[ferry.tail].append(Leg(ferry.departure, flight))
    return {tail: sorted(own, key=lambda leg: leg.departure) for tail, own in legs.items()}
