"""A slow function of a few sizes, over a batch in which those sizes repeat."""

from collections.abc import Callable
from typing import Any

import numpy as np

from geoopt.mechanics.values import Array, Values, distinct

BATCH = 256


class Tabulated:
    """Calls `function` once for each distinct set of arguments, or `in_batches` on flat arrays of them."""

    def __init__(self, function: Callable[..., Any], in_batches: bool = False) -> None:
        self._function, self._in_batches = function, in_batches
        self._known: dict[tuple[float, ...], float] = {}

    def __call__(self, *arguments: Values) -> Array:
        arrays = np.broadcast_arrays(*arguments)
        columns = [array.ravel() for array in arrays]
        first, alike = distinct(columns)
        rows = list(zip(*(column[first].tolist() for column in columns), strict=True))
        new = [sizes for sizes in rows if sizes not in self._known]
        for start in range(0, len(new), BATCH):
            some = new[start : start + BATCH]
            self._known.update(zip(some, self._of_columns(*np.array(some).T), strict=True))
        return np.array([self._known[sizes] for sizes in rows])[alike].reshape(arrays[0].shape)

    def _of_columns(self, *columns: Array) -> list[float]:
        if self._in_batches:
            return list(self._function(*columns).tolist())
        return [*map(self._function, *(column.tolist() for column in columns))]
