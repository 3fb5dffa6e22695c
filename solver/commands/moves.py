"""A plan's moves, for a person and for JSON."""

from typing import Any

from solver.commands.output import plain
from solver.commands.summary import money
from solver.model.clock import stamp
from solver.rules.moves import Account, Move

_MOST_PRINTED = 40


def moves_json(account: Account | None) -> list[dict[str, Any]] | None:
    if account is None:
        return None
    return [
        {"causes": group.causes, "cost": round(group.cost, 2), "moves": [_move_json(move) for move in group.moves]}
        for group in account.groups
    ]


def _move_json(move: Move) -> dict[str, Any]:
    words = {"kind": move.kind.name.lower(), "action": move.action, "detail": move.detail, "why": move.why}
    return words | {"cost": round(move.cost, 2), "tails": move.tails, "flight": move.flight, "time": stamp(move.time)}


def print_moves(account: Account) -> None:
    """The dearest groups first, and no more than can be read."""
    left = _MOST_PRINTED
    width = max((len(money(move.cost)) for move in account.moves), default=0)
    for group in account.groups:
        if left > 0:
            print(f"\n{plain(group.title)} ({money(group.cost)})")
            for move in group.moves[:left]:
                print(f"  {money(move.cost):>{width}}  {plain(move)}")
        left -= len(group.moves)
    if left < 0:
        print(f"\nand {-left} more; --json gives every move")
