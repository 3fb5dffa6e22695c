"""Real schedules and an independent judge, which may lie beside the project but are no part of it."""

import importlib
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
SHARED = ROOT.parent / "shared"
SCHEDULES, SCENARIOS = SHARED / "cases" / "schedules", SHARED / "cases" / "scenarios"

needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="../shared is absent")


def judge_module(name):
    """Imports a script of the judge, such as `referee` or `case`."""
    sys.path.append(str(SHARED / "judge"))
    try:
        return importlib.import_module(name)
    finally:
        sys.path.pop()
