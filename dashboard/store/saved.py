"""The one SQLite file that holds all saved work, for the server and its workers alike."""

import sqlite3
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

from dashboard.store import formats
from solver.model.errors import InputError

_PATIENCE_SECONDS = 30
_DAMAGED = "It is left as it is. Put a backup in its place, or move it away to start afresh."


class Saved:
    """Each use has a connection of its own, so at rest there is just the file, which is then safe to copy."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._held = threading.local()

    def rows(self, query: str, *values: object) -> list[Any]:
        """Runs one statement: by itself, or as part of this thread's transaction."""
        with self._connection() as connection:
            return connection.execute(query, values).fetchall()

    def value(self, query: str, *values: object) -> Any:
        """The first cell of the first row, or None."""
        return next((row[0] for row in self.rows(query, *values)), None)

    @contextmanager
    def transaction(self) -> Iterator[None]:
        """All of it is saved or none, and nobody else writes meanwhile."""
        with self._connection() as connection:
            if connection.in_transaction:
                yield
            else:
                connection.execute("BEGIN IMMEDIATE")
                yield  # after an error, closing the connection rolls it back
                connection.execute("COMMIT")

    @contextmanager
    def _connection(self) -> Iterator[sqlite3.Connection]:
        if held := getattr(self._held, "connection", None):
            yield held
            return
        try:
            address = f"{self.path.absolute().as_uri()}?mode=rw"  # a file that has gone is not made anew, empty
            with closing(sqlite3.connect(address, _PATIENCE_SECONDS, isolation_level=None, uri=True)) as connection:
                self._held.connection = connection
                yield connection
        except sqlite3.OperationalError as error:
            advice = "See that it is there and the disk has room, then try again."
            raise InputError(f"{self.path}: the saved work cannot be used ({error}). {advice}") from None
        except sqlite3.DatabaseError as error:
            if type(error) is not sqlite3.DatabaseError:  # the special kinds are faults in a query
                raise
            raise InputError(f"{self.path}: the saved work is damaged ({error}). {_DAMAGED}") from None
        finally:
            self._held.connection = None


def open_saved(path: Path) -> Saved:
    """Makes the file or brings it to the newest format. One that is damaged, foreign or newer is not written to."""
    try:
        path.parent.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        path.parent.mkdir(exist_ok=True)
        path.parent.chmod(0o700)
        if not path.exists():
            path.touch(0o600)
    except OSError as error:
        advice = "Name another folder with --data-dir."
        raise InputError(f"{path.parent}: cannot be used for saved work: {error.strerror}. {advice}") from None
    saved, newest = Saved(path), len(formats.STEPS)
    with saved.transaction():
        version, application = saved.value("PRAGMA user_version"), saved.value("PRAGMA application_id")
        is_empty = not (version or application or saved.value("SELECT count(*) FROM sqlite_master"))
        if application != formats.APPLICATION and not is_empty:
            raise InputError(f"{path}: is not Tailswap's saved work. {_DAMAGED}")
        if version > newest:
            raise InputError(
                f"{path}: is in format {version}, and this release of Tailswap reads up to format {newest}. "
                "Upgrade Tailswap, or name another folder with --data-dir."
            )
        if (finding := saved.value("PRAGMA quick_check(1)")) != "ok":
            raise InputError(f"{path}: the saved work is damaged ({finding.splitlines()[-1]}). {_DAMAGED}")
        for number, step in enumerate(formats.STEPS[version:], version + 1):
            for statement in step:
                saved.rows(statement)
            saved.rows(f"PRAGMA application_id = {formats.APPLICATION}")  # a pragma takes no parameters
            saved.rows(f"PRAGMA user_version = {number}")
    return saved
