"""Seeded studies of every type, with the sites, rules, options and prices that bear on a bound."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

import geoopt
from geoopt.search.space import Space
from geoopt.structures.registry import TYPES
from tests.contract.case import case_named

STANDARDS = ["global-factors", "nbr", "aashto", "ec7-da1", "ec7-da2", "ec7-da2-star", "ec7-da3"]
SAND = {"unit_weight": 19, "friction_angle": 33, "bond_strength": 100, "modulus": 40000}
FIRM = {"unit_weight": 19, "friction_angle": 35, "cohesion": 20, "bond_strength": 140}
RESIDUAL = {"unit_weight": 18, "friction_angle": 30, "cohesion": 15, "bond_strength": 110}
CLAY = {"unit_weight": 17, "friction_angle": 26, "undrained_strength": 80, "bond_strength": 60}

SOLID = [{"count_cohesion": True}, {"passive_share": 0.5}, {"vertical_thrust_resists": False}]
CANTILEVER = [
    *SOLID,
    {"pressure": "at-rest"},
    {"limit_deflection": True},
    {"fck": 40, "exposure": "IV"},
    {"design.base_width": {"step": 0.05}},
    {"design.heel": 0},
    {"design.toe_bar": 12.5, "design.heel_bar_spacing": 0.15},
    {"design.stem_bar": 16},
]
OPTIONS = {
    "gravity-wall": [
        *SOLID,
        {"thrust": "coulomb"},
        {"material": "stone-masonry"},
        {"design.base_width": {"step": 0.05}},
    ],
    "concrete-wall": [
        *CANTILEVER,
        {"design.splice_height": 1.0},
        {"design.splice_height": 0},
        {"design.upper_stem_bar": 10},
        {"design.stem_bar_spacing": 0.2},
    ],
    "masonry-wall": CANTILEVER,
    "geosynthetic-wall": [
        {"facing": "wrapped"},
        {"method": "ehrlich-mitchell"},
        {"method": "jewell"},
        {"batter": 8},
        {"connection": 0.5},
        {"design.spacing": {"min": 0.1, "max": 0.8, "step": 0.05}},
        {"design.upper_spacing": {"min": 0.1, "max": 0.8, "step": 0.15}},
        {"design.layers": lambda h: [{"depth": z, "product": "geogrid-200"} for z in _depths(h + 0.5, 0.4)]},
    ],
    "strip-wall": [
        {"method": "coherent-gravity"},
        {"surface": "smooth"},
        {"vertical_spacing": 0.5},
        {"connection_strength": 25},
        {"design.strips_per_panel": [4]},
        {"design.depths": lambda h: _depths(h + 0.5, 0.6)},
    ],
    "nailed-wall": [
        {"batter": 10},
        {"slots": True},
        {"temporary": True},
        {"method": ["coulomb", "german", "jewell", "davis", "fellenius", "homogenisation"]},
        {"design.depths": lambda h: _depths(h, 1.2)},
        {"design.facing_thickness": 0.12, "design.plate": 0.25},
        {"design.hole": {"choices": [75, 100, 150]}},
    ],
}
KINDS = sorted(TYPES)


def spaces(kind: str, seed: int, changes: dict | None = None) -> Iterator[tuple[dict, Space]]:
    """Endless default spaces, each with its study. The standards take turns."""
    random, turn = np.random.default_rng([seed, KINDS.index(kind)]), seed
    while True:
        document, drawn = (_wall if kind in OPTIONS else _other)(kind, random)
        drawn |= {"rules.standard": STANDARDS[turn % len(STANDARDS)]} | (changes or {})
        turn += 1
        with suppress(geoopt.InputError):
            if random.random() < 0.4:
                drawn["prices_override"] = _odd_prices(space_of(document | {"changes": drawn}), random)
            space = space_of(study := document | {"changes": drawn})
            if not space.structure.unsuitable():
                yield study, space


def loaded(study: dict) -> geoopt.Study:
    return geoopt.load({key: table for key, table in study.items() if key != "changes"}, study["changes"])


def space_of(study: dict) -> Space:
    (structure,) = loaded(study)._loaded.structures
    return Space(structure, {} if structure.unsuitable() else structure.grids)


def _wall(kind, random):
    height = round(random.uniform(0.6, 1.8) if kind == "masonry-wall" else random.uniform(1.5, 9), 2)
    between = lambda low, high: round(random.uniform(low, high), 2)  # noqa: E731
    strip = {"pressure": between(10, 80), "offset": between(0, height), "width": between(0.3, 3)}
    sites = [
        {"site.water_depth": between(0.4 * height, height + 2)},
        {"site.backslope": between(3, 18)},
        {"site.backslope": between(15, 28), "site.backslope_height": between(0.5, 3)},
        {"site.toe_slope": between(5, 20), "site.toe_slope_height": between(1, 5)},
        {"site.strip_loads": [strip | {"permanent": bool(random.integers(2))}]},
        {"site.top_load": {"vertical": between(0, 30), "horizontal": between(0, 4), "height": 1.0}},
        {"site.earthquake": {"kh": between(0.03, 0.15)}},
        {"site.dead_surcharge": between(2, 20)},
        {"site.space_behind": between(1.5 * height, 3 * height), "site.space_in_front": between(0, 2)},
        {"soil.foundation": [SAND | {"thickness": between(0.5, 3)}, CLAY | {"modulus": 30000}]},
        {"soil.retained": [RESIDUAL | {"thickness": between(0.3, height - 0.3)}, FIRM]},
        {"rules.margin": [0.7, 0.85, 1.2]},
        {"rules.bearing": ["vesic", "meyerhof-hansen", "annex-d", "aashto"]},
        {"overhead": 25},
        # So that slip surfaces govern.
        {"rules.required.global": [2.0, 2.3, 2.6]},
        {"soil.foundation": SAND | {"friction_angle": 28}, "rules.required.global": 1.8},
    ]
    changes = {}
    for prefix, tables, chance in (("", sites, 0.17), ("structure.it.", OPTIONS[kind], 0.2)):
        for table in tables:
            if random.random() < chance:
                changes |= {prefix + key: _value(value, height, random) for key, value in table.items()}
    works = "cut" if kind == "nailed-wall" or random.random() < 0.5 else "fill"
    document = {
        "site": {
            "height": height,
            "works": works,
            "surcharge": between(0, 5 if kind == "masonry-wall" else 25),
        },
        "soil": {"retained": RESIDUAL, "fill": {"unit_weight": 20, "friction_angle": 34}, "foundation": FIRM},
        "structure": {"it": {"type": kind}},
    }
    return document, changes


def _other(kind, random):
    document = case_named(kind).data["study"]
    table = {key: value for key, value in document["structure"]["it"].items() if key != "design"}
    footing = {"shape": ["strip", "square", "circle"][random.integers(3)], "load": random.uniform(30, 300)}
    changes = {
        "geocell-footing": {"footing": footing | {"moment": random.choice([0, 10]).item()}},
        "geocell-embankment": {"site.height": random.uniform(2, 5)},
        "geocell-road": {"structure.it.wheel.load": random.uniform(20, 80)},
    }
    return document | {"structure": {"it": table}}, changes[kind]


def _value(value, height, random):
    """A list of plain values offers a choice."""
    if callable(value):
        return value(height)
    is_choice = isinstance(value, list) and len(value) > 1 and not isinstance(value[0], dict)
    return value[random.integers(len(value))] if is_choice else value


def _depths(height, spacing):
    return np.round(np.arange(spacing / 2, height - 0.1, spacing), 3).tolist()


def _odd_prices(space, random):
    """Some are free, and a thin bar or a weak product may cost more than a strong one."""
    return {
        item: round(row.price * random.lognormal(0, 1), 2) * (random.random() > 0.05)
        for item, row in space.structure.book.rows.items()
    }
