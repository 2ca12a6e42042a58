"""The mesh of a thrust, against the trial wedges between its nodes."""

import numpy as np
import pytest

from geoopt.bounds.evaluator import Evaluator, ranges_over
from geoopt.bounds.kernels.layout import MOST_VARIABLES, POSITION
from geoopt.bounds.tape import Tape
from geoopt.bounds.traced import nodes_of, traced
from geoopt.ground.wedge import Back, Wedges, pushes
from geoopt.study.site import StripLoad
from tests.support import GRAVITY, study


@pytest.mark.parametrize(("pressure", "offset", "width"), [(50, 1.5, 2), (1000, 3.1, 0.1), (100, 7, 0.3)])
def test_the_mesh_holds_the_thrust_of_a_strip(pressure, offset, width):
    soil = study(GRAVITY)._loaded.structures[0].ground.backfill
    cases = [Wedges(soil, strips=[StripLoad(pressure=pressure, offset=offset, width=width)])]
    tape = Tape([np.arange(6.5, 9, 0.05), np.arange(0, 15, 0.05)])
    points = np.random.default_rng(0).integers([len(grid) for grid in tape.grids], size=(3000, 2))
    height, setback = (traced(tape, [tape.variable(axis)]) for axis in range(2))
    (bound,) = pushes(Back(height, setback=setback), cases)
    (true,) = pushes(Back(tape.grids[0][points[:, 0]], setback=tape.grids[1][points[:, 1]]), cases)
    boxes = np.zeros((len(points), 2, MOST_VARIABLES), dtype=POSITION)
    boxes[:, :, :2] = points[:, np.newaxis]
    outputs = [nodes_of(tape, part).item() for part in (bound.force, bound.moment)]
    least, most = ranges_over(Evaluator(tape).program(outputs), boxes)
    values = np.column_stack([true.force, true.moment])
    assert np.all((least <= values + 1e-6) & (values - 1e-6 <= most))
