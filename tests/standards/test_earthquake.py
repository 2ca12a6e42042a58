"""A wall in an earthquake: its thrust, its inertia, its layers and its slip surfaces."""

from dataclasses import replace
from math import atan, cos, degrees, radians, sin, sqrt, tan

import numpy as np
import pytest

import geoopt
from geoopt.analyses.optimise import fixed_design
from geoopt.ground.model import Backfill
from geoopt.ground.wedge import Back, Wedges, pushes
from geoopt.mechanics.shaking import Shaking
from geoopt.mechanics.shapes import Profile
from geoopt.slip.model import LineLoad
from geoopt.standards.reading import BUNDLED
from geoopt.study.site import StripLoad
from tests.standards.walls import BLOCK, CANTILEVER, by_combination
from tests.support import FILL, FIRM, GEOGRID, GRAVITY, SAND, STRIPS, checked, only_result, study

KH = "site.earthquake.kh"
BARE = {"site.surcharge": 0}


def site_of(wall):
    soil = {"retained": SAND, "fill": FILL, "foundation": FIRM}
    return {"site": {"height": 3.0}, "soil": soil, "structure": {"it": wall}}


def shaken(data, changes, standard="global-factors"):
    """The worst of each closed-form check in the earthquake's combinations."""
    checks = by_combination(data, standard, changes)
    return {
        name: check for (within, name), check in checks.items() if within.startswith(("Earthq", "Extreme"))
    }


def terms(check):
    return {symbol: value for symbol, (value, _) in check.terms.items()}


def mononobe_okabe(friction, kh, kv=0.0, wall_friction=0.0):
    """The inclined thrust over γ·h²/2, on a plumb back under level ground."""
    phi, delta, theta = radians(friction), radians(wall_friction), atan(kh / (1 - kv))
    root = sqrt(sin(phi + delta) * sin(phi - theta) / cos(delta + theta))
    return (1 - kv) * cos(phi - theta) ** 2 / (cos(theta) * cos(delta + theta) * (1 + root) ** 2)


@pytest.mark.parametrize(("kv", "force", "moment"), [(0.075, 216.5, 449.4), (-0.075, 237.2, 479.3)])
def test_the_wedge_under_a_bank_agrees_with_a_separate_calculation(kv, force, moment):
    strip = StripLoad(pressure=50, offset=6, width=2)
    soil = Backfill(30, 18, 18, 18, 18)
    wedges = Wedges(soil, Profile(26.5, 2.5), surcharge=10, strips=[strip], shaking=Shaking(0.15, kv))
    (push,) = pushes(Back(5.0, 14.0), [wedges])
    assert np.array([push.force, push.moment]) / cos(radians(14)) == pytest.approx([force, moment], rel=5e-3)


def test_a_flooded_wedge_is_the_worst_of_many_planes():
    random = np.random.default_rng(5)
    for _ in range(40):
        phi, kh, kv, water = random.uniform([30, 0.02, -0.1, 0], [40, 0.2, 0.1, 4])
        slope = (
            Profile(random.uniform(0, 30), 2.0) if random.random() < 0.6 else Profile(random.uniform(0, 12))
        )
        angle = np.radians(np.linspace(slope.is_endless * slope.angle + 0.01, 89, 20000))
        run = slope.meets(0.0, -5.0, np.tan(angle))
        area = 5 * run + slope.area(run) - run**2 * np.tan(angle) / 2
        wet = (5 - water) ** 2 / 2 / np.tan(angle)
        whole, turn = 18 * area + 2 * wet + 10 * run, angle - radians(phi)
        thrust = ((1 - kv) * (whole - 9.81 * wet) * np.sin(turn) + kh * whole * np.cos(turn)) / np.cos(turn)
        wedges = Wedges(Backfill(phi, 18, 20, 18, 20), slope, water, 10, shaking=Shaking(kh, kv))
        assert wedges.thrust(Back(5.0)) == pytest.approx(thrust.max(), rel=1e-3)


def test_a_block_under_aashto_agrees_with_a_separate_calculation():
    data = {
        "site": {"height": 6.0, "surcharge": 20},
        "soil": {
            "fill": {"unit_weight": 19, "friction_angle": 34},
            "retained": {"unit_weight": 18, "friction_angle": 32},
            "foundation": {"unit_weight": 19, "friction_angle": 33},
        },
        "structure": {"it": STRIPS | {"design": STRIPS["design"] | {"length": 5.5}}},
    }
    checks = shaken(data, {KH: 0.15}, "aashto")
    forces, found = terms(checks["sliding"]), [checks[name].value for name in ("sliding", "eccentricity")]
    assert [forces["V"], forces["Rh"], *found] == pytest.approx([771.5, 208.6, 2.402, 0.6007], rel=1e-3)
    assert checks["sliding"].combination == "Extreme Event I"


def test_a_cantilever_takes_its_inertia_and_the_increment_at_six_tenths():
    """Slab, stem as a plate and a wedge, and the soil on the heel: weight, x from the toe, and height."""
    weight, x, y = np.transpose(
        [(47.5, 1.9, 0.25), (28.125, 1.325, 2.75), (11.25, 1 + 0.4 / 3, 2.0), (190.35, 2.625, 2.75)]
    )
    still, whole = 225 * mononobe_okabe(32, 0), 225 * mononobe_okabe(32, 0.2, 0.1)
    tipping = still * 5 / 3 + (whole - still) * 3 + 0.2 * weight @ y
    checks = shaken(CANTILEVER, BARE | {KH: 0.2, "site.earthquake.kv": 0.1})
    sliding = 0.9 * weight.sum() * tan(radians(30)) / (whole + 0.2 * weight.sum())
    assert (checks["sliding"].value, checks["sliding"].required) == pytest.approx((sliding, 1.125))
    assert checks["overturning"].value == pytest.approx(0.9 * weight @ x / tipping)
    assert "kv upwards" in checks["sliding"].case


def test_a_heel_that_lifts_off_carries_all_its_load():
    """The slab is 0.5 m thick, under 4.5 m of soil; the ground's pressure is a triangle."""
    checks = shaken(CANTILEVER, BARE | {KH: 0.3, "site.earthquake.kv": 0.1}, "ec7-da1")
    base = terms(checks["eccentricity"])
    assert "kv upwards" in checks["eccentricity"].case and 3 * (base["Mr"] - base["Mo"]) / base["V"] < 1.45
    assert terms(checks["heel_flexure"])["Md"] >= 0.9 * (18 * 4.5 + 25 * 0.5) * 2.35**2 / 2 - 1e-6


def test_aashto_pairs_the_thrust_with_half_the_inertia_and_half_of_it_with_all():
    """Half of a mild earthquake's thrust is less than the static one, which then stays."""
    for kh, thrust, inertia in ((0.1, mononobe_okabe(32, 0), 0.1), (0.4, mononobe_okabe(32, 0.4), 0.2)):
        push = terms(shaken(CANTILEVER, BARE | {KH: kh}, "aashto")["sliding"])["Rh"]
        assert push == pytest.approx(225 * thrust + inertia * 277.225)


def test_a_wall_at_rest_takes_woods_thrust():
    push = terms(shaken(CANTILEVER, BARE | {KH: 0.2, "structure.it.pressure": "at-rest"})["sliding"])["Rh"]
    assert push == pytest.approx(225 * (1 - sin(radians(32))) + 0.2 * 18 * 25 + 0.2 * 277.225)


def test_a_given_pressure_grows_as_that_of_the_soil_which_has_it():
    changes = BARE | {KH: 0.2, "soil.retained": {"unit_weight": 18, "equivalent_fluid_pressure": 6}}
    push = terms(shaken(CANTILEVER, changes)["sliding"])["Rh"]
    assert push == pytest.approx(225 * mononobe_okabe(30, 0.2) + 0.2 * 277.225)


def test_water_adds_westergaards_push():
    """Flooded to the top, the wedge is a buoyant one whose coefficient is γ/γ′ times as great."""
    push = terms(shaken(CANTILEVER, BARE | {KH: 0.1, "site.water_depth": 0})["sliding"])["Rh"]
    soil = 12.5 * 8.19 * mononobe_okabe(32, 0.1 * 18 / 8.19)
    water = 9.81 * (25 - 1) / 2 + 7 / 12 * 0.1 * 9.81 * 25
    assert push == pytest.approx(soil + water + 0.1 * 277.225, rel=0.005)


def test_the_ground_under_the_base_has_inertia_too():
    found = terms(shaken(CANTILEVER, BARE | {KH: 0.2, "rules.bearing": "annex-d"})["bearing"])
    friction, upright = tan(radians(33)), 1 - found["Rh"] / found["V"]
    nq = np.exp(np.pi * friction) * tan(radians(61.5)) ** 2
    static = 19 * nq * upright**2 + 19 * found["B′"] * (nq - 1) * friction * upright**3
    assert found["qult"] == pytest.approx(static * (1 - 0.2 / friction) ** 0.35)


@pytest.mark.parametrize(("standard", "required"), [("global-factors", 0.75), ("nbr", 1), ("ec7-da2", 0.75)])
def test_an_allowable_pressure_gains_a_third_except_under_nbr(standard, required):
    check = shaken(CANTILEVER, {KH: 0.1, "soil.foundation.allowable_pressure": 200}, standard)["bearing"]
    assert (check.allowable, check.required) == (True, required)


def test_a_layer_takes_its_share_of_the_active_zone_and_no_creep_on_that():
    changes = BARE | {KH: 0.2, "structure.it.creep_factor": 1.6}
    rupture = shaken(site_of(GEOGRID), changes)["rupture"]
    found, facing = terms(rupture), 24 * 0.4 * 3.6
    active = 20 * 3.6**2 / 2 * tan(radians(28)) + facing
    layers = len(checked(GEOGRID)["details"]["layers"])
    assert found["Td"] == pytest.approx(0.2 * active * max(1 / layers, found["Sv"] / 3.6))
    assert rupture.value == pytest.approx(90 / 2.5 / (found["T"] - found["Td"] + found["Td"] / 1.6))
    with pytest.raises(geoopt.InputError, match=r"creep_factor = 3 is above"):
        study(GEOGRID, {"structure.it.creep_factor": 3})


def test_derived_strips_and_returns_suit_the_earthquake():
    def derived(changes):
        counts = checked(STRIPS, changes, length=3.5)["design"]["strips_per_panel"]
        layers = checked(GEOGRID | {"facing": "wrapped"}, changes)["details"]["layers"]
        return sum(counts), sum(layer["return_length"] for layer in layers)

    without = {"soil.foundation": {"allowable_pressure": 500, "base_friction": 30}}
    assert np.all(np.greater(derived(without | {KH: 0.4}), derived(without)))


def test_loads_on_a_slip_surface_have_inertia():
    """They weigh and push as many small line loads would."""
    strip = {"pressure": 60, "offset": 0.5, "width": 2}
    changes = {KH: 0.2, "site.earthquake.kv": 0.1, "site.strip_loads": [strip], "site.backslope": 10}
    (wall,) = study(GEOGRID, BARE | changes)._loaded.structures
    loaded, bare = ([c for c in wall.slip_checks() if c.name == "global" and c.case.endswith("upwards")])[:2]
    problem, other = (check.problem(fixed_design(wall)) for check in (loaded, bare))
    loads = [LineLoad(0.5 + (n + 0.5) / 20, 0.9 * 3, -0.2 * 3) for n in range(40)]
    by_lines = replace(other, section=replace(other.section, line_loads=loads)).critical()
    assert problem.critical().factor == pytest.approx(by_lines.factor, rel=2e-3)
    assert other.section.seismic == pytest.approx(0.2 / 0.9)


@pytest.mark.parametrize("standard", ["global-factors", "aashto", "ec7-da1"])
@pytest.mark.parametrize(
    "wall", [site_of(GRAVITY), site_of(GEOGRID), CANTILEVER], ids=["mass", "grid", "stem"]
)
def test_more_kh_never_makes_a_design_safer(standard, wall):
    loads = {"site.strip_loads": [{"pressure": 30, "offset": 1, "width": 3}], "site.top_load.vertical": 10}
    before = {}
    for kh in (0, 0.05, 0.12, 0.25):
        worst = {}
        for (_, name), check in by_combination(wall, standard, loads | {KH: kh}).items():
            # Bars are chosen anew for each earthquake, so their checks may ease.
            if wall is not CANTILEVER or name in ("sliding", "overturning", "eccentricity", "bearing"):
                worst[name] = max(check.utilisation, worst.get(name, 0))
        assert not [name for name in before if worst[name] < before[name] - 1e-9]
        before = worst


def test_an_unbounded_thrust_gives_no_valid_wall():
    assert 18 + degrees(atan(0.22)) > 30
    result = checked(GRAVITY, {KH: 0.22, "site.backslope": 18})
    assert result["status"] == "not-applicable" and "site.backslope_height" in result["reason"]


def test_the_result_says_what_ran():
    quiet, result = (checked(GRAVITY, {KH: kh, "site.water_depth": 5}) for kh in (0, 0.3))
    assert "earthquake" in quiet["not_checked"] and "earthquake" not in result["not_checked"]
    assert any("liquefy" in line for line in result["warnings"])
    assert next(c for c in result["checks"] if c["name"] == "global")["combination"] == "Earthquake"


def test_rules_required_sets_static_factors_alone():
    assert shaken(CANTILEVER, {KH: 0.1, "rules.required.sliding": 3})["sliding"].required == 1.125


def test_an_annex_changes_the_earthquake_and_a_file_without_one_is_refused(tmp_path):
    annex = tmp_path / "annex.toml"
    annex.write_text('extends = "nbr"\n[[combination]]\nname = "Earthquake"\npairs = [[1, 0.5]]\n')
    push = terms(shaken(CANTILEVER, BARE | {KH: 0.2}, str(annex))["sliding"])["Rh"]
    assert push == pytest.approx(225 * mononobe_okabe(32, 0.2) + 0.1 * 277.225)
    annex.write_text('extends = "nbr"\n[[combination]]\nname = "Earthquake"\nby_risk = []\n')
    assert only_result(geoopt.check(study(GRAVITY, {"rules.standard": str(annex)})))["checks"]
    with pytest.raises(geoopt.InputError, match=r"site\.earthquake needs a combination.*: global"):
        study(GRAVITY, {"rules.standard": str(annex), KH: 0.1})


def test_the_displacement_follows_from_the_kh_at_which_the_wall_slides():
    changes = BARE | {KH: 0.1, "site.earthquake.pga": 0.5, "site.earthquake.pgv": 0.7}
    result = only_result(geoopt.check(geoopt.load(CANTILEVER, changes)))
    ky, slide = (result["details"][key] for key in ("yield_coefficient", "earthquake_displacement"))
    assert 277.225 * tan(radians(30)) == pytest.approx(225 * mononobe_okabe(32, ky) + ky * 277.225, rel=5e-3)
    inches = 10**-1.51 * (2 * ky) ** -0.74 * (1 - 2 * ky) ** 3.27 * 0.5**-0.8 * (0.7 / 0.0254) ** 1.59
    assert slide == pytest.approx(0.0254 * inches)
    assert slide > 0.05 and any("may slide about" in line for line in result["warnings"])


def test_the_optimum_is_the_cheapest_design_that_checks():
    lengths, changes = [2.9, 3.3, 3.8, 4.4, 5.0, 6.0], {KH: 0.15, "rules.standard": "ec7-da1"}
    searched = GEOGRID | {"design": GEOGRID["design"] | {"length": {"choices": lengths}, "upper_depth": 0}}
    found = only_result(geoopt.optimise(study(searched, changes), jobs=1))
    shortest = next(size for size in lengths if checked(GEOGRID, changes, length=size)["status"] == "valid")
    assert (found["design"]["length"], found["search"]["proved"]) == (shortest, True)
    assert shortest > lengths[0]


def test_a_sweep_shakes_a_study_that_has_no_earthquake():
    points = geoopt.sweep(study(GRAVITY), {KH: [0, 0.35]}, jobs=1).to_dict()["points"]
    assert [point["results"][0]["status"] for point in points] == ["valid", "invalid"]


def test_methods_say_that_they_are_static():
    quiet, shaking = (geoopt.methods(study(GEOGRID, {KH: kh}), jobs=1).to_dict() for kh in (0, 0.2))
    assert quiet["results"][0]["methods"] == shaking["results"][0]["methods"]
    assert any("is static" in line for line in shaking["warnings"])


NAILED = {
    "site": {"height": 5.0, "works": "cut", "surcharge": 0},
    "soil": {"retained": {"unit_weight": 18, "friction_angle": 32, "bond_strength": 120}},
    "structure": {
        "it": {
            "type": "nailed-wall",
            "design": {"depths": [0.8, 2, 3.2, 4.4], "lengths": [5] * 4, "horizontal_spacing": 1.5}
            | {"dip": 15, "bar": 25, "hole": 100},
        }
    },
}


def test_a_nailed_block_slides_under_the_wedge_and_its_own_inertia():
    found = terms(shaken(NAILED, {KH: 0.2, "site.earthquake.kv": 0.1})["sliding"])
    weight = 18 * 5 * found["B"]
    expected = 0.9 * weight, 225 * mononobe_okabe(32, 0.2, 0.1) + 0.2 * weight
    assert (found["W′"], found["Pa"]) == pytest.approx(expected, rel=1e-3)


def test_only_the_finished_nailed_wall_is_shaken_and_its_nails_give_a_third_more():
    (wall,) = geoopt.load(NAILED, {KH: 0.2, "structure.it.bond_factor": 3})._loaded.structures
    still, shaking = (
        [check for check in wall.slip_checks() if check.combination == name]
        for name in ("Global factors", "Earthquake")
    )
    assert {(check.name, check.required) for check in shaking} == {("global", 1.1)}
    before, after = (
        next(c for c in checks if c.name == "global").problem(fixed_design(wall)).section
        for checks in (still, shaking)
    )
    assert after.seismic == 0.2
    assert after.ties.pullout == pytest.approx(before.ties.pullout / 0.75)
    assert after.ties.strength == pytest.approx(before.ties.strength / 0.75)


@pytest.mark.parametrize("standard", BUNDLED)
def test_a_strong_earthquake_governs_each_class_of_wall_under_each_standard(standard):
    for wall in (CANTILEVER, site_of(STRIPS), NAILED):
        quiet, strong = (
            max(
                c.utilisation
                for c in by_combination(wall, standard, {KH: kh}).values()
                if c.name == "sliding"
            )
            for kh in (0, 0.35)
        )
        assert strong > quiet


def test_aashto_passes_no_base_that_the_leaning_load_of_an_earthquake_pushes_out():
    """The formula that takes the load as upright has ample safety here, and so has the static wall."""
    site = {"site.backslope": 0, "site.earthquake.kh": 0.3, "structure.it.design.length": 5.5}
    sand = {"soil.foundation": {"unit_weight": 19, "friction_angle": 30}}
    found = by_combination(BLOCK, "aashto", site | sand)
    outside = ("sliding", "eccentricity", "bearing", "bearing_inclined")
    failing = {key for key, check in found.items() if key[1] in outside and not check.ok}
    assert failing == {("Extreme Event I", "bearing_inclined")}
