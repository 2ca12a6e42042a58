"""The mattress of each design, and the checks that both types make of it."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from geoopt.mechanics import geocell
from geoopt.mechanics.values import ROUNDING, Array, Values, number
from geoopt.mechanics.working import Pick, Steps
from geoopt.slip.model import Material
from geoopt.standards.criteria import Criteria
from geoopt.structures.checks import JUDGEMENT, AtLeast, AtMost, Check, Factor
from geoopt.structures.exhibits import Figures, rounded
from geoopt.study.soil import Soil
from geoopt.text import say

AVESANI = "Avesani Neto (2013)"
BATHURST = say("Bathurst and Karpurapu (1993)")
STRAIN = 0.02
"""Axial, at which the apparent cohesion is taken."""
HOOP_FACTOR = 1.3
"""Covers the wall tensions of Avesani Neto's finite-element models."""
GREATEST_FRICTION = 42.0
"""Of the infills that were tested."""


@dataclass(frozen=True)
class Mattress:
    """Where a design has none, the height is 0 and the other values are merely finite."""

    present: Array
    height: Values
    cell_size: Values
    width: Values
    strength: Values
    reduction_factor: Values
    stiffness: Values
    infill: Soil
    cover: Values = 0.0

    @property
    def aspect(self) -> Values:
        return self.height / np.maximum(self.cell_size, ROUNDING)

    @property
    def thickness(self) -> Values:
        return self.height + self.cover

    @property
    def friction_angle(self) -> float:
        return min(self.infill.friction_angle, GREATEST_FRICTION)

    @property
    def confinement(self) -> Values:
        return geocell.confinement(self.aspect, self.friction_angle)

    @property
    def design_strength(self) -> Values:
        return self.strength / self.reduction_factor

    @property
    def apparent_cohesion(self) -> Values:
        """With no more confinement than the walls can give at their design strength."""
        size = np.maximum(self.cell_size, ROUNDING)
        added = np.minimum(
            geocell.hoop_confinement(self.stiffness, size, STRAIN), 2 * self.design_strength / size
        )
        return geocell.apparent_cohesion(added, self.friction_angle)

    def material(self, cohesion: float = 0.0) -> Material:
        """Of one design, as a soil with the infill's `cohesion` and its own."""
        infill = self.infill
        total = cohesion + number(self.apparent_cohesion)
        return Material(infill.unit_weight, total, self.friction_angle, infill.saturated)

    def steps(self, at: Pick) -> Steps:
        hoop = f"2·J/dg·(1 − √(1 − {STRAIN}))/(1 − {STRAIN})"
        return {
            **{
                "hg": self.height,
                "dg": self.cell_size,
                "bg": self.width,
                "ug": self.cover,
                "φf": self.friction_angle,
            },
            **{"Tult": self.strength, "RF": self.reduction_factor, "J": self.stiffness, "Tal": "Tult/RF"},
            **{"K0": "1 − sin(φf)", "Cg": "4·min(hg/dg, 1)·K0·tan(2·φf/3)"},
            **{"Δσ3": f"min({hoop}, 2·Tal/dg)", "cg": "Δσ3/2·tan(45 + φf/2)"},
        }

    def wall_check(self, pressure: Values, criteria: Criteria) -> Factor:
        hoop_factor = criteria.partial(HOOP_FACTOR)
        return Factor(
            "cell_wall",
            self.design_strength,
            hoop_factor * geocell.hoop_force(pressure, self.cell_size, self.friction_angle),
            criteria.required("cell_wall"),
            formula="Tal / (kg·K0·p·dg/2)",
            source=JUDGEMENT,
            terms={"kg": (hoop_factor, ""), "p": (pressure, "kPa")},
            working=self.steps,
            applies=self.present,
        )

    def limits(self, aspects: tuple[float, float], stiffness: float, friction: float) -> Iterator[Check]:
        """The range of h/d, and the least wall stiffness and infill angle, that the evidence covers."""
        present = self.present
        yield AtLeast(
            "least_aspect",
            self.aspect,
            aspects[0],
            "",
            formula="hg/dg",
            source=JUDGEMENT,
            working=self.steps,
            applies=present,
        )
        yield AtMost(
            "greatest_aspect",
            self.aspect,
            aspects[1],
            "",
            formula="hg/dg",
            source=JUDGEMENT,
            working=self.steps,
            applies=present,
        )
        yield AtLeast("cell_stiffness", self.stiffness, stiffness, "kN/m", source=AVESANI, applies=present)
        yield AtLeast(
            "infill_friction", self.infill.friction_angle, friction, "°", source=JUDGEMENT, applies=present
        )

    def details(self) -> Figures:
        """Of one design that has a mattress."""
        return {
            "mattress_height": rounded(self.height, "m"),
            "mattress_width": rounded(self.width, "m"),
            "cell_size": rounded(self.cell_size, "m"),
            "aspect_ratio": rounded(self.aspect),
            "wall_strength": rounded(self.strength, "kN/m"),
            "wall_stiffness": rounded(self.stiffness, "kN/m"),
            "confinement": rounded(self.confinement),
            "apparent_cohesion": rounded(self.apparent_cohesion, "kPa"),
        }
