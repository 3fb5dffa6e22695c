import pytest

from benchmarks.__main__ import main
from benchmarks.compact_mip import solve
from benchmarks.counters import with_counters
from benchmarks.process import Finished, run_python
from benchmarks.runs import Solve, Step
from solver import check, recover
from solver.rules.situation import Situation
from solver.samples.catalog import load_sample
from tests.support.brute_force import cheapest
from tests.support.shared import needs_shared
from tests.support.tiny_cases import crowded_case, tiny_case


@pytest.fixture
def table(capsys):
    """Runs the benchmark, and gives its rows by their titles."""

    def run(line):
        assert main(line.split()) == 0
        lines = [line[2:-2].split(" | ") for line in capsys.readouterr().out.splitlines() if line.startswith("|")]
        return [dict(zip(lines[0], cells, strict=True)) for cells in lines[2:]]

    return run


def test_on_the_cases_own_ticks_the_mip_equals_brute_force():
    for seed in range(80):
        case = tiny_case(seed)
        status, plan, _ = solve(Situation(case.schedule, case.scenario), 600, case.tick, 10_000, gap=0)
        assert (status, plan.cost) == ("optimal", pytest.approx(cheapest(case)[0].cost, abs=0.021)), seed
        assert check(case.schedule, case.scenario, plan).legal, seed


@pytest.mark.parametrize("seed", [38, 96, 161, 190, 345, 375, 435, 440, 492, 523])  # on these the tree has to branch
def test_recover_proves_the_mips_cost_where_brute_force_cannot_go(seed):
    schedule, scenario, tick = crowded_case(seed)
    expected = solve(Situation(schedule, scenario), 600, tick, 10_000, gap=0).plan.cost
    plan = recover(schedule, scenario, gap=0, time_limit=600, threads=1 + seed % 2).plan
    assert (plan.cost, plan.stopped) == (pytest.approx(expected, abs=0.021), "optimal")


def test_the_two_planes_cost_400_both_ways(table):
    (row,) = table("--cases two-planes")
    assert [row[title] for title in ("cost", "bound", "MIP cost", "MIP outcome")] == [*3 * ["400.0"], "optimal"]
    assert 0 < float(row["first plan s"]) <= float(row["matched at s"]) <= float(row["wall s"])
    assert 20 < float(row["peak MB"]) < 2000


def test_a_mip_that_is_too_large_is_not_tried(table):
    (row,) = table("--cases two-planes --mip-arcs 5")
    assert (row["MIP cost"], row["MIP outcome"], row["sooner"]) == ("-", "over 5 arcs", "-")


@needs_shared
def test_the_baseline_runs_as_a_program(table):
    (row,) = table("baseline --cases two-planes")
    assert row["baseline cost"] == "400.0"


def test_scaling_sets_ten_times_the_days_and_tails_against_the_first_row(table):
    rows = table("scaling --tails 3 --days 1 --seconds 2 --gap 50")
    assert [row["generated airline"] for row in rows] == ["3 tails, 1 days", "3 tails, 10 days", "30 tails, 1 days"]
    assert [row["more flights"] for row in rows[:2]] == ["1.0×", "10.0×"]


def test_a_warm_solve_and_sweep(table):
    (row,) = table("warm --cases two-planes --hours 4 9")
    assert (row["cost"], row["worst gap"]) == ("400.0", "0.00%")


def test_the_papers_sizes_are_run_for_each_seed(table):
    rows = table("papers --seeds 1 --seconds 1")
    assert [(row["sample"], row["seed"]) for row in rows] == [
        ("shuttle", "1"),
        ("charter", "1"),
        ("charter, half the limits", "1"),
    ]
    assert all(row["stopped"] != "illegal" and int(row["checks"]) >= int(row["teams"]) for row in rows)


def test_counters_are_set_against_the_same_case_without(table):
    (row,) = table("counters --cases two-planes --seeds 1")
    assert (row["without: stopped"], row["stopped"]) == ("optimal", "optimal")
    assert float(row["ratio"][:-1]) == pytest.approx(float(row["wall s"]) / float(row["without: wall s"]), abs=0.1)


def test_every_tail_gets_both_counters_and_the_busiest_airports_the_stations():
    plain = load_sample("carrier").schedule
    schedule = with_counters(plain, seed=3)
    assert {(c.tail, c.check) for c in schedule.counters} == {(tail, check) for tail in plain.tails for check in "AD"}
    # 50 tails share 90% of 60 hours evenly: one every 1.08 hours, from 0.54.
    hours = sorted(counter.hours for counter in schedule.counters if counter.check == "A")
    assert hours == pytest.approx([0.54 + 1.08 * place for place in range(50)], abs=0.051)
    first, second, *_ = schedule.stations.values()
    assert ({first.airport, second.airport}, first.man_hours) == ({"MUC", "VIE"}, 52)  # 1.04 for each tail
    assert schedule == with_counters(plain, seed=3) != with_counters(plain, seed=4)


def test_an_unknown_case_is_refused_with_the_known_ones(capsys):
    with pytest.raises(SystemExit):
        main(["--cases", "three-planes"])
    assert "no case 'three-planes'; choose from generated, shared, two-planes" in capsys.readouterr().err


def test_the_time_to_a_cost_counts_writing_and_leaving():
    # The last step is at 4 s of 4.5. The 300 does not last.
    steps = [Step(1, 900, 0), Step(1.5, 300, 0), Step(2, 500, 250), Step(3, 400, 300), Step(4, 400, 396)]
    run = Solve(Finished(0, 4.5, 100, False, 0, ""), None, True, steps)
    assert [run.seconds_to(cost) for cost in (1000, 500, 499, 399)] == [1.5, 2, 3.5, None]
    assert [run.seconds_to_gap(gap) for gap in (0.5, 0.25, 0.01, 0.003)] == [2.5, 3.5, 4.5, None]
    assert [run.gap_after(seconds) for seconds in (1, 3.4, 3.5, 10)] == [None, 0.5, 0.25, pytest.approx(0.01)]


def test_a_program_that_overruns_is_ended():
    assert run_python("-c", "import time; time.sleep(600)", timeout=0.1).failure.startswith("no answer in")
