"""`tailswap export`"""

import argparse
from dataclasses import replace
from pathlib import Path

from solver.commands.arguments import add_inputs, read_inputs, require_output
from solver.commands.output import DONE, ILLEGAL, report, tell
from solver.commands.summary import as_json, as_table, tell_findings
from solver.files.plan_csv import plan_csv
from solver.files.plan_json import read_plan
from solver.files.text import write_text
from solver.model.errors import InputError
from solver.recovery.result import Recovery
from solver.rules.checker import check

SUMMARY = "write a legal plan as a table"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_inputs(parser, plan=True)
    parser.add_argument("--out", type=Path, required=True, metavar="FILE.csv")


def run(options: argparse.Namespace) -> int:
    if options.out.suffix.lower() != ".csv":
        raise InputError(f"{options.out}: plans are exported as CSV, so the name must end in .csv")
    schedule, scenario = read_inputs(options)
    plan = read_plan(options.plan)
    require_output(options, options.out)
    scenario = replace(scenario, recovery_hours=plan.recovery_hours or scenario.recovery_hours)
    judged = Recovery(scenario, plan, check(schedule, scenario, plan))
    tell_findings(judged.verdict)
    if not judged.verdict.legal:
        tell("error", [f"{options.plan}: is illegal, so it is not exported"])
        report(options.json, as_json(judged) | {"out": None}, as_table(judged))
        return ILLEGAL
    write_text(options.out, plan_csv(schedule, plan))
    report(options.json, as_json(judged) | {"out": str(options.out)}, [*as_table(judged), ("out", options.out)])
    return DONE
