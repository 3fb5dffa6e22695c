"""What is measured: generated samples, and the real cases in ../shared where that folder exists."""

import csv
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from solver import InputError, Scenario, Schedule, read_scenario, read_schedule
from solver.recovery.limits import DEFAULT_TIME_LIMIT
from solver.samples.catalog import SAMPLE_NAMES, shipped_folder

ROOT = Path(__file__).resolve().parents[1]
SHARED = ROOT.parent / "shared"


class Case(NamedTuple):
    name: str
    schedule: Path
    scenario: Path
    seconds: float = DEFAULT_TIME_LIMIT

    def read(self) -> tuple[Schedule, Scenario]:
        schedule = read_schedule(self.schedule)
        return schedule, read_scenario(self.scenario, schedule)


def generated_cases() -> list[Case]:
    """Each scenario of each sample, named like `carrier` and `carrier-storm`."""
    folders = (shipped_folder() / name for name in reversed(SAMPLE_NAMES))
    return [
        Case(path.stem.replace("scenario", folder.name), folder, path)
        for folder in folders
        for path in sorted(folder.glob("scenario*.json"), key=lambda path: path.stem)
    ]


def shared_cases() -> list[Case]:
    table = SHARED / "cases" / "cases.csv"
    rows = csv.DictReader(table.read_text(encoding="utf-8").splitlines() if table.exists() else [])
    folder = table.parent
    return [
        Case(row["case"], folder / "schedules" / row["schedule"], folder / row["scenario"], float(row["seconds"]))
        for row in rows
    ]


def chosen(names: Sequence[str], seconds: float | None) -> list[Case]:
    """`generated` and `shared` stand for all of that kind. `seconds` replaces each case's own time limit."""
    groups = {"generated": generated_cases(), "shared": shared_cases()}
    groups |= {case.name: [case] for group in groups.values() for case in group}
    if unknown := [name for name in names if name not in groups]:
        raise InputError(f"there is no case {unknown[0]!r}; choose from {', '.join(groups)}")
    return [case._replace(seconds=seconds or case.seconds) for name in names for case in groups[name]]
