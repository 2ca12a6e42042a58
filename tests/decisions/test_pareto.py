"""Fronts against every design of a small grid."""

from itertools import product

import numpy as np
import pytest

import geoopt
from geoopt.analyses.assessment import judge
from geoopt.analyses.decisions.fronts import FrontPoint, knee
from geoopt.analyses.result import Result
from geoopt.api.inputs import study_of
from geoopt.search.cheapest import settled
from geoopt.search.evaluation import costs, scored
from geoopt.search.front import TradeOff
from geoopt.search.proof import MOST_LISTED
from geoopt.search.space import Space, chosen
from tests.decisions.sites import BLOCK, GEOGRID, GRAVITY, site
from tests.support import FILL, SAND, failed, only_result, values

WIDTHS = np.round(np.arange(1.4, 3.81, 0.2), 1)


def every_design(structure, grids, changes=None):
    designs = [
        structure["design"] | dict(zip(grids, sizes, strict=True)) for sizes in product(*grids.values())
    ]
    return [only_result(geoopt.check(site(changes, it=structure | {"design": one}))) for one in designs]


def non_dominated_at(levels, pairs):
    """The safest of the cheapest, of the (safety, cost) pairs that reach each level."""
    reaching = ([pair for pair in pairs if pair[0] >= level - 1e-9] for level in levels)
    return sorted({min(found, key=lambda p: (round(p[1], 6), -p[0])) for found in reaching if found})


def assert_equals_brute_force(front, pairs):
    found = [(point["safety"], point["cost"]) for point in front["points"]]
    assert np.array(found) == pytest.approx(np.array(non_dominated_at(front["levels"], pairs)))
    assert not any(s > safety + 1e-9 and c < cost + 1e-6 for safety, cost in found for s, c in pairs)
    assert all(point["search"]["proved"] for point in front["points"])


def test_the_front_of_the_margin(fronts):
    (front,) = fronts.to_dict()["fronts"]
    designs = every_design(GRAVITY, {"base_width": WIDTHS, "front_run": [0.4, 1.6]})
    assert_equals_brute_force(front, [(r["margin"], r["cost"]) for r in designs if r["status"] == "valid"])
    assert set(np.round(np.arange(1, 1.51, 0.05), 2)) <= set(front["levels"])
    assert len(front["points"]) > 3 and front["trials"] > 0


def test_of_designs_that_cost_the_same_the_front_has_the_safest():
    # With free concrete and forms, only the soil that the wall displaces tells its shapes apart.
    free = ("cyclopean-concrete", "formwork-wall", "weep-pipe-75", "backfill-site-soil")
    changes = {"prices_override": dict.fromkeys(free, 0)}
    grids = {"base_width": [3.0, 3.4], "front_run": [0.8, 1.0, 1.2]}
    grids["crest_width"] = [0.6, 0.65]
    wall = {"type": "gravity-wall", "design": BLOCK | {k: {"choices": v} for k, v in grids.items()}}
    pairs = [(r["margin"], r["cost"]) for r in every_design(wall, grids, changes) if r["status"] == "valid"]
    assert len({round(cost, 6) for _, cost in pairs}) < len(pairs)
    assert_equals_brute_force(geoopt.pareto(site(changes, it=wall), jobs=1).to_dict()["fronts"][0], pairs)


def test_the_safest_tie_is_found_however_far_it_lies_in_a_space_that_is_not_listed():
    free = ("cyclopean-concrete", "formwork-wall", "weep-pipe-75", "backfill-site-soil")
    fine = {
        "front_run": {"min": 0, "max": 2, "step": 0.05},
        "crest_width": {"min": 0.4, "max": 1.2, "step": 0.05},
    }
    wall = {"type": "gravity-wall", "design": BLOCK | fine | {"base_width": {"choices": [3.0, 3.4]}}}
    (structure,) = study_of(site({"prices_override": dict.fromkeys(free, 0)}, it=wall)).structures
    space = Space(structure, structure.grids)
    designs = space.at(np.arange(space.size))
    prices = np.where(scored(structure, designs).shortfall == 0, costs(structure, designs), np.inf)
    tied = scored(structure, chosen(designs, prices == prices.min())).margins(1)
    first = settled(space)
    safest = TradeOff(structure, "margin", frozenset()).safest(first)
    assert space.size > MOST_LISTED
    assert (
        judge(structure, first.design).margin
        < judge(structure, safest.design).margin
        == pytest.approx(tied.max())
    )


def test_a_design_of_a_space_too_large_to_number_can_be_named():
    grids = {name: np.arange(10**4) for name in "abcde"}
    assert [at.item() for at in Space(None, grids).at([10**4 + 2]).values()] == [0, 0, 0, 1, 2]


def test_a_named_check_starts_below_what_is_required_and_says_so():
    answer = geoopt.pareto(site({"rules.required.sliding": 2.0}), "sliding", jobs=1)
    (front,) = answer.to_dict()["fronts"]
    designs = every_design(GRAVITY, {"base_width": WIDTHS, "front_run": [0.4, 1.6]})
    passing = [result for result in designs if failed(result) <= {"sliding"}]
    assert_equals_brute_force(front, [(values(result)["sliding"], result["cost"]) for result in passing])
    assert front["points"][0]["safety"] < front["required"] == 2 < front["points"][-1]["safety"]
    for point in front["points"]:
        is_below = point["safety"] < 2
        assert (point["below_required"], point["status"]) == (is_below, "invalid" if is_below else "valid")
        assert failed(point) == ({"sliding"} if is_below else set())
        assert (point["margin"] < 1) == is_below
        assert not any("The study asks" in warning for warning in point["warnings"])
    assert "governed by" in answer.figure().data[0].hovertext[0].replace("<br>", " ")


def test_the_joint_front_passes_to_the_type_that_reaches_farther():
    narrow = {"type": "gravity-wall", "design": GRAVITY["design"] | {"base_width": {"choices": [2.6, 2.8]}}}
    dear = {"prices_override.segmental-facing-4m": 1500}
    result = geoopt.pareto(site(dear, gravity=narrow, geogrid=GEOGRID), jobs=1).to_dict()
    points = [(p["safety"], p["cost"], f["name"]) for f in result["fronts"] for p in f["points"]]
    best = sorted(p for p in points if not any(o[0] >= p[0] and o[1] < p[1] for o in points))
    assert [(p["safety"], p["cost"], p["name"]) for p in result["joint"]] == best
    assert (best[0][2], best[-1][2]) == ("gravity", "geogrid")
    assert "No design on the grid passes" in result["fronts"][0]["reason"]


def test_a_rule_counts_every_check_that_it_sets():
    """Under a mattress the soil below is checked as `subgrade`, against the factor of `bearing`."""
    design = {"width": {"min": 0.6, "max": 0.9, "step": 0.1}, "product": "geocell-h75-a289", "layers": 3}
    soil = {"foundation": SAND | {"friction_angle": 25, "cohesion": 5}, "fill": FILL | {"friction_angle": 38}}
    footing = {"type": "geocell-footing", "design": design | {"mattress_width": 1.6, "cover": 0}}
    study = geoopt.load(
        {"footing": {"shape": "strip", "load": 55}, "soil": soil, "structure": {"it": footing}}
    )
    points = geoopt.pareto(study, "bearing", jobs=1).to_dict()["fronts"][0]["points"]
    assert any("subgrade" in failed(point) for point in points)
    for point in points:
        alone = only_result(geoopt.check(study.changed({"structure.it.design": point["design"]})))
        assert (point["status"], failed(point)) == (alone["status"], failed(alone))
        assert point["safety"] == pytest.approx(min(values(alone)[name] for name in ("bearing", "subgrade")))


def test_a_front_that_cannot_be_drawn_says_why():
    study = site({"soil.foundation.allowable_pressure": 300}, gravity=GRAVITY, geogrid=GEOGRID)
    (front,) = geoopt.pareto(study, "bearing", only="gravity", jobs=1).to_dict()["fronts"]
    assert front["points"] == [] and "allowable" in front["reason"]
    fronts = geoopt.pareto(study, "shear", jobs=1).to_dict()["fronts"]
    assert (fronts[1]["points"], fronts[1]["reason"]) == ([], "This type has no shear check.")


@pytest.mark.parametrize(
    ("costs", "expected"), [((10, 11, 12, 30), 2), ((10, 20, 30, 40), None), ((1, 2), None)]
)
def test_the_knee_is_where_cost_turns_upward(costs, expected):
    points = [FrontPoint(Result("a", "b", "valid"), cost, 1 + at / 10, []) for at, cost in enumerate(costs)]
    assert knee(points) is (None if expected is None else points[expected])
