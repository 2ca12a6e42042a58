"""The search's shortcuts, each against a run without it."""

import re
import tomllib
from itertools import product

import numpy as np
import pytest

import geoopt
from geoopt.search import boxes, cheapest, memory, proof
from geoopt.search.evaluation import costs
from geoopt.search.space import Space, chosen
from tests.bounds.comparisons import cost_of, first_valid
from tests.support import GEOGRID, GRAVITY, checked, failed, only_result, study

GRID = {
    "type": "geosynthetic-wall",
    "design": {"length": {"min": 2.6, "max": 5.0, "step": 0.2}, "embedment": {"choices": [0.6, 0.8]}},
}
STRICT = {"rules.required.compound": 2.1}
WEAK = {"soil.foundation.friction_angle": 28}


def space_of(structure, changes=None):
    (loaded,) = study(structure, changes)._loaded.structures
    return Space(loaded, loaded.grids)


def optimised(structure, changes=None, **options):
    return only_result(geoopt.optimise(study(structure, changes), jobs=1, **options))


@pytest.fixture(scope="module")
def usual():
    return optimised(GRID, STRICT)


@pytest.mark.parametrize("standard", ["global-factors", "aashto", "ec7-da1"])
def test_the_optimum_is_the_cheapest_design_that_check_passes(standard, monkeypatch):
    monkeypatch.setattr(proof, "MOST_LISTED", 0)
    sizes = {"length": {"choices": [2.5, 3, 3.5, 4.5]}, "embedment": {"choices": [0.6, 1.4]}}
    wall = GEOGRID | {"design": GEOGRID["design"] | sizes | {"upper_depth": 0}}
    changes = WEAK | {"rules.standard": standard}
    listed = [
        checked(GEOGRID, changes, length=length, embedment=embedment)
        for length, embedment in product((2.5, 3, 3.5, 4.5), (0.6, 1.4))
    ]
    result = optimised(wall, changes)
    assert result["cost"] == min(one["cost"] for one in listed if one["status"] == "valid")
    assert result["search"]["proved"]
    assert (result["search"]["lower_bound"], result["search"]["gap"]) == (result["cost"], 0)


def test_hulls_and_remembered_surfaces_save_searches_and_change_nothing():
    sizes = {"length": {"max": 7.0}, "embedment": {"max": 1.2}, "upper_depth": 0, "spacing": 0.4}
    narrow = space_of(GRID | {"design": sizes}, {"rules.required.global": 3.0})
    remembering, (least, misses) = proof.prove(narrow), first_valid(narrow)
    assert narrow.size > proof.MOST_LISTED
    assert cost_of(narrow, remembering.best) == least < np.inf
    assert 0 < len(remembering.near_misses) < misses / 3


def test_no_valid_design_is_proved_where_only_slip_surfaces_fail():
    result = optimised(GRID, {"rules.required.global": 9})
    assert (result["status"], failed(result)) == ("no-valid-design", {"global"})
    assert result["search"]["proved"]
    assert result["search"]["lower_bound"] is None


def test_the_seed_and_the_size_of_rounds_change_nothing(usual, monkeypatch):
    monkeypatch.setattr(boxes, "SMALLEST_ROUND", 5)
    monkeypatch.setattr(boxes, "MANY_WAITING", 0)
    monkeypatch.setattr(proof, "CROWD", 2)
    monkeypatch.setattr(proof, "WORTH_SCOUTING", 0)
    assert optimised(GRID, STRICT, seed=5) == usual


@pytest.mark.parametrize("share", [0.01, 0.999, 1, 2])
def test_a_ceiling_changes_nothing(usual, share, monkeypatch):
    monkeypatch.setattr(boxes, "MANY_WAITING", 0)
    whole = space_of(GRID, STRICT)
    assert cost_of(whole, proof.prove(whole, share * usual["cost"]).best) == pytest.approx(usual["cost"])


def test_the_search_goes_on_if_a_surface_found_later_fails_its_best_design(monkeypatch):
    whole, take, spares, taken = space_of(GRID, STRICT), proof._Prover._take, memory.Memory.spares, []

    def spares_dearer(self, designs, **options):
        alive = spares(self, designs, **options)
        return (
            alive[costs(whole.structure, chosen(designs, alive)) > taken[0]]
            if taken and len(alive)
            else alive
        )

    monkeypatch.setattr(proof, "WORTH_SCOUTING", 0)
    monkeypatch.setattr(proof._Prover, "_take", lambda *given: taken.append(given[-1]) or take(*given))
    monkeypatch.setattr(memory.Memory, "spares", spares_dearer)
    best = proof.prove(whole).best
    assert taken[0] < cost_of(whole, best) < 1.05 * taken[0]


def assert_cut_short(result, optimum, cause):
    search = result["search"]
    assert result["status"] == "valid"
    assert not search["proved"]
    assert 0 <= search["lower_bound"] <= optimum["cost"] <= result["cost"]
    assert search["gap"] == pytest.approx(1 - search["lower_bound"] / result["cost"])
    assert cause in result["warnings"][0] and f"a gap of {search['gap']:.1%}" in result["warnings"][0]


@pytest.mark.parametrize("limit", ["MOST_WORK", "MOST_WAITING", "MOST_SEARCHES"])
def test_a_proof_that_runs_out_gives_a_true_gap(usual, limit, monkeypatch):
    monkeypatch.setattr(proof, limit, 1)
    monkeypatch.setattr(cheapest, "SKETCH_DESIGNS", proof.MOST_LISTED)
    assert_cut_short(optimised(GRID, STRICT), usual, "too large to prove")


def test_a_time_limit_gives_a_valid_design_and_a_true_gap():
    gravity = {"type": "gravity-wall"}
    assert_cut_short(optimised(gravity, time_limit=1e-6), optimised(gravity), "time limit")


def test_a_time_limit_that_is_not_reached_changes_nothing(usual):
    assert optimised(GRID, STRICT, time_limit=1e6) == usual


@pytest.mark.parametrize("limit", [0, -1, float("nan"), "soon"])
def test_a_time_limit_must_be_positive(limit):
    with pytest.raises(geoopt.InputError, match="time_limit"):
        optimised(GRID, time_limit=limit)


def test_a_winner_on_the_edge_of_its_grid_gets_a_warning():
    wide = GRAVITY | {"design": GRAVITY["design"] | {"crest_width": {"min": 0.6, "max": 0.7}}}
    (warning,) = (w for w in optimised(wide)["warnings"] if "is at the edge" in w and "crest_width" in w)
    table, line = re.search(r"Under (.*), try: (.*)", warning).groups()
    (pasted,) = tomllib.loads(f"{table}\n{line}")["structure"].values()
    assert pasted["design"]["crest_width"]["min"] < 0.6 < pasted["design"]["crest_width"]["max"]


def test_a_winner_at_a_rules_limit_gets_none():
    deep = GRAVITY | {"design": GRAVITY["design"] | {"embedment": {"min": 0.5, "max": 0.9}}}
    result = optimised(deep)
    assert result["design"]["embedment"] == 0.5
    assert not any("edge" in warning for warning in result["warnings"])


def test_a_search_that_breaks_loses_no_other(monkeypatch):
    both = study(GRID).changed({"structure.fixed": GRAVITY})
    monkeypatch.setattr(cheapest.Exploration, "explore", lambda *_: 1 / 0)
    fixed, broken = geoopt.optimise(both, jobs=1).to_dict()["results"]
    assert fixed["status"] == "valid"
    assert broken["status"] == "error"
    assert "ZeroDivisionError" in broken["reason"]
