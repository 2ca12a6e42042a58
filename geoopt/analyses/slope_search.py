"""The searches of a section file, for slides to either side."""

from collections.abc import Iterable
from dataclasses import replace
from math import dist, inf
from typing import NamedTuple

from geoopt.analyses.slope_line_loads import clear_of_brinks
from geoopt.ground.section_file import section_of
from geoopt.slip.equilibrium import LARGEST_FACTOR
from geoopt.slip.families import ANYWHERE, Span, covering_families
from geoopt.slip.model import Bounds, Method, Section, Surface
from geoopt.slip.polylines import Polylines
from geoopt.study.section import SectionTable

RIVAL = 1.3
"""In one plain soil, polylines are sought where the circles come within this multiple of the least."""
MOST_FAMILIES = 8
ALIKE = 0.05
"""Two circles are one slide if their ends are within this share of the chord."""


class Found(NamedTuple):
    side: int
    section: Section
    family: Bounds
    surface: Surface | None
    """In the coordinates of `section`, which is mirrored where `side` is -1."""
    is_whole: bool = False
    """Whether its family covers all the ground that may be searched."""

    @property
    def factor(self) -> float:
        return self.surface.factor if self.surface else inf


def search_circles(table: SectionTable, method: Method, sides: Iterable[int] = (1, -1)) -> list[Found]:
    found = []
    for side in sides:
        section, exits = section_of(table, side), _span(table.exit, side)
        for entries in clear_of_brinks(section, _span(table.entry, side), table.least_depth):
            for index, circles in enumerate(covering_families(section, table.least_depth, exits, entries)):
                surface = replace(circles, method=method).critical(section)
                found.append(Found(side, section, circles, surface, is_whole=index == 0))
    return found


def search_polylines(table: SectionTable, circles: list[Found], method: Method) -> list[Found]:
    found = []
    for side, section, bounds, *_ in _promising(table, circles):
        family = replace(Polylines.within(bounds, may_crack=False), method=method)
        found.append(Found(side, section, family, family.critical(section)))
    return found


def least(found: Iterable[Found]) -> Surface | None:
    """In the file's coordinates, with the count of all that were tried."""
    surfaces = [turned(each.surface, each.side) for each in found if each.surface]
    if not surfaces:
        return None
    worst = min(surfaces, key=lambda surface: surface.factor)
    return replace(worst, tried=sum(surface.tried for surface in surfaces))


def turned(surface: Surface, side: int) -> Surface:
    circle = surface.circle and (side * surface.circle[0], *surface.circle[1:])
    return replace(surface, circle=circle, path=surface.path * (side, 1))


def _span(limit: list[float] | None, side: int) -> Span:
    if limit is None:
        return ANYWHERE
    start, stop = limit[::side]
    return side * start, side * stop


def _promising(table: SectionTable, circles: list[Found]) -> list[Found]:
    """A family for each of the worst slides, at its own scale.

    With layers or reinforcement a polyline can be far below every circle, so the rest follow.
    """
    ranked = sorted(
        (each for each in circles if each.factor != LARGEST_FACTOR),
        key=lambda each: (round(each.factor, 3), dist(each.family.exits[0], each.family.entries[1])),
    )
    distinct: list[Found] = []
    repeated: list[Found] = []
    for each in ranked:
        (repeated if any(_is_alike(each, other) for other in distinct) else distinct).append(each)
        if len(distinct) == MOST_FAMILIES:
            break
    if len(table.layers) == 1 and not (table.bodies or any(table.reinforced_by.values())):
        return [each for each in distinct if each.factor <= RIVAL * distinct[0].factor]
    chosen = (distinct + repeated)[:MOST_FAMILIES]
    wholes = [each for each in ranked if each.is_whole]
    return chosen + [whole for whole in wholes if not any(whole is each for each in chosen)]


def _is_alike(one: Found, other: Found) -> bool:
    if not (one.surface and other.surface and one.side == other.side):
        return False
    path, other_path = one.surface.path, other.surface.path
    return max(dist(path[end], other_path[end]) for end in (0, -1)) <= ALIKE * dist(path[0], path[-1])
