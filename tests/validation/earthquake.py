"""Published thrusts in an earthquake, and one wall's base."""

from math import cos, radians

from geoopt.ground.model import Ground
from geoopt.ground.weights import at_level, shaken
from geoopt.mechanics.bearing import BEARING_FORMULAS, Footprint
from geoopt.mechanics.rigid_block import Block
from geoopt.mechanics.shaking import Shaking
from geoopt.study.soil import Soils
from tests.support import GRAVITY, formula_terms, study
from tests.validation.cases import FOOT, POUND, compared
from tests.validation.forces import listed_thrust, listed_weight

TITLE = "Earthquake"
INTRO = """
The thrusts are read from the shear at the foot of a plumb gravity wall, less its inertia. No published wall
was found whose earthquake could be run whole: the one here gives its thrust and weights, but not its ground.
"""
WALL_WEIGHT, WIDTH = 22, 9


def comparisons():
    return compared("earthquake", thrust, base)


def thrust(case):
    height, weight, friction = case.height * FOOT, case.unit_weight * POUND / FOOT**3, case.wall_friction
    sizes = {"base_width": WIDTH, "crest_width": WIDTH, "front_run": 0, "toe": 0, "heel": 0}
    wall = {
        "type": "gravity-wall",
        "thrust": "coulomb",
        "wall_friction": friction,
        "unit_weight": WALL_WEIGHT,
    }

    def push(kh, kv):
        changes = {
            "site": {"height": height, "surcharge": 0, "earthquake": {"kh": kh, "kv": kv}},
            "soil.retained": {"unit_weight": weight, "friction_angle": case.friction_angle},
        }
        terms = formula_terms(study(wall | {"design": GRAVITY["design"] | sizes}, changes))["shear"]
        return (terms["Rh"] - kh * WALL_WEIGHT * WIDTH * height) / cos(radians(friction))

    still, whole, unit = push(0, 0), push(case.kh, getattr(case, "kv", 0)), weight * height**2 / 2
    return {
        "increment": (whole - still) * FOOT / POUND,
        "static_coefficient": still / unit,
        "coefficient": whole / unit / (1 + getattr(case, "kv", 0)),
    }


def base(wall):
    weights = [at_level(listed_weight("structure", force, x), lambda y=y: y) for force, x, y in wall.weights]
    pushing = listed_thrust(wall.thrust, wall.thrust_angle, wall.thrust_arm, wall.width)
    ground = Ground(Soils(), shaking=Shaking(wall.kh))
    block = Block.under([*shaken(ground, weights, 0.0), pushing], wall.width, 0.0)
    strip = Footprint(wall.width, block.effective_width, wall.embedment, block.vertical, block.horizontal)
    beside = wall.unit_weight * wall.embedment
    return {
        "vertical_force": block.vertical,
        "eccentricity": block.eccentricity,
        "effective_width": block.effective_width,
        "pressure": block.uniform_pressure,
        "capacity": BEARING_FORMULAS["aashto"].drained(
            strip, 0, wall.friction_angle, wall.unit_weight, beside
        ),
    }
