import os
import stat
from dataclasses import replace

import diskcache
import pytest

from dashboard.store.json_cache import open_cache
from dashboard.store.saved import open_saved
from dashboard.store.schedules import ScheduleStore
from solver import InputError
from solver.samples.catalog import load_sample
from tests.support.builders import make_schedule


@pytest.mark.skipif(os.name != "posix", reason="modes are POSIX's")
def test_the_folder_is_its_owners_alone(tmp_path):
    (tmp_path / "cache").mkdir(mode=0o755)
    open_cache(tmp_path / "cache")
    assert stat.S_IMODE((tmp_path / "cache").stat().st_mode) == 0o700


def test_only_json_goes_in(tmp_path):
    with pytest.raises(TypeError):
        open_cache(tmp_path).set("key", {1, 2})


def test_a_pickle_in_the_cache_is_never_loaded(tmp_path, monkeypatch):
    cache = open_cache(tmp_path)
    with monkeypatch.context() as patch:
        patch.setattr(diskcache.JSONDisk, "store", diskcache.Disk.store)
        cache.set("key", {1, 2})
    assert cache.get("key", "missed") == "missed"


def test_a_folder_that_cannot_be_made_is_bad_input(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(InputError, match="cannot be used for the cache"):
        open_cache(tmp_path / "file" / "cache")


def test_another_process_reads_the_same_schedule_with_its_notes(tmp_path):
    schedule = replace(load_sample("hub").schedule, notes=("assumed",))
    key = ScheduleStore(open_saved(tmp_path / "saved" / "work")).add("hub.zip", schedule).key
    found = ScheduleStore(open_saved(tmp_path / "saved" / "work")).get(key)
    assert (found.title, found.schedule, found.schedule.notes) == ("hub.zip", schedule, ("assumed",))


def test_uploads_are_listed_once_each_and_newest_first(tmp_path):
    store, schedule = ScheduleStore(open_saved(tmp_path / "saved" / "work")), make_schedule("F1 P AAA-BBB 08:00-09:00")
    for title in ("a", "b", "c", "a"):
        store.add(title, schedule)
    store.add("a sample", schedule, sample="hub")
    assert list(store.uploads().values()) == ["a", "c", "b"]


def test_a_schedule_that_is_gone_says_so(tmp_path):
    with pytest.raises(InputError, match="not among the saved work"):
        ScheduleStore(open_saved(tmp_path / "saved" / "work")).get("gone")
