"""Design variables, and the grid that each is searched on."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Self

import numpy as np

from geoopt.errors import InputError, did_you_mean, refused
from geoopt.files.units import number_in
from geoopt.mechanics.values import ROUNDING, Array, round_up
from geoopt.study.leniency import not_a_number, respelled
from geoopt.study.schema import Table, shown, validated
from geoopt.text import span_text

MAX_GRID_VALUES = 5000

Designs = Mapping[str, Array]
"""An array for each variable. The arrays broadcast together; a `Choice` holds catalogue indices."""


@dataclass(frozen=True)
class Variable:
    name: str
    unit: str = field(default="", kw_only=True)
    derived: bool = field(default=False, kw_only=True)
    """Hidden from users, and searched by `check` too: a detail that depends on the slip surfaces."""
    unstated: Any = field(default=None, kw_only=True)
    """What `check` takes when the study is silent, for an optional part of the structure."""
    part_of: str = field(default="", kw_only=True)
    """The variable at whose 0 this one has no effect."""

    def grid(self, given: Any, key: str) -> Array:
        """The values to search: the default ones, or those that the study gives at `key`."""
        if given is None:
            return self._default()
        given = self.tidied(given, key)
        if isinstance(given, list):
            raise refused(
                "wrong-type",
                "{path} = {value} is a bare list; write {{ choices = {value} }}.",
                key,
                value=shown(given),
            )
        if not isinstance(given, Mapping):
            return np.array([self._encoded(given, key)])
        if "choices" not in given:
            return self._range(given, key)
        choices = given["choices"]
        if len(given) > 1:
            raise refused(
                "conflict",
                "{path} = {value} mixes choices with other keys; give choices alone.",
                key,
                value=shown(given),
            )
        if not (isinstance(choices, list) and 0 < len(choices) <= MAX_GRID_VALUES):
            raise refused(
                "past-limit",
                "{path} = {value} must list 1 to {limit} values.",
                f"{key}.choices",
                value=shown(choices),
                limit=MAX_GRID_VALUES,
            )
        return np.unique([self._encoded(choice, key) for choice in choices])

    def tidied(self, given: Any, key: str) -> Any:
        """What the study gives, with its quoted numbers read and its names in the catalogue's case."""
        if isinstance(given, Mapping):
            return {name: self.tidied(value, f"{key}.{name}") for name, value in given.items()}
        if isinstance(given, list):
            return [self.tidied(value, key) for value in given]
        try:
            return self._read(given) if isinstance(given, str) else given
        except InputError as error:
            raise not_a_number(key, given, error) from None

    def decoded(self, value: Any) -> Any:
        """A grid's value as a study writes it."""
        raise NotImplementedError

    def _read(self, text: str) -> Any:
        raise NotImplementedError

    def _default(self) -> Array:
        raise NotImplementedError

    def _encoded(self, given: Any, key: str) -> float:
        raise NotImplementedError

    def _range(self, given: Mapping[str, Any], key: str) -> Array:
        raise refused(
            "wrong-type",
            "{path} = {value} must be a name, or {{ choices = [...] }}.",
            key,
            value=shown(given),
        )


class Range(Table):
    min: float | None = None
    max: float | None = None
    step: float | None = None


@dataclass(frozen=True)
class Number(Variable):
    default: Sequence[float] | Array
    step: float
    """The buildable step, for a range that names none."""
    least: float = 0.0
    most: float = 200.0
    """Beyond these a value is bad input, and not merely a design that fails."""
    unit: str = field(default="m", kw_only=True)
    whole: bool = False

    @classmethod
    def every(cls, name: str, low: float, high: float, step: float, **more: Any) -> Self:
        """With each multiple of `step` from `low` until it reaches `high`."""
        last = min(float(round_up(high, step)), more.get("most", cls.most))
        return cls(name, steps(min(float(round_up(low, step)), last), last, step), step, **more)

    def decoded(self, value: Any) -> float:
        return int(value) if self.whole else round(float(value), 9)

    def widened(self, grid: Array, *, upwards: bool) -> str:
        """As a study writes it: the grid's range, and half as much again at one end."""
        low, high = float(grid[0]), float(grid[-1])
        room = self.most - high if upwards else low - self.least
        steps = min(
            math.ceil((high - low) / 2 / self.step - ROUNDING), math.floor(room / self.step + ROUNDING)
        )
        low, high = (low, high + steps * self.step) if upwards else (low - steps * self.step, high)
        return f"{{ min = {self.decoded(low)}, max = {self.decoded(high)} }}"

    def _read(self, text: str) -> float:
        return number_in(text, self.unit)

    def _default(self) -> Array:
        return np.unique(np.round(np.asarray(self.default, dtype=float), 9))

    def _encoded(self, given: Any, key: str) -> float:
        if isinstance(given, bool) or not isinstance(given, int | float):
            raise refused(
                "wrong-type",
                "{path} = {value} must be a number, a range or a table of choices.",
                key,
                value=shown(given),
            )
        if not self.least <= given <= self.most:
            raise refused(
                "out-of-range",
                "{path} = {value} must be a number from {span}.",
                key,
                value=shown(given),
                span=span_text(self.least, self.most, self.unit),
            )
        if self.whole and given != int(given):
            raise refused("wrong-type", "{path} = {value} must be a whole number.", key, value=shown(given))
        return round(float(given), 9)

    def _range(self, given: Mapping[str, Any], key: str) -> Array:
        span, default = validated(Range, given, key), self._default()
        low = default[0] if span.min is None else self._encoded(span.min, f"{key}.min")
        high = default[-1] if span.max is None else self._encoded(span.max, f"{key}.max")
        step = self.step if span.step is None else span.step
        if step <= 0 or (self.whole and step != int(step)):
            template = (
                "{path} = {value:g} must be a whole number above 0."
                if self.whole
                else "{path} = {value:g} must be a number above 0."
            )
            raise refused("out-of-range", template, f"{key}.step", value=step)
        if low > high:
            raise refused(
                "out-of-order",
                "{path} is an empty range: min = {low:g} is above max = {high:g}.",
                key,
                low=low,
                high=high,
            )
        if high - low >= step * MAX_GRID_VALUES:
            raise refused(
                "past-limit",
                "{path} = {value:g} gives more values than the limit of {limit}; raise it.",
                f"{key}.step",
                value=step,
                limit=MAX_GRID_VALUES,
            )
        return steps(low, high, step)


@dataclass(frozen=True)
class Choice(Variable):
    catalogue: Sequence[str] | Sequence[float]
    default: Iterable[Any] | None = None
    """The part of the catalogue that is searched unless the study says otherwise."""

    def decoded(self, value: Any) -> Any:
        return self.catalogue[int(value)]

    def _read(self, text: str) -> Any:
        names = [entry for entry in self.catalogue if isinstance(entry, str)]
        return respelled(text, names) if names else number_in(text, self.unit)

    def _default(self) -> Array:
        offered = self.catalogue if self.default is None else self.default
        return np.unique([self._encoded(entry, self.name) for entry in offered])

    def _encoded(self, given: Any, key: str) -> int:
        for index, entry in enumerate(self.catalogue):
            if entry == given and not isinstance(given, bool):
                return index
        hint = did_you_mean(str(given), map(str, self.catalogue))
        raise refused(
            "unknown-value",
            "{path} = {value} is not in the catalogue{hint}",
            key,
            value=shown(given),
            hint=hint,
        )


def steps(low: float, high: float, step: float) -> Array:
    """From `low` by `step`, not past `high`, and never empty."""
    return np.round(low + step * np.arange(max(math.floor((high - low) / step + ROUNDING), 0) + 1), 9)
