"""The threads that share a search's work, and the signal that stops them."""

import os
import threading
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

S = TypeVar("S")
T = TypeVar("T")
_POLL_SECONDS = 0.02
_GRACE_SECONDS = 0.1
_HELPERS = ThreadPoolExecutor(256, "tailswap-helper")  # it starts a thread only when none is idle


class Halted(Exception):
    """Unwinds the work in hand once the crew is told to stop."""


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Crew:
    def __init__(self, threads: int = 1, halt: NDArray[np.bool_] | None = None) -> None:
        self.threads = threads
        self.halt = np.zeros(1, np.bool_) if halt is None else halt  # an array, so that kernels can watch it too

    def share(self, jobs: int) -> "Crew":
        """The crew that each of so many jobs at a time can have."""
        return Crew(max(1, self.threads // max(1, jobs)), self.halt)

    def carry_on(self) -> None:
        if self.halt[0]:
            raise Halted

    def map(self, work: Callable[[S], T], items: Sequence[S], *, in_parallel: bool = True) -> list[T]:
        """The results are in the items' order, whichever thread made them."""
        results: dict[int, T] = {}
        waiting = iter(range(len(items)))

        def drain() -> None:
            for index in waiting:
                self.carry_on()
                results[index] = work(items[index])

        helpers = [_HELPERS.submit(drain) for _ in range(min(self.threads, len(items)) - 1 if in_parallel else 0)]
        drain()
        for helper in helpers:
            if not helper.cancel():  # one that never began is not waited for, so nested work cannot deadlock
                helper.result()
        return [results[index] for index in range(len(items))]

    def run(self, work: Callable[[], None], deadline: float, should_stop: Callable[[], bool]) -> None:
        """Returns when the work is done, at the deadline (by `time.monotonic`), or when told to stop.

        The work has a thread of its own, because it cannot be interrupted while it compiles a kernel. It is then left
        to finish that, and stops at its next look at the signal.
        """
        errors: list[BaseException] = []

        def guarded() -> None:
            try:
                work()
            except Halted:
                pass
            except BaseException as error:
                errors.append(error)

        thread = threading.Thread(target=guarded, daemon=True, name="tailswap-search")
        if time.monotonic() < deadline:
            thread.start()
        try:
            while thread.is_alive() and time.monotonic() < deadline and not should_stop():
                thread.join(min(_POLL_SECONDS, max(deadline - time.monotonic(), 0)))
        finally:
            self.halt[0] = True
        if thread.is_alive():
            thread.join(_GRACE_SECONDS)
        if errors:
            raise errors[0]
