"""The search for the worst place of one design's family.

The factor has many hollows: it jumps at each tie's head, has a kink at each tip, and rises sharply
where an arc dips into a stronger layer. A coarse grid finds the basins. Descents then run along these
edges as well as across them, and the best results hop to neighbouring edges until none is lower.
"""

from collections.abc import Iterable, Iterator, Sequence
from math import dist, inf
from typing import NamedTuple

import numpy as np

from geoopt.mechanics.values import Array
from geoopt.slip.compiled import Work
from geoopt.slip.descent import FACTOR, TRIAL, descend
from geoopt.slip.landmarks import Guide, Landmarks, find_landmarks
from geoopt.slip.packing import Packed
from geoopt.slip.trials import try_places

EXITS = tuple(tenths / 10 for tenths in range(11))
BEFORE_TOE = (0.02, 0.045, 0.08, 0.13)
"""More exits, this far short of the sharpest corner: a thin soft layer is worst just in front of a toe."""
ENTRIES = (0.0, 0.04, 0.09, 0.15, 0.22, 0.3, 0.4, 0.55, 0.75, 1.0)
DEPTHS = (0.0, 0.15, 0.4, 0.7, 1.0)
CLOUD = (np.arange(1, 193)[:, None] * 1.2207440846 ** -np.arange(1.0, 4.0) % 1 - 0.5) * (0.36, 0.2, 0.7)
"""Offsets that spread evenly round a place: multiples of three irrational numbers, less their whole parts."""
SEEDED_HEADS = 6
STARTS = 12
PROMISING = 1.4
"""A seed is worth a descent when its factor is within this multiple of the least."""
RIVAL = 1.04
"""A hollow is worth hopping from when its factor is within this multiple of the least."""
RIVALS = 3
HOPS = 3
ROUNDS = 4
SAME = 1e-5


class Spot(NamedTuple):
    factor: float
    place: tuple[float, float, float]
    guide: Guide | None = None
    """What set its depth, and goes on doing so in a descent."""
    pinned: bool = False
    """Whether a descent keeps its exit."""
    bounded: bool = False
    """Whether a descent keeps to the shallowest or the deepest arcs."""


def worst_place(packed: Packed) -> tuple[float, Array]:
    """The least factor and its place; the factor is infinite when no place has an arc."""
    worst = Spot(inf, (0.0, 0.0, 0.0))
    for spot in _Search(packed.work, find_landmarks(packed)).spots():
        if spot.factor < worst.factor:
            worst = spot
        if worst.factor == 0:
            break
    return worst.factor, np.array(worst.place)


def rough_places(work: Work, marks: Landmarks, count: int) -> list[tuple[float, float, float]]:
    """The best few hollows, after one descent each."""
    search = _Search(work, marks)
    found = [search.descend(seed, 0.06, 40, 1e-3) for seed in search.seeds()]
    work["guided"] = 0
    return [spot.place for spot in _distinct(found, PROMISING, count)]


class _Search:
    def __init__(self, work: Work, marks: Landmarks) -> None:
        self.work, self.marks = work, marks
        self.pins = sorted({*self.marks.exit_corners, *self.marks.heads})
        self.guides = self.marks.boundaries + self.marks.points
        self.simplex = np.empty((TRIAL + 1, 4))

    def spots(self) -> Iterator[Spot]:
        """Each result in turn, in an order that depends on the design alone."""
        seeds = self.seeds()
        yield from seeds[:1]
        found = []
        for seed in seeds:
            found.append(self.descend(seed, 0.06, 40, 1e-3))
            yield found[-1]
            if seed.guide:  # just past a boundary the factor may drop sharply
                found.append(self.descend(Spot(found[-1].factor, found[-1].place), 0.03, 30, 1e-3))
                yield found[-1]
        for rival in _distinct(found, RIVAL, RIVALS):
            for _ in range(ROUNDS):
                rival = self.descend(rival, 0.02, 60, 5e-5)
                yield rival
                free = self.descend(Spot(rival.factor, rival.place), 0.03, 100, 1e-4)
                yield free
                hop = min(self._hops(free), default=free, key=_factor)
                yield hop
                better = min(free, hop, key=_factor)
                if not better.factor < rival.factor * (1 - 2e-4):
                    break
                rival = better

    def seeds(self) -> list[Spot]:
        """The best places of a coarse grid among those that are lower than their neighbours."""
        heads = self.marks.heads
        some_heads = heads[:: max(len(heads) // SEEDED_HEADS, 1)] + heads[-1:]
        before_toe = [toe - gap for toe in self.marks.exit_corners[:1] for gap in BEFORE_TOE if toe > gap]
        exits = _merged([*self.marks.exit_corners, *some_heads, *before_toe], EXITS)
        entries = _merged(self.marks.entry_corners, ENTRIES)
        seeds = []
        for guide in (None, *self.marks.boundaries):
            depths = (0.0,) if guide else DEPTHS
            grid = np.empty((len(exits), len(entries), len(depths), 3))
            grid[..., 0], grid[..., 1], grid[..., 2] = exits[:, None, None], entries[:, None], depths
            places = grid.reshape(-1, 3)
            factors = self._factors(places, guide)
            hollows = _hollows(factors.reshape(grid.shape[:3]))
            hollows = hollows[factors[hollows] <= PROMISING * factors[hollows].min(initial=inf)]
            for factor, place in zip(factors[hollows].tolist(), places[hollows].tolist(), strict=True):
                bounded = guide is None and place[2] in (0, 1)
                seeds.append(Spot(factor, tuple(place), guide, place[0] in heads, bounded))
        return _distinct(seeds, PROMISING, STARTS)

    def _hops(self, spot: Spot) -> Iterator[Spot]:
        """Descents from the most promising other exits, and along the most promising other guides."""
        along_exits, along_entries, depth = spot.place
        places = (spot.place + CLOUD).clip(0, 1)
        factors = self._factors(places, None)
        starts = [Spot(factors[i], tuple(places[i].tolist())) for i in _least(factors, HOPS)]
        if self.pins:
            places = np.array([(pin, along_entries, depth) for pin in self.pins])
            factors = self._factors(places, None)
            starts += [Spot(factors[i], tuple(places[i].tolist()), None, True) for i in _least(factors, HOPS)]
        if self.guides:
            places = np.array([(*spot.place, *guide) for guide in self.guides])
            factors = self._factors(places, None)
            pinned = along_exits in self.pins
            starts += [
                Spot(factors[i], tuple(places[i, :3].tolist()), self.guides[i], pinned)
                for i in _least(factors, HOPS)
            ]
        for start in starts:
            if start.factor < PROMISING * spot.factor:
                yield self.descend(start, 0.03, 40, 3e-4)

    def _factors(self, places: Array, guide: Guide | None) -> Array:
        self._follow(guide)
        factors = np.empty(len(places))
        try_places(self.work, places, factors)
        return factors

    def descend(self, start: Spot, step: float, budget: int, tolerance: float) -> Spot:
        self._follow(start.guide)
        axes = [1] + [0] * (not start.pinned) + [2] * (start.guide is None and not start.bounded)
        self.simplex[:, :FACTOR] = start.place
        for corner, axis in enumerate(axes, 1):
            size = 2 * step if axis == 2 else step
            self.simplex[corner, axis] += size if start.place[axis] + size <= 1 else -size
        best = descend(self.work, self.simplex, len(axes) + 1, budget, tolerance)
        along_exits, along_entries, depth, factor = self.simplex[best].tolist()
        return Spot(factor, (along_exits, along_entries, depth), start.guide, start.pinned, start.bounded)

    def _follow(self, guide: Guide | None) -> None:
        self.work["guided"] = guide is not None
        if guide:
            self.work["guide"] = guide


def _factor(spot: Spot) -> float:
    return spot.factor


def _merged(marks: Sequence[float], grid: Sequence[float]) -> Array:
    """The marks, and the points of the grid that are not next to one."""
    spare = [point for point in grid if point in (0, 1) or all(abs(point - mark) > 0.02 for mark in marks)]
    return np.array(sorted({*marks, *spare}))


def _hollows(factors: Array) -> Array:
    """Flat indices of the finite factors that no neighbour of the same depth undercuts."""
    round_about = np.full(np.add(factors.shape, (2, 2, 0)), inf)
    round_about[1:-1, 1:-1] = factors
    along_exits = np.minimum(round_about[:-2, 1:-1], round_about[2:, 1:-1])
    along_entries = np.minimum(round_about[1:-1, :-2], round_about[1:-1, 2:])
    return np.flatnonzero((factors < inf) & (factors <= np.minimum(along_exits, along_entries) * (1 + SAME)))


def _least(factors: Array, count: int) -> list[int]:
    indices: list[int] = np.argsort(factors, kind="stable")[:count].tolist()
    return indices


def _distinct(spots: Iterable[Spot], within: float, count: int) -> list[Spot]:
    """The best few spots that lie apart from one another."""
    kept: list[Spot] = []
    for spot in sorted(spots, key=_factor):
        if kept and (len(kept) == count or spot.factor > within * kept[0].factor):
            break
        if not any(_alike(spot, other) for other in kept):
            kept.append(spot)
    return kept


def _alike(one: Spot, other: Spot) -> bool:
    if abs(one.factor - other.factor) <= SAME * one.factor and dist(one.place[:2], other.place[:2]) < 0.02:
        return True
    if one.guide != other.guide or one.bounded != other.bounded:
        return False
    return dist(one.place, other.place) < 0.02
