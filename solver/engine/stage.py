"""How far a search has come."""

from enum import IntEnum


class Stage(IntEnum):
    STARTED = 0
    DIVED = 1  # its solution is probably near the best
    COOLED = 2  # and its bound is near the relaxation's value
    OVER = 3
