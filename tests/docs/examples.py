"""The runs that the docs quote. Each returns its figures as text, and asserts what the docs conclude."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial

import geoopt
from geoopt.report.blocks import Grid
from geoopt.report.language import language_of
from tests.docs.markdown import DOCS, ROOT, table
from tests.docs.pictures import draw, photograph
from tests.docs.tutorial import tutorial_study
from tests.support import only_result, quantities, values

EXAMPLES = {}
STANDARDS = ("global-factors", "nbr", "aashto", "ec7-da1")
STONE = "prices_override.graded-crushed-base"


@dataclass(frozen=True)
class Example:
    figures: Callable
    studies: Callable
    """Those that its stamp covers."""


def example(*studies):
    """Of these studies: each is a file's name in studies/, or a function that loads one."""

    def listed(figures):
        EXAMPLES[figures.__name__] = Example(
            figures, lambda: [s() if callable(s) else study(s) for s in studies]
        )
        return figures

    return listed


def study(name, changes=None):
    return geoopt.load(ROOT / "studies" / f"{name}.toml", changes)


def by_name(answer):
    return {result["name"]: result for result in answer["results"]}


@cache
def results_of(name):
    return by_name(geoopt.optimise(study(name), jobs=1).to_dict())


def cost(result):
    return f"{result['cost']:,.0f}" if result["status"] == "valid" else "none passes"


def ranking(answer, language):
    """As the terminal shows it."""
    grids = (block for block in answer._summary() if isinstance(block, Grid))
    grid = next(grid for grid in grids if "Status" in grid.columns)
    return table([*map(language, grid.columns)], [map(language, row) for row in grid.rows])


def _tutorial(lang):
    language, wall = language_of(lang), tutorial_study(lang)
    free, narrow = geoopt.optimise(wall), geoopt.optimise(tutorial_study(lang, {"site.space_behind": 3.5}))
    before, after = (
        next(result for result in answer.to_dict()["results"] if result["type"] == "concrete-wall")
        for answer in (free, narrow)
    )
    assert after["status"] == "valid", "the concrete wall fits in 3.5 m"
    draw(geoopt.compare(wall, "2:6:1").figure(lang=lang), f"compare-{lang}")
    return {
        "ranking": ranking(free, language),
        "narrow": ranking(narrow, language),
        "fill_before": language.number(quantities(before)["backfill-site-soil"], 1),
        "fill_after": language.number(quantities(after)["backfill-site-soil"], 1),
    }


@example(partial(tutorial_study, "en"))
def tutorial():
    return _tutorial("en")


@example(partial(tutorial_study, "pt"))
def tutorial_pt():
    return _tutorial("pt")


@example(partial(tutorial_study, "en"))
def decisions():
    draw(geoopt.pareto(tutorial_study("en"), only="geogrid").figure(), "pareto")
    draw(geoopt.sensitivity(tutorial_study("en"), only="geogrid").figure(), "sensitivity")
    return {}


@example("viaduct-approach")
def report():
    photograph(geoopt.optimise(study("viaduct-approach")), DOCS / "report.png")
    return {}


@example("hospital-cut")
def hospital():
    results = results_of("hospital-cut")
    return {name: f"{result['details']['nail_length']:.1f}" for name, result in results.items()}


@example("hospital-cut")
def methods():
    rows = only_result(geoopt.methods(study("hospital-cut"), only="as-built"))["methods"]
    return {row["method"]: f"{row['value']:.2f}" for row in rows if row["value"]}


@example(*(partial(study, "road-cut", {"rules.standard": name}) for name in STANDARDS))
def standards():
    points = geoopt.sweep(study("road-cut"), {"rules.standard": ",".join(STANDARDS)}).to_dict()["points"]
    names = ["nails", "geogrid", "strips", "cantilever", "gravity"]
    rows = [[f"`{p['at']['rules.standard']}`", *(cost(by_name(p)[name]) for name in names)] for p in points]
    return {"costs": table(["Standard", *map(str.capitalize, names)], rows, numbers=range(1, 6))}


@example("soft-clay-embankment-narrow")
def embankment():
    others = results_of("soft-clay-embankment-narrow")["embankment"]["details"]["alternatives"]
    return {name: cost(others[name]) for name in ("with_geogrid", "with_geocell")}


@example("soft-clay-embankment-narrow")
def formula():
    design = {"side_slope": 1.5, "cell_height": 0.75, "cell_size": 1, "product": "geogrid-90"}
    fixed = study("soft-clay-embankment-narrow", {"structure.embankment.design": design})
    factors = {row["method"]: row["value"] for row in only_result(geoopt.methods(fixed))["methods"]}
    assert factors["geoopt"] < 1.5 < factors["avesani-neto"], "this design passes by the formula alone"
    return {name: f"{factors[name]:.2f}" for name in ("avesani-neto", "geoopt")}


@example("haul-road")
def road():
    swept = geoopt.sweep(study("haul-road"), {STONE: "200:600:100"})
    draw(swept.figure(), "sweep")
    (crossover,) = swept.to_dict()["crossovers"]
    assert crossover["to"] == "geocell", "cells win where stone is dear"
    return {"break_even": f"{round(crossover['estimate'], -1):.0f}"}


@example("lima-comparison")
def lima():
    figures = {}
    for point in geoopt.compare(study("lima-comparison"), "3,8").to_dict()["points"]:
        height, results = f"{point['at']['site.height']:g}", by_name(point)
        assert point["winner"] == "geogrid", "the geogrid wall is the cheapest at both heights"
        figures |= {f"{name}_{height}": cost(result) for name, result in results.items()}
    return figures | {"ratio": f"{results['gravity']['cost'] / results['geogrid']['cost']:.1f}"}


@example("burdzaki-walls")
def burdzaki():
    results = results_of("burdzaki-walls")
    volumes = {name: quantities(result)["concrete-25"] for name, result in results.items()}
    assert min(volumes, key=volumes.get) == "optimum", "the optimum takes the least concrete"
    labels = {
        "her-program": "Her program's",
        "her-geo5": "Hers by GEO5",
        "optimum": "geoopt's cheapest with no key",
    }
    rows = []
    for name, label in labels.items():
        figures = results[name]["design"]["base_width"], volumes[name], values(results[name])["sliding"]
        rows.append([label, *(f"{figure:.2f}" for figure in figures)])
    columns = ["Footing", "Width, m", "Concrete, m³/m", "Sliding, by geoopt; 1.5 is required"]
    return {"footings": table(columns, rows, numbers=(1, 2, 3))}


@example("camargo-methods")
def camargo():
    optima = only_result(geoopt.methods(study("camargo-methods"), optimise=True))["optima"]
    valid = {one["method"] for one in optima if one["status"] == "valid"}
    assert valid == {"fhwa", "davis"}, "of his methods, only Davis's design passes the default checks"
    figures, lacking = {}, [one["method"] for one in optima if one["status"] == "no-valid-design"]
    assert lacking == ["juran"], "Juran's check of bending fails"
    for one in optima:
        passes = one["method"] not in lacking
        figures[one["method"]] = f"{one['details']['nail_length']:.1f}" if passes else "none passes"
        figures[f"{one['method']}_margin"] = f"{one['margin']:.2f}" if passes else ""
    return figures


@example("costa-walls")
def costa():
    figures = {}
    for name, wall in by_name(geoopt.simulate(study("costa-walls")).to_dict()).items():
        (layer,) = (layer for layer in wall["layers"] if layer["depth"] == 3)
        movement = 100 * max(layer["displacement"] for layer in wall["layers"])
        found = {"formula": layer["design_force"], "elements": layer["force"], "movement": movement}
        figures |= {f"{name}_{key}": f"{value:.1f}" for key, value in found.items()}
    return figures


@example("avesani-comparison")
def avesani():
    labels = {"plain": "Plain", "one-grid": "One grid", "two-grids": "Two grids", "geocell": "Geocell"}
    columns = []
    for height, his_factor, his_gain in ((1, 4.16, 22), (2, 2.34, 31), (3, 1.71, 39), (4, 1.48, 48)):
        banks = study("avesani-comparison", {"site.height": height})
        results = by_name(geoopt.simulate(banks, compaction=0).to_dict())
        pairs = {
            name: (results[name]["limit_equilibrium"]["global"], results[name]["factor"]) for name in labels
        }
        assert sorted(labels, key=lambda name: pairs[name][1]) == list(labels), "the elements find his order"
        gains = [100 * (new / old - 1) for new, old in zip(pairs["two-grids"], pairs["plain"], strict=True)]
        ours = ["{:.2f}, {:.2f}".format(*pair) for pair in pairs.values()]
        columns.append([*ours, his_factor, "{:.0f}, {:.0f} %".format(*gains), f"{his_gain} %"])
    heads = [
        *labels.values(),
        "His geocell, from the percentages that he states",
        "Gain with two grids",
        "His gain",
    ]
    return {"factors": table(["Height, m", 1, 2, 3, 4], zip(heads, *columns, strict=True))}
