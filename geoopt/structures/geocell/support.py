"""How the ground and the mattress carry a footing: bearing, the cell walls and settlement."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from geoopt.ground.capacity import Capacity
from geoopt.ground.layers import Layer
from geoopt.mechanics import geocell
from geoopt.mechanics.bearing import bearing_factors, unit_weight_under
from geoopt.mechanics.pad import Contact, Pad
from geoopt.mechanics.values import ROUNDING, Array, Values, positive
from geoopt.mechanics.working import Pick, Steps
from geoopt.standards.criteria import Criteria
from geoopt.structures.checks import JUDGEMENT, STATED, AtMost, Factor, Terms
from geoopt.structures.geocell import footing_steps
from geoopt.structures.geocell.mattress import AVESANI, BATHURST, Mattress
from geoopt.structures.geocell.settlement import Settlement
from geoopt.structures.geocell.subgrade import Subgrade
from geoopt.text import joined

# A footing bears on the worst layer within so many widths.
BEARING_DEPTH = 1.5
USUAL_BEARING_FACTOR = 3.0
SPREAD = 0.5
"""Across, for each unit of depth."""
GREATEST_CREDITED_INCLINATION = 10.0
"""In degrees. There, or at the edge of the kern, a published share counts for nothing."""


@dataclass(frozen=True)
class SummedFactor(Factor):
    """A factor with a `share` added to it, which is therefore no ratio of pressures."""

    share: Values = 0.0


@dataclass(frozen=True)
class Support:
    subgrade: Subgrade
    width: Values
    mattress: Mattress
    criteria: Criteria

    @property
    def required(self) -> float:
        return self.criteria.required("bearing")

    @cached_property
    def contact(self) -> Contact:
        return self.subgrade.contact(self.width)

    @cached_property
    def under_mattress(self) -> Contact:
        return self.contact.below(self.mattress.thickness, self.spread)

    @cached_property
    def pressure(self) -> Values:
        """On the effective area."""
        return self.subgrade.footing.load / self.contact.effective_area

    @cached_property
    def edge_pressure(self) -> Values:
        return self._at_edge(self.contact)

    @cached_property
    def credit(self) -> Values:
        """What is kept of a published share. All were tested under central, vertical loads alone."""
        contact = self.contact
        upright = positive(1 - contact.inclination / GREATEST_CREDITED_INCLINATION)
        return positive(1 - contact.eccentricity / contact.kern) * upright

    @cached_property
    def share(self) -> Values:
        """Avesani Neto's IG."""
        mattress = self.mattress
        over_one_cell = geocell.spread_ratio(self.width, self.subgrade.squareness, mattress.cell_size)
        return geocell.avesani_share(mattress.confinement, over_one_cell) * mattress.present * self.credit

    @cached_property
    def spread(self) -> Values:
        """How far past each edge of the footing the mattress is trusted to carry the load."""
        mattress = self.mattress
        overhang = positive(mattress.width - self.width) / 2
        return np.minimum(np.minimum(mattress.cell_size, SPREAD * mattress.height), overhang)

    @cached_property
    def settlement(self) -> Settlement:
        return Settlement(self.subgrade, self.width, self.under_mattress)

    def capacities(self) -> Iterator[tuple[Layer, Capacity, Array]]:
        """Those of each layer, with the designs that bear on it."""
        base = -self.subgrade.footing.depth
        reach = self.mattress.thickness + BEARING_DEPTH * self.width
        for key, layer in self.subgrade.under_base.items():
            for capacity in self.subgrade.capacities(layer, self.contact):
                if len(self.subgrade.layers) > 1:
                    capacity = capacity._replace(case=joined([*filter(None, (capacity.case, key))], ", "))
                yield layer, capacity, layer.touches(base, base - reach)

    def checks(self) -> Iterator[Factor | AtMost]:
        at_edge = partial(footing_steps.pressure_steps, self, True, False)
        yield self.mattress.wall_check(self.edge_pressure, self.criteria).explained(at_edge)
        for layer, capacity, touched in self.capacities():
            steps = partial(self._steps, layer, capacity)
            yield self._bearing(capacity, touched).explained(partial(steps, False, 0.0))
            yield self._subgrade(capacity, touched & self.mattress.present).explained(
                partial(steps, True, 0.0)
            )
            if (below := -layer.top - self.subgrade.footing.depth) > 0:
                yield self._deep_layer(capacity, below, ~touched).explained(partial(steps, True, below))
        yield self._infill()
        if self.subgrade.max_settlement:
            check = self.settlement.check(self.subgrade.max_settlement)
            yield check.explained(partial(footing_steps.settlement_steps, self))

    def allowable_pressures(self) -> dict[str, Values]:
        """The greatest `pressure` that passes each check; infinite where it does not apply."""
        least: dict[str, Values] = {}
        for check in self.checks():
            if isinstance(check, AtMost):
                limit = self.pressure * check.required / check.value
            else:
                share = check.share if isinstance(check, SummedFactor) else 0.0
                capacity = (check.resisting / np.maximum(check.driving, ROUNDING) - share) * self.pressure
                limit = geocell.allowable_pressure(capacity, share, check.required)
            limit = np.where(check.applies, limit, np.inf)
            least[check.name] = np.minimum(limit, least.get(check.name, np.inf))
        return least

    def pressure_on(self, capacity: Capacity, contact: Contact) -> Values:
        """A formula's capacity is of the effective area. A stated pressure may nowhere be exceeded."""
        if capacity.is_allowable:
            return self._at_edge(contact)
        return self.subgrade.footing.load / contact.effective_area

    def _steps(self, layer: Layer, capacity: Capacity, wider: bool, depth: float, at: Pick) -> Steps:
        steps = footing_steps.pressure_steps(self, capacity.is_allowable, wider, at, depth)
        return (
            steps
            | footing_steps.excess_steps(self, capacity, at)
            | footing_steps.ground_steps(self, layer, capacity, at)
        )

    def _at_edge(self, contact: Contact) -> Values:
        return self.subgrade.footing.load / contact.area * contact.edge_ratio

    def _bearing(self, capacity: Capacity, applies: Array) -> Factor:
        pressure = self.pressure_on(capacity, self.contact)
        terms = {"p": (pressure, "kPa"), "IG": (self.share, ""), **capacity.terms}
        if capacity.is_allowable:
            usual = USUAL_BEARING_FACTOR
            return Factor(
                "bearing",
                geocell.allowable_pressure(usual * capacity.pressure, self.share, usual),
                pressure,
                self.criteria.margin,
                allowable=True,
                formula="3·σadm / ((3 − IG)·p)",
                source=joined([STATED, AVESANI], "; "),
                terms={"σadm": (capacity.pressure, "kPa"), **terms},
                case=capacity.case,
                applies=applies,
            )
        return SummedFactor(
            "bearing",
            capacity.pressure + self.share * pressure,
            pressure,
            self.required,
            share=self.share,
            formula="qult/p + IG",
            source=joined([self.subgrade.formula.cited(capacity.friction_angle), AVESANI], "; "),
            terms={"qult": (capacity.pressure, "kPa"), **terms},
            case=capacity.case,
            applies=applies,
        )

    def _subgrade(self, capacity: Capacity, applies: Array) -> Factor:
        """Plain statics: the whole load reaches the subgrade, since the cell walls stand on it too."""
        excess = self._excess_weight(capacity)
        reaching = self.pressure_on(capacity, self.under_mattress)
        return Factor(
            "subgrade",
            capacity.pressure - excess,
            reaching,
            self._asked_of(capacity),
            allowable=capacity.is_allowable,
            formula="(qult − Δw) / p",
            source=JUDGEMENT,
            terms={**_capacity_terms(capacity), "Δw": (excess, "kPa"), "p": (reaching, "kPa")},
            case=capacity.case,
            applies=applies,
        )

    def _excess_weight(self, capacity: Capacity) -> Values:
        """What the infill weighs beyond the soil that it replaces, less the capacity that its depth earns."""
        subgrade, infill, top = self.subgrade, self.mattress.infill, self.subgrade.footing.depth
        bottom = top + self.mattress.thickness
        wet = positive(bottom - max(top, subgrade.ground.water_depth))
        weight = infill.unit_weight * (self.mattress.thickness - wet) + infill.saturated * wet
        replaced = subgrade.ground.total_overburden(bottom) - subgrade.ground.total_overburden(top)
        deeper = subgrade.ground.effective_overburden(bottom) - subgrade.ground.effective_overburden(top)
        return positive(weight - replaced - (bearing_factors(capacity.friction_angle)[1] - 1) * deeper)

    def _deep_layer(self, capacity: Capacity, below: float, applies: Array) -> Factor:
        """Without it, a narrow footing on a crust would pass by keeping just clear of the soft layer."""
        deep = self.contact.below(below, SPREAD * below)
        reaching = self.pressure_on(capacity, deep)
        return Factor(
            "deep_layer",
            capacity.pressure,
            reaching,
            self._asked_of(capacity),
            allowable=capacity.is_allowable,
            formula="qult / p",
            source=JUDGEMENT,
            terms={**_capacity_terms(capacity), "p": (reaching, "kPa")},
            case=capacity.case,
            applies=applies,
        )

    def _infill(self) -> Factor:
        subgrade, mattress, infill = self.subgrade, self.mattress, self.mattress.infill
        water_below = subgrade.ground.water_depth - subgrade.footing.depth
        weight = unit_weight_under(infill.unit_weight, infill.saturated, water_below, self.width)
        pad = Pad(subgrade.formula, self.contact)
        cohesion, angle = mattress.apparent_cohesion, mattress.friction_angle
        capacity = pad.drained(cohesion, angle, weight, 0.0) if angle else pad.undrained(cohesion, 0.0)
        return Factor(
            "infill",
            capacity,
            self.pressure,
            self.required,
            formula="qult / p",
            source=joined([subgrade.formula.cited(angle), BATHURST], "; "),
            terms={"qult": (capacity, "kPa"), "p": (self.pressure, "kPa")},
            working=lambda at: (
                footing_steps.pressure_steps(self, False, False, at) | footing_steps.infill_steps(self, at)
            ),
            applies=mattress.present,
        )

    def _asked_of(self, capacity: Capacity) -> float:
        return self.criteria.margin if capacity.is_allowable else self.required


def _capacity_terms(capacity: Capacity) -> Terms:
    return {"σadm" if capacity.is_allowable else "qult": (capacity.pressure, "kPa"), **capacity.terms}
