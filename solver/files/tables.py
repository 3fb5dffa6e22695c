"""Finds a schedule's tables in a folder, a zip, a workbook or single files, as rows of text."""

import csv
import io
import zipfile
import zlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path, PurePosixPath

from solver.files.fields import Fields
from solver.files.text import MAX_FILE_BYTES, StrPath, decode, read_bytes
from solver.model.errors import InputError

REQUIRED_COLUMNS = {
    "flights": ("flight", "origin", "destination", "departure", "arrival", "tail"),
    "aircraft": ("tail",),
    "airports": ("airport",),
    "slots": ("airport", "from", "until", "departures_per_hour", "arrivals_per_hour"),
    "visits": ("tail", "airport", "start", "end"),
    "checks": ("check", "duration_minutes", "man_hours"),
    "counters": ("tail", "check", "hours", "cycles", "last_done"),
    "stations": ("airport", "opens", "closes", "man_hours"),
}
_WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".ods")

Grid = Sequence[Sequence[str]]
Tables = dict[str, list[Fields]]


def files_at(path: StrPath) -> dict[str, bytes]:
    """The files of a folder that are named after a table, or the one file that the path names."""
    source = Path(path)
    if not source.is_dir():
        return {str(source): read_bytes(source)}
    files = {str(file): read_bytes(file) for file in sorted(source.iterdir()) if is_table(file.name)}
    if not any(_stem(name) == "flights" for name in files):
        raise InputError(f"{source}: has no flights.csv")
    return files


def find_tables(files: Mapping[str, bytes]) -> Tables:
    """A lone file or sheet holds the flights, whatever its name."""
    grids = [grid for name, content in files.items() for grid in _grids(name, content)]
    tables: Tables = {}
    for place, name, grid in grids:
        table = name if name in REQUIRED_COLUMNS or len(grids) > 1 else "flights"
        if table in tables:
            raise InputError(f"{place}: is a second {table} table")
        if table in REQUIRED_COLUMNS:
            tables[table] = _rows(place, REQUIRED_COLUMNS[table], grid)
    if "flights" not in tables:
        raise InputError(f"{', '.join(files)}: no table is named flights")
    if not tables["flights"]:
        raise InputError(f"{', '.join(files)}: the flights table has no rows")
    return tables


def _stem(name: str) -> str:
    return PurePosixPath(name.replace("\\", "/")).stem.lower()


def is_table(name: str) -> bool:
    return name.lower().endswith(".csv") and _stem(name) in REQUIRED_COLUMNS


def _grids(name: str, content: bytes) -> Iterator[tuple[str, str, Grid]]:
    if name.lower().endswith(".zip"):
        for member, packed in _unzip(name, content):
            yield f"{name}: {member}", _stem(member), _parse_csv(f"{name}: {member}", packed)
    elif name.lower().endswith(_WORKBOOKS):
        for sheet, grid in _sheets(name, content):
            yield f"{name}, sheet {sheet}", sheet.strip().lower(), grid
    else:
        yield name, _stem(name), _parse_csv(name, content)


def _unzip(name: str, content: bytes) -> list[tuple[str, bytes]]:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            members = [member for member in archive.infolist() if is_table(member.filename)]
            if sum(member.file_size for member in members) > MAX_FILE_BYTES:
                raise InputError(f"{name}: unpacks to more than {MAX_FILE_BYTES // 2**20} MB")
            return [(member.filename, archive.read(member)) for member in members]
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError) as error:
        raise InputError(f"{name}: is not a readable zip: {error}") from None


def _sheets(name: str, content: bytes) -> list[tuple[str, Grid]]:
    from python_calamine import CalamineError, CalamineWorkbook

    def text(cell: object) -> str:
        return str(int(cell) if isinstance(cell, float) and cell.is_integer() else cell)

    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheets = {sheet: book.get_sheet_by_name(sheet).to_python(skip_empty_area=False) for sheet in book.sheet_names}
    except CalamineError as error:
        raise InputError(f"{name}: is not a readable workbook: {error}") from None
    return [(sheet, [[text(cell) for cell in row] for row in rows]) for sheet, rows in sheets.items() if rows]


def _parse_csv(name: str, content: bytes) -> Grid:
    text = decode(name, content)
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=max(",;\t", key=text[:2000].count))
    try:
        return list(reader)
    except csv.Error as error:
        raise InputError(f"{name}, row {reader.line_num}: is not readable as CSV: {error}") from None


def _rows(place: str, required: Iterable[str], grid: Grid) -> list[Fields]:
    filled = [(number, row) for number, row in enumerate(grid, 1) if any(cell.strip() for cell in row)]
    if not filled:
        return []
    number, header = filled[0][0], [cell.strip().lower() for cell in filled[0][1]]
    if missing := [column for column in required if column not in header]:
        raise InputError(f"{place}, row {number}: the header lacks {', '.join(missing)}")
    if twice := [column for column in header if column and header.count(column) > 1]:
        raise InputError(f"{place}, row {number}: the header has {twice[0]} twice")
    for number, row in filled:
        if any(cell.strip() for cell in row[len(header) :]):
            raise InputError(f"{place}, row {number}: has {len(row)} values for {len(header)} columns")
    return [Fields(f"{place}, row {number}", dict(zip(header, row, strict=False))) for number, row in filled[1:]]
