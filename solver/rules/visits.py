"""The planned visits as a scenario leaves them: some last longer, and some are called off."""

from collections.abc import Mapping
from dataclasses import replace

from solver.model.clock import NEVER, spoken
from solver.model.errors import InputError
from solver.model.events import CloseStation, OverrunVisit
from solver.model.scenario import Scenario
from solver.model.schedule import Schedule, Visit


def visits_under(
    schedule: Schedule, scenario: Scenario, last_left: Mapping[str, int]
) -> tuple[list[Visit], list[Visit]]:
    """The visits that stand, past ones too, and those called off; each by start.

    `last_left` is the departure of each tail's last frozen flight.
    """
    visits = sorted(schedule.visits, key=lambda visit: visit.start)
    for number, event in enumerate(scenario.events, 1):
        if isinstance(event, OverrunVisit) and (problem := _overrun(visits, event, last_left)):
            raise InputError(f"event {number}: {problem}")
    closures = [(e.airport, *scenario.span(e, NEVER)) for e in scenario.events if isinstance(e, CloseStation)]
    standing: list[Visit] = []
    called_off: list[Visit] = []
    for visit in visits:
        closed = any(at == visit.airport and start < visit.end and visit.start < until for at, start, until in closures)
        (called_off if closed and visit.start >= scenario.now else standing).append(visit)
    return standing, called_off


def _overrun(visits: list[Visit], event: OverrunVisit, last_left: Mapping[str, int]) -> str | None:
    """Lengthens the visit in place, or says why it cannot."""
    places = [place for place, visit in enumerate(visits) if visit.tail == event.tail and visit.start < event.until]
    if not places:
        return f"{event.tail} has no visit that starts before {spoken(event.until)}"
    visit = visits[places[-1]]
    if (left := last_left.get(event.tail, -NEVER)) >= visit.start:
        return (
            f"the visit of {event.tail} from {spoken(visit.start)} cannot overrun: "
            f"the tail has flown since, at {spoken(left)}"
        )
    visits[places[-1]] = replace(visit, end=max(visit.end, event.until))
    return None
