"""A nailed wall under each standard."""

import pytest

import geoopt
from geoopt.analyses.optimise import fixed_design
from geoopt.standards.reading import BUNDLED
from geoopt.structures.slip_check import worst_surface
from tests.support import only_result, values

SOIL = {"unit_weight": 18, "friction_angle": 30, "cohesion": 15, "bond_strength": 100}
SIZES = {"rows": 3, "first_depth": 0.7, "vertical_spacing": 1.4, "horizontal_spacing": 1.4, "dip": 15}
SIZES |= {"top_length": 4, "middle_length": 4, "bottom_length": 4, "bar": 20, "hole": 100}
CUT = {
    "site": {"height": 4.0, "works": "cut"},
    "soil": {"retained": SOIL},
    "structure": {"it": {"type": "nailed-wall", "design": SIZES}},
}


def under(standard, changes=None):
    return only_result(geoopt.check(geoopt.load(CUT, {"rules.standard": standard, **(changes or {})})))


def check_of(result, name):
    return next(check for check in result["checks"] if check["name"] == name)


@pytest.mark.parametrize("standard", BUNDLED[1:])
def test_every_check_is_made_and_names_its_combination(standard):
    result = under(standard)
    assert values(result).keys() == values(under("global-factors")).keys()
    assert all(check["combination"] for check in result["checks"] if check["kind"] == "factor")


def test_aashto_asks_more_of_the_bond_and_factors_the_thrust():
    bare = {"site.surcharge": 0, "soil.retained.cohesion": 5}
    usual, factored = (
        under("global-factors", bare | {"structure.it.bond_factor": 1.35 / 0.65}),
        under("aashto", bare),
    )
    assert values(factored)["global"] == pytest.approx(values(usual)["global"])
    sliding = check_of(factored, "sliding")
    assert (sliding["value"], sliding["required"]) == pytest.approx((values(usual)["sliding"] / 1.5, 1 / 0.9))
    assert under("aashto", {"structure.it.bond_factor": 1.6})["departures"] == [
        "bond_factor = 1.6 is below its 2.08"
    ]
    assert under("nbr", {"structure.it.bond_factor": 1.6})["departures"] == []


def test_unplanned_excavation_deepens_the_cut():
    usual, dug = under("global-factors"), under("global-factors", {"site.overdig": 0.4})
    deeper = under("global-factors", {"site.height": 4.4})
    assert values(dug)["global"] == pytest.approx(values(deeper)["global"], rel=0.01)
    assert values(dug)["global"] < values(usual)["global"]


def test_eurocode_slip_surfaces_take_design_strengths_and_leave_the_bond_alone():
    design = {"friction_angle": 24.79128, "cohesion": 12}
    same = under(
        "global-factors", {"site.surcharge": 195} | {f"soil.retained.{k}": v for k, v in design.items()}
    )
    (wall,) = geoopt.load(
        CUT, {"rules.standard": "ec7-da3", "site.surcharge": 150, "site.overdig": 0}
    )._loaded.structures
    checks = [check for check in wall.slip_checks() if check.combination == "DA3"]
    assert worst_surface(checks, fixed_design(wall)).factor == pytest.approx(values(same)["global"], rel=1e-3)
