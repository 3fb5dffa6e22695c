"""Arguments that several commands take, and the reading of the files that they name."""

import argparse
import math
from collections.abc import Callable
from pathlib import Path

from solver.commands.output import tell
from solver.files.columns import is_table
from solver.files.fields import number_or_nan
from solver.files.scenario_json import read_scenario
from solver.files.schedule_reader import read_schedule
from solver.files.text import require_writable
from solver.model.errors import InputError
from solver.model.scenario import MAX_RECOVERY_HOURS, Scenario
from solver.model.schedule import Schedule
from solver.rules.rotations import planned_breaks


def number(wanted: str, fits: Callable[[float], bool]) -> Callable[[str], float]:
    def parse(text: str) -> float:
        value = number_or_nan(text)
        if not (math.isfinite(value) and fits(value)):
            raise argparse.ArgumentTypeError(f"{text!r} is not {wanted}")
        return value

    return parse


def whole_number(least: int, most: int = 2**31 - 1) -> Callable[[str], int]:
    parse = number(f"a whole number from {least} to {most}", lambda n: n.is_integer() and least <= n <= most)
    return lambda text: int(parse(text))


recovery_hours = number(
    f"a number of hours above 0 and at most {MAX_RECOVERY_HOURS}", lambda hours: 0 < hours <= MAX_RECOVERY_HOURS
)


def add_inputs(parser: argparse.ArgumentParser, *, plan: bool = False) -> None:
    parser.add_argument("schedule", type=Path, metavar="SCHEDULE", help="a folder, a zip, a workbook or one CSV file")
    parser.add_argument("scenario", type=Path, metavar="SCENARIO.json")
    if plan:
        parser.add_argument("plan", type=Path, metavar="PLAN.json")


def read_inputs(options: argparse.Namespace) -> tuple[Schedule, Scenario]:
    schedule = read_schedule(options.schedule)
    scenario = read_scenario(options.scenario, schedule)
    tell("warning", schedule.notes)
    tell("warning", (f"as planned, {finding}" for finding in planned_breaks(schedule)))
    first, last = schedule.span
    if scenario.now > last or scenario.end <= first:
        tell("warning", [f"the recovery period lies outside the schedule; is `now` right in {options.scenario}?"])
    return schedule, scenario


def require_output(options: argparse.Namespace, path: Path) -> None:
    """Refuses, before any work is done, a file that cannot be written or that would replace an input."""
    require_writable(path)
    inputs = {vars(options)[name].resolve() for name in ("schedule", "scenario", "plan") if name in options}
    target = path.resolve()
    if target in inputs or (target.parent in inputs and is_table(target.name)):
        raise InputError(f"{path}: would replace an input of this command; choose another --out")
