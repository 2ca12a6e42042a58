"""Varied sites on which every wall type is timed."""

from collections.abc import Mapping
from typing import Any

import geoopt

WALLS = {
    "gravity": "gravity-wall",
    "concrete": "concrete-wall",
    "masonry": "masonry-wall",
    "geogrid": "geosynthetic-wall",
    "strips": "strip-wall",
    "nails": "nailed-wall",
}
RESIDUAL = {"unit_weight": 18, "friction_angle": 30, "cohesion": 15, "bond_strength": 110}
FIRM = {"unit_weight": 19, "friction_angle": 33, "cohesion": 20, "bond_strength": 140}
SAND = {"unit_weight": 19, "friction_angle": 33, "bond_strength": 100}
CLAY = {"unit_weight": 17, "friction_angle": 26, "undrained_strength": 70, "bond_strength": 60}
# What each changes in a 6 m cut in residual soil.
SITES: dict[str, dict[str, Any]] = {
    "level cut, 6 m": {},
    "low cut, 3 m": {"site.height": 3, "site.surcharge": 10},
    "high cut, 10 m": {"site.height": 10},
    "fill, 8 m": {"site.height": 8, "site.works": "fill"},
    "backslope of 15°": {"site.backslope": 15},
    "bank of 25°, 2 m high": {"site.height": 5, "site.backslope": 25, "site.backslope_height": 2},
    "slope of 15° in front": {"site.height": 5, "site.toe_slope": 15, "soil.foundation": SAND},
    "water 2 m up": {"site.water_depth": 4},
    "wet and sloping": {"site.height": 5, "site.water_depth": 4, "site.backslope": 10},
    "strip load": {"site.strip_loads": [{"pressure": 50, "offset": 1.5, "width": 2}]},
    "stiff clay below": {"site.height": 4, "soil.foundation": [{**SAND, "thickness": 1.5}, CLAY]},
    "Eurocode 7, approach 1": {"rules.standard": "ec7-da1"},
}


def document_at(site: str) -> dict[str, Any]:
    tables: dict[str, Any] = {
        "site": {"height": 6, "works": "cut", "surcharge": 20, "cut_slope": 55},
        "soil": {"retained": RESIDUAL, "fill": {"unit_weight": 20, "friction_angle": 34}, "foundation": FIRM},
        "rules": {},
    }
    for path, value in SITES[site].items():
        table, key = path.split(".")
        tables[table][key] = value
    structures = {name: {"type": kind} for name, kind in WALLS.items()}
    return {"format": 1, "title": site, **tables, "structure": structures}


def study_at(site: str, changes: Mapping[str, Any] | None = None) -> geoopt.Study:
    return geoopt.load(document_at(site), dict(changes or {}))
