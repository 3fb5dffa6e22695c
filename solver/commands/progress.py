"""Progress bars for a terminal: the time used, and the best cost and bound of each T or alternative."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

from rich.console import Console, Group
from rich.live import Live
from rich.progress_bar import ProgressBar
from rich.table import Table

from solver.commands.summary import money
from solver.recovery.comparison import Alternative
from solver.recovery.result import Progress

_BAR_WIDTH = 24


class Bars:
    def __init__(self, started: float, time_limit: float) -> None:
        self._started, self._time_limit = started, time_limit
        self._latest: dict[float, tuple[str, float, float | None]] = {}

    def on_progress(self, progress: Progress) -> None:
        self._latest[progress.recovery_hours] = f"T {progress.recovery_hours:g} h", progress.cost, progress.bound

    def on_alternative(self, index: int, alternative: Alternative) -> None:
        self._latest[index] = alternative.label, alternative.recovery.plan.cost, alternative.recovery.plan.bound

    def picture(self) -> Group:
        used, limit = time.monotonic() - self._started, self._time_limit
        rows = Table.grid(padding=(0, 2))
        rows.add_row("time", ProgressBar(limit, used, _BAR_WIDTH), f"{used:.0f} of {limit:g} s")
        for _, (label, cost, bound) in sorted(self._latest.copy().items()):
            if bound is None:
                rows.add_row(label, "", f"cost {money(round(cost))}")
            else:
                proven = ProgressBar(1, bound / cost if cost else 1, _BAR_WIDTH)
                rows.add_row(label, proven, f"cost {money(round(cost))}, bound {money(round(bound))}")
        return Group(rows, "Ctrl-C stops and keeps the best plan.")


@contextmanager
def progress_bars(started: float, time_limit: float) -> Iterator[Bars]:
    bars = Bars(started, time_limit)
    with Live(console=Console(stderr=True), get_renderable=bars.picture, transient=True, redirect_stdout=False):
        yield bars
