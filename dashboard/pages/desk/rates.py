"""The editor for the what-if's cost rates."""

from dash import Dash, html

from dashboard.services import Services


def layout() -> html.Div:
    return html.Div(className="rates")


def register(app: Dash, services: Services) -> None:
    """Has no callback yet."""
