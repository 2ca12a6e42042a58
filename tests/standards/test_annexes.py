"""Each key of a user's standard either acts or is refused."""

import math

import pytest

import geoopt
from tests.contract.case import case_named
from tests.standards.walls import BLOCK, by_combination
from tests.support import GEOGRID, GRAVITY, STRIPS, checked, formula_terms, study, values

WRAPPED = GEOGRID | {"facing": "wrapped"}
NAILS = case_named("nailed-wall").data["study"]
NAILED = {
    f"structure.it.design.{name}": size
    for name, size in (("horizontal_spacing", 1.2), ("top_length", 5.5), ("middle_length", 5.5), ("bar", 20))
}


@pytest.fixture
def annex(tmp_path):
    def write(extends, *lines, name="Own"):
        file = tmp_path / f"{len(list(tmp_path.iterdir()))}.toml"
        table = ["[[combination]]", f'name = "{name}"'] if name else []
        file.write_text("\n".join([f'extends = "{extends}"', *table, *lines]), encoding="utf-8")
        return str(file)

    return write


@pytest.mark.parametrize(
    ("checks", "line", "key"),
    [
        ("required.global = 1.2", "actions.soil = 1.35", "actions.soil"),
        ("required.stresses = 1", "load_factor = 1.5", "load_factor"),
        ("required.sliding = 1", 'bearing = "annex-d"', "bearing"),
        ("required.bearing = 2", "limits.passive = 2", "limits.passive"),
        ("required.bearing = 2", "limits.joints = 0.1", "limits.joints"),
        ("required.rupture = 2", 'factored = "effects"', "factored"),
        ("required.rupture = 2", "nails.bond = 3", "nails"),
        ("required.facing = 2", "strength.friction = 1.3", "strength"),
        ("required.sliding = 2", "usual_share = 0.8", "usual_share"),
        ("required.sliding = 2", 'usual = ["sliding"]', "usual"),
        ('walls = "nails"', 'usual = ["sliding", "bearing"]', "usual[1]"),
        ('walls = "nails"\nrequired.sliding = 2', "limits.eccentricity = 0.1", "limits.eccentricity"),
        ('situation = "earthquake"\nrequired.global = 1.2', "pairs = [[1, 0.5]]", "pairs"),
    ],
)
def test_a_key_that_enters_no_check_is_refused(annex, checks, line, key):
    with pytest.raises(geoopt.InputError) as raised:
        study(GRAVITY, {"rules.standard": annex("nbr", checks, line)})
    assert [fault.path for fault in raised.value.faults] == [f"combination[0].{key}"]


def test_an_allowable_pressure_cannot_be_omitted(annex):
    """Nothing else checks the bearing of a soil that has one."""
    with pytest.raises(geoopt.InputError, match="cannot be left out"):
        study(GRAVITY, {"rules.standard": annex("nbr", 'omit = ["allowable_pressure"]', name=None)})


@pytest.mark.parametrize("wall", [GRAVITY, WRAPPED, STRIPS])
@pytest.mark.parametrize("parent", ["global-factors", "ec7-da1"])
def test_what_an_annex_omits_is_listed_as_not_checked(annex, parent, wall):
    omit = ["overturning", "eccentricity", "compound", "connection", "bolt_hole"]
    result = checked(wall, {"rules.standard": annex(parent, f"omit = {omit}", name=None)})
    assert not values(result).keys() & {*omit}
    assert {"overturning", "eccentricity"} <= {*result["not_checked"]}


def test_a_check_that_an_annex_names_anew_loses_its_earlier_factor(annex):
    found = by_combination(BLOCK, annex("ec7-da2", 'usual = ["sliding"]', name="DA2"))
    assert found["DA2", "sliding"].required == 1.5


def test_a_new_combination_leaves_the_global_factors_their_own(annex):
    found = by_combination(BLOCK, annex("global-factors", "required.sliding = 2", "actions.live = 0"))
    assert (found["Global factors", "sliding"].required, found["Own", "sliding"].required) == (1.5, 2)


def test_layers_take_the_factors_of_the_thrust_and_of_live_loads(annex):
    """1.4 on the soil and 2.1 on 20 kPa is 1.4 on the soil under 30 kPa."""
    own = annex("nbr", "required.yield = 1", "actions = { earth = 1.4, live = 2.1 }")
    counts = {"site.surcharge": 30, "structure.it.design.strips_per_panel": [4] * 9}
    factored = by_combination(BLOCK, own, counts | {"site.surcharge": 20})["Own", "yield"]
    plain = by_combination(BLOCK, "global-factors", counts)["Global factors", "yield"]
    assert factored.value == pytest.approx(plain.value / 1.4)


def test_the_grip_of_a_strip_is_divided_as_the_soil_is(annex):
    smooth = {"structure.it.surface": "smooth", "structure.it.strip_friction": 20}
    found = by_combination(BLOCK, annex("nbr", "required.pullout = 1", "strength.friction = 1.25"), smooth)
    resistance, stress, length = (found["Own", "pullout"].terms[symbol][0] for symbol in ("Pr", "σn", "Le"))
    assert resistance / (2 * 0.05 * stress * length) == pytest.approx(math.tan(math.radians(20)) / 1.25)


def test_the_heel_of_a_gravity_wall_takes_factored_loads(annex):
    own = annex("nbr", "required.stresses = 1", "actions = { soil = 1.35, live = 1.5 }")
    terms = formula_terms(study(GRAVITY, {"structure.it.design.toe": 0, "rules.standard": own}))
    assert terms["slab_bending"]["p"] == pytest.approx(1.35 * 18 * 3.6 + 1.5 * 20)


def test_a_nailed_block_takes_the_factor_on_water_and_the_limit_on_clay(annex):
    clay = {"unit_weight": 18, "friction_angle": 0, "cohesion": 300, "bond_strength": 100}
    site = NAILED | {"site.water_depth": 3, "soil.foundation": clay}
    own = annex("nbr", "required.sliding = 1", "actions.water = 1.3", "limits.undrained_sliding = 0.2")
    found = by_combination(NAILS, own, site)
    terms, plain = (
        {k: v[0] for k, v in found[name, "sliding"].terms.items()} for name in ("Own", "Characteristic")
    )
    assert terms["Pa"] == pytest.approx(1.3 * plain["Pa"], rel=0.1)
    assert terms["c"] * terms["B"] == pytest.approx(0.2 * terms["W′"])


def test_a_combination_with_other_nail_factors_is_never_skipped(annex):
    own = annex("nbr", 'walls = "nails"', "required.global = 1.45", "nails = { bond = 5, bar = 5 }")
    assert ("Own", "pullout") in by_combination(NAILS, own, NAILED)


def test_an_annex_is_the_source_of_what_it_changes(annex):
    own = annex("ec7-da2", "required.bearing = 1.6", name="DA2")
    (sources,) = (
        line for line in checked(GRAVITY, {"rules.standard": own})["assumptions"] if "sources" in line
    )
    assert "DA2: 0.toml" in sources
    assert "EQU: EN 1997-1:2004" in sources
