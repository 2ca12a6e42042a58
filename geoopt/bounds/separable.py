"""A function of two groups of sizes, as a short sum of products of a function of each.

That lets meshes of up to three sizes bound a function of five. It is a cross approximation: each factor is a
mix of the function's own values, with the other group held at a few anchors.
"""

from collections.abc import Callable

import numpy as np

from geoopt.mechanics.values import Array

ANCHORS_TO_A_TERM = 2
# The error is taken as so many times the worst that the samples show.
CAUTION = 2.0


class Separable:
    """`function(first, second)[i, :, j]` is `of_first(first)[i] @ of_second(second)[j]`, within `errors`.

    Each group has a row for each point. The function gives its outputs for every pair, along the middle axis.
    """

    def __init__(
        self, function: Callable[[Array, Array], Array], first: Array, second: Array, terms: int
    ) -> None:
        """From samples of each group that cover its range."""
        # Slow to import, and a check never needs it.
        from scipy.linalg import qr

        self._function, values = function, function(first, second)
        matrix, anchors = values.reshape(-1, len(second)), ANCHORS_TO_A_TERM * terms
        left, sizes, right = np.linalg.svd(matrix, full_matrices=False)
        rows, columns = (qr(part[:anchors], pivoting=True)[2][:anchors] for part in (left.T, right))
        points, self._outputs = np.divmod(rows, values.shape[1])
        self._first, self._second = first[points], second[columns]
        self._first_mix = np.linalg.lstsq(matrix[:, columns], left[:, :terms] * sizes[:terms], None)[0]
        self._second_mix = np.linalg.lstsq(matrix[rows].T, right[:terms].T, None)[0]
        fitted = values[..., columns] @ self._first_mix @ (matrix[rows].T @ self._second_mix).T
        self.errors: Array = CAUTION * np.abs(fitted - values).max(axis=(0, 2))
        """Of each output."""

    def of_first(self, first: Array) -> Array:
        """By point, output and term."""
        return np.asarray(self._function(first, self._second) @ self._first_mix)

    def of_second(self, second: Array) -> Array:
        """By point and term."""
        anchored = self._function(self._first, second)[np.arange(len(self._first)), self._outputs]
        return np.asarray(anchored.T @ self._second_mix)
