"""Small studies that the report's tests share."""

import html
import re
from functools import cache

import geoopt
from geoopt.report.drawing.lettering import BOLD, TEXT_SIZE, text_width
from geoopt.report.drawing.model import Box, Label

GRAVITY = {
    "type": "gravity-wall",
    "design": {
        "base_width": 3.4,
        "crest_width": 0.6,
        "slab_thickness": 0.6,
        "front_run": 1.0,
        "toe": 0.3,
        "heel": 0.5,
        "embedment": 0.9,
    },
}
GEOGRID = {
    "type": "geosynthetic-wall",
    "design": {"length": 3.5, "embedment": 0.6, "spacing": 0.6, "product": "geogrid-100"},
}
SOILS = {
    "retained": {"unit_weight": 18.5, "friction_angle": 32},
    "fill": {"unit_weight": 19, "friction_angle": 34},
    "foundation": {"unit_weight": 18, "friction_angle": 33, "cohesion": 2},
}
SLOPE = {
    "title": "Cutting",
    "section": {
        "ground": [[0, 8], [20, 8], [32, 0], [50, 0]],
        "base": -6,
        "water": [[0, 4], [32, 0], [50, 0]],
        "seismic": 0.05,
        "circle": [29, 13, 15],
        "layers": [
            {"unit_weight": 18, "cohesion": 8, "friction_angle": 28},
            {"top": [[0, 5], [50, -4]], "unit_weight": 20, "cohesion": 15, "friction_angle": 32},
        ],
        "loads": [{"x_from": 10, "x_to": 18, "pressure": 12.5}],
        "sheets": [{"head": [26, 4], "tip": [12, 4], "strength": 40}],
    },
}


def study(structures, **more):
    return {
        "title": "Yard",
        "site": {"height": 3.0, "surcharge": 10},
        "soil": SOILS,
        "structure": structures,
    } | more


def changed(structure, **design):
    return structure | {"design": structure["design"] | design}


@cache
def checked():
    """Two valid walls, an invalid one, and one that `check` cannot take."""
    structures = {
        "stone": GRAVITY,
        "grid": GEOGRID,
        "short": changed(GEOGRID, length=1.2),
        "open": {"type": "gravity-wall"},
    }
    return geoopt.check(geoopt.load(study(structures), {"site.surcharge": 12.5}))


@cache
def searched():
    """A proved optimum, and a search with no valid design."""
    structures = {
        "grid": changed(GEOGRID, length={"choices": [1.5, 3.0, 3.5, 4.0]}, upper_depth=0),
        "short": changed(GEOGRID, length={"choices": [1.0, 1.2]}, upper_depth=0),
    }
    return geoopt.optimise(study(structures), jobs=1)


def result_named(answer, name):
    return next(result for result in answer._ranked.results if result.name == name)


def words(markup):
    body = re.sub(r"<(script|style).*?</\1>", "", markup, flags=re.DOTALL)
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", body)).split())


def text_boxes(drawing):
    """The room that each text of a drawing takes."""
    measured = [Label(None, m.text, m.text_centre, angle=m.text_angle) for m in drawing.measures]
    boxes = []
    for label in [*drawing.labels, *measured]:
        width = text_width(label.text) * drawing.dot * (BOLD if label.bold else 0.84 if label.ringed else 1)
        size = (width, TEXT_SIZE * drawing.dot)[:: -1 if label.angle else 1]
        boxes.append(Box.centred((label.centre[0] + label.starts * width / 2, label.centre[1]), *size))
    return boxes
