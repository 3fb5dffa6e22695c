"""The bars of a tail's visits and checks, and of those that it still needs."""

from collections.abc import Iterator

from dashboard.frames.bar import Bar, Kind
from dashboard.frames.picture import Picture
from dashboard.frames.upkeep import Call
from dashboard.frames.window import Window
from dashboard.frames.words import span_words, visit_name
from solver.model.clock import spoken
from solver.model.schedule import Visit
from solver.rules.hangars import Work


def maintenance_bars(picture: Picture, tail: str, window: Window) -> Iterator[Bar]:
    situation, upkeep = picture.situation, picture.upkeep[tail]
    airport, landed = situation.positions[tail]
    for call in upkeep.calls:
        yield from _call(call, can_overrun=landed <= call.visit.start)
    for visit in upkeep.called_off:
        labels = [f"– {visit_name(visit)} {visit.airport} called off", "– called off", "–"]
        details = [*_planned(visit, visit.end), "Called off: the station is closed"]
        yield Bar(Kind.CALLED_OFF, visit.start, visit.end, labels, details, visit.airport)
    yield from map(_booked, upkeep.booked)
    start = max(situation.now, landed)
    for check in upkeep.owed:
        station = airport if airport in picture.schedule.stations else None
        minutes = situation.hangars.check(tail, check, station).duration_minutes
        details = [f"{tail} needs its {check} check before it flies again", f"It takes {minutes} min at {airport}"]
        yield Bar(Kind.OWED, start, start + minutes, [f"needs {check} check", f"needs {check}", "?"], details, airport)
        start += minutes
    for check, until, met in upkeep.due:
        details = [f"{tail} is high on time", f"Its {check} check must start before {spoken(until)}"]
        details.append("It does" if met else "None does")
        yield Bar(Kind.DEADLINE, until - window.tick, until + window.tick, (), details)


def _planned(visit: Visit, end: int) -> list[str]:
    return [f"Planned {visit_name(visit)} of {visit.tail} at {visit.airport}", span_words(visit.start, end)]


def _call(call: Call, can_overrun: bool) -> Iterator[Bar]:
    visit, name, overrun = call.visit, visit_name(call.visit), call.visit.end - call.planned_end
    details = _planned(visit, call.planned_end) + [f"Overruns until {spoken(visit.end)}"] * bool(overrun)
    click = visit.airport, "", visit.end if can_overrun else None
    if call.missed:
        labels = [f"✕ missed {name} {visit.airport}", "✕ missed", "✕"]
        yield Bar(Kind.MISSED_VISIT, visit.start, visit.end, labels, [*details, "Missed"], *click)
        return
    details += ["Click if it overruns"] * (can_overrun and not overrun)
    labels = [f"{name} {visit.airport}", name, visit.check or "M"]
    yield Bar(Kind.VISIT, visit.start, call.planned_end, labels, details, *click)
    if overrun:
        labels = [f"» overrun +{overrun}", "» overrun", "»"]
        yield Bar(Kind.OVERRUN, call.planned_end, visit.end, labels, details, *click)


def _booked(work: Work) -> Bar:
    kind, mark, by = (Kind.TEAM, "⚑ team:", "by a team sent to") if work.remote else (Kind.CHECK, "+", "at")
    details = [f"New {work.check} check of {work.tail} {by} {work.airport}", span_words(work.start, work.end)]
    details += [] if work.remote else [f"{work.man_hours:g} man-hours"]
    labels = [f"{mark} {work.check}{more}" for more in (f" check {work.airport}", f" {work.airport}", "")]
    return Bar(kind, work.start, work.end, [*labels, f"{mark[0]}{work.check}", mark[0]], details, work.airport)
