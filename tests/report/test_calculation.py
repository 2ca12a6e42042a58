"""With the sheet and a pocket calculator, a reader gets every factor from the inputs."""

import math
import re
from dataclasses import replace

import pytest

import geoopt
from geoopt.mechanics.working import glossary
from geoopt.report.blocks import Grid
from geoopt.report.calculation import calculation
from geoopt.report.language import language_of
from geoopt.report.pages import ranking_page
from tests.report.answers import checked, words
from tests.report.sheet_reader import Reader
from tests.report.sheets import CLAY, DESIGNS, SAND, WALLS, closed_form_result, study_of
from tests.support import only_result

WET = {"site.water_depth": 2.2}
SLOPING = {"site.backslope": 12, "site.toe_slope": 8}
QUAKE = {"site.earthquake": {"kh": 0.12, "kv": 0.05}}
BROKEN = {"site.backslope": 20, "site.backslope_height": 1.5}
LOADED = {
    "site.strip_loads": [{"pressure": 30, "offset": 0.8, "width": 1.5, "permanent": True}],
    "site.top_load": {"vertical": 8, "horizontal": 3, "height": 1.0},
    "site.dead_surcharge": 5,
}
SOFT_BELOW = {"soil.foundation": [SAND | {"thickness": 1.6}, CLAY | {"thickness": 1.5}, SAND]}
STIFF = {"modulus": 30000}
HELPED = {"structure.it.passive_share": 0.5, "structure.it.count_cohesion": True}
CAST = WALLS[:2]
# What no pocket calculator gives: the sheet prints these with the way that they were found.
WEDGES = {"lw", "y"}
SECTION = {"W", "Ws", "Fp"}
ALWAYS = {"nailed-wall": {"lw", "ρp"}, "geocell-embankment": {"L′", "zL"}} | {k: {"wk"} for k in WALLS[1:3]}


def standard(name):
    return {"rules.standard": name}


def option(**options):
    return {f"structure.it.{key}": value for key, value in options.items()}


def design(**sizes):
    return {f"structure.it.design.{key}": value for key, value in sizes.items()}


def footing(**keys):
    return {f"footing.{key}": value for key, value in keys.items()}


SITES = {
    "plain": (DESIGNS, {}, set()),
    "wet, DA1": (WALLS[::2] + WALLS[1:2], WET | standard("ec7-da1"), set()),
    "sloping, NBR": (WALLS[::2], SLOPING | standard("nbr"), set()),
    "earthquake, AASHTO": (WALLS, QUAKE | standard("aashto"), set()),
    "wet earthquake, DA3": (WALLS[1::2], WET | QUAKE | standard("ec7-da3"), WEDGES | SECTION),
    "loads on a bank, DA2": (
        WALLS[:2] + WALLS[3:],
        BROKEN | LOADED | standard("ec7-da2"),
        WEDGES | SECTION | {"qa"},
    ),
    "wet clay, DA2*": (WALLS[1::2], WET | {"soil.foundation": CLAY} | standard("ec7-da2-star"), SECTION),
    "soft below": (WALLS[:4:3], SOFT_BELOW | {"rules.bearing": "meyerhof-hansen"}, {"qb0"}),
    "settling": (WALLS[:4:3], {"soil.foundation": SAND | STIFF, "rules.settlement": True}, {"ε1", "ε2"}),
    "allowable": (WALLS[:4:3], {"soil.foundation.allowable_pressure": 200}, set()),
    "helped": (CAST, HELPED | WET | {"site.toe_slope": 8}, set()),
    "Coulomb": (["gravity-wall"], option(thrust="coulomb") | SLOPING | QUAKE, set()),
    "at rest": (
        WALLS[2:3],
        option(pressure="at-rest", overconsolidation=2, limit_deflection=True) | QUAKE,
        set(),
    ),
    "battered": (["nailed-wall"], option(batter=8) | {"site.backslope": 12}, set()),
    "curtailed": (["concrete-wall"], design(splice_height=1.2) | option(limit_deflection=True), set()),
    "compacted": (
        ["geosynthetic-wall"],
        option(method="ehrlich-mitchell", facing="wrapped", batter=6),
        {"χ"},
    ),
    "Jewell": (["geosynthetic-wall"], option(method="jewell") | WET, {"Kreq"}),
    "smooth": (["strip-wall"], option(method="coherent-gravity", surface="smooth") | LOADED, WEDGES),
    "Juran": (
        ["nailed-wall"],
        option(
            method="juran", reaction_modulus=3e4, juran={"tension": 0.1, "shear": 0.1, "active_length": 0.3}
        ),
        set(),
    ),
    "leaning": (
        ["geocell-footing"],
        footing(shape="circle", moment=8, horizontal=6, depth=0.8, water_depth=0.4)
        | {"soil.foundation": [SAND | STIFF | {"thickness": 3.5}, CLAY | {"modulus": 5000}]},
        set(),
    ),
    "pad on clay": (
        ["geocell-footing"],
        footing(shape="rectangle", length_ratio=2, moment=5, horizontal=6)
        | {"soil.foundation": CLAY | STIFF, "rules.bearing": "meyerhof-hansen"},
        set(),
    ),
    "on cells": (
        ["geocell-embankment"],
        design(cell_height=0.8, cell_size=0.8) | {"site.surcharge": 10},
        set(),
    ),
    "on a grid": (["geocell-embankment"], design(basal_layers=1), set()),
}
# A size of the design against a bound that the study states.
BOUNDS = {"space_behind", "space_in_front", "max_width", "max_base_width"}


def read(result, options, code):
    language = language_of(code)
    return Reader(list(calculation(result, options, language)), language).redo()


@pytest.mark.parametrize(("site", "kind"), [(site, kind) for site in SITES for kind in SITES[site][0]])
def test_each_printed_result_follows_from_its_printed_terms(site, kind):
    _, changes, on_trust = SITES[site]
    result, options = closed_form_result(kind, changes)
    worked = [check for check in result.checks if check.kind != "detailing" and check.name not in BOUNDS]
    assert [check.name for check in worked if not check.steps] == []
    for code in ("en", "pt") if site == "plain" else [("en", "pt")[list(SITES).index(site) % 2]]:
        reader = read(result, options, code)
        assert len(reader.results) >= len(worked)
        assert reader.on_trust <= on_trust | ALWAYS.get(kind, set())
        (defined,) = (grid for grid in reader.grids if grid.caption == "Symbols")
        assert reader.symbols == {symbol for symbol, _ in defined.rows}


def test_the_reader_catches_a_wrong_step_and_a_check_with_no_formula():
    result, options = closed_form_result("gravity-wall")
    (bearing,) = (check for check in result.checks if check.name == "bearing")
    wrong = [
        replace(step, value=1.01 * step.value) if step.symbol == "Nq" else step for step in bearing.steps
    ]
    for steps in (wrong, bearing.steps[:-1]):
        with pytest.raises(AssertionError):
            read(replace(result, checks=[replace(bearing, steps=steps)]), options, "en")


@pytest.mark.parametrize("kind", CAST)
@pytest.mark.parametrize("rules", [{}, QUAKE | standard("aashto")])
def test_a_wall_that_tips_over_prints_no_division_by_zero(kind, rules):
    result, options = closed_form_result(kind, rules | {"site.surcharge": 400})
    english = language_of("en")
    grids = [block for block in calculation(result, options, english) if isinstance(block, Grid)]
    text = " ".join(english(cell) for grid in grids for row in grid.rows for cell in row)
    assert "= ∞ kPa (past the range of its formula)" in text
    assert re.findall(r"/ ?(?:0|\(\d·0\))(?![\d.])|\d{10}|nan\b", text) == []


def steps_of(kind, name, changes=None):
    (check,) = (check for check in closed_form_result(kind, changes)[0].checks if check.name == name)
    return {step.symbol: step.value for step in check.steps}


def test_the_page_has_every_line_of_the_sheet():
    ranked, english = checked()._ranked, language_of("en")
    text, (stone,) = words(ranking_page(ranked, english)), (r for r in ranked.results if r.name == "stone")
    sheet = replace(stone, checks=[check for check in stone.checks if check.steps], slides={}, details={})
    reader = read(sheet, ranked.study.structures[0].options, "en")
    cells = (english(cell) for grid in reader.grids for row in grid.rows for cell in row)
    assert [cell for cell in cells if " ".join(cell.split()) not in text] == []
    assert "pressure under the base" in text


@pytest.mark.parametrize("kind", ["concrete-wall", "strip-wall"])
def test_the_listed_forces_give_the_eccentricity_and_the_named_base_pressure(kind):
    result = only_result(geoopt.check(study_of(kind, WET)))
    details, width = result["details"], result["design"].get("base_width") or result["design"]["length"]

    def resultant(case):
        rows = [row for row in details["forces"] if row["case"] == case]
        vertical = sum(row["vertical"] for row in rows)
        moment = sum(row["resisting_moment"] - row["overturning_moment"] for row in rows)
        return vertical, abs(width / 2 - moment / vertical)

    (check,) = (check for check in result["checks"] if check["name"] == "eccentricity")
    assert check["value"] == pytest.approx(resultant(check["case"])[1])
    vertical, offset = resultant(details["base_pressure_case"])
    rigid, even = vertical / width * (1 + 6 * offset / width), vertical / (width - 2 * offset)
    assert details["base_pressure"] == pytest.approx(rigid if kind == "concrete-wall" else even)


@pytest.mark.parametrize("rules", [{}, WET | standard("ec7-da1")])
def test_each_check_names_the_forces_that_it_sums(rules):
    result = only_result(geoopt.check(study_of("gravity-wall", rules)))
    checks = {check["name"]: check for check in result["checks"]}

    def total(name, part):
        wanted = checks[name]["combination"], checks[name]["load_case"]
        return sum(r[part] for r in result["details"]["forces"] if (r["combination"], r["case"]) == wanted)

    ratio = total("overturning", "resisting_moment") / total("overturning", "overturning_moment")
    assert checks["overturning"]["value"] == pytest.approx(ratio)
    assert total("sliding", "vertical") > 0 < total("bearing", "vertical")
    assert checks["global"]["load_case"] is None


def test_the_bearing_factors_are_those_of_vesics_table():
    steps = steps_of("geosynthetic-wall", "bearing")
    assert [steps[symbol] for symbol in ("Nc", "Nq", "Nγ")] == pytest.approx([35.49, 23.18, 30.22], abs=0.01)


def test_the_scale_factor_stands_apart_from_the_pullout_friction():
    steps = steps_of("geosynthetic-wall", "pullout")
    assert (steps["F*"], steps["α"]) == pytest.approx((2 / 3 * math.tan(math.radians(34)), 0.8))


def test_no_two_symbols_mean_the_same():
    meanings = [meaning for _, meaning in glossary().values()]
    assert len(set(meanings)) == len(meanings)


def test_the_sheet_leaves_out_what_the_design_does_not_use():
    def page(changes):
        ranked = geoopt.check(study_of("geosynthetic-wall", changes))._ranked
        blocks = calculation(ranked.results[0], ranked.study.structures[0].options, language_of("en"))
        return " ".join(map(repr, blocks))

    plain = page(option(products=["geogrid-50", "geogrid-90"]))
    assert [word for word in ("roller", "drum", "modulus", "geogrid-50") if word in plain] == []
    assert "roller" in page(option(method="ehrlich-mitchell"))


def test_the_table_of_cuts_has_each_one_that_governs():
    result = only_result(
        geoopt.check(study_of("gravity-wall", design(crest_width=0.3) | {"site.surcharge": 40}))
    )
    depths = {round(row["depth"], 6) for row in result["details"]["cuts"]}
    governing = {round(check["depth"], 6) for check in result["checks"] if check["depth"]}
    assert min(governing) < 0.33
    assert governing <= depths
