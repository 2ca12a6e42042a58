"""The report of a slope, and the keys that let a section file hold a structure."""

import io
import re
from pathlib import Path

import ezdxf
import pytest

import geoopt
from geoopt.analyses.slope_comparison import by_each_method, other_circles, working
from geoopt.report.slices import working_blocks
from tests.report.answers import GRAVITY, SLOPE, study, words
from tests.report.calculator import Sheet

EXAMPLE = Path(__file__).parents[2] / "studies/sections/reinforced-slope.toml"
SOIL = {"unit_weight": 19, "cohesion": 8, "friction_angle": 28}
CLAY = {"unit_weight": 18, "cohesion": 35, "friction_angle": 0}
BANK = {"ground": [[0, 0], [20, 0], [32, 8], [60, 8]], "base": -10, "layers": [SOIL]}
CIRCLE, BENT = {"circle": [23, 14, 16]}, {"surface": [[17, 0], [24, -1.5], [33, 1], [39, 6], [39, 8]]}
NAIL = {"head": [24.5, 3], "tip": [44.5, -1], "spacing": 2, "bar_capacity": 90, "bond": 20}
BUSY = {
    "water": [[0, 2], [23, 2], [60, 5]],
    "seismic": 0.1,
    "loads": [{"x": 34, "vertical": 20, "horizontal": -10, "height": 1}],
    "nails": [NAIL],
}


def sloped(method=None, **keys):
    return geoopt.slope({"section": BANK | keys}, method=method)._outcome


def sheet_of(outcome):
    sheet = Sheet(working_blocks(working(outcome)))
    assert sheet.factor() == pytest.approx(outcome.factor, rel=1.5e-3)
    return sheet


@pytest.mark.parametrize("method", ["bishop", "fellenius", "janbu", "spencer"])
@pytest.mark.parametrize("reinforcement", ["active", "passive"])
def test_the_slices_give_the_factor_under_a_pool_an_earthquake_a_line_load_and_a_nail(method, reinforcement):
    sheet = sheet_of(sloped(method, **CIRCLE, **BUSY, reinforcement=reinforcement))
    assert sheet.limits == ["strength"]


def test_the_moments_balance_on_a_slope_that_falls_to_the_right():
    sheet = sheet_of(geoopt.slope(SLOPE, method="spencer")._outcome)
    assert sheet.unbalanced_moment() < 5e-4
    assert sheet.tables[0][0]["x"] > sheet.tables[0][-1]["x"]


def test_clay_that_parallel_forces_cannot_balance_shows_its_bell_of_shear():
    sheet = sheet_of(
        sloped("spencer", ground=[[0, 0], [20, 0], [22, 8], [60, 8]], layers=[CLAY], circle=[24, 9, 14])
    )
    assert sheet.method.startswith("Correia")
    assert sheet.unbalanced_moment() < 5e-4


def test_each_weight_is_that_of_its_column_and_together_they_are_the_wedge():
    rows = sheet_of(sloped("janbu", surface=[[20, 0], [40, 8]])).tables[0]
    assert [row["W"] for row in rows] == pytest.approx([19 * row["h"] * row["b"] for row in rows], rel=2e-3)
    assert sum(row["W"] for row in rows) == pytest.approx(19 * 8 * 8 / 2, rel=1e-3)


def test_the_table_of_methods_holds_what_each_gives_when_it_is_asked_for():
    searched = sloped()
    for method, on_this_surface, own in by_each_method(searched):
        assert on_this_surface == pytest.approx(sloped(method, circle=list(searched.surface.circle)).factor)
        assert own.factor == pytest.approx(sloped(method).factor)
    factors = {row.method: row.on_this_surface for row in by_each_method(sloped(**BENT))}
    assert (factors["bishop"], factors["janbu"]) == (None, pytest.approx(sloped("janbu", **BENT).factor))


def test_other_circles_keep_within_the_limits_and_above_the_critical_factor():
    outcome = sloped(entry=[33, 42])
    others = other_circles(outcome)
    assert len(others) >= 4
    assert all(33 - 1e-6 <= one.path[-1, 0] <= 42 + 1e-6 and one.factor > outcome.factor for one in others)


def test_the_report_of_the_example_has_its_inputs_its_changes_and_a_dxf(tmp_path):
    answer = geoopt.slope(geoopt.load(EXAMPLE, {"section.seismic": 0.05}))
    answer.save(tmp_path)
    text = words((tmp_path / "report.html").read_text(encoding="utf-8"))
    for part in (
        "section.seismic = 0.05",
        "connection (kN/m)",
        "least depth 1 m",
        "Fellenius",
        "other circles",
    ):
        assert part in text
    x, y, _ = answer.to_dict()["circle"]
    assert f"centre ({x:.2f}; {y:.2f})" in text
    assert answer.to_dict()["warnings"] == []
    drawing = ezdxf.read(io.StringIO((tmp_path / "slope.dxf").read_text(encoding="utf-8")))
    assert len(drawing.modelspace()) > 20
    assert any(re.fullmatch(r"1:\d+ \(A3\)", text.dxf.text) for text in drawing.layout("A3-1").query("TEXT"))


def test_a_section_file_survives_its_own_report_in_its_folder(tmp_path):
    geoopt.check(study({"a": GRAVITY})).save(tmp_path)
    geoopt.slope(tmp_path / "a-section.toml").save(tmp_path)
    assert (tmp_path / "a-section.toml").exists()


def test_a_body_acts_as_a_layer_of_the_same_shape():
    body = CLAY | {"corners": [[0, -10], [60, -10], [60, 1], [0, 1]]}
    as_layer = sloped(**CIRCLE, layers=[SOIL, CLAY | {"top": [[0, 1], [60, 1]]}])
    assert sloped(**CIRCLE, bodies=[body]).factor == pytest.approx(as_layer.factor)


@pytest.mark.parametrize("side", [1, -1])
def test_a_tie_acts_as_the_nail_whose_pullout_it_lists(side):
    nail = NAIL | {"head": [side * 24.5, 3], "tip": [side * 39.5, 3], "head_capacity": 20}
    tie = {"head": nail["head"], "tip": nail["tip"], "strength": 45, "connection": 10, "pullout": [[15, 150]]}
    keys = {"ground": [[side * x, y] for x, y in BANK["ground"][::side]], "circle": [side * 23, 14, 16]}
    assert sloped(**keys, ties=[tie]).factor == pytest.approx(sloped(**keys, nails=[nail]).factor)
    assert sloped(**keys, ties=[tie]).factor > sloped(**keys).factor


def test_a_shaken_load_adds_its_inertia():
    load, keys = {"x_from": 33, "x_to": 36, "pressure": 50}, {"surface": [[20, 0], [40, 8]], "seismic": 0.2}
    pushed = sloped("janbu", **keys, loads=[load, {"x": 34.5, "horizontal": -0.2 * 150}])
    assert sloped("janbu", **keys, loads=[load | {"shaken": True}]).factor == pytest.approx(pushed.factor)


def test_an_arc_takes_a_circle_past_a_toe_that_it_touches():
    circle = {"circle": [17, 12, 153**0.5]}
    whole, from_the_toe = sloped(**circle, arc=[14, 20 + 90 / 13]), sloped(**circle)
    assert (whole.surface.path[0, 0], from_the_toe.surface.path[0, 0]) == pytest.approx((14, 20))


@pytest.mark.parametrize(
    ("keys", "fault"),
    [
        ({"arc": [20, 30]}, "no use without circle"),
        ({"searched": True}, "no use without surface"),
        (CIRCLE | {"arc": [20, 30]}, "where the circle meets the ground"),
        ({"bodies": [SOIL | {"corners": [[0, 0], [4, 0], [1, 1], [0, 4]]}]}, "convex"),
        ({"bodies": [SOIL | {"corners": [[0, 0], [1, 0], [2, 0]]}]}, "convex"),
        (
            {"ties": [{"head": [26, 4], "tip": [36, 4], "strength": 9, "pullout": [[5, 9]]}]},
            "the tip is 10.00 m",
        ),
        ({"layers": [SOIL | {"strength_gain": 2}]}, "gain_level is missing"),
        ({"loads": [{"x": 34, "vertical": 5, "shaken": True}]}, "a load of its own"),
    ],
)
def test_bad_input_is_refused(keys, fault):
    with pytest.raises(geoopt.InputError, match=fault):
        sloped(**keys)


def test_the_finite_elements_refuse_what_they_would_ignore():
    with pytest.raises(geoopt.InputError, match="simulate its study"):
        geoopt.simulate({"section": BANK | {"bodies": [SOIL | {"corners": [[0, 0], [4, -1], [0, -4]]}]}})
