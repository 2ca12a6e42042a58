"""What a geocell mattress does to a load, by each published method.

All are as Avesani Neto (2013) gives them. A "share" is the part of the pressure that a method says
never reaches the subgrade.
"""

import numpy as np

from geoopt.mechanics.earth_pressure import at_rest, rankine_active, rankine_passive
from geoopt.mechanics.values import ROUNDING, Values, as_array, tand

KOERNER_WALL_FRICTION = 18.0
"""Degrees, of sand on polyethylene."""
PRESTO_FRICTION_RATIO = 0.78
"""The angle of sand on a smooth wall, over the sand's own."""


def confinement(aspect: Values, friction_angle: Values) -> Values:
    """C, the share that friction on the cell walls takes. `aspect` is h/d, which earns nothing past 1."""
    return as_array(4 * np.minimum(aspect, 1.0) * at_rest(friction_angle) * tand(2 / 3 * friction_angle))


def spread_ratio(width: Values, squareness: float, spread: Values) -> Values:
    """e, a loaded area over that area widened by `spread` all round. `squareness` is B/L, 0 for a strip."""
    growth = 2 * spread / width
    return 1 / ((1 + growth) * (1 + growth * squareness))


def avesani_share(confined: Values, spread_over_one_cell: Values) -> Values:
    """IG, from C and e(d)."""
    return confined * spread_over_one_cell + 1 - spread_over_one_cell


def allowable_pressure(capacity: Values, share: Values, factor: Values) -> Values:
    """The pressure at which capacity/pressure + share equals `factor`. At 1 it is the failure pressure."""
    return capacity / (factor - share)


def embankment_gain(side_slope: Values, confined: Values) -> Values:
    """What Avesani Neto adds to the factor of safety of an embankment."""
    return 0.5 * side_slope * confined


def koerner_share(friction_angle: Values) -> Values:
    """Koerner (1994). It ignores the size of the cells."""
    return 2 * rankine_active(friction_angle) * tand(KOERNER_WALL_FRICTION)


def circle_influence(radius: Values, depth: Values) -> Values:
    """The vertical stress under the centre of a loaded circle, over its pressure. Boussinesq (1885)."""
    return as_array(1 - (depth / np.hypot(radius, depth)) ** 3)


def presto_share(
    aspect: Values,
    friction_angle: Values,
    radius: Values,
    top: Values,
    bottom: Values,
    friction_ratio: float = PRESTO_FRICTION_RATIO,
) -> Values:
    """Presto (2008), for cells between two depths under a loaded circle."""
    stress = (circle_influence(radius, top) + circle_influence(radius, bottom)) / 2
    return 2 * aspect * rankine_active(friction_angle) * stress * tand(friction_ratio * friction_angle)


def hoop_confinement(stiffness: Values, cell_size: Values, strain: float) -> Values:
    """Δσ3, which a stretched cell wall adds at an axial strain. Bathurst and Karpurapu (1993)."""
    return as_array(2 * stiffness / cell_size * (1 - np.sqrt(1 - strain)) / (1 - strain))


def apparent_cohesion(added_confinement: Values, friction_angle: Values) -> Values:
    return as_array(added_confinement / 2 * np.sqrt(rankine_passive(friction_angle)))


def hoop_force(pressure: Values, cell_size: Values, friction_angle: Values) -> Values:
    """In a cell wall, for each metre of its height, with the infill at rest."""
    return at_rest(friction_angle) * pressure * cell_size / 2


def sag_strain(sag: Values, half_span: Values) -> Values:
    """Of a membrane that sags into a parabola."""
    slope = np.maximum(2 * sag / half_span, ROUNDING)
    return as_array(np.hypot(1, slope) / 2 + np.arcsinh(slope) / (2 * slope) - 1)


def zhang_pressure(
    unreinforced: Values,
    width: Values,
    height: Values,
    spread_angle: Values,
    modulus: Values = 0.0,
    sag: Values = 0.0,
    half_span: Values = 1.0,
) -> Values:
    """Zhang et al. (2010): the pressure at the settlement where bare ground carries `unreinforced`."""
    tension = height * modulus * sag_strain(sag, half_span)
    lift = 2 * tension * np.sin(np.arctan(2 * sag / half_span))
    return as_array(unreinforced * (1 + 2 * height * tand(spread_angle) / width) + lift / width)
