"""`tailswap recover`"""

import argparse
from pathlib import Path

from solver.commands.arguments import add_inputs, read_inputs, require_output
from solver.commands.output import DONE, report
from solver.commands.solving import add_limits, explain_missing_bound, solving
from solver.commands.summary import as_json, as_table, tell_findings
from solver.files.plan_json import write_plan
from solver.recovery.solve import recover

SUMMARY = "find the cheapest plan for the scenario's recovery period"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_inputs(parser)
    parser.add_argument("--out", type=Path, required=True, metavar="PLAN.json")
    add_limits(parser)


def run(options: argparse.Namespace) -> int:
    schedule, scenario = read_inputs(options)
    require_output(options, options.out)
    with solving(options, schedule) as limits:
        recovery = recover(schedule, scenario, **limits)
        write_plan(recovery.plan, options.out)
    tell_findings(recovery.verdict)
    explain_missing_bound(recovery.plan)
    report(
        options.json,
        as_json(recovery) | {"seconds": round(recovery.seconds, 2), "out": str(options.out)},
        [*as_table(recovery), ("stopped", f"{recovery.plan.stopped} ({recovery.seconds:.1f} s)"), ("out", options.out)],
    )
    return DONE
