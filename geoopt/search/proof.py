"""The cheapest valid design of a space, by eliminating every cheaper one."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from geoopt.mechanics.values import Array
from geoopt.search.deadline import NEVER, Deadline
from geoopt.search.evaluation import Surfaces, closed_form_checks, costs, passing
from geoopt.search.memory import Memory
from geoopt.search.space import Space, chosen
from geoopt.structures.variables import Designs

if TYPE_CHECKING:
    from geoopt.search.boxes import Boxes

MOST_SEARCHES = 2_000
MOST_WORK, MOST_WAITING = 2 * 10**9, 1_500_000
# So few designs are checked sooner than their formulas are traced.
MOST_LISTED = 1_000
# With so many designs waiting their turn, the cheapest is searched at once: its surface may fail the rest.
CROWD = 128
# After so many boxes, a proof that slip surfaces hold up first searches parts of so many designs.
WORTH_SCOUTING, SCOUTED_DESIGNS = 3_000, 2 * 10**6
WORTHWHILE_GAIN = 1.015

Progress = Callable[[float, float], None]
"""Told the best cost so far, or inf, and a lower bound on the optimum."""


@dataclass(frozen=True)
class Proof:
    best: Designs | None
    closed: bool
    """Whether that is the optimum. False if it ran out of time, of boxes or of slip-surface searches."""
    lower_bound: float
    """No valid design costs less."""
    near_misses: list[Array]
    """The positions of designs that passed the closed-form checks and then failed a full search."""
    ties: Sequence[Array] = ()
    """Of a closed proof: the positions of every design that costs as much as the best, and may be valid."""


def unwatched(best: float, lower_bound: float) -> None:
    pass


def prove(
    space: Space, ceiling: float = np.inf, deadline: Deadline = NEVER, watch: Progress = unwatched
) -> Proof:
    """`ceiling`, the cost of a valid design, saves memory and never changes the answer."""
    prover = _Prover(space, ceiling, deadline)
    try:
        while not prover.run(watch) and prover.forget_best():
            pass
    except TimeoutError:
        return Proof(prover.best, False, min(prover.lower_bound, prover.cost, ceiling), prover.near_misses)
    return Proof(prover.best, True, prover.cost, prover.near_misses, prover.equals.get(prover.cost, []))


class _Prover:
    def __init__(
        self, space: Space, ceiling: float, deadline: Deadline, leader: "_Prover | None" = None
    ) -> None:
        """A scout searches part of its `leader`'s space, and they share what they learn of slip surfaces."""
        self._space, self._ceiling, self._deadline = space, ceiling, deadline
        self._memory: Memory = leader._memory if leader else Memory(space)
        self._surfaces: Surfaces = leader._surfaces if leader else Surfaces(space.structure)
        self._may_scout = not leader
        self.cost = ceiling if leader else np.inf
        """The cost of the best design that the proof itself has found, which no seed can change."""
        self._boxes: Boxes | None = None
        # The designs that have passed all but a full search, by cost and then by the order of the grids.
        self._waiting, self._prices = np.empty((0, len(space.shape)), dtype=int), np.empty(0)
        self.best: Designs | None = None
        self.lower_bound = 0.0
        self.near_misses: list[Array] = []
        self.equals: dict[float, list[Array]] = {}
        """By the cost of each valid design: the positions of those that waited with it at that cost."""

    def run(self, watch: Progress) -> bool:
        """Whether a design within the ceiling is valid. Above it, cheaper boxes may have been dropped."""
        for positions, next_floor in self._candidates():
            self._deadline.enforce()
            self._queue(self._sound(positions))
            # A design is due once none still to come could cost as little.
            while len(self._prices) and (
                (is_due := self._prices[0] < next_floor) or len(self._prices) > CROWD
            ):
                self.lower_bound = max(self.lower_bound, min(self._prices[0], next_floor))
                if self._first_is_valid() and is_due:
                    return self.cost <= self._ceiling
            self.lower_bound = max(self.lower_bound, next_floor)
            watch(self._ceiling, min(self.lower_bound, self._ceiling))
        return False

    def forget_best(self) -> bool:
        """After a run that found none: a later surface has failed any design that set a ceiling."""
        had_ceiling, self.lower_bound = self._ceiling < np.inf, min(self.lower_bound, self._ceiling)
        self.best, self.cost, self._ceiling, self._may_scout = None, np.inf, np.inf, False
        self._waiting, self._prices, self.equals = self._waiting[:0], self._prices[:0], {}
        return had_ceiling

    def _candidates(self) -> Iterator[tuple[Array, float]]:
        space = self._space
        if space.size <= MOST_LISTED:
            yield np.indices(space.shape).reshape(len(space.shape), -1).T, np.inf
            return
        # Only now, so that checking one design never loads the kernels of the bounds.
        from geoopt.search.boxes import Boxes

        hulls = [check.hull for check in self._surfaces.checks if check.hull]
        self._boxes = boxes = Boxes(space, hulls, self._memory)
        boxes.ceiling = self.cost
        for found in boxes:
            yield found
            if self._may_scout and boxes.bounded > WORTH_SCOUTING and self.near_misses:
                self._scout()
            boxes.ceiling, boxes.outside_ceiling = self.cost, self._ceiling
            if boxes.work > MOST_WORK or boxes.waiting > MOST_WAITING:
                raise TimeoutError

    def _scout(self) -> None:
        """A cost near the optimum lets boxes be trimmed before they meet the slip surfaces."""
        self._may_scout, before = False, np.inf
        space = self._space.thinned(min(self._space.size // 100, SCOUTED_DESIGNS))
        while True:
            scout = _Prover(space, self.cost, self._deadline, self)
            if scout.run(unwatched) and scout.best:
                self._take(scout.best, scout.cost)
            if not (self.best and before > WORTHWHILE_GAIN * self.cost):
                return
            before, space = self.cost, self._space.around(self.best, SCOUTED_DESIGNS)

    def _take(self, design: Designs, cost: float) -> None:
        if cost <= self.cost:
            self.best, self.cost, self._ceiling = design, cost, min(self._ceiling, cost)

    def _sound(self, positions: Array) -> Array:
        """Those that pass the closed-form checks, and that no remembered surface fails."""
        structure, designs = self._space.structure, self._space.at_positions(positions.T)
        alive, failed = self._memory.spares(designs, shared_only=True), []
        for stage in range(len(structure.stages())):
            if len(alive):
                passes = passing(closed_form_checks(structure, chosen(designs, alive), stage), alive.shape)
                failed.append(alive[~passes])
                alive = alive[passes]
        if self._boxes and failed:
            at_last_stage = len(failed) == len(structure.stages()) and len(failed[-1]) > 0
            self._boxes.learn(positions[np.concatenate(failed)], at_last_stage)
        return np.asarray(positions[alive[self._memory.spares(chosen(designs, alive))]])

    def _queue(self, positions: Array) -> None:
        if len(positions):
            new_prices = costs(self._space.structure, self._space.at_positions(positions.T))
            waiting, prices = np.concatenate([self._waiting, positions]), np.append(self._prices, new_prices)
            order = np.lexsort((*waiting.T[::-1], prices))[: np.count_nonzero(prices <= self.cost)]
            self._waiting, self._prices = waiting[order], prices[order]

    def _first_is_valid(self) -> bool:
        """By a full search. It drops each waiting design that the outcome rules out."""
        self._deadline.enforce()
        if len(self.near_misses) >= MOST_SEARCHES:
            raise TimeoutError
        design, others = (self._space.at_positions(some.T) for some in np.split(self._waiting, [1]))
        found = self._surfaces.until_failure(design)
        if failure := next(((c, s) for c, s in found if not c.outcome(s).passes()), None):
            self.near_misses.append(self._waiting[0])
            kept = 1 + self._memory.remember(*failure, others)
        else:
            self._take(design, self._prices[0])
            self.equals.setdefault(self._prices[0], []).extend(self._waiting[self._prices == self._prices[0]])
            kept = np.arange(1)
        self._waiting, self._prices = self._waiting[kept], self._prices[kept]
        return failure is None
