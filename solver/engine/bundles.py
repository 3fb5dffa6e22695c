"""Rows that stand for amounts of other rows.

An arc takes one unit of each of its few rows. A check takes some man-hours and a bay for some time, so its arc names a
*bundle*: a row with no capacity and no dual of its own, which is opened wherever use is counted or priced.
"""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from solver.engine.kernel import Flags, Floats, Ints, floats, ints


@dataclass(frozen=True, eq=False)
class Bundles:
    """Amounts must add up without rounding, as do whole numbers divided by a power of two."""

    contents: dict[int, dict[int, float]] = field(default_factory=dict)

    @cached_property
    def table(self) -> tuple[Ints, Ints, Floats]:
        """Each bundle, a row in it, and the amount."""
        entries = [(bundle, *entry) for bundle, held in self.contents.items() for entry in held.items()]
        return ints([e[0] for e in entries]), ints([e[1] for e in entries]), floats([e[2] for e in entries])

    def priced(self, duals: Floats) -> Floats:
        """A copy of the duals in which each bundle has the price of its contents."""
        bundle, row, amount = self.table
        prices = duals.copy()
        prices[bundle] = np.bincount(bundle, amount * duals[row])[bundle]
        return prices

    def opened(self, use: Floats) -> Floats:
        bundle, row, amount = self.table
        opened: Floats = use + np.bincount(row, amount * use[bundle], len(use))
        opened[bundle] = 0
        return opened

    def out_of_reach(self, capacity: Floats) -> Flags:
        """By row: whether the capacity has no room for one more."""
        bundle, row, amount = self.table
        full = capacity <= 0
        full[bundle] = False
        full[bundle[amount > capacity[row]]] = True
        return full

    def amounts(self, rows: tuple[int, ...]) -> dict[int, float]:
        taken: dict[int, float] = {}
        for row in rows:
            if row in self.contents:
                for inside, amount in self.contents[row].items():
                    taken[inside] = taken.get(inside, 0) + amount
            else:
                taken[row] = taken.get(row, 0) + 1
        return taken

    def leading(self, rows: int) -> Ints:
        """By row: itself, or the first row of its bundle."""
        lead = np.arange(rows, dtype=np.int32)
        lead[list(self.contents)] = [next(iter(held)) for held in self.contents.values()]
        return lead
