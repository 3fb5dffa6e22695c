"""Time is whole UTC minutes since 1970. Zones and text exist only here."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from functools import lru_cache
from zoneinfo import ZoneInfo

from solver.model.errors import InputError

DAY = 1440
NEVER = 10**9
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_ZONE_STEP = 15  # every zone changes its offset on a quarter of an hour


def minute(text: str) -> int:
    """Reads an ISO 8601 time, which is UTC unless it carries an offset."""
    try:
        parsed = datetime.fromisoformat(text.strip().upper())
    except ValueError:
        raise InputError(f"{text!r} is not a time like 2026-03-02T07:30Z") from None
    if not re.search(r"\d[T _]\d", text.upper()):  # Python would read the offset in 2026-03-02+01:00 as a time
        raise InputError(f"{text!r} has no time of day; write it like 2026-03-02T07:30Z")
    if not 1971 <= parsed.year <= 2200:
        raise InputError(f"{text!r} is not between the years 1971 and 2200")
    return (parsed.replace(tzinfo=parsed.tzinfo or UTC) - _EPOCH) // timedelta(minutes=1)


def moment(time: int) -> datetime:
    return _EPOCH + timedelta(minutes=time)


def stamp(time: int) -> str:
    """Writes a time as the files hold it: 2026-03-02T07:30Z."""
    return moment(time).strftime("%Y-%m-%dT%H:%MZ")


def spoken(time: int) -> str:
    """Writes a time as a message gives it: 02 Mar 07:30z."""
    return moment(time).strftime("%d %b %H:%Mz")


def time_of_day(text: str) -> int:
    match = re.fullmatch(r"(\d{1,2}):([0-5]\d)(:00)?", text.strip())
    if not match or (minutes := int(match[1]) * 60 + int(match[2])) > DAY:
        raise InputError(f"{text!r} is not a time of day like 06:30")
    return minutes % DAY


def clock_face(minutes: int) -> str:
    return f"{minutes // 60 % 24:02}:{minutes % 60:02}"


@lru_cache(maxsize=1 << 17)
def _offset(zone: str, step: int) -> int:
    offset = moment(step * _ZONE_STEP).astimezone(ZoneInfo(zone)).utcoffset()
    return offset // timedelta(minutes=1) if offset else 0


def local(zone: str, time: int) -> int:
    """What the zone's clocks show, as minutes since 1970."""
    return time if zone == "UTC" else time + _offset(zone, time // _ZONE_STEP)


def utc(zone: str, local_time: int) -> int:
    """When the zone's clocks show a time. One that they skip is taken as the moment of the skip, or just after."""
    near = local_time - (local(zone, local_time) - local_time)
    time = local_time - (local(zone, near) - near)  # the offset may differ between the two when clocks change
    return time if local(zone, time) == local_time else max(time, near)


@dataclass(frozen=True)
class DailySpan:
    """Part of every day on a local clock. It runs over midnight when its end is not after its start."""

    start: int
    end: int

    @property
    def length(self) -> int:
        return (self.end - self.start) % DAY or DAY

    def holds(self, local_time: int) -> bool:
        return (local_time - self.start) % DAY < self.length

    def occurrences(self, zone: str, start: int, end: int) -> Iterator[tuple[int, int]]:
        """The UTC spans in which it holds between two times, cut to them. Touching spans are joined."""
        began, time = None, start
        while time < end:
            into = (local(zone, time) - self.start) % DAY
            inside = into < self.length
            if inside and began is None:
                began = time
            elif not inside and began is not None:
                yield began, time
                began = None
            time += min((self.length if inside else DAY) - into, _ZONE_STEP - time % _ZONE_STEP)
        if began is not None:
            yield began, end
