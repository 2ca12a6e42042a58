"""All that a design builds lies within the site's limits, which count from the foot of the exposed face."""

from itertools import pairwise

import pytest

import geoopt
from geoopt.search.evaluation import closed_form_checks
from tests.contract.case import FILES, case_named
from tests.support import only_result, study

LIMITS = ("space_in_front", "space_behind")
CASES = [(file.stem, {}) for file in FILES if "site" in case_named(file.stem).data["study"]]
VARIANTS = [
    ("geosynthetic-wall", {"structure.it.batter": 8}),
    ("geosynthetic-wall", {"structure.it.facing": "wrapped", "structure.it.batter": 5}),
    ("gravity-wall", {"structure.it.design.heel": 0, "structure.it.design.embedment": 1.5}),
    ("concrete-wall", {"structure.it.design.heel": 0.1, "structure.it.design.key_depth": 0.5}),
    ("geosynthetic-wall", {"structure.it.batter": 8, "site.works": "cut", "site.backslope": 10}),
    ("concrete-wall", {"site.works": "cut", "site.cut_slope": 60}),
    ("nailed-wall", {"structure.it.batter": 15}),
]


def room_taken(outline):
    """In front and behind, measured on the drawing alone. An embankment's face starts at x = 0."""
    # A trench's working space gives way at a limit, but a cut's slope does not.
    built = [line for fitting in outline.fittings if fitting.kind != "digging" for line in fitting.lines]
    cut = [slope.ends for slope in outline.slopes if slope.label == "temporary cut"]
    xs = [x for line in (outline.body, *built, *cut) for x, _ in line]
    crossings = [
        x0 - y0 * (x1 - x0) / (y1 - y0)
        for shape in outline.shapes
        if shape.kind in ("structure", "facing")
        for (x0, y0), (x1, y1) in pairwise([*shape.corners, shape.corners[0]])
        if min(y0, y1) <= 1e-9 < max(y0, y1)
    ]
    foot = min(crossings, default=0.0)
    return foot, foot - min(xs), max(xs) - foot


def broken_limits(structure, design):
    return {c.name for c in closed_form_checks(structure, design) if c.name in LIMITS and not c.passes()}


@pytest.mark.parametrize(("name", "changes"), CASES + VARIANTS, ids=str)
def test_a_design_fails_a_limit_just_when_its_drawing_crosses_it(name, changes):
    def built(site):
        base = case_named(name).study.changed(changes | site)
        return base._loaded.structures[0]

    # A levelling pad is centred, unless there is no room in front.
    free = built({"site.space_in_front": 0} if name == "strip-wall" else {})
    for end in (0, -1):
        design = {key: grid[[end]] for key, grid in free.grids.items()}
        foot, *taken = room_taken(free.outline(design))
        assert free.outline(design).foot == pytest.approx(foot)
        for limit, size in zip(LIMITS, taken, strict=True):
            if size > 0.002:
                assert broken_limits(built({f"site.{limit}": size - 0.002}), design) == {limit}
            # The longest nail is taken to start at the top row.
            if limit == "space_in_front" or name != "nailed-wall":
                assert not broken_limits(built({f"site.{limit}": size + 0.002}), design)


def test_the_default_grid_reaches_a_long_block_that_just_fits():
    wall = {"type": "geosynthetic-wall"}
    (structure,) = study(wall, {"site.space_behind": 0.4 + 7.3 + 0.3})._loaded.structures
    assert 7.3 in structure.grids["length"]


def test_a_stem_on_a_property_line_is_plumb():
    wall = {"type": "concrete-wall"}
    result = only_result(geoopt.optimise(study(wall, {"site.height": 5, "site.space_in_front": 0}), jobs=1))
    assert result["status"] == "valid"
    assert result["design"]["stem_top_thickness"] == result["design"]["stem_thickness"]


def test_an_optimum_fits_and_its_drawing_shows_both_limits(tmp_path):
    site = {"site.space_behind": 3.6, "site.space_in_front": 0}
    answer = geoopt.optimise(study({"type": "geosynthetic-wall"}, site), jobs=1)
    result = only_result(answer)
    assert result["status"] == "valid"
    assert 0.4 + result["design"]["length"] + 0.3 <= 3.6 + 1e-9
    answer.save(tmp_path)
    drawing = (tmp_path / "it.svg").read_text(encoding="utf-8")
    assert "space behind: 3.6" in drawing and "space in front: 0" in drawing
