"""Sentences that results carry."""

from collections.abc import Sequence
from functools import reduce
from typing import Any


class Phrase(str):
    """English text that remembers its template and values, so that a report can reword it."""

    template: str
    values: dict[str, Any]


def say(template: str, /, **values: Any) -> Phrase:
    phrase = Phrase(template.format(**values))
    phrase.template, phrase.values = template, values
    return phrase


def joined(parts: Sequence[str], separator: str = " ") -> Phrase:
    """One phrase whose parts can each still be reworded."""
    named = {f"part{number}": part for number, part in enumerate(parts)}
    return say(separator.join(f"{{{name}}}" for name in named), **named)


def all_of(words: Sequence[str]) -> str:
    return reduce(lambda first, second: say("{first} and {second}", first=first, second=second), words)


def any_of(words: Sequence[str]) -> str:
    return reduce(lambda first, second: say("{first} or {second}", first=first, second=second), words)


def chance_text(probability: float) -> Phrase:
    """To two digits: in per cent, or as odds where that would be mostly zeros."""
    if 0 < probability < 1e-4:
        return say("1 in {count:,.0f}", count=float(f"{1 / probability:.2g}"))
    return say("{percent:g} %", percent=float(f"{100 * probability:.2g}"))


def span_text(least: float, most: float, unit: str) -> Phrase:
    return say("{least:g} to {most:g}{unit}", least=least, most=most, unit=unit_text(unit))


def unit_text(unit: str) -> str:
    """What follows a number: nothing, or a space and the unit."""
    return unit and say(" {unit}", unit=quoted(unit))


def term(name: str) -> Phrase:
    """A key, check, choice or type in words: `base_width` reads "base width"."""
    return quoted(name.replace("_", " "))


def quoted(text: str) -> Phrase:
    """Words from a data file, which a catalogue may or may not have."""
    phrase = Phrase(text)
    phrase.template, phrase.values = phrase.replace("{", "{{").replace("}", "}}"), {}
    return phrase
