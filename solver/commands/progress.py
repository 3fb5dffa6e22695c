"""Progress bars for a terminal: the time used, and each T's best cost and bound."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

from rich.console import Console, Group
from rich.live import Live
from rich.progress_bar import ProgressBar
from rich.table import Table

from solver.commands.summary import money
from solver.recovery.result import OnProgress, Progress

_BAR_WIDTH = 24


@contextmanager
def progress_bars(started: float, time_limit: float) -> Iterator[OnProgress]:
    latest: dict[float, Progress] = {}

    def picture() -> Group:
        used = time.monotonic() - started
        rows = Table.grid(padding=(0, 2))
        rows.add_row("time", ProgressBar(time_limit, used, _BAR_WIDTH), f"{used:.0f} of {time_limit:g} s")
        for hours, progress in sorted(latest.copy().items()):
            proven = progress.bound / progress.cost if progress.cost else 1
            figures = f"cost {money(round(progress.cost))}, bound {money(round(progress.bound))}"
            rows.add_row(f"T {hours:g} h", ProgressBar(1, proven, _BAR_WIDTH), figures)
        return Group(rows, "Ctrl-C stops and keeps the best plan.")

    with Live(console=Console(stderr=True), get_renderable=picture, transient=True, redirect_stdout=False):
        yield lambda progress: latest.update({progress.recovery_hours: progress})
