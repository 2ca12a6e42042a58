"""A structure's cross-section, for drawing. The coordinates are those of its slip section."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal, Self

import numpy as np

from geoopt.slip.model import Point, Section
from geoopt.structures.exhibits import Figure
from geoopt.study.site import Site
from geoopt.text import term

Points = tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class Shape:
    kind: Literal["structure", "facing", "fill", "drain"]
    label: str
    corners: Points


@dataclass(frozen=True)
class Stroke:
    """A layer, strip, nail or bar."""

    label: str
    points: Points
    mark: str = ""
    """Its name in the schedule."""


@dataclass(frozen=True)
class Fitting:
    """A part that is built or dug, and that no check takes as a body."""

    kind: Literal["concrete", "pipe", "sheet", "steel", "digging"]
    label: str
    lines: Sequence[Points]
    """One that ends where it starts is a solid."""
    is_framed: bool = False
    """Digging that the view must take in whole."""


@dataclass(frozen=True)
class Slope:
    """A line whose angle is written beside it."""

    label: str
    ends: Points


@dataclass(frozen=True)
class Bar:
    mark: str
    label: str
    lines: Sequence[Points]
    """Its shape in place or, for bars along the wall, the lines that they are spaced on."""
    legs: Sequence[int]
    """In cm, as it is bent. Bars along the wall have none."""
    spacing: float


@dataclass(frozen=True)
class Schedule:
    title: str
    rows: Sequence[Mapping[str, Figure]]

    def raised(self, height: float) -> Self:
        return replace(self, rows=[{**r, "level": Figure(r["level"].value + height, "m")} for r in self.rows])


@dataclass(frozen=True)
class Dimension:
    """A level or plumb distance worth writing on the drawing."""

    label: str
    ends: Points
    is_level: bool = False
    """Whatever the heights of its ends."""

    @property
    def is_plumb(self) -> bool:
        (x0, y0), (x1, y1) = self.ends
        return not self.is_level and abs(y1 - y0) > abs(x1 - x0)

    @property
    def length(self) -> float:
        return abs(self.ends[1][self.is_plumb] - self.ends[0][self.is_plumb])


@dataclass(frozen=True)
class Detail:
    """A part that is drawn alone, at a larger scale."""

    title: str
    shapes: Sequence[Shape]
    dimensions: Sequence[Dimension]
    fittings: Sequence[Fitting] = ()
    slopes: Sequence[Slope] = ()
    bars: Sequence[Bar] = ()
    schedule: Schedule | None = None
    notes: Sequence[str] = ()


@dataclass(frozen=True)
class BaseLoad:
    """At the centre of a footing's base."""

    point: tuple[float, float]
    horizontal: float
    """To the right."""
    force_unit: str
    moment: float
    """Clockwise."""
    moment_unit: str


@dataclass(frozen=True)
class Outline:
    section: Section
    """The ground, strata, water and loads around it."""
    shapes: Sequence[Shape]
    reinforcement: Sequence[Stroke] = ()
    dimensions: Sequence[Dimension] = ()
    foot: float = 0.0
    """The x of the foot of the exposed face."""
    limits: Sequence[Dimension] = ()
    """From that foot to each limit of the site."""
    base_load: BaseLoad | None = None
    fittings: Sequence[Fitting] = ()
    slopes: Sequence[Slope] = ()
    setting: Sequence[Dimension] = ()
    """Of the site, which may lie too far off to be drawn."""
    chain: Points = ()
    """Points of the face from the bottom up, with a dimension between each and the next."""
    schedule: Schedule | None = None
    notes: Sequence[str] = ()
    """What a builder must know beside the sizes."""
    detail: Detail | None = None
    cut_reach: float | None = None
    """From the foot to the top of a temporary slope, as `site.space_behind` counts it."""

    @property
    def body(self) -> Points:
        """Every point of its shapes and its reinforcement."""
        corners = [point for shape in self.shapes for point in shape.corners]
        return (*corners, *(point for stroke in self.reinforcement for point in stroke.points))

    @property
    def width(self) -> float:
        """Of all that stays: the facing, the reinforcement and the drain too."""
        return round(float(np.ptp([x for x, _ in self.body])), 9)

    @property
    def levels(self) -> list[float]:
        """Worth marking, the most important first."""
        corners = [y for shape in self.shapes if shape.kind != "drain" for _, y in shape.corners]
        return [0.0, max(corners), min(corners), *corners, *(y for _, y in self.chain)]

    def on(self, site: Site | None) -> Self:
        spaces = [("space_in_front", -1), ("space_behind", 1)]
        limits = [
            Dimension(term(key), ((self.foot, 0.0), (self.foot + side * space, 0.0)))
            for key, side in spaces
            if site and (space := getattr(site, key)) is not None
        ]
        return replace(self, limits=limits)


def points(corners: Iterable[Point]) -> Points:
    """Plain numbers from the arrays of one design."""
    return tuple((float(np.asarray(x).item()), float(np.asarray(y).item())) for x, y in corners)


def box(left: float, bottom: float, right: float, top: float) -> Points:
    """Anticlockwise from the lower left corner."""
    return (left, bottom), (right, bottom), (right, top), (left, top)


def closed(corners: Points) -> Points:
    return (*corners, corners[0])


def circle(centre: tuple[float, float], radius: float) -> Points:
    turns = np.linspace(0, 2 * np.pi, 16, endpoint=False)
    return closed(points(centre + radius * np.column_stack([np.cos(turns), np.sin(turns)])))
