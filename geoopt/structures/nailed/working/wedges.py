"""The workings of the plane and of the pairs of wedges."""

import numpy as np

from geoopt.mechanics.values import Array, number
from geoopt.slip.soundings import Base
from geoopt.slip.working import symbols
from geoopt.slip.working.model import Symbol, Tally, Term, Working
from geoopt.structures.nailed.nails import Nails
from geoopt.structures.nailed.toe_wedges import Coulomb, German, Jewell
from geoopt.structures.nailed.wedges import nail_effect
from geoopt.structures.nailed.working import tallies
from geoopt.structures.nailed.working.tallies import base_columns, nail_tally, working_of
from geoopt.text import say

NO_WEDGE = 1e-4
"""A second wedge with a shorter base, in m, is only the end of a plane."""
WEDGES = say("Wedges, from the toe; an index in a formula names a row")
SOIL = [tallies.FRICTION_FORMULA, "R = C + Rφ", tallies.DRIVING_FORMULA]
LEVEL_FORMULA = "m = cos α + sin α·tan φ / F"
FIRST_HOLD = "P = T·(cos(α1 + ψ) + sin(α1 + ψ)·tan φ1 / F)"
LEVEL = Symbol("m", "", say("what a level unit force adds along the base"))
LIFT = Symbol("k", "", say("what an upward unit force adds along the base"))
ADHESION = Symbol("Ci", "kN/m", say("the cohesion up the interface of the wedges; 0 where it cannot drag"))
ROUGHNESS = Symbol("φi", "°", say("the mean friction angle on the interface; 0 where it cannot drag"))
WATER = Symbol("Ui", "kN/m", say("the force of the pore water on the interface"))
LACK = Symbol("Z", "kN/m", say("what the second wedge lacks along its base"))
NORMAL = Symbol("E", "kN/m", say("the level force between the two bodies"))
SHEAR = Symbol("S", "kN/m", say("the shear between the two bodies"))
OUTER = Symbol(
    "T2", "kN/m", say("the row's force where it leaves the whole mass; T is where it leaves wedge 1")
)
OUTER_HOLD = Symbol("P2", "kN/m", say("what the row adds to the balance of the second wedge"))
SHARED = Symbol("Tj", "kN/m", say("the least T of any row, which each is taken to carry"))


@working_of.register
def _plane(family: Coulomb, nails: Nails, place: Array, factor: float) -> Working:
    mechanism = family.mechanism(nails, place)
    wedge, reach = _wedges(mechanism.first), mechanism.nail_reaches(nails)[0]
    force = nails.force(reach)
    hold = force * nail_effect(mechanism.first, nails.cos, nails.sin, 1 / factor)
    rows = nail_tally(nails, reach, {symbols.TENSION: force, symbols.HOLD: hold})
    return Working(
        say("One wedge on a plane through the toe"),
        factor,
        [*SOIL, tallies.TENSION_FORMULA, FIRST_HOLD],
        [wedge, rows],
        [wedge.total(symbols.RESISTING)],
        [wedge.total(symbols.DRIVING), rows.total(symbols.HOLD, True)],
        {symbols.FACTOR: factor},
    )


@working_of.register
def _rough_wedges(family: German, nails: Nails, place: Array, factor: float) -> Working:
    mechanism, share = family.mechanism(nails, place), 1 / factor
    bases, interface = (mechanism.first, mechanism.second), mechanism.interface
    inner, outer = mechanism.nail_forces(nails)
    first, second = (nail_effect(base, nails.cos, nails.sin, share) for base in bases)
    forces = {
        symbols.TENSION: inner,
        symbols.HOLD: inner * first,
        OUTER: outer,
        OUTER_HOLD: (outer - inner) * second,
    }
    rows = nail_tally(nails, mechanism.nail_reaches(nails)[0], forces)
    level = np.concatenate([base.level_effect(share) for base in bases])
    lift = np.concatenate([base.lift_effect(share) for base in bases])
    wedges = Tally(WEDGES, {**_wedges(*bases).columns, LEVEL: level, LIFT: lift})
    held, water = share * rows.total(OUTER_HOLD).value, number(interface.water)
    normal, shear, is_rough = map(number, mechanism.between(share, held))
    given = {
        symbols.FACTOR: factor,
        ADHESION: is_rough * number(interface.cohesion),
        ROUGHNESS: is_rough * number(np.degrees(np.arctan(interface.tan))),
        WATER: water,
        LACK: -held - number(mechanism.second.surplus(share)) - water * level[1],
        NORMAL: normal,
        SHEAR: shear,
    }
    formulas = [
        *SOIL,
        LEVEL_FORMULA,
        "k = sin α − cos α·tan φ / F",
        tallies.TENSION_FORMULA,
        FIRST_HOLD,
        "P2 = (T2 − T)·(cos(α2 + ψ) + sin(α2 + ψ)·tan φ2 / F)",
        "Z = D2 − (R2 + ΣP2) / F − Ui·m2",
        "E = max(Z − Ci·k2 / F, 0) / (m2 + k2·tan φi / F)",
        "S = min(max(Z / k2, 0), Ci / F) + E·tan φi / F",
    ]
    resisting = [Term("R1", wedges.columns[symbols.RESISTING][0]), rows.total(symbols.HOLD)]
    driving = [
        Term("D1", wedges.columns[symbols.DRIVING][0]),
        Term("(E + Ui)·m1", (normal + water) * level[0]),
        Term("S·k1", shear * lift[0]),
    ]
    return Working(say("Two rough wedges"), factor, formulas, [wedges, rows], resisting, driving, given)


@working_of.register
def _smooth_wedges(family: Jewell, nails: Nails, place: Array, factor: float) -> Working:
    share = 1 / factor
    mechanism, _ = family.neediest(nails.dip.item(), share)
    bases = [base for base in (mechanism.first, mechanism.second) if number(base.length) > NO_WEDGE]
    level, columns = (
        np.concatenate([base.level_effect(share) for base in bases]),
        dict(_wedges(*bases).columns),
    )
    terms = {symbol: columns.pop(symbol) / level for symbol in (symbols.RESISTING, symbols.DRIVING)}
    wedges = Tally(WEDGES, {**columns, LEVEL: level, **terms}, list(terms))
    reach = mechanism.nail_reaches(nails)[1]
    force = nails.force(reach)
    weakest = force[nails.length > 0].min()
    hold = weakest * nail_effect(mechanism.first, nails.cos, nails.sin, share) / level[0]
    rows = nail_tally(nails, reach, {symbols.TENSION: force, symbols.HOLD: hold})
    formulas = [
        tallies.FRICTION_FORMULA,
        LEVEL_FORMULA,
        "R = (C + Rφ) / m",
        "D = W·sin α / m",
        tallies.TENSION_FORMULA,
        "P = Tj·(cos(α1 + ψ) + sin(α1 + ψ)·tan φ1 / F) / m1",
    ]
    return Working(
        say("The smooth wedges that need most force"),
        factor,
        formulas,
        [wedges, rows],
        [wedges.total(symbols.RESISTING)],
        [wedges.total(symbols.DRIVING), rows.total(symbols.HOLD, True)],
        {symbols.FACTOR: factor, SHARED: weakest},
    )


def _wedges(*bases: Base) -> Tally:
    columns = base_columns(*bases)
    terms = {
        symbols.RESISTING: columns[tallies.COHESION] + columns[tallies.FRICTION],
        symbols.DRIVING: np.concatenate([base.weight * base.sin for base in bases]),
    }
    return Tally(WEDGES, columns | terms, list(terms))
