from itertools import combinations
from xml.etree import ElementTree

import ezdxf
import pytest

import geoopt
from geoopt.report.drawing import geometry
from geoopt.report.drawing.model import Box
from geoopt.report.drawing.section import slope_drawing, structure_drawing
from geoopt.report.language import language_of
from tests.report.answers import GRAVITY, SLOPE, SOILS, checked, result_named, study, text_boxes
from tests.structures.walls.test_seams import WALLS

ENGLISH = language_of("en")
SVG = "{http://www.w3.org/2000/svg}"


def test_each_structure_with_a_design_gets_two_drawings(folder):
    drawings = {f"{name}.{kind}" for name in ("stone", "grid", "short") for kind in ("svg", "dxf")}
    assert {path.name for path in folder.iterdir() if path.suffix in (".svg", ".dxf")} == drawings


@pytest.mark.parametrize("name", ["stone", "grid", "short"])
def test_the_dxf_passes_its_audit(folder, name):
    auditor = ezdxf.readfile(folder / f"{name}.dxf").audit()
    assert (auditor.errors, auditor.fixes) == ([], [])


def test_the_dxf_is_at_full_size_on_its_layers(folder):
    document = ezdxf.readfile(folder / "grid.dxf")
    space = document.modelspace()
    assert document.units == ezdxf.units.M
    assert {"GROUND", "STRUCTURE", "REINFORCEMENT", "DIMENSIONS"} <= {entity.dxf.layer for entity in space}
    measured = {entity.dxf.text: entity.get_measurement() for entity in space.query("DIMENSION")}
    named = {"height <>": 3.0, "embedment <>": 0.6, "base <>": 3.5, "facing <>": 0.4, "drain <>": 0.3}
    assert {text: size for text, size in measured.items() if text != "<>"} == pytest.approx(named)
    chain = [entity.get_measurement() for entity in space.query('DIMENSION[text=="<>"]')]
    assert sorted(chain) == pytest.approx([0.2, 0.4, *[0.6] * 5])
    grids = [line.get_points("xy") for line in space.query('*[layer=="REINFORCEMENT"]')]
    depths = [layer["depth"] for layer in result_named(checked(), "grid").details["layers"]]
    assert sorted(3.0 - start[1] for start, _ in grids) == pytest.approx(depths)
    assert [end[0] - start[0] for start, end in grids] == pytest.approx([3.5] * len(depths))


def test_the_svg_has_one_scale_both_ways_and_a_large_structure(folder):
    root = ElementTree.parse(folder / "stone.svg").getroot()
    outline = [shape for shape in root.iter(f"{SVG}polygon") if shape.get("class") == "structure"][1]
    box = Box.around(tuple(map(float, pair.split(","))) for pair in outline.get("points").split())
    assert box.width / box.height == pytest.approx(3.4 / (3.0 + 0.9), rel=1e-3)
    (scale,) = (int(text[2:-5]) for text in root.itertext() if text.endswith(" (A3)"))
    mm_per_dot = float(root.get("width").removesuffix("mm")) / float(root.get("viewBox").split()[2])
    assert (root.get("width"), root.get("height")) == ("420mm", "297mm")
    assert box.width * mm_per_dot == pytest.approx(3400 / scale, rel=1e-3) and scale <= 50
    assert {"height 3.00", "base 3.40", "12.5 kPa"} <= set(root.itertext())


def test_the_drawing_of_a_failing_design_says_so(folder):
    for kind in ("svg", "dxf"):
        assert "DO NOT BUILD" in (folder / f"short.{kind}").read_text(encoding="utf-8")
        assert "DO NOT BUILD" not in (folder / f"grid.{kind}").read_text(encoding="utf-8")


def test_a_hard_site_shows_all_its_soils_water_and_loads_without_overlaps():
    loads = [{"pressure": 30, "offset": 1, "width": 2}, {"pressure": 45, "offset": 60, "width": 2}]
    site = {"height": 3, "backslope": 15, "toe_slope": 10, "water_depth": 2, "strip_loads": loads}
    soil = SOILS | {
        "retained": [{"unit_weight": 17, "friction_angle": 30, "thickness": 1.2}, SOILS["retained"]]
    }
    result = result_named(geoopt.check(study({"wall": GRAVITY}, site=site, soil=soil)), "wall")
    drawing = structure_drawing(result, ENGLISH)
    legend = "\n".join(key.text for key in drawing.legend)
    for expected in (
        "φ = 30°",
        "φ = 32°",
        "φ = 33°",
        "water table",
        "45 kPa from x",
        "critical surface, global",
    ):
        assert expected in legend
    written = {label.text for label in drawing.labels} | {measure.text for measure in drawing.measures}
    assert {"20 kPa", "30 kPa", "A", "B", "C", "water +1.00", "backslope: 15°", "toe slope: 10°"} <= written
    assert {"30 kPa: offset 1.00", "30 kPa: width 2.00", "+3.00", "−0.90"} <= written
    texts = text_boxes(drawing)
    assert not any(one.meets(other) for one, other in combinations(texts, 2))
    assert all(drawing.window.nearest(corner) == corner for box in texts for corner in box.corners)


@pytest.mark.parametrize(
    "table",
    [
        GRAVITY,
        {"type": "geocell-embankment", "crest_width": 9, "design": {"side_slope": 3, "cell_height": 0}},
    ],
)
def test_permanent_loads_are_named_apart_from_live_ones(table):
    strips = [{"pressure": 30, "offset": 1, "width": 2, "permanent": True}]
    site = {"height": 3, "surcharge": 5, "dead_surcharge": 8, "strip_loads": strips}
    result = result_named(geoopt.check(study({"it": table}, site=site)), "it")
    texts = {label.text for label in structure_drawing(result, ENGLISH).labels}
    assert {"5 kPa, live", "8 kPa, permanent", "30 kPa, permanent"} <= texts


def test_the_strata_share_the_ground_between_them():
    drawing = slope_drawing(geoopt.slope(SLOPE)._outcome, ENGLISH)
    areas = [geometry.area(path.points) for path in drawing.paths if path.style.line is None]
    whole, lower = 20 * 8 + 12 * 8 / 2 + 50 * 6, 50 * (11 + 2) / 2
    assert areas == pytest.approx([whole - lower, lower])


def test_an_envelope_follows_steps_and_crossings():
    step, ramp = ((0, 0), (2, 0), (2, 4), (6, 4)), ((0, 1), (6, 7))
    assert geometry.envelope(min, step, ramp) == ((0, 0), (2, 0), (2, 3), (3, 4), (6, 4))


def test_a_line_that_leaves_a_box_and_returns_is_cut_in_two():
    parts = geometry.within(((0, 0), (4, 4), (8, 0)), Box(1, 0, 10, 2))
    assert parts == [((1, 1), (2, 2)), ((6, 2), (8, 0))]


def test_a_slide_that_fails_the_wall_is_drawn_whole():
    result = result_named(geoopt.check(WALLS["below a long slope"][0]), "it")
    window = structure_drawing(result, ENGLISH).window
    assert all(window.nearest((x, y)) == (x, y) for x, y in result.surfaces["global"].path.tolist())
