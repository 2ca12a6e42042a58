"""The templates that turn blocks into markup. Whatever they are given is escaped."""

import re
from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined, Template

from geoopt.report.blocks import Amount, Grid
from geoopt.report.page_blocks import TERM_BREAK


def template(name: str) -> Template:
    return _environment().get_template(name)


def numeric_columns(grid: Grid) -> list[bool]:
    return [any(isinstance(row[at], Amount) for row in grid.rows) for at in range(len(grid.columns))]


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).with_name("templates")),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.globals |= {"term_break": TERM_BREAK, "zip": zip}
    environment.tests["a"] = _is_a
    environment.filters |= {"numeric_columns": numeric_columns, "css_text": _css_text}
    return environment


def _is_a(value: Any, name: str) -> bool:
    return name in _kinds(value.__class__)


@cache
def _kinds(kind: type) -> frozenset[str]:
    return frozenset(base.__name__ for base in kind.__mro__)


def _css_text(text: str) -> str:
    """For a string in a style sheet, which takes no HTML escapes."""
    return re.sub(r"[^\w .,:/-]", lambda found: f"\\{ord(found[0]):x} ", text)
