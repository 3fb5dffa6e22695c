"""The one error that a user's input can cause."""

_SHOWN = 20


class InputError(ValueError):
    """Bad input. Each of `problems` is one line that names the place and the cause."""

    def __init__(self, *problems: str) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        hidden = len(self.problems) - _SHOWN
        return "\n".join([*self.problems[:_SHOWN], *([f"and {hidden} more"] if hidden > 0 else [])])
