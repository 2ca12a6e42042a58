"""Words and numbers in the reader's language."""

import datetime
import re
import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from string import Formatter
from typing import Any

from geoopt.errors import did_you_mean, refused
from geoopt.report.blocks import Amount, Cell, Formula
from geoopt.text import Phrase, say

# The decimal mark and the mark between thousands.
MARKS = {"en": ".,", "pt": ",."}
TO_MARKS = {code: str.maketrans(MARKS["en"], marks) for code, marks in MARKS.items()}
DATES = {"en": "%Y-%m-%d", "pt": "%d/%m/%Y"}
SIGNIFICANT_DIGITS = 4
SINE = say("sin")
# The number in `key = 2.5` is as a study has it, with a point. That of a symbol, or with a unit, is not.
TYPED_FIELD = re.compile(r"(?:[a-z_]{3}|\}|\bfy) = \{(\w+):g\}(?! [kM]Pa)")


@dataclass(frozen=True)
class Language(Formatter):
    code: str
    catalogue: Mapping[str, str]

    def __call__(self, cell: Cell) -> str:
        """A phrase translated, an amount written out, and any other text as it is."""
        if isinstance(cell, Phrase):
            template = self.catalogue.get(cell.template, cell.template)
            if not cell.values:
                return template.format()
            typed = {name: f"{cell.values[name]:g}" for name in _typed_fields(cell.template)}
            return self.vformat(template, (), cell.values | typed)
        if isinstance(cell, Amount):
            return f"{self.number(cell.value, cell.decimals)} {self(cell.unit)}".rstrip().replace(" °", "°")
        if isinstance(cell, Formula):
            return self._formula(self(cell.text))
        return "–" if cell is None else cell

    @property
    def marks(self) -> str:
        """As plotly's `layout.separators` takes them."""
        return MARKS[self.code]

    def number(self, value: float, decimals: int | None = None) -> str:
        if decimals is None and abs(value) < 10**SIGNIFICANT_DIGITS:
            return self.format_field(value + 0.0, f".{SIGNIFICANT_DIGITS}g")
        return self.format_field(value, f"z,.{decimals or 0}f")

    def _formula(self, text: str) -> str:
        if self.marks[0] == ".":
            return text
        # With a decimal comma, semicolons part the arguments of min(a, b).
        for comma in re.finditer(", ", text):
            before, after = text[: comma.start()], text[comma.end() :]
            if before.count("(") > before.count(")"):
                text = f"{before}; {after}"
        return re.sub(r"(?<=\d)\.(?=\d)", ",", re.sub(r"\bsin(?![a-z])", self(SINE), text))

    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, str | Amount):
            return self(value)
        if isinstance(value, datetime.date):
            return value.strftime(DATES[self.code])
        return format(value, format_spec).translate(TO_MARKS[self.code])


@dataclass(frozen=True)
class Remembering(Language):
    """For blocks that go into several files: it words each cell once."""

    said: dict[int, tuple[Cell, str]] = field(default_factory=dict)
    """By identity, since a phrase equals a user's text that reads the same. Holding a cell keeps its id."""

    def __call__(self, cell: Cell) -> str:
        if (key := id(cell)) not in self.said:
            self.said[key] = cell, super().__call__(cell)
        return self.said[key][1]


@cache
def _typed_fields(template: str) -> list[str]:
    return TYPED_FIELD.findall(template)


@cache
def language_of(code: str, topic: str = "*") -> Language:
    """One `topic` of the catalogue is quicker to read than all of it."""
    if code not in MARKS:
        raise refused(
            "unknown-value",
            "{path} = {value} is not a language of geoopt{hint}",
            "lang",
            value=code,
            hint=did_you_mean(str(code), MARKS),
        )
    files: Sequence[Path] = sorted((Path(__file__).with_name("translations") / code).glob(f"{topic}.toml"))
    entries = [entry for file in files for entry in tomllib.loads(file.read_text(encoding="utf-8")).items()]
    return Language(code, dict(entries))
