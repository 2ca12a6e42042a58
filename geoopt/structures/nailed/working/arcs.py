"""The workings of the toe circles and of the parabola."""

import numpy as np

from geoopt.mechanics.values import Array, Values, number, tand
from geoopt.slip.equilibrium import LEAST_M
from geoopt.slip.working import symbols
from geoopt.slip.working.balances import LEVEL_DIVISOR
from geoopt.slip.working.model import Symbol, Tally, Working
from geoopt.structures.nailed.arcs import Arc, Davis, Fellenius, Homogenisation, Multicriteria
from geoopt.structures.nailed.nails import Nails
from geoopt.structures.nailed.working import tallies
from geoopt.structures.nailed.working.tallies import base_columns, nail_tally, working_of
from geoopt.structures.nailed.working.wedges import NORMAL, SHEAR
from geoopt.text import say

ANGLE = Symbol("β", "°", say("the angle between the nail and the surface"))
DOWEL = Symbol(
    "V", "kN/m", say("the shear in the nail; with T, the pair within its limits that makes P greatest")
)
BEARING = Symbol("Vs", "kN/m", say("the hole's diameter times the transfer length times the usable pressure"))
HINGE = Symbol("Vb", "kN/m", say("the bar's plastic moment over the transfer length"))
SMEARED = Symbol("Ts", "kN/m", say("the pullout behind the base, of the nails smeared over it"))
ACROSS = Symbol("N", "kN/m", say("the force across the base"))


@working_of.register
def _ordinary_slices(family: Fellenius, nails: Nails, place: Array, factor: float) -> Working:
    arc = family.arc(place)
    columns, (reach, cos, sin, tan) = _slice_columns(arc), arc.crossings(nails)
    terms = {
        symbols.RESISTING: columns[tallies.COHESION] + np.maximum(columns[tallies.FRICTION], 0),
        symbols.DRIVING: np.ravel(arc.slices.weight * arc.slices.sin),
    }
    slices = Tally(symbols.SLICES, columns | terms, [symbols.WEIGHT, *terms])
    forces: dict[Symbol, Values] = {
        ANGLE: np.degrees(np.arctan2(sin, cos)),
        symbols.FRICTION: np.degrees(np.arctan(tan)),
    }
    given = {symbols.FACTOR: factor} | _circle(arc)
    if isinstance(family, Multicriteria):
        envelope, directions = family.envelope(nails), np.maximum([cos + sin * tan, sin - cos * tan], 0)
        pair = np.array(envelope.most_work(nails.anchorage(reach), *directions))
        forces[symbols.TENSION], forces[DOWEL] = pair * (reach < nails.length) / nails.spacing
        given |= {
            BEARING: number(envelope.bearing / nails.spacing),
            HINGE: number(envelope.hinge / nails.spacing),
        }
        of_nails = [
            "T ≤ min(Tt, Tb)",
            "V = min(Vs / 2, √(Tt² − T²) / 2, 1.62·Vb·(1 − (T / Tt)²) + 0.24·Vs)",
            "P = T·max(cos β + sin β·tan φ, 0) + V·max(sin β − cos β·tan φ, 0)",
        ]
    else:
        forces[symbols.TENSION] = nails.force(reach)
        of_nails = [tallies.TENSION_FORMULA, "P = T·(cos β + sin β·tan φ)"]
    rows = nail_tally(nails, reach, forces | {symbols.HOLD: family.held(nails, reach, cos, sin, tan)})
    return Working(
        say("Fellenius's ordinary method"),
        factor,
        [tallies.FRICTION_FORMULA, "R = C + max(Rφ, 0)", tallies.DRIVING_FORMULA, *of_nails],
        [slices, rows],
        [slices.total(symbols.RESISTING), rows.total(symbols.HOLD)],
        [slices.total(symbols.DRIVING)],
        given,
    )


@working_of.register
def _smeared_slices(family: Homogenisation, nails: Nails, place: Array, factor: float) -> Working:
    arc = family.arc(place)
    each, (force, hold) = arc.slices, family.smeared(nails, arc)
    m = np.maximum(each.level_effect(1 / factor), LEAST_M * each.cos)
    terms = {
        SMEARED: force,
        symbols.DIVISOR: m,
        symbols.RESISTING: (each.cohesion + each.friction + hold) * each.cos / m,
        symbols.DRIVING: each.weight * each.sin * each.cos / m,
    }
    columns = _slice_columns(arc) | {symbol: np.ravel(values) for symbol, values in terms.items()}
    slices = Tally(symbols.SLICES, columns, [symbols.WEIGHT, SMEARED, symbols.RESISTING, symbols.DRIVING])
    formulas = [
        tallies.FRICTION_FORMULA,
        LEVEL_DIVISOR,
        "R = (C + Rφ + Ts·max(cos(α + ψ) + sin(α + ψ)·tan φ, 0))·cos α / m",
        "D = W·sin α·cos α / m",
    ]
    return Working(
        say("Bishop's method, with the nails smeared into the soil"),
        factor,
        formulas,
        [slices],
        [slices.total(symbols.RESISTING)],
        [slices.total(symbols.DRIVING)],
        {symbols.FACTOR: factor, symbols.DIP: nails.dip.item()} | _circle(arc),
    )


@working_of.register
def _blocks(family: Davis, nails: Nails, place: Array, factor: float) -> Working:
    entry, friction = family.entry(nails, place), family.cut.materials[0].friction_angle
    blocks, reach, tan = family.blocks(nails, entry), family.reaches(nails, entry), tand(friction)
    shear = blocks.shear(1 / factor, tan / factor)
    across, along = map(np.ravel, blocks.on_bases(shear))
    columns = {
        symbols.SLOPE: np.degrees(np.ravel(blocks.slopes)),
        symbols.WEIGHT: np.ravel(blocks.weights),
        tallies.COHESION: np.ravel(blocks.cohesions),
        ACROSS: across,
        symbols.RESISTING: np.ravel(blocks.cohesions) + across * tan,
        symbols.DRIVING: along,
    }
    caption = say("Blocks, from the toe; the upper signs are for the first")
    bodies = Tally(caption, columns, [symbols.RESISTING, symbols.DRIVING])
    force = np.minimum(nails.anchorage(reach) / factor, nails.strength) / nails.spacing
    angle = blocks.slopes[0] + np.radians(nails.dip)
    hold = force * (np.cos(angle) + np.sin(angle) * tan / factor)
    rows = nail_tally(nails, reach, {symbols.TENSION: force, symbols.HOLD: hold}, 1 / factor)
    formulas = [
        "S = min(E·tan φ / F, (C2 / F + E·(cos α2 + sin α2·tan φ / F)) / (sin α2 − cos α2·tan φ / F) − W2)",
        "N = (W ∓ S)·cos α ∓ E·sin α",
        "R = C + N·tan φ",
        "D = (W ∓ S)·sin α ± E·cos α",
        "T = min(Tt, Tb / F)",
        "P = T·(cos(α1 + ψ) + sin(α1 + ψ)·tan φ / F)",
    ]
    return Working(
        say("Two blocks on a parabola"),
        factor,
        formulas,
        [bodies, rows],
        [bodies.total(symbols.RESISTING)],
        [bodies.total(symbols.DRIVING), rows.total(symbols.HOLD, True)],
        {
            symbols.FACTOR: factor,
            symbols.FRICTION: friction,
            NORMAL: number(blocks.normal),
            SHEAR: number(shear),
        },
        [say("E is the vertical stress summed up the interface, times 0.5 with cohesion and 0.4 without.")],
    )


def _slice_columns(arc: Arc) -> dict[Symbol, Array]:
    x, y = ((edges[0, 1:] + edges[0, :-1]) / 2 for edges in (arc.x, arc.y))
    return {symbols.X: x, symbols.Y: y} | base_columns(arc.slices)


def _circle(arc: Arc) -> dict[Symbol, float]:
    sizes = {symbols.CENTRE_X: arc.centre_x, symbols.CENTRE_Y: arc.centre_y, symbols.RADIUS: arc.radius}
    return {symbol: number(size) for symbol, size in sizes.items()}
