"""Branch and bound: the designs that no bound rules out, those that may cost least first."""

from collections.abc import Iterator

import numpy as np

from geoopt.bounds.kernels.layout import MOST_VARIABLES, POSITION
from geoopt.mechanics.values import Array
from geoopt.search.bounding import Bounding
from geoopt.search.memory import Memory
from geoopt.search.space import Space
from geoopt.structures.slip_check import Hull

SMALLEST_ROUND, LARGEST_ROUND = 32, 2048
# A round takes this share of all the boxes so far, so few are bounded that the optimum would have spared.
ROUND_SHARE = 0.04
# So many rounds' worth of the cheapest boxes are kept apart, so that no round sorts them all.
NEAR_ROUNDS = 8
# Checking a few designs takes as long as checking hundreds.
ROUNDS_TOGETHER = 3
LESSONS = 4
# As so many nodes: what a box takes beside its enclosure.
WORK_OF_A_BOX = 500
MANY_WAITING = 200_000


class Boxes:
    """Iterating gives the positions of some designs, with the least that any later one can cost."""

    def __init__(self, space: Space, hulls: list[Hull], memory: Memory) -> None:
        self._bounding, self._memory = Bounding(space, hulls), memory
        self.ceiling = self.outside_ceiling = np.inf
        """Dearer boxes are dropped; by the second, only once so many wait that no round would differ."""
        self._width = len(space.shape)
        whole = self._bounding.whole
        roots = _with_and_without(space, whole)
        self._open = _Queue(roots, np.zeros(len(roots)))
        self.bounded = self._rounds = self.work = 0
        """The work counts the nodes that have been enclosed."""
        self._idle_lessons = self._rest = 0
        self._bounding.learn(whole[0], only_quick=True)

    @property
    def waiting(self) -> int:
        return len(self._open)

    def __iter__(self) -> Iterator[tuple[Array, float]]:
        due = []
        while self.waiting:
            count = int(np.clip(self.bounded * ROUND_SHARE, SMALLEST_ROUND, LARGEST_ROUND))
            boxes, floors = self._open.pop(count)
            self.bounded += len(boxes)
            self.work += len(boxes) * (self._bounding.length + WORK_OF_A_BOX)
            self._rounds += 1
            if self._rounds % 8 == 0:
                self._bounding.learn(
                    boxes[:: len(boxes) // 2 + 1].sum(axis=1, dtype=POSITION) // 2, only_quick=True
                )
            spared = self._memory.spares_boxes(boxes, self._bounding.measured)
            horizon = self.ceiling if self.ceiling < np.inf else floors.max()
            parts = self._bounding.branch(boxes[spared], floors[spared], horizon)
            is_due = parts.is_point & (parts.floors <= floors.max())
            waits = ~is_due & (
                parts.floors <= (self.outside_ceiling if self.waiting > MANY_WAITING else self.ceiling)
            )
            self._open.push(parts.boxes[waits], parts.floors[waits])
            due.append(parts.boxes[is_due, 0, : self._width])
            if len(due) == ROUNDS_TOGETHER or not self.waiting:
                yield np.concatenate(due), self._open.least
                due = []

    def learn(self, failed: Array) -> None:
        """From the positions of designs that failed. It looks ever less often while there is nothing new."""
        self._rest -= 1
        if len(failed) and self._rest < 0:
            points = np.zeros((min(len(failed), LESSONS), MOST_VARIABLES), dtype=POSITION)
            points[:, : self._width] = failed[np.linspace(0, len(failed) - 1, len(points)).astype(int)]
            self._idle_lessons = 0 if self._bounding.learn(points) else self._idle_lessons + 1
            self._rest = min(self._idle_lessons, 8)


def _with_and_without(space: Space, boxes: Array) -> Array:
    """Without an optional part, its other sizes have no effect, and the first of each wins the tie."""
    variables, names = space.structure.variables(), list(space.grids)
    for part in dict.fromkeys(variable.part_of for variable in variables if variable.part_of):
        if space.grids[part][0] == 0:
            without, with_it = boxes.copy(), boxes[boxes[:, 1, names.index(part)] > 0]
            without[:, 1, [names.index(v.name) for v in variables if part in (v.name, v.part_of)]] = 0
            with_it[:, 0, names.index(part)] = 1
            boxes = np.concatenate([without, with_it])
    return boxes


class _Queue:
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
