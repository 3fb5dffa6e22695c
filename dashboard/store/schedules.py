"""The schedules that have been opened, where the server and its workers both find them."""

import threading
from dataclasses import dataclass, replace

import diskcache

from dashboard.store.digest import digest
from solver.files.schedule_reader import parse_schedule
from solver.files.schedule_writer import schedule_files
from solver.model.errors import InputError
from solver.model.schedule import Schedule

_UPLOADS_LISTED = 10
_KEPT_IN_MEMORY = 6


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
        self._recent: dict[str, Opened] = {}
        self._lock = threading.RLock()  # a page's requests come together, and one reading serves them all

    def get(self, key: str) -> Opened:
        with self._lock:
            return self._keep(self._recent.get(key) or self._read(key))

    def add(self, title: str, schedule: Schedule, sample: str | None = None) -> Opened:
        record = {"title": title, "sample": sample, "files": schedule_files(schedule), "notes": schedule.notes}
        key = digest(record)
        self._cache.set(f"schedule/{key}", record)
        if sample is None:
            with self._cache.transact():
                others = [upload for upload in self.uploads().items() if upload[0] != key]
                self._cache.set("uploads", dict([(key, title), *others][:_UPLOADS_LISTED]))
        return self._keep(Opened(key, title, schedule, sample))

    def uploads(self) -> dict[str, str]:
        """The titles of the latest uploads by key, newest first."""
        return {key: title for key, title in self._cache.get("uploads", {}).items() if f"schedule/{key}" in self._cache}

    def _keep(self, opened: Opened) -> Opened:
        with self._lock:
            others = [item for item in self._recent.items() if item[0] != opened.key]
            self._recent = dict([(opened.key, opened), *others][:_KEPT_IN_MEMORY])
        return opened

    def _read(self, key: str) -> Opened:
        if (record := self._cache.get(f"schedule/{key}")) is None:
            raise InputError("This schedule is no longer in the cache. Open it again.")
        schedule = parse_schedule({name: text.encode() for name, text in record["files"].items()})
        return Opened(key, record["title"], replace(schedule, notes=tuple(record["notes"])), record["sample"])
