"""The entry points that a first run compiles side by side, in two halves that take about as long."""

import numpy as np

from geoopt.jit.ahead import Examples
from geoopt.slip.arcs import locate
from geoopt.slip.blocks import crack_at, shape_blocks
from geoopt.slip.columns import ground_at, load_design, nearest_station
from geoopt.slip.compiled import TieArrays, Work
from geoopt.slip.correia import correia_factor
from geoopt.slip.descent import descend
from geoopt.slip.equilibrium import solve_factor
from geoopt.slip.paths import measure_corners, path_factor, shape_factor
from geoopt.slip.recall import anchor_point, mark_failing
from geoopt.slip.refinement import refine, try_shapes
from geoopt.slip.slices import cut_slices
from geoopt.slip.soundings import sound_points, weigh_lines
from geoopt.slip.spencer import spencer_factor
from geoopt.slip.ties import load_ties, pull_ties
from geoopt.slip.trials import arc_factor, mark_failures, try_places

WORK, FLAGS = Work(), np.empty(1, dtype=bool)
ROW, TABLE, STACK = np.empty(1), np.empty((1, 1)), np.empty((1, 1, 1))
TIES = TieArrays(TABLE, TABLE, TABLE, TABLE, TABLE, STACK, STACK)

HERE: Examples = {
    load_design: (WORK, TABLE, 0),
    load_ties: (WORK, TIES, 0),
    nearest_station: (WORK, 0.0, 0.0),
    ground_at: (WORK, 0.0),
    measure_corners: (WORK,),
    shape_factor: (WORK,),
    try_shapes: (WORK, TABLE, ROW),
    refine: (WORK, ROW, 0.0, 0, 0, 0.0),
    anchor_point: (WORK, TIES, 0, 0),
    crack_at: (WORK, 0.0),
    shape_blocks: (WORK, TABLE, TABLE),
    mark_failing: (WORK, TABLE, TIES, TABLE, 0.0, FLAGS),
    mark_failures: (WORK, TABLE, TIES, TABLE, 0.0, TABLE, FLAGS),
}
ASIDE: Examples = {
    locate: (WORK, 0.0, 0.0, 0.0),
    cut_slices: (WORK,),
    pull_ties: (WORK,),
    solve_factor: (WORK,),
    spencer_factor: (WORK, 0.0, True),
    correia_factor: (WORK, 0.0),
    arc_factor: (WORK,),
    path_factor: (WORK, 0.0, True),
    try_places: (WORK, TABLE, ROW),
    descend: (WORK, TABLE, 0, 0, 0.0),
    sound_points: (WORK, TABLE, TABLE),
    weigh_lines: (WORK, TABLE, TABLE),
}
