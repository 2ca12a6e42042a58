"""Blocks that a page shows in a richer way. Elsewhere each is the plain block that it extends."""

from dataclasses import dataclass

from geoopt.report.blocks import Amount, Grid, Heading, Paragraph
from geoopt.text import Phrase

TERM_BREAK = "\u2003"
"""A cell that holds this wide space breaks its lines nowhere else, if it can."""


class Keyed(Phrase):
    """Words that stand for a key of the study, which a page shows under the pointer."""

    key: str


def keyed(words: str, key: str) -> Keyed:
    phrase = Keyed(words)
    phrase.template, phrase.values, phrase.key = "{words}", {"words": words}, key
    return phrase


@dataclass(frozen=True)
class Bar(Amount):
    """A utilisation, drawn against its limit of 1."""


@dataclass(frozen=True)
class Chapter(Heading):
    """A heading that starts a sheet of paper."""

    new_page: bool = True


@dataclass(frozen=True)
class Annex(Chapter):
    """It takes a letter in place of a number, and has no sections."""


@dataclass(frozen=True)
class Listing(Paragraph):
    """Text whose lines and spaces matter."""


@dataclass(frozen=True)
class Folded(Grid):
    """A table that says little. A page shows its caption until it is opened, and a terminal only that."""


@dataclass(frozen=True)
class Totalled(Grid):
    """A table whose last row is its total."""


@dataclass(frozen=True)
class Facts(Grid):
    """Rows of a name and its value, or of two such pairs, with no header."""


@dataclass(frozen=True)
class Form(Grid):
    """A table with room to write in by hand."""


@dataclass(frozen=True)
class Multiplied(Form):
    """A size for the reader to give, and its product with a rate, which a page works out."""

    rate: float = 0.0
