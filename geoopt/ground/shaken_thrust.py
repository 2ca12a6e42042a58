"""What an earthquake adds to the thrust on a wall."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geoopt.ground.model import Ground
from geoopt.ground.thrust_steps import Plane
from geoopt.ground.wedge import Back, Wedges, pushes
from geoopt.mechanics.earth_pressure import Push, active_friction_angle
from geoopt.mechanics.rigid_block import Action, Kind
from geoopt.mechanics.shaking import STILL, Shaking, hydrodynamic_push
from geoopt.mechanics.values import ROUNDING, Values, cosd, positive, tand
from geoopt.text import say

# Of the plane's height: where Wood's (1973) thrust acts on a wall that cannot move.
WOOD_HEIGHT = 0.6
CAPPED_FRICTION = 2 / 3


def shaken_wedges(ground: Ground, yields: bool) -> Iterator[Wedges]:
    """The bare ground whose wedges an earthquake moves.

    A given active pressure stands for the level soil that has it. A slope needs the real soil as well.
    """
    soil = ground.backfill
    real = Wedges(soil, ground.behind, ground.height - ground.water_level, shaking=ground.shaking or STILL)
    if not soil.coefficient or ground.behind.angle:
        yield real
    if soil.coefficient and yields:
        alike = replace(soil, friction_angle=active_friction_angle(soil.coefficient))
        yield Wedges(alike, water_depth=real.water_depth, shaking=real.shaking)


@dataclass(frozen=True)
class ShakenThrust:
    """Neither the soil's part nor the whole is ever less than the static one."""

    ground: Ground
    shaking: Shaking
    static: Sequence[Action]
    back: Back
    water_height: Values
    place: Callable[[Push], Values]
    """The x at which a push meets the back."""
    yields: bool = True

    def actions(self, plane: Plane) -> Iterator[Action]:
        """Each is what the earthquake adds to the static actions of its kind. The loads' part is level."""
        (soil, loads), still, share = self._peak(), self._push("earth"), self.shaking.thrust_share
        soil, loads = soil.times(share), loads.times(share)
        pushing = soil.at_least(still)
        loads = loads.at_least(still + self._push("live_thrust") - pushing)
        downward = self._drag(soil.force, pushing.force) if self.yields else self._total("earth").downward
        of_soil = self._added(say("earthquake's thrust of the soil"), "earth", pushing, downward)
        of_loads = self._added(say("earthquake's thrust of the loads"), "live_thrust", loads, 0.0)
        yield of_soil.explained(plane.shaken_soil)
        yield of_loads.explained(plane.shaken_loads)
        if self.ground.is_wet:
            water = hydrodynamic_push(self.shaking.kh, self.water_height)
            name = say("earthquake's thrust of the water")
            yield Action(name, "water", 0, 0, water.force, water.moment, working=plane.shaken_water)

    def _peak(self) -> tuple[Push, Push]:
        """The soil's level push, and what the loads add."""
        soil, loads = (Push(), Push()) if self.yields else self._unyielding()
        for wedges in shaken_wedges(self.ground, self.yields):
            force, more = self._of_wedges(wedges)
            soil, loads = soil.at_least(self._placed(force)), loads.at_least(more)
        return soil, loads

    def _of_wedges(self, bare: Wedges) -> tuple[Values, Push]:
        back = replace(self.back, friction=self.friction)
        loaded = replace(bare, surcharge=self.ground.surcharge, strips=self.ground.strips)
        soil, whole = pushes(back, [bare, loaded])
        force = soil.force
        if self.ground.backfill.coefficient:
            force = force + self._push("earth").force - replace(bare, shaking=STILL).thrust(back)
        return force, (whole - soil).times(1 / cosd(back.friction + back.tilt))

    def _unyielding(self) -> tuple[Push, Push]:
        """Wood's thrust is the inertia of the soil within a height of the plane. Its loads move with it."""
        ground, soil, height, near = self.ground, self.ground.backfill, self.back.height, self.back.setback
        slope = ground.behind.area(near + height) - ground.behind.area(near)
        area = height * (height - ground.behind.rise(near)) + slope
        wet = height * positive(self.water_height)
        weight = soil.unit_weight * area + (soil.saturated - soil.unit_weight) * wet
        load = ground.surcharge * height
        for strip in ground.strips:
            start, end = (np.clip(x, near, near + height) for x in (strip.offset, strip.offset + strip.width))
            load = load + strip.pressure * (end - start)
        unit = Push(1.0, WOOD_HEIGHT * height).times(self.shaking.kh)
        return self._push("earth") + unit.times(weight), self._push("live_thrust") + unit.times(load)

    def _drag(self, force: Values, floored: Values) -> Values:
        """What the static floor adds is no steeper than the static thrust."""
        tilt, gentle = self.back.tilt, np.minimum(self.friction, self.back.friction)
        return force * tand(self.friction + tilt) + (floored - force) * tand(gentle + tilt)

    def _placed(self, force: Values) -> Push:
        still, share = self._push("earth"), self.shaking.thrust_height
        arm = share * self.back.height if share else still.moment / np.maximum(still.force, ROUNDING)
        if self.shaking.moves_whole_thrust:
            return Push(force, force * arm)
        return Push(force, still.moment + (force - still.force) * arm)

    @cached_property
    def friction(self) -> Values:
        soil, fill, rule = self.ground.backfill, self.ground.soils.fill, self.shaking.wall_friction
        if rule == "static" or soil.coefficient or not self.yields:
            return self.back.friction
        if rule == "capped":
            return np.minimum(self.back.friction, CAPPED_FRICTION * soil.friction_angle)
        return min(soil.friction_angle, (fill or soil).friction_angle)

    def _added(self, name: str, kind: Kind, push: Push, downward: Values) -> Action:
        whole = Action(name, kind, downward, downward * self.place(push), push.force, push.moment)
        return whole + self._total(kind).times(-1)

    def _push(self, kind: Kind) -> Push:
        total = self._total(kind)
        return Push(total.horizontal, total.overturning_moment)

    def _total(self, kind: Kind) -> Action:
        return sum((action for action in self.static if action.kind == kind), Action("", kind))
