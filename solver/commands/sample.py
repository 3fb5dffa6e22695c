"""`tailswap sample`"""

import argparse
from pathlib import Path

from solver.commands.arguments import whole_number
from solver.commands.output import DONE, report
from solver.samples.catalog import DEFAULT_SEED, SAMPLE_NAMES, generate_sample

SUMMARY = "write a generated schedule with its scenarios"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("name", metavar="NAME", help=", ".join(SAMPLE_NAMES))
    parser.add_argument("--out", type=Path, required=True, metavar="FOLDER")
    parser.add_argument("--seed", type=whole_number(0), default=DEFAULT_SEED, metavar="N", help="default: %(default)s")


def run(options: argparse.Namespace) -> int:
    sample = generate_sample(options.name, options.out, options.seed)
    schedule = sample.schedule
    facts = {
        "sample": sample.name,
        "flights": len(schedule.flights),
        "tails": len(schedule.tails),
        "airports": len(schedule.airports),
        "out": str(options.out),
    }
    scenarios = {f"{key}.json": scenario.name for key, scenario in sample.scenarios.items()}
    report(options.json, {**facts, "scenarios": scenarios}, [*facts.items(), *scenarios.items()])
    return DONE
