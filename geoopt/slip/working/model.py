"""A factor of safety as tables whose sums give it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from geoopt.mechanics.values import Array


class Symbol(NamedTuple):
    sign: str
    unit: str
    meaning: str


class Term(NamedTuple):
    """Of the numerator or the denominator of a factor."""

    text: str
    value: float
    is_taken_off: bool = False


@dataclass(frozen=True)
class Tally:
    """A table with a numbered row for each slice, wedge or tie."""

    caption: str
    columns: Mapping[Symbol, Array]
    summed: Sequence[Symbol] = ()
    limits: Sequence[str] = ()
    """In words, what limits each tie's force."""

    def total(self, symbol: Symbol, is_taken_off: bool = False) -> Term:
        return Term(f"Σ{symbol.sign}", float(np.sum(self.columns[symbol])), is_taken_off)


@dataclass(frozen=True)
class Working:
    method: str
    factor: float
    """As the engine found it. The terms are worked out at it."""
    formulas: Sequence[str]
    tallies: Sequence[Tally]
    resisting: Sequence[Term]
    driving: Sequence[Term]
    given: Mapping[Symbol, float] = field(default_factory=dict)
    """What the formulas take beside the tables."""
    notes: Sequence[str] = ()

    @property
    def ratio(self) -> float:
        """Of the sums: the factor again, if the surface is in balance at it."""
        above, below = (
            sum(-term.value if term.is_taken_off else term.value for term in terms)
            for terms in (self.resisting, self.driving)
        )
        return above / below if below else np.inf
