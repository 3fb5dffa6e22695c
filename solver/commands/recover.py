"""`tailswap recover`"""

import argparse
from pathlib import Path

from solver.commands.arguments import add_inputs, read_inputs, require_output
from solver.commands.moves import moves_json, print_moves
from solver.commands.output import DONE, report
from solver.commands.solving import add_limits, explain_missing_bound, solving
from solver.commands.summary import as_json, as_table, tell_findings, tell_locks
from solver.files.plan_json import write_plan
from solver.recovery.solve import recover
from solver.rules.moves import moves

SUMMARY = "find the cheapest plan for the scenario's recovery period"
_READING = 3  # a plan is read as moves in about the time that it takes to write so many


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_inputs(parser)
    parser.add_argument("--out", type=Path, required=True, metavar="PLAN.json")
    add_limits(parser)


def run(options: argparse.Namespace) -> int:
    schedule, scenario = read_inputs(options)
    require_output(options, options.out)
    with solving(options, schedule, plans=1 + _READING) as limits:
        recovery = recover(schedule, scenario, **limits)
        write_plan(recovery.plan, options.out)
        account = moves(schedule, scenario, recovery.plan)
    tell_findings(recovery.verdict)
    tell_locks(schedule, recovery)
    explain_missing_bound(recovery.plan)
    report(
        options.json,
        as_json(recovery)
        | {"moves": moves_json(account), "seconds": round(recovery.seconds, 2), "out": str(options.out)},
        [*as_table(recovery), ("stopped", f"{recovery.plan.stopped} ({recovery.seconds:.1f} s)"), ("out", options.out)],
    )
    if not options.json:
        print_moves(account)
    return DONE
