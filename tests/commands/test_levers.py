"""Locks, aims and moves on the command line."""

import json
from pathlib import Path

import pytest

from solver import read_scenario, write_scenario

RECOVER, CHECK = "recover two two/scenario.json --out plan.json", "check two two/scenario.json plan.json"
ALONE = {"type": "leave_alone", "tail": "p2"}


def amend(**fields):
    path = Path("two/scenario.json")
    path.write_text(json.dumps(json.loads(path.read_text()) | fields))


def test_recover_and_check_tell_the_moves(tailswap):
    assert "400  swap p2 and p1 at AMS" in tailswap(RECOVER).out
    assert "400  swap p2 and p1 at AMS" in tailswap(CHECK).out
    groups = tailswap(f"{RECOVER} --json").json["moves"]
    assert [move["kind"] for group in groups for move in group["moves"]] == ["swap"]
    assert (groups[0]["cost"], tailswap(f"{CHECK} --json").json["moves"]) == (400, groups)


def test_check_names_a_broken_lock_and_recover_honours_it(tailswap):
    tailswap(RECOVER)
    amend(locks=[ALONE])
    ran = tailswap(CHECK)
    assert (ran.status, "BREAKS 1 LOCK" in ran.out, "bound" in ran.out) == (0, True, False)
    assert 'LOCKS BROKEN: this plan breaks the lock "p2 left alone"' in ran.err
    assert tailswap(f"{CHECK} --json").json["broken_locks"] == [ALONE]
    assert "1 of 1 honoured" in tailswap(RECOVER).out


def test_recover_says_when_no_plan_honours_the_locks(tailswap):
    amend(locks=[{"type": "protect", "flight": "F2"}], events=[{"type": "close_airport", "airport": "AMS"}])
    ran = tailswap(RECOVER)
    assert (ran.status, "locks conflict" in ran.out, "which no plan can honour" in ran.err) == (0, True, True)


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"locks": [{"type": "lock_tale"}]}, "lock 1: 'lock_tale' is no type of lock; did you mean 'lock_tail'?"),
        ({"locks": [{"type": "lock_time", "flight": "F2"}]}, "lock 1: departure is missing"),
        (
            {"locks": [ALONE, {"type": "lock_tail", "flight": "F2", "tail": "p2"}]},
            'scenario.json, the locks "flight F2',
        ),
        ({"costs": {"delay_steps": [{"from_minutes": 5, "rate": 1}]}}, "costs: the rate of delay cannot fall"),
        ({"costs": {"delay_steps": [[5, 50]]}}, "delay step 1: must be an object"),
        ({"events": [{"type": "divert_flight", "flight": "F4", "airport": "AMS"}]}, "cannot be diverted"),
    ],
)
def test_bad_levers_are_bad_input(tailswap, fields, cause):
    amend(**fields)
    ran = tailswap(RECOVER)
    assert (ran.status, cause in ran.err) == (2, True), ran.err


def test_the_scenario_file_keeps_every_lever(tailswap):
    levers = {
        "locks": [ALONE, {"type": "lock_time", "flight": "F2", "departure": "2027-05-03T07:00Z"}],
        "events": [{"type": "divert_flight", "flight": "F1", "airport": "AMS", "arrival": "2027-05-03T07:10Z"}],
        "costs": {"delay_steps": [{"from_minutes": 15, "rate": 50}]},
    }
    amend(**levers)
    write_scenario(read_scenario("two/scenario.json"), "again.json")
    assert levers.items() <= json.loads(Path("again.json").read_text()).items()


def test_aims_that_share_a_plan_share_its_file(tailswap):
    Path("plans").mkdir()
    Path("plans/fewest-cancellations.json").write_text("from an earlier comparison")
    header, first, *_ = tailswap("compare two two/scenario.json aims --out plans").out.splitlines()
    assert all(title in header for title in ("changes", "passenger min", "missed checks"))
    assert (first.startswith("Cheapest"), "fewest cancellations" in first) == (True, True)
    assert (Path("plans/cheapest.json").exists(), Path("plans/fewest-cancellations.json").exists()) == (True, False)
