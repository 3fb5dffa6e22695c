"""The panel of one flight."""

from typing import Any

from dash import Dash, html

from dashboard.services import Services


def layout() -> Any:
    return html.Div()


def register(app: Dash, services: Services) -> None:
    pass
