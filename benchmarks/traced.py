"""The `tailswap` command, which also writes down the time, the cost and the bound at each step of `recover`.

usage: python -m benchmarks.traced TRACE recover ...
"""

import sys
import time
from pathlib import Path
from typing import Any

from dashboard.cli import main
from solver import Progress, Recovery, recover
from solver.commands import recover as command

if __name__ == "__main__":
    with Path(sys.argv.pop(1)).open("w", buffering=1) as trace:

        def note(progress: Progress) -> None:
            print(time.time(), progress.cost, progress.bound, file=trace)

        def traced(*arguments: Any, **options: Any) -> Recovery:
            options["on_progress"] = note
            return recover(*arguments, **options)

        vars(command)["recover"] = traced
        main()
