"""Walls designed from a soil report's pressures, with no strengths."""

import math

import pytest
from pytest import approx

import geoopt
from tests.contract.case import case_named
from tests.structures.cantilever.walls import CONCRETE, terms
from tests.structures.cantilever.walls import checked as checked_cantilever
from tests.support import GEOGRID, GRAVITY, SAND, STRIPS, checked, only_result, study, values

RETAINED = {"unit_weight": 19, "equivalent_fluid_pressure": 5.5}
RATED = {"allowable_pressure": 120, "base_friction": 22}
REPORT = {"soil.retained": RETAINED, "soil.foundation": RATED}
# Rankine's pressure for the sand.
LIKE_SAND = {"soil.retained": {"unit_weight": 18, "equivalent_fluid_pressure": 6}, "soil.foundation": RATED}
TAN = math.tan(math.radians(22))


def warned(result, words):
    return any(words in warning for warning in result["warnings"])


def test_the_thrust_is_that_of_the_fluid():
    changes = REPORT | {"site.height": 3.0, "site.surcharge": 0}
    result = checked_cantilever(CONCRETE, changes, embedment=0.5, slab_thickness=0.3)
    forces = result["details"]
    assert forces["horizontal_force"] == approx(5.5 * 3.5**2 / 2)
    assert forces["overturning_moment"] == approx(5.5 * 3.5**3 / 6)
    assert forces["vertical_force"] == approx(25 * (3.2 * 0.3 + 0.25 * 3.2) + 19 * 2.3 * 3.2)
    assert values(result)["sliding"] == approx(forces["vertical_force"] * TAN / 33.6875)
    stem = terms(CONCRETE, changes, embedment=0.5, slab_thickness=0.3)["stem_flexure"]
    assert stem["Mk"] == approx(5.5 * 3.2**3 / 6)


@pytest.mark.parametrize("wall", [GRAVITY, GEOGRID, STRIPS])
def test_the_slip_checks_are_listed_as_not_made(wall):
    result = checked(wall, REPORT)
    forces = result["details"]
    assert not {"global", "compound"} & values(result).keys()
    assert any("global" in line for line in result["not_checked"]) and warned(result, "global")
    assert forces["horizontal_force"] == approx(5.5 * 3.6**2 / 2 + 5.5 / 19 * 20 * 3.6)
    assert values(result)["sliding"] == approx(forces["vertical_force"] * TAN / forces["horizontal_force"])


@pytest.mark.parametrize(
    "site",
    [
        {"site.water_depth": 1.0},
        {"site.strip_loads": [{"pressure": 80, "offset": 1.0, "width": 1.5}], "site.water_depth": 2.0},
    ],
)
def test_rankines_pressure_gives_rankines_forces(site):
    given = checked(GRAVITY, LIKE_SAND | site)["details"]
    usual = checked(GRAVITY, site | {"soil.foundation": RATED})["details"]
    for force in ("horizontal_force", "overturning_moment", "vertical_force"):
        assert given[force] == approx(usual[force], rel=1e-4)


def test_a_cut_takes_the_pressure_and_the_soil_on_its_back():
    foot = checked(GRAVITY, REPORT | {"site.surcharge": 0})["details"]["cuts"][-1]
    stem, soil = 22 * 1.8 * 3, 19 * 1.2 * 3 / 2
    moment = 5.5 * 3**3 / 6 - soil * (1.5 - 0.4)
    assert foot["eccentricity"] == approx(moment / (stem + soil))


def test_a_slope_raises_the_plane_but_not_the_pressure():
    result = checked(GEOGRID, REPORT | {"site.backslope": 20, "site.surcharge": 0})
    height = 3.6 + 4 * math.tan(math.radians(20))
    assert result["details"]["horizontal_force"] == approx(5.5 * height**2 / 2)
    assert warned(result, "figure for a slope of 20°")


def test_beside_a_friction_angle_it_sets_only_the_thrust():
    result = checked(GRAVITY, {"soil.retained": SAND | {"equivalent_fluid_pressure": "30 pcf"}})
    assert result["details"]["thrust_coefficient"] == approx(4.713 / 18, rel=1e-3)
    assert values(result)["global"] == approx(values(checked(GRAVITY))["global"])
    assert warned(result, "less cautious")


def test_a_key_earns_no_friction_that_the_report_does_not_give():
    sliding = terms(CONCRETE, REPORT, key_depth=0.4, key_width=0.3)["sliding"]
    assert sliding["μ"] == approx(TAN)
    assert sliding["V"] == approx(terms(CONCRETE, REPORT)["sliding"]["V"])


@pytest.mark.parametrize("changes", [{"structure.it.thrust": "coulomb"}, {"structure.it.passive_share": 0.5}])
def test_an_option_that_needs_a_strength_does_not_apply(changes):
    assert checked(GRAVITY, REPORT | changes)["status"] == "not-applicable"


@pytest.mark.parametrize("kind", ["nailed-wall", "geocell-embankment"])
def test_a_type_that_needs_strengths_says_so(kind):
    result = only_result(geoopt.check(case_named(kind).study.changed({"soil.foundation": RATED})))
    assert result["status"] == "not-applicable" and "every soil" in result["reason"]


def test_the_finite_elements_need_strengths():
    assert only_result(geoopt.simulate(study(GRAVITY, REPORT)))["status"] == "not-applicable"


@pytest.mark.parametrize(
    ("soils", "path", "code"),
    [
        ({"retained": RETAINED}, "foundation", "missing"),
        ({"retained": RETAINED | {"cohesion": 5}, "foundation": RATED}, "retained.friction_angle", "missing"),
        (
            {"retained": {"equivalent_fluid_pressure": 5}, "foundation": RATED},
            "retained.unit_weight",
            "missing",
        ),
        ({"retained": RATED}, "retained.equivalent_fluid_pressure", "missing"),
        ({"retained": SAND, "foundation": RETAINED}, "foundation.equivalent_fluid_pressure", "no-use"),
        (
            {"retained": SAND | {"equivalent_fluid_pressure": 30}},
            "retained.equivalent_fluid_pressure",
            "conflict",
        ),
        (
            {"retained": [SAND | {"thickness": 1}, RETAINED], "foundation": RATED},
            "retained[0].equivalent_fluid_pressure",
            "missing",
        ),
        (
            {"retained": SAND, "foundation": {"unit_weight": 99, "allowable_pressure": 120}},
            "foundation.friction_angle",
            "missing",
        ),
    ],
)
def test_a_report_with_a_gap_is_refused(soils, path, code):
    with pytest.raises(geoopt.InputError) as caught:
        geoopt.load({"site": {"height": 3}, "soil": soils})
    assert (f"soil.{path}", code) in [(fault.path, fault.code) for fault in caught.value.faults]


def test_no_front_is_drawn_for_a_check_that_is_not_made():
    fronts = geoopt.pareto(study(GRAVITY, REPORT), "global", jobs=1).to_dict()
    assert not fronts["joint"] and "not made" in fronts["fronts"][0]["reason"]
