"""The designs of one structure: the product of its grids, in a fixed order."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from geoopt.mechanics.values import Array
from geoopt.structures.base import Structure
from geoopt.structures.variables import Designs


@dataclass(frozen=True)
class Space:
    """A design is known by its position on each grid, or in a small space by its index in their product."""

    structure: Structure
    grids: Mapping[str, Array]

    @property
    def shape(self) -> tuple[int, ...]:
        return tuple(len(grid) for grid in self.grids.values())

    @property
    def size(self) -> int:
        return math.prod(self.shape)

    def at(self, indices: Array | Sequence[int]) -> Designs:
        """numpy's `unravel_index` refuses a space of more than 2⁶³ designs."""
        left, positions = np.asarray(indices, dtype=np.int64), []
        for length in reversed(self.shape):
            left, position = np.divmod(left, length)
            positions.append(position)
        return self.at_positions(positions[::-1])

    def at_positions(self, positions: Sequence[Array] | Array) -> Designs:
        return {name: grid[at] for (name, grid), at in zip(self.grids.items(), positions, strict=True)}

    def positions(self, design: Designs) -> list[int]:
        return [int(np.searchsorted(grid, design[name].item())) for name, grid in self.grids.items()]

    def thinned(self, size: int) -> "Space":
        """At most about `size` designs, evenly spread and with the ends of every grid."""
        counts = list(self.shape)
        while math.prod(counts) > size and max(counts) > 2:
            longest = counts.index(max(counts))
            counts[longest] = counts[longest] * 4 // 5
        return self._part(
            [
                np.linspace(0, length - 1, count).round()
                for length, count in zip(self.shape, counts, strict=True)
            ]
        )

    def around(self, design: Designs, size: int) -> "Space":
        """About `size` neighbours of a design: the next values of each variable, then ever farther ones."""
        reach = max(int(size ** (1 / max(sum(length > 1 for length in self.shape), 1))) // 2, 1)
        away = np.round(np.arange(reach + 1) ** 1.5)
        return self._part(
            [
                np.clip(at + np.concatenate([-away, away]), 0, length - 1)
                for at, length in zip(self.positions(design), self.shape, strict=True)
            ]
        )

    def _part(self, positions: Sequence[Array]) -> "Space":
        return Space(self.structure, self.at_positions([np.unique(at).astype(int) for at in positions]))


def chosen(designs: Designs, which: Array | slice) -> Designs:
    """Some of a flat batch."""
    return {name: values[which] for name, values in designs.items()}


def count_of(designs: Designs) -> int:
    return len(next(iter(designs.values())))
