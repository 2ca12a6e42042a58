"""The boxes that wait to be bounded."""

import numpy as np

from geoopt.mechanics.values import Array

# So many rounds' worth of the cheapest boxes are kept apart, so that no round sorts them all.
NEAR_ROUNDS = 8


class Queue:
    def __init__(self, boxes: Array, floors: Array) -> None:
        self._near, self._floors = boxes, floors
        self._far: list[tuple[Array, Array]] = []
        self._border = np.inf
        """No far box has a lower floor."""

    def __len__(self) -> int:
        return len(self._floors) + sum(len(floors) for _, floors in self._far)

    @property
    def least(self) -> float:
        return float(self._floors.min(initial=self._border))

    def push(self, boxes: Array, floors: Array) -> None:
        if (is_far := floors > self._border).any():
            self._far.append((boxes[is_far], floors[is_far]))
        self._near = np.concatenate([self._near, boxes[~is_far]])
        self._floors = np.concatenate([self._floors, floors[~is_far]])

    def pop(self, count: int) -> tuple[Array, Array]:
        """The lowest, and of equals the newest, so that a level stretch is searched depth first."""
        if len(self._floors) < count and self._far:
            self._near, self._floors = map(
                np.concatenate, zip(*self._far, (self._near, self._floors), strict=True)
            )
            self._far, self._border = [], np.inf
        if len(self._floors) > 2 * (kept := max(NEAR_ROUNDS * count, len(self) // 16)):
            self._far.append(self._split(kept))
            self._border = min(self._border, float(self._far[-1][1].min()))
        others = self._split(count)
        taken, (self._near, self._floors) = (self._near, self._floors), others
        return taken

    def _split(self, count: int) -> tuple[Array, Array]:
        """Keep the lowest `count` near, and give the rest."""
        boxes, floors = self._near, self._floors
        is_kept = np.ones(len(floors), dtype=bool)
        if len(floors) > count:
            last = np.partition(floors, count - 1)[count - 1]
            is_kept, equals = floors < last, np.flatnonzero(floors == last)
            is_kept[equals[np.count_nonzero(is_kept) - count :]] = True
        self._near, self._floors = boxes.compress(is_kept, 0), floors[is_kept]
        return boxes.compress(~is_kept, 0), floors[~is_kept]
