"""The embankment's checks and bill against hand calculations, and its inputs."""

import math

import numpy as np
import pytest
from pytest import approx

import geoopt
from geoopt.mechanics.soft_ground import Clay, strength_along_arc
from geoopt.slip.families import covering_families
from geoopt.slip.model import Problem
from geoopt.structures.geocell.bank import Profile
from tests.docs.examples import results_of
from tests.docs.figures import assert_current
from tests.structures.geocell.sites import EMBANKMENT, FIRM, clay, embankment, embankment_study, fixed
from tests.support import failed, quantities, values

BOOK = {"structure.it.products": ["geogrid-50", "geogrid-90", "geogrid-200"]}


def test_the_worked_embankment():
    result = embankment()
    assert result["details"]["low_factor"] == approx(1.54, rel=0.025)
    assert result["details"]["unreinforced_factor"] < values(result)["global"]
    structure, design = fixed(embankment_study())
    circle, polyline = (check.critical(design) for check in structure.slope_checks if check.name == "face")
    assert circle.factor == approx(2.39, abs=0.01)
    assert values(result)["face"] == polyline.factor < circle.factor
    assert values(result)["cell_wall"] == approx(19.6 / 16.0, abs=0.005)
    assert result["details"]["preliminary"]
    assert "preliminary" in result["warnings"][0]


def test_a_plain_embankment_is_not_preliminary():
    result = embankment(cell_height=0, cell_size=0)
    assert result["warnings"] == []
    assert set(quantities(result)) == {"site-clearing", "fill-borrow", "hydroseeding"}


def test_the_bill():
    base = 20 + 16 + 4 * 0.8
    assert quantities(embankment()) == approx(
        {
            "site-clearing": base,
            "fill-borrow": 0.8 * base + 3.2 * (20 + 2 * 3.2),
            "hydroseeding": 2 * math.hypot(4, 8),
            "grid": 2 * base,
            "geocell-joint": 0.8 * base / 0.64,
            "geotextile-nonwoven": base,
        }
    )


@pytest.mark.parametrize(("size", "product"), [(0.7, "geogrid-50"), (0.75, "geogrid-90")])
def test_the_cheapest_geogrid_that_holds_is_taken(size, product):
    """The wall carries 19.96·d kN/m, and 50 kN/m gives 13.99."""
    assert embankment(BOOK, cell_size=size)["design"]["product"] == product


def test_a_stronger_geogrid_is_taken_where_the_slide_needs_it():
    steep = BOOK | {"site.height": 4.5}
    assert failed(embankment(steep, side_slope=1.6, product="geogrid-90")) == {"global"}
    result = embankment(steep, side_slope=1.6)
    assert (result["status"], result["design"]["product"]) == ("valid", "geogrid-200")


def test_a_stated_geogrid_is_kept():
    assert failed(embankment(BOOK, product="geogrid-50")) == {"cell_wall"}


def test_sliding_along_the_clay():
    result = embankment({"soil.fill": {"unit_weight": 18, "friction_angle": 30}, "site.surcharge": 12})
    assert values(result)["sliding"] == approx((15 * 8 + 70 / 3.575) / ((18 * 16 / 2 + 12 * 4) / 3))


def test_a_strip_load_on_the_crest_pushes_as_its_wedge_does():
    def thrust(pressure, offset, width):
        strips = [{"pressure": pressure, "offset": offset, "width": width}]
        changes = {"soil.fill": {"unit_weight": 18, "friction_angle": 30}, "site.strip_loads": strips}
        return (15 * 8 + 70 / 3.575) / values(embankment(changes))["sliding"]

    assert thrust(12, 0, 20) == approx((18 * 16 / 2 + 12 * 4) / 3)
    assert thrust(12, 9, 2) == approx(18 * 16 / 2 / 3)
    # The worst plane comes out at the far edge, 1.5 m away.
    assert thrust(200, 0.5, 1) == approx((18 * 4 * 1.5 / 2 + 200) * 0.8226, rel=1e-3)


def test_crest_loads_reach_the_cell_walls():
    strips = [{"pressure": 10, "offset": 2, "width": 4}, {"pressure": 8, "offset": 5, "width": 4}]
    loaded = embankment({"site.surcharge": 6, "site.strip_loads": strips})
    assert values(loaded)["cell_wall"] == approx(values(embankment())["cell_wall"] * 72 / 96)


def test_a_load_at_the_far_edge_is_as_bad_as_one_at_the_near_edge():
    near, far = (
        values(embankment({"site.strip_loads": [{"pressure": 50, "offset": offset, "width": 2}]}))
        for offset in (1, 17)
    )
    assert far == approx(near)
    assert far["global"] < values(embankment())["global"] - 0.1


def test_the_space_limits_count_the_mattress():
    assert failed(embankment({"structure.it.max_base_width": 39})) == {"max_base_width"}
    assert failed(embankment({"site.space_behind": 37.5, "site.space_in_front": 1.5})) == {
        "space_behind",
        "space_in_front",
    }
    assert failed(embankment({"site.space_behind": 37.6, "site.space_in_front": 1.6})) == set()


def test_splitting_the_clay_in_two_changes_nothing():
    layers = [clay(15, thickness=1, strength_gain=2), clay(17, thickness=4, strength_gain=2), FIRM]
    assert values(embankment({"soil.foundation": layers})) == approx(values(embankment()), rel=1e-3)


def test_the_mean_strength_on_an_arc_is_lows_in_one_layer():
    assert strength_along_arc([Clay(0, 5, 15, 2)], np.array([3.0])) == approx(15 + 0.65 * 2 * 3)


@pytest.mark.parametrize("crust", [3, 14])
def test_soft_clay_under_a_crust_is_found(crust):
    layers = [clay(25, thickness=crust), clay(5, thickness=8), FIRM]
    structure, design = fixed(embankment_study({"soil.foundation": layers}, cell_height=0))
    section = structure.bank.section(Profile(2.0), (), True, 90.0)
    found = [Problem(section, family).critical() for family in covering_families(section)]
    worst = min(filter(None, found), key=lambda surface: surface.factor)
    assert worst.path[:, 1].min() < -crust
    assert structure.details(design)["bishop_factor"].value <= worst.factor * 1.005


@pytest.mark.parametrize(
    ("changes", "word"),
    [
        ({"site.works": "cut"}, "cut"),
        ({"site.toe_slope": 3}, "level ground"),
        ({"site.backslope": 3}, "level crest"),
        ({"site.water_depth": 3.9}, "inside the fill"),
        ({"site.strip_loads": [{"pressure": 5, "offset": 19, "width": 2}]}, "past the crest"),
    ],
)
def test_a_site_outside_the_methods_is_not_applicable(changes, word):
    result = embankment(changes)
    assert result["status"] == "not-applicable"
    assert word in result["reason"]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"structure.it": {"type": "geocell-embankment"}}, "crest_width is missing"),
        ({"soil": {"foundation": FIRM}}, "soil.fill is missing"),
        ({"soil.fill": {"unit_weight": 18, "friction_angle": 0}}, "no slope of it stands"),
        ({"soil": {"fill": FIRM}}, "soil.foundation is missing"),
        ({"structure.it.design.product": "grod"}, "did you mean grid"),
    ],
)
def test_bad_input_is_refused(changes, message):
    with pytest.raises(geoopt.InputError, match=message):
        geoopt.load(EMBANKMENT, changes)


def test_reinforcement_pays_only_where_the_base_is_limited():
    free, narrow = (
        results_of(name)["embankment"] for name in ("soft-clay-embankment", "soft-clay-embankment-narrow")
    )
    assert (free["status"], free["design"]["cell_height"], free["design"]["basal_layers"]) == ("valid", 0, 0)
    assert free["details"]["alternatives"]["with_geocell"]["cost"] > free["cost"]
    others = narrow["details"]["alternatives"]
    assert (narrow["status"], others["unreinforced"]["status"]) == ("valid", "no-valid-design")
    assert narrow["cost"] == others["with_geogrid"]["cost"] < others["with_geocell"]["cost"]
    assert_current("embankment")
