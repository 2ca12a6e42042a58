"""Cohesion, passive force and the thrust's vertical part, on request."""

import math

import numpy as np
import pytest
from pytest import approx

import geoopt
from geoopt.mechanics.earth_pressure import active_cohesion, passive_cohesion
from tests.structures.cantilever.walls import CONCRETE, terms
from tests.structures.cantilever.walls import checked as checked_cantilever
from tests.support import GRAVITY, SAND, checked, failed, formula_terms, study, values

COHESION = {"structure.it.count_cohesion": True}
PASSIVE = {"structure.it.passive_share": 1}
NO_CREDIT = {"structure.it.vertical_thrust_resists": False}
ROOT = math.sqrt(3)


def test_a_textbook_wall_with_cohesion_and_passive_force():
    clay = {"unit_weight": 20, "friction_angle": 30, "cohesion": 10}
    site = {"site.surcharge": 10, "soil.retained": clay, "soil.foundation": clay | {"base_friction": 30}}
    site["structure.it.unit_weight"] = 24
    sizes = {"base_width": 0.6, "crest_width": 0.3, "slab_thickness": 0.5, "front_run": 0.3}
    sizes |= {"toe": 0, "heel": 0, "embedment": 0.5}
    usual, helped = checked(GRAVITY, site, **sizes), checked(GRAVITY, site | COHESION | PASSIVE, **sizes)
    assert values(usual)["sliding"] == approx(39.6 / ROOT / 52.5)
    loaded = 3.5 - (20 * ROOT - 10) / 20
    thrust, by_weight, by_cohesion = 20 / 3 * loaded**2 / 2, 3 * 20 * 0.5**2 / 2, 20 * ROOT * 0.5
    resisting = 14.04 + by_weight * 0.5 / 3 + by_cohesion * 0.5 / 2
    found = values(helped)
    assert found["sliding"] == approx((39.6 / ROOT + by_weight + by_cohesion) / thrust)
    assert found["overturning"] == approx(resisting / (thrust * loaded / 3))
    assert found["sliding_without_cohesion"] == approx((39.6 / ROOT + by_weight) / 52.5)
    assert sum("less cautious" in warning for warning in helped["warnings"]) == 2


@pytest.mark.parametrize(
    ("cohesion", "surcharge", "water"), [(3, 20, 1.0), (8, 0, 0.5), (8, 5, 2.5), (60, 0, 1)]
)
def test_the_soil_cracks_and_the_water_pushes_in_full(cohesion, surcharge, water):
    soil = SAND | {"cohesion": cohesion, "saturated_unit_weight": 20}
    site = {"soil.retained": soil, "site.surcharge": surcharge, "site.water_depth": water}
    z = np.linspace(0, 3.6, 20001)
    wet = np.maximum(z - water, 0)
    pressure = (
        np.maximum((surcharge + 18 * (z - wet) + 10.19 * wet) / 3 - 2 * cohesion / ROOT, 0) + 9.81 * wet
    )
    found = checked(GRAVITY, site | COHESION)["details"]["horizontal_force"]
    assert found == approx(np.trapezoid(pressure, z) - 9.81 * 0.6**2 / 2, rel=1e-5)


@pytest.mark.parametrize(
    ("angle", "friction", "tilt", "slope"), [(30, 0, 0, 0), (25, 16, 20, 0), (35, 20, 0, 20)]
)
def test_no_plane_gains_less_from_cohesion(angle, friction, tilt, slope):
    """By the triangle of forces on Coulomb's wedge, for a back of unit height."""
    phi, delta, alpha, beta = np.radians([angle, friction, tilt, slope])
    plane = np.radians(np.linspace(angle, 89.9, 9000))
    length = np.cos(alpha - beta) / np.cos(alpha) / np.sin(plane - beta)
    least = (length * np.cos(phi) / np.cos(plane - phi - delta - alpha)).min() * np.cos(delta + alpha)
    assert 0.85 * least < active_cohesion(angle, friction + tilt) <= least + 1e-9
    plane = np.radians(np.linspace(0.1, 89.9 - angle, 9000))
    least = (np.cos(beta) / np.sin(plane + beta) * np.cos(phi) / np.cos(plane + phi)).min()
    assert passive_cohesion(angle, slope) == approx(least, rel=1e-5)


@pytest.mark.parametrize("thrust", ["rankine", "coulomb"])
def test_a_wall_that_stands_only_by_cohesion_fails(thrust):
    site = {"soil.retained.cohesion": 80, "soil.foundation.base_friction": 15, "structure.it.thrust": thrust}
    sizes = {"front_run": 1.6}
    usual, helped = checked(GRAVITY, site, **sizes), checked(GRAVITY, site | COHESION, **sizes)
    assert helped["details"]["horizontal_force"] == approx(0, abs=1e-9)
    assert "sliding_without_cohesion" in failed(helped)
    for name in ("sliding", "overturning"):
        assert values(helped)[f"{name}_without_cohesion"] == approx(values(usual)[name])
    assert helped["details"]["cuts"] == usual["details"]["cuts"]


def test_bars_do_not_rest_on_cohesion():
    site = {"soil.retained.cohesion": 80}
    usual, helped = terms(CONCRETE, site), terms(CONCRETE, site | COHESION)
    assert helped["stem_flexure"]["Mk"] == usual["stem_flexure"]["Mk"]
    assert helped["heel_flexure"]["Mk"] > 0.9 * usual["heel_flexure"]["Mk"]


@pytest.mark.parametrize(
    "retained",
    [
        {"unit_weight": 18, "friction_angle": 0, "cohesion": 60},
        SAND | {"undrained_strength": 60},
        [SAND | {"thickness": 2, "cohesion": 20}, SAND],
    ],
)
def test_only_a_cohesion_that_lasts_in_every_layer_counts(retained):
    site = {"soil.retained": retained, "soil.foundation": {"allowable_pressure": 300, "base_friction": 25}}
    usual, helped = checked(GRAVITY, site), checked(GRAVITY, site | COHESION)
    assert helped["details"] | {"forces": []} == usual["details"] | {"forces": []}
    assert any("does not lower" in warning for warning in helped["warnings"])


def test_a_wall_at_rest_cannot_count_cohesion():
    with pytest.raises(geoopt.InputError, match="count_cohesion needs a wall that moves"):
        checked_cantilever(CONCRETE, COHESION | {"structure.it.pressure": "at-rest"})


def test_the_passive_force_starts_at_the_slab_and_feels_water_and_slopes():
    def passive(changes):
        deep = GRAVITY | {"design": GRAVITY["design"] | {"embedment": 1.5}}
        return formula_terms(study(deep, PASSIVE | {"soil.foundation": SAND} | changes))["sliding"]["Ep"]

    assert passive({}) == approx(3 * 18 * 0.6**2 / 2)
    assert passive({"site.water_depth": 3.0}) == approx(3 * 8.19 * 0.6**2 / 2)
    assert passive({"site.toe_slope": 30}) == approx(0.75 * 18 * 0.6**2 / 2)


def test_the_thrusts_vertical_part_can_be_denied_its_credit():
    site = {"site": {"height": 3.0, "surcharge": 0, "backslope": 20}}
    site["soil.retained"] = {"unit_weight": 18, "friction_angle": 32}
    site["soil.foundation"] = {"unit_weight": 19, "friction_angle": 34, "cohesion": 10}
    sizes = {"toe": 0.5, "heel": 2.4, "slab_thickness": 0.35, "embedment": 0.6}
    usual, denied = terms(CONCRETE, site, **sizes), terms(CONCRETE, site | NO_CREDIT, **sizes)
    slope, friction = math.tan(math.radians(20)), math.tan(math.radians(34 * 2 / 3))
    weight = 25 * (3.2 * 0.35 + 0.25 * 3.25) + 18 * 2.4 * (3.25 + 1.2 * slope)
    push = usual["sliding"]["Rh"]
    assert usual["sliding"]["V"] == approx(weight + push * slope)
    assert denied["sliding"]["V"] == approx(weight)
    assert weight * friction / denied["sliding"]["Rh"] == approx(1.37, abs=0.005)
    assert denied["overturning"]["Mr"] == approx(usual["overturning"]["Mr"] - push * slope * 3.2)
    assert denied["heel_flexure"]["Mk"] >= usual["heel_flexure"]["Mk"]


def test_denying_it_improves_no_check():
    site = {"site.backslope": 15, "structure.it.thrust": "coulomb"}
    usual, denied = (checked(GRAVITY, changes, front_run=1.6) for changes in (site, site | NO_CREDIT))
    before = {check["name"]: check["utilisation"] for check in usual["checks"]}
    assert all(check["utilisation"] >= before[check["name"]] for check in denied["checks"])
    assert denied["details"]["vertical_force"] == approx(22 * denied["details"]["area"])


@pytest.mark.parametrize("span", ["false,true", "0,1", [True, False]])
def test_a_sweep_turns_a_switch_off_and_on(span):
    site = {"soil.retained.cohesion": 5, "soil.foundation": {"allowable_pressure": 300, "base_friction": 25}}
    swept = geoopt.sweep(study(GRAVITY, site), {"structure.it.count_cohesion": span}, fixed=True, jobs=1)
    expected = [values(checked(GRAVITY, changes))["sliding"] for changes in (site, site | COHESION)]
    assert list(swept.to_frame()["factor.sliding"]) == approx(expected)


def test_a_deep_wall_in_very_cohesive_ground_still_gets_its_global_check():
    sizes = {"embedment": 3, "base_width": 5.2, "crest_width": 0.5, "slab_thickness": 0.9, "front_run": 1.3}
    site = {"site.height": 2, "site.surcharge": 10, "soil.retained.cohesion": 200}
    assert values(checked(GRAVITY, site, toe=0.35, heel=0.9, **sizes))["global"] > 3


def test_forces_alone_stand_in_where_no_polyline_balances_and_the_circles_are_not_ample():
    sizes = {"embedment": 4, "base_width": 5.5, "crest_width": 0.4, "slab_thickness": 0.9, "front_run": 0}
    clay = {"unit_weight": 19, "friction_angle": 15, "cohesion": 100}
    site = {"site.height": 1, "site.surcharge": 100, "soil": {"retained": clay}}
    site["site.strip_loads"] = [{"pressure": 400, "offset": 1, "width": 4}]
    checks = checked(GRAVITY, site, toe=0.3, heel=0.3, **sizes)["checks"]
    (check,) = (check for check in checks if check["name"] == "global")
    assert check["case"].endswith("by forces alone") and 1.5 < check["value"] < 3
