"""The bound on a concrete stem's bars, where its premises are thinnest."""

import numpy as np
import pytest

from geoopt.analyses.decisions.asking import asking_for
from geoopt.search.space import Space
from geoopt.structures.cantilever.bars import ITEMS
from geoopt.structures.cantilever.shape import CantileverShape
from tests.bounds.comparisons import Tally, compare_boxes
from tests.support import study


def wall(design, changes, **options):
    return study({"type": "concrete-wall", "design": design, **options}, changes)._loaded.structures[0]


@pytest.mark.parametrize(
    ("design", "changes"),
    [
        ({}, {"rules.margin": 0.7}),
        ({"stem_bar_spacing": 0.1}, {"rules.margin": 0.7}),
        ({"upper_stem_bar": 10}, {"prices_override": {"rebar-10": 90}}),
        ({"splice_height": 1.0}, {"prices_override": {"rebar-8": 90, "rebar-10": 90}}),
        ({}, {"rules.standard": "aashto"}),
    ],
    ids=str,
)
def test_no_bars_that_pass_cost_less(design, changes):
    structure = wall(design, changes | {"site.height": 2.0})
    slab, top, taper = np.random.default_rng(0).integers([4, 3, 0], [14, 6, 10], (150, 3)).T * 0.05
    shape = CantileverShape.of_stems(2.0, slab + 0.2, slab, top + taper, top)
    stem, bars = structure.reinforced_stem(shape)
    shares = (structure.least_stem_cost(shape) / stem.cost(bars))[stem.utilisation(bars) <= 1]
    assert 0.5 < shares.max() <= 1 + 1e-9


def assert_bounded(structure):
    compare_boxes(Space(structure, structure.grids), np.random.default_rng(0), tally := Tally(), count=100)
    assert tally.counts["boxes"] and not tally.faults


def test_free_steel_is_bounded():
    assert_bounded(wall({"key_depth": 0}, {"prices_override": dict.fromkeys(ITEMS, 0)}))


def test_an_eased_check_of_the_stem_eases_the_bound():
    stiff = wall({"key_depth": 0, "stem_bar": 12.5}, {}, limit_deflection=True)
    assert_bounded(asking_for(stiff, scales={"deflection": 1.5, "stem_anchorage": 1.5, "stem_flexure": 0.7}))
