"""The words on the decision charts."""

from textwrap import wrap

from geoopt.analyses.result import Result
from geoopt.report import tables
from geoopt.report.language import Language
from geoopt.report.plain_text import shortened
from geoopt.report.plotting import label
from geoopt.text import say

LONGEST_NAME, AXIS_WIDTH, HOVER_WIDTH = 42, 44, 56


def series_name(name: str, language: Language) -> str:
    return label(shortened(language(name), LONGEST_NAME))


def axis_name(name: str) -> str:
    """On two lines at most."""
    return "<br>".join(map(label, wrap(name, AXIS_WIDTH, max_lines=2, placeholder="…")))


def hover(language: Language, *lines: str | None) -> str:
    return "<br>".join(label(part) for line in lines if line for part in wrap(language(line), HOVER_WIDTH))


def result_hover(result: Result, currency: str, language: Language, *first: str) -> str:
    """Its cost, governing check and design, or why it has none."""
    title = tables.result_title(result)
    if result.status not in ("valid", "invalid"):
        return hover(language, title, *first, result.reason)
    standing = say(
        "{cost} {unit}; margin {margin}; governed by {check}",
        cost=tables.money(result.cost),
        unit=tables.cost_unit(currency, result.cost_per),
        margin=tables.margin_cell(result),
        check=tables.governing_label(result) or "",
    )
    return hover(language, title, *first, result.reason, standing, tables.design_text(result))
