"""Every type's bounds against its own designs. `python -m benchmarks bounds` does the same at length."""

from itertools import islice

import numpy as np
import pytest

from tests.bounds import comparisons
from tests.bounds.studies import KINDS, OPTIONS, spaces

every_kind = pytest.mark.parametrize("kind", KINDS)
# Their studies take ten times as long.
CANTILEVERS = ("concrete-wall", "masonry-wall")


def compared(comparison, kind, studies, **options):
    """Each kind starts at another standard."""
    tally, seed = comparisons.Tally(), KINDS.index(kind)
    for study, space in islice(spaces(kind, seed), studies):
        comparison(space, np.random.default_rng(seed), tally, **options)
        assert not tally.faults, study
    return tally.counts


@every_kind
def test_no_bound_rules_out_a_sound_design(kind):
    counts = compared(comparisons.compare_boxes, kind, 2, count=100, most=40)
    assert counts["boxes"] > 50


@every_kind
def test_every_screen_and_cost_is_traced(kind):
    compared(comparisons.compare_tracing, kind, 2 if kind in CANTILEVERS else 4)


@pytest.mark.parametrize("kind", ["concrete-wall", "geocell-embankment", "geosynthetic-wall"])
def test_the_sizes_of_an_absent_part_are_idle(kind):
    assert compared(comparisons.compare_idle_sizes, kind, 2)["idle sizes"]


@pytest.mark.parametrize("kind", sorted(set(OPTIONS) - {"masonry-wall"}))
def test_a_hull_fails_no_box_with_a_design_that_stands(kind):
    assert compared(comparisons.compare_hulls, kind, 2)["hulls"]


@every_kind
def test_the_proof_of_a_small_space_is_its_listing(kind):
    assert compared(comparisons.compare_proof, kind, 1, size=200)["proofs"]


@pytest.mark.parametrize("kind", ["geosynthetic-wall", "strip-wall"])
def test_no_neighbour_of_a_default_optimum_is_valid_and_cheaper(kind):
    assert compared(comparisons.compare_neighbours, kind, 1)["neighbours"]
