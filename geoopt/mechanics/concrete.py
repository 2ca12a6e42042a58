"""Detailing, cracks and stiffness of concrete slabs one metre wide, after second-hand accounts of NBR 6118.

Strengths are given in MPa. Everything else is in m, kN and kPa.
"""

from dataclasses import dataclass

import numpy as np

from geoopt.mechanics.values import Values, as_array
from geoopt.mechanics.working import Steps

MPA = 1000.0
STEEL_YIELD = 500 * MPA
STEEL_MODULUS = 210_000 * MPA
STEEL_DENSITY = 7850.0
"""kg/m³."""
RIBBED_BOND = 2.25
POOR_BOND = 0.7
HOOK = 0.7
PLAIN_STRENGTH = 0.85 / 1.2
"""The share of fctd that concrete with no bars may work at, since it breaks without warning."""
CRACKING_MODULAR_RATIO = 15.0
LEAST_SECONDARY_AREA = 0.9e-4
LEAST_STEEL = {30: 0.0015, 35: 0.00164, 40: 0.00179, 45: 0.00194, 50: 0.00208}
"""The least ratio of steel to the whole section, by the greatest fck that it serves."""
CRACK_STEPS: Steps = {
    "Es": STEEL_MODULUS / MPA,
    "xII": "√(0.0015·As·(0.0015·As + 2·d)) − 0.0015·As",
    "σs": "10·Mser / (As·(d − xII/3))",
    "Acr": "min(sa, 0.015·ϕ)·min(t − d + 0.0075·ϕ, t)",
    "ρr": "As·sa / (10000·Acr)",
    "Mcr": "1.5·700·fctm·t²/6",
    "wk": "ϕ/(12.5·2.25)·σs/Es·min(3·σs/fctm, 4/ρr + 45)",
}
"""Of `Concrete.crack_width` in a section that has cracked, with As in cm²/m, ϕ in mm and stresses in MPa."""


def steel_area(diameter: Values, spacing: Values) -> Values:
    return np.pi / 4 * diameter**2 / spacing


def cracked_axis(area: Values, depth: Values, modular_ratio: float) -> Values:
    """The depth of the neutral axis of a cracked, elastic section."""
    steel = modular_ratio * area
    return np.sqrt(steel * (steel + 2 * depth)) - steel


def anchorage_needed(basic: Values, diameter: Values, stress_ratio: Values, hooked: bool) -> Values:
    """Of a bar that works at `stress_ratio` of its design strength."""
    least = np.maximum(np.maximum(0.3 * basic, 10 * diameter), 0.1)
    return np.maximum((HOOK if hooked else 1.0) * basic * np.minimum(stress_ratio, 1), least)


def key_lengthwise_steel(height: Values, width: Values) -> Values:
    """The whole area along a shear key, with skin steel if it is over 0.6 m high with its slab."""
    return np.where(np.round(height, 9) > 0.6, 0.0025, 0.0015) * height * width


@dataclass(frozen=True)
class Elasticity:
    modulus: float
    cracking_stress: float
    creep: float

    def inertia(self, thickness: Values, depth: Values, area: Values, moment: Values) -> Values:
        """Between the whole and the cracked section's. Branson (1965)."""
        ratio, whole = STEEL_MODULUS / self.modulus, thickness**3 / 12
        axis = cracked_axis(area, depth, ratio)
        cracked = axis**3 / 3 + ratio * area * (depth - axis) ** 2
        cracking = self.cracking_stress * thickness**2 / 6
        share = (cracking / np.maximum(moment, cracking)) ** 3
        return as_array(np.minimum(whole, share * whole + (1 - share) * cracked))


@dataclass(frozen=True)
class Concrete:
    fck: float
    concrete_factor: float = 1.4
    steel_factor: float = 1.15

    @property
    def fcd(self) -> float:
        return self.fck * MPA / self.concrete_factor

    @property
    def fctm(self) -> float:
        return float(0.3 * self.fck ** (2 / 3) * MPA)

    @property
    def fctd(self) -> float:
        return 0.7 * self.fctm / self.concrete_factor

    @property
    def fyd(self) -> float:
        return STEEL_YIELD / self.steel_factor

    @property
    def steps(self) -> Steps:
        """In MPa, as a sheet prints them."""
        return {
            **{
                "fck": self.fck,
                "γc": self.concrete_factor,
                "fyk": STEEL_YIELD / MPA,
                "γy": self.steel_factor,
            },
            **{"fcd": "fck/γc", "fctm": "0.3·fck^(2/3)", "fctd": "0.7·fctm/γc", "fyd": "fyk/γy"},
        }

    @property
    def elasticity(self) -> Elasticity:
        return Elasticity((0.8 + self.fck / 400) * 5600 * self.fck**0.5 * MPA, 1.5 * self.fctm, 1.32)

    def least_area(self, thickness: Values) -> Values:
        return next(ratio for fck, ratio in LEAST_STEEL.items() if self.fck <= fck) * thickness

    def secondary_area(self, thickness: Values, main_area: Values = 0.0) -> Values:
        """Of the bars that cross the main ones."""
        return np.maximum(np.maximum(self.least_area(thickness) / 2, LEAST_SECONDARY_AREA), 0.2 * main_area)

    def plain_moment_capacity(self, thickness: Values) -> Values:
        return PLAIN_STRENGTH * self.fctd * thickness**2 / 6

    def crack_width(
        self, moment: Values, thickness: Values, depth: Values, diameter: Values, spacing: Values
    ) -> Values:
        area = steel_area(diameter, spacing)
        stress = moment / (area * (depth - cracked_axis(area, depth, CRACKING_MODULAR_RATIO) / 3))
        around = np.minimum(spacing, 15 * diameter) * np.minimum(
            thickness - depth + 7.5 * diameter, thickness
        )
        spread = np.minimum(stress * (3 / self.fctm), around * (4 / (area * spacing)) + 45)
        is_cracked = moment > 1.5 * 0.7 * self.fctm * thickness**2 / 6
        return as_array(diameter / (12.5 * RIBBED_BOND * STEEL_MODULUS) * stress * spread * is_cracked)

    def anchorage(self, diameter: Values, poor_bond: Values = False) -> Values:
        """The straight length that develops a bar's design strength."""
        bond = RIBBED_BOND * self.fctd * np.where(poor_bond, POOR_BOND, 1.0)
        return as_array(diameter * np.maximum(self.fyd / (4 * bond), 25))
