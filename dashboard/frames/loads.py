"""The stations' shifts that are still to come or have work, as the scenario leaves them."""

from dataclasses import replace
from typing import NamedTuple

from dashboard.frames.picture import Picture
from solver.maintenance.station_load import ShiftLoad, station_load


class Load(NamedTuple):
    """`closure` says whether an event closes the station for the whole shift or a part of it."""

    shift: ShiftLoad
    closure: str = ""


def loads(picture: Picture) -> list[Load]:
    situation, found = picture.situation, []
    for shift in station_load(situation, picture.recovery.plan if picture.recovery else None):
        closed_until = shift.start
        for since, until in sorted(situation.hangars.closures[shift.airport]):
            closed_until = max(closed_until, until) if since <= closed_until else closed_until
        if closed_until >= shift.end:
            found.append(Load(replace(shift, capacity=0), "closed"))
        elif shift.work or shift.end > situation.now:
            found.append(Load(shift, "partly closed" * situation.hangars.closed(shift.airport, shift.start, shift.end)))
    return found
