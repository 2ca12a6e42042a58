"""An entry of `section.loads`: a pressure on a strip of the ground, or a force along a line."""

from typing import Annotated

from pydantic import Field

from geoopt.errors import Refusals, refused
from geoopt.slip.model import LineLoad, Load
from geoopt.study.schema import Coordinate, Pressure, Table, rule

STRIP_KEYS = ("x_from", "x_to", "pressure")
LINE_KEYS = ("x", "vertical", "horizontal", "height")


class GroundLoad(Table):
    x_from: Coordinate | None = Field(None, title="Where a pressure starts.")
    x_to: Coordinate | None = Field(None, title="Where it ends.")
    pressure: Pressure | None = Field(None, title="Vertical, on the plan.")
    shaken: bool = Field(False, title="Whether the seismic force acts on that pressure too.")
    x: Coordinate | None = Field(None, title="Where a line load stands.")
    vertical: Annotated[float, Field(ge=0, le=1e4, description="kN/m")] = Field(0.0, title="Downward.")
    horizontal: Annotated[float, Field(ge=-1e4, le=1e4, description="kN/m")] = Field(
        0.0, title="Positive towards greater x, whichever way the slope faces."
    )
    height: Annotated[float, Field(ge=0, le=100, description="m")] = Field(
        0.0, title="Of the horizontal force, above the ground."
    )

    def placed(self, side: int = 1) -> Load | LineLoad:
        """Mirrored when `side` is -1."""
        if self.x is not None:
            return LineLoad(side * self.x, self.vertical, side * self.horizontal, self.height)
        left, right = sorted(side * end for end in self.span)
        return Load(left, right, self.pressure or 0.0)

    @property
    def span(self) -> tuple[float, float]:
        return (self.x_from or 0.0, self.x_to or 0.0) if self.x is None else (self.x, self.x)

    @rule
    def _is_of_one_kind(self) -> Refusals:
        given = {key for key in self.model_fields_set if getattr(self, key) is not None}
        of_strip, of_line = (
            [key for key in keys if key in given] for keys in ((*STRIP_KEYS, "shaken"), LINE_KEYS)
        )
        if of_strip and of_line:
            yield refused(
                "conflict",
                "{path} is for a line load, and {other} for a pressure; give each as a load of its own.",
                of_line[0],
                other=of_strip[0],
            )
            return
        for key in ("x",) if of_line else STRIP_KEYS:
            if key not in given:
                yield refused("missing", "{path} is missing.", key)
        if of_line and not given & {"vertical", "horizontal"}:
            yield refused("missing", "{path} is missing; a line load needs it, or horizontal.", "vertical")
        if "height" in given and "horizontal" not in given:
            yield refused("no-use", "{path} has no use without horizontal.", "height")

    @rule
    def _has_width(self) -> Refusals:
        if self.x_from is not None and self.x_to is not None and self.x_to <= self.x_from:
            yield refused(
                "out-of-order",
                "{path} = {value:g} must be above x_from = {x_from:g}.",
                "x_to",
                value=self.x_to,
                x_from=self.x_from,
            )
