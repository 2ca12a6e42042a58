"""What a reinforced section one metre wide resists, by each code. All are second-hand.

Strengths are given in MPa. Everything else is in m, kN and kPa. No section has stirrups.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np

from geoopt.mechanics.clauses import AASHTO_LRFD, EN_1992, NBR_6118
from geoopt.mechanics.concrete import MPA, STEEL_YIELD, Concrete
from geoopt.mechanics.values import ROUNDING, Values, as_array, positive
from geoopt.mechanics.working import Steps


@dataclass(frozen=True)
class Worked:
    """A value, and the steps to it. Those take As in cm²/m and strengths in MPa, as a sheet prints them."""

    value: Values
    steps: Steps


class Code(ABC):
    source: ClassVar[str]
    ductile_depth: ClassVar[float] = 0.45
    """The deepest neutral axis, as a share of the effective depth."""
    shear_depth_share: ClassVar[float] = 1.0
    """The most that more steel can shorten the depth that resists shear to."""

    def load_factor(self, thickness: Values) -> Values:
        """On top of a combination's."""
        return 1.0

    def load_steps(self) -> Steps:
        """Of `load_factor`, as γt."""
        return {}

    @abstractmethod
    def neutral_axis(self, area: Values) -> Values: ...

    @abstractmethod
    def flexure(self, area: Values, depth: Values) -> Worked:
        """Steel beyond what a ductile section can yield earns nothing."""

    @abstractmethod
    def shear(self, area: Values, depth: Values, thickness: Values, moment: Values, shear: Values) -> Worked:
        """Under those design forces."""

    def area_for_moment(self, moment: Values, depth: Values) -> Values:
        """No less steel resists it."""
        return 0.0

    def area_for_shear(self, needed: Values, depth: Values, moment: Values, shear: Values) -> Values:
        """No less steel gives the `needed` resistance, under those design forces."""
        return 0.0

    def least_area(self, depth: Values, thickness: Values, moment: Values) -> Worked | None:
        """Where the code asks for its own, beside the least steel of the detailing."""
        return None


@dataclass(frozen=True)
class _StressBlock(Code):
    """Of 0.85·fcd over 0.8 of the compressed depth."""

    concrete: Concrete

    def neutral_axis(self, area: Values) -> Values:
        return area * (self.concrete.fyd / (0.68 * self.concrete.fcd))

    def flexure(self, area: Values, depth: Values) -> Worked:
        fcd, axis = self.concrete.fcd, np.minimum(self.neutral_axis(area), self.ductile_depth * depth)
        return Worked(
            0.68 * fcd * axis * (depth - 0.4 * axis),
            {
                **self.concrete.steps,
                "xn": "As·fyd / (6800·fcd)",
                "xd": "min(xn, 0.45·d)",
                "MRd": "680·fcd·xd·(d − 0.4·xd)",
            },
        )

    def area_for_moment(self, moment: Values, depth: Values) -> Values:
        return _steel_for(moment, depth, 0.85 * self.concrete.fcd, self.concrete.fyd)


def _steel_for(moment: Values, depth: Values, block_stress: float, yield_stress: float) -> Values:
    """The first two terms of the series for a rectangular block, all of whose terms are positive."""
    force = moment / depth
    return force * (1 + force / (2 * block_stress * depth)) / yield_stress


class Nbr6118(_StressBlock):
    source = NBR_6118

    def load_factor(self, thickness: Values) -> Values:
        """For a cantilever thinner than 0.19 m."""
        return as_array(np.maximum(1.95 - 5 * thickness, 1.0))

    def load_steps(self) -> Steps:
        return {"γt": "max(1.95 − 5·t, 1)"}

    def shear(self, area: Values, depth: Values, thickness: Values, moment: Values, shear: Values) -> Worked:
        fctd, size = self.concrete.fctd, np.maximum(1.6 - depth, 1.0)
        return Worked(
            0.25 * fctd * size * (1.2 * depth + 40 * np.minimum(area, 0.02 * depth)),
            {"ρ": "min(As/(10000·d), 0.02)", "VRd": "250·fctd·max(1.6 − d, 1)·(1.2 + 40·ρ)·d"},
        )

    def area_for_shear(self, needed: Values, depth: Values, moment: Values, shear: Values) -> Values:
        return (needed / (0.25 * self.concrete.fctd * np.maximum(1.6 - depth, 1.0)) - 1.2 * depth) / 40


class En1992(_StressBlock):
    source = EN_1992
    concrete_factor = 1.5

    def shear(self, area: Values, depth: Values, thickness: Values, moment: Values, shear: Values) -> Worked:
        fck, factor = self.concrete.fck, self.concrete.concrete_factor
        size, ratio = np.minimum(1 + np.sqrt(0.2 / depth), 2.0), np.minimum(area / depth, 0.02)
        stress = np.maximum(0.18 / factor * np.cbrt(100 * fck * ratio), 0.035 * np.sqrt(size * fck)) * size
        return Worked(
            stress * MPA * depth,
            {
                "k": "min(1 + √(0.2/d), 2)",
                "ρ": "min(As/(10000·d), 0.02)",
                "VRd": "1000·max(0.18/γc·k·(100·ρ·fck)^(1/3), 0.035·k^1.5·√(fck))·d",
            },
        )

    def area_for_shear(self, needed: Values, depth: Values, moment: Values, shear: Values) -> Values:
        fck, size = self.concrete.fck, np.minimum(1 + np.sqrt(0.2 / depth), 2.0)
        stress = needed / (MPA * size * depth)
        ratio = (stress * self.concrete.concrete_factor / 0.18) ** 3 / (100 * fck)
        return np.where(stress > 0.035 * np.sqrt(size * fck) + ROUNDING, ratio * depth, 0.0)

    def least_area(self, depth: Values, thickness: Values, moment: Values) -> Worked:
        fctm = self.concrete.fctm
        return Worked(
            max(0.26 * fctm / STEEL_YIELD, 0.0013) * depth,
            {"Asmin": "10000·max(0.26·fctm/fyk, 0.0013)·d"},
        )


@dataclass(frozen=True)
class Aashto(Code):
    fck: float
    fy: float = STEEL_YIELD
    yield_over_ultimate: float = 0.75
    """γ3, of the bars. This is the greatest that the code gives to a bar with no prestress."""
    source = AASHTO_LRFD
    ductile_depth = 0.375
    shear_depth_share = 0.9
    resistance_factor: ClassVar[float] = 0.9
    steel_modulus: ClassVar[float] = 200_000 * MPA

    def neutral_axis(self, area: Values) -> Values:
        return area * (self.fy / (self._block_stress * self._block_share))

    def flexure(self, area: Values, depth: Values) -> Worked:
        block = self._block(area, depth)
        return Worked(
            self.resistance_factor * self._block_stress * block * (depth - block / 2),
            {
                **{
                    "fck": self.fck,
                    "fyk": self.fy / MPA,
                    "β1": "min(max(0.85 − 0.05·(fck − 28)/7, 0.65), 0.85)",
                },
                "xn": "As·fyk / (8500·fck·β1)",
                "ab": "β1·min(xn, 0.375·d)",
                "MRd": "0.9·850·fck·ab·(d − ab/2)",
            },
        )

    def shear(self, area: Values, depth: Values, thickness: Values, moment: Values, shear: Values) -> Worked:
        """By the general procedure, with an aggregate of 19 mm."""
        arm = self.shear_depth(area, depth, thickness)
        strain = (np.maximum(moment / arm, shear) + shear) / (self.steel_modulus * area)
        beta = 4.8 * 1.3 / ((1 + 750 * strain) * (1 + np.clip(arm, 0.3, 2.0)))
        return Worked(
            self.resistance_factor * self.nominal_shear(beta, arm),
            {
                "Es": self.steel_modulus / MPA,
                "dv": "max(d − ab/2, 0.9·d, 0.72·t)",
                "εs": "10·(max(Md/dv, Vd) + Vd) / (Es·As)",
                "βv": "4.8/(1 + 750·εs)·1.3/(1 + min(max(dv, 0.3), 2))",
                "VRd": "0.9·83·βv·√(fck)·dv",
            },
        )

    def least_area(self, depth: Values, thickness: Values, moment: Values) -> Worked:
        cracking, stress = self.cracking_moment(thickness), self._block_stress
        needed = np.minimum(1.33 * moment, cracking) / self.resistance_factor
        return Worked(
            (depth - np.sqrt(positive(depth**2 - 2 * needed / stress))) * (stress / self.fy),
            {
                "Md": moment,
                "Mcr": f"{self.yield_over_ultimate}·1.6·630·√(fck)·t²/6",
                "Asmin": "8500·fck/fyk·(d − √(max(d² − 2·min(1.33·Md, Mcr)/(0.9·850·fck), 0)))",
            },
        )

    def area_for_moment(self, moment: Values, depth: Values) -> Values:
        return _steel_for(moment / self.resistance_factor, depth, self._block_stress, self.fy)

    def area_for_shear(self, needed: Values, depth: Values, moment: Values, shear: Values) -> Values:
        """Only in a section thinner than 0.22 m can the depth that resists shear pass the effective one."""
        arm = np.maximum(depth, 0.16)
        unstrained = self.resistance_factor * self.nominal_shear(
            4.8 * 1.3 / (1 + np.clip(arm, 0.3, 2.0)), arm
        )
        spare = np.maximum(unstrained - needed, 0.05 * unstrained)
        return as_array(750 / self.steel_modulus * (np.maximum(moment / arm, shear) + shear) * needed / spare)

    def shear_depth(self, area: Values, depth: Values, thickness: Values) -> Values:
        least = np.maximum(self.shear_depth_share * depth, 0.72 * thickness)
        return np.maximum(depth - self._block(area, depth) / 2, least)

    def nominal_shear(self, beta: Values, shear_depth: Values) -> Values:
        return 0.083 * MPA * float(np.sqrt(self.fck)) * beta * shear_depth

    def cracking_moment(self, thickness: Values) -> Values:
        return self.yield_over_ultimate * 1.6 * 0.63 * MPA * float(np.sqrt(self.fck)) * thickness**2 / 6

    def _block(self, area: Values, depth: Values) -> Values:
        return self._block_share * np.minimum(self.neutral_axis(area), self.ductile_depth * depth)

    @property
    def _block_stress(self) -> float:
        return 0.85 * self.fck * MPA

    @property
    def _block_share(self) -> float:
        """β1."""
        return min(max(0.85 - 0.05 * (self.fck - 28) / 7, 0.65), 0.85)


CODES: Mapping[str, Callable[[Concrete], Code]] = {
    "nbr6118": Nbr6118,
    "en1992": lambda concrete: En1992(replace(concrete, concrete_factor=En1992.concrete_factor)),
    "aashto": lambda concrete: Aashto(concrete.fck),
}
"""By the names that a standard's file gives them."""
