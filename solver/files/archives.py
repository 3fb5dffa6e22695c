"""The CSV files in a folder or a zip."""

import io
import lzma
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from solver.files.columns import COLUMNS, table_name
from solver.files.text import MAX_FILE_BYTES, StrPath, read_bytes
from solver.model.errors import InputError
from solver.model.scenario import suggestion

_BROKEN_ZIP = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, OSError, RuntimeError, ValueError)


def files_at(path: StrPath) -> dict[str, bytes]:
    """The files of a folder that are named like a table, or the one file that the path names."""
    source = Path(path)
    try:
        names = sorted(file.name for file in source.iterdir())
    except OSError:
        return {str(source): read_bytes(source)}
    wanted = _like_tables(names)
    if "flights" not in map(table_name, wanted):
        raise InputError(f"{source}: has no flights.csv")
    return {str(source / name): read_bytes(source / name) for name in wanted}


def unzip(name: str, content: bytes) -> list[tuple[str, bytes]]:
    """The members that are named like a table, or else the CSV files, whatever their names."""
    with opened_zip(name, content) as archive:
        wanted = set(_like_tables(archive.namelist()) or _csv_files(archive.namelist()))
        members = [member for member in archive.infolist() if member.filename in wanted]
        require_small(name, members)
        return [(member.filename, archive.read(member)) for member in members]


@contextmanager
def opened_zip(name: str, content: bytes) -> Iterator[zipfile.ZipFile]:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            yield archive
    except InputError:
        raise
    except _BROKEN_ZIP as error:
        raise InputError(f"{name}: cannot be unpacked: {error}") from None


def require_small(name: str, members: Iterable[zipfile.ZipInfo]) -> None:
    if sum(member.file_size for member in members) > MAX_FILE_BYTES:
        raise InputError(f"{name}: unpacks to more than {MAX_FILE_BYTES // 2**20} MB")


def _csv_files(names: Iterable[str]) -> list[str]:
    return [name for name in names if name.lower().endswith(".csv") and not table_name(name).startswith(".")]


def _like_tables(names: Iterable[str]) -> list[str]:
    """Near misses such as visit.csv come too, so that the reader can say that it leaves them out."""
    return [name for name in _csv_files(names) if suggestion(table_name(name), COLUMNS)]
