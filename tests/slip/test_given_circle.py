"""The factor on a given circle, against closed forms and a separate method of slices."""

from math import pi, radians, sqrt, tan

import numpy as np
import pytest

from tests.slip.by_hand import factor_by_hand
from tests.slip.sections import BANK, CIRCLE, EVERYTHING, FEATURES, SOIL, every_method, factor, moved

every_moment_method = pytest.mark.parametrize("method", ["bishop", "fellenius", "spencer"])

# A quarter circle behind a vertical cut of 6 m in clay: it resists with c·πR²/2 and is driven by γ·R³/3.
CUT = {
    "ground": [[-10, 0], [0, 0], [0, 6], [20, 6]],
    "base": -5,
    "circle": [0, 6, 6],
    "layers": [{"unit_weight": 20, "cohesion": 40, "friction_angle": 0}],
}
RESISTING, DRIVING = 40 * pi * 36 / 2, 20 * 216 / 3
# A sheet 3 m below the centre leaves the mass this far from the face.
REACH = sqrt(27)


@every_method
@pytest.mark.parametrize("feature", FEATURES)
def test_each_feature_agrees_with_plain_slices(feature, method):
    table = BANK | {"circle": CIRCLE} | FEATURES[feature]
    assert factor(table, method) == pytest.approx(factor_by_hand(table, method), rel=5e-4)


@every_moment_method
@pytest.mark.parametrize(
    ("changes", "moment"),
    [
        ({}, 0),
        ({"loads": [{"x_from": 2, "x_to": 15, "pressure": 30}]}, 30 * 4 * 4),
        ({"loads": [{"x": 4, "vertical": 50}]}, 50 * 4),
        ({"loads": [{"x": 6, "vertical": 50}, {"x": 6.01, "vertical": 900}]}, 50 * 6),
        # On top of the step and 2 m over the centre, a push towards lesser x turns the mass back.
        ({"loads": [{"x": 0, "horizontal": -30, "height": 2}]}, -30 * 2),
        ({"seismic": 0.2}, 0.2 * DRIVING),
        # Water 3 m deep in front pushes back, 5 m below the centre.
        ({"water": [[-10, 3], [20, 3]]}, -9.81 * 9 / 2 * 5),
    ],
)
def test_a_quarter_circle_in_clay(changes, moment, method):
    assert factor(CUT | changes, method) == pytest.approx(RESISTING / (DRIVING + moment), rel=1e-4)


@pytest.mark.parametrize(
    ("sheet", "force"),
    [
        ({"anchored": True}, 100),
        ({"connection": 100, "tip": [REACH + 0.5, 3]}, 2 * 2 / 3 * 40 * 0.5),
        ({"connection": 20, "pullout_ratio": 0.1}, 20 + 2 * 0.1 * 40 * REACH),
        ({"pullout_ratio": 0.1}, 2 * 0.1 * 40 * REACH),
        ({"anchored": True, "tip": [REACH - 0.1, 3]}, 0),
        ({"anchored": True, "head": [REACH + 0.1, 3]}, 0),
    ],
    ids=["rupture", "pullout", "connection", "no connection", "within the mass", "behind the mass"],
)
def test_a_sheet_holds_the_least_of_its_limits(sheet, force):
    table = CUT | {"sheets": [{"head": [0, 3], "tip": [19, 3], "strength": 100} | sheet]}
    assert factor(table) == pytest.approx((RESISTING + 3 * force) / DRIVING, rel=1e-4)
    active = table | {"reinforcement": "active"}
    assert factor(active) == pytest.approx(RESISTING / (DRIVING - 3 * force), rel=1e-4)


def test_a_sheet_grips_by_the_effective_overburden():
    wet = CUT | {"layers": [SOIL], "water": [[-10, 0], [0, 0], [0, 4], [20, 4]]}
    sheet = {"head": [0, 3], "tip": [REACH + 1, 3]}
    pullout = 2 * 0.8 * (12 + (19 * 3 - 9.81) * tan(radians(27)))
    gripped = sheet | {"strength": 500, "connection": 500, "pullout_ratio": 0.8}
    anchored = sheet | {"strength": pullout, "anchored": True}
    assert factor(wet | {"sheets": [gripped]}) == pytest.approx(factor(wet | {"sheets": [anchored]}))


@every_method
@pytest.mark.parametrize("level", [10, 60])
def test_a_drowned_slope_stands_as_a_buoyant_one(level, method):
    dry = BANK | {"circle": CIRCLE}
    buoyant = dry | {"layers": [SOIL | {"unit_weight": 25 - 9.81}]}
    drowned = dry | {"layers": [SOIL | {"saturated_unit_weight": 25}], "water": [[0, level], [70, level]]}
    assert factor(drowned, method) == pytest.approx(factor(buoyant, method), rel=1e-5)


@every_method
@pytest.mark.parametrize("move", [{"side": -1}, {"scale": 3}, {"scale": 0.2}, {"right": 9e4, "up": 2500}])
def test_a_moved_section_keeps_its_factor(move, method):
    table = EVERYTHING | {"circle": CIRCLE}
    assert factor(moved(table, **move), method) == pytest.approx(factor(table, method), rel=1e-5)


@every_method
def test_a_boundary_between_equal_soils_changes_nothing(method):
    table = BANK | {"circle": CIRCLE}
    split = table | {"layers": [SOIL, SOIL | {"top": [[0, 4], [30, -2], [30, 3], [70, 12]]}]}
    assert factor(split, method) == pytest.approx(factor(table, method), rel=1e-5)


@pytest.mark.parametrize("friction", [0, 2])
def test_steep_forces_between_slices_do_not_pass_for_a_mass_that_nothing_drives(friction):
    layers = [{"unit_weight": 18, "cohesion": 35, "friction_angle": friction}]
    cut = {"ground": [[0, 0], [20, 0], [22, 8], [60, 8]], "base": -10, "layers": layers}
    deep = cut | {"circle": [21, 8, 13]}
    # Without friction, every method that balances moments gives a circle the same factor.
    assert factor(deep, "spencer") == pytest.approx(factor(deep, "bishop"), rel=0.03 if friction else 1e-3)
    if not friction:
        angles = np.linspace(-np.arccos(8 / 13), np.pi / 2, 60)
        corners = np.column_stack([21 + 13 * np.sin(angles), 8 - 13 * np.cos(angles)]).tolist()
        assert factor(cut | {"surface": corners}, "spencer") == pytest.approx(
            factor(deep, "bishop"), rel=0.02
        )
