"""What the generator draws from: European airports, and two families of aircraft."""

from typing import NamedTuple

from solver.model.clock import DailySpan, local, minute, time_of_day
from solver.model.geography import flying_minutes, place
from solver.model.schedule import Airport

# Every hub keeps Central European time, and no clock changes within MAX_DAYS of the first day.
FIRST_MIDNIGHT = minute("2027-05-03T00:00+02:00")
MAX_DAYS = 120
HUBS = ("MUC", "VIE", "CPH", "ZRH", "AMS", "BRU", "FRA", "MXP", "WAW", "ORY", "BCN", "FCO")
SPOKES = (
    *("ARN", "ATH", "BEG", "BER", "BGO", "BHX", "BIO", "BLL", "BLQ", "BOD", "BRE", "BRI", "BUD", "CDG", "CGN"),
    *("CTA", "DBV", "DUB", "DUS", "EDI", "GDN", "GOT", "GVA", "HAJ", "HAM", "HEL", "KRK", "LHR", "LIS", "LUX"),
    *("LYS", "MAD", "MAN", "MLA", "MRS", "NAP", "NCE", "NTE", "OSL", "OTP", "PMI", "PRG", "RIX", "SKG", "SOF"),
    *("SPU", "STR", "TIA", "TLS", "VCE", "VLC", "VNO", "ZAG"),
)
HUB_TURN_MINUTES = 40
# Near the real night bans, without their exemptions. None starts before 23:00 or ends after 06:00.
_CURFEWS = {
    "BER": "00:00-05:00",
    "DUS": "23:00-06:00",
    "FRA": "23:00-05:00",
    "GVA": "00:00-06:00",
    "HAM": "23:00-06:00",
    "LHR": "23:30-06:00",
    "LUX": "23:00-06:00",
    "MUC": "00:00-05:00",
    "NTE": "00:00-06:00",
    "ORY": "23:30-06:00",
    "STR": "23:30-06:00",
    "WAW": "23:30-05:30",
    "ZRH": "23:30-06:00",
}


class AircraftType(NamedTuple):
    name: str
    family: str
    seats: int
    turn_minutes: int
    max_block_minutes: int


A319 = AircraftType("A319", "A320", 138, 30, 180)
A320 = AircraftType("A320", "A320", 168, 35, 180)
A321 = AircraftType("A321", "A320", 200, 40, 180)
E175 = AircraftType("E175", "E-Jet", 88, 25, 95)
E195 = AircraftType("E195", "E-Jet", 120, 30, 120)


def at(hub_time: str) -> int:
    """A time on the first day, by the hubs' clocks."""
    return FIRST_MIDNIGHT + time_of_day(hub_time)


def airport(code: str, *, hub: bool = False) -> Airport:
    known = place(code)
    assert known, code
    curfew = DailySpan(*map(time_of_day, _CURFEWS[code].split("-"))) if code in _CURFEWS else None
    return Airport(code, known.timezone, HUB_TURN_MINUTES * hub, curfew)


def block_minutes(origin: str, destination: str) -> int:
    minutes = flying_minutes(origin, destination)
    assert minutes, (origin, destination)
    return minutes


def ahead_of_hubs(code: str) -> int:
    """How many minutes an airport's clock is ahead of the hubs' clocks."""
    return local(airport(code).timezone, FIRST_MIDNIGHT) - local(airport(HUBS[0]).timezone, FIRST_MIDNIGHT)
