"""The section file: any cross-section, for the `slope` and `simulate` commands."""

from collections.abc import Sequence
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from geoopt.errors import Refusals, refused
from geoopt.mechanics.values import WATER_UNIT_WEIGHT, Array
from geoopt.study.project import Project
from geoopt.study.schema import Coordinate, Distance, Table, rule, shown
from geoopt.study.section_load import GroundLoad
from geoopt.study.section_parts import SURVEY_ERROR as SURVEY_ERROR
from geoopt.study.section_parts import Body, Crack, Layer, Line, Nail, Polyline, Sheet, Span, TabledTie, Tie
from geoopt.text import say

MAX_POINTS = 600
MAX_LAYERS = 62
MAX_LOADS = 40
MAX_TIES = 200
MAX_BODIES = 20


class SectionTable(Table):
    ground: Line = Field(title="The surface, as points [x, y] from left to right.")
    base: Coordinate = Field(title="The lowest level that a surface may reach.")
    layers: Annotated[list[Layer], Field(min_length=1, max_length=MAX_LAYERS)] = Field(
        title="The soils, from the top down."
    )
    bodies: Annotated[list[Body], Field(max_length=MAX_BODIES)] = Field(
        default_factory=list,
        title="Walls and blocks of fill, which replace the layers under the ground line.",
    )
    water: Line | None = Field(None, title="The piezometric line, across the whole ground.")
    water_unit_weight: Annotated[float, Field(ge=9, le=13, description="kN/m³")] = Field(
        WATER_UNIT_WEIGHT, title="For sea water, say."
    )
    seismic: Annotated[float, Field(ge=0, le=1)] = Field(
        0.0, title="A horizontal force out of the slope, as a share of the soil's weight."
    )
    loads: Annotated[list[GroundLoad], Field(max_length=MAX_LOADS)] = Field(
        default_factory=list, title="Pressures and line loads on the ground."
    )
    crack: Crack | None = Field(None, title="A vertical tension crack.")
    sheets: Annotated[list[Sheet], Field(max_length=MAX_TIES)] = Field(
        default_factory=list, title="Geosynthetics or strips."
    )
    nails: Annotated[list[Nail], Field(max_length=MAX_TIES)] = Field(
        default_factory=list, title="Rows of grouted bars."
    )
    ties: Annotated[list[TabledTie], Field(max_length=MAX_TIES)] = Field(
        default_factory=list, title="Reinforcement whose pullout resistance is given along it."
    )
    reinforcement: Literal["passive", "active"] = Field(
        "passive", title="Passive forces are divided by the factor; active ones act in full."
    )
    circle: Annotated[list[Coordinate], Field(min_length=3, max_length=3)] | None = Field(
        None, title="The centre's x and y and the radius, to skip the search."
    )
    arc: Span | None = Field(None, title="[x_from, x_to]: the part of the circle that slides.")
    surface: Polyline | None = Field(None, title="A polyline, to skip the search.")
    searched: bool = Field(False, title="Whether the polyline is judged as in the search of a structure.")
    method: Literal["bishop", "fellenius", "janbu", "spencer"] | None = Field(
        None, title="The method to use when the command names none."
    )
    also_simulated: bool = Field(
        False, title="Whether the file serves simulate too, so that slope does not warn of its moduli."
    )
    least_depth: Distance = Field(0.0, title="Leaves out every thinner mass.")
    entry: Span | None = Field(None, title="[x_from, x_to]: where surfaces may meet the ground uphill.")
    exit: Span | None = Field(None, title="[x_from, x_to]: where surfaces may meet the ground downhill.")

    @property
    def limits(self) -> dict[str, list[float]]:
        """Those of `entry` and `exit` that are given."""
        return {key: span for key, span in (("entry", self.entry), ("exit", self.exit)) if span}

    @property
    def reinforced_by(self) -> dict[str, Sequence[Sheet | Nail | TabledTie]]:
        return {"sheets": self.sheets, "nails": self.nails, "ties": self.ties}

    @rule
    def _layers_stack(self) -> Refusals:
        if self.layers[0].top:
            yield refused(
                "no-use", "{path} has no use: the first layer starts at the ground.", "layers[0].top"
            )
        for index, layer in enumerate(self.layers):
            if index and not layer.top:
                yield refused(
                    "missing",
                    "{path} is missing; each layer after the first needs one.",
                    f"layers[{index}].top",
                )
        lines = {f"layers[{index}].top": layer.top for index, layer in enumerate(self.layers)}
        lines["water"] = self.water
        left, right = self.ground[0][0], self.ground[-1][0]
        for key, line in lines.items():
            if line and (line[0][0] > left or line[-1][0] < right):
                yield refused(
                    "bad-line",
                    "{path} runs from x = {start:g} to {end:g}; it must span the ground, from {left:g} to "
                    "{right:g}.",
                    key,
                    start=line[0][0],
                    end=line[-1][0],
                    left=left,
                    right=right,
                )
        points = len(self.ground) + sum(len(line or ()) for line in lines.values())
        if points > MAX_POINTS:
            yield refused(
                "past-limit",
                "{path}, water and tops hold {count} points, past the limit of {limit}.",
                "ground",
                count=points,
                limit=MAX_POINTS,
            )

    @rule
    def _leaves_room_to_slide(self) -> Refusals:
        levels = [y for _, y in self.ground]
        if self.base > min(levels):
            yield refused(
                "outside-ground",
                "{path} = {value:g} is above the lowest ground, at {lowest:g}.",
                "base",
                value=self.base,
                lowest=min(levels),
            )
            return
        thickness = max(levels) - self.base
        if thickness == 0:
            yield refused(
                "outside-ground",
                "{path} = {value:g} leaves no soil under the ground.",
                "base",
                value=self.base,
            )
        for key, depth in (
            ("least_depth", self.least_depth),
            ("crack.depth", self.crack and self.crack.depth),
        ):
            if depth and depth >= thickness:
                yield refused(
                    "outside-ground",
                    "{path} = {value:g} reaches the base, {thickness:g} m below the highest ground.",
                    key,
                    value=depth,
                    thickness=thickness,
                )
        if self.circle and self.circle[2] <= 0:
            yield refused(
                "out-of-range",
                "{path} = {value} needs a radius above 0; it reads [x, y, radius].",
                "circle",
                value=shown(self.circle),
            )

    @rule
    def _parts_lie_within_it(self) -> Refusals:
        left, right = self.ground[0][0], self.ground[-1][0]
        span = say("the ground, which runs from x = {left:g} to {right:g}", left=left, right=right)
        for index, load in enumerate(self.loads):
            if load.span[0] < left or load.span[1] > right:
                yield refused("outside-ground", "{path} goes beyond {span}.", f"loads[{index}]", span=span)
        for key, ties in self.reinforced_by.items():
            for index, tie in enumerate(ties):
                if min(tie.head[0], tie.tip[0]) < left or max(tie.head[0], tie.tip[0]) > right:
                    yield refused(
                        "outside-ground", "{path} goes beyond {span}.", f"{key}[{index}]", span=span
                    )
                elif _sticks_out(tie, np.array(self.ground)):
                    ends = say("from {head} to {tip}", head=shown(tie.head), tip=shown(tie.tip))
                    yield refused(
                        "outside-ground",
                        "{path}, {ends}, passes above the ground.",
                        f"{key}[{index}]",
                        ends=ends,
                    )

    @rule
    def _limits_lie_on_the_ground(self) -> Refusals:
        left, right = self.ground[0][0], self.ground[-1][0]
        for key, (start, stop) in self.limits.items():
            if stop < start:
                yield refused(
                    "out-of-order",
                    "{path} = {value} must list the lesser x first; it reads [x_from, x_to].",
                    key,
                    value=shown([start, stop]),
                )
            elif stop < left or start > right:
                yield refused(
                    "outside-ground",
                    "{path} = {value} misses the ground, which runs from x = {left:g} to {right:g}.",
                    key,
                    value=shown([start, stop]),
                    left=left,
                    right=right,
                )

    @rule
    def _uses_every_key(self) -> Refusals:
        given = self.model_fields_set
        if self.circle and self.surface:
            yield refused(
                "conflict", "{path} and surface each give the slip surface; keep one of them.", "circle"
            )
        for path in ("least_depth", "entry", "exit"):
            if path in given and (self.circle or self.surface):
                key = "circle" if self.circle else "surface"
                yield refused(
                    "no-use", "{path} has no use beside {key}, which skips the search.", path, key=key
                )
        for path, key in (("arc", "circle"), ("searched", "surface")):
            if path in given and not getattr(self, key):
                yield refused("no-use", "{path} has no use without {key}.", path, key=key)
        if self.arc and self.crack:
            yield refused("conflict", "{path} and crack each end the circle; keep one of them.", "arc")
        if any(load.shaken for load in self.loads) and any(layer.ru for layer in self.layers):
            yield refused(
                "conflict", "{path} cannot be shaken over a layer with ru; give a water line.", "loads"
            )
        if "reinforcement" in given and not any(self.reinforced_by.values()):
            yield refused("no-use", "{path} has no use without sheets or nails.", "reinforcement")
        if "water_unit_weight" in given and not (self.water or (self.crack and self.crack.water_depth)):
            yield refused(
                "no-use", "{path} has no use without a water line or water in a crack.", "water_unit_weight"
            )


class SectionFile(Table):
    format: int = Field(1, title="The version of this format.")
    title: Annotated[str, Field(max_length=200)] = Field("", title="By default the file's name.")
    project: Project | None = Field(None, title="For the cover and the page heads of reports.")
    section: SectionTable = Field(title="The cross-section.")


def _sticks_out(tie: Tie, ground: Array) -> bool:
    """Both are straight between the ground's corners, so look only beside those and at the ends."""
    (left, left_y), (right, right_y) = sorted((tie.head, tie.tip))
    beside = np.concatenate([ground[:, 0] - SURVEY_ERROR, ground[:, 0] + SURVEY_ERROR, (left, right)])
    x = np.clip(beside, left + SURVEY_ERROR, right - SURVEY_ERROR)
    y = np.interp(x, (left, right), (left_y, right_y))
    return bool(np.any(y > np.interp(x, ground[:, 0], ground[:, 1]) + SURVEY_ERROR))
