"""Files as the browser hands them over."""

import base64
from collections.abc import Mapping, Sequence

from dashboard.frames.words import counted
from solver.files.scenario_json import scenario_from_json
from solver.files.schedule_reader import parse_schedule
from solver.files.text import MAX_FILE_BYTES, load_json
from solver.model.clock import moment
from solver.model.errors import InputError
from solver.model.scenario import Scenario
from solver.model.schedule import Schedule


def decode(names: Sequence[str], contents: Sequence[str]) -> dict[str, bytes]:
    files = {name: base64.b64decode(url.partition(",")[2]) for name, url in zip(names, contents, strict=True)}
    for name, content in files.items():
        if len(content) > MAX_FILE_BYTES:
            raise InputError(f"{name}: is larger than {MAX_FILE_BYTES // 2**20} MB")
    return files


def read_uploaded_schedule(files: Mapping[str, bytes]) -> tuple[str, Schedule, Scenario | None]:
    """Returns a title too. Of the JSON files among the tables, `scenario.json` or a lone one is the what-if."""
    scenarios = [name for name in files if name.lower().endswith(".json")]
    tables = {name: content for name, content in files.items() if name not in scenarios}
    if not tables:
        raise InputError(f"{scenarios[0]}: is not a schedule. To load a scenario, use Load under What if.")
    schedule = parse_schedule(tables)
    source = next(iter(tables)) if len(tables) == 1 else f"{len(tables)} files"
    title = f"{source}: {counted(len(schedule.tails), 'tail')} from {moment(schedule.span[0]):%d %b %Y}"
    own = next((name for name in scenarios if name.lower() == "scenario.json" or len(scenarios) == 1), None)
    return title, schedule, read_uploaded_scenario(own, files[own], schedule) if own else None


def read_uploaded_scenario(name: str, content: bytes, schedule: Schedule) -> Scenario:
    return scenario_from_json(load_json(name, content), name, schedule)
