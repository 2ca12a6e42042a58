"""The load and the resistances of the strips in each layer, and how many a panel needs."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, reduce

import numpy as np

from geoopt.mechanics import reinforced_soil as formulas
from geoopt.mechanics.earth_pressure import rankine_active
from geoopt.mechanics.values import (
    ROUNDING,
    Array,
    Values,
    as_array,
    atand,
    per_row,
    positive,
    round_up,
    tand,
)
from geoopt.standards.criteria import Criteria
from geoopt.structures.checks import Check, Factor, Terms
from geoopt.structures.strip.options import StripOptions
from geoopt.structures.walls.fill import Fill, Levels
from geoopt.structures.walls.layer_inertia import LayerInertia
from geoopt.structures.walls.reinforced import Anchorage
from geoopt.structures.walls.wall import FHWA
from geoopt.text import say

PANEL = 1.5
LEAST_STRIPS = 2
BOLT_HOLE = 0.014
UNTESTED_SMOOTH_FRICTION = 0.4
METHODS = {
    "fhwa": (FHWA, say("the overburden times a coefficient that falls from 1.7·Ka to 1.2·Ka at 6 m")),
    "coherent-gravity": (
        "Schlosser (1978)",
        say("Meyerhof's vertical stress times a coefficient that falls from K0 to Ka at 6 m"),
    ),
}
SOURCES = {method: source for method, (source, _) in METHODS.items()}


@dataclass(frozen=True)
class Strips:
    """The layers of many designs. `length`, `width` and `thickness` have a last axis to meet them."""

    levels: Levels
    length: Array
    width: Array
    thickness: Array
    fill: Fill
    options: StripOptions
    criteria: Criteria
    load_factor: float
    stated_count: Array | None
    extra: Array
    """Strips beyond each layer's own need, given out one to a layer from the base up."""
    inertia: LayerInertia | None = None

    @cached_property
    def load(self) -> Values:
        """On each layer, for each metre of wall, and unfactored."""
        fill, levels = self.fill, self.levels
        if self.options.method == "fhwa":
            top, bottom = (
                formulas.simplified_strip_coefficient(fill.friction_angle, depth)
                * fill.loading_stress(depth, levels.height)
                for depth in levels.band
            )
            pressure = (top + bottom) / 2
            coefficient = formulas.simplified_strip_coefficient(fill.friction_angle, levels.depth)
        else:
            behind, depth = fill.ground.backfill, levels.depth
            coefficient = formulas.coherent_gravity_coefficient(fill.friction_angle, depth)
            active = behind.coefficient or rankine_active(behind.friction_angle)
            pressure = coefficient * fill.tilted_stress(levels, self.length, active, behind.unit_weight)
        load = pressure * levels.spacing + fill.other_loads(levels, coefficient)
        return np.minimum(load, replace(self, fill=fill.covered).load) if fill.ground.strips else load

    @cached_property
    def design_load(self) -> Values:
        static = self.load_factor * self.load
        if not self.inertia:
            return static
        return self.inertia.shaking.gravity * static + self.inertia.loads(self.levels, self.active_length)

    @cached_property
    def friction(self) -> Values:
        """That of the characteristic fill, divided as its tan φ is."""
        options, divisor = self.options, self.fill.ground.divisors.friction
        angle = (
            float(atand(divisor * tand(self.fill.friction_angle)))
            if divisor > 1
            else self.fill.friction_angle
        )
        share = (self.inertia.grip if self.inertia else 1) / divisor
        if options.surface == "ribbed":
            return share * formulas.ribbed_friction(angle, options.uniformity, self.levels.depth)
        stated = options.strip_friction
        return share * np.minimum(tand(stated) if stated else UNTESTED_SMOOTH_FRICTION, tand(angle))

    @cached_property
    def anchorage(self) -> Anchorage:
        fill, levels = self.fill, self.levels
        active = self.active_length(levels.depth)
        stress, length = fill.confinement(levels.depth, active, self.length), self.length - active
        resistance = formulas.pullout_resistance(self.friction, stress, length, self.width)
        return Anchorage(length, stress, resistance)

    @cached_property
    def sound_thickness(self) -> Values:
        return positive(self.thickness - formulas.corrosion_loss(self.options.design_life, self.options.zinc))

    @cached_property
    def yield_force(self) -> Values:
        return 1000 * self.options.fy * self.width * self.sound_thickness

    @cached_property
    def connection(self) -> tuple[Values, float]:
        """Its capacity, and the factor asked of it: a supplier's figure already holds its own."""
        if self.options.connection_strength:
            return self.options.connection_strength, self.criteria.on_allowable
        net_area = positive(self.width - BOLT_HOLE) * self.sound_thickness
        return 1000 * self.options.ultimate_stress * net_area, self.criteria.required("connection")

    @cached_property
    def count(self) -> Array:
        """Strips in each panel's width."""
        if self.stated_count is not None:
            return self.stated_count
        each = {
            "pullout": self.anchorage.resistance / self.criteria.required("pullout"),
            "bolt_hole": np.divide(*self.connection),
            "yield": self.yield_force / self.criteria.required("yield"),
        }
        allowed = reduce(np.minimum, (force for check, force in each.items() if self.criteria.asks(check)))
        needed = np.maximum(
            round_up(np.minimum(self.design_load * PANEL / np.maximum(allowed, ROUNDING), 99)),
            LEAST_STRIPS,
        )
        layers = per_row(self.levels.present.sum(axis=-1))
        extra = np.floor((self.extra + np.arange(self.levels.depth.shape[-1])) / layers)
        return as_array(np.minimum(needed + extra, self.options.max_strips_per_panel))

    @cached_property
    def tension(self) -> Values:
        """In one strip."""
        return self.design_load * PANEL / self.count

    def strength_checks(self) -> Iterator[Check]:
        section = {"bf": (self.width, "m"), "tc": (self.sound_thickness, "m")}
        terms = {"fy": (self.options.fy, "MPa"), **section}
        yield self._factor(
            "yield", self.yield_force, self.criteria.required("yield"), "1000·fy·bf·tc / T", terms
        )
        capacity, required = self.connection
        if self.options.connection_strength:
            yield self._factor(
                "connection", capacity, required, "Tc / T", {"Tc": (capacity, "kN")}, allowable=True
            )
        else:
            terms = {"fu": (self.options.ultimate_stress, "MPa"), "dh": (BOLT_HOLE, "m"), **section}
            yield self._factor("connection", capacity, required, "1000·fu·(bf − dh)·tc / T", terms)

    def active_length(self, depth: Values) -> Values:
        ground, height = self.fill.ground, self.levels.height
        if self.options.method == "fhwa":
            active = formulas.simplified_active_length(depth, height, ground.behind.gradient)
        else:
            active = formulas.coherent_gravity_active_length(depth, height)
        for load in ground.strips:
            active = formulas.widened_active_length(active, depth, height, load.offset, load.width)
        return active

    def _factor(
        self,
        name: str,
        capacity: Values,
        required: float,
        formula: str,
        terms: Terms,
        allowable: bool = False,
    ) -> Factor:
        return Factor(
            name,
            capacity,
            self.tension,
            required,
            allowable,
            formula=formula,
            source=say("the supplier's allowable force") if allowable else SOURCES[self.options.method],
            terms={**terms, "T": (self.tension, "kN"), "Sh": (PANEL / self.count, "m")},
            **self.levels.rows,
        )
