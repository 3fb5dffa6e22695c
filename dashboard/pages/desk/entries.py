"""Reads what a controller types. A bad entry raises `InputError`, with the field's name and the cause."""

import math
import re
from typing import Any

from solver.files.fields import number_or_nan
from solver.model.clock import DAY, minute, moment, time_of_day
from solver.model.errors import InputError


def typed_time(time: int | None) -> str:
    """As a field shows a time, and reads it back."""
    return "" if time is None else f"{moment(time):%Y-%m-%d %H:%M}"


def read_time(label: str, text: str | None, earliest: int) -> int | None:
    """A bare time of day is the first such from `earliest` on."""
    if not (text := (text or "").strip()):
        return None
    try:
        if clock := re.fullmatch(r"(\d{1,2}):?(\d\d) ?[zZ]?", text):
            return earliest + (time_of_day(f"{clock[1]}:{clock[2]}") - earliest) % DAY
        return minute(text)
    except InputError:
        raise InputError(f"{label}: {text!r} is not a time like 14:30 or {typed_time(earliest)}") from None


def is_blank(typed: Any) -> bool:
    return typed is None or typed == ""


def read_number(label: str, typed: Any) -> float:
    if is_blank(typed):
        raise InputError(f"{label}: give a number")
    if not math.isfinite(value := number_or_nan(str(typed))):
        raise InputError(f"{label}: {typed!r} is not a number")
    return value


def read_amount(label: str, typed: Any, most: float) -> float:
    if not 0 <= (value := read_number(label, typed)) <= most:
        raise InputError(f"{label}: {value:g} is not from 0 to {most:,.0f}")
    return value


def read_whole(label: str, typed: Any, most: int) -> int:
    value = read_number(label, typed)
    if not (value.is_integer() and 0 <= value <= most):
        raise InputError(f"{label}: {value:g} is not a whole number from 0 to {most}")
    return int(value)
