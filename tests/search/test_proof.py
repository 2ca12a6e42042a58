"""The search's shortcuts, each against a run without it."""

import re
import tomllib

import numpy as np
import pytest

import geoopt
from geoopt.search import candidates, cheapest, memory, proof, space
from geoopt.search.evaluation import Surfaces, costs, scored
from geoopt.search.space import Space, chosen
from tests.support import GRAVITY, only_result, study

GRID = {
    "type": "geosynthetic-wall",
    "design": {"length": {"min": 2.6, "max": 5.0, "step": 0.2}, "embedment": {"choices": [0.6, 0.8]}},
}
STRICT = {"rules.required.compound": 2.1}


def space_of(structure, changes=None):
    (loaded,) = study(structure, changes)._loaded.structures
    return Space(loaded, loaded.grids)


def optimised(structure, changes=None, **options):
    return only_result(geoopt.optimise(study(structure, changes), jobs=1, **options))


@pytest.fixture(scope="module")
def usual():
    return optimised(GRID, STRICT)


def test_the_optimum_of_a_large_grid_is_the_first_valid_design_by_cost():
    gravity = {"type": "gravity-wall", "design": {"embedment": 0.5, "toe": 0.2, "slab_thickness": 0.6}}
    whole = space_of(gravity)
    designs = whole.at(np.arange(whole.size))
    result = optimised(gravity)
    cheaper = chosen(designs, costs(whole.structure, designs) < result["cost"] - 1e-5)
    assert len(cheaper["heel"]) > 5000
    assert np.all(scored(whole.structure, cheaper, Surfaces(whole.structure)).shortfall > 0)
    assert result["status"] == "valid"


def test_remembered_surfaces_save_searches_and_change_nothing(monkeypatch):
    narrow = space_of(GRID | {"design": GRID["design"] | {"upper_depth": 0}}, STRICT)
    remembering = proof.prove(narrow)
    monkeypatch.setattr(memory.Memory, "remember", lambda *_: False)
    forgetting = proof.prove(narrow)
    assert remembering.optimum == forgetting.optimum
    assert len(remembering.near_misses) < len(forgetting.near_misses) / 3


def test_small_blocks_and_bands_change_nothing(usual, monkeypatch):
    monkeypatch.setattr(space, "BLOCK_SIZE", 3000)
    monkeypatch.setattr(candidates, "MOST_HELD", 2000)
    monkeypatch.setattr(candidates, "FIRST_BATCH", 16)
    assert optimised(GRID, STRICT) == usual


def test_a_ceiling_below_the_optimum_changes_nothing():
    whole = space_of(GRID, STRICT)
    assert proof.prove(whole, ceiling=1.0).optimum == proof.prove(whole).optimum


def test_a_space_too_large_to_prove_says_so(usual, monkeypatch):
    monkeypatch.setattr(cheapest, "MOST_PROVED", 1000)
    monkeypatch.setattr(cheapest, "COARSE_DESIGNS", 500)
    result = optimised(GRID, STRICT)
    assert result["status"] == "valid"
    assert not result["search"]["proved"]
    assert "best design found" in result["warnings"][0]
    assert result["cost"] >= usual["cost"]


def test_a_time_limit_gives_a_valid_design_that_is_not_proved():
    result = optimised({"type": "gravity-wall"}, time_limit=1e-6)
    assert result["status"] == "valid"
    assert not result["search"]["proved"]
    assert "time limit" in result["warnings"][0]


def test_a_time_limit_that_is_not_reached_changes_nothing(usual):
    assert optimised(GRID, STRICT, time_limit=1e6) == usual


@pytest.mark.parametrize("limit", [0, -1, float("nan"), "soon"])
def test_a_time_limit_must_be_positive(limit):
    with pytest.raises(geoopt.InputError, match="time_limit"):
        optimised(GRID, time_limit=limit)


def test_a_winner_on_the_edge_of_its_grid_gets_a_warning():
    wide = GRAVITY | {"design": GRAVITY["design"] | {"crest_width": {"min": 0.6, "max": 0.7}}}
    (warning,) = (w for w in optimised(wide)["warnings"] if "crest_width = 0.6 is at the edge" in w)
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
