"""Schedules as the text of their files."""

import pytest

from solver import InputError
from solver.files.schedule_reader import parse_schedule

HEADER = "flight,origin,destination,departure,arrival,tail\n"
FLIGHTS = (
    HEADER + "F1,ORY,NCE,2026-03-02T08:00Z,2026-03-02T09:30Z,P\nF2,NCE,ORY,2026-03-02T22:30Z,2026-03-03T00:00Z,P\n"
)


def read(**tables):
    """Each table as text or bytes. The flights default to FLIGHTS."""
    tables = {"flights": FLIGHTS} | tables
    return parse_schedule({f"{name}.csv": t.encode() if isinstance(t, str) else t for name, t in tables.items()})


def refusal(**tables):
    with pytest.raises(InputError) as caught:
        read(**tables)
    return str(caught.value)
