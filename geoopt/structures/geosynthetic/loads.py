"""The load in each layer of a geosynthetic wall, by each method. In kN for each metre of wall."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geoopt.bounds.lookups import picked
from geoopt.mechanics import ehrlich_mitchell, jewell
from geoopt.mechanics.earth_pressure import rankine_active
from geoopt.mechanics.values import Array, Values
from geoopt.structures.geosynthetic.catalogue import Catalogue
from geoopt.structures.geosynthetic.layout import Layout
from geoopt.structures.geosynthetic.options import GeosyntheticOptions
from geoopt.structures.walls.fill import Fill
from geoopt.structures.walls.wall import FHWA
from geoopt.text import say

METHODS = {
    "fhwa": (FHWA, say("Rankine's active pressure over each layer's share of the face")),
    "ehrlich-mitchell": (
        say("Ehrlich and Mitchell (1994)"),
        say("the working load, with compaction and the layer's stiffness; at least the active load"),
    ),
    "jewell": ("Jewell (1991)", say("the envelope of stress that the fill requires at its critical state")),
}
SOURCES = {method: source for method, (source, _) in METHODS.items()}


@dataclass(frozen=True)
class LayerLoads:
    fill: Fill
    catalogue: Catalogue
    options: GeosyntheticOptions

    def tension(self, layout: Layout, length: Array) -> Values:
        """`length` has a last axis to meet the layers."""
        method = {"fhwa": self._fhwa, "ehrlich-mitchell": self._ehrlich_mitchell, "jewell": self._jewell}
        pressure = method[self.options.method](layout, length)
        others = self.fill.other_loads(layout.levels, rankine_active(self.fill.friction_angle))
        load = pressure * layout.levels.spacing + others
        if self.fill.ground.strips:
            return np.minimum(load, replace(self, fill=self.fill.covered).tension(layout, length))
        return load

    @cached_property
    def compaction_stress(self) -> float:
        plant, fill = self.options, self.fill
        if plant.compaction_stress is not None:
            return plant.compaction_stress
        if plant.plate_load and plant.plate_area:
            return plant.plate_load / plant.plate_area
        drum = plant.roller_load, plant.drum_length
        return float(ehrlich_mitchell.roller_stress(*drum, fill.unit_weight, fill.friction_angle))

    def jewell_bond(self, layout: Layout) -> Values:
        """The bond length of each layer's product, were it the lowest. Water takes from the weight."""
        height = layout.levels.height
        weight = self.fill.overburden(height, 0.0, 1.0) / height
        strength = picked(self.catalogue.design_strength, layout.product)
        return jewell.bond_length(strength, weight, height, self._jewell_angle)

    def jewell_coefficient(self, layout: Layout, length: Array) -> Values:
        return jewell.design_coefficient(self.jewell_required, self.jewell_bond(layout), length)

    def _stress_at_middle(self, layout: Layout) -> Values:
        top, bottom = layout.levels.band
        return self.fill.loading_stress((top + bottom) / 2, layout.levels.height)

    def _fhwa(self, layout: Layout, length: Array) -> Values:
        return rankine_active(self.fill.friction_angle) * self._stress_at_middle(layout)

    def working_stresses(self, layout: Layout, length: Array) -> tuple[Values, Values, Values]:
        """The vertical stress today, the greatest that it has been, and Ehrlich and Mitchell's χ."""
        fill, levels, exponent = self.fill, layout.levels, self.options.modulus_exponent
        active = rankine_active(fill.friction_angle)
        stress = fill.tilted_stress(levels, length, active, fill.unit_weight)
        peak = np.maximum(stress, self.compaction_stress)
        stiffness = picked(self.catalogue.stiffness, layout.product)
        index = ehrlich_mitchell.stiffness_index(stiffness, levels.spacing, self.options.modulus_number)
        beta = ehrlich_mitchell.extensibility(peak, index, exponent)
        return stress, peak, ehrlich_mitchell.load_ratio(fill.friction_angle, beta, stress / peak, exponent)

    def _ehrlich_mitchell(self, layout: Layout, length: Array) -> Values:
        stress, peak, ratio = self.working_stresses(layout, length)
        # Soft reinforcement would otherwise carry less than the active minimum.
        return np.maximum(ratio * peak, rankine_active(self.fill.friction_angle) * stress)

    def _jewell(self, layout: Layout, length: Array) -> Values:
        """Jewell's envelope: kd times the vertical stress, with a floor near the top for lack of bond."""
        at_base = self.fill.loading_stress(layout.levels.height, layout.levels.height)
        floor = (
            self.jewell_required * (at_base - self.fill.ground.surcharge) * self.jewell_bond(layout) / length
        )
        return np.maximum(self.jewell_coefficient(layout, length) * self._stress_at_middle(layout), floor)

    @cached_property
    def _jewell_angle(self) -> float:
        return jewell.design_friction_angle(self.fill.friction_angle)

    @cached_property
    def jewell_required(self) -> float:
        return jewell.required_coefficient(self._jewell_angle, 90 - self.options.batter)
