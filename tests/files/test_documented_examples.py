import re

from solver import check, read_plan, read_scenario, read_schedule
from solver.files.columns import COLUMNS
from tests.support.shared import ROOT

PAGE = (ROOT / "docs" / "files.md").read_text(encoding="utf-8")


def test_the_pages_plan_is_legal_for_its_schedule_and_scenario(tmp_path):
    paths = [tmp_path / name for name in ("week.csv", "scenario.json", "plan.json")]
    for path, example in zip(paths, re.findall(r"```(?:csv|json)\n(.*?)```", PAGE, re.DOTALL), strict=True):
        path.write_text(example)
    verdict = check(read_schedule(paths[0]), read_scenario(paths[1]), read_plan(paths[2]))
    assert (verdict.faults, verdict.cost) == ((), 1100)  # (35 + 20) min × 20


def test_the_page_names_every_column():
    assert {column for columns in COLUMNS.values() for column in columns} <= set(re.findall(r"\w+", PAGE))
