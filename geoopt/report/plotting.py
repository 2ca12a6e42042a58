"""What every chart shares."""

from html import escape

import plotly.graph_objects as go

from geoopt.report.language import Language
from geoopt.report.plain_text import printable

# After Okabe and Ito (2008), whose colours stay apart for colour-blind readers.
SERIES_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#6b4c9a", "#555555")
INK, FAINT, RULE = "#1d2733", "#5b6775", "#e4e8ed"
BAD = "#b3261e"
FONT = "Segoe UI, Helvetica Neue, Arial, Liberation Sans, sans-serif"


def colour(index: int) -> str:
    """Of the series at this position."""
    return SERIES_COLOURS[index % len(SERIES_COLOURS)]


def label(text: str) -> str:
    """Translated text made plain for a name, title, tick, hover or hover template.

    plotly would read tags, `%{…}` and `$…$` in it. Join lines with "<br>" afterwards.
    """
    return escape(printable(text), quote=False).replace("{", "&#123;").replace("$", "&#36;")


def base_figure(
    language: Language, title: str = "", x_title: str = "", y_title: str = "", height: int = 440
) -> go.Figure:
    """An empty chart in the house style. The titles are translated and made plain here."""
    axis = {
        "gridcolor": RULE,
        "linecolor": FAINT,
        "showline": True,
        "zeroline": False,
        "ticks": "outside",
        "automargin": True,
        "exponentformat": "none",
        "separatethousands": True,
        "title": {"standoff": 10, "font": {"size": 13}},
    }
    style = {
        "font": {"family": FONT, "size": 13, "color": INK},
        "colorway": SERIES_COLOURS,
        "paper_bgcolor": "white",
        "plot_bgcolor": "white",
        "xaxis": axis,
        "yaxis": axis,
        "hovermode": "closest",
        "hoverlabel": {"align": "left", "namelength": -1},
        "title": {"x": 0, "xref": "container", "font": {"size": 14, "weight": 600}},
        "legend": {"orientation": "h", "x": 0, "y": 0, "yref": "container", "yanchor": "bottom"},
        "margin": {"l": 60, "r": 20, "t": 45 if title else 20, "b": 50},
    }
    layout = {
        "template": {"layout": style},
        "separators": language.marks,
        "height": height,
        "title": {"text": label(language(title))},
        "xaxis": {"title": {"text": label(language(x_title))}},
        "yaxis": {"title": {"text": label(language(y_title))}},
    }
    return go.Figure(layout=layout)
