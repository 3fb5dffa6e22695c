"""A plan written by hand, as its moves tell it."""

from solver.rules.moves import moves
from tests.support.builders import make_plan, verdict_on


def _account(schedule, scenario, changes):
    assert verdict_on(schedule, scenario, **changes).faults == ()
    return moves(schedule, scenario, make_plan(schedule, **changes))


def told(schedule, scenario, **changes):
    """Each move's sentence and cost."""
    return [(str(move), move.cost) for move in _account(schedule, scenario, changes).moves]


def causes(schedule, scenario, **changes):
    """Each group's root causes."""
    return [group.causes for group in _account(schedule, scenario, changes).groups]
