"""What the masonry and the concrete stem share, and the plain concrete one."""

from abc import abstractmethod
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import ClassVar

import numpy as np

from geoopt.bounds.lookups import at_least
from geoopt.mechanics.concrete import HOOK, MPA, STEEL_MODULUS, Elasticity
from geoopt.mechanics.expressions import figure, summed
from geoopt.mechanics.rigid_block import Action
from geoopt.mechanics.values import ROUNDING, Array, Values, as_array, per_row, positive, sind
from geoopt.mechanics.working import Found, Pick, Steps
from geoopt.standards.cases import LoadCase
from geoopt.structures.cantilever.bars import ITEMS, MM, Bars, BarSet
from geoopt.structures.cantilever.demands import Demand, Effect, Effects, Patterns
from geoopt.structures.cantilever.member import HOOK_DIAMETERS, Basis, Member
from geoopt.structures.cantilever.shape import CantileverShape
from geoopt.structures.checks import JUDGEMENT, AtMost, Check, Factor
from geoopt.structures.walls.loading import above_a_cut
from geoopt.text import say

CUTS = np.arange(1, 11) / 10
SIMPSON = np.array([4, 2, 4, 2, 4, 2, 4, 2, 4, 1]) / 30
HEIGHT_OVER_DEFLECTION = 125
# Up to this share of its squash load, a weight on a section does not lower its capacity in bending.
GREATEST_AXIAL_SHARE = 0.15
OnStem = Callable[[Array, Values, Values], list[Action]]
"""From the depths of cuts, and the thicknesses of the top and at those cuts."""


@dataclass(frozen=True)
class StemLoads:
    """For each combination, its patterns and what acts on the stem down to given depths below its top."""

    strength: Sequence[tuple[Patterns, OnStem]]
    service: Sequence[tuple[Patterns, OnStem]]
    top_weight: float

    def demand(self, depths: Array, top: Values, thicknesses: Values, weight_arm: Values) -> Demand:
        effects = {}
        for patterns, actions in (*self.strength, *self.service):
            if id(patterns) not in effects:
                moment = patterns.gravity * self.top_weight * weight_arm
                weight = Action(
                    say("eccentricity of the load on the top"), "dead_load", overturning_moment=moment
                )
                weight = weight.explained(
                    partial(_weight_steps, patterns.gravity * self.top_weight, weight_arm)
                )
                every = [*actions(depths, top, thicknesses), weight]
                block = patterns.block(every)
                forces = as_array(block.horizontal), as_array(block.overturning_moment)
                effects[id(patterns)] = Effects(patterns, *forces, working=partial(_cut_steps, every, depths))
        return Demand.of(
            "stem", *([effects[id(one)] for one, _ in some] for some in (self.strength, self.service))
        )

    @cached_property
    def axial(self) -> Effect:
        weights = [
            (one, one.gravity * self.top_weight * one.multiplier("dead_load", "downward", 0))
            for one, _ in self.strength
        ]
        return Effect.worst(weights, "stem_flexure")


def _weight_steps(weight: float, arm: Values, at: Pick, toe: float) -> Steps:
    return {"Mh": "Nk·ea", "Nk": weight, "ea": arm}


def _cut_steps(actions: Sequence[Action], depths: Array, case: LoadCase, symbol: str, at: Pick) -> Steps:
    pushes = [replace(action, downward=0.0, resisting_moment=0.0) for action in actions]
    body = case.block(pushes).placed(partial(above_a_cut, depths))
    body = replace(body, loads=body.loads and replace(body.loads, at=at))
    return {"Mk": Found(at(body.overturning_moment), body=body), "Vk": Found(at(body.horizontal), body=body)}


class Stem(Member):
    """Its arrays hold the cuts along their last axis, from the top down. Its weight earns nothing."""

    name = "stem"
    items: ClassVar[Sequence[str]] = ITEMS
    splice_height: Values = 0.0
    """Where the lap begins, above the slab."""

    def __init__(
        self, basis: Basis, shape: CantileverShape, loads: StemLoads, limit_deflection: bool
    ) -> None:
        super().__init__(basis, shape, shape.foot, True)
        self.loads, self.limit_deflection = loads, limit_deflection
        self.depths, self.thicknesses = per_row(shape.stem_height) * CUTS, self.thickness_at(CUTS)

    @cached_property
    def demand(self) -> Demand:
        return self.demand_at(CUTS)

    def thickness_at(self, shares: Array) -> Array:
        """`shares` of the height are measured from the top."""
        return as_array(per_row(self.shape.top) + per_row(self.shape.foot - self.shape.top) * shares)

    def demand_at(self, shares: Array) -> Demand:
        arm = self._weight_arm(shares) if self.loads.top_weight else 0.0
        depths, top = per_row(self.shape.stem_height) * shares, per_row(self.shape.top)
        return self.loads.demand(depths, top, self.thickness_at(shares), arm)

    def upper_bars(self, bars: Bars) -> Bars:
        """Those that lap with the starters."""
        return bars

    def length_above(self, splice_height: Values) -> Array:
        """Of bars that begin there."""
        return as_array(positive(self.shape.stem_height - self.basis.cover - splice_height))

    @property
    @abstractmethod
    def elasticity(self) -> Elasticity: ...

    @property
    @abstractmethod
    def compressive_strength(self) -> float:
        """For design."""

    @abstractmethod
    def lap(self, bars: Bars) -> Values: ...

    @abstractmethod
    def limits(self, bars: Bars) -> Iterator[Check]: ...

    @abstractmethod
    def secondary_sets(self, bars: Bars) -> list[BarSet]: ...

    @property
    def checks_deflection(self) -> bool:
        return self.limit_deflection and self.basis.checks_service

    @property
    def greatest_deflection(self) -> Values:
        return self.shape.stem_height / HEIGHT_OVER_DEFLECTION

    def deflection(self, bars: Bars) -> Array:
        """Of the top, in the long term, on a footing that does not turn."""
        foot, material = self.thickness, self.elasticity
        inertia = material.inertia(foot, self.depth(foot, bars), bars.area, self.demand.service.at_foot.value)
        integral = self._bending.sum(axis=-1) * self.shape.stem_height
        return as_array((1 + material.creep) * integral / (material.modulus * inertia))

    def share_of_deflection_above(self, heights: Values) -> Array:
        """Each cut stands for the half tenth of the height on either side of it."""
        above = np.clip((1 - per_row(heights / self.shape.stem_height) - CUTS) * len(CUTS) + 0.5, 0, 1)
        return as_array(
            (self._bending * above).sum(axis=-1) / np.maximum(self._bending.sum(axis=-1), ROUNDING)
        )

    def checks(self, bars: Bars) -> Iterator[Check]:
        flexure, shear = self.strength(bars.at_cuts, self.thicknesses, self.demand, self.depths)
        yield from (flexure, shear)
        moments = as_array(flexure.driving)[..., -1], as_array(flexure.resisting)[..., -1]
        room = self.shape.slab_thickness - self.basis.cover
        anchorage = self.anchorage(bars, self.basis.concrete.anchorage(bars.diameter), moments, room)
        yield self.demand.moment.at_foot.named(anchorage)
        yield from self.limits(bars)
        if self.loads.top_weight:
            yield self._axial()
        if self.checks_deflection:
            moved, most = self.deflection(bars) / MM, self.greatest_deflection / MM
            check = AtMost(
                "deflection", moved, most, "mm", detailing=False, formula="ut ≤ 1000·Hs/125", source=JUDGEMENT
            )
            yield self.demand.service.at_foot.named(check.explained(partial(self.deflection_steps, bars)))

    def deflection_steps(self, bars: Bars, at: Pick) -> Steps:
        material, moments = self.elasticity, np.ravel(self.demand.service.value)
        cuts = zip(
            np.round(SIMPSON * 30), moments, np.ravel(self.depths), np.ravel(self.thicknesses), strict=True
        )
        parts = (f"{n:g}·{figure(moment)}·{figure(z)}/{figure(t)}³" for n, moment, z, t in cuts)
        return self.section_steps(bars, self.thickness, at) | {
            **{"Hs": self.shape.stem_height, "Mser": moments[-1], "φc": material.creep},
            **{
                "Ec": material.modulus / MPA,
                "Es": STEEL_MODULUS / MPA,
                "fcr": material.cracking_stress / MPA,
            },
            **{"Ae": "Es/Ec·As/10000", "xII": "√(Ae·(Ae + 2·d)) − Ae", "III": "xII³/3 + Ae·(d − xII)²"},
            **{"Mcr": "1000·fcr·t²/6", "ζ": "min(Mcr/Mser, 1)³", "Ie": "min(ζ·t³/12 + (1 − ζ)·III, t³/12)"},
            "Sm": Found(self._bending.sum() * self.shape.stem_height, f"Hs·t³·({summed(parts)})/30"),
            "ut": "(1 + φc)·Sm/(Ec·Ie)",
        }

    def strength_at_best(self, offer: Bars) -> list[Factor]:
        return self._at_best(offer, per_row(self.thickness), self.demand_at(CUTS[-1:]))

    def bar_sets(self, bars: Bars) -> list[BarSet]:
        shape, cover = self.shape, self.basis.cover
        starter = shape.slab_thickness - cover + HOOK_DIAMETERS * bars.diameter + self.lap(bars)
        return [
            BarSet(
                say("stem, soil face"),
                self.upper_bars(bars),
                self.length_above(self.splice_height),
                items=self.items,
            ),
            BarSet(say("stem, starter bars"), bars, starter + self.splice_height, items=self.items),
            *self.secondary_sets(bars),
        ]

    @property
    def _bending(self) -> Array:
        """What each cut adds to the deflection, but for the foot's stiffness."""
        return as_array(
            self.demand.service.value
            * self.depths
            * (per_row(self.thickness) / self.thicknesses) ** 3
            * SIMPSON
        )

    def _weight_arm(self, shares: Array) -> Values:
        """NBR 6118's least eccentricity, and the sway of a standard column twice as long as the stem."""
        shape = self.shape
        sway = 0.0005 * (2 * shape.stem_height) ** 2 / ((shape.foot + shape.top) / 2)
        return 0.015 + 0.03 * self.thickness_at(shares) + per_row(sway) * sind(90 * shares)

    def _axial(self) -> AtMost:
        top, strength, weight = self.shape.top, self.compressive_strength, self.loads.axial
        check = AtMost(
            "stem_axial",
            self.design(weight, top),
            GREATEST_AXIAL_SHARE * strength * top,
            "kN/m",
            detailing=False,
            formula="Nd ≤ 150·fd·t",
            source=JUDGEMENT,
            terms={"Nk": (self.loads.top_weight, "kN/m"), "fd": (strength / MPA, "MPa"), "t": (top, "m")},
            working=lambda at: {"Nd": "fN·Nk", "fN": at(self.design(weight, top)) / self.loads.top_weight},
        )
        return weight.named(check)


class ConcreteStem(Stem):
    @property
    def elasticity(self) -> Elasticity:
        return self.basis.concrete.elasticity

    @property
    def compressive_strength(self) -> float:
        return self.basis.concrete.fcd

    def lap(self, bars: Bars) -> Values:
        return 2 * self.basis.concrete.anchorage(bars.diameter)

    def limits(self, bars: Bars) -> Iterator[Check]:
        return self.concrete_limits(bars, self.demand.moment.at_foot, self.demand.service.at_foot)

    def secondary_sets(self, bars: Bars) -> list[BarSet]:
        basis, shape = self.basis, self.shape
        mean, height = (shape.foot + shape.top) / 2, shape.stem_height
        behind = basis.secondary.giving(basis.concrete.secondary_area(mean, bars.area))
        in_front = basis.secondary.giving(basis.concrete.secondary_area(mean))
        return [
            BarSet(say("stem, exposed face"), in_front, height),
            BarSet(say("stem, soil face, along the wall"), behind, height, along_wall=True),
            BarSet(say("stem, exposed face, along the wall"), in_front, height, along_wall=True),
        ]

    def least_cost(self, offer: Bars, main: Callable[[Values], Values] | None = None) -> Values:
        """No bars that pass cost less. From the starters' rate, `main` gives the mean over the height."""
        shape, basis, demand = self.shape, self.basis, self.demand_at(CUTS[-1:])
        needed = as_array(self.needed_area(offer, per_row(self.thickness), demand))[..., 0]
        area, mean = at_least(needed, self._anchored_area(offer, demand.moment)), (shape.foot + shape.top) / 2
        rate, diameter = (
            offer.least_rate(area, self._rates(offer)),
            at_least(offer.least_giving(area, offer.diameter)),
        )
        starter = shape.slab_thickness - 2 * basis.cover + HOOK_DIAMETERS * diameter
        behind, in_front = (basis.concrete.secondary_area(mean, beside) for beside in (area, 0.0))
        along = basis.secondary.least_rate(behind) + 2 * basis.secondary.least_rate(in_front)
        over_height = (main(rate) if main else rate) + along
        return rate * (starter + 2 * basis.concrete.anchorage(diameter)) + over_height * shape.stem_height

    def _anchored_area(self, offer: Bars, moment: Effect) -> Values:
        """A thin slab anchors only more steel at a lower stress, and more steel means thicker bars."""
        # Bars that may be overloaded need no more anchorage than fully stressed ones.
        carried = np.minimum(moment.required * self._scale("flexure"), 1)
        design = as_array(self.design(moment, per_row(self.thickness)) * carried)[..., -1]
        stressed = self.code.area_for_moment(design, self.depth(self.thickness, offer.beyond_the_best()))
        room = np.maximum(self.shape.slab_thickness - self.basis.cover, ROUNDING) * self._scale("anchorage")
        thinnest = np.min(offer.diameter / np.sqrt(offer.area))
        return (HOOK * self.basis.concrete.anchorage(thinnest) * stressed / room) ** 2
