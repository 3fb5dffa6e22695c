"""A plan read as moves in the trade's words, each with its cause and cost. Nothing here knows the engine."""

from solver.rules.moves.account import moves
from solver.rules.moves.move import Account, Group, Kind, Move

__all__ = ["Account", "Group", "Kind", "Move", "moves"]
