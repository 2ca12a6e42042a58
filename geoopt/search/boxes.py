"""Branch and bound: the designs that no bound rules out, those that may cost least first."""

from collections.abc import Iterator
from itertools import count

import numpy as np

from geoopt.bounds.kernels.layout import MOST_VARIABLES, POSITION
from geoopt.mechanics.values import Array
from geoopt.search.bounding import Bounding
from geoopt.search.memory import Memory
from geoopt.search.queue import Queue
from geoopt.search.space import Space
from geoopt.structures.slip_check import Hull

SMALLEST_ROUND, LARGEST_ROUND = 32, 2048
# A round takes this share of all the boxes so far, so few are bounded that the optimum would have spared.
ROUND_SHARE = 0.04
# Checking a few designs takes as long as checking hundreds.
ROUNDS_TOGETHER = 3
# Of the designs that fail, so many are asked why. Every few rounds, so is the middle of a box or two.
LESSONS, ROUNDS_BETWEEN_LESSONS = 4, 8
# As so many nodes: what a box takes beside its enclosure.
WORK_OF_A_BOX = 500
# After so many boxes the last screen costs little beside the rest, and may end a search that has no answer.
WORTH_LAST_SCREEN = 20_000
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
        self._open = Queue(roots, np.zeros(len(roots)))
        self.bounded = self.work = 0
        """The work counts the nodes that have been enclosed."""
        self._idle_lessons = self._rest = 0
        self._bounding.learn(whole[0], only_quick=True)

    @property
    def waiting(self) -> int:
        return len(self._open)

    def __iter__(self) -> Iterator[tuple[Array, float]]:
        due = []
        for number in count(1):
            if self.bounded > WORTH_LAST_SCREEN:
                self._bounding.trace_last_screen()
            due.append(self._round(learns=number % ROUNDS_BETWEEN_LESSONS == 0))
            if len(due) == ROUNDS_TOGETHER or not self.waiting:
                yield np.concatenate(due), self._open.least
                due = []
            if not self.waiting:
                return

    def learn(self, failed: Array, at_last_stage: bool) -> None:
        """From the positions of designs that failed. It looks ever less often while there is nothing new."""
        if at_last_stage and self._bounding.trace_last_screen():
            self._rest = self._idle_lessons = 0
        self._rest -= 1
        if len(failed) and self._rest < 0:
            points = np.zeros((min(len(failed), LESSONS), MOST_VARIABLES), dtype=POSITION)
            points[:, : self._width] = failed[np.linspace(0, len(failed) - 1, len(points)).astype(int)]
            self._idle_lessons = 0 if self._bounding.learn(points) else self._idle_lessons + 1
            self._rest = min(self._idle_lessons, 8)

    def _round(self, learns: bool) -> Array:
        """Bound and split the cheapest boxes, and give the single designs that come out as cheap."""
        bounding, size = self._bounding, np.clip(self.bounded * ROUND_SHARE, SMALLEST_ROUND, LARGEST_ROUND)
        boxes, floors = self._open.pop(int(size))
        self.bounded += len(boxes)
        self.work += len(boxes) * (bounding.length + WORK_OF_A_BOX)
        if learns:
            middles = boxes[:: len(boxes) // 2 + 1].sum(axis=1, dtype=POSITION) // 2
            bounding.learn(middles, only_quick=True)
        spared = self._memory.spares_boxes(boxes, bounding.measured)
        horizon = self.ceiling if self.ceiling < np.inf else floors.max()
        parts = bounding.branch(boxes[spared], floors[spared], horizon)
        ceiling = self.outside_ceiling if self.waiting > MANY_WAITING else self.ceiling
        is_due = parts.is_point & (parts.floors <= floors.max())
        waits = ~is_due & (parts.floors <= ceiling)
        self._open.push(parts.boxes[waits], parts.floors[waits])
        return parts.boxes[is_due, 0, : self._width]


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
