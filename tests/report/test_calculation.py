"""With the sheet and a pocket calculator, a reader gets every factor from the inputs."""

from dataclasses import replace

import pytest

from geoopt.report.calculation import calculation
from geoopt.report.language import language_of
from tests.report.sheet_reader import Reader
from tests.report.sheets import CLAY, DESIGNS, SAND, WALLS, closed_form_result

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
BACKFILLED, CAST = WALLS[:-1], WALLS[:3]
# What no pocket calculator gives: the sheet prints these with the way that they were found.
WEDGES = {"lw", "y"}
SECTION = {"W", "Ws", "Cp", "Fp", "μ", "ρp", "E"}
ALWAYS = {"nailed-wall": SECTION, "geocell-embankment": {"L′", "zL"}} | {k: {"wk"} for k in WALLS[1:3]}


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
    "wet, DA1": (WALLS, WET | standard("ec7-da1"), set()),
    "sloping, NBR": (WALLS, SLOPING | standard("nbr"), set()),
    "earthquake, AASHTO": (WALLS, QUAKE | standard("aashto"), set()),
    "wet earthquake, DA3": (WALLS, WET | QUAKE | standard("ec7-da3"), WEDGES),
    "loads on a bank, DA2": (WALLS, BROKEN | LOADED | standard("ec7-da2"), WEDGES | {"qa"}),
    "wet clay, DA2*": (WALLS, WET | {"soil.foundation": CLAY} | standard("ec7-da2-star"), set()),
    "soft below": (BACKFILLED, SOFT_BELOW | {"rules.bearing": "meyerhof-hansen"}, {"qb0"}),
    "settling": (WALLS[:4:3], {"soil.foundation": SAND | STIFF, "rules.settlement": True}, {"ε1", "ε2"}),
    "allowable": (WALLS[:4:3], {"soil.foundation.allowable_pressure": 200}, set()),
    "helped": (CAST, HELPED | WET | {"site.toe_slope": 8}, set()),
    "Coulomb": (["gravity-wall"], option(thrust="coulomb") | SLOPING | QUAKE, set()),
    "at rest": (
        WALLS[1:3],
        option(pressure="at-rest", overconsolidation=2, limit_deflection=True) | QUAKE,
        set(),
    ),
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
    for code in ("en", "pt"):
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
