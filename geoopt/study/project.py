"""Who and what a report is for. No check or search reads it."""

import datetime
from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from geoopt.study.schema import Table


def _as_text(value: Any) -> Any:
    """TOML reads `date = 2026-03-01` and `revision = 2` as a date and a number."""
    is_number = isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e30
    return str(value) if is_number or isinstance(value, datetime.date) else value


Text = Annotated[str, Field(max_length=300), BeforeValidator(_as_text)]


class Project(Table):
    name: Text | None = Field(None, title="The job, on the cover and at the head of each page.")
    client: Text | None = Field(None, title="Who the work is for.")
    location: Text | None = Field(None, title="Where the site is.")
    author: Text | None = Field(None, title="The engineer who signs the calculation.")
    checker: Text | None = Field(None, title="The engineer who checks it.")
    registration: Text | None = Field(None, title="The author's registration, such as CREA and ART numbers.")
    revision: Text | None = Field(None, title="Text or a number.")
    date: Text | None = Field(None, title="Text, or a date such as 2026-03-01.")
