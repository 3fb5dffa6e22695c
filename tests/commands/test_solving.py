"""`recover`, `sweep` and `warm-up`."""

import json
import signal
import sys
from dataclasses import replace
from pathlib import Path

import pytest

from solver import do_nothing, read_plan
from solver.commands import recover as recover_command
from solver.commands import sweep as sweep_command
from solver.recovery.sweep import Sweep

RECOVER = "recover two two/scenario.json --out plan.json"
SWEEP = "sweep two two/scenario.json --out plans"


@pytest.fixture
def asked(monkeypatch):
    """What `recover` passes to the solver, which is replaced by doing nothing."""
    seen = {}

    def solve(schedule, scenario, **limits):
        seen.update(limits)
        return do_nothing(schedule, scenario)

    monkeypatch.setattr(recover_command, "recover", solve)
    return seen


def test_recover_writes_the_papers_plan(tailswap):
    ran = tailswap(f"{RECOVER} --json")
    assert (ran.status, ran.err) == (0, "")
    assert {name: ran.json[name] for name in ("cost", "legal", "recovered", "swaps", "stopped")} == {
        "cost": 400,
        "legal": True,
        "recovered": True,
        "swaps": 4,
        "stopped": "optimal",
    }
    assert {entry.flight for entry in read_plan("plan.json").flights if entry.tail == "p1"} == {"F1", "F6"}


def test_a_plan_that_does_not_recover_is_done_with_a_warning(tailswap):
    scenario = Path("two/scenario-lost.json")
    scenario.write_text(scenario.read_text().replace('"recovery_hours": 9', '"recovery_hours": 0.5'))
    ran = tailswap(f"recover two {scenario} --out plan.json")
    assert ran.status == 0
    assert "legal, not recovered" in ran.out
    assert "warning: not recovered" in ran.err


def test_a_tail_whose_counter_runs_out_with_no_station_stops_flying(tailswap, asked):
    Path("two/checks.csv").write_text("check,duration_minutes,man_hours,max_cycles\nA,60,5,10\n")
    Path("two/counters.csv").write_text("tail,check,hours,cycles,last_done\np1,A,0,9,2027-05-01\n")
    ran = tailswap(f"{RECOVER} --json")
    assert (ran.status, ran.json["legal"]) == (0, True)
    flown_by_p1 = [row for row in json.loads(Path("plan.json").read_text())["flights"] if row.get("tail") == "p1"]
    assert [row["flight"] for row in flown_by_p1] == ["F1"]  # its tenth cycle


def test_the_limits_reach_the_solver_less_the_time_used(tailswap, asked):
    tailswap(f"{RECOVER} --time-limit 1000 --gap 2.5 --threads 1 --seed 7 --iterations 9")
    assert [asked[name] for name in ("gap", "threads", "seed", "iterations", "on_progress")] == [0.025, 1, 7, 9, None]
    assert 900 < asked["time_limit"] < 1000


def test_a_time_limit_that_is_over_before_the_solve_still_gives_a_legal_plan(tailswap):
    ran = tailswap(f"{RECOVER} --time-limit 0.001")
    assert (ran.status, "tailswap warm-up" in ran.err) == (0, True)
    assert tailswap("check two two/scenario.json plan.json").status == 0


@pytest.mark.parametrize(
    ("out", "cause"),
    [
        ("two", "it is a folder"),
        ("two/flights.csv/plan.json", "cannot be written"),
        ("two/scenario.json", "would replace an input"),
        ("two/../two/flights.csv", "would replace an input"),
    ],
)
def test_a_bad_out_is_refused_before_the_solve(tailswap, asked, out, cause):
    ran = tailswap(f"recover two two/scenario.json --out {out}")
    assert (ran.status, asked) == (2, {})
    assert cause in ran.err


def test_ctrl_c_stops_the_solve_and_keeps_its_plan(tailswap, monkeypatch):
    stops, handler = [], signal.getsignal(signal.SIGINT)

    def interrupted(schedule, scenario, should_stop, **_):
        stops.append(should_stop())
        signal.raise_signal(signal.SIGINT)
        stops.append(should_stop())
        with pytest.raises(KeyboardInterrupt):
            signal.raise_signal(signal.SIGINT)
        return do_nothing(schedule, scenario)

    monkeypatch.setattr(recover_command, "recover", interrupted)
    assert (tailswap(RECOVER).status, stops) == (0, [False, True])
    assert read_plan("plan.json").cost == 3800  # 65 + 65 + 60 min late at 20
    assert signal.getsignal(signal.SIGINT) is handler


def test_a_terminal_gets_progress_on_standard_error(tailswap, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setenv("TERM", "xterm")
    ran = tailswap(f"{RECOVER} --json")
    assert "cost 400, bound 400" in ran.err
    assert ran.json["cost"] == 400


def test_sweep_writes_each_asked_t_with_the_shortest_and_doing_nothing(tailswap):
    ran = tailswap(f"{SWEEP} --hours 9,0.5,9.0")
    names = ["T0.5.json", "T9.json", "shortest.json", "do-nothing.json"]
    assert (ran.status, {path.name for path in Path("plans").iterdir()}) == (0, set(names))
    assert [line.split()[0] for line in ran.out.splitlines()[1:]] == names
    assert [read_plan(f"plans/{name}").cost for name in names] == [400, 400, 400, 3800]
    data = tailswap(f"{SWEEP} --hours 9 --json").json
    assert [entry["cost"] for entry in (*data["alternatives"], data["shortest"], data["do_nothing"])] == [
        400,
        400,
        3800,
    ]


def test_a_sweep_that_finds_no_shortest_t_leaves_no_stale_file(tailswap, monkeypatch):
    def fruitless(schedule, scenario, hours, **_):
        nothing = do_nothing(schedule, replace(scenario, recovery_hours=hours[0]))
        return Sweep((nothing,), nothing, None)

    tailswap(f"{SWEEP} --hours 9")
    monkeypatch.setattr(sweep_command, "sweep", fruitless)
    ran = tailswap(f"{SWEEP} --hours 0.5 --json")
    assert (ran.status, ran.json["shortest"], Path("plans/shortest.json").exists()) == (0, None, False)
    assert "found no T that recovers" in ran.err


@pytest.mark.parametrize(
    "flags", ["--hours 4,x", "--hours 0", "--hours 4 --time-limit nan", "--hours 4 --gap 101", "--hours 4 --threads 0"]
)
def test_a_bad_number_is_bad_input(tailswap, flags):
    ran = tailswap(f"{SWEEP} {flags}")
    assert (ran.status, ran.out, Path("plans").exists()) == (2, "", False)
    assert f"argument {flags.split()[-2]}" in ran.err


def test_warm_up(tailswap):
    ran = tailswap("warm-up --json")
    assert (ran.status, list(ran.json)) == (0, ["seconds"])
