"""The sheets of a workbook as rows of text."""

import io
import re
import zipfile
from collections import defaultdict
from collections.abc import Sequence
from datetime import date, datetime, time, timedelta
from xml.etree import ElementTree

from solver.files.archives import opened_zip, require_small
from solver.files.grid import Grid
from solver.model.errors import InputError

WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".ods")
_HALF_A_SECOND = timedelta(milliseconds=500)  # a computed 07:30 is often stored as 07:29:59.999
_ERROR_CELL = re.compile(rb'<(?:\w+:)?c(?=[^<>]*\st="e")[^<>]*\sr="([A-Z]+)(\d+)"')


def workbook_grids(name: str, content: bytes) -> list[Grid]:
    from python_calamine import CalamineError, CalamineWorkbook

    errors = _error_cells(name, content)
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheets = {sheet: book.get_sheet_by_name(sheet).to_python(skip_empty_area=False) for sheet in book.sheet_names}
    except CalamineError as error:
        raise InputError(f"{name}: is not a readable workbook: {error}") from None
    return [
        Grid(f"{name}, sheet {sheet}", sheet.strip().lower(), _as_text(rows, errors[sheet]))
        for sheet, rows in sheets.items()
        if rows
    ]


def _as_text(rows: Sequence[Sequence[object]], errors: set[tuple[int, int]]) -> list[list[str]]:
    # Midnight comes back as a bare date. In a sheet with no times at all, a date is only a date.
    midnight = " 00:00" if any(isinstance(cell, datetime) for row in rows for cell in row) else ""

    def text(cell: object) -> str:
        match cell:
            case datetime():
                return f"{min(cell, datetime.max - _HALF_A_SECOND) + _HALF_A_SECOND:%Y-%m-%d %H:%M}"
            case date():
                return f"{cell}{midnight}"
            case time():
                return text(datetime.combine(date.min, cell) - datetime.min)
            case timedelta():
                return "{:02}:{:02}".format(*divmod((cell + _HALF_A_SECOND) // timedelta(minutes=1), 60))
            case float() if cell.is_integer():
                return str(int(cell))
        return str(cell)

    return [
        ["#ERROR" if (row, column) in errors else text(cell) for column, cell in enumerate(cells)]
        for row, cells in enumerate(rows)
    ]


def _error_cells(name: str, content: bytes) -> dict[str, set[tuple[int, int]]]:
    """The library gives #N/A and its like as empty cells, and an empty limit is no limit."""
    errors = defaultdict(set)
    if content.startswith(b"PK"):
        with opened_zip(name, content) as archive:
            require_small(name, archive.infolist())
            for sheet, part in _sheet_parts(archive).items():
                if b't="e"' in (xml := archive.read(part)):
                    errors[sheet] = {(int(row) - 1, _column(letters)) for letters, row in _ERROR_CELL.findall(xml)}
    return errors


def _sheet_parts(archive: zipfile.ZipFile) -> dict[str, str]:
    """The member of an xlsx file that holds each sheet. Nothing for other kinds, or a broken file."""
    try:
        book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
        links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    except (LookupError, ElementTree.ParseError):
        return {}
    parts = {link.get("Id"): "xl/" + link.get("Target", "").removeprefix("/xl/") for link in links}
    return {
        sheet.get("name", ""): parts[link]
        for sheet in book.iterfind(".//{*}sheet")
        for key, link in sheet.items()
        if key.endswith("}id") and parts.get(link) in archive.namelist()
    }


def _column(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters))) - 1
