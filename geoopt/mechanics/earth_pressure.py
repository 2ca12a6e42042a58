"""Earth pressure coefficients, and the forces that soil, water and loads put on a plane."""

from dataclasses import dataclass

import numpy as np

from geoopt.mechanics.values import ROUNDING, WATER_UNIT_WEIGHT, Values, as_array, cosd, positive, sind, tand

# A wall that does not yield takes twice the stress of the elastic half-space.
STIFF_WALL = 2.0


def rankine_active(friction_angle: Values, backslope: Values = 0.0) -> Values:
    """Active coefficient on a vertical plane; the thrust is parallel to the backslope.

    Rankine (1857). Needs backslope <= friction_angle.
    """
    cos_slope = cosd(backslope)
    root = np.sqrt(sind(friction_angle - backslope) * sind(friction_angle + backslope))
    return cos_slope * (cos_slope - root) / (cos_slope + root)


def rankine_passive(friction_angle: Values) -> Values:
    """Passive coefficient under level ground. Rankine (1857)."""
    return tand(45 + friction_angle / 2) ** 2


def passive_above_slope(friction_angle: float, toe_slope: float) -> Values:
    """Coulomb's (1776), on a smooth face with the ground falling away. 0 if that slope cannot stand."""
    if toe_slope > friction_angle:
        return 0.0
    root = np.sqrt(sind(friction_angle) * sind(friction_angle - toe_slope) / cosd(toe_slope))
    return as_array((cosd(friction_angle) / (1 - root)) ** 2)


def passive_cohesion(friction_angle: float, toe_slope: float) -> Values:
    """What a unit of cohesion adds to that pressure, on the plane where it adds least: 2·√Kp if level."""
    if toe_slope > friction_angle:
        return 0.0
    return 2 * cosd(friction_angle) * cosd(toe_slope) / (1 - sind(friction_angle - toe_slope))


def active_cohesion(friction_angle: float, inclination: Values) -> Values:
    """What a unit of cohesion takes from the level active pressure, on the plane where it takes least.

    `inclination` is the thrust's. At 0 this is Bell's 2·√Ka. Ground that rises only lengthens the planes.
    """
    return 2 * cosd(friction_angle) * cosd(inclination) / (1 + sind(friction_angle + inclination))


def active_friction_angle(coefficient: float) -> float:
    """The one to which Rankine gives that active coefficient under level ground."""
    return float(np.degrees(np.arcsin((1 - coefficient) / (1 + coefficient))))


def at_rest(friction_angle: Values, backslope: Values = 0.0, overconsolidation: float = 1.0) -> Values:
    """Jaky (1944), raised by 1 + sin(backslope), and by √OCR up to the passive coefficient."""
    normal = (1 - sind(friction_angle)) * (1 + sind(backslope))
    if overconsolidation == 1:
        return normal
    raised = normal * np.sqrt(overconsolidation)
    return as_array(np.minimum(raised, np.maximum(normal, rankine_passive(friction_angle))))


def coulomb_active(
    friction_angle: Values, wall_friction: Values, backslope: Values = 0.0, back_angle: Values = 90.0
) -> Values:
    """Active coefficient on a back face, for its vertical height. Coulomb (1776).

    `back_angle` is from the horizontal, and below 90 where the soil rests on the face.
    """
    lean = sind(back_angle - wall_friction)
    wedge = sind(friction_angle + wall_friction) * sind(friction_angle - backslope)
    root = np.sqrt(wedge / (lean * sind(back_angle + backslope)))
    return as_array(sind(back_angle + friction_angle) ** 2 / (sind(back_angle) ** 2 * lean * (1 + root) ** 2))


def coulomb_surcharge(surcharge: Values, backslope: Values, back_angle: Values) -> Values:
    """The vertical stress that acts on Coulomb's wedge as a surcharge on its plan area does."""
    return surcharge * sind(back_angle) * cosd(backslope) / sind(back_angle + backslope)


def effective_stress(depth: Values, unit_weight: Values, saturated: Values, water_depth: Values) -> Values:
    submerged = positive(depth - water_depth)
    return unit_weight * (depth - submerged) + (saturated - WATER_UNIT_WEIGHT) * submerged


@dataclass(frozen=True)
class Push:
    """A force on a plane, and its moment about the plane's foot."""

    force: Values = 0.0
    moment: Values = 0.0

    def __add__(self, other: "Push") -> "Push":
        return Push(self.force + other.force, self.moment + other.moment)

    def __sub__(self, other: "Push") -> "Push":
        return Push(self.force - other.force, self.moment - other.moment)

    def at_least(self, other: "Push") -> "Push":
        return Push(np.maximum(self.force, other.force), np.maximum(self.moment, other.moment))

    def at_most(self, other: "Push") -> "Push":
        return Push(np.minimum(self.force, other.force), np.minimum(self.moment, other.moment))

    def times(self, factor: Values) -> "Push":
        return Push(self.force * factor, self.moment * factor)


def uniform_push(pressure: Values, height: Values) -> Push:
    return Push(pressure * height, pressure * height**2 / 2)


def triangular_push(gradient: Values, height: Values) -> Push:
    force = gradient * height**2 / 2
    return Push(force, force * height / 3)


def water_push(water_height: Values) -> Push:
    return triangular_push(WATER_UNIT_WEIGHT, positive(water_height))


def overburden_push(height: Values, unit_weight: Values, saturated: Values, water_height: Values) -> Push:
    """The effective vertical stress summed over a plane: the thrust, for a coefficient of 1."""
    buoyancy = saturated - WATER_UNIT_WEIGHT - unit_weight
    return triangular_push(unit_weight, height) + triangular_push(buoyancy, positive(water_height))


def push_past(
    stress: Values, height: Values, unit_weight: Values, saturated: Values, water_height: Values
) -> Push:
    """As `overburden_push`, of only what exceeds `stress`. A negative one is a surcharge."""
    dry, buoyant = positive(height - water_height), np.maximum(saturated - WATER_UNIT_WEIGHT, ROUNDING)
    depth = np.clip(stress / unit_weight, 0, dry) + positive(stress - unit_weight * dry) / buoyant
    below = positive(height - depth)
    soil = overburden_push(below, unit_weight, saturated, np.minimum(water_height, below))
    return soil + uniform_push(positive(-stress), height)


def strip_push(pressure: Values, gap: Values, width: Values, height: Values) -> Push:
    """The thrust of a strip load on a stiff wall, from the load's level down to `height`.

    Boussinesq's stress as Terzaghi (1954) doubles it, integrated exactly.
    """

    def out_to(reach: Values) -> Push:
        angle = np.arctan2(reach, height)
        about_top = (height**2 * angle - reach * height + reach**2 * (np.pi / 2 - angle)) / 2
        return Push(height * angle, height**2 * angle - about_top)

    return (out_to(gap + width) + out_to(gap).times(-1)).times(STIFF_WALL * pressure / np.pi)


def rankine_pressure(stress: Values, cohesion: Values, friction: Values, sign: int) -> Values:
    """On a smooth, plumb plane: active for a `sign` of −1 and passive for 1. `friction` is tan φ."""
    root = np.hypot(1, friction) + sign * friction
    return as_array(root**2 * stress + sign * 2 * root * cohesion)


def rough_passive(friction: Values, slope: Values) -> tuple[Values, Values]:
    """What the effective overburden and the cohesion each give as level stress on a fully rough, plumb plane.

    `friction` is tan φ, and the ground falls away at `slope` radians. It is the stress field of a fan between
    two uniform zones, after Lancellotta (2002, from memory).
    """
    friction = np.maximum(friction, 1e-6)
    angle = np.arctan(friction)
    sine, turn = np.sin(angle), np.pi / 2 + angle
    tilt = np.arcsin(np.minimum(np.sin(slope) / sine, 1))
    fan = np.exp(np.maximum(turn - tilt - slope, 0) * friction)
    of_weight = np.cos(slope) ** 2 * (1 - sine**2) / (1 - sine * np.cos(tilt - slope)) * fan
    return of_weight, ((1 + sine) * np.exp((turn - 2 * slope) * friction) - 1) / friction
