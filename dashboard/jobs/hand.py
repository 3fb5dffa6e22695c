"""The edits that a controller has made by hand, and the plan that they were made on."""

from dataclasses import asdict, dataclass, replace
from typing import Any, Self, get_args

from solver.recovery.edits import Edit

EDITS: dict[str, type[Edit]] = {kind.type: kind for kind in get_args(Edit)}


@dataclass(frozen=True)
class Hand:
    """The edits hold for one `schedule` and `now`, and are judged over `hours`.

    `stored` is the plan's name on the board, or None for doing nothing, which follows the what-if as that changes.
    """

    schedule: str
    now: int
    hours: float
    stored: str | None
    slot: str
    title: str
    edits: tuple[Edit, ...] = ()

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> Self:
        edits = tuple(EDITS[kind](*values) for kind, *values in data["edits"])
        return replace(cls(**data), edits=edits)

    def to_json(self) -> dict[str, Any]:
        return asdict(self) | {"edits": [[edit.type, *asdict(edit).values()] for edit in self.edits]}
