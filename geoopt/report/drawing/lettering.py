"""How much room text takes, in dots. The widths are about those of Arial."""

from collections.abc import Iterator
from functools import cache
from unicodedata import east_asian_width, normalize

TEXT_SIZE = 13
"""In dots, as is every size that belongs to the paper and not to the site."""
LINE = 18
BOLD = 1.1
WIDTHS = {"iljtfI.,:;'|!/[] ": 0.28, "r()-²³": 0.34, "°*": 0.4, "cksvxyzJ": 0.5, "mwMW%@…": 0.9}


def text_width(text: str) -> float:
    return TEXT_SIZE * sum(map(_width, text))


def wrapped(text: str, width: float) -> list[str]:
    """At spaces, or within a word that is wider than a line."""
    lines = [""]
    for word in (piece for whole in text.split() for piece in _pieces(whole, width)):
        longer = f"{lines[-1]} {word}".lstrip()
        if text_width(longer) <= width:
            lines[-1] = longer
        else:
            lines.append(word)
    return lines


def _pieces(word: str, width: float) -> Iterator[str]:
    piece, taken = "", 0.0
    for character in word:
        if piece and taken + text_width(character) > width:
            yield piece
            piece, taken = "", 0.0
        piece, taken = piece + character, taken + text_width(character)
    yield piece


@cache
def _width(character: str) -> float:
    if east_asian_width(character) in "WF":
        return 1.0
    letter = normalize("NFD", character)[0]
    usual = 0.74 if letter.isupper() else 0.57
    return next((width for letters, width in WIDTHS.items() if letter in letters), usual)
