"""The chosen plan as moves, each with its cause and cost."""

from typing import Any

from dash import Dash

from dashboard.pages.desk.parts import hint
from dashboard.pages.desk.state import Desk
from dashboard.services import Services

TAB = "moves"


def panel(desk: Desk) -> Any:
    return hint("No plan is chosen", "Solve, and the chosen plan is told here as moves.")


def register(app: Dash, services: Services) -> None:
    """Has no callback yet."""
