"""The schedules that have been opened, where the server and its workers both find them."""

from dataclasses import dataclass, replace
from functools import lru_cache

import diskcache

from dashboard.store.digest import digest
from solver.files.schedule_reader import parse_schedule
from solver.files.schedule_writer import schedule_files
from solver.model.errors import InputError
from solver.model.schedule import Schedule

_UPLOADS_LISTED = 10


@dataclass(frozen=True, eq=False)
class Opened:
    """`sample` is the name of the shipped sample that it is, if it is one."""

    key: str
    title: str
    schedule: Schedule
    sample: str | None = None


class ScheduleStore:
    def __init__(self, cache: diskcache.Cache) -> None:
        self._cache = cache
        self.get = lru_cache(maxsize=6)(self._read)

    def add(self, title: str, schedule: Schedule, sample: str | None = None) -> Opened:
        record = {"title": title, "sample": sample, "files": schedule_files(schedule), "notes": schedule.notes}
        key = digest(record)
        self._cache.set(f"schedule/{key}", record)
        if sample is None:
            with self._cache.transact():
                others = [upload for upload in self.uploads().items() if upload[0] != key]
                self._cache.set("uploads", dict([(key, title), *others][:_UPLOADS_LISTED]))
        return Opened(key, title, schedule, sample)

    def uploads(self) -> dict[str, str]:
        """The titles of the latest uploads by key, newest first."""
        return {key: title for key, title in self._cache.get("uploads", {}).items() if f"schedule/{key}" in self._cache}

    def _read(self, key: str) -> Opened:
        if (record := self._cache.get(f"schedule/{key}")) is None:
            raise InputError("This schedule is no longer in the cache. Open it again.")
        schedule = parse_schedule({name: text.encode() for name, text in record["files"].items()})
        return Opened(key, record["title"], replace(schedule, notes=tuple(record["notes"])), record["sample"])
