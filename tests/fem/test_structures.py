"""`simulate` on studies, with coarse meshes."""

from dataclasses import replace

import numpy as np
import pytest

import geoopt
from geoopt.analyses.simulation.reading import Run
from geoopt.fem.construction import solved
from tests.fem import sections
from tests.report.browser import visit
from tests.support import FIRM, GEOGRID, GRAVITY, STRIPS, only_result, study

MODULI = {f"soil.{role}.modulus": 30000 for role in ("retained", "fill", "foundation")}
CUT = {"site.works": "cut", "soil.retained.cohesion": 20, "soil.retained.bond_strength": 100}
NAILS = {"type": "nailed-wall"}
CLAY = {"unit_weight": 17, "friction_angle": 0, "undrained_strength": 40, "modulus": 8000}


def answer(structure, changes=None, **options):
    return geoopt.simulate(study(structure, MODULI | (changes or {})), refinement=0.5, jobs=1, **options)


def simulated(structure, changes=None, **options):
    return only_result(answer(structure, changes, **options))


def footing(shape="strip", **design):
    structure = {"type": "geocell-footing", "design": {"width": 1.0, "product": "none"} | design}
    fill = {"unit_weight": 18, "friction_angle": 38, "modulus": 50000}
    soil = {"foundation": CLAY, "fill": fill}
    return {"footing": {"shape": shape, "load": 60}, "soil": soil, "structure": {"it": structure}}


@pytest.mark.parametrize(
    ("structure", "changes"),
    [
        (GRAVITY, {}),
        (GEOGRID, {"site.backslope": 10}),
        (GEOGRID | {"facing": "wrapped", "batter": 8}, {}),
        (STRIPS, {"site.toe_slope": 10}),
        ({"type": "concrete-wall"}, {}),
        ({"type": "masonry-wall"}, {"site.height": 1.2}),
        (NAILS, CUT),
        (NAILS | {"slots": True, "batter": 10}, CUT),
    ],
    ids=lambda value: value.get("type", ""),
)
def test_a_wall_that_the_design_accepts_stands(structure, changes):
    """Finite elements search every mechanism, so they cannot be far above the slip surfaces."""
    result = simulated(structure, changes)
    assert result["failed_stage"] is None
    assert 1.15 < result["factor"] < 1.15 * result["limit_equilibrium"]["global"]
    assert 0 < result["face_displacement"] <= result["max_displacement"] < 0.1


def test_the_layers_are_those_of_the_design_and_hold_about_its_thrust():
    result, design = simulated(GEOGRID), only_result(geoopt.check(study(GEOGRID)))["details"]["layers"]
    assert [(row["depth"], row["design_force"]) for row in result["layers"]] == pytest.approx(
        np.array([(row["depth"], row["tension"]) for row in design])
    )
    # The buried facing takes part of the active thrust.
    assert 0.3 < sum(row["force"] for row in result["layers"]) / sum(row["tension"] for row in design) < 1.2


def test_compaction_leaves_force_in_the_upper_layers():
    loose, rolled = (simulated(GEOGRID, compaction=stress)["layers"][1]["force"] for stress in (0, 60))
    assert rolled > 1.3 * loose


def test_a_setback_spares_the_face_and_a_wide_one_is_as_no_compaction():
    loose = simulated(GEOGRID, compaction=0)["layers"][1]
    full, kept, far = (
        simulated(GEOGRID, compaction=60, compaction_setback=setback)["layers"][1] for setback in (0, 1, 10)
    )
    assert loose["force"] < kept["force"] < full["force"]
    assert far["force"] == pytest.approx(loose["force"], rel=0.1)


def test_a_setback_is_refused_out_of_range_and_named_where_it_does_nothing():
    with pytest.raises(geoopt.InputError, match="compaction_setback"):
        simulated(GEOGRID, compaction_setback=-1)
    result = simulated(GEOGRID, compaction=0, compaction_setback=1)
    assert any("setback has no effect" in warning for warning in result["warnings"])


def test_water_and_a_smooth_base_each_weaken_a_wall():
    dry = simulated(GRAVITY)["factor"]
    assert simulated(GRAVITY, {"site.water_depth": 1.0})["factor"] < 0.95 * dry
    assert simulated(GRAVITY, {"soil.foundation.base_friction": 5})["factor"] < 0.95 * dry


@pytest.mark.parametrize("structure", [GRAVITY, GEOGRID | {"batter": 15}])
def test_no_water_stands_on_a_leaning_face(structure):
    scene = sections.scene_of(study(structure, MODULI | {"site.water_depth": 0.5}))
    x, y = np.linspace(*scene.face, 9)[1:-1].T
    x, y = x[y > 0], y[y > 0]
    water = scene.model.stages[-1].water
    assert not water(x - 1e-6, y).any()
    assert water(x + 3.5, y) == pytest.approx(9.81 * np.maximum(2.5 - y, 0))


def test_clay_is_run_drained_and_undrained_and_the_worse_is_given():
    result = simulated(GRAVITY, {"soil.foundation": FIRM | {"undrained_strength": 35, "modulus": 20000}})
    drained, undrained = result["cases"]
    assert (drained["case"], undrained["case"]) == ("drained", "undrained")
    assert result["factor"] == undrained["factor"] < drained["factor"]


def test_a_wall_that_falls_while_it_is_built_names_the_stage_and_gives_no_result():
    done = answer(GEOGRID, {"soil.foundation": CLAY | {"undrained_strength": 7}})
    result = only_result(done)
    assert "lift" in result["failed_stage"]
    assert (result["factor"], result["max_displacement"], result["layers"]) == (None, None, [])
    assert result["failed_stage"] in result["warnings"][0]
    assert not any("--compaction" in warning for warning in result["warnings"])
    assert not done._succeeded


def test_a_load_beyond_the_model_is_named():
    result = simulated(GEOGRID, {"site.strip_loads": [{"pressure": 50, "offset": 40, "width": 3}]})
    assert any("is left out" in warning for warning in result["warnings"])


def test_an_overloaded_footing_has_its_own_low_factor_by_limit_equilibrium():
    result = only_result(geoopt.simulate(geoopt.load(footing(), {"footing.load": 600}), refinement=0.5))
    assert (result["factor"], result["failed_stage"]) == (None, "the loads in service")
    assert result["limit_equilibrium_factor"] == pytest.approx((2 + np.pi) * 40 / 600, rel=0.003)


def test_costas_stiffer_grid_moves_less():
    movements = []
    for stiffness, published in ((1200, 30.97), (1600, 31.06)):
        scene = sections.as_costa_built(
            sections.scene_of(sections.costa_study(5, 4.2, stiffness, [4, 3, 2, 1]))
        )
        run = Run(scene, solved(scene.model, 0.7, reduce=False))
        assert max(row["force"] for row in run.layers) == pytest.approx(published, rel=0.25)
        movements.append(run.movements["face_displacement"])
    assert movements[1] < movements[0]


def test_a_mattress_is_modelled_and_helps():
    bare, reinforced = (
        only_result(geoopt.simulate(sections.avesani_study(5, cell), refinement=0.7)) for cell in (0, 0.8)
    )
    assert bare["factor"] == pytest.approx(1.38, rel=0.1)
    assert reinforced["factor"] > bare["factor"]
    assert any("geocell mattress" in line for line in reinforced["assumptions"])
    assert not any("geocell mattress" in line for line in bare["assumptions"])


def test_a_strip_footing_on_clay_has_prandtls_factor_by_both_methods():
    result = only_result(geoopt.simulate(footing()))
    assert result["factor"] == pytest.approx((2 + np.pi) * 40 / 60, rel=0.03)
    assert result["limit_equilibrium"] == {"bearing": pytest.approx((2 + np.pi) * 40 / 60, rel=0.003)}


def test_a_pad_is_not_applicable():
    result = only_result(geoopt.simulate(footing("square")))
    assert (result["status"], result["factor"]) == ("not-applicable", None)
    assert "plane strain" in result["reason"]


def test_every_missing_modulus_is_named_before_any_search(monkeypatch):
    monkeypatch.setattr("geoopt.analyses.runner.Runner.optimised", lambda *_: pytest.fail("it searched"))
    with pytest.raises(geoopt.InputError) as error:
        geoopt.simulate(study({"type": "geosynthetic-wall"}, {"soil.retained.modulus": 20000}))
    named = [key for key in MODULI if f"{key} is missing" in str(error.value)]
    assert named == ["soil.fill.modulus", "soil.foundation.modulus"]


def test_a_factor_below_the_required_one_is_warned_of():
    """Even where the two opinions are close."""
    (entry,) = geoopt.simulate(footing(), refinement=0.5)._opinions.entries
    close = replace(entry.opinion, equilibrium={"global": 1.04 * entry.opinion.factor})
    for share, is_warned in ((0.98, False), (1.02, True)):
        warnings = replace(close, required=share * close.factor).warnings
        assert any("is required" in warning for warning in warnings) == is_warned


@pytest.mark.parametrize(("lang", "title"), [("en", "Deformed mesh"), ("pt", "Malha deformada")])
def test_the_report_draws_the_mesh_the_strains_and_the_forces(tmp_path, lang, title):
    done = answer(GEOGRID)
    done.save(tmp_path, lang=lang)
    seen = visit(tmp_path / "report.html")
    assert (seen.errors, seen.requests, seen.charts) == ([], [], 5)
    assert title in seen.text
    assert "E (kPa)" in seen.text
    assert "modulus = 30000" in (tmp_path / "report.html").read_text(encoding="utf-8")
    assert any("The mesh is coarse" in warning for warning in only_result(done)["warnings"])
    assert title in done.figure(lang=lang).layout.title.text
    assert done.to_frame()["factor"].tolist() == [only_result(done)["factor"]]
