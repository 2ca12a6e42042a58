"""What a design must satisfy. A check holds arrays, for one design or a million."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import ClassVar, Self

import numpy as np

from geoopt.mechanics.values import ROUNDING, Array, Values, as_array
from geoopt.mechanics.working import Found, Pick, Steps, Working
from geoopt.text import say

# Stands for infinity in a factor or a utilisation, since JSON has none.
UNBOUNDED = 999.0
# A check that fails by this share fails whatever the rounding.
CLEARLY = 100 * ROUNDING

JUDGEMENT = say("geoopt's own rule")
STATICS = say("statics")
STATED = say("the allowable pressure of the study")

Terms = Mapping[str, tuple[Values, str]]


@dataclass(frozen=True)
class Check:
    """Checks that share a name are reported as one, by the worst."""

    name: str
    formula: str = field(default="", kw_only=True)
    """Of its value, as `mechanics/expressions.py` reads it. That of a limit may follow ≤ or ≥."""
    source: str = field(default="", kw_only=True)
    terms: Terms = field(default_factory=dict, kw_only=True)
    """The value and the unit of each symbol that the check has worked out anyway."""
    working: Working | None = field(default=None, kw_only=True)
    """How the symbols follow from the inputs. Only the sheet of one design calls it."""
    state: Sequence[str] = field(default=(), kw_only=True)
    """The words of `case` that tell an instant of an earthquake, or a stage of loading."""
    case: str = field(default="", kw_only=True)
    combination: str = field(default="", kw_only=True)
    """Of the standard. Empty for a rule that no load enters."""
    applies: Array | bool = field(default=True, kw_only=True)
    depths: Array | None = field(default=None, kw_only=True)
    """Given for a check made at several depths, which then lie along the last axis of its arrays."""

    def steps(self, at: Pick) -> Steps:
        """A term keeps its own value and unit, whatever its working gives."""
        steps = self.working(at) if self.working else {}
        for symbol, (value, unit) in self.terms.items():
            entry = steps.get(symbol)
            if not isinstance(entry, Found):
                steps[symbol] = Found(value, entry if isinstance(entry, str) else "", unit=unit)
            elif entry.unit is None:
                steps[symbol] = replace(entry, unit=unit)
        return steps

    def explained(self, more: Working) -> Self:
        """With more steps, which take the place of any that it has for the same symbols."""
        own = self.working
        return replace(self, working=lambda at: (own(at) if own else {}) | more(at))

    def _ratio(self) -> Values:
        raise NotImplementedError

    def _shortage(self) -> Values:
        raise NotImplementedError

    def excess(self) -> Values:
        """Above 0 only for a row that fails. As a difference, it has closer bounds than the ratio has."""
        return self._shortage() if self.applies is True else np.where(self.applies, self._shortage(), -1.0)

    def utilisation_by_row(self) -> Array:
        """Demand over what is allowed. NaN fails."""
        ratio = np.fmin(self._ratio(), UNBOUNDED)
        return as_array(ratio) if self.applies is True else np.where(self.applies, ratio, -np.inf)

    def utilisation(self) -> Array:
        by_row = self.utilisation_by_row()
        return by_row if self.depths is None else np.atleast_1d(by_row).max(axis=-1)

    def passes(self) -> Array:
        return self.utilisation() <= 1 + ROUNDING


@dataclass(frozen=True)
class Factor(Check):
    """A factor of safety, or a capacity over its demand. These make a design's margin."""

    resisting: Values
    driving: Values
    required: Values
    allowable: bool = False
    """The capacity already holds a factor of safety that geoopt does not know."""

    @property
    def value(self) -> Values:
        return np.clip(np.nan_to_num(self.resisting / np.maximum(self.driving, ROUNDING)), 0, UNBOUNDED)

    def _ratio(self) -> Values:
        return self.required * np.maximum(self.driving, ROUNDING) / np.maximum(self.resisting, ROUNDING**2)

    def _shortage(self) -> Values:
        return self.required * (1 - CLEARLY) * self.driving - self.resisting - CLEARLY


@dataclass(frozen=True)
class Limit(Check):
    """A bound that must hold but does not enter the margin."""

    value: Values
    required: Values
    unit: str = "m"
    detailing: bool = True
    """A rule of size or layout, which a cheapest design meets exactly as a matter of course."""
    bound: ClassVar[str]


@dataclass(frozen=True)
class AtMost(Limit):
    bound = "at most"

    def _ratio(self) -> Values:
        ratio = self.value / np.maximum(self.required, ROUNDING)
        return np.maximum(np.where(self.required > 0, ratio, 1 + self.value - self.required), 0)

    def _shortage(self) -> Values:
        return as_array(self.value - self.required - CLEARLY * (1 + np.abs(self.required)))


@dataclass(frozen=True)
class AtLeast(Limit):
    bound = "at least"

    def _ratio(self) -> Values:
        ratio = self.required / np.maximum(self.value, ROUNDING)
        return np.maximum(np.where(self.required > 0, ratio, 1 + self.required - self.value), 0)

    def _shortage(self) -> Values:
        return as_array(self.required - self.value - CLEARLY * (1 + np.abs(self.required)))
