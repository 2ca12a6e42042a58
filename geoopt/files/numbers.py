"""Numbers and sums of money as people write them. An error's text ends a sentence about the value."""

import math
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass

from geoopt.errors import refused
from geoopt.text import all_of

LONGEST_NUMBER = 80
SYMBOLS = {"R$": "BRL", "US$": "USD", "U$": "USD", "€": "EUR", "£": "GBP", "$": "$"}
CODES = ("BRL", "USD", "EUR", "GBP", "ARS", "AUD", "CAD", "CHF", "CLP", "COP", "MXN", "PEN", "PYG", "UYU")

_FIGURES = re.compile(r"([+-]?)([.,]?\d(?:[\d.,]|[ '](?=\d{3}))*)(e[+-]?\d{1,3})?", re.IGNORECASE | re.ASCII)
_AMBIGUOUS = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
_CURRENCY = re.compile("|".join([*map(re.escape, SYMBOLS), *(rf"(?<![A-Z]){c}(?![A-Z])" for c in CODES)]))


@dataclass(frozen=True)
class Marks:
    """What the other numbers of a column prove about the point and the comma."""

    decimal: frozenset[str] = frozenset()
    thousands: frozenset[str] = frozenset()


UNKNOWN_MARKS = Marks()


def is_ambiguous(figures: str) -> bool:
    """As 1.200 and 1,200 are: the mark may start the decimals or separate thousands."""
    return bool(_AMBIGUOUS.fullmatch(figures.lstrip("+-")))


def marks_of(texts: Iterable[str]) -> Marks:
    decimal, thousands = set(), set()
    for text in texts:
        match = _FIGURES.match(_tidy(without_currency(text[:LONGEST_NUMBER])[0]))
        if match and not is_ambiguous(match[2]) and (marks := _marks(match[2])):
            decimal.add(marks[0])
            thousands.add(marks[1])
    return Marks(frozenset(decimal - {""}), frozenset(thousands - {""}))


def split_number(text: str, marks: Marks = UNKNOWN_MARKS) -> tuple[float, str]:
    """The number that starts a text, and what follows it."""
    text = _tidy(text)
    match = _FIGURES.match(text) if len(text) <= LONGEST_NUMBER else None
    if not (match and (found := _marks(match[2]))):
        raise refused("not-a-number", "must be a number")
    sign, figures, exponent = match.groups("")
    decimal, thousands = found
    if not exponent and is_ambiguous(figures):
        if marks.thousands == {decimal} and decimal not in marks.decimal:
            decimal, thousands = "", decimal
        elif marks.decimal != {decimal} or decimal in marks.thousands:
            raise refused(
                "ambiguous-number",
                "is ambiguous: write {whole} if the mark separates thousands, "
                "or {decimal} if it starts the decimals",
                whole=figures.replace(decimal, ""),
                decimal=f"{figures}0",
            )
    value = float(sign + figures.replace(thousands, "").replace(decimal or ".", ".") + exponent)
    if not math.isfinite(value):
        raise refused("not-a-number", "is not a finite number")
    return value, text[match.end() :].strip()


def read_money(text: str, marks: Marks = UNKNOWN_MARKS) -> tuple[float, str | None]:
    """A sum such as `R$ 1.025,50`, and its currency if it names one."""
    figures, currency = without_currency(text)
    value, rest = split_number(figures, marks)
    if rest:
        raise refused("not-a-number", "must be a number, with at most a currency beside it")
    return value, currency


def without_currency(text: str) -> tuple[str, str | None]:
    text = text.upper()
    match = _CURRENCY.search(text)
    if not match:
        return text.strip(), None
    return (text[: match.start()].strip() + text[match.end() :].strip()), SYMBOLS.get(match[0], match[0])


def one_currency(named: Iterable[str | None]) -> str | None:
    """A bare $ agrees with any dollar."""
    currencies = {currency for currency in named if currency}
    if any(currency.endswith("D") for currency in currencies):
        currencies.discard("$")
    if len(currencies) > 1:
        raise refused(
            "conflict",
            "mixes the currencies {currencies}; use one",
            currencies=all_of(sorted(currencies)),
        )
    return currencies.pop() if currencies else None


def _tidy(text: str) -> str:
    # Superscripts stay, or 10² would read as 102.
    spaced = "".join(" " if unicodedata.category(letter) == "Zs" else letter for letter in text[:1000])
    return spaced.replace("−", "-").replace("\u2019", "'").strip()


def _marks(figures: str) -> tuple[str, str] | None:
    """The decimal mark and the one between thousands, each empty if absent; None for no number."""
    if match := re.fullmatch(r"\d*([.,]?)\d*", figures):
        return match[1], ""
    match = re.fullmatch(r"[1-9]\d{0,2}([., '])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d*)?", figures)
    return (match[2] or "", match[1]) if match else None
