"""Members under named standards, against a sum of slices in every pattern and against hand calculations."""

from itertools import product
from math import atan, cos, pi, radians, sin, sqrt, tan

import numpy as np
import pytest
from pytest import approx

from geoopt.analyses.optimise import fixed_design
from geoopt.errors import InputError
from geoopt.search.evaluation import costs, passing
from geoopt.search.space import Space
from geoopt.structures.cantilever.forces import Footing
from tests.structures.cantilever.walls import CONCRETE, MASONRY, checked, study, terms
from tests.support import failed, values

# The pairs of factors on concrete, soil, thrust and water, the live factor, and the divisor of tan φ.
COMBINATIONS = {
    "nbr": {"Ultimate": ((1.4, 1), (1.4, 1), (1.4, 1), (1.4, 1), 1.4, 1)},
    "aashto": {"Strength I": ((1.25, 0.9), (1.35, 1), (1.5, 0.9), (1, 1), 1.75, 1)},
    "ec7-da1": {"DA1-1": (*[(1.35, 1)] * 4, 1.5, 1), "DA1-2": (*[(1, 1)] * 4, 1.3, 1.25)},
    "ec7-da2-star": {"DA2*": (*[(1.35, 1)] * 4, 1.5, 1)},
    "ec7-da3": {"DA3": ((1.35, 1), (1, 1), (1, 1), (1, 1), 1.3, 1.25)},
}
BARS = {"stem_bar": 16, "stem_bar_spacing": 0.15}
THIN = {"stem_thickness": 0.15, "stem_top_thickness": 0.15}
AREA, DEPTH = pi * 0.008**2 / 0.15, 0.3 - 0.03 - 0.008
SHEAR, MOMENT = np.array([18 * 4**2 / 2, 10 * 4]) / 3, np.array([18 * 4**3 / 6, 10 * 4**2 / 2]) / 3


def by_name(result):
    return {check["name"]: check for check in result["checks"]}


def ground_pressure(x, width, force, arm):
    """Linear, with no tension, from a resultant at `arm` from the toe."""
    if width / 3 <= arm <= 2 * width / 3:
        return force / width * (1 + 12 * (arm - width / 2) * (x - width / 2) / width**2)
    reach, along = (3 * arm, x) if arm < width / 2 else (3 * (width - arm), width - x)
    return 2 * force / reach * np.maximum(1 - along / reach, 0)


def slices(toe, heel, head, concrete, soil, earth, water, live_thrust, live_weight, divisor):
    """The test wall's forces in one pattern. Water stands `head` above its base, on both sides."""
    width, step = toe + 0.3 + heel, 0.001
    ka = tan(pi / 4 - atan(tan(radians(30)) / divisor) / 2) ** 2
    x, y = np.arange(step / 2, width, step), np.arange(step / 2, 4.4, step)
    wet, soaked = np.maximum(head - y, 0), 2 * max(head - 0.4, 0)
    push = ka * (earth * (18 * (4.4 - y) + (2 - 9.81) * wet) + live_thrust * 10) * step
    on_stem = (push + water * 9.81 * wet * step)[y > 0.4]
    on_toe = (x < toe) * soil * (18 * 0.5 + soaked) * bool(live_weight)
    down = concrete * 25 * 0.4 + (x > toe + 0.3) * (soil * (18 * 4 + soaked) + live_weight * 10)
    down = down + (x > toe) * (x < toe + 0.3) * concrete * 25 * 4 * np.minimum((x - toe) / 0.1, 1)
    down = down - water * 9.81 * head
    force = (down + on_toe).sum() * step
    up = (ground_pressure(x, width, force, ((down + on_toe) @ x * step - push @ y) / force) - down) * step
    cuts = width - heel * np.arange(1, 9)[:, None] / 8
    toes = [(up - cover * step)[x < toe] for cover in (0, on_toe)]
    return {
        "stem_shear": on_stem.sum(),
        "stem_flexure": on_stem @ (y[y > 0.4] - 0.4),
        "toe_shear": max(abs(load.sum()) for load in toes),
        "toe_flexure": max(abs(load @ (toe - x[x < toe])) for load in toes),
        "heel_shear": np.abs((x > cuts) @ up).max(),
        "heel_flexure": np.abs(np.maximum(x - cuts, 0) @ up).max(),
    }


@pytest.mark.parametrize("standard", COMBINATIONS)
@pytest.mark.parametrize(
    ("toe", "heel", "head"), [(0.6, 2.4, 0), (0.4, 1.6, 0), (2.4, 0.8, 0), (1, 2.4, 0.5)]
)
def test_each_force_is_the_worst_of_every_factored_pattern(standard, toe, heel, head):
    changes = {"rules.standard": standard} | ({"site.water_depth": 4.4 - head} if head else {})
    patterns = [
        (name, slices(toe, heel, head, concrete[w], soil[w], earth[t], water[t], push, weight, divisor))
        for name, (concrete, soil, earth, water, live, divisor) in COMBINATIONS[standard].items()
        for w, t, push, weight in product((0, 1), (0, 1), (0, live), (0, live))
    ]
    found = terms(CONCRETE, changes, toe=toe, heel=heel)
    checks = by_name(checked(CONCRETE, changes, toe=toe, heel=heel))
    for check in patterns[0][1]:
        force, name = max((forces[check], name) for name, forces in patterns)
        assert found[check]["Vd" if "shear" in check else "Md"] == approx(force, rel=2e-3), check
        assert checks[check]["combination"] == name and "live" in checks[check]["case"]


def test_each_check_names_its_own_pattern():
    checks = by_name(checked(CONCRETE, {"rules.standard": "aashto"}, toe=0.4, heel=1.6))
    assert checks["heel_flexure"]["case"].startswith("greatest weights, greatest thrust")
    assert checks["stem_flexure"]["case"] == "least weights, greatest thrust, live loads behind the wall"
    assert checks["crack_width"]["combination"] == "Service I"


def test_a_stem_by_en_1992():
    found, thin = (
        values(checked(CONCRETE, {"rules.standard": "ec7-da2"}, **BARS, **sizes)) for sizes in ({}, THIN)
    )
    pull, size = AREA * 500_000 / 1.15, 1 + sqrt(200 / 262)
    capacity = pull * (DEPTH - pull / (2 * 0.85 * 25_000 / 1.5))
    assert found["stem_flexure"] == approx(capacity / (MOMENT @ [1.35, 1.5]))
    stress = 120 * size * (100 * AREA / DEPTH * 25) ** (1 / 3)
    assert found["stem_shear"] == approx(stress * DEPTH / (SHEAR @ [1.35, 1.5]))
    # No factor for a thin slab, and k at its limit.
    stress = 120 * 2 * (100 * AREA / 0.112 * 25) ** (1 / 3)
    assert thin["stem_shear"] == approx(stress * 0.112 / (SHEAR @ [1.35, 1.5]))


def test_a_stem_by_aashto():
    found = values(checked(CONCRETE, {"rules.standard": "aashto"}, **BARS))
    shear, moment, block = SHEAR @ [1.5, 1.75], MOMENT @ [1.5, 1.75], AREA * 500 / (0.85 * 25)
    arm = DEPTH - block / 2
    assert found["stem_flexure"] == approx(0.9 * AREA * 500_000 * arm / moment)
    beta = 4.8 / (1 + 750 * (moment / arm + shear) / (200e6 * AREA))
    assert found["stem_shear"] == approx(0.9 * 83 * beta * sqrt(25) * arm / shear)
    assert found["ductility"] == approx(block / 0.85 / DEPTH)


def test_a_code_may_ask_more_steel_than_the_detailing():
    bars = {"stem_thickness": 0.45, "stem_bar": 10, "stem_bar_spacing": 0.115, "heel_bar": 20, "toe_bar": 20}
    assert "minimum_steel" not in failed(checked(CONCRETE, **bars))
    check = by_name(checked(CONCRETE, {"rules.standard": "aashto"}, **bars))["minimum_steel"]
    pull = check["required"] * 1e-4 * 500_000
    assert 0.9 * pull * (0.415 - pull / (2 * 0.85 * 25_000)) == approx(0.75 * 1.6 * 630 * 5 * 0.45**2 / 6)
    changes = {"rules.standard": "ec7-da2", "structure.it.fck": 40}
    check = by_name(checked(CONCRETE, changes, **bars | {"stem_thickness": 2.5}))["minimum_steel"]
    assert check["required"] == approx(0.26 * 0.3 * 40 ** (2 / 3) / 500 * 2.465e4)


def test_the_key_takes_the_factored_thrust_less_the_base_s_design_resistance():
    changes = {"rules.standard": "ec7-da2", "soil.foundation.base_friction": 15}
    weight = 25 * (3.2 * 0.4 + 4 * 0.25) + 18 * 2.3 * 4
    force = (1.35 * 18 * 5.2**2 / 2 + 1.5 * 10 * 5.2) / 3 - weight * tan(radians(15)) / 1.1
    found = terms(CONCRETE, changes, key_depth=0.8, key_width=0.3)
    assert (found["key_shear"]["Vd"], found["key_flexure"]["Md"]) == approx((force, 0.4 * force))


@pytest.mark.parametrize("standard", COMBINATIONS)
def test_cracks_deflection_and_a_masonry_stem_keep_their_own_loads(standard):
    bars = BARS | {"heel_bar": 25, "toe_bar": 25}
    usual, named = (checked(CONCRETE, changes, **bars) for changes in ({}, {"rules.standard": standard}))
    assert values(named)["crack_width"] == approx(values(usual)["crack_width"])
    assert named["details"]["deflection"] == approx(usual["details"]["deflection"])
    usual, named = (by_name(checked(MASONRY, changes)) for changes in ({}, {"rules.standard": standard}))
    assert (named["stem_flexure"], named["stem_shear"]) == (usual["stem_flexure"], usual["stem_shear"])
    assert named["heel_flexure"]["combination"] in COMBINATIONS[standard]


def test_members_outlast_a_cohesion_that_the_thrust_counts():
    changes = {"rules.standard": "aashto", "soil.retained.cohesion": 10}
    counted = changes | {"structure.it.count_cohesion": True}
    assert terms(CONCRETE, counted)["heel_flexure"] == approx(terms(CONCRETE, changes)["heel_flexure"])
    assert "the cohesion lost" in by_name(checked(CONCRETE, counted))["heel_flexure"]["case"]


def test_a_weight_on_the_top_takes_the_factor_of_the_structure():
    result = checked(CONCRETE, {"rules.standard": "aashto", "site.top_load": {"vertical": 40}})
    assert values(result)["stem_axial"] == approx(1.25 * 40)


def test_a_shaken_stem_takes_its_own_wedge_and_inertia():
    found = terms(CONCRETE, {"site.surcharge": 0, "site.earthquake": {"kh": 0.25}})
    lean, friction = atan(0.25), radians(30)
    root = sqrt(sin(friction) * sin(friction - lean) / cos(lean))
    static, whole = 18 * 4**2 / 6, 18 * 4**2 / 2 * (cos(friction - lean) / cos(lean) / (1 + root)) ** 2
    inertia = 0.25 * 25 * np.array([0.2 * 4, 0.1 * 4 / 2])
    assert found["stem_shear"]["Vd"] == approx(1.2 * (whole + inertia.sum()), rel=1e-3)
    moment = static * 4 / 3 + (whole - static) * 0.6 * 4 + inertia @ [2, 4 / 3]
    assert found["stem_flexure"]["Md"] == approx(1.2 * moment, rel=1e-3)


def test_the_toe_and_the_heel_balance_a_shaken_wall():
    """Carried on to the stem's back, the toe's load, the heel's and the stem's weight sum to nothing."""
    changes = {"site.surcharge": 0, "site.earthquake": {"kh": 0.15, "kv": 0.2}}
    (wall,) = study(CONCRETE, changes, stem_top_thickness=0.3)._loaded.structures
    shape = wall.shape(fixed_design(wall))
    shaken = [pair for pair in wall._footing_patterns("members") if pair[1].gravity != 1]
    assert len(shaken) == 2
    for twin, patterns in shaken:
        footing = Footing(twin.ground, shape, twin.loading(shape), 25, patterns)
        in_front, behind = footing._lift(True, 0.9).force[0], footing._lift(False, 2.3).force[0]
        assert in_front + behind == approx(patterns.gravity * (25 * 0.3 + 18 * 2.3) * 4)
        assert footing.heel().shear[0] >= abs(patterns.gravity * 18 * 2.3 * 4 - behind) - 1e-9


def test_a_file_sets_each_combination_s_own_factors(tmp_path):
    path = tmp_path / "annex.toml"
    path.write_text(
        'extends = "ec7-da1"\n[[combination]]\nname = "DA1-2"\nwalls = ["concrete"]\n'
        "load_factor = 1.1\nrequired = { members = 1.2 }\n"
    )
    changes, ka = {"rules.standard": str(path)}, tan(pi / 4 - atan(tan(radians(30)) / 1.25) / 2) ** 2
    result = checked(CONCRETE, changes, stem_thickness=0.4)
    check = by_name(result)["stem_flexure"]
    assert (check["combination"], check["required"], check["ok"]) == ("DA1-2", 1.2, True)
    assert terms(CONCRETE, changes)["stem_flexure"]["Md"] == approx(1.1 * 3 * ka * MOMENT @ [1, 1.3])


def test_a_file_that_omits_service_has_no_cracks_or_deflection(tmp_path):
    path = tmp_path / "annex.toml"
    path.write_text(
        'extends = "ec7-da2"\nomit = ["service"]\n'
        '[[combination]]\nname = "Service"\nusual = ["allowable_pressure", "settlement"]\n'
    )
    for standard, expected in (("ec7-da2", {"crack_width", "deflection"}), (str(path), set())):
        result = checked(CONCRETE, {"rules.standard": standard, "structure.it.limit_deflection": True})
        assert {"crack_width", "deflection"} & set(values(result)) == expected


def test_a_factor_of_safety_on_factored_members_is_refused():
    with pytest.raises(InputError, match="heel_shear has no meaning"):
        checked(CONCRETE, {"rules.standard": "aashto", "rules.required.heel_shear": 1.2})


@pytest.mark.parametrize("standard", ["global-factors", "aashto", "ec7-da1"])
def test_the_screen_and_the_bound_never_drop_a_wall_whose_members_pass(standard):
    changes = {"rules.standard": standard, "site.water_depth": 3, "prices_override.rebar-16": 6}
    (wall,) = study(CONCRETE | {"design": {}}, changes)._loaded.structures
    space = Space(wall, wall.grids)
    designs = space.at(np.random.default_rng(0).integers(space.size, size=3000))
    passes = passing([*wall._stem(designs), *wall._footing(designs)], (3000,))
    assert passes.sum() > 500
    assert np.all([check.passes().ravel()[passes] for check in wall._at_best(designs)])
    assert np.all(wall.least_cost(designs)[passes] <= costs(wall, designs)[passes] + 1e-6)
