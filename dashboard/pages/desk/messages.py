"""The one place where the page says that something went wrong. What was on the screen stays as it was."""

import logging
from typing import Any

import dash_mantine_components as dmc
from dash import set_props

from dashboard.pages.desk.ids import Id
from solver.model.errors import InputError


def layout() -> Any:
    return dmc.Alert(
        id=Id.MESSAGE, color="red", hide=True, withCloseButton=True, closeButtonLabel="Close", className="message"
    )


def report(error: Exception) -> None:
    """Takes whatever a callback raises."""
    if isinstance(error, InputError):
        say(str(error))
    else:
        logging.getLogger(__name__).error("a callback failed", exc_info=error)
        say(f"That failed, which is a fault in Tailswap: {error}")


def say(message: str) -> None:
    set_props(Id.MESSAGE, {"children": message, "hide": False})


def clear() -> None:
    set_props(Id.MESSAGE, {"hide": True})
