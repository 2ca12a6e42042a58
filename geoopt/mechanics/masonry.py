"""Fully grouted concrete-block masonry one metre wide, after NBR 16868-1 as Burdzaki (2021) gives it."""

from dataclasses import dataclass

import numpy as np

from geoopt.mechanics.clauses import NBR_16868
from geoopt.mechanics.concrete import MPA, STEEL_YIELD, Elasticity
from geoopt.mechanics.sections import Code, Worked
from geoopt.mechanics.values import Values

LEAST_STEEL = 0.0015
"""Of the section down to the bars."""


@dataclass(frozen=True)
class Masonry(Code):
    fpk: float
    """The strength of a grouted prism, in MPa."""
    masonry_factor: float = 2.0
    steel_factor: float = 1.15
    source = NBR_16868

    @property
    def fd(self) -> float:
        return 0.7 * self.fpk * MPA / self.masonry_factor

    @property
    def fyd(self) -> float:
        return STEEL_YIELD / self.steel_factor

    @property
    def elasticity(self) -> Elasticity:
        return Elasticity(800 * self.fpk * MPA, 0.2 * MPA, 1.0)

    def neutral_axis(self, area: Values) -> Values:
        return area * self.fyd / (0.8 * self.fd)

    def flexure(self, area: Values, depth: Values) -> Worked:
        axis = np.minimum(self.neutral_axis(area), self.ductile_depth * depth)
        lever = np.minimum(depth - 0.4 * axis, 0.95 * depth)
        return Worked(
            np.minimum(area * self.fyd * lever, 0.3 * self.fd * depth**2),
            {
                **{
                    "fpk": self.fpk,
                    "γm": self.masonry_factor,
                    "fyk": STEEL_YIELD / MPA,
                    "γy": self.steel_factor,
                },
                **{"fd": "0.7·fpk/γm", "fyd": "fyk/γy", "xn": "As·fyd / (8000·fd)", "xd": "min(xn, 0.45·d)"},
                "MRd": "min(As·fyd/10·min(d − 0.4·xd, 0.95·d), 300·fd·d²)",
            },
        )

    def shear(self, area: Values, depth: Values, thickness: Values, moment: Values, shear: Values) -> Worked:
        """Bars in the joints do not cross the crack, so they earn nothing."""
        return Worked(
            np.minimum(0.35 + 17.5 * area / depth, 0.7) * MPA / self.masonry_factor * depth,
            {"VRd": "min(350 + 1.75·As/d, 700)·d / γm"},
        )
