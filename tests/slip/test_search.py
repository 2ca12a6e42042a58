"""The search for the critical circle, against charts, closed forms and brute force."""

from dataclasses import replace
from math import cos, radians, sin, tan
from pathlib import Path

import numpy as np
import pytest

import geoopt
from tests.slip.by_hand import factor_by_hand
from tests.slip.random_walls import random_wall, search_miss
from tests.slip.sections import BANK, EVERYTHING, SOIL, analysed, every_method, factor, moved

# Walls whose worst circle lies in a narrow hollow, which a coarser search misses by about 1 %.
HARD_SEEDS = (299, 1004, 2013)
SECTIONS = Path(__file__).parents[2] / "studies" / "sections"


def slope_at(angle, soil, base=-30):
    run = 10 / tan(radians(angle)) if angle < 90 else 0
    return {"ground": [[-60, 0], [0, 0], [run, 10], [run + 60, 10]], "base": base, "layers": [soil]}


@pytest.mark.parametrize(
    ("angle", "friction", "number"),
    [(90, 0, 0.261), (75, 0, 0.219), (60, 0, 0.191), (45, 15, 0.083), (45, 25, 0.044)],
)
def test_taylors_stability_numbers(angle, friction, number):
    """Taylor (1937): the cohesion over γH at which a slope is about to fail. To his three decimals."""
    soil = {"unit_weight": 20, "cohesion": number * 200, "friction_angle": friction}
    assert factor(slope_at(angle, soil)) == pytest.approx(1, abs=0.0005 / number)


def test_bishop_falls_short_of_taylor_on_a_steep_slope_with_friction():
    """Taylor's friction circle gives 1 here. Plain slices confirm that the shortfall is the method's."""
    table = slope_at(60, {"unit_weight": 20, "cohesion": 0.116 * 200, "friction_angle": 15})
    found = analysed(table)
    from_the_toe = table | {"ground": table["ground"][1:], "circle": found["circle"]}
    assert 1 > found["factor"] == pytest.approx(factor_by_hand(from_the_toe, "bishop"), rel=5e-4)


def test_deep_clay_fails_at_the_base():
    """Taylor's number for clay of unlimited depth is 0.181."""
    clay = {"unit_weight": 20, "cohesion": 0.181 * 200, "friction_angle": 0}
    result = analysed(slope_at(30, clay, -200) | {"ground": [[-600, 0], [0, 0], [17, 10], [600, 10]]})
    assert result["factor"] == pytest.approx(1, rel=0.003)
    assert result["circle"][1] - result["circle"][2] < -50


def test_a_strip_load_on_clay_has_fellenius_capacity():
    """The worst circle under a strip on clay carries 5.52 c."""
    clay = {"unit_weight": 18, "cohesion": 20, "friction_angle": 0}
    loads = [{"x_from": 0, "x_to": 2, "pressure": 100}]
    table = {"ground": [[-200, 0], [200, 0]], "base": -20, "layers": [clay], "loads": loads}
    assert factor(table) == pytest.approx(5.52 * 20 / 100, rel=1e-3)


@every_method
@pytest.mark.parametrize(("ru", "seismic"), [(0, 0), (0.3, 0), (0, 0.15)])
def test_sand_fails_as_an_infinite_slope(ru, seismic, method):
    table = slope_at(25, {"unit_weight": 20, "friction_angle": 35, "ru": ru}) | {"seismic": seismic}
    along, across = sin(radians(25)), cos(radians(25))
    expected = (across - seismic * along - ru / across) * tan(radians(35)) / (along + seismic * across)
    result = analysed(table, method)
    assert result["factor"] == pytest.approx(expected, rel=1e-3)
    assert any("thin skin" in warning for warning in result["warnings"])


def test_least_depth_sets_the_thickness_of_a_slide_in_sand():
    table = slope_at(25, {"unit_weight": 20, "friction_angle": 35})
    result = analysed(table | {"least_depth": 2})
    (centre_x, centre_y, radius), x = result["circle"], np.linspace(0, 21, 2000)
    arc = centre_y - np.sqrt(np.maximum(radius**2 - (x - centre_x) ** 2, 0))
    assert np.max(x * tan(radians(25)) - arc) == pytest.approx(2, abs=0.01)
    assert result["factor"] > factor(table)


@pytest.mark.parametrize("move", [{"side": -1}, {"scale": 3}, {"right": 9e4, "up": 2500}])
def test_a_moved_section_keeps_its_least_factor(move):
    assert factor(moved(EVERYTHING, **move)) == pytest.approx(factor(EVERYTHING), rel=5e-4)


@every_method
@pytest.mark.parametrize("side", [1, -1])
def test_the_critical_circle_gives_its_factor_back(side, method):
    table = moved(EVERYTHING, side=side)
    found = analysed(table, method)
    assert factor(table | {"circle": found["circle"]}, method) == pytest.approx(found["factor"], rel=1e-5)


def test_a_small_bank_between_long_flats_is_found():
    wide = BANK | {"ground": [[-5000, 0], [20, 0], [35, 10], [5000, 10]]}
    assert factor(wide) == pytest.approx(factor(BANK), rel=5e-4)


def test_the_steeper_side_of_an_embankment_governs():
    both = BANK | {"ground": [[-90, 0], [-60, 0], [-30, 10], [0, 10], [15, 0], [45, 0]]}
    result = analysed(both)
    assert result["factor"] == pytest.approx(factor(BANK), rel=5e-4)
    assert result["circle"][0] > 0


def test_a_thin_weak_layer_draws_the_circle():
    weak = {"top": [[0, -2], [70, -2]], "unit_weight": 17, "cohesion": 5, "friction_angle": 0}
    _, y, radius = analysed(BANK | {"layers": [SOIL, weak, SOIL | {"top": [[0, -2.4], [70, -2.4]]}]})[
        "circle"
    ]
    assert y - radius == pytest.approx(-2.4, abs=0.02)


def test_a_result_does_not_depend_on_what_ran_before():
    first = analysed(BANK)
    analysed(EVERYTHING | {"water": [[0, 6], [70, 6]]}, "spencer")
    assert analysed(BANK) == first


@pytest.mark.parametrize("compound", [False, True], ids=["global", "compound"])
@pytest.mark.parametrize("seed", [*range(20), *HARD_SEEDS])
def test_the_search_matches_brute_force_on_random_walls(seed, compound):
    assert search_miss(seed, compound, points=24, starts=12) <= 0.003


@pytest.mark.parametrize(("seed", "compound"), [(10, False), (44, False), (3, True), (24, True), (47, True)])
def test_the_search_finds_no_false_solution_of_spencers(seed, compound):
    """On a circle the two methods agree closely. These walls have false roots at a fraction of Bishop's."""
    problem = random_wall(seed, compound)
    bishop, spencer = (
        replace(problem, family=replace(problem.family, method=name)).critical()
        for name in ("bishop", "spencer")
    )
    assert spencer.factor == pytest.approx(bishop.factor, rel=0.1)


def test_the_shipped_acads_slope_has_its_published_factor():
    assert geoopt.slope(SECTIONS / "acads-1a.toml").to_dict()["factor"] == pytest.approx(0.987, rel=0.005)


@every_method
def test_the_shipped_reinforced_slope_stands_by_its_sheets(method):
    section = geoopt.load(SECTIONS / "reinforced-slope.toml")
    reinforced, bare = (
        geoopt.slope(s, method=method).to_dict() for s in (section, section.changed({"section.sheets": []}))
    )
    assert bare["factor"] < 1 < 1.5 < reinforced["factor"]
    assert reinforced["warnings"] == []
