"""What a structure's own formulas say of whole boxes of its designs."""

from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from geoopt.bounds.evaluator import Evaluator, enclosed, ranges_over
from geoopt.bounds.kernels.branching import MOST_PARTS, branch
from geoopt.bounds.kernels.layout import MOST_VARIABLES, POSITION, Program
from geoopt.bounds.kernels.operations import SAMPLED
from geoopt.bounds.kernels.relaxation import WORK_ROWS
from geoopt.bounds.tape import ZERO, Tape
from geoopt.bounds.traced import nodes_of, traced
from geoopt.mechanics.values import Array, Values
from geoopt.search.evaluation import COST_DECIMALS, scaled
from geoopt.search.space import Space
from geoopt.structures.base import Stage
from geoopt.structures.checks import Limit
from geoopt.structures.slip_check import Hull
from geoopt.structures.variables import Designs

# What a step raises that cannot be traced. Its checks then bound nothing, and each design meets them alone.
UNTRACEABLE = (TypeError, IndexError)
# Costs are rounded, so a floor stays this far below its bound.
SLACK = 2 * 10.0**-COST_DECIMALS
CACHED_BOXES = 256
NODES_TO_A_MESH = 40
QUICK_NODES = 2000


class Parts(NamedTuple):
    boxes: Array
    """By box, by first or last position, and by variable."""
    floors: Array
    """No valid design in a box costs less."""
    is_point: Array


class Bounding:
    """A check bounds boxes only once a design has failed it, as most never decide anything."""

    def __init__(self, space: Space, hulls: Iterable[Hull] = ()) -> None:
        structure, self._tape = space.structure, Tape(list(space.grids.values()))
        self._designs: Designs = {
            name: traced(self._tape, [self._tape.variable(axis)]) if len(grid) > 1 else grid
            for axis, (name, grid) in enumerate(space.grids.items())
        }
        self.checks: dict[int, str] = {}
        """The name of the check that each node is the excess of."""
        self._structure, self._last_screen = structure, structure.last_screen
        rules = [node for stage in structure.screens() for node in self._trace(stage)]
        self._cost = [ZERO]
        with suppress(*UNTRACEABLE):
            self._cost = self._nodes([structure.least_cost(self._designs)])
        measures = {hull.measures: self._nodes(hull.measures(self._designs)) for hull in hulls}
        self._first_split = np.zeros(MOST_VARIABLES, dtype=bool)
        self._first_split[: len(space.grids)] = [any(n in hull.fixed for hull in hulls) for n in space.grids]
        self._evaluator = Evaluator(self._tape)
        self.whole = self._evaluator.whole
        self._every = self._evaluator.program([*self._cost, *self.checks])
        may_fail = dict(zip(self.checks, self.ranges(self.whole)[1, 0, 1:] > 0, strict=True))
        self._learnt = {node for node in rules if may_fail[node]}
        self._active = self._program()
        self._measures = {key: self._evaluator.program(nodes) for key, nodes in measures.items()}

    def trace_last_screen(self) -> bool:
        """Whether it was still to do."""
        screen, self._last_screen = self._last_screen, None
        if screen:
            self._trace(screen)
            self._evaluator = Evaluator(self._tape)
            self._every, self._active = self._evaluator.program([*self._cost, *self.checks]), self._program()
        return screen is not None

    def ranges(self, boxes: Array) -> Array:
        """By least or greatest and by box: the bound on the cost, then the excess of each of `checks`."""
        return self._filled(self._every, boxes)

    def measured(self, hull: Hull, boxes: Array) -> Array:
        """By least or greatest, by measure and by box."""
        return ranges_over(self._measures[hull.measures], boxes).swapaxes(1, 2)

    @property
    def length(self) -> int:
        """How many nodes bound a box. A mesh counts as many."""
        operations = self._active.nodes[:, 0]
        return len(operations) + NODES_TO_A_MESH * int(np.count_nonzero(operations == SAMPLED))

    def learn(self, points: Array, only_quick: bool = False) -> bool:
        """Take up the worst row of each check that the points fail. Whether any is new."""
        before, nodes = len(self._learnt), list(self.checks)
        for excesses in self.ranges(np.stack([points, points], axis=1))[0, :, 1:]:
            failed = np.flatnonzero(excesses > 0)
            worst = {self.checks[nodes[at]]: nodes[at] for at in failed[np.argsort(excesses[failed])]}
            for node in {*worst.values()} - self._learnt:
                if not (only_quick and len(self._evaluator.program([node]).nodes) > QUICK_NODES):
                    self._learnt.add(node)
        if len(self._learnt) > before:
            self._active = self._program()
        return len(self._learnt) > before

    def branch(self, boxes: Array, floors: Array, horizon: float) -> Parts:
        order, found = np.lexsort(boxes.reshape(-1, 2 * MOST_VARIABLES, order="F").T[::-1]), []
        work = np.empty((WORK_ROWS, MOST_VARIABLES)), np.empty(len(self._learnt) + 1)
        for some in np.array_split(order, len(order) // CACHED_BOXES + 1):
            room = MOST_PARTS * len(some) + 1
            parts = np.empty((room, 2, MOST_VARIABLES), POSITION), np.empty(room), np.empty(room, bool)
            bounds = self._evaluator.grids, *enclosed(self._active, boxes[some], len(self._learnt))
            count = branch(
                *bounds, boxes[some], floors[some] + SLACK, self._first_split, horizon, *work, *parts
            )
            found.append([part[:count] for part in parts])
        self._evaluator.fill_tables()
        boxes, floors, is_point = map(np.concatenate, zip(*found, strict=True))
        return Parts(boxes, floors - SLACK, is_point)

    def _trace(self, stage: Stage) -> list[int]:
        """Add it to `checks`, and give the nodes of its rules of size."""
        rules: list[int] = []
        with suppress(*UNTRACEABLE):
            for check in scaled(self._structure, stage(self._designs)):
                self.checks |= dict.fromkeys(nodes := self._nodes([check.excess()]), check.name)
                rules += nodes * (isinstance(check, Limit) and check.detailing and check.depths is None)
        return rules

    def _program(self) -> Program:
        """In the order of the tape the quickest checks come first, and may spare the rest."""
        return self._evaluator.program([*sorted(self._learnt), *self._cost])

    def _filled(self, program: Program, boxes: Array) -> Array:
        found = ranges_over(program, boxes)
        return ranges_over(program, boxes) if self._evaluator.fill_tables() else found

    def _nodes(self, values: Iterable[Values]) -> list[int]:
        return [node for value in values for node in nodes_of(self._tape, value).ravel().tolist()]
