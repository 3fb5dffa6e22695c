"""The colours and the frame that all figures share, and the one gate for users' text."""

import html
from collections.abc import Sequence
from typing import Any

Figure = dict[str, Any]

INK = "#1c2733"
MUTED = "#66737f"
GRID = "rgba(60,90,130,0.13)"  # lets the lines for now and T, which lie below it, show through
GREY = "#b4bdc7"
BLUE = "#2b6cb0"
AMBER = "#f6b73c"
PURPLE = "#6f42b5"
RED = "#c62828"
BROWN = "#85552b"
FONT = "system-ui, -apple-system, 'Segoe UI', Roboto, 'Liberation Sans', sans-serif"
CLEAR = "rgba(0,0,0,0)"
_BASELINE = 0.03  # Plotly sets text a little high


def plain(text: str) -> str:
    """Plotly reads tags in every label. Text that has passed here goes in `text` or `hovertext`, never a template."""
    return html.escape(text, quote=False)


def hover(lines: Sequence[str]) -> str:
    return "<br>".join([f"<b>{plain(lines[0])}</b>", *map(plain, lines[1:])])


def texts(labels: Sequence[tuple[float, float, str, str]], size: int, **settings: str) -> dict[str, Any]:
    return {
        "type": "scatter",
        "mode": "text",
        "x": [x for x, _, _, _ in labels],
        "y": [y + _BASELINE for _, y, _, _ in labels],
        "text": [plain(text) for _, _, text, _ in labels],
        "textfont": {"size": size, "color": [colour for _, _, _, colour in labels]},
        "hoverinfo": "skip",
    } | settings


def figure(traces: Sequence[dict[str, Any]], **layout: Any) -> Figure:
    shared = {
        "font": {"family": FONT, "size": 11, "color": INK},
        "hoverlabel": {"bgcolor": INK, "bordercolor": INK, "align": "left", "font": {"color": "white", "family": FONT}},
        "paper_bgcolor": CLEAR,
        "plot_bgcolor": CLEAR,
        "hovermode": "closest",
        "dragmode": False,
        "margin": {"l": 8, "r": 8, "t": 8, "b": 8},
        "legend": {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom", "itemclick": False},
    }
    return {"data": list(traces), "layout": shared | layout}


def axis(title: str = "", **settings: Any) -> dict[str, Any]:
    named = {"text": plain(title), "standoff": 6, "font": {"size": 11, "color": MUTED}}
    return {"title": named, "gridcolor": GRID, "zerolinecolor": GREY, "automargin": True, "fixedrange": True} | settings


def named_axis(title: str, names: Sequence[str]) -> dict[str, Any]:
    """Places 0, 1, 2… under their names. On a category axis, Plotly would merge equal names and guess at dates."""
    return axis(title, tickvals=list(range(len(names))), ticktext=list(names), showgrid=False, zeroline=False)


def compared_bars(number: int, name: str) -> dict[str, Any]:
    """The first series is the schedule as planned, hatched; the second is a plan, solid."""
    planned = {"color": GREY, "pattern": {"shape": "/", "bgcolor": GREY, "fgcolor": MUTED, "size": 6, "solidity": 0.2}}
    series = {"type": "bar", "name": plain(name), "marker": {"color": BLUE} if number else planned}
    return series | {"hoverinfo": "text", "textposition": "outside", "cliponaxis": False}
