"""The live plan: adopting the shown plan, and the log of what was adopted."""

from typing import Any

from dash import Dash

from dashboard.pages.desk.parts import hint
from dashboard.pages.desk.state import Desk
from dashboard.services import Services


def panel(desk: Desk) -> Any:
    return hint("Nothing has been adopted yet", "Solve, choose a plan, and press Adopt.")


def button(desk: Desk) -> Any:
    return None


def register(app: Dash, services: Services) -> None:
    """Adopting is wired here."""
