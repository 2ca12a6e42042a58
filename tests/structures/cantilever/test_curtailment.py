"""Curtailed stem bars, against statics and against every way to state them."""

from itertools import product
from math import pi

import numpy as np
import pytest
from pytest import approx

from geoopt.analyses.optimise import fixed_design
from geoopt.errors import InputError
from geoopt.search.evaluation import costs, passing
from geoopt.search.space import Space
from tests.structures.cantilever.walls import CONCRETE, MASONRY, checked, study, terms
from tests.support import failed, quantities, values

FYD = 500_000 / 1.15
FCTD = 0.7 * 300 * 25 ** (2 / 3) / 1.4
# Of a 12.5 mm bar.
LAP = 2 * 0.0125 * FYD / (9 * FCTD)
PLAIN = {"stem_bar": 12.5, "stem_bar_spacing": 0.1}
CURTAILED = PLAIN | {"splice_height": 1.5, "upper_stem_bar": 10}


def area(diameter, spacing=0.1):
    return pi * (diameter / 2000) ** 2 / spacing


def moment(depth):
    return (18 * depth**3 / 6 + 10 * depth**2 / 2) / 3


def capacity(steel, depth):
    return steel * FYD * (depth - steel * FYD / (2 * 0.85 * 25_000 / 1.4))


def test_the_upper_bars_take_the_forces_of_one_effective_depth_lower():
    found, thickness = values(checked(CONCRETE, **CURTAILED)), 0.2 + 0.1 * 2.5 / 4
    lower, depth = 2.5 + thickness - 0.03, thickness - 0.03 - 0.005
    assert found["upper_stem_flexure"] == approx(capacity(area(10), depth) / (1.4 * moment(lower)))
    resistance = 0.25 * FCTD * (1.6 - depth) * (1.2 * depth + 40 * area(10))
    assert found["upper_stem_shear"] == approx(resistance / (1.4 * (9 * lower**2 + 10 * lower) / 3))
    assert found["stem_lap"] == approx(LAP)


def test_the_splice_moves_steel_from_the_starters_size_to_the_upper_one():
    plain, curtailed = checked(CONCRETE, **PLAIN), checked(CONCRETE, **CURTAILED)
    rows, above = {row["position"]: row for row in curtailed["details"]["bars"]}, 4 - 0.03 - 1.5
    upper, starters = rows["stem, soil face"], rows["stem, starter bars"]
    assert (upper["diameter"], upper["length"]) == (10, approx(above))
    assert (starters["diameter"], starters["length"]) == (12.5, approx(0.37 + 15 * 0.0125 + 1.5 + LAP))
    lighter = quantities(plain)["rebar-12-5"] - quantities(curtailed)["rebar-12-5"]
    assert lighter == approx(7850 * area(12.5) * above)
    assert plain["cost"] - curtailed["cost"] == approx(7850 * above * (10.56 * area(12.5) - 12.32 * area(10)))
    assert any("no publication" in line for line in curtailed["assumptions"])


def test_the_drawing_shows_the_lap_above_the_splice():
    (wall,) = study(CONCRETE, **CURTAILED)._loaded.structures
    upper, starters = (stroke.points for stroke in wall.outline(fixed_design(wall)).reinforcement[:2])
    assert (upper[0][1], starters[-1][1]) == approx((-0.5 + 1.5, -0.5 + 1.5 + LAP))


@pytest.mark.parametrize("changes", [{}, {"structure.it.exposure": "I"}, {"site.surcharge": 0}])
def test_derived_bars_hold_the_shifted_moment_at_every_level(changes):
    """Each bar gains its strength evenly along its anchorage, from either end."""
    design = checked(CONCRETE, changes, stem_thickness=0.4)["design"]
    splice, spacing = design["splice_height"], design["stem_bar_spacing"]
    lower, upper = design["stem_bar"], design["upper_stem_bar"]
    assert splice > 0 and upper < lower
    level, anchorage = np.linspace(0, 3.9, 391), LAP / 25
    steel = area(lower, spacing) * np.clip(
        (splice + 2 * anchorage * lower - level) / (anchorage * lower), 0, 1
    )
    steel = np.maximum(steel, area(upper, spacing) * np.clip((level - splice) / (anchorage * upper), 0, 1))
    depth = 0.4 - 0.2 * level / 4 - 0.03 - lower / 2000
    down = np.minimum(4 - level + depth, 4)
    demand = (3 * down**3 + changes.get("site.surcharge", 10) * down**2 / 2) / 3
    assert np.all(capacity(steel, depth) >= 1.4 * demand)


@pytest.mark.parametrize(
    ("design", "check"),
    [
        ({"splice_height": 0.5, "upper_stem_bar": 8}, "upper_stem_flexure"),
        ({"splice_height": 0.4}, "crack_width"),
        ({"splice_height": 3.2}, "stem_lap"),
        ({"splice_height": 9}, "stem_lap"),
        ({"stem_thickness": 0.6, "upper_stem_bar": 8}, "minimum_steel"),
    ],
)
def test_a_bad_splice_fails(design, check):
    sound = {"stem_thickness": design.get("stem_thickness", 0.3)}
    assert check not in failed(checked(CONCRETE, **CURTAILED | sound))
    assert check in failed(checked(CONCRETE, **CURTAILED | design))


def test_thinner_bars_let_the_top_move_further():
    def moved(**bars):
        return checked(CONCRETE, **PLAIN | bars)["details"]["deflection"]

    low, high = (moved(splice_height=height, upper_stem_bar=10) for height in (0.5, 1.5))
    assert moved() < high < low < moved(stem_bar=10)


@pytest.mark.parametrize("design", [PLAIN, {"stem_bar": 12.5}, {"splice_height": 0}])
def test_a_design_that_was_complete_or_rules_a_splice_out_has_none(design):
    result = checked(CONCRETE, **design)
    assert result["design"]["splice_height"] == 0 and "upper_stem_bar" not in result["design"]
    assert not {"upper_stem_flexure", "stem_lap"} & set(values(result))


@pytest.mark.parametrize(
    "stated",
    [{}, {"splice_height": 1.75}, {"upper_stem_bar": 8}, {"stem_bar": 16, "upper_stem_bar": 10}],
    ids=str,
)
def test_what_is_left_out_is_derived_and_the_design_reads_back(stated):
    result = checked(CONCRETE, **stated)
    assert result["status"] == "valid" and result["design"]["splice_height"] > 0
    assert stated.items() <= result["design"].items()
    again = checked(CONCRETE | {"design": result["design"]})
    assert again["cost"] == approx(result["cost"]) and values(result).items() <= values(again).items()


@pytest.mark.parametrize("changes", [{}, {"structure.it.limit_deflection": True}], ids=str)
def test_no_stated_splice_passes_for_less_than_the_derived_one(changes):
    (wall,) = study(CONCRETE, changes, stem_thickness=0.35, stem_bar_spacing=0.125)._loaded.structures
    design = fixed_design(wall)

    def cost(**bars):
        twin = wall.changed(design=wall.table["design"] | bars)
        stem, starters = twin.reinforced_stem(twin.shape(design))
        return stem.cost(starters).item() if passing(stem.checks(starters), (1,)) else np.inf

    ways = product((8, 10, 12.5, 16), (8, 10, 12.5, 16), np.arange(10) * 0.4)
    stated = [
        cost(stem_bar=lower, upper_stem_bar=upper, splice_height=round(height, 1))
        for lower, upper, height in ways
        if upper <= lower
    ]
    assert min(stated) == approx(cost())
    assert cost() < cost(splice_height=0) < np.inf


def test_upper_bars_that_cost_more_are_not_used():
    dear = {f"prices_override.rebar-{size}": 40 for size in (8, 10)}
    design = checked(CONCRETE, dear, stem_bar_spacing=0.1)["design"]
    assert (design["stem_bar"], design["splice_height"]) == (12.5, 0)


def test_the_least_cost_is_never_above_the_cost_of_a_wall_whose_members_pass():
    sizes = {"stem_thickness": [0.2, 0.3, 0.5], "embedment": [0.6, 1.4], "slab_thickness": [0.25, 0.4]}
    grid = {name: {"choices": choices} for name, choices in sizes.items()} | {"key_depth": 0}
    (wall,) = study(CONCRETE, **grid)._loaded.structures
    space = Space(wall, wall.grids)
    designs = space.at(np.arange(space.size))
    floors = wall.least_cost(designs)
    passes = passing([*wall._stem(designs), *wall._footing(designs)], floors.shape)
    assert passes.sum() >= space.size / 2
    for index in np.flatnonzero(passes):
        assert floors[index] <= costs(wall.changed(design=wall.table["design"]), space.at([index]))


def test_a_required_factor_of_the_stem_holds_above_the_splice_too():
    assert "upper_stem_flexure" in failed(checked(CONCRETE, {"rules.required.stem_flexure": 2}, **CURTAILED))
    assert terms(CONCRETE, **CURTAILED)["stem_flexure"]["Mk"] == approx(moment(4))


def test_upper_bars_with_no_splice_get_a_warning():
    result = checked(CONCRETE, splice_height=0, upper_stem_bar=8)
    assert "upper_stem_bar has no effect, since splice_height is 0." in result["warnings"]


@pytest.mark.parametrize(
    ("wall", "design", "message"),
    [
        (CONCRETE, {"stem_bar": 10, "upper_stem_bar": 16}, "at most stem_bar = 10"),
        (CONCRETE, {"upper_stem_bar": 11}, "upper_stem_bar = 11 must be one of"),
        (CONCRETE, {"splice_height": -1}, "splice_height"),
        (MASONRY, {"splice_height": 1}, "unknown key"),
    ],
)
def test_a_splice_that_cannot_be_built_is_refused(wall, design, message):
    with pytest.raises(InputError, match=message):
        checked(wall, **design)
