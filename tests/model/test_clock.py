import random

import pytest

from solver.model.clock import DAY, clock_face, local, minute, spoken, stamp, time_of_day, utc
from solver.model.errors import InputError
from tests.support.builders import at, daily


@pytest.mark.parametrize(
    ("zone", "shown", "time"),
    [
        ("Europe/Paris", "2026-03-29T01:30", "2026-03-29T00:30Z"),
        ("Europe/Paris", "2026-03-29T06:00", "2026-03-29T04:00Z"),
        ("America/Chicago", "2026-03-08T06:00", "2026-03-08T11:00Z"),
        ("America/Havana", "2026-03-08T00:00", "2026-03-08T05:00Z"),  # skipped: the day begins at 01:00
    ],
)
def test_a_local_time_on_the_day_when_clocks_go_forward(zone, shown, time):
    assert stamp(utc(zone, minute(shown))) == time


def test_minutes_count_from_1970():
    assert minute("1971-01-01T01:30Z") == 365 * 1440 + 90


@pytest.mark.parametrize(
    "text",
    ["2026-03-02T07:30Z", "2026-03-02 07:30", "2026-03-02t07:30z", "2026-03-02T09:00+01:30", "2026-03-02T07:30:59Z"],
)
def test_a_time_is_utc_unless_it_has_an_offset(text):
    assert stamp(minute(text)) == "2026-03-02T07:30Z"
    assert spoken(minute(text)) == "02 Mar 07:30z"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("02/03/2026 07:30", "is not a time"),
        ("2026-02-30T07:30Z", "is not a time"),
        ("2026-03-02", "no time of day"),
        ("2026-03-02+01:00", "no time of day"),  # a date and a zone, not one in the morning
        ("0026-03-02T07:30Z", "between the years"),
    ],
)
def test_bad_times_are_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        minute(text)


def test_times_of_day():
    assert [time_of_day(text) for text in ("6:30", "06:30:00", "24:00")] == [390, 390, 0]
    assert clock_face(390) == "06:30"
    for text in ("24:01", "06:60", "0630"):
        with pytest.raises(InputError, match="not a time of day"):
            time_of_day(text)


def test_local_time_follows_the_change_of_clocks():
    change = minute("2026-03-29T01:00Z")
    assert local("Europe/Paris", change - 1) == change - 1 + 60
    assert local("Europe/Paris", change) == change + 120
    assert local("Asia/Kathmandu", change) == change + 345


def test_a_span_over_midnight_includes_its_start_and_not_its_end():
    night = daily("23:00-06:00")
    assert night.length == 7 * 60
    assert [night.holds(at(time)) for time in ("22:59", "23:00", "29:59", "30:00")] == [False, True, True, False]
    assert daily("05:00-05:00").length == DAY


@pytest.mark.parametrize("seed", range(10))
def test_occurrences_equal_a_walk_minute_by_minute(seed):
    draw = random.Random(seed)
    span = daily(f"{clock_face(draw.randrange(DAY))}-{clock_face(draw.randrange(DAY))}")
    start = minute(draw.choice(["2026-03-28T00:00Z", "2026-10-24T00:00Z"])) + draw.randrange(DAY)
    end = start + 2 * DAY
    found = [time for begin, until in span.occurrences("Europe/Paris", start, end) for time in range(begin, until)]
    assert found == [time for time in range(start, end) if span.holds(local("Europe/Paris", time))]
