"""What a design must satisfy. A check holds arrays, for one design or a million."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import ClassVar

import numpy as np

from geoopt.mechanics.values import ROUNDING, Array, Values
from geoopt.text import say

# Stands for infinity in a factor or a utilisation, since JSON has none.
UNBOUNDED = 999.0

JUDGEMENT = say("geoopt's own rule")
STATICS = say("statics")
STATED = say("the allowable pressure of the study")

Terms = Mapping[str, tuple[Values, str]]


@dataclass(frozen=True)
class Check:
    """Checks that share a name are reported as one, by the worst."""

    name: str
    formula: str = field(default="", kw_only=True)
    source: str = field(default="", kw_only=True)
    terms: Terms = field(default_factory=dict, kw_only=True)
    """The value and the unit of each symbol in the formula."""
    case: str = field(default="", kw_only=True)
    combination: str = field(default="", kw_only=True)
    """Of the standard. Empty for a rule that no load enters."""
    applies: Array | bool = field(default=True, kw_only=True)
    depths: Array | None = field(default=None, kw_only=True)
    """Given for a check made at several depths, which then lie along the last axis of its arrays."""

    def _ratio(self) -> Values:
        raise NotImplementedError

    def utilisation_by_row(self) -> Array:
        """Demand over what is allowed. NaN fails."""
        ratio = np.fmin(self._ratio(), UNBOUNDED)
        return np.asanyarray(ratio) if self.applies is True else np.where(self.applies, ratio, -np.inf)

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


@dataclass(frozen=True)
class AtLeast(Limit):
    bound = "at least"

    def _ratio(self) -> Values:
        ratio = self.required / np.maximum(self.value, ROUNDING)
        return np.maximum(np.where(self.required > 0, ratio, 1 + self.required - self.value), 0)
