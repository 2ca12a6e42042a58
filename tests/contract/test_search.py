"""What the search promises for every type."""

import json

import numpy as np
import pytest

import geoopt
from geoopt.search.evaluation import closed_form_checks, costs, passing
from geoopt.search.space import Space
from geoopt.structures.registry import TYPES
from tests.contract.case import FILES, SLIP_CHECKS, every_case
from tests.support import failed


def test_every_type_has_a_case():
    assert set(TYPES) <= {file.stem for file in FILES}


@every_case
def test_the_proved_optimum_is_the_cheapest_that_check_passes(case):
    valid = [result["cost"] for result in case.brute_force if result["status"] == "valid"]
    assert 0 < len(valid) < len(case.brute_force) == case.optimum["search"]["designs"]
    assert case.optimum["status"] == "valid"
    assert case.optimum["search"]["proved"]
    assert case.optimum["cost"] == pytest.approx(min(valid), rel=1e-9)


@every_case
def test_a_slip_surface_decides_the_case(case):
    cheaper = [result for result in case.brute_force if result["cost"] < case.optimum["cost"] - 1e-6]
    on_slip_alone = [result for result in cheaper if failed(result) <= SLIP_CHECKS]
    assert bool(on_slip_alone) == bool(case.structure.slip_checks())


@every_case
def test_the_design_round_trips(case):
    again = case.checked(json.loads(json.dumps(case.optimum["design"])))
    assert again["status"] == "valid"
    assert again["design"] == case.optimum["design"]
    assert again["cost"] == pytest.approx(case.optimum["cost"], rel=1e-9)
    values = {check["name"]: check["value"] for check in again["checks"]}
    for check in case.optimum["checks"]:
        assert values[check["name"]] == pytest.approx(check["value"], rel=1e-6, abs=1e-9), check["name"]


@every_case
def test_the_seed_changes_nothing(case):
    assert case.optimised(seed=7) == case.optimum


@every_case
def test_the_number_of_jobs_changes_nothing(case):
    twins = case.study.changed({"structure.twin": case.data["study"]["structure"]["it"]})
    for result in geoopt.optimise(twins, jobs=2).to_dict()["results"]:
        assert json.loads(json.dumps(result).replace("twin", "it")) == case.optimum


@every_case
def test_a_higher_margin_is_never_cheaper(case):
    last = case.optimum["cost"]
    for margin in (1.05, 1.15, 1.4):
        result = case.optimised({"rules.margin": margin})
        cost = result["cost"] if result["status"] == "valid" else np.inf
        assert cost >= last - 1e-9
        assert cost == np.inf or result["margin"] >= margin - 1e-6
        last = cost


@every_case
def test_without_a_valid_design_the_nearest_miss_names_what_blocks_it(case):
    result = case.optimised({"rules.margin": 10})
    assert result["status"] == "no-valid-design"
    assert result["design"]
    assert failed(result)
    assert all(name.replace("_", " ") in result["reason"].replace("_", " ") for name in failed(result))
    json.dumps(result, allow_nan=False)


@every_case
def test_the_cost_bound_holds_on_the_default_grid(case):
    structure = case.structure.changed(design={})
    space = Space(structure, structure.grids)
    designs = space.at_positions(
        np.random.default_rng(0).integers(space.shape, size=(2000, len(space.shape))).T
    )
    real = costs(structure, designs)
    assert np.all(real > 0)
    passes = passing(closed_form_checks(structure, designs), real.shape)
    assert passes.any()
    assert np.all((structure.least_cost(designs) <= real + 1e-6)[passes])
