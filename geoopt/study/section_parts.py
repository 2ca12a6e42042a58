"""The lines, layers, crack and reinforcement that a section file lists."""

from itertools import pairwise
from math import dist
from typing import Annotated

from pydantic import AfterValidator, Field

from geoopt.errors import Refusals, refused
from geoopt.study.basic_soil import BasicSoil
from geoopt.study.schema import Coordinate, Distance, FrictionAngle, Size, Table, UnitWeight, rule, shown

MAX_LINE_POINTS = 200
LEAST_SIZE = 0.1
"""Of the ground's width, and of a tie's length."""
SURVEY_ERROR = 0.02
"""How far a tie or a given surface may miss the ground, since a point on a slope is typed rounded."""
FLAT = 1e-7
"""A triangle of twice this area, in m², is a straight line."""


def _runs_left_to_right(line: list[list[float]]) -> list[list[float]]:
    for before, after in pairwise(line):
        if after[0] < before[0]:
            raise refused(
                "bad-line",
                "{path} goes back from {before} to {after}; list its points from left to right, with no "
                "overhang.",
                before=shown(before),
                after=shown(after),
            )
    points = [line[0], *(after for before, after in pairwise(line) if after != before)]
    for first, middle, last in zip(points, points[1:], points[2:], strict=False):
        if first[0] == last[0] and (middle[1] - first[1]) * (last[1] - middle[1]) < 0:
            raise refused("bad-line", "{path} doubles back on itself at {point}.", point=shown(middle))
    if line[-1][0] - line[0][0] < LEAST_SIZE:
        raise refused("bad-line", "{path} must be at least {least:g} m wide.", least=LEAST_SIZE)
    return line


def _runs_one_way(line: list[list[float]]) -> list[list[float]]:
    """From left to right, however it was listed."""
    points = [line[0], *(after for before, after in pairwise(line) if after != before)]
    way = 1 if points[-1][0] >= points[0][0] else -1
    for index, (before, after) in enumerate(pairwise(points)):
        if way * (after[0] - before[0]) < 0:
            raise refused(
                "bad-line",
                "{path} goes back from {before} to {after}; it may not overhang.",
                before=shown(before),
                after=shown(after),
            )
        is_crack = (index == 0 and after[1] < before[1]) or (
            index == len(points) - 2 and after[1] > before[1]
        )
        if after[0] == before[0] and not is_crack:
            raise refused(
                "bad-line",
                "{path} is vertical from {before} to {after}; only a crack may be, which rises to one of "
                "its ends.",
                before=shown(before),
                after=shown(after),
            )
    if points[-1][0] == points[0][0]:
        raise refused("bad-line", "{path} has no width.")
    return points[::way]


Force = Annotated[float, Field(gt=0, le=1e4, description="kN")]
HeadForce = Annotated[float, Field(ge=0, le=1e4, description="kN")]
Point = Annotated[list[Coordinate], Field(min_length=2, max_length=2)]
Span = Point
"""From one x to another."""
Line = Annotated[
    list[Point], Field(min_length=2, max_length=MAX_LINE_POINTS), AfterValidator(_runs_left_to_right)
]
Polyline = Annotated[
    list[Point], Field(min_length=2, max_length=MAX_LINE_POINTS), AfterValidator(_runs_one_way)
]


class Layer(BasicSoil):
    top: Line | None = Field(None, title="A line across the ground, for each layer but the first.")
    saturated_unit_weight: UnitWeight | None = Field(None, title="Total, below the water line.")
    ru: Annotated[float, Field(ge=0, lt=1)] = Field(
        0.0, title="Pore pressure as a share of the soil's weight above."
    )
    strength_gain: Annotated[float, Field(ge=0, le=1000, description="kPa/m")] = Field(
        0.0, title="Cohesion gained for each metre below gain_level."
    )
    gain_level: Coordinate = Field(0.0, title="The y from which the cohesion grows.")

    @rule
    def _gains_from_a_level(self) -> Refusals:
        if "gain_level" in self.model_fields_set and "strength_gain" not in self.model_fields_set:
            yield refused("no-use", "{path} has no use without strength_gain.", "gain_level")
        if self.strength_gain and "gain_level" not in self.model_fields_set:
            yield refused("missing", "{path} is missing; strength_gain starts there.", "gain_level")


class Body(Table):
    name: str = Field("", max_length=60, title="What legends and tables call it.")
    corners: Annotated[list[Point], Field(min_length=3, max_length=20)] = Field(
        title="Of a convex polygon, in order round it."
    )
    unit_weight: Annotated[float, Field(ge=1, le=100, description="kN/m³")] = Field(title="Total.")
    saturated_unit_weight: Annotated[float, Field(ge=1, le=100, description="kN/m³")] | None = Field(
        None, title="Total, below the water line."
    )
    cohesion: Annotated[float, Field(ge=0, le=1e5, description="kPa")] = Field(
        0.0, title="The shear strength of concrete or masonry."
    )
    friction_angle: FrictionAngle = Field(0.0, title="Of a fill.")

    @rule
    def _is_convex(self) -> Refusals:
        sides = list(pairwise([*self.corners, self.corners[0]]))
        offsets = [
            (x1 - x0) * (y - y0) - (y1 - y0) * (x - x0)
            for (x0, y0), (x1, y1) in sides
            for x, y in self.corners
        ]
        if (min(offsets) < -FLAT) == (max(offsets) > FLAT):
            yield refused(
                "bad-line", "{path} must go round a convex polygon; split any other into several.", "corners"
            )


class Crack(Table):
    depth: Size = Field(title="Below the ground, at the top of every surface.")
    water_depth: Distance = Field(0.0, title="Of the water in it, from its foot.")

    @rule
    def _holds_its_water(self) -> Refusals:
        if self.water_depth > self.depth:
            yield refused(
                "conflict",
                "{path} = {value:g} is more than depth = {depth:g}.",
                "water_depth",
                value=self.water_depth,
                depth=self.depth,
            )


class Tie(Table):
    head: Point = Field(title="The end at the face, as [x, y].")
    tip: Point = Field(title="The end in the ground, as [x, y].")

    @rule
    def _lies_down(self) -> Refusals:
        if dist(self.head, self.tip) < LEAST_SIZE:
            yield refused(
                "out-of-range",
                "{path} = {value} must be at least {least:g} m from the head.",
                "tip",
                value=shown(self.tip),
                least=LEAST_SIZE,
            )
        elif abs(self.tip[1] - self.head[1]) > abs(self.tip[0] - self.head[0]):
            yield refused(
                "past-limit",
                "{path} = {value} makes it steeper than the limit of 45 degrees.",
                "tip",
                value=shown(self.tip),
            )


class Sheet(Tie):
    strength: Annotated[float, Field(gt=0, le=1e4, description="kN/m")] = Field(
        title="For each metre of slope."
    )
    connection: Annotated[float, Field(ge=0, le=1e4, description="kN/m")] = Field(
        0.0, title="What the facing holds."
    )
    pullout_ratio: Annotated[float, Field(gt=0, le=1)] = Field(
        2 / 3, title="The share of the soil's strength that acts on each face."
    )
    stiffness: Annotated[float, Field(ge=10, le=1e6, description="kN/m")] | None = Field(
        None, title="For finite elements."
    )
    anchored: bool = Field(False, title="Whether it holds its full strength along its whole length.")

    @rule
    def _is_held_one_way(self) -> Refusals:
        for key in ("connection", "pullout_ratio"):
            if self.anchored and key in self.model_fields_set:
                yield refused("no-use", "{path} has no use when anchored = true.", key)


class Nail(Tie):
    spacing: Annotated[float, Field(ge=0.1, le=20, description="m")] = Field(
        title="Between nails, along the slope."
    )
    bar_capacity: Force = Field(title="Of one nail.")
    head_capacity: HeadForce = Field(0.0, title="Of one nail.")
    bond: Annotated[float, Field(gt=0, le=2000, description="kN per metre of nail")] = Field(
        title="Between the grout and the soil."
    )
    stiffness: Annotated[float, Field(ge=100, le=1e7, description="kN")] | None = Field(
        None, title="Of one nail, for finite elements."
    )


class TabledTie(Tie):
    strength: Annotated[float, Field(gt=0, le=1e6, description="kN/m")] = Field(
        title="For each metre of slope."
    )
    connection: Annotated[float, Field(ge=-1e6, le=1e6, description="kN/m")] = Field(
        0.0, title="What its head holds. Below 0, the pullout that it must gather before it holds anything."
    )
    pullout: Annotated[
        list[Annotated[list[float], Field(min_length=2, max_length=2)]],
        Field(min_length=1, max_length=MAX_LINE_POINTS),
    ] = Field(title="Pairs [m from the head, kN/m gathered so far], the last of them at the tip.")

    @rule
    def _gathers_to_its_tip(self) -> Refusals:
        length = dist(self.head, self.tip)
        if any(far[0] <= near[0] or far[1] < 0 for near, far in pairwise([[0.0, 0.0], *self.pullout])):
            yield refused(
                "out-of-order", "{path} must have rising distances above 0, and no force below 0.", "pullout"
            )
        elif abs(self.pullout[-1][0] - length) > SURVEY_ERROR:
            yield refused(
                "conflict",
                "{path} ends {end:g} m from the head, but the tip is {length:.2f} m from it.",
                "pullout",
                end=self.pullout[-1][0],
                length=length,
            )
