"""A wall's settlement and tilt, through `check`."""

import numpy as np
import pytest

import geoopt
from tests.contract.case import case_named
from tests.support import FIRM, GEOGRID, GRAVITY, SAND, STRIPS, checked, only_result, study, values

CURVE = {"compression_index": 0.15, "recompression_index": 0.02, "void_ratio": 0.9, "ocr": 1.5}
LAYERS = [
    FIRM | {"thickness": 4, "modulus": 30_000},
    FIRM | CURVE | {"thickness": 3, "unit_weight": 18},
    FIRM | {"thickness": 4, "unit_weight": 20, "modulus": 60_000},
    FIRM | {"modulus": 1e8},
]
ASKED = {"rules.settlement": True, "soil.foundation": LAYERS}
ELASTIC = ASKED | {"soil.foundation": FIRM | {"modulus": 20_000}}
CANTILEVER = {
    "type": "concrete-wall",
    "design": {"stem_thickness": 0.45, "stem_top_thickness": 0.25, "toe": 1.0, "heel": 2.35}
    | {"slab_thickness": 0.5, "embedment": 1.0, "key_depth": 0},
}
UNEVEN = {
    "site.backslope": 15,
    "site.backslope_height": 2,
    "site.strip_loads": [{"pressure": 60, "offset": 1.5, "width": 3}],
}


def wall(structure, changes):
    (built,) = study(structure, changes)._loaded.structures
    return built


def settlement_checks(structure, changes):
    """Of a fixed design, without the search for slip surfaces."""
    built = wall(structure, changes)
    return list(built.settlement.checks({name: grid[:1] for name, grid in built.grids.items()}))


def settled(structure, changes):
    return settlement_checks(structure, changes)[0].value.item()


def refusals(structure, changes):
    with pytest.raises(geoopt.InputError) as caught:
        checked(structure, changes)
    return [(fault.code, fault.path) for fault in caught.value.faults]


def by_line_loads(terms, pressure_behind):
    """s1 and s2 on LAYERS under a base 0.6 m down, from Flamant's line loads and slices of 20 mm."""
    width, vertical, eccentricity = (terms[symbol][0].item() for symbol in "BVe")
    edges = np.concatenate([np.linspace(0, width, 600), width + np.geomspace(0.005, 2000, 900)])
    x, z = (edges[1:] + edges[:-1]) / 2, np.arange(0.01, 10.4, 0.02)[:, None]
    own = vertical / width * (1 + 12 * eccentricity * (width / 2 - x) / width**2) - 19 * 0.6
    forces = np.diff(edges) * np.where(x < width, np.maximum(own, 0), pressure_behind(x - width))
    for point in (0.13 * width, 0.87 * width):
        radial = 2 / np.pi * forces * z / ((x - point) ** 2 + z**2) ** 2
        down, across = (radial * z**2).sum(axis=1), (radial * (x - point) ** 2).sum(axis=1)
        depth = z.ravel() + 0.6
        old = 19 * 4 + 18 * np.maximum(depth - 4, 0)
        clay = 0.02 * np.log10(np.minimum(1 + down / old, 1.5)) + 0.15 * np.log10(
            np.maximum((1 + down / old) / 1.5, 1)
        )
        sand = np.maximum(1.3 * (0.7 * down - 0.3 * across), down * 1.3 * 0.4 / 0.7)
        yield 0.02 * np.select([depth < 4, depth < 7], [sand / 30_000, clay / 1.9], sand / 60_000).sum()


def test_a_cantilever_agrees_with_a_separate_calculation():
    """Not a published figure: the same method, worked apart, with the soil on the toe as a strip."""
    site = {"site.height": 4.0, "soil.retained.friction_angle": 32}
    result = checked(CANTILEVER, ASKED | site)
    details = result["details"]
    assert values(result)["settlement"] == pytest.approx(0.0263, rel=0.005)
    assert details["forward_tilt"] == pytest.approx(-0.004196, rel=0.005)
    assert details["transition_length"] == pytest.approx(500 * 0.0263, rel=0.005)
    assert 0 < details["fill_share"] < 1
    front, rear = (
        sum(row[f"{end}_settlement"] for row in details["settlement_by_layer"]) for end in ("front", "rear")
    )
    assert (front + rear) / 2 + abs(front - rear) / 1.48 == pytest.approx(details["settlement"])
    assert "settlement" not in result["not_checked"]


@pytest.mark.parametrize(("structure", "span"), [(GRAVITY, 1.5), (GEOGRID, 4.0), (STRIPS, 5.0)])
@pytest.mark.parametrize("works", ["fill", "cut"])
def test_every_load_reaches_the_ground_as_line_loads_would(structure, span, works):
    def pressure_behind(x):
        fill = 18 * (3 + np.minimum((span + x) * np.tan(np.radians(15)), 2)) * (works == "fill")
        return 20 + fill + 60 * ((span + x > 1.5) & (span + x < 4.5))

    check, _, alone = settlement_checks(structure, ASKED | UNEVEN | {"site.works": works})
    for found, behind in ((check, pressure_behind), (alone, np.zeros_like)):
        points = [found.terms[symbol][0].item() for symbol in ("s1", "s2")]
        assert points == pytest.approx(list(by_line_loads(found.terms, behind)), rel=0.015)


def test_settlement_goes_inversely_as_the_modulus():
    stiffer = settled(GRAVITY, ELASTIC | {"soil.foundation.modulus": 40_000})
    assert settled(GRAVITY, ELASTIC) == pytest.approx(2 * stiffer)


def test_a_permanent_surcharge_settles_a_wall_as_a_live_one_does():
    permanent = ASKED | {"site.surcharge": 5, "site.dead_surcharge": 15}
    assert settled(GRAVITY, permanent) == pytest.approx(settled(GRAVITY, ASKED))


def test_splitting_a_layer_changes_nothing():
    soil = FIRM | CURVE
    whole, split = (
        ASKED | {"soil.foundation": layers} for layers in (soil, [soil | {"thickness": 2.3}, soil])
    )
    assert settled(GEOGRID, whole) == pytest.approx(settled(GEOGRID, split), rel=0.003)


@pytest.mark.parametrize(
    "change",
    [
        {"site.surcharge": 30},
        {"site.top_load.vertical": 30},
        {"site.backslope": 10},
        {"site.water_depth": 5},
        {"soil.foundation.1.ocr": 1.0},
        {"soil.foundation.1.modulus": 5000},
        {"soil.foundation.1.recompression_index": 0.05},
        {"soil.foundation.1.void_ratio": 0.6},
        {"soil.foundation.0.poisson": 0.1},
    ],
)
def test_more_load_or_softer_ground_settles_more(change):
    assert settled(GEOGRID, ASKED | change) > 1.005 * settled(GEOGRID, ASKED)


def test_a_base_below_the_summed_depth_fails():
    deep = checked(GRAVITY, ELASTIC | {"site.height": 0.5, "site.surcharge": 0}, embedment=7)
    assert not next(check["ok"] for check in deep["checks"] if check["name"] == "settlement")


@pytest.mark.parametrize(
    ("structure", "limits"),
    [(GRAVITY, (0.05, 1 / 150)), (STRIPS, (0.1, 0.01)), (GEOGRID | {"facing": "wrapped"}, (0.3, 0.02))],
)
def test_limits_are_the_types_unless_the_site_has_its_own(structure, limits):
    assert [check.required for check in settlement_checks(structure, ASKED)[:2]] == list(limits)
    own = {"soil.foundation": LAYERS, "site.max_tilt": 0.003}
    assert [check.required for check in settlement_checks(structure, own)[:2]] == [limits[0], 0.003]


@pytest.mark.parametrize(
    ("changes", "is_made"),
    [
        ({}, False),
        ({"site.max_settlement": 0.2}, True),
        ({"rules.standard": "nbr"}, True),
        ({"rules.standard": "nbr", "rules.settlement": False}, False),
        ({"rules.standard": "nbr", "soil.foundation": [*LAYERS[:2], FIRM]}, False),
    ],
)
def test_it_is_listed_as_not_checked_unless_it_ran(changes, is_made):
    result = checked(GRAVITY, {"soil.foundation": LAYERS} | changes)
    assert ("settlement" in values(result), "tilt" in values(result)) == (is_made, is_made)
    assert ("settlement" in result["not_checked"]) != is_made
    assert any("compression_index has no effect" in text for text in result["warnings"]) != is_made


@pytest.mark.parametrize(("standard", "combination"), [("aashto", "Service I"), ("ec7-da1", "Service")])
def test_a_standard_names_its_combination_and_factors_nothing(standard, combination):
    result = checked(GRAVITY, {"soil.foundation": LAYERS, "rules.standard": standard})
    (check,) = (check for check in result["checks"] if check["name"] == "settlement")
    assert (check["combination"], check["value"]) == (combination, pytest.approx(settled(GRAVITY, ASKED)))


@pytest.mark.parametrize(
    ("changes", "fault"),
    [
        ({"site.max_tilt": 0.01}, ("missing", "soil.foundation.modulus")),
        (ASKED | {"soil.foundation": [*LAYERS[:2], FIRM]}, ("missing", "soil.foundation[2].modulus")),
        (
            ELASTIC | {"soil.foundation.undrained_strength": 80},
            ("missing", "soil.foundation.compression_index"),
        ),
        (
            ASKED | {"soil.foundation": {"allowable_pressure": 200, "base_friction": 25, "modulus": 9000}},
            ("missing", "soil.foundation.unit_weight"),
        ),
        ({"soil.foundation.compression_index": 0.2}, ("missing", "soil.foundation.void_ratio")),
        (
            {"soil.foundation": FIRM | CURVE | {"recompression_index": 0.2}},
            ("conflict", "soil.foundation.recompression_index"),
        ),
        ({"soil.retained": SAND | CURVE}, ("no-use", "soil.retained.compression_index")),
        ({"rules.settlement": False, "site.max_settlement": 0.1}, ("conflict", "site.max_settlement")),
    ],
)
def test_missing_or_useless_data_is_an_error_that_names_the_key(changes, fault):
    assert refusals(GRAVITY, changes) == [fault]


def test_a_layer_beyond_the_loads_reach_needs_no_data_and_says_so_of_any():
    """5 × (18 × 3 + 20) / 19 = 19.5 m."""
    upper = FIRM | {"thickness": 20, "modulus": 20_000}
    assert settled(GRAVITY, ASKED | {"soil.foundation": [upper, FIRM]}) == pytest.approx(
        settled(GRAVITY, ELASTIC)
    )
    result = checked(GRAVITY, ASKED | {"soil.foundation": [upper, FIRM | CURVE]})
    assert result["details"]["settlement_depth"] == pytest.approx(370 / 19)
    assert any("soil.foundation[1].compression_index has no effect" in text for text in result["warnings"])


@pytest.mark.parametrize("name", ["nailed-wall", "geocell-embankment", "geocell-road"])
def test_a_type_with_no_settlement_is_not_applicable(name):
    result = only_result(geoopt.check(case_named(name).study.changed({"rules.settlement": True})))
    assert result["status"] == "not-applicable"
    assert "rules.settlement asks for settlement" in result["reason"]


def test_a_footing_follows_the_switch_and_refuses_a_compression_index():
    footing = {
        "footing": {"load": 200, "shape": "square", "depth": 0.5},
        "soil": {"foundation": FIRM},
        "structure": {"it": {"type": "geocell-footing", "design": {"width": 1.5, "product": "none"}}},
    }
    switched_off = geoopt.load(footing, {"soil.foundation.modulus": 9000, "rules.settlement": False})
    assert "settlement" in only_result(geoopt.check(switched_off))["not_checked"]
    for changes, key in (
        ({"rules.settlement": True}, "modulus"),
        ({"soil.foundation": FIRM | CURVE}, "compression_index"),
    ):
        with pytest.raises(geoopt.InputError, match=f"soil.foundation.{key}"):
            geoopt.check(geoopt.load(footing, changes))


def test_the_advice_says_when_the_fill_alone_fails():
    soft = ASKED | {"soil.foundation": FIRM | CURVE | {"ocr": 1.0, "compression_index": 0.5}}
    open_length = GEOGRID | {"design": GEOGRID["design"] | {"length": {"choices": [3, 6]}}}
    result = only_result(geoopt.optimise(study(open_length, soft)))
    assert result["status"] == "no-valid-design"
    assert "The new fill alone settles the wall" in result["reason"]
