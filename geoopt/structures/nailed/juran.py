"""Juran's kinematic method from three readings of its charts, as Camargo (2005) applies it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geoopt.mechanics.nails import plastic_moment, transfer_length
from geoopt.mechanics.values import Array
from geoopt.mechanics.working import Pick, Steps
from geoopt.slip.soundings import sounding
from geoopt.structures.nailed.cut import Cut
from geoopt.structures.nailed.nails import Nails
from geoopt.structures.nailed.options import JuranReadings

# The greatest moment in a nail, over its shear times its transfer length.
MOMENT_SHARE = 0.32


@dataclass(frozen=True)
class Juran:
    """The readings are those of the most loaded nail, and every row must carry them. Forces are per nail."""

    cut: Cut
    nails: Nails
    readings: JuranReadings

    @cached_property
    def scale(self) -> Array:
        """γ·H·sv·sh."""
        area = self.nails.vertical_spacing * self.nails.spacing
        return np.asarray(sounding(self.cut.section, self.cut.crest, 0.0).overburden * area[:, 0])

    @property
    def tension(self) -> Array:
        return self.readings.tension * self.scale

    @property
    def shear(self) -> Array:
        return self.readings.shear * self.scale

    @property
    def combined(self) -> Array:
        """By Tresca's criterion."""
        return np.asarray(np.hypot(self.tension, 2 * self.shear))

    @property
    def anchorage(self) -> Array:
        """The least of any row, behind the active zone."""
        behind = self.nails.anchorage(self.readings.active_length * self.cut.height)
        return np.asarray(np.min(behind, axis=-1, where=self.nails.length > 0, initial=np.inf))

    def bending_shear(self, reaction_modulus: float, stress: float) -> Array:
        """The shear at which the bar hinges."""
        bar, hole = self.nails.bar[:, 0], self.nails.hole[:, 0]
        lever = MOMENT_SHARE * transfer_length(bar, hole, reaction_modulus)
        return np.asarray(plastic_moment(bar, stress) / lever)

    def steps(self, reaction_modulus: float | None, stress: float, at: Pick) -> Steps:
        nails, readings = self.nails, self.readings
        steps: Steps = {"Sv": nails.vertical_spacing, "Sh": nails.spacing, "Ta": nails.strength}
        steps |= {"σv": self.scale / (nails.vertical_spacing * nails.spacing), "Pj": self.anchorage}
        steps |= {"TN": readings.tension, "TS": readings.shear, "Tj": "TN·σv·Sv·Sh", "Vj": "TS·σv·Sv·Sh"}
        if reaction_modulus:
            steps |= {"ϕc": nails.bar, "fy": stress, "Dh": nails.hole, "ks": reaction_modulus}
            steps["EI"] = "π/64·(210·ϕc^4 + 10·(Dh^4 − ϕc^4))/10^6"
            steps |= {"l0": "(4000·EI/(ks·Dh))^0.25", "Mpl": "fy·ϕc³/6000000"}
        return steps
