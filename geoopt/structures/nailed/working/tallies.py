"""What the workings of all the published methods share."""

from collections.abc import Mapping
from functools import singledispatch

import numpy as np

from geoopt.mechanics.values import Array, Values
from geoopt.slip.soundings import Base
from geoopt.slip.working import symbols
from geoopt.slip.working.model import Symbol, Tally, Working
from geoopt.slip.working.slices import limits_of
from geoopt.structures.nailed.families import Mechanisms
from geoopt.structures.nailed.nails import NO_LIMIT, Nails
from geoopt.text import say

UPLIFT = Symbol("U", "kN/m", say("the force of the pore water on the base"))
COHESION = Symbol("C", "kN/m", say("the cohesion times the length of the base"))
FRICTION = Symbol(
    "Rφ", "kN/m", say("the friction on the base, summed layer by layer where it crosses several")
)
FRICTION_FORMULA, DRIVING_FORMULA = "Rφ = (W·cos α − U)·tan φ", "D = W·sin α"
TENSION_FORMULA = "T = min(Tt, Tb)"


@singledispatch
def working_of(mechanisms: Mechanisms, nails: Nails, place: Array, factor: float) -> Working:
    """Each family registers its own."""
    raise NotImplementedError(type(mechanisms).__name__)


def base_columns(*bases: Base) -> dict[Symbol, Array]:
    each = Base(*(np.concatenate([np.ravel(vars(base)[name]) for base in bases]) for name in vars(bases[0])))
    return {
        symbols.LENGTH: each.length,
        symbols.SLOPE: np.degrees(np.arctan2(each.sin, each.cos)),
        symbols.WEIGHT: each.weight,
        UPLIFT: each.uplift,
        symbols.FRICTION: np.degrees(np.arctan(each.tan)),
        COHESION: each.cohesion,
        FRICTION: each.friction,
    }


def nail_tally(nails: Nails, reach: Array, more: Mapping[Symbol, Values], bond_share: float = 1.0) -> Tally:
    """Of rows that the surface cuts that far from their heads. `more` holds their force and its effect."""

    def by_row(values: Values) -> Array:
        return np.asarray(np.broadcast_to(values, nails.length.shape)[nails.length > 0])

    strength, behind = (by_row(force / nails.spacing) for force in (nails.strength, nails.anchorage(reach)))
    columns = {
        symbols.HEAD_LEVEL: by_row(nails.y),
        symbols.DIP: by_row(nails.dip),
        symbols.TIE_LENGTH: by_row(nails.length),
        symbols.REACH: np.where(behind > 0, by_row(reach), np.nan),
        **({symbols.STRENGTH: strength} if np.all(nails.strength < NO_LIMIT) else {}),
        symbols.BEHIND: behind,
        **{symbol: by_row(values) for symbol, values in more.items()},
    }
    limits = limits_of({symbols.STRENGTH: strength, symbols.BEHIND: bond_share * behind})
    return Tally(symbols.TIES, columns, [symbol for symbol in more if symbol.unit == "kN/m"], limits)
