"""What the walls share: the ground under them, and the earthworks."""

import pytest

import geoopt
from tests.support import (
    FIRM,
    GEOGRID,
    GRAVITY,
    SAND,
    checked,
    failed,
    only_result,
    quantities,
    study,
    values,
)

CLAY = {"unit_weight": 15, "friction_angle": 0, "undrained_strength": 11}


def test_a_fill_site_pays_for_the_same_envelope_whatever_the_wall():
    for length in (3.0, 4.0):
        billed = quantities(checked(GEOGRID, length=length))
        above_ground = billed["fill-borrow"] - 0.6 * length + billed["backfill-site-soil"]
        assert above_ground == pytest.approx(4.5 * 3)


def test_fill_beyond_the_envelope_is_paid_in_full():
    billed = quantities(checked(GEOGRID, length=6.0))
    assert billed["fill-borrow"] == pytest.approx(6 * 3.6)
    assert "backfill-site-soil" not in billed


def test_a_cut_pays_for_its_footprint_and_its_temporary_slope():
    billed = quantities(checked(GEOGRID, {"site.works": "cut"}))
    # The slope starts behind the 0.3 m drain, as it does for the site's limit.
    wedge = 0.3 * 3.6 + 3.6**2 / 2
    assert billed["excavation"] == pytest.approx(4 * 3.6 + wedge)
    assert billed["backfill-site-soil"] == pytest.approx(wedge)
    assert billed["spoil-disposal"] == pytest.approx(4 * 3.6)


def test_the_temporary_slope_must_fit():
    site = {"site.works": "cut", "site.space_behind": 8.2}
    result = checked(GEOGRID, site)
    assert failed(result) == {"space_behind"}
    assert values(result)["space_behind"] == pytest.approx(0.4 + 4 + 0.3 + 3.6)
    assert checked(GEOGRID, site | {"site.cut_slope": 50})["status"] == "valid"


def test_a_weak_layer_just_under_the_base_governs_sliding_and_bearing():
    weak = {"unit_weight": 17, "friction_angle": 20}
    layered = checked(GRAVITY, {"soil.foundation": [FIRM | {"thickness": 0.8}, weak]})
    assert values(layered)["sliding"] == values(checked(GRAVITY, {"soil.foundation": weak}))["sliding"]
    assert {"sliding", "bearing"} <= failed(layered)


def test_splitting_a_soil_into_equal_layers_changes_nothing():
    split = {
        "soil.retained": [SAND | {"thickness": 1.3}, SAND],
        "soil.foundation": [FIRM | {"thickness": 2}, FIRM],
    }
    assert values(checked(GEOGRID, split)) == pytest.approx(values(checked(GEOGRID)), rel=3e-3)


def test_clay_under_a_thick_crust_is_found():
    """The same ground as a wide section, where the circles have all the room that they want."""
    layers = [FIRM | {"thickness": 7}, CLAY | {"thickness": 8}, FIRM]
    wall = checked(GEOGRID, {"soil.foundation": layers, "soil.fill": SAND})
    strata = [FIRM, {"unit_weight": 15, "friction_angle": 0, "cohesion": 11}, FIRM]
    section = {
        "ground": [[-80, 0], [0, 0], [0, 3], [80, 3]],
        "base": -30,
        "least_depth": 8,
        "loads": [{"x_from": 0, "x_to": 80, "pressure": 20}],
        "layers": [
            SAND,
            *(s | {"top": [[-80, y], [80, y]]} for s, y in zip(strata, (0, -7, -15), strict=True)),
        ],
    }
    wide = geoopt.slope({"section": section}).to_dict()["factor"]
    assert values(wall)["global"] == pytest.approx(wide, rel=0.01)


def test_clay_with_no_bottom_cannot_hide_under_a_crust():
    # On circles without limit the factor tends to 5.52 su / (γH + q) = 0.82 (Taylor, 1937).
    result = checked(GEOGRID, {"soil.foundation": [FIRM | {"thickness": 7}, CLAY]})
    assert "global" in failed(result)


@pytest.mark.parametrize("height", [1, 20])
@pytest.mark.parametrize("kind", ["gravity-wall", "geosynthetic-wall", "strip-wall"])
def test_the_default_grid_holds_a_design_at_each_end_of_its_heights(kind, height):
    result = only_result(geoopt.optimise(study({"type": kind}, {"site.height": height}), jobs=1))
    assert result["status"] == "valid"
    assert result["search"]["proved"]
