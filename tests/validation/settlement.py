"""Published stresses and settlements."""

import numpy as np

import geoopt
from geoopt.mechanics.settlement import consolidation_strain, strip_stresses
from tests.support import only_result
from tests.validation.cases import FOOT, POUND, compared

TITLE = "Settlement"
INTRO = """
The parts of [a wall's settlement](../settlement.md). No published wall with settlement and tilt was found.
For the wide fill, `check` takes a reinforced block 200 m long with no embedment.
"""
PCF = POUND / FOOT**3


def comparisons():
    return compared("settlement", under_a_strip, wide_fill)


def under_a_strip(strip):
    vertical, _ = strip_stresses(-strip.width / 2, strip.width / 2, np.array(strip.depths))
    return {"vertical_stress": strip.pressure * vertical}


def wide_fill(clay):
    ratio, middle = clay.compression_index / (1 + clay.void_ratio), clay.unit_weight * clay.thickness / 2
    soil = {"unit_weight": clay.unit_weight * PCF, "friction_angle": 30}
    curve = {"compression_index": clay.compression_index, "void_ratio": clay.void_ratio}
    design = {"length": 200, "embedment": 0, "spacing": 0.4, "product": "geogrid-90"}
    study = {
        "site": {"height": clay.stress_increase / clay.unit_weight * FOOT, "surcharge": 0},
        "soil": {
            "retained": soil,
            "foundation": [soil | curve | {"thickness": clay.thickness * FOOT}, soil | {"modulus": 1e8}],
        },
        "rules": {"settlement": True},
        "structure": {"wall": {"type": "geosynthetic-wall", "design": design}},
    }
    strain = consolidation_strain(middle, clay.stress_increase, 1.0, ratio, 0.0)
    return {
        "settlement_of_one_slice": strain * clay.thickness,
        "settlement_by_check": only_result(geoopt.check(study))["details"]["settlement"] / FOOT,
    }
