"""Fixed designs of every type, and sites to try them on."""

from dataclasses import replace

import geoopt
from geoopt.analyses.assessment import worst_by_name
from geoopt.analyses.optimise import fixed_design
from geoopt.analyses.result import Result
from geoopt.analyses.working import worked
from geoopt.search.evaluation import closed_form_checks
from geoopt.structures.exhibits import bodies_of
from geoopt.structures.walls.wall import Wall

SAND = {"unit_weight": 18, "saturated_unit_weight": 20, "friction_angle": 32, "cohesion": 4}
CLAY = {"unit_weight": 16, "friction_angle": 0, "undrained_strength": 45, "strength_gain": 2}
FILL = {"unit_weight": 19, "saturated_unit_weight": 21, "friction_angle": 34}
CELLS = {"product": "geocell-h200-a289", "layers": 1, "cover": 0.05}
FOOTING = {"toe": 0.6, "heel": 2.4, "slab_thickness": 0.4, "embedment": 0.8}
DESIGNS = {
    "gravity-wall": {"base_width": 3.4, "crest_width": 0.5, "slab_thickness": 0.6, "front_run": 1.0}
    | {"toe": 0.3, "heel": 0.5, "embedment": 0.9},
    "concrete-wall": FOOTING
    | {"stem_thickness": 0.35, "stem_top_thickness": 0.2, "key_depth": 0.5, "key_width": 0.3},
    "masonry-wall": FOOTING | {"stem_thickness": 0.19, "key_depth": 0},
    "geosynthetic-wall": {"length": 4.5, "embedment": 0.6, "spacing": 0.6, "product": "geogrid-90"},
    "strip-wall": {"length": 4.5, "embedment": 0.6, "strip": "50x4"},
    "nailed-wall": {
        "rows": 2,
        "first_depth": 0.8,
        "vertical_spacing": 1.5,
        "horizontal_spacing": 1.5,
        "dip": 15,
    }
    | {"top_length": 4.5, "middle_length": 4.0, "bottom_length": 4.0, "bar": 20, "hole": 100},
    "geocell-footing": CELLS | {"width": 1.2, "mattress_width": 2.2},
    "geocell-embankment": {"side_slope": 2.0, "cell_height": 0, "basal_layers": 0},
    "geocell-road": CELLS,
}
WALLS = [kind for kind in DESIGNS if kind.endswith("wall")]
WALL_SITE = {
    "site": {"height": 3.0, "surcharge": 10, "works": "cut"},
    "soil": {
        "retained": SAND | {"bond_strength": 90},
        "fill": FILL,
        "foundation": SAND | {"bond_strength": 110},
    },
}
SETTINGS = {
    "geocell-footing": {
        "footing": {"shape": "strip", "load": 80},
        "soil": {"foundation": SAND, "fill": FILL},
    },
    "geocell-embankment": {"site": {"height": 4.0}, "soil": {"foundation": CLAY, "fill": FILL}},
    "geocell-road": {"soil": {"foundation": CLAY, "fill": FILL}},
}
OPTIONS = {
    "geocell-embankment": {"crest_width": 20},
    "geocell-road": {"road_width": 4, "wheel": {"load": 40, "tyre_pressure": 700}},
}


def study_of(kind, changes=None):
    structure = {"type": kind, "design": DESIGNS[kind], **OPTIONS.get(kind, {})}
    return geoopt.load(SETTINGS.get(kind, WALL_SITE) | {"structure": {"it": structure}}, changes or {})


def closed_form_result(kind, changes=None):
    """Without the slip checks, which are slow to search and have tables of their own."""
    (structure,) = study_of(kind, changes)._loaded.structures
    assert not structure.unsuitable(), structure.unsuitable()
    design = fixed_design(structure)
    bodies = (
        bodies_of(structure.load_details(structure.loading_of(design))) if isinstance(structure, Wall) else []
    )
    checks, forces = worked(structure, design, worst_by_name(closed_form_checks(structure, design)), bodies)
    result = Result("it", kind, "valid", checks=checks, forces=forces)
    return replace(result, standard=structure.criteria.standard.name), structure.options
