"""A reinforced part of the wall: its checks, and the cheapest bars that pass them."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial, reduce
from typing import ClassVar

import numpy as np

from geoopt.bounds.lookups import at_least
from geoopt.costs.bill import total_cost
from geoopt.costs.book import PriceBook
from geoopt.mechanics.clauses import NBR_6118
from geoopt.mechanics.concrete import CRACK_STEPS, HOOK, POOR_BOND, RIBBED_BOND, Concrete, anchorage_needed
from geoopt.mechanics.sections import Code, Worked
from geoopt.mechanics.values import ROUNDING, Array, Values, as_array
from geoopt.mechanics.working import Found, Pick, Steps
from geoopt.structures.cantilever.bars import MM, Bars, BarSet, SecondaryBars
from geoopt.structures.cantilever.demands import Demand, Effect
from geoopt.structures.cantilever.shape import CantileverShape
from geoopt.structures.checks import AtLeast, AtMost, Check, Factor
from geoopt.text import say, term

HOOK_DIAMETERS = 15
WIDEST_SPACING = 0.2
CM2 = 1e-4
# Keeps the formulas finite for a member thinner than its cover, which the limits reject.
LEAST_DEPTH = 0.005


@dataclass(frozen=True)
class Basis:
    """What all the members of a wall are designed with."""

    concrete: Concrete
    cover: float
    crack_width: float
    code: Code
    checks_service: bool
    """Whether the standard asks for cracks and deflection."""
    book: PriceBook
    secondary: SecondaryBars
    scales: Mapping[str, float]
    """Those of the criteria. The bars are chosen without them, but a bound must allow for them."""


class Member(ABC):
    name: ClassVar[str]
    source: ClassVar[str] = NBR_6118
    """Of its detailing."""

    def __init__(self, basis: Basis, shape: CantileverShape, thickness: Array, present: Array | bool) -> None:
        """`thickness` is at the root."""
        self.basis, self.shape, self.thickness, self.present = basis, shape, thickness, present
        self.case, self.code = term(self.name), basis.code

    @abstractmethod
    def checks(self, bars: Bars) -> Iterator[Check]: ...

    @abstractmethod
    def bar_sets(self, bars: Bars) -> list[BarSet]:
        """With `bars` as the main ones."""

    def cheapest(self, offer: Bars) -> Array:
        """Positions in `offer`."""
        bars = self.each_of(offer)
        return self.best(self.utilisation(bars), self.cost(bars), self.too_light(offer))

    @staticmethod
    def best(worst: Array, cost: Array, too_light: Array) -> Array:
        """Along the first axis. Where no bars pass, those that come nearest, and keep the least steel."""
        passes = worst <= 1 + ROUNDING
        nearest = np.where(too_light, np.inf, worst).argmin(axis=0)
        return as_array(
            np.where(np.any(passes, axis=0), np.where(passes, cost, np.inf).argmin(axis=0), nearest)
        )

    def needed_area(self, offer: Bars, thickness: Values, demand: Demand) -> Values:
        """No bars of the offer that pass have less."""
        bending, shearing = self.areas_for(offer, thickness, demand)
        return at_least(at_least(bending, shearing), self.basis.concrete.least_area(thickness))

    def areas_for(self, offer: Bars, thickness: Values, demand: Demand) -> tuple[Values, Values]:
        """The moment and the shear."""
        depth = self.depth(thickness, offer.beyond_the_best())
        moment, shear = self.design(demand.moment, thickness), self.design(demand.shear, thickness)
        bending = moment * (demand.moment.required * self._scale("flexure"))
        shearing = shear * (demand.shear.required * self._scale("shear"))
        return self.code.area_for_moment(bending, depth), self.code.area_for_shear(
            shearing, depth, moment, shear
        )

    def _scale(self, kind: str) -> float:
        return self.basis.scales.get(f"{self.name}_{kind}", 1.0)

    def _at_best(self, offer: Bars, thickness: Values, demand: Demand) -> list[Factor]:
        """Never worse than with any bars of the offer."""
        return self.strength(offer.beyond_the_best(), thickness / self.code.shear_depth_share, demand)

    def _rates(self, offer: Bars) -> Array:
        return offer.rates(self.basis.book)

    def each_of(self, offer: Bars) -> Bars:
        """Along a new first axis, so that each meets every design."""
        return offer[self.shape.ahead(np.arange(len(offer.size)))]

    def utilisation(self, bars: Bars) -> Array:
        return reduce(np.maximum, (check.utilisation() for check in self.checks(bars)), np.zeros(()))

    def cost(self, bars: Bars) -> Array:
        return as_array(total_cost([bar_set.quantity for bar_set in self.bar_sets(bars)], self.basis.book))

    def too_light(self, offer: Bars) -> Array:
        bars = self.each_of(offer)
        return as_array(bars.area < np.minimum(self.least_area(bars) * (1 - ROUNDING), np.max(offer.area)))

    def depth(self, thickness: Values, bars: Bars) -> Values:
        return np.maximum(thickness - self.basis.cover - bars.diameter / 2, LEAST_DEPTH)

    def least_area(self, bars: Bars) -> Values:
        return self.basis.concrete.least_area(self.thickness)

    def design(self, effect: Effect, thickness: Values) -> Values:
        return effect.load_factor * self.code.load_factor(thickness) * effect.value

    def section_steps(self, bars: Bars, thickness: Values, at: Pick) -> Steps:
        concrete, depth = self.basis.concrete, self.depth(thickness, bars)
        steps = concrete.steps | self.code.flexure(bars.area, depth).steps | self.code.load_steps()
        steps |= {"ϕ": bars.diameter / MM, "sa": bars.spacing, "As": "π·ϕ²/(400·sa)", "t": thickness}
        steps |= {
            "cn": at(thickness) - at(depth) - at(bars.diameter) / 2,
            "d": Found(depth, "t − cn − ϕ/2000"),
        }
        return steps | {"ρmin": concrete.least_area(1.0), "Asmin": "10000·ρmin·t"}

    def design_steps(self, effect: Effect, letter: str, thickness: Values, at: Pick) -> Steps:
        """Of the design moment or shear, whose symbols start with that `letter`."""
        factors = "γq·" + "γt·" * (at(self.code.load_factor(thickness)) != 1)
        steps = effect.steps(f"{letter}k", at) | {"γq": effect.load_factor}
        return steps | {f"{letter}d": Found(self.design(effect, thickness), f"{factors}{letter}k")}

    def _strength_steps(
        self, bars: Bars, thickness: Values, effect: Effect, letter: str, own: Worked, at: Pick
    ) -> Steps:
        return (
            self.design_steps(effect, letter, thickness, at)
            | self.section_steps(bars, thickness, at)
            | own.steps
        )

    def strength(
        self, bars: Bars, thickness: Values, demand: Demand, depths: Array | None = None
    ) -> list[Factor]:
        """Where the resistance to shear falls with the moment, the worst of each are taken together."""
        code, depth, area = self.code, self.depth(thickness, bars), bars.area
        moment, shear = self.design(demand.moment, thickness), self.design(demand.shear, thickness)
        kinds = (
            ("flexure", "M", "kN·m/m", demand.moment, moment, code.flexure(area, depth)),
            ("shear", "V", "kN/m", demand.shear, shear, code.shear(area, depth, thickness, moment, shear)),
        )
        return [
            effect.named(
                Factor(
                    f"{self.name}_{kind}",
                    capacity.value,
                    force,
                    effect.required,
                    formula=f"{symbol}Rd / {symbol}d",
                    source=code.source,
                    terms={
                        f"{symbol}Rd": (capacity.value, unit),
                        f"{symbol}d": (force, unit),
                        **({f"{symbol}k": (effect.value, unit)} if effect.is_characteristic else {}),
                        "As": (area / CM2, "cm²/m"),
                        "d": (depth, "m"),
                        "Md": (moment, "kN·m/m"),
                    },
                    working=partial(self._strength_steps, bars, thickness, effect, symbol, capacity),
                    applies=self.present,
                    depths=depths,
                )
            )
            for kind, symbol, unit, effect, force, capacity in kinds
        ]

    def anchorage(
        self, bars: Bars, basic: Values, moments: tuple[Values, Values], room: Values, hooked: bool = True
    ) -> AtMost:
        """`moments` are the design one and the capacity, at the root."""
        moment, capacity = moments
        return AtMost(
            f"{self.name}_anchorage",
            anchorage_needed(basic, bars.diameter, moment / capacity, hooked),
            room,
            detailing=False,
            formula="max(αh·lb·min(Md/MRd, 1), 0.3·lb, ϕ/100, 0.1) ≤ la",
            source=NBR_6118,
            terms={
                **{"αh": (HOOK if hooked else 1.0, ""), "lb": (basic, "m"), "la": (room, "m")},
                **{"Md": (moment, "kN·m/m"), "MRd": (capacity, "kN·m/m")},
            },
            working=partial(self.bond_steps, bars, basic),
            applies=self.present,
        )

    def bond_steps(self, bars: Bars, basic: Values, at: Pick) -> Steps:
        """Of the `basic` anchorage, which is longer where the bond is poor."""
        concrete = self.basis.concrete
        is_poor = at(basic) > at(concrete.anchorage(bars.diameter)) + ROUNDING
        bond = f"{RIBBED_BOND}·" + f"{POOR_BOND}·" * is_poor + "fctd"
        return concrete.steps | {"ϕ": bars.diameter / MM, "fbd": bond, "lb": "ϕ/1000·max(fyd/(4·fbd), 25)"}

    def least_steel(self, bars: Bars, depths: Array | None = None) -> AtLeast:
        area, least = bars.area / CM2, self.least_area(bars) / CM2
        return AtLeast(
            "minimum_steel",
            area,
            least,
            "cm²/m",
            formula="As ≥ Asmin",
            source=self.source,
            working=partial(self.section_steps, bars, self.thickness),
            case=self.case,
            applies=self.present,
            depths=depths,
        )

    def at_most(self, name: str, value: Values, limit: Values, unit: str, detailing: bool = True) -> AtMost:
        return AtMost(
            name, value, limit, unit, detailing, source=self.source, case=self.case, applies=self.present
        )

    def steel_limits(
        self, bars: Bars, moment: Effect, service: Effect, depths: Array | None = None
    ) -> Iterator[Check]:
        """Of concrete: its cracks, and its least steel by the detailing and by the code."""
        basis, thickness, depth = self.basis, self.thickness, self.depth(self.thickness, bars)
        width = basis.concrete.crack_width(service.value, thickness, depth, bars.diameter, bars.spacing)
        cracks = self.at_most("crack_width", width / MM, basis.crack_width / MM, "mm", detailing=False)
        cracks = replace(cracks, formula="wk", working=partial(self._crack_steps, bars, service, width))
        yield service.named(replace(cracks, applies=basis.checks_service and self.present, depths=depths))
        yield (usual := self.least_steel(bars, depths))
        if least := self.code.least_area(depth, thickness, self.design(moment, thickness)):
            own = replace(usual, required=least.value / CM2, source=self.code.source)
            own = own.explained(lambda at: least.steps)
            yield moment.named(own) if "Md" in least.steps else own

    def _crack_steps(self, bars: Bars, service: Effect, width: Values, at: Pick) -> Steps:
        steps = service.steps("Mk", at) | self.section_steps(bars, self.thickness, at) | CRACK_STEPS
        steps["Mser"] = (
            steps["Mk"] if isinstance(steps["Mk"], Found) else Found(service.value, str(steps["Mk"]))
        )
        if not at(width):
            steps["wk"] = Found(0.0, how=say("the section does not crack"), needs="Mser Mcr")
        return steps

    def concrete_limits(self, bars: Bars, moment: Effect, service: Effect) -> Iterator[Check]:
        """Of the section at the root."""
        code, thickness = self.code, self.thickness
        cracks, *least = self.steel_limits(bars, moment, service)
        axis = code.neutral_axis(bars.area) / self.depth(thickness, bars)
        yield cracks
        section = partial(self.section_steps, bars, thickness)
        ductility = self.at_most("ductility", axis, code.ductile_depth, "", False)
        yield replace(ductility, source=code.source, formula="xn/d", working=section)
        yield from least
        yield self.at_most("bar_spacing", bars.spacing, np.minimum(2 * thickness, WIDEST_SPACING), "m")
        yield self.at_most("bar_size", bars.diameter / MM, thickness / (8 * MM), "mm")
