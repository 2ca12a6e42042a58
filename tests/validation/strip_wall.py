"""Published steel-strip walls. Lima's short forms are unsafe, so they are replayed here and nowhere else."""

from dataclasses import replace
from math import exp, pi, radians
from types import SimpleNamespace

import numpy as np

from geoopt.mechanics import reinforced_soil as formulas
from geoopt.mechanics.bearing import Footprint, bearing_factors, vesic_drained
from geoopt.mechanics.earth_pressure import triangular_push, uniform_push
from geoopt.mechanics.rigid_block import Block
from geoopt.mechanics.values import atand, round_up, tand
from tests.validation.cases import FOOT, compared
from tests.validation.checked_wall import CheckedWall, scales
from tests.validation.geosynthetic_wall import LOAD_FACTOR, PULLOUT_FACTOR

TITLE = "Steel-strip walls"
INTRO = """
FHWA's examples E3 and E4, the anchorages of E5, and Lima's final designs go through `geoopt check`.
Lima (2016) sizes her strips and her base with a textbook's short forms, which geoopt does not offer; they
are replayed from geoopt's coefficients, active zone and statics.

FHWA's manual changes its coefficients at 20 ft, and geoopt at 6 m. A case marked "scaled" takes the foot as
0.3 m, so that the two depths coincide. geoopt has no bar mats, so their loads and pullout in example E4 are
not compared. [Standards](standards.md) has the checks with load factors.
"""
INCH = FOOT / 12


def comparisons():
    functions = (short_form_lengths, short_form_thickness, short_form_bearing, effective_width_bearing)
    return compared("strip_wall", *functions, strip_check, traffic_wall, abutment_pullout)


def strip_check(wall):
    length, _ = scales(wall)
    design = {
        "length": wall.length * length,
        "strip": wall.strip,
        "depths": [depth * length for depth in wall.depths],
        "strips_per_panel": wall.strips_per_panel,
    }
    structure = {"type": "strip-wall", **wall.options, "design": design}
    result = CheckedWall(wall, structure, getattr(wall, "foundation", None))
    tension, pullout = (result.layers(column, result.force) for column in ("tension", "pullout_resistance"))
    anchorage, yielding = result.layers("anchorage", length), result.checks["yield"]
    per_length = tension / result.layers("horizontal_spacing", length)
    return result.external() | {
        "is_valid": result.result["status"] == "valid",
        "tension": tension,
        "factored_tension_on_5_ft": 5 * LOAD_FACTOR * per_length,
        "anchorage": anchorage,
        "pullout_friction": _ribbed_friction(wall, np.array(wall.depths)),
        "pullout_resistance": pullout,
        "factored_pullout_resistance": PULLOUT_FACTOR * pullout,
        "pullout_factor": pullout / tension,
        "yield_factor": yielding["value"],
        "yield_force": yielding["value"] * tension.max(),
        "corrosion_loss": result.details["corrosion_loss"],
    }


def traffic_wall(wall):
    loaded, bare = strip_check(wall), strip_check(SimpleNamespace(**vars(wall) | {"surcharge": 0}))
    sound_diameters = np.array(wall.wire_inches) - loaded["corrosion_loss"] / INCH
    return loaded | {
        "soil_thrust": bare["horizontal_force"],
        "surcharge_thrust": loaded["horizontal_force"] - bare["horizontal_force"],
        "strength_of_corroded_wires": wall.wire_ksi * pi / 4 * sound_diameters**2,
    }


def abutment_pullout(wall):
    """The road's fill over the wall is no input of a study, so only the anchorage comes from `check`."""
    depths, anchorage = np.array(wall.depths), strip_check(wall)["anchorage"]
    friction = _ribbed_friction(wall, depths + wall.cover)
    stress = wall.unit_weight * (depths + wall.cover)
    one_strip = formulas.pullout_resistance(friction, stress, anchorage, wall.strip_width)
    return {
        "pullout_friction": friction,
        "anchorage": anchorage,
        "pullout_resistance_on_1_ft": one_strip / wall.horizontal_spacings,
    }


def short_form_lengths(wall):
    """The vertical stress cancels between the load and the resistance."""
    depths = np.array(wall.depths)
    coefficient = formulas.coherent_gravity_coefficient(wall.friction_angle, depths)
    active = formulas.coherent_gravity_active_length(depths, wall.height)
    grip = formulas.pullout_resistance(tand(wall.strip_friction), 1.0, 1.0, wall.strip_width)
    anchorage = wall.factor * coefficient * wall.vertical_spacing * wall.horizontal_spacing / grip
    return {
        "coefficient": coefficient,
        "active_length": active,
        "anchorage": anchorage,
        "length": active + anchorage,
    }


def short_form_thickness(wall):
    heights = np.array(wall.heights)
    coefficient = formulas.coherent_gravity_coefficient(wall.friction_angle, heights)
    tension = coefficient * (wall.unit_weight * heights + wall.surcharge) * wall.area_per_strip
    return {
        "thickness_in_whole_mm": round_up(wall.factor * tension / (wall.strip_width * wall.fy) + wall.loss_mm)
    }


def short_form_bearing(wall):
    return _bearing(wall, _block(wall).width)


def effective_width_bearing(wall):
    return _bearing(wall, _block(wall).effective_width)


def _ribbed_friction(wall, depths):
    uniformity = wall.options.get("uniformity", 4)
    return formulas.ribbed_friction(wall.friction_angle, uniformity, depths * scales(wall)[0])


def _block(wall):
    weight = wall.unit_weight * wall.height * wall.width
    push = triangular_push(wall.unit_weight, wall.height) + uniform_push(wall.surcharge, wall.height)
    push = push.times(wall.coefficient)
    return Block(wall.width, weight, weight * wall.width / 2, push.force, push.moment)


def _bearing(wall, width):
    """Vesic's formula, with Davis and Booker's Nγ in place of his own."""
    block, angle = _block(wall), wall.foundation_friction_angle
    strip = Footprint(wall.width, width, 0.0, block.vertical, block.horizontal)
    inclined, upright = (
        vesic_drained(footprint, 0.0, angle, wall.unit_weight, 0.0)
        for footprint in (strip, replace(strip, horizontal=0.0))
    )
    weight_factor = 0.1054 * exp(9.6 * radians(angle))
    capacity = inclined * weight_factor / bearing_factors(angle)[2]
    return {
        "base_pressure": block.vertical / width,
        "horizontal_force": block.horizontal,
        "vertical_force": block.vertical,
        "inclination": atand(block.horizontal / block.vertical),
        "inclination_factor": inclined / upright,
        "weight_factor": weight_factor,
        "eccentricity": block.eccentricity,
        "capacity": capacity,
        "bearing_factor": capacity * width / block.vertical,
    }
