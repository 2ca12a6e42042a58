"""Published slopes, through the same path as the `slope` command."""

import tomllib
from collections.abc import Iterator
from pathlib import Path

import geoopt
from tests.validation.cases import FOOT, POUND
from tests.validation.comparison import Comparison

TITLE = "Slopes"
INTRO = """
Each section goes through the same code as `geoopt slope`. The figures are second-hand: they were read in the
transcriptions of the xslope and GeotechStaffEngineer projects and in PySlope's tests, not in the
publications.
"""

US_TO_SI = {
    **dict.fromkeys(("ground", "base", "water", "circle", "surface", "top", "head", "tip"), FOOT),
    **dict.fromkeys(("unit_weight", "water_unit_weight"), POUND / FOOT**3),
    **dict.fromkeys(("x_from", "x_to", "spacing", "least_depth", "depth"), FOOT),
    **dict.fromkeys(("cohesion", "pressure"), POUND / FOOT**2),
    **dict.fromkeys(("strength", "bond"), POUND / FOOT),
    **dict.fromkeys(("bar_capacity", "head_capacity"), POUND),
}


def comparisons() -> Iterator[Comparison]:
    text = (Path(__file__).parent / "data" / "slopes.toml").read_text(encoding="utf-8")
    for case in tomllib.loads(text)["case"]:
        section = _in_si(case["section"]) if case["units"] == "US" else case["section"]
        for figure in case["published"]:
            shape = figure.get("shape")
            searched = {key: value for key, value in section.items() if key not in ("circle", "surface")}
            table = searched if figure.get("search") or shape else section
            answer = geoopt.slope({"section": table}, method=figure["method"], shape=shape)
            surface = ", any shape" if shape else ", given polyline" if "surface" in table else ""
            yield Comparison(
                case=case["name"],
                source=case["origin"],
                quantity=f"{figure['method'].capitalize()} factor{surface}, by {figure['by']}",
                reference=figure["factor"],
                computed=answer.to_dict()["factor"],
                tolerance=case["tolerance"],
                note=figure.get("differs", case["note"]),
                reproduces="differs" not in figure,
            )


def _in_si(value, key=""):
    if isinstance(value, dict):
        return {name: _in_si(item, name) for name, item in value.items()}
    if isinstance(value, list):
        return [_in_si(item, key) for item in value]
    return value * US_TO_SI[key] if key in US_TO_SI else value
