from dataclasses import replace

import pytest

from dashboard.store.what_ifs import Draft, WhatIfs
from solver import InputError


@pytest.fixture
def what_ifs(stores):
    return WhatIfs(stores.saved)


@pytest.fixture
def opened(what_ifs, stores):
    return what_ifs.create(stores.question, "fog")


def draft(opened, tab, serial, time_limit, job=None):
    return Draft(opened.id, opened.revision, tab, serial, replace(opened.question, time_limit=time_limit), job)


def limits(what_ifs):
    return {each.name: each.question.time_limit for each in what_ifs.listed()}


def test_one_tab_never_conflicts_with_itself_and_its_last_draft_wins(what_ifs, opened):
    for serial, limit in [(1, 41), (3, 43), (2, 42)]:
        assert what_ifs.save(draft(opened, "A", serial, limit)).id == opened.id
    assert limits(what_ifs) == {"fog": 43}


def test_the_second_of_two_tabs_gets_one_copy_and_the_first_keeps_its_own(what_ifs, opened):
    what_ifs.save(draft(opened, "A", 1, 41))
    copies = {what_ifs.save(draft(opened, "B", serial, 50 + serial)).id for serial in (1, 2)}
    assert what_ifs.save(draft(opened, "A", 2, 42)).id == opened.id
    assert (len(copies), limits(what_ifs)) == (1, {"fog": 42, "fog (copy)": 52})


def test_a_tab_that_opens_the_latest_revision_may_change_it_and_then_the_other_may_not(what_ifs, opened):
    latest = what_ifs.save(draft(opened, "A", 1, 41))
    assert what_ifs.update(draft(latest, "B", 1, 51))
    assert what_ifs.update(draft(opened, "A", 2, 42)) is None
    assert limits(what_ifs) == {"fog": 51}


def test_looking_or_solving_in_another_tab_is_no_conflict(what_ifs, opened):
    what_ifs.save(draft(opened, "B", 1, 30, job="solve"))
    assert what_ifs.save(draft(opened, "C", 1, 30)).job == "solve"
    assert what_ifs.save(draft(opened, "A", 1, 41)).id == opened.id


def test_a_change_to_a_deleted_what_if_is_saved_anew(what_ifs, opened):
    what_ifs.delete(opened.id)
    assert what_ifs.listed() == []
    assert what_ifs.save(draft(opened, "A", 1, 41)).id != opened.id
    assert limits(what_ifs) == {"": 41}


def test_one_that_is_only_looked_at_is_listed_once_it_is_named(what_ifs, stores):
    key, name = what_ifs.create(stores.question, listed=False).id, "'); DROP TABLE what_ifs; -- Zürich"
    assert (what_ifs.listed(), what_ifs.latest().id) == ([], key)
    what_ifs.rename(key, f" {name} ")
    with pytest.raises(InputError, match="81 characters are too many"):
        what_ifs.rename(key, "x" * 81)
    assert limits(what_ifs) == {name: 30}


def test_a_draft_that_changes_nothing_does_not_reorder_the_list(what_ifs, opened):
    changed = what_ifs.save(draft(opened, "A", 1, 41)).changed
    assert what_ifs.save(draft(opened, "A", 2, 41)).changed == changed
