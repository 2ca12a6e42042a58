"""The one record of working memory that the kernels share."""

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from geoopt.jit.memory import Memory, fields
from geoopt.mechanics.values import Array

BISHOP, FELLENIUS, JANBU, SPENCER = range(4)
# The lines of a design, in the order of their points; bodies follow the tops of the strata.
GROUND, WATER, STRETCHES, UNDER, OVER, LOADS, LINE_LOADS, BASE, FIRST_TOP = range(9)

MAX_POINTS = 4096
MAX_MATERIALS = 64
MAX_COLUMNS = 4096
MAX_BANDS = 32768
MAX_SLICES = 8192
MAX_TIES = 1024
MAX_STATIONS = 65536
"""Of all the ties together."""
LANES = 8
"""A loop over a multiple of this many slices runs wholly on a processor's vectors."""
MAX_LINE_LOADS = 64
MAX_CORNERS = 256
MAX_EDGES = 2 * MAX_MATERIALS + 4

TOUCH = 1e-7
"""Points nearer than this, in metres, coincide."""


class TooIntricateError(ValueError):
    """The section's lines bend and cross more often than the working memory can hold."""


class Work(Memory):
    """Kernels pass it by address and allocate nothing."""

    FIELDS = (
        # What all the designs of a problem share.
        *fields("method strata bodies passive may_crack", np.int64),
        *fields("water_weight seismic crack_depth crack_water steepest least_depth", float),
        *fields("dry_weight wet_weight cohesion friction ru gain gain_level", float, MAX_MATERIALS),
        *fields("first_point", np.int64, FIRST_TOP + MAX_MATERIALS + 1),
        # One design: its points, and distances along its ground.
        *fields("loaded sound", np.int64),
        *fields("x y station", float, MAX_POINTS),
        *fields("stretch", float, 4),
        # Its columns. A line within one is a level at the column's left side and a slope.
        *fields("columns flooded", np.int64),
        *fields("still_level", float),
        *fields("side water water_slope pressure", float, MAX_COLUMNS + 1),
        *fields("first_band", np.int64, MAX_COLUMNS + 1),
        *fields("top top_slope unit_weight overburden overburden_slope", float, MAX_BANDS),
        *fields("material", np.int64, MAX_BANDS),
        *fields("edge edge_slope", float, MAX_EDGES),
        *fields("cuts", float, MAX_POINTS),
        # Its line loads, at the points where they act. `line_push` is to the left.
        *fields("line_loads", np.int64),
        *fields("line_x line_y line_weight line_push", float, MAX_LINE_LOADS),
        # The ties that it has. Each has `stations` places in turn in the last two arrays.
        *fields("ties stations", np.int64),
        *fields("tie_x tie_y tie_sin tie_cos tie_length tie_strength tie_head", float, MAX_TIES),
        *fields("tie_station tie_pullout", float, MAX_STATIONS),
        # One arc, and the guide that may set its depth.
        *fields("exit_x exit_y entry_x entry_y centre_x centre_y radius shallowest deepest", float),
        *fields("place", float, 3),
        *fields("guided tried balanced", np.int64),
        *fields("guide", float, 4),
        # Or one polyline, if it has corners; the shape that it was fitted to; and the best shape so far.
        *fields("corners shape_corners best_corners", np.int64),
        *fields("corner_x corner_y corner_sin corner_cos shape_x shape_y best_x best_y", float, MAX_CORNERS),
        # Its slices. `push` is a level force to the left, and `couple` the moment of moving it to the base.
        # Blanks follow them, to fill the last lanes.
        *fields("slices", np.int64),
        *fields("couple driving", float),
        *fields("length weight push pore bond lean", float, MAX_SLICES + LANES),
        # Spencer's method lists the ties after the slices.
        *fields("base_x base_y sin cos tan capacity upright", float, MAX_SLICES + MAX_TIES + LANES),
        # The ties that it pulls.
        *fields("pulls", np.int64),
        *fields("level_pull", float),
        *fields("pull pull_x pull_y pull_sin pull_cos pull_tan pull_couple", float, MAX_TIES),
        *fields("dip_sin dip_cos pull_from", float, MAX_TIES),
    )

    if TYPE_CHECKING:  # as the kernels see it

        def __getattr__(self, name: str) -> Any: ...

        def __setattr__(self, name: str, value: Any) -> None: ...


class TieArrays(NamedTuple):
    """`Ties` as contiguous arrays whose first axis has one row, or one for each design."""

    x: Array
    y: Array
    dip: Array
    strength: Array
    head: Array
    stations: Array
    pullout: Array
