"""One plan of a comparison."""

from dataclasses import dataclass

from solver.recovery.result import Recovery


@dataclass(frozen=True)
class Alternative:
    """`recovery` has the scenario that this plan is for, and the checker's verdict by the schedule's real limits.

    `name` suits a file. `stretch` is the percentage by which the plan was let run past them; None for all other plans.
    """

    name: str
    label: str
    value: float | None
    recovery: Recovery
    stretch: float | None = None

    @property
    def flyable(self) -> bool:
        return self.recovery.verdict.legal

    @property
    def remark(self) -> str:
        """What a stretched plan overruns, in short. The verdict's faults name each tail, limit and flight."""
        if self.flyable:
            return "" if self.stretch is None else "needs no extension"
        tails = len({fault.tail for fault in self.recovery.verdict.faults})
        return f"{tails} tails fly past a limit" if tails > 1 else "1 tail flies past a limit"
