"""A cache on disk that several processes share, and that holds nothing but JSON."""

import sqlite3
from pathlib import Path
from typing import Any

import diskcache

from solver.model.errors import InputError

FORMAT = 1
_SIZE_LIMIT = 2**30


class _JsonOnly(diskcache.JSONDisk):  # type: ignore[misc]
    """`JSONDisk` still unpickles a row that says it is a pickle, and so would run whatever was planted there."""

    def fetch(self, mode: int, filename: str | None, value: Any, read: bool) -> Any:
        if mode == diskcache.core.MODE_PICKLE:
            raise OSError("not JSON")  # which diskcache takes as a miss
        return super().fetch(mode, filename, value, read)


def open_cache(folder: Path) -> diskcache.Cache:
    """Each format has a folder of its own, so no release ever reads another's. The oldest entries go first."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        folder.chmod(0o700)
        own = folder / f"format-{FORMAT}"
        own.mkdir(mode=0o700, exist_ok=True)
        return diskcache.Cache(str(own), disk=_JsonOnly, size_limit=_SIZE_LIMIT)
    except OSError as error:
        raise InputError(f"{folder}: cannot be used for the cache: {error.strerror}") from None
    except sqlite3.DatabaseError as error:
        raise InputError(f"{folder}: the cache is damaged ({error}); delete this folder and start again") from None
