"""Flat geogrids and the mattress as ties: against statics, and against the finite elements."""

import math

import numpy as np
import pytest
from pytest import approx

import geoopt
from tests.structures.geocell.sites import FIRM, GRID, clay, embankment, embankment_study, fixed, outcomes
from tests.support import ROOT, failed, only_result, quantities, values

FLAT = {"cell_height": 0, "cell_size": 0, "basal_layers": 2}
SAND = {"soil.fill": {"unit_weight": 18, "friction_angle": 30}}
TD = 70 / (2.5 * 1.3 * 1.1)


def tension(changes=None, **design):
    return embankment(changes, **design)["details"]["basal_tension"]


def test_the_tension_is_of_the_walls_that_run_across_or_of_each_layer():
    assert tension(cell_size=0.5) == approx(TD * 0.8 / 0.5)
    assert tension(**FLAT) == approx(2 * TD)


def test_a_strong_but_soft_grid_pulls_what_its_strain_gives():
    soft = GRID | {"strength": 1000, "stiffness": 400}
    assert tension({"structure.it.products": [soft]}, **FLAT) == approx(2 * 0.05 * 400)


def test_on_clay_a_circle_gains_the_moment_of_the_layer():
    """With no friction, F·M is the soil's moment plus the tension times its arm."""
    fill = {"soil.fill": {"unit_weight": 18, "friction_angle": 0, "cohesion": 20}}
    structure, design = fixed(embankment_study(fill, **FLAT | {"basal_layers": 1}))
    check = structure.slope_checks[0]
    circle = check.critical(design)
    xc, yc, radius = circle.circle
    xs = np.linspace(circle.path[0, 0], circle.path[-1, 0], 20001)
    middle = (xs[1:] + xs[:-1]) / 2
    base = yc - np.sqrt(radius**2 - (middle - xc) ** 2)
    top = np.interp(middle, [0, 8], [0, 4])
    weight = (18 * (top - np.maximum(base, 0)) + 16 * np.maximum(-base, 0)) * np.diff(xs)
    arc = radius * np.diff(np.arcsin(np.clip((xs - xc) / radius, -1, 1)))
    held = radius * (np.where(base < 0, 15 - 2 * base, 20) * arc).sum() + TD * yc
    assert circle.factor == approx(held / (weight * (middle - xc)).sum(), rel=0.005)


def test_the_bill_and_the_drawing_of_flat_layers():
    assert quantities(embankment(**FLAT)) == approx(
        {
            "site-clearing": 36,
            "fill-borrow": 4 * 28,
            "hydroseeding": 2 * math.hypot(4, 8),
            "grid": 1.1 * (36 + 32.8),
        }
    )
    structure, design = fixed(embankment_study(**FLAT))
    upper, lower = (np.array(stroke.points) for stroke in structure.outline(design).reinforcement)
    assert lower == approx(np.array([(0, 0), (36, 0)]), abs=0.03)
    assert upper == approx(np.array([(1.6, 0.8), (34.4, 0.8)]))


def test_spreading_is_worst_over_the_upper_layer_under_a_surcharge():
    found = values(embankment(SAND | {"site.surcharge": 12}, **FLAT))
    weight, thrust = 18 * 2 * 3.2**2 / 2, (18 * 3.2**2 / 2 + 12 * 3.2) / 3
    assert found["spreading"] == approx(0.8 * math.tan(math.radians(30)) * weight / thrust)
    assert found["sliding"] == approx((15 * 8 + 2 * TD) / ((18 * 16 / 2 + 12 * 4) / 3))


def test_no_grid_holds_more_than_the_thrust_and_the_clay_can_give_it():
    strong = SAND | {"structure.it.products": [GRID | {"strength": 3000, "stiffness": 30000}]}
    structure, design = fixed(embankment_study(strong, **FLAT))
    ties = structure.sheets(design).holding_the_ground(True)
    assert ties.pullout[0, 0, 5] == approx(18 * 16 / 2 / 3 + 0.8 * 15 * 8, rel=0.01)
    one, two = (values(embankment(strong, **FLAT | {"basal_layers": n}))["global"] for n in (1, 2))
    assert two == approx(one, rel=0.01)


def test_under_a_crust_the_soft_clay_limits_the_pull_and_the_crust_takes_its_share():
    ground = {"soil.foundation": [clay(40, thickness=1), clay(15, thickness=5), FIRM]}
    structure, design = fixed(embankment_study(SAND | ground, **FLAT))
    ties = structure.sheets(design).holding_the_ground(True)
    held = ties.head[0, 0] + ties.pullout[0, 0, 5]
    assert held == approx(18 * 16 / 2 / 3 + 0.8 * 15 * 8 - 2 * (40 - 15) * 1, rel=0.02)


def test_under_a_crust_a_steeper_slope_does_not_escape_the_deep_slide():
    site = {
        "site.height": 3,
        "soil.fill": {"unit_weight": 19, "friction_angle": 35},
        "soil.foundation": [
            clay(60, thickness=1.5, unit_weight=15),
            clay(9, thickness=10, strength_gain=0.5, unit_weight=15),
            FIRM,
        ],
        "structure.it.crest_width": 8,
    }
    steeper, flatter = (values(embankment(site, side_slope=n, cell_height=0))["global"] for n in (3.4, 4))
    assert steeper < 1.02 * flatter


def test_a_grid_that_a_crust_leaves_idle_does_not_excuse_the_closed_forms():
    ground = {"soil.foundation": [clay(100, thickness=4), clay(7, thickness=25), FIRM]}
    site = ground | {"structure.it.crest_width": 4}
    plain, laid = (embankment(site, side_slope=1.5, **FLAT | {"basal_layers": n}) for n in (0, 1))
    assert values(laid)["global"] == values(plain)["global"] == plain["details"]["low_factor"]


def test_heavy_grids_on_a_crust_over_deep_clay_gain_no_more_than_the_elements_find():
    layers = [clay(60, thickness=1.5), clay(9, thickness=10, strength_gain=0.5), FIRM]
    site = {
        "site.height": 3,
        "soil.fill": {"unit_weight": 19, "friction_angle": 35, "modulus": 30000},
        "soil.foundation": [layer | {"modulus": 10000} for layer in layers],
        "structure.it.crest_width": 8,
        "structure.it.products": ["geogrid-basal-800"],
    }
    study = embankment_study(site, side_slope=2.5, **FLAT)
    result = only_result(geoopt.simulate(study, compaction=0, jobs=1))
    assert result["limit_equilibrium"]["global"] < result["factor"] < 1.5
    assert any("crust" in warning for warning in only_result(geoopt.check(study))["warnings"])


@pytest.mark.parametrize(
    ("changes", "design", "guard"),
    [({}, {"basal_layers": 1}, "basal_layers"), ({"site.height": 0.9}, FLAT, "basal_cover")],
)
def test_layers_that_cannot_be_built_are_rejected(changes, design, guard):
    assert failed(embankment(changes, **design)) == {guard}


def test_a_design_that_is_complete_without_flat_layers_has_none():
    study = embankment_study({"site.height": 4.5}, cell_height=0, cell_size=0)
    for result in map(only_result, (geoopt.check(study), geoopt.optimise(study, jobs=1))):
        assert (result["status"], result["design"]["basal_layers"]) == ("invalid", 0)


def test_a_product_with_no_price_is_left_out_unless_it_is_stated():
    offer = {"structure.it.products": [{"item": "mine", "strength": 500}, GRID]}
    result = embankment(offer, **FLAT)
    assert result["design"]["basal_product"] == "grid"
    assert "These products have no price, and are left out: mine." in result["warnings"]
    with pytest.raises(geoopt.InputError, match="no price for mine"):
        embankment(offer, **FLAT, basal_product="mine")


@pytest.mark.parametrize(("key", "sizes"), [("product", {}), ("basal_product", FLAT)])
def test_of_several_choices_the_cheapest_that_passes_is_taken(key, sizes):
    weak, dear = GRID | {"item": "weak", "strength": 1, "price": 1}, GRID | {"item": "dear", "price": 99}
    fair = GRID | {"item": "fair", "price": 50}
    offer = {"site.height": 4.3, "structure.it.products": [dear, weak, GRID, fair]}
    result = embankment(offer, **sizes, **{key: {"choices": ["dear", "Fair", "weak"]}})
    assert (result["status"], result["design"][key]) == ("valid", "fair")
    with pytest.raises(geoopt.InputError, match="is a bare list"):
        embankment(offer, **sizes, **{key: ["dear", "fair"]})


def test_heavy_basal_grids_are_not_built_into_cells():
    structure, _ = fixed(embankment_study({"structure.it.products": ["geogrid-90", "geogrid-basal-800"]}))
    assert [len(structure.cell_products), len(structure.flat_products)] == [1, 2]


def test_methods_gives_the_flat_layers_factor():
    found = outcomes(embankment_study(**FLAT))["basal-geogrid", "factor"]
    assert found.value == values(embankment(**FLAT))["global"]


def test_the_narrow_design_that_the_formula_passed_fails():
    result = only_result(geoopt.check(geoopt.load(ROOT / "tests/promises/format-1/embankment.toml")))
    assert failed(result) == {"global"}


@pytest.mark.parametrize(
    "design",
    [
        {"cell_height": 0.75, "cell_size": 1.0, "product": "geogrid-90"},
        {"basal_layers": 1, "basal_product": "geogrid-200"},
    ],
)
def test_the_finite_elements_confirm_the_gain(design):
    def factors(sizes):
        changes = {"structure.embankment.design": {"side_slope": 1.5, **sizes}}
        study = geoopt.load(ROOT / "studies/soft-clay-embankment.toml", changes)
        result = only_result(geoopt.simulate(study, compaction=0, jobs=1))
        return result["limit_equilibrium"]["global"], result["factor"]

    (plain, plain_elements), (ours, elements) = factors({"cell_height": 0}), factors(design)
    assert ours < elements < 1.15 * ours
    assert ours / plain == approx(elements / plain_elements, rel=0.05)


def test_the_comparison_of_the_thesis_ranks_as_his_does():
    study = geoopt.load(ROOT / "studies/avesani-comparison.toml")
    (point,) = geoopt.sweep(study, {"site.height": [3]}, fixed=True, jobs=1).to_dict()["points"]
    found = {result["name"]: values(result)["global"] for result in point["results"]}
    assert sorted(found, key=found.get) == ["plain", "one-grid", "two-grids", "geocell"]
