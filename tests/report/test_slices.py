"""The tables of slices give the factor to a pocket calculator, and a section file gives it to `slope`."""

import tomllib
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

import geoopt
from geoopt.analyses.optimise import fixed_design
from geoopt.analyses.slides import slides_of
from geoopt.report.blocks import Grid
from geoopt.report.drawing.section import structure_drawing
from geoopt.report.section_file import section_files
from geoopt.report.slices import slip_blocks, working_blocks
from geoopt.report.tables import status_label
from geoopt.search.evaluation import Surfaces
from geoopt.slip.polylines import Polylines
from tests.contract.case import case_named, every_case
from tests.report.answers import GEOGRID, GRAVITY, study, words
from tests.report.calculator import ENGLISH, Sheet

SHAKEN = {
    "rules.standard": "aashto",
    "site.earthquake": {"kh": 0.2, "kv": 0.1},
    "site.strip_loads": [{"pressure": 30, "offset": 1, "width": 2}],
    "site.top_load": {"vertical": 10, "horizontal": 5, "height": 1},
}
WET = {"rules.standard": "ec7-da3", "site.water_depth": 3.5, "site.backslope": 12, "site.toe_slope": 15}
CLAY = {
    "unit_weight": 17,
    "friction_angle": 0,
    "undrained_strength": 30,
    "strength_gain": 2,
    "name": 'a "clay"',
}
NAILS = {
    "type": "nailed-wall",
    "design": {
        "depths": [0.75, 2.0, 3.25],
        "lengths": [4.0, 4.0, 3.0],
        "horizontal_spacing": 1.5,
        "dip": 15,
        "bar": 20,
        "hole": 100,
    },
}
CUT = {"unit_weight": 18, "friction_angle": 28, "cohesion": 12, "bond_strength": 90}


def checked(structure, changes):
    return geoopt.check(geoopt.load(study({"it": structure}), changes))._ranked.results[0]


def nailed(changes):
    return checked(NAILS, {"site.height": 4, "site.works": "cut", "soil": {"retained": CUT}} | changes)


@cache
def plain_cut():
    return nailed({})


def assert_sums_give(slide):
    sheet = Sheet(working_blocks(slide.working))
    assert sheet.factor() == pytest.approx(slide.surface.factor, rel=1.5e-3)
    if "Mq" in sheet.symbols:
        assert sheet.unbalanced_moment() < 5e-4
    return sheet


def assert_can_be_repeated(result):
    for slide in result.slides.values():
        assert_sums_give(slide)
    (text,) = section_files(result, "it", ENGLISH).values()
    again, surface = geoopt.slope(tomllib.loads(text)).to_dict(), result.surfaces["global"]
    assert again["factor"] == pytest.approx(surface.factor, rel=4e-4)
    assert np.array(again["surface"]) == pytest.approx(surface.path, abs=2e-3)
    return tomllib.loads(text)["section"]


@pytest.fixture
def case(request):
    return case_named(request.param)


@every_case
def test_each_slip_check_of_each_type_can_be_repeated(case):
    result = geoopt.check(
        case.study.changed({"structure.it.design": case.optimum["design"]})
    )._ranked.results[0]
    assert result.slides.keys() == result.surfaces.keys()
    if result.surfaces:
        assert_can_be_repeated(result)
    else:
        assert not section_files(result, "it", ENGLISH)


@pytest.mark.parametrize("structure", [GRAVITY, GEOGRID])
@pytest.mark.parametrize("changes", [SHAKEN, WET, {"soil.foundation": CLAY}])
def test_a_wall_can_be_repeated_on_any_site(structure, changes):
    assert_can_be_repeated(checked(structure, changes))


def test_a_shaken_cut_has_its_nails_and_the_inertia_of_its_loads_in_the_file():
    section = assert_can_be_repeated(nailed(SHAKEN | {"site.earthquake": {"kh": 0.4}}))
    assert section["seismic"] > 0
    assert len(section["ties"]) == 3
    assert any(load.get("shaken") for load in section["loads"])


def test_each_nail_has_the_pullout_of_its_length_behind_the_surface():
    result = plain_cut()
    sheet = assert_sums_give(result.slides["global"])
    for row, layer, limit in zip(sheet.tables[1], result.details["layers"], sheet.limits, strict=True):
        if "s" not in row:
            assert (row["T"], limit) == (0, "not pulled")
            continue
        bond = np.pi * 0.1 * 90 / 2 / 1.5
        assert row["Tb"] == pytest.approx(bond * (layer["length"] - row["s"]), abs=0.02)
        assert (row["tb"], row["tf"]) == pytest.approx((bond, bond), abs=2e-3)
        assert (limit == "pullout behind") == (row["Tb"] < min(row["Tt"], row["Tf"]))
    assert "pullout behind" in sheet.limits
    assert "π·0.1·90 / (2·1.5) = 9.425 kN/m²" in " ".join(result.slides["global"].working.notes)


def test_each_layer_grips_by_its_friction_and_its_depth():
    result = checked(GEOGRID, {})
    slide, fill = result.slides["compound"], study({})["soil"]["fill"]
    grip = 2 * 2 / 3 * np.tan(np.radians(fill["friction_angle"])) * 0.8
    assert f"From the top: {grip:.4g};" in " ".join(slide.working.notes)
    rows = zip(assert_sums_give(slide).tables[1], result.details["layers"], strict=True)
    pulled = [(row["tb"], grip * fill["unit_weight"] * layer["depth"]) for row, layer in rows if "s" in row]
    printed, by_hand = zip(*pulled, strict=True)
    assert printed == pytest.approx(by_hand, rel=2e-3)


def test_every_stage_of_digging_has_its_factor():
    result = plain_cut()
    grid = next(b for b in slip_blocks(result) if isinstance(b, Grid) and b.columns[0] == "Lift")
    rows = [[getattr(cell, "value", None) for cell in row] for row in grid.rows]
    assert [row[:3] for row in rows] == [[1, 1.25, 0], [2, 2.5, 1], [3, 4.0, 2]]
    stages = next(check for check in result.checks if check.name == "stages")
    assert min(value for row in rows for value in row[4:-1]) == pytest.approx(stages.value)


@pytest.mark.parametrize(
    "method", ["coulomb", "german", "jewell", "davis", "fellenius", "homogenisation", "multicriteria"]
)
def test_the_mechanism_of_each_published_method_can_be_repeated(method):
    options = {"limit_pressure": 800, "reaction_modulus": 30000} if method == "multicriteria" else {}
    cut = geoopt.load(
        study({"it": NAILS | options | {"method": method}}, soil={"retained": CUT}),
        {"site.height": 4, "site.works": "cut"},
    )
    structure = cut._loaded.structures[0]
    structure = structure.changed(criteria=replace(structure.brief.criteria, method_alone=True))
    design = fixed_design(structure)
    assert_sums_give(slides_of(list(Surfaces(structure).of(design)), design)["global_by_method"])


def test_a_second_run_removes_the_section_file_of_the_first(tmp_path):
    geoopt.check(study({"a": GRAVITY})).save(tmp_path)
    assert geoopt.slope(tmp_path / "a-section.toml").to_dict()["factor"] > 1
    geoopt.check(study({"b": GRAVITY})).save(tmp_path)
    assert [path.name for path in tmp_path.glob("*.toml")] == ["b-section.toml"]


def test_janbu_stands_in_on_the_sheet_and_in_the_file(monkeypatch):
    search = Polylines.critical
    monkeypatch.setattr(
        Polylines, "critical", lambda self, on: search(self, on) if self.method == "janbu" else None
    )
    result = checked(GRAVITY, {})
    assert assert_can_be_repeated(result)["method"] == "janbu"
    assert next(check for check in result.checks if check.name == "global").source == "Janbu (1954)"


def test_the_report_of_methods_warns_of_its_scales_draws_each_surface_and_holds_its_inputs():
    changes = {"site.height": 4, "site.works": "cut"}
    answer = geoopt.methods(geoopt.load(study({"it": NAILS}, soil={"retained": CUT}), changes), jobs=1)
    text = words(answer._page(ENGLISH))
    for part in ("not on one scale", "site.height = 4", "bond_strength = 90", "Options of it"):
        assert part in text
    factors = [row for row in answer.to_dict()["results"][0]["methods"] if row["value"]]
    assert len(factors) == 7
    assert all(f"{row['method']}: F = {row['value']:.2f}" in text for row in factors)


def test_a_reinforced_embankment_is_preliminary_and_shows_its_gain_apart():
    changes = {"structure.it.design": {"side_slope": 2.0, "cell_height": 0.8, "cell_size": 0.8}}
    result = geoopt.check(case_named("geocell-embankment").study.changed(changes))._ranked.results[0]
    section = assert_can_be_repeated(result)
    for key in ("ties", "reinforcement"):
        del section[key]
    bare = geoopt.slope({"section": section}).to_dict()["factor"]
    drawing = structure_drawing(replace(result, status="valid"), ENGLISH)
    assert drawing.title.endswith("valid, preliminary")
    assert any(f"global: F = {bare:.2f} + " in key.text for key in drawing.legend)
    assert status_label(replace(result, status="valid")) == "valid, preliminary"
