"""Sliding of a footing that may have a shear key, and may lean on the ground in front."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from geoopt.ground.layers import Layer
from geoopt.ground.passive import passive_push, passive_steps
from geoopt.ground.soil_steps import overburden
from geoopt.mechanics.rigid_block import Action, Block
from geoopt.mechanics.values import Values, positive, tand
from geoopt.mechanics.working import Found, Pick, Steps
from geoopt.standards.cases import LoadCase
from geoopt.structures.cantilever.shape import CantileverShape
from geoopt.structures.checks import Factor
from geoopt.structures.walls.foundation import (
    SLIDING_DEPTH,
    Foundation,
    adhesion_sliding,
    friction_sliding,
    with_passive,
)
from geoopt.structures.walls.loading import Loading
from geoopt.text import say

# The key carries what is left when the base gives its resistance over the factor for sliding, or this one.
BASE_SHARE_FACTOR = 1.5


def base_resistance(foundation: Foundation, wall: Block) -> Values:
    """To sliding, with no help from a key."""
    least: Values = np.inf
    for check in foundation.sliding(wall):
        least = np.where(check.applies, np.minimum(least, check.resisting), least)
    return least


def resistance_steps(foundation: Foundation, wall: Block, at: Pick) -> Steps:
    """Of `base_resistance`, as Rb."""
    check = min((c for c in foundation.sliding(wall) if at(c.applies)), key=lambda c: at(c.resisting))
    return check.steps(at) | {"Rb": check.formula.removesuffix(" / Rh")}


@dataclass(frozen=True)
class KeyedLoading(Loading):
    """What the base cannot hold, the key holds below it, and that couple tips the wall forward."""

    foundation: Foundation
    key_depth: Values

    def _summed(self, case: LoadCase) -> Block:
        wall = super()._summed(case)
        return replace(self._tipped(wall), factored=wall.factored and self._tipped(wall.factored))

    def _tipped(self, wall: Block) -> Block:
        on_key = positive(wall.horizontal - base_resistance(self.foundation, wall))
        working = partial(_couple_steps, self.foundation, wall, self.key_depth)
        moment = on_key * self.key_depth / 2
        couple = Action(say("couple of the key"), "structure", overturning_moment=moment, working=working)
        loads = wall.loads and replace(wall.loads, actions=[*wall.loads.actions, (couple, 1.0)])
        return replace(wall, overturning_moment=wall.overturning_moment + moment, loads=loads)


def _couple_steps(foundation: Foundation, wall: Block, key_depth: Values, at: Pick, toe: float) -> Steps:
    return resistance_steps(foundation, wall, at) | {"dk": key_depth, "Mh": "max(Rh − Rb, 0)·dk/2"}


@dataclass(frozen=True)
class SlidingPlane:
    """Level with the key's tip, or with the base where there is no key."""

    foundation: Foundation
    shape: CantileverShape
    wall: Block
    """The forces on the base."""
    behind: Block
    """The horizontal forces down to the plane."""
    counts_cohesion: bool

    @property
    def push(self) -> Values:
        return self.behind.horizontal

    @cached_property
    def passive(self) -> Values:
        """From the top of the slab down."""
        shape = self.shape
        height, tip = shape.slab_thickness + shape.key_depth, shape.embedment + shape.key_depth
        return passive_push(self.foundation.ground, height, tip, self.counts_cohesion).force

    def key_force(self, earth_factor: Values = 1.0) -> Values:
        """To the key, the passive force is a load. A factor on the thrust is part of the usual safety."""
        base = base_resistance(self.foundation, self.wall)
        return np.maximum(earth_factor * self.passive, self.push - base / self.base_factor(earth_factor))

    def base_factor(self, earth_factor: Values) -> float:
        criteria, usual = self.foundation.criteria, max(BASE_SHARE_FACTOR / float(np.max(earth_factor)), 1.0)
        return criteria.asked_by(criteria.applied, "sliding") or usual

    def key_steps(self, earth_factor: float, base_factor: float, at: Pick) -> Steps:
        """Of `key_force`, as Fk."""
        steps = (
            resistance_steps(self.foundation, self.wall, at) | self._passive_steps(at) | self._push_steps(at)
        )
        return steps | {"Fk": "max(fP·Ep, Rh − Rb/Fb)", "fP": earth_factor, "Fb": base_factor}

    def checks(self, required: float, passive_share: float) -> Iterator[Factor]:
        for check in self._on_each_layer(required):
            yield (
                with_passive(check, passive_share, self.passive, self._passive_steps)
                if passive_share
                else check
            )

    def _passive_steps(self, at: Pick) -> Steps:
        shape = self.shape
        height, tip = shape.slab_thickness + shape.key_depth, shape.embedment + shape.key_depth
        return passive_steps(self.foundation.ground, height, tip, self.counts_cohesion, at)

    def _push_steps(self, at: Pick) -> Steps:
        body = (
            self.behind.placed(lambda _: say("pushes down to the key's tip"))
            if at(self.shape.key_depth)
            else self.wall.demand
        )
        return {"Rh": Found(self.push, body=body), "dk": self.shape.key_depth}

    def _friction_steps(self, layer: Layer, at: Pick) -> Steps:
        return self.foundation.friction_steps(layer, at) | self._plane_steps(at, True)

    def _adhesion_steps(self, layer: Layer, at: Pick) -> Steps:
        return self.foundation.adhesion_steps(layer, at) | self._plane_steps(at, False)

    def _plane_steps(self, at: Pick, by_friction: bool) -> Steps:
        """The soil between the base and the key's tip slides with the wall."""
        ground, shape, steps = self.foundation.ground, self.shape, self.wall.sums() | self._push_steps(at)
        if not at(shape.key_depth):
            return steps
        levels = at(shape.embedment), at(shape.embedment + shape.key_depth)
        steps |= {"Wk": f"({overburden(ground, *levels)})·B", "bk": shape.key_width}
        if by_friction:
            steps |= {"Vw": steps["V"], "V": "Vw + Wk"}
            steps["μ"] = "tan(δ) + (1 − min(bk/B, 1))·max(tan(φ) − tan(δ), 0)"
        if shaking := ground.shaking:
            steps |= {"Wt": f"({overburden(ground, *levels, effective=False)})·B", "kh": shaking.kh}
            steps |= {"kv": shaking.kv, "fI": shaking.inertia_share, "Rw": steps["Rh"], "Rh": "Rw + fI·kh·Wt"}
            steps |= {"V": "Vw + Wk − kv·Wt"} if by_friction else {}
        return steps

    def _on_each_layer(self, required: float) -> Iterator[Factor]:
        foundation, shape, wall = self.foundation, self.shape, self.wall
        stress = foundation.ground.effective_overburden
        trapped_soil = (stress(shape.embedment + shape.key_depth) - stress(shape.embedment)) * wall.width
        push = self.push
        if shaking := foundation.ground.shaking:
            whole = foundation.ground.total_overburden
            mass = (whole(shape.embedment + shape.key_depth) - whole(shape.embedment)) * wall.width
            trapped_soil, push = (
                trapped_soil - shaking.kv * mass,
                push + shaking.kh * shaking.inertia_share * mass,
            )
        block = Block(wall.width, wall.vertical + trapped_soil, horizontal=push)
        soil_on_soil = (shape.key_depth > 0) * (1 - np.minimum(shape.key_width / shape.base_width, 1))
        for layer, touched in foundation.ground.under(-shape.embedment, shape.key_depth + SLIDING_DEPTH):
            if layer.has_friction:
                on_concrete = tand(foundation.base_friction(layer))
                friction = on_concrete + soil_on_soil * positive(
                    tand(layer.soil.friction_angle) - on_concrete
                )
                working = partial(self._friction_steps, layer)
                yield friction_sliding(block, friction, working, required, say("drained"), touched)
            if layer.soil.short_term_strength:
                strength = layer.undrained_strength(-shape.embedment)
                check = adhesion_sliding(wall, push, strength, foundation.criteria, touched)
                yield check.explained(partial(self._adhesion_steps, layer))
