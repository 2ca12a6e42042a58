"""An embankment on its ground. x = 0 is the left toe, and y = 0 the natural ground."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial, reduce
from itertools import combinations, takewhile
from typing import NamedTuple, cast

import numpy as np

from geoopt.ground.layers import Layer, named_after
from geoopt.ground.model import Backfill, Ground
from geoopt.ground.section import cross_section, strata_under
from geoopt.ground.wedge import Back, Wedges, peak_pressure
from geoopt.mechanics.earth_pressure import rankine_pressure
from geoopt.mechanics.soft_ground import Clay, CrestLoad, Embankment
from geoopt.mechanics.values import Values, as_array, number, positive, tand
from geoopt.slip.circles import Circles
from geoopt.slip.model import Load, Material, Point, Problem, Section
from geoopt.structures.walls.foundation import SLIDING_DEPTH
from geoopt.study.site import StripLoad
from geoopt.study.soil import Soil
from geoopt.text import say

APRON_CELLS = 2
"""How far a mattress reaches past each toe."""
NEAR_REACH = 3.0
"""Of the smaller circles in front, behind and below, in heights."""
DEEP_REACH = 1.5
"""Of the larger ones, in widths of the base."""
STIFF_CRUST = 2.0
"""Its strength over that of a clay below it."""
SKIN = 1.0
"""Under a loaded crest a thinner slide is the crumbling of its edge, which a shoulder prevents."""


class Profile(NamedTuple):
    """The shape of each design. A mattress has square ends, which stand out of the slopes."""

    side_slope: Values
    floor: Values = 0.0
    """The height of the mattress."""
    apron: Values = 0.0
    """Its reach past each toe."""


class Bank:
    def __init__(self, ground: Ground, crest_width: float, fill: Soil) -> None:
        self.ground, self.height, self.crest_width = ground, ground.height, crest_width
        self.fill, self.layers, self.surcharge = fill, ground.foundation, ground.surcharge
        near = [CrestLoad(load.offset, load.offset + load.width, load.pressure) for load in ground.strips]
        far = [CrestLoad(crest_width - load.end, crest_width - load.start, load.pressure) for load in near]
        self.sides = (
            {say("near side"): near, say("far side"): far} if sorted(near) != sorted(far) else {"": near}
        )
        """The strip loads as each slope sees them."""
        on_top = takewhile(lambda layer: layer.soil.short_term_strength, self.layers)
        self.clays = [
            Clay(
                max(-layer.top, 0.0),
                -layer.bottom,
                number(layer.undrained_strength(0.0)),
                layer.soil.strength_gain,
            )
            for layer in on_top
        ]
        """The undrained layers from the surface down to the first that is not."""
        pairs = combinations(self.clays, 2)
        covered = {lower for upper, lower in pairs if upper.strength > STIFF_CRUST * lower.strength}
        self.under_crust = sorted(covered, key=lambda clay: (clay.strength, clay.top))
        """The softest first."""
        self.surface_layers = [layer for layer in self.layers if layer.touches(0.0, -SLIDING_DEPTH)]
        """Those that the base may slide on."""
        depth = max(NEAR_REACH * self.height, SLIDING_DEPTH)
        self.near_layers = [layer for layer in self.layers if layer.touches(0.0, -depth)]
        """Those that may squeeze out from under it."""
        self.overburden = {layer.top: ground.effective_overburden(-layer.top) for layer in self.near_layers}
        self.pressure = fill.unit_weight * self.height + self.surcharge
        self.peak_pressure = self.pressure + peak_pressure(ground.strips)

    @property
    def skin(self) -> float:
        """A slide thinner than this is only the crumbling of the crest's edge."""
        return min(SKIN, self.height / 2)

    @property
    def is_loaded(self) -> bool:
        return self.peak_pressure > self.fill.unit_weight * self.height

    def thrust_of(self, height: Values, surcharge: float = 0.0) -> Values:
        """Rankine's, of so much fill. Tension does not count."""
        fill, friction = self.fill, tand(self.fill.friction_angle)
        top, bottom = (
            positive(rankine_pressure(s, fill.cohesion, friction, -1))
            for s in (surcharge, surcharge + fill.unit_weight * height)
        )
        return (bottom**2 - top**2) / (2 * rankine_pressure(fill.unit_weight, 0.0, friction, -1))

    def loaded_thrust(self, strips: Sequence[CrestLoad], height: float) -> float:
        """With what `strips` add to the worst wedge, up to what their pressure adds over all the crest."""
        loads = [
            StripLoad.model_construct(pressure=load.pressure, offset=load.start, width=load.end - load.start)
            for load in strips
        ]
        bare, back = Wedges(Backfill.of(self.fill)), Back(height)
        added = replace(bare, strips=loads).thrust(back) - bare.thrust(back) if loads else 0.0
        most = self.thrust_of(height, self.surcharge + peak_pressure(loads))
        return number(np.minimum(self.thrust_of(height, self.surcharge) + added, most))

    def greatest_thrust(self, height: float) -> float:
        return max(self.loaded_thrust(strips, height) for strips in self.sides.values())

    def least_strength(self, layers: Sequence[Layer], pressure: Values, undrained: bool) -> Values:
        """Along the top of any of `layers`, under that weight of fill. Drained cohesion does not count."""

        def strength(layer: Layer) -> Values:
            soil, stress = layer.material(undrained), pressure + self.overburden[layer.top]
            return stress * tand(soil.friction_angle) + (0.0 if soil.friction_angle else soil.cohesion)

        return as_array(reduce(np.minimum, map(strength, layers)))

    def crust_hold(self, undrained: bool) -> float:
        """What clay stiffer than that below it takes off the push across a cut: 2·Δsu for each metre."""
        soils = [(layer, layer.material(undrained)) for layer in self.near_layers]
        clays = [(layer, soil.cohesion) for layer, soil in soils if not soil.friction_angle]
        holds = (
            sum(
                2 * max(stiff - soft, 0.0) * (min(upper.top, 0.0) - upper.bottom)
                for upper, stiff in clays[:at]
            )
            for at, (_, soft) in enumerate(clays)
        )
        return max(holds, default=0.0)

    def level_at(self, x: Values, profile: Profile) -> Values:
        """Of the surface."""
        inside = np.minimum(x, self.toe_to_toe(profile.side_slope) - x)
        return np.clip(inside / profile.side_slope, profile.floor * (inside >= -profile.apron), self.height)

    def toe_to_toe(self, side_slope: Values) -> Values:
        return self.crest_width + 2 * side_slope * self.height

    def embankment(self, strips: Sequence[CrestLoad]) -> Embankment:
        fill, loads = self.fill, [CrestLoad(0.0, self.crest_width, self.surcharge), *strips]
        return Embankment(
            self.height, self.crest_width, fill.unit_weight, fill.cohesion, fill.friction_angle, loads
        )

    def face(self, profile: Profile) -> list[Point]:
        """From the ground on the left, over the crest, to the ground on the right."""
        slope, floor, apron = profile
        foot = [(-apron, 0.0), (-apron, floor), (slope * floor, floor)] if np.any(floor) else [(0.0, 0.0)]
        left = [*foot, (slope * self.height, self.height)]
        return [*left, *((self.toe_to_toe(slope) - x, y) for x, y in reversed(left))]

    def section(
        self, profile: Profile, strips: Sequence[CrestLoad], undrained: bool, reach: Values
    ) -> Section:
        fill, run, height = self.fill, profile.side_slope * self.height, self.height
        body = named_after(fill, Material(fill.unit_weight, fill.cohesion, fill.friction_angle))
        strata = [(height, body), *strata_under(self.ground, undrained)]
        on_crest = [load for load in self.embankment(strips).loads if np.any(load.pressure)]
        loads = [Load(run + load.start, run + load.end, load.pressure) for load in on_crest]
        return replace(cross_section(self.ground, strata, self.face(profile), reach, reach), loads=loads)

    def families_through_the_ground(self, strips: Sequence[CrestLoad] = ()) -> list[Callable[..., Problem]]:
        """Each takes the strips, whether the ground is undrained, and the profile."""
        covered = [self.crust_problem] if self.under_crust else []
        punching = [partial(self.load_problem, load) for load in strips]
        return [self.near_problem, self.deep_problem, *covered, *punching]

    def near_problem(self, strips: Sequence[CrestLoad], undrained: bool, profile: Profile) -> Problem:
        """Circles through the ground under the middle of the slope."""
        run, reach = profile.side_slope * self.height, NEAR_REACH * self.height
        middle, last = (self._on_ground(x, profile) for x in (run / 2, run + reach))
        circles = Circles(((-reach - profile.apron, 0.0), middle), (middle, last), under=[(run / 2, 0.0)])
        return Problem(self.section(profile, strips, undrained, reach), circles)

    def deep_problem(self, strips: Sequence[CrestLoad], undrained: bool, profile: Profile) -> Problem:
        """Circles as large as the whole embankment can drive, whatever the depth of the weak layer."""
        slope, floor, apron = profile
        run, width = slope * self.height, self.toe_to_toe(slope)
        reach = DEEP_REACH * width
        exits = ((-reach - apron, 0.0), (0.0, floor))
        entries = ((run, self.height), (1.25 * width + apron, 0.0))
        circles = Circles(exits, entries, under=[(0.0, 0.0)], least_depth=self.skin)
        return Problem(self.section(profile, strips, undrained, reach), circles)

    def crust_problem(self, strips: Sequence[CrestLoad], undrained: bool, profile: Profile) -> Problem:
        """The deep surfaces that pass low in the clay under a crust.

        Spencer's method solves few shapes there, so a search of them all can stall 15 % too high.
        """
        problem, clay = self.deep_problem(strips, undrained, profile), self.under_crust[0]
        depth = np.minimum(0.25 * clay.top + 0.75 * clay.bottom, 0.6 * self.toe_to_toe(profile.side_slope))
        under = [(profile.side_slope * self.height / 2, -depth)]
        return Problem(problem.section, replace(cast(Circles, problem.family), under=under))

    def load_problem(
        self, load: CrestLoad, strips: Sequence[CrestLoad], undrained: bool, profile: Profile
    ) -> Problem:
        """Circles that punch one strip load through the fill."""
        run, reach = profile.side_slope * self.height, NEAR_REACH * (self.height + load.end - load.start)
        edge = (run + load.start, self.height)
        first, last = (self._on_ground(x, profile) for x in (edge[0] - reach, run + load.end + reach))
        circles = Circles((first, edge), (edge, last), under=[(edge[0], 0.0)])
        return Problem(self.section(profile, strips, undrained, reach), circles)

    def face_problem(
        self, strips: Sequence[CrestLoad] | None, side_slope: Values, skin: float = SKIN
    ) -> Problem:
        """Circles that stay in the fill. Without `strips` the crest is bare."""
        run, height = side_slope * self.height, self.height
        section = replace(self.section(Profile(side_slope), strips or (), False, height), base=0.0)
        behind = reduce(np.maximum, (load.end + height for load in strips or ()), NEAR_REACH * height)
        circles = Circles(
            exits=((0.0, 0.0), (run, height)),
            entries=((0.0, 0.0), (run + np.minimum(behind, self.crest_width), height)),
            least_depth=0.0 if strips is None else min(skin, self.skin),
        )
        return Problem(replace(section, loads=()) if strips is None else section, circles)

    def _on_ground(self, x: Values, profile: Profile) -> Point:
        return x, self.level_at(x, profile)
