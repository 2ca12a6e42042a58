"""Numbers or arrays of them, and the arithmetic that every formula shares."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Values = float | Array

WATER_UNIT_WEIGHT = 9.81
# Sizes lie on decimal grids, which binary numbers miss by far less than this.
ROUNDING = 1e-9


def as_array(values: Any) -> Array:
    """It keeps an array that the search traces as it is, which `np.asarray` would not."""
    array: Array = np.asanyarray(values)
    return array


def sind(degrees: Values) -> Values:
    return np.sin(np.radians(degrees))


def cosd(degrees: Values) -> Values:
    return np.cos(np.radians(degrees))


def tand(degrees: Values) -> Values:
    return np.tan(np.radians(degrees))


def atand(tangent: Values) -> Values:
    return np.degrees(np.arctan(tangent))


def positive(values: Values) -> Values:
    return np.maximum(values, 0.0)


def round_up(values: Values, step: float = 1.0) -> Values:
    return np.round(np.ceil(np.divide(values, step) - ROUNDING) * step, 9)


def round_down(values: Values, step: float = 1.0) -> Values:
    return np.round(np.floor(np.divide(values, step) + ROUNDING) * step, 9)


def total(terms: Iterable[Values]) -> Values:
    """Small arrays first, so that few additions run over a whole grid."""
    first, *others = sorted(terms, key=lambda term: getattr(term, "size", 0)) or [0.0]
    return sum(others, first)


def per_row(values: Values) -> Array:
    """Add a last axis, so that one value for each design meets its layers or cuts."""
    return as_array(values)[..., np.newaxis]


def number(value: Values) -> float:
    """From the array of one design."""
    return float(as_array(value).item())


def distinct(columns: Sequence[Array]) -> tuple[Array, Array]:
    """Of flat columns: where each distinct row first stands, and which of those each row is."""
    key = np.zeros(len(columns[0]), dtype=np.int64)
    for column in columns:
        values = np.unique(column)
        key = key * len(values) + np.searchsorted(values, column)
    _, first, alike = np.unique(key, return_index=True, return_inverse=True)
    return first, alike
