"""Maintenance as the engine sees it: gauges that run down as a tail flies, and jobs on the ground that fill them.

All tables go by the ids of tails and tasks, so they serve every part of a problem unchanged.
"""

from typing import NamedTuple

from solver.engine.kernel import Flags, Floats, Ints

# A gauge is one limit of one check. Its kind is what it holds: minutes or landings left, or the last minute to land.
MINUTES, CYCLES, DUE = range(3)
KIND, GAUGE_CHECK, LEFT, BRIM = range(4)
NO_CHECK = -1

# A job is one way to do a check, or a planned visit. It may start at any minute from FIRST to LAST.
PLACE, FIRST, LAST, DURATION, JOB_CHECK, PAYS, JOB_ROW, BOOKED = range(8)

LEAVES, LANDS, LANDS_AT = range(3)  # the columns of a line's legs

# A debt is a cost that a tail bears unless a job pays it off. Sets of debts are bits.
IDLE = 1  # the one that a flight pays off instead
MOST_DEBTS = 30


class Upkeep(NamedTuple):
    counted: Flags  # by tail: whether any of this concerns it
    gauges: Ints  # by tail and gauge, padded with NO_CHECK
    debts: Floats  # by tail and bit
    owes: Ints  # by tail
    holds: Ints  # by tail: the debts with which it may not fly
    idle_until: Ints  # by tail
    job_starts: Ints  # where each tail's jobs begin, and the last one's end
    jobs: Ints  # each tail's in order of FIRST
    job_cost: Floats  # infinite where a branch forbids it
    line_of: Ints  # by task; -1 for all but lines
    leg_starts: Ints  # by line
    legs: Ints
    binding: Ints  # by tail, line and check: how many legs must be within the check's limits
    line_wear: Ints  # by line and kind of gauge: the most that its binding legs ask for
    family_of: Ints  # by tail
    wear: Ints  # by family, step of time, airport and kind of gauge: the most that any way on from there asks for
    unused_minute: float  # the cost of each minute that a booked check throws away
    from_share: float  # of a limit, before which no check may be booked
    thorough: bool = True  # whether flights are also tried late for a later check's sake, without which no bound holds


def job_code(job: int) -> int:
    """What stands for a job in the place of an arc's task, and the reverse."""
    return -2 - job
