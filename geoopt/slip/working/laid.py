"""One surface laid in the engine, whose memory then holds its slices."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import cos, radians
from typing import NamedTuple

import numpy as np

from geoopt.mechanics.values import Array
from geoopt.slip.circles import PATH_POINTS, arc_surface
from geoopt.slip.columns import ground_at
from geoopt.slip.compiled import FELLENIUS, TOUCH, TieArrays, Work
from geoopt.slip.equilibrium import LEAST_M
from geoopt.slip.model import Bounds, Method, Section, Surface
from geoopt.slip.packing import loaded
from geoopt.slip.paths import measure_corners, path_factor
from geoopt.slip.spencer import NO_SOLUTION
from geoopt.slip.ties import load_ties
from geoopt.slip.trials import arc_factor

BOUNDLESS, BEYOND_THE_TIP = 1e9, 1e-9
Circle = tuple[float, float, float]


class Pull(NamedTuple):
    """A tie. The rest is NaN, or 0 for a force, where the surface does not pull it."""

    level: float
    dip: float
    length: float
    strength: float
    head: float
    behind: float = 0.0
    in_front: float = 0.0
    reach: float = np.nan
    x: float = np.nan
    y: float = np.nan
    slope: float = np.nan
    """Of the surface, in radians."""
    tan: float = np.nan


@dataclass(frozen=True)
class Laid:
    section: Section
    method: Method
    corners: Array
    """Of a polyline, without its crack; or the two ends of an arc."""
    circle: Circle | None = None
    as_searched: bool = False
    """Whether ties hold across a polyline's own crack, and Spencer's solution is that of a search."""

    @classmethod
    def of(cls, section: Section, method: Method, surface: Surface, as_searched: bool = False) -> "Laid":
        path = surface.path
        if surface.circle:
            return cls(section, method, path[[0, PATH_POINTS - 1]], surface.circle)
        return cls(section, method, path[:-1] if path[-1, 0] == path[-2, 0] else path, None, as_searched)

    def solved(self) -> tuple[float, Work]:
        """The factor, which may be `NO_SOLUTION`, and the memory that it was found in."""
        work, _ = self._loaded()
        return self._factor(work), work

    def surface(self) -> Surface | None:
        factor, work = self.solved()
        if self.circle:
            return arc_surface(work, factor, np.empty(0))
        if factor == NO_SOLUTION:
            return None
        x, y = self.corners[-1]
        crack = [(x, top)] if (top := ground_at(work, x)) > y + TOUCH else []
        return Surface(
            factor, None, np.vstack([self.corners, *crack]), np.empty(0), 1, bool(work["balanced"])
        )

    def pulls(self) -> Iterator[Pull]:
        """Each tie is laid alone, twice over: held only behind the surface, and only in front of it."""
        if self.section.ties is None:
            return
        work, ties = self._loaded()
        work["method"] = FELLENIUS  # it lists the level ties too
        for at in np.flatnonzero(ties.strength[0] > 0).tolist():
            x, y, dip, strength, head = (float(part[0, at]) for part in ties[:5])
            pull = Pull(y, dip, float(ties.stations[0, at, -1]), strength, head)
            load_ties(work, _held_each_way(ties, at), 0)
            self._factor(work)
            if work["pulls"] == 2:
                cut_x, slope = work["pull_x"][0], np.arctan2(work["pull_sin"][0], work["pull_cos"][0])
                place = (cut_x - x) / cos(radians(dip)), cut_x, work["pull_y"][0], slope, work["pull_tan"][0]
                behind, in_front = work["pull"][:2]
                pull = Pull(y, dip, pull.length, strength, head, behind, in_front, *place)
            yield pull

    def _loaded(self) -> tuple[Work, TieArrays]:
        ends = (self.section.ground[0], self.section.ground[-1])
        may_crack = self.as_searched and not self.section.crack_depth
        work, _, ties = loaded(self.section, Bounds(ends, ends, method=self.method, may_crack=may_crack))
        (work["exit_x"], work["exit_y"]), (work["entry_x"], work["entry_y"]) = self.corners[[0, -1]]
        work["balanced"], work["lean"][:] = 1, 0.0
        work["centre_x"], work["centre_y"], work["radius"] = self.circle or (0.0, 0.0, 1.0)
        if not self.circle:
            work["corners"] = count = len(self.corners)
            work["corner_x"][:count], work["corner_y"][:count] = self.corners.T
            measure_corners(work)
        return work, ties

    def _factor(self, work: Work) -> float:
        if self.circle:
            return arc_factor(work)
        factor = path_factor(work, LEAST_M, False) if self.as_searched else NO_SOLUTION
        return path_factor(work, 0.0, True) if factor == NO_SOLUTION else factor


def _held_each_way(ties: TieArrays, at: int) -> TieArrays:
    x, y, dip, _, head, stations, pullout = (np.repeat(part[:, at : at + 1], 2, axis=1) for part in ties)
    head[0, 0] = BOUNDLESS
    stations = np.concatenate([stations, stations[..., -1:] + BEYOND_THE_TIP], axis=-1)
    pullout = np.concatenate([pullout, pullout[..., -1:] + [[[0.0], [BOUNDLESS]]]], axis=-1)
    return TieArrays(x, y, dip, np.full((1, 2), BOUNDLESS), head, stations, pullout)
