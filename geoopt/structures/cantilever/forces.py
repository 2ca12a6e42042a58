"""The shear and the moment in the toe and the heel, under each pattern of one combination."""

from dataclasses import dataclass, replace

import numpy as np

from geoopt.ground.model import Ground
from geoopt.ground.thrust import water_heads
from geoopt.ground.weights import over_heel, over_toe
from geoopt.mechanics.earth_pressure import Push, uniform_push
from geoopt.mechanics.rigid_block import Action, Block, Loads
from geoopt.mechanics.values import WATER_UNIT_WEIGHT, Array, Values, as_array
from geoopt.mechanics.working import Found, Pick, Steps
from geoopt.standards.cases import LoadCase
from geoopt.standards.reading import bundled
from geoopt.structures.cantilever.demands import Effects, EffectWorking, Patterns
from geoopt.structures.cantilever.shape import CantileverShape
from geoopt.structures.walls.loading import Loading
from geoopt.study.inputs import DEFAULT_STANDARD
from geoopt.text import say

# Shares of the heel, from its end. The net load changes sign along a long heel, so its root is not enough.
HEEL_CUTS = np.arange(1, 9) / 8
TELLING_CUTS = HEEL_CUTS[3::2]
# Keeps the formulas finite for a wall that tips over, as a share of its base.
LEAST_CONTACT = 1e-3
GLOBAL_FACTORS = bundled(DEFAULT_STANDARD).combinations["concrete"][0]


def on_heel(ground: Ground, shape: CantileverShape, to: Values) -> list[Action]:
    """What stands between the stem and x = `to`."""
    return list(over_heel(ground, [shape.stem.behind(to)], shape.foot, to))


@dataclass(frozen=True)
class Footing:
    """Of a flat batch. Its arrays hold the patterns along their first axis, and then the heel's cuts."""

    ground: Ground
    shape: CantileverShape
    loading: Loading
    unit_weight: float
    patterns: Patterns

    def toe(self) -> Effects:
        return self._worst(self._toe_cuts(), self._toe_steps)

    def heel(self, cuts: Array = HEEL_CUTS) -> Effects:
        return self._worst(self._heel_cuts(cuts), self._heel_steps)

    def _toe_cuts(self) -> Push:
        """Soil on the toe may be dug away, so it counts only where it does harm."""
        shape, bare = self.shape, self._lift(True, self.shape.toe)
        soil = self.patterns.block([over_toe(self.ground, shape.stem, -shape.toe)], np.zeros((1, 1)))
        covered = bare + Push(-soil.downward, soil.resisting_moment).times(self.patterns.gravity)
        return Push(np.hstack([bare.force, covered.force]), np.hstack([bare.moment, covered.moment]))

    def _heel_cuts(self, cuts: Array = HEEL_CUTS) -> Push:
        ground, shape = self.ground, self.shape
        length, end = shape.ahead(cuts) * shape.heel, shape.slab.right[0]
        cut = end - length
        gravity = self.patterns.gravity
        beyond = [action.times(gravity) for action in on_heel(ground, shape, end)]
        beyond += [action.times(-gravity) for action in on_heel(ground, shape, cut)]
        beyond += self.loading.thrust.actions
        down = self.patterns.block([Action("", a.kind, a.downward, a.resisting_moment) for a in beyond])
        lift = self._lift(False, length)
        return Push(down.downward - lift.force, down.resisting_moment - down.downward * cut - lift.moment)

    def _toe_steps(self, case: LoadCase, symbol: str, at: Pick) -> Steps:
        cuts, steps = self._alone(case)._toe_cuts(), self._lift_steps(case, True, at) | {"a": self.shape.toe}
        if not np.argmax(np.abs(cuts.moment if symbol == "Mk" else cuts.force)):
            return steps | {"Mk": "|Mu|", "Vk": "|Fu|"}
        soil = over_toe(self.ground, self.shape.stem, -self.shape.toe).times(self.patterns.gravity)
        weight = case.block([soil])
        steps |= {"Fd": weight.downward, "xs′": -at(soil.resisting_moment) / at(soil.downward)}
        return steps | {"Mk": "|Mu − Fd·xs′|", "Vk": "|Fu − Fd|"}

    def _heel_steps(self, case: LoadCase, symbol: str, at: Pick) -> Steps:
        """At the worst cut. Where it bends the heel upwards, the key's lever Mkey adds to that."""
        ground, shape, cuts = self.ground, self.shape, self._alone(case)._heel_cuts()
        is_reversed = symbol == "Mrev"
        forces = np.abs(cuts.force) if symbol == "Vk" else -cuts.moment if is_reversed else cuts.moment
        length, end = HEEL_CUTS[np.argmax(forces)] * shape.heel, shape.slab.right[0]
        loads = [(a, self.patterns.gravity) for a in on_heel(ground, shape, end)]
        for action in on_heel(ground, shape, end - length):
            name = say("{load}, short of the cut", load=action.name)
            loads.append((replace(action, name=name), -self.patterns.gravity))
        thrusts = [] if case.has_level_thrust else self.loading.thrust.actions
        loads += [(replace(a, horizontal=0.0, overturning_moment=0.0), 1.0) for a in thrusts]
        factored = [(a, share * case.factors[a.kind]) for a, share in loads if case.factors.get(a.kind)]
        place = say("the loads on the last {length:.3g} m of the heel", length=at(length))
        body = Block.of(Loads(case.name, factored, end - length, lambda _: place))
        steps = self._lift_steps(case, False, at) | {"a": length, "Vk": "|Fd − Fu|"}
        steps |= {"Fd": Found(body.downward, body=body), "Mdn": Found(body.resisting_moment, body=body)}
        return steps | {"Mk": "max(Mu − Mdn, 0) + Mkey" if is_reversed else "max(Mdn − Mu, 0)"}

    def _alone(self, case: LoadCase) -> "Footing":
        return replace(self, patterns=Patterns.of(self.patterns.twin, [case]))

    def _lift_steps(self, case: LoadCase, from_toe: bool, at: Pick) -> Steps:
        """Of `_lift`, as Fu and Mu over the length a."""
        block, sign = self.loading.under(case), "+" if from_toe else "−"
        other, slab = "−" if from_toe else "+", case.factors.get("structure", 0.0) * self.patterns.gravity
        steps: Steps = block.sums() | {"fG": slab, "γn": self.unit_weight, "ts": self.shape.slab_thickness}
        steps |= {"ps": "fG·γn·ts", "p1": f"V/B·(1 {sign} 6·e/B)", "p2": f"p1 {other} 12·V·e·a/B³"}
        force, moment = "(p1 + p2)·a/2", "(2·p1 + p2)·a²/6"
        if (
            abs(at(block.eccentricity)) > at(block.width) / 6
            and self.patterns.criteria.applied != GLOBAL_FACTORS
        ):
            steps |= {"lc": "1.5·B′", "ac": "min(a, lc)", "p1": "2·V/lc", "p2": "p1·(1 − ac/lc)"}
            force, moment = "(p1 + p2)·ac/2", "(2·p1 + p2)·ac²/6 + (p1 + p2)·ac/2·(a − ac)"
            if (at(block.eccentricity) > 0) != from_toe:
                steps |= {"ac": "max(a − B + lc, 0)", "p2": "2·V·ac/lc²"}
                force, moment = "p2·ac/2", "p2·ac²/6"
        if self.ground.is_wet:
            near, far = water_heads(self.ground, self.shape.embedment)[:: 1 if from_toe else -1]
            steps |= {"hw₁": near, "hw₂": far, "γw": WATER_UNIT_WEIGHT, "fW": case.factors.get("water", 0.0)}
            steps |= {"u1": "fW·γw·hw₁", "u2": "fW·γw·(hw₁ + (hw₂ − hw₁)·a/B)"}
            force, moment = f"{force} + (u1 + u2)·a/2", f"{moment} + (2·u1 + u2)·a²/6"
        return steps | {"Fu": f"{force} − ps·a", "Mu": f"{moment} − ps·a²/2"}

    def _lift(self, from_toe: bool, length: Values) -> Push:
        """Of ground and water less the slab's weight, from one end to a cut, with its moment about that."""
        block, patterns, width = self.loading.under(self.patterns), self.patterns, self.shape.base_width
        near, far = water_heads(self.ground, self.shape.embedment)[:: 1 if from_toe else -1]
        water = WATER_UNIT_WEIGHT * patterns.multiplier("water", "uplift", 2)
        slab = patterns.gravity * self.unit_weight * self.shape.slab_thickness
        slab = slab * patterns.multiplier("structure", "downward", 2)
        at_end, gradient = water * near - slab, water * (far - near) / width
        vertical = as_array(block.vertical)[:, np.newaxis]
        offset = as_array(block.eccentricity)[:, np.newaxis] * (1 if from_toe else -1)
        if patterns.criteria.applied == GLOBAL_FACTORS:
            # They keep the resultant within the middle third, where the whole base bears.
            turning = as_array(block.turning)[:, np.newaxis] * (1 if from_toe else -1)
            tilt = np.clip(6 * turning / width, -3 * vertical, 3 * vertical) / width
            return _linear(at_end + vertical / width, gradient, length) + _tilted(tilt, width, length)
        return _linear(at_end, gradient, length) + _bearing(vertical, offset, width, length)

    def _worst(self, cuts: Push, working: EffectWorking) -> Effects:
        shears, moments = cuts.force, cuts.moment
        shear, moment, least = np.abs(shears).max(axis=1), np.max(moments, axis=1), np.min(moments, axis=1)
        return Effects(
            self.patterns, shear, np.maximum(moment, 0.0), np.maximum(-least, 0.0), working=working
        )


def _bearing(force: Values, offset: Values, width: Values, length: Values) -> Push:
    """Of a linear pressure with no tension, whose resultant lies `offset` from the middle towards the end."""
    contact = np.clip(3 * (width / 2 - np.abs(offset)), LEAST_CONTACT * width, width)
    mean, tilt = force / contact, np.clip(6 * offset / width, -1, 1)
    past_gap = length - np.where(offset < 0, width - contact, 0.0)
    borne = np.clip(past_gap, 0, contact)
    push = (uniform_push(1.0, borne) + _tilted(tilt, contact, borne)).times(mean)
    return Push(push.force, push.moment + push.force * (past_gap - borne))


def _tilted(at_end: Values, width: Values, length: Values) -> Push:
    """Of a pressure that falls from `at_end` to as much suction at the other end of the `width`."""
    share = length / width
    return Push(length * (1 - share), length**2 * (1 / 2 - share / 3)).times(at_end)


def _linear(at_end: Values, gradient: Values, length: Values) -> Push:
    return Push((at_end + gradient / 2 * length) * length, (at_end / 2 + gradient / 6 * length) * length**2)
