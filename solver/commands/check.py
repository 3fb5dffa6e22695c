"""`tailswap check`"""

import argparse
from dataclasses import replace

from solver.commands.arguments import add_inputs, read_inputs, recovery_hours
from solver.commands.moves import moves_json, print_moves
from solver.commands.output import DONE, ILLEGAL, report, tell
from solver.commands.summary import as_json, as_table, tell_findings, tell_locks
from solver.files.plan_json import read_plan
from solver.recovery.result import Recovery
from solver.rules.checker import check
from solver.rules.moves import moves

SUMMARY = "judge a plan's legality and cost"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_inputs(parser, plan=True)
    parser.add_argument("--hours", type=recovery_hours, metavar="T", help="judge by this T, not the scenario's")


def run(options: argparse.Namespace) -> int:
    schedule, scenario = read_inputs(options)
    plan = read_plan(options.plan)
    scenario = replace(scenario, recovery_hours=options.hours or scenario.recovery_hours)
    judged = Recovery(scenario, plan, check(schedule, scenario, plan))
    tell_findings(judged.verdict)
    tell_locks(schedule, replace(judged, plan=replace(plan, stopped=None)))  # a file's word is no proof of a conflict
    if plan.recovery_hours not in (None, scenario.recovery_hours):
        own, used = plan.recovery_hours, scenario.recovery_hours
        tell(
            "note",
            [f"the plan was made for a T of {own:g} h and is judged by {used:g} h; for its own, add --hours {own:g}"],
        )
    account = moves(schedule, scenario, plan) if judged.verdict.legal else None
    report(options.json, as_json(judged) | {"moves": moves_json(account)}, as_table(judged))
    if account and not options.json:
        print_moves(account)
    return DONE if judged.verdict.legal else ILLEGAL
