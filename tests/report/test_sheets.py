"""The sheets that a crew builds from."""

import io
import re
from functools import cache
from itertools import combinations, pairwise
from math import dist

import ezdxf
import numpy as np
import pytest

import geoopt
from geoopt.report.drawing.dxf import sheets_dxf
from geoopt.report.drawing.geometry import area
from geoopt.report.drawing.placing import is_crossed
from geoopt.report.drawing.sheet import BORDER, structure_sheets
from geoopt.report.language import language_of
from tests.contract.case import FILES, case_named
from tests.report.answers import GEOGRID, GRAVITY, changed, result_named, study, text_boxes

ENGLISH = language_of("en")
SIZES = {
    "toe": 0.8,
    "heel": 3.2,
    "slab_thickness": 0.25,
    "embedment": 1.0,
    "key_depth": 0.6,
    "key_width": 0.4,
}
STEM = {"stem_thickness": 0.5, "stem_top_thickness": 0.2, "stem_bar": 16, "stem_bar_spacing": 0.125}
CONCRETE = {"type": "concrete-wall", "design": SIZES | STEM | {"heel_bar": 16, "splice_height": 0}}
CUT = {"height": 5, "works": "cut", "cut_slope": 55, "backslope": 10, "backslope_height": 0.8, "overdig": 0.3}
HARD = {
    "keyed, in a cut": (CONCRETE, CUT | {"space_behind": 9, "space_in_front": 2, "water_depth": 4}),
    "tall and wrapped": (
        changed(GEOGRID, spacing=0.2, length=12) | {"facing": "wrapped", "batter": 6},
        {"height": 16, "strip_loads": [{"pressure": 9 + n, "offset": 2 * n, "width": 3} for n in range(20)]},
    ),
    "gravity, in a cut": (GRAVITY, CUT | {"height": 3}),
}
EVERY = [*(file.stem for file in FILES), *HARD]
# What the legend or a note calls the part that each item pays for.
SHOWN_AS = {
    "excavation|backfill-site-soil": "trench|limit of the excavation|pit,|shotcrete|embankment|cover",
    "fill-.*|geocell-infill-.*|graded-crushed-base": "reinforced fill|embankment|mattress|cover",
    "drainage-gravel": "^drain$",
    "drain-pipe": "drain pipe",
    "drain-trench": "trench drain",
    "geotextile-nonwoven": "geotextile",
    "geocomposite-.*": "geocomposite",
    "weep-.*": "weep hole",
    "lean-concrete": "lean concrete",
    "cyclopean-concrete": "cyclopean",
    "concrete-.*": "reinforced concrete|footing",
    "(masonry-)?rebar.*": "bars",
    "block-masonry.*|masonry-grout": "grouted block",
    "segmental-facing.*|wrapped-facing": "(block|wrapped) facing",
    "terra-armada-facing.*": "panels",
    "terra-armada-strip": r"\d × \d+x\d",
    "levelling-pad": "levelling pad",
    "soil-nail-.*": "nail's bar",
    "nail-grout": "grouted hole",
    "nail-head-plate-.*": "plate",
    "shotcrete-.*": "shotcrete",
    "welded-mesh": "welded mesh",
    "hydroseeding": "hydroseeding",
    "geocell-joint": "jointed",
    "geogrid-.*|geocell-h.*": "{item}",
}
LEAVE_NOTHING = re.compile("site-clearing|spoil-disposal|formwork-.*")


@cache
def result_of(name):
    if name in HARD:
        table, site = HARD[name]
        return result_named(geoopt.check(study({"it": table}, site=site)), "it")
    case = case_named(name)
    return result_named(
        geoopt.check(case.study.changed({"structure.it.design": case.optimum["design"]})), "it"
    )


@cache
def sheets_of(name, code="en"):
    project = {"name": "A long name " * 20, "client": "W" * 90, "revision": "B", "date": "2026-03-01"}
    return structure_sheets(result_of(name), project, language_of(code))


@pytest.mark.parametrize("name", EVERY)
def test_every_billed_part_is_drawn(name):
    drawn = [key.text for sheet in sheets_of(name) for key in sheet.view.legend if key.style]
    for item in (line.item for line in result_of(name).bill if not LEAVE_NOTHING.fullmatch(line.item)):
        (words,) = (words for items, words in SHOWN_AS.items() if re.fullmatch(items, item))
        assert any(re.search(words.format(item=item), text) for text in drawn), item


@pytest.mark.parametrize("code", ["en", "pt"])
@pytest.mark.parametrize("name", EVERY)
def test_no_text_is_covered_crossed_by_a_dimension_or_cut_off(name, code):
    for sheet in sheets_of(name, code):
        view, panels = text_boxes(sheet.view), text_boxes(sheet.paper)
        for boxes, frame in ((view, sheet.view.window), ([*panels, sheet.port], BORDER)):
            assert not [pair for pair in combinations(boxes, 2) if pair[0].meets(pair[1])]
            assert all(frame.nearest(corner) == corner for box in boxes for corner in box.corners)
        lines = [part for m in sheet.view.measures for part in (m.line, *zip(m.ends, m.line, strict=True))]
        assert not [box for box in view if is_crossed(box, np.reshape(lines, (-1, 4)))]


def test_each_layout_is_an_a3_at_the_scale_that_it_states():
    sheets = sheets_of("keyed, in a cut")
    document = ezdxf.read(io.StringIO(sheets_dxf(sheets, ENGLISH).decode()))
    assert document.layout_names_in_taborder() == ["Model", "A3-1", "A3-2"]
    for name, layer in (("A3-1", "STRUCTURE"), ("A3-2", "DETAIL")):
        layout = document.layout(name)
        texts, port = [text.dxf.text for text in layout.query("TEXT")], layout.viewports()[-1].dxf
        assert (layout.dxf.paper_width, layout.dxf.paper_height) == (420, 297)
        assert {f"1:{1000 * port.view_height / port.height:.0f} (A3)", "B", "2026-03-01"} <= set(texts)
        seen = document.modelspace().query(f'LWPOLYLINE[layer=="{layer}"]')
        offsets = np.vstack([line.get_points("xy") for line in seen]) - port.view_center_point.vec2
        assert (2 * np.abs(offsets) <= np.array([port.width / port.height, 1]) * port.view_height).all()


@pytest.mark.parametrize("name", ["keyed, in a cut", "gravity, in a cut"])
def test_the_cut_that_is_drawn_is_the_one_that_is_billed(name):
    result, height = result_of(name), HARD[name][1]["height"]
    (line,) = next(part.lines for part in result.outline.fittings if "limit of the excavation" in part.label)
    crest = max(x for shape in result.outline.shapes[1:] for x, y in shape.corners if y == height)
    brow = [(crest + 0.8 / np.tan(np.radians(10)), height + 0.8)]
    surface = [*(point for point in brow if point[0] < line[-1][0]), (crest, height), (0, height), (0, 0)]
    key = result.design.get("key_depth", 0) * result.design.get("key_width", 0)
    dug = next(line.quantity for line in result.bill if line.item == "excavation")
    assert area((*line, *surface)) + key == pytest.approx(dug)
    view = sheets_of(name)[0].view
    assert "temporary cut: 55°" in [label.text for label in view.labels]
    assert any(key.style and "unplanned excavation" in key.text and "0.30" in key.text for key in view.legend)


@pytest.mark.parametrize("name", ["keyed, in a cut", "concrete-wall", "masonry-wall"])
def test_each_bar_is_tagged_by_its_mark_and_bent_to_its_scheduled_length(name):
    result = result_of(name)
    bars, rows = result.outline.detail.bars, result.details["bars"]
    tags = [label.text for label in sheets_of(name)[1].view.labels if label.ringed]
    assert tags == [bar.mark for bar in bars] == [row["mark"] for row in rows]
    for bar, row in zip(bars, rows, strict=True):
        if bar.legs:
            assert sum(bar.legs) == round(100 * row["length"])
            # Legs are measured outside the bar, and drawn along its axis.
            drawn = [100 * dist(*ends) for ends in pairwise(bar.lines[0])]
            assert drawn == pytest.approx(bar.legs, abs=row["diameter"] / 10 + 1.5)


def test_a_bar_is_named_as_a_brazilian_fixer_reads_it():
    # The stem is 5 + 1 − 0.25 m high, less 3 cm of cover.
    texts = [label.text for label in sheets_of("keyed, in a cut", "pt")[1].view.labels]
    assert "N1 Ø16 c/12,5 C=572" in texts


def test_concrete_and_masonry_have_hatches_of_their_own():
    looks = {key.text: key.style for key in sheets_of("masonry-wall")[0].view.legend}
    concrete, masonry = looks["reinforced concrete"], looks["grouted block masonry"]
    assert concrete.hatch != masonry.hatch and concrete.fill != masonry.fill


def test_each_layer_of_cells_is_drawn():
    design = {"width": 1, "product": "geocell-h200-a289", "layers": 3, "mattress_width": 2, "cover": 0}
    answer = geoopt.check(case_named("geocell-footing").study.changed({"structure.it.design": design}))
    layers = [np.ptp(stroke.points, axis=0) for stroke in result_named(answer, "it").outline.reinforcement]
    assert np.array(layers) == pytest.approx(np.array([[2, 0.2]] * 3))


def test_a_long_schedule_keeps_its_first_and_last_layers():
    texts = {label.text for label in sheets_of("tall and wrapped")[0].paper.labels}
    assert {"+15.80", "…", "−0.40", "82"} <= texts
