"""Sliding, overturning, eccentricity and bearing of a rigid base on layered ground."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from geoopt.ground.layers import Layer, base_friction
from geoopt.ground.model import Ground
from geoopt.ground.soil_steps import angle_steps, undrained_steps
from geoopt.mechanics.expressions import figure
from geoopt.mechanics.rigid_block import Block
from geoopt.mechanics.values import Array, Values, atand, tand
from geoopt.mechanics.working import Pick, Steps, Working
from geoopt.standards.cases import LoadCase
from geoopt.standards.criteria import MIDDLE_THIRD, Criteria
from geoopt.structures.checks import CLEARLY, STATICS, AtMost, Factor
from geoopt.structures.walls.bearing import Bearing
from geoopt.text import joined, say

# A base slides on the worst layer this close below it.
SLIDING_DEPTH = 0.5
UNDRAINED_ADHESION = 0.5


def overturning(block: Block, required: float) -> Factor:
    block = block.demand
    return Factor(
        "overturning",
        block.resisting_moment,
        block.overturning_moment,
        required,
        formula="Mr / Mo",
        source=STATICS,
        terms={"Mr": (block.resisting_moment, "kN·m/m"), "Mo": (block.overturning_moment, "kN·m/m")},
        working=lambda at: block.sums(),
    )


def with_passive(
    check: Factor, share: float, passive: Values, working: Working, symbol: str = "Ep", unit: str = "kN/m"
) -> Factor:
    """With a `share` of the passive force, or of its moment, on the side that resists."""
    if not share:
        return check
    return replace(
        check.explained(working),
        resisting=check.resisting + share * passive,
        formula="(" + check.formula.replace(" / ", f" + mp·{symbol}) / "),
        terms={**check.terms, "mp": (share, ""), symbol: (passive, unit)},
    )


@dataclass(frozen=True)
class _Eccentricity(AtMost):
    block: Block = field(kw_only=True)

    def _shortage(self) -> Values:
        """As moments, which spares its bounds a division."""
        return np.abs(self.block.turning) - self.block.vertical * (
            self.required + CLEARLY * (1 + self.required)
        )


def eccentricity(
    name: str, block: Block, case: str = "", depths: Array | None = None, share: float = MIDDLE_THIRD
) -> AtMost:
    return _Eccentricity(
        name,
        np.abs(block.eccentricity),
        block.width / round(1 / share, 9),
        detailing=False,
        formula=f"|B/2 − (Mr − Mo)/V| ≤ B/{1 / share:.6g}",
        source=STATICS,
        terms={
            "B": (block.width, "m"),
            "Mr": (block.resisting_moment, "kN·m/m"),
            "Mo": (block.overturning_moment, "kN·m/m"),
            "V": (block.vertical, "kN/m"),
        },
        working=lambda at: block.sums(),
        case=case,
        depths=depths,
        block=block,
    )


def friction_sliding(
    block: Block, friction: Values, working: Working, required: float, case: str, applies: Array | bool = True
) -> Factor:
    """`working` is that of the friction, μ."""
    push = block.demand.horizontal
    return Factor(
        "sliding",
        block.vertical * friction,
        push,
        required,
        formula="V·μ / Rh",
        source=STATICS,
        terms={"V": (block.vertical, "kN/m"), "μ": (friction, ""), "Rh": (push, "kN/m")},
        working=lambda at: _sliding_sums(block) | working(at),
        case=case,
        applies=applies,
    )


def adhesion_sliding(
    block: Block, push: Values, strength: Values, criteria: Criteria, applies: Array
) -> Factor:
    width, most = block.effective_width, criteria.applied.limits.undrained_sliding
    check = Factor(
        "sliding",
        UNDRAINED_ADHESION * strength * width,
        push,
        criteria.required("sliding"),
        formula="0.5·su·B′ / Rh",
        source=STATICS,
        terms={"su": (strength, "kPa"), "B′": (width, "m"), "Rh": (push, "kN/m")},
        working=lambda at: _sliding_sums(block),
        case=say("undrained"),
        applies=applies,
    )
    if not most:
        return check
    return replace(
        check,
        resisting=np.minimum(check.resisting, most * block.vertical),
        formula=f"min(0.5·su·B′, {most:g}·V) / Rh",
        terms={**check.terms, "V": (block.vertical, "kN/m")},
    )


def _sliding_sums(block: Block) -> Steps:
    return block.sums() | {"Rh": block.demand.sums()["Rh"]}


def in_pattern(criteria: Criteria, case: LoadCase, check: Factor) -> Factor:
    """Global factors try one pattern of sliding and overturning, so only a standard's need naming."""
    if criteria.applied.patterns == "usual":
        return check
    return replace(check, case=joined([*filter(None, [check.case]), case.name], ", "))


@dataclass(frozen=True)
class Foundation:
    ground: Ground
    embedment: Values
    criteria: Criteria
    concrete: bool
    """A rigid, cast base. Otherwise it is a body of soil, which slides on soil and spreads its load."""

    def base_friction(self, layer: Layer) -> float:
        soil = layer.soil
        if layer.drains and not self.concrete:
            return soil.friction_angle
        return base_friction(soil, self.ground.divisors)

    def sliding(self, block: Block) -> Iterator[Factor]:
        required = self.criteria.required("sliding")
        for layer, touched in self.ground.under(-self.embedment, SLIDING_DEPTH):
            if layer.has_friction:
                friction = tand(self.base_friction(layer))
                working = partial(self.friction_steps, layer)
                yield friction_sliding(block, friction, working, required, say("drained"), touched)
            if layer.soil.short_term_strength:
                strength = layer.undrained_strength(-self.embedment)
                check = adhesion_sliding(block, block.demand.horizontal, strength, self.criteria, touched)
                yield check.explained(partial(self.adhesion_steps, layer))

    def friction_steps(self, layer: Layer, at: Pick) -> Steps:
        soil, divisor = layer.soil, self.ground.divisors.friction
        steps = angle_steps(self.ground, "φ", soil.friction_angle) | {"μ": "tan(δ)"}
        if layer.drains and not self.concrete:
            return steps | {"δ": "φ"}
        if soil.base_friction is not None:
            return steps | angle_steps(self.ground, "δ", soil.base_friction)
        stated = figure(float(atand(divisor * tand(soil.friction_angle))))
        return steps | {"δ": "2·φ/3" if divisor == 1 else f"atan(tan(2·{stated}/3)/γφ)"}

    def adhesion_steps(self, layer: Layer, at: Pick) -> Steps:
        return undrained_steps(self.ground, layer, at(self.embedment))

    def pressure(self, block: Block) -> Values:
        return block.edge_pressure if self.concrete else block.uniform_pressure

    def bearing(self, name: str, block: Block, case: str) -> Iterator[Factor]:
        pressure = self.pressure(block)
        return Bearing(
            self.ground, self.embedment, self.criteria, block, pressure, name, case, self.concrete
        ).checks()
