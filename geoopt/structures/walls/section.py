"""A wall in its ground, as the slip-surface search takes it."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geoopt.costs.earthworks import Occupation
from geoopt.ground.model import Ground
from geoopt.ground.section import cross_section, strata_of
from geoopt.ground.shaken_section import shaken_section
from geoopt.mechanics.shapes import Band
from geoopt.mechanics.values import Values
from geoopt.slip.circles import Circles
from geoopt.slip.model import Body, Material, Point, Problem, Section, Ties

# How far surfaces reach in front, behind and below, in whole heights of the wall.
REACH = 3.0
# A compound surface leaves the face at least this far below its top.
COMPOUND_LEAST_DEPTH = 0.2


@dataclass(frozen=True)
class WallSection:
    ground: Ground
    wall: Occupation
    material: Material
    undrained: bool = False
    extra_depth: float = 0.0
    """Of ground below the base that surfaces must have room to sweep, past the ends of the slopes."""
    key: Band | None = None

    @cached_property
    def section(self) -> Section:
        ground, wall, level = self.ground, self.wall, self.ground.water_level
        face: list[Point] = [self._foot]
        floor = self._foot[1]
        for band in wall.bands:
            exposed, is_buried = band.above(floor), band.top <= floor
            for x, y in ((exposed.left[0], exposed.bottom), (exposed.left[1], exposed.top)):
                face.append((np.where(is_buried, self._foot[0], x), np.maximum(y, floor)))
        barrier = self._face_at(np.maximum(level, floor))
        seepage = [(barrier, np.minimum(level, floor)), (barrier, level)]
        in_front = behind = self._reach
        if self.extra_depth:
            in_front, behind = ground.in_front.past_end(in_front), ground.behind.past_end(behind)
        behind = behind + wall.rear - wall.crest
        strata = strata_of(ground, self.undrained)
        section = cross_section(ground, strata, face, in_front, behind, seepage, wall.crest)
        bands = [*wall.bands, self.key] if self.key and np.any(self.key.height) else wall.bands
        base = np.minimum(section.base, -wall.embedment - self._reach)
        bodies = [Body(self.material, band.corners) for band in bands]
        return shaken_section(ground, replace(section, base=base, bodies=bodies))

    def global_problem(self) -> Problem:
        """Surfaces that pass under and behind the whole wall."""
        under = [*self.wall.bands[0].corners[:2], *(self.key.corners[:2] if self.key else ())]
        return Problem(self.section, Circles((self.section.ground[0], self._foot), self._entries, under))

    def compound_problem(self, ties: Ties) -> Problem:
        """Surfaces that enter behind a reinforced block and cut through it."""
        wall, height = self.wall, self.ground.height
        top = height - min(COMPOUND_LEAST_DEPTH, height / 2)
        circles = Circles(
            (self.section.ground[0], (self._face_at(top), top)),
            self._entries,
            over=[(wall.heel, -wall.embedment)],
        )
        return Problem(replace(self.section, ties=ties), circles)

    def reach_from(self, embedment: Values) -> Values:
        return REACH * (self.ground.height + embedment + self.extra_depth)

    @property
    def _reach(self) -> Values:
        return self.reach_from(self.wall.embedment)

    @cached_property
    def _foot(self) -> Point:
        """Where the ground in front ends, or starts to fall away."""
        dug = np.minimum(self.ground.overdig, self.wall.embedment) if self.ground.overdig else 0.0
        return np.minimum(self.wall.toe, 0.0), 0.0 - dug

    @property
    def _entries(self) -> tuple[Point, Point]:
        ground, wall = self.ground, self.wall
        run = wall.rear - wall.crest
        return (wall.crest + run, ground.height + ground.behind.rise(run)), self.section.ground[-1]

    def _face_at(self, level: Values) -> Values:
        return self.wall.bands[-1].below(level).left[1]
