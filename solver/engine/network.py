"""A problem as the engine sees it: tails take paths of tasks through time, and the paths share rows.

Times are minutes from the start of the problem. A task is a flight, a ferry, or an ending such as a line. Every path
has exactly one ending, and a path that only ends is always open to a tail.
"""

from typing import Any, NamedTuple, TypeVar

from solver.engine.kernel import Flags, Floats, Ints

ANYWHERE = -1  # the origin of an ending that a tail can take wherever it stands
END = -1  # the destination of an ending
OWN_TURN = -1  # the turn before a task that sets none itself
NO_ROW = 0  # it limits nothing and its price is always zero, which spares the kernels a test
FAR = 10**9
LEAVING, LANDING = 0, 1


class Airports(NamedTuple):
    real: Ints  # itself, or the airport of which a branch made this one a copy
    turn: Ints
    shut: Flags  # by way, airport and minute
    hour_row: Ints  # by way, airport and hour


class Tasks(NamedTuple):
    """Flights by origin and then by time, then the endings. The last is staying put, and has the highest id."""

    id: Ints  # the same in every part of a problem, and in a branch's copies of the task
    origin: Ints
    destination: Ints
    first: Ints
    last: Ints
    opens: Ints  # `first` and `last` before any branch narrowed them: `opens` rises along an airport's flights
    closes: Ints
    block: Ints
    turn: Ints
    row: Ints
    scheduled: Ints
    delay_cost: Floats
    stepped: Flags  # whether its tail's `delay_steps` add to that


class Tails(NamedTuple):
    """The rows of `groundings` and `visits` are padded with spans that start at FAR."""

    id: Ints
    kind: Ints  # the place of the first tail that pays the same for each flight, but for a swap
    copies: Floats  # how many tails this one stands for
    airport: Ints
    landed: Ints
    turn: Ints
    groundings: Ints  # by tail: start, end
    visits: Ints  # by tail: start, end, airport
    visit_cost: Floats  # for each one missed
    delay_steps: Floats  # by tail: the minutes late from which a step counts, and what it adds to the rate


Table = TypeVar("Table", Tasks, Tails)


def select(table: Table, rows: Any) -> Table:
    """Some of the tasks or tails, by a mask or by their places."""
    columns: list[Any] = [column[rows] for column in table]
    return type(table)(*columns)


class Network(NamedTuple):
    """One family: tails that may take each other's tasks."""

    tasks: Tasks
    tails: Tails
    task_cost: Floats  # by tail and task; infinite where the tail may not take it
    airports: Airports
