"""A sample, and the folder that holds one."""

from dataclasses import dataclass
from pathlib import Path

from solver.files.columns import is_table
from solver.files.scenario_json import read_scenario, write_scenario
from solver.files.schedule_reader import read_schedule
from solver.files.schedule_writer import write_schedule
from solver.files.text import StrPath, require_writable, write_text
from solver.model.errors import InputError
from solver.model.scenario import Scenario
from solver.model.schedule import Schedule


@dataclass(frozen=True)
class Sample:
    """`scenarios` is keyed by file name less `.json`. The first, `scenario`, is the default."""

    name: str
    title: str
    schedule: Schedule
    scenarios: dict[str, Scenario]


def read_sample(name: str, title: str, folder: Path) -> Sample:
    schedule = read_schedule(folder)
    paths = sorted(folder.glob("scenario*.json"), key=lambda path: path.stem)
    return Sample(name, title, schedule, {path.stem: read_scenario(path, schedule) for path in paths})


def write_sample(sample: Sample, folder: StrPath, origin: str) -> None:
    """`origin` says where the data came from, for whoever finds the folder later."""
    mark = Path(folder) / "GENERATED.txt"
    require_writable(mark)
    held = [path.name for path in Path(folder).glob("*") if is_table(path.name) or path.stem in sample.scenarios]
    if held and not mark.exists():
        raise InputError(f"{folder}: holds {min(held)}, which is no sample's and would be lost; choose another folder")
    write_text(mark, f"{sample.title}\n\n{origin}\n")
    write_schedule(sample.schedule, folder)
    for key, scenario in sample.scenarios.items():
        write_scenario(scenario, Path(folder) / f"{key}.json")
