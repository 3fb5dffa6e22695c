"""Decimal commas and thousands separators, settled for each table from all of its numbers."""

import re
import unicodedata
from collections.abc import Sequence

from solver.files.columns import NUMBER_COLUMNS
from solver.model.errors import InputError

_OTHER = {".": ",", ",": "."}
_WRITTEN_WITH = {
    mark: re.compile(rf"(\d*|[1-9]\d{{0,2}}([{thousands} '’]\d{{3}})+)([{mark}]\d+)?")
    for mark, thousands in _OTHER.items()
}

Row = tuple[str, dict[str, str]]  # its place, and its cells by column


def settle_numbers(rows: Sequence[Row], points_are_decimal: bool) -> None:
    """Rewrites every number with a decimal point and nothing else. What is no number stays as it is."""
    cells = [
        (place, row, column, readings)
        for place, row in rows
        for column in row
        if column in NUMBER_COLUMNS and (readings := _readings(row[column]))
    ]
    marks = {mark for *_, readings in cells if len(readings) == 1 for mark in readings}
    problems = []
    for place, row, column, readings in cells:
        if len(set(readings.values())) == 1:
            row[column] = readings.popitem()[1]
        elif points_are_decimal and "." in row[column] and "," not in marks:
            row[column] = readings["."]
        elif len(marks) == 1 and not (points_are_decimal and "." in row[column]):
            row[column] = readings[min(marks)]
        else:
            small, large = sorted(map(float, readings.values()))
            fix = f"write {large:.0f} or {small:.4f}"
            problems.append(f"{place}: {column} {row[column]!r} could have a thousands or a decimal mark; {fix}")
    if problems:
        raise InputError(*problems)


def _readings(cell: str) -> dict[str, str]:
    """The number that a cell holds under each decimal mark that it allows."""
    if cell.isdecimal() or not (text := unicodedata.normalize("NFKC", cell).strip()):
        return {}
    return {
        mark: re.sub(rf"[^\d{mark}]", "", text).replace(mark, ".")
        for mark, pattern in _WRITTEN_WITH.items()
        if pattern.fullmatch(text)
    }
