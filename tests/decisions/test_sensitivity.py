"""The tornado, relaxed checks and break-even prices, each against a search of its own."""

import pickle

import pytest

import geoopt
from geoopt.analyses.assessment import judge
from geoopt.analyses.decisions.asking import eased
from geoopt.analyses.decisions.break_even import break_evens
from geoopt.analyses.decisions.parameters import soil_and_loads, ties, with_followers
from geoopt.analyses.decisions.points import Optima, changed, reads, variant
from geoopt.analyses.decisions.relaxation import relaxations
from geoopt.analyses.runner import Runner
from geoopt.api.inputs import study_of
from geoopt.search.store import Store
from tests.decisions.sites import GEOGRID, GRAVITY, optimum, site
from tests.search.runs import studies_in
from tests.support import values


def test_each_end_of_a_bar_is_the_optimum_there(sensitivities, twins):
    bars = {bar["path"]: bar for bar in sensitivities.to_dict()["tornado"]}
    assert {"soil.foundation.cohesion", "site.surcharge", "prices_override.stone-masonry"} <= set(bars)
    assert bars["site.surcharge"]["value"] == 20
    for path in ("soil.retained.friction_angle", "prices_override.stone-masonry"):
        for side, scale in (("low", 0.9), ("high", 1.1)):
            best = optimum(twins, {path: bars[path]["value"] * scale})
            assert bars[path][side]["cost"] == pytest.approx(best["cost"])
            assert bars[path][side]["winner"] == best["name"]


def test_the_widest_bar_comes_first(sensitivities):
    result = sensitivities.to_dict()
    ends = [
        (bar["low"]["cost"], result["results"][0]["cost"], bar["high"]["cost"]) for bar in result["tornado"]
    ]
    spans = [max(costs) - min(costs) for costs in ends]
    assert spans == sorted(spans, reverse=True) and spans[0] > 0


def test_a_saving_is_that_of_a_study_with_the_lower_factor(sensitivities, twins):
    result = sensitivities.to_dict()
    savings = {entry["check"]: entry["saving"] for entry in result["relaxations"]}
    relaxed = optimum(twins, {"rules.required.sliding": 1.35})
    assert savings["sliding"] == pytest.approx(result["results"][0]["cost"] - relaxed["cost"], abs=1e-5)
    assert savings["sliding"] > 0 == savings["global"]
    assert "eccentricity" in savings and "crest_width" not in savings


def test_a_limit_can_be_relaxed_too():
    (structure,) = study_of(site({"site.space_behind": 1.5})).structures
    runner = Runner(jobs=1)
    (miss,) = runner.optimised([structure])
    limit = next(check for check in miss.checks if check.name == "space_behind")
    twin = pickle.loads(pickle.dumps(eased(structure, [limit], 0.3)))
    (result,) = runner.optimised([twin])
    assert (miss.status, result.status) == ("no-valid-design", "valid")
    assert 1.5 < next(check.value for check in result.checks if check.name == "space_behind") <= 1.95


def test_checks_that_govern_together_are_relaxed_together():
    (structure,) = study_of(site()).structures
    runner = Runner(jobs=1)
    *alone, together = relaxations(structure, runner.optimised([structure])[0], runner)
    assert {"sliding", "no_tension"} <= {check.name for check in together.checks}
    assert together.saving >= max(one.saving for one in alone)
    assert all(check.utilisation > 0.9 for check in together.checks)


@pytest.mark.parametrize("widths", [[2.0, 2.2, 2.4, 2.6, 3.0], [1.96, 2.2]])
def test_checks_that_are_tried_together_save_what_each_does_alone(widths):
    """On the coarse grid a check with room to spare bars the next size down."""
    wall = GRAVITY | {"design": GRAVITY["design"] | {"base_width": {"choices": widths}}}
    (structure,), runner = study_of(site(gravity=wall)).structures, Runner(jobs=1)
    (winner,) = runner.optimised([structure])
    found = {one.checks[0].name: one for one in relaxations(structure, winner, runner) if not one.checks[1:]}
    checks = [check for check in winner.checks if check.kind != "detailing"]
    alone = runner.judged([eased(structure, [check], 0.1) for check in checks], [""] * len(checks))
    savings = {check.name: winner.cost - one.cost for check, one in zip(checks, alone, strict=True)}
    assert {name: one.saving for name, one in found.items()} == pytest.approx(savings, abs=1e-5)
    assert any(one.saving and one.checks[0].utilisation < 0.9 for one in found.values()) == (len(widths) == 2)


@pytest.mark.parametrize(
    "kind", ["gravity-wall", "concrete-wall", "geosynthetic-wall", "strip-wall", "nailed-wall"]
)
def test_an_input_that_a_type_says_it_never_reads_changes_nothing(kind):
    bonded = {
        f"soil.{role}.{key}": 20 for role in ("retained", "foundation") for key in ("bond_strength", "spt")
    }
    quake = {"site.earthquake.kh": 0.1, "site.works": "cut", "soil.retained.cohesion": 10}
    study = study_of(site(bonded | quake, it={"type": kind}))
    (structure,) = study.structures
    unread = {one.path: 0.8 * one.value for one in soil_and_loads(study) if not reads(structure, one.path)}
    design = {name: grid[len(grid) // 2 :][:1] for name, grid in structure.grids.items()}
    before, after = (judge(one, design) for one in (structure, changed(study, structure, unread)))
    assert unread and before.to_dict() == after.to_dict()
    assert variant(study, structure, unread).key == variant(study, structure, {}).key


def test_a_search_that_was_stored_without_trials_does_not_stand_for_one_with_them(tmp_path):
    (structure,), path = study_of(site()).structures, str(tmp_path / "runs.log")
    runner = Runner(jobs=1, store=Store(path))
    runner.judged([structure], ["it"])
    assert runner.optimised([structure])[0].search.trials
    brief, _ = studies_in(path)
    assert [trial.value for trial in brief.trials] == [pytest.approx(optimum(site())["cost"])]


def test_the_winner_changes_at_the_break_even_price(sensitivities, twins):
    result = sensitivities.to_dict()
    prices = [entry for entry in result["break_even"] if entry["break_even"] is not None][:2]
    assert {entry["item"] for entry in prices} == {"stone-masonry", "cyclopean-concrete"}
    for entry in prices:
        path, move = f"prices_override.{entry['item']}", entry["break_even"] - entry["price"]
        winners = [optimum(twins, {path: entry["price"] + share * move})["name"] for share in (0.99, 1.01)]
        assert entry["confirmed"] and winners == [result["winner"], entry["winner"]]


def test_a_design_that_avoids_a_dear_item_keeps_the_win():
    study, optima = study_of(site(gravity=GRAVITY, geogrid=GEOGRID)), Optima(Runner(jobs=1))
    (base,) = optima.at([({}, [variant(study, structure, {}) for structure in study.structures])])
    found = {entry.item: entry for entry in break_evens(study, base, "geogrid", optima)}
    assert base.winner.design["product"] == "geogrid-90"
    assert found["geogrid-90"].break_even is None and found["segmental-facing-4m"].winner == "gravity"


def test_inputs_that_may_not_cross_move_together():
    changes = {"soil.foundation.base_friction": 36, "soil.retained.saturated_unit_weight": 18}
    tied = ties(study_of(site(changes, gravity=GRAVITY | {"wall_friction": 20})))
    moved = {
        "soil.foundation.friction_angle": 27,
        "soil.retained.friction_angle": 27,
        "soil.retained.unit_weight": 20,
    }
    followers = {"soil.foundation.base_friction": 27, "soil.retained.saturated_unit_weight": 20}
    assert with_followers(moved, tied) == pytest.approx(
        moved | followers | {"structure.gravity.wall_friction": 18}
    )


def test_a_base_is_never_rougher_than_its_soil():
    path = "soil.foundation.base_friction"
    assert with_followers({path: 40}, ties(study_of(site()))) == {path: 36}


def test_a_study_with_no_valid_design_has_nothing_to_move():
    result = geoopt.sensitivity(site({"uncertainty": {}}, height=9), jobs=1).to_dict()
    assert (result["winner"], result["tornado"], result["reliability"]) == (None, [], None)


def test_each_input_that_loses_every_design_has_its_own_gap(tmp_path):
    block = GRAVITY["design"] | {"base_width": 2.0, "front_run": 0.4}
    wall = {"type": "gravity-wall", "design": block}
    sliding = values(optimum(site(gravity=wall)))["sliding"]
    answer = geoopt.sensitivity(site({"rules.required.sliding": sliding - 0.001}, gravity=wall), jobs=1)
    answer.save(tmp_path)
    for place in ("surcharge 22 kPa", "friction angle, retained soil 27°"):
        assert f"gravity, {place}: " in (tmp_path / "report.html").read_text(encoding="utf-8")
