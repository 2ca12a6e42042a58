"""Whether each layer of a geosynthetic wall holds."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geoopt.bounds.lookups import picked
from geoopt.mechanics.reinforced_soil import pullout_resistance, rankine_active_length
from geoopt.mechanics.values import ROUNDING, Array, Values, as_array, round_up, tand
from geoopt.mechanics.working import Pick, Steps
from geoopt.structures.checks import JUDGEMENT, AtMost, Check, Factor, Terms
from geoopt.structures.geosynthetic.layout import Layout
from geoopt.structures.geosynthetic.loads import SOURCES, LayerLoads
from geoopt.structures.geosynthetic.steps import tension_steps
from geoopt.structures.walls.fill_steps import confinement_steps, load_steps, loading_stress
from geoopt.structures.walls.layer_inertia import SHAKEN_GRIP, LayerInertia
from geoopt.structures.walls.reinforced import Anchorage

GREATEST_STRAIN = 5.0
LEAST_RETURN = 1.0
# The share of a layer's load that reaches a wrapped face.
LOAD_ON_WRAP = 0.5


@dataclass(frozen=True)
class Sheets:
    """The layers of many designs. `length` has a last axis to meet them."""

    layout: Layout
    length: Array
    loads: LayerLoads
    required: Callable[[str], float]
    load_factor: float = 1.0
    inertia: LayerInertia | None = None
    built_return: Values | None = None
    """Where other combinations of loads may need a longer one."""

    @cached_property
    def product(self) -> Array:
        return self.layout.product

    @cached_property
    def tension(self) -> Values:
        static = self.load_factor * self.loads.tension(self.layout, self.length)
        return self.inertia.shaking.gravity * static + self.brief_load if self.inertia else static

    @cached_property
    def brief_load(self) -> Values:
        """The part of the tension that an earthquake adds."""
        return self.inertia.loads(self.layout.levels, self._active_length) if self.inertia else 0.0

    @cached_property
    def strength(self) -> Array:
        return as_array(picked(self.loads.catalogue.design_strength, self.product))

    @cached_property
    def friction(self) -> Array:
        """F* times the scale factor."""
        catalogue = self.loads.catalogue
        ratio = catalogue.pullout_ratio * catalogue.scale_factor * (self.inertia.grip if self.inertia else 1)
        return as_array(picked(ratio * tand(self.loads.fill.friction_angle), self.product))

    @cached_property
    def anchorage(self) -> Anchorage:
        fill, levels, options = self.loads.fill, self.layout.levels, self.loads.options
        active = self._active_length(levels.depth)
        stress = fill.confinement(levels.depth, active, self.length, options.batter)
        length = self.length - active
        return Anchorage(length, stress, pullout_resistance(self.friction, stress, length))

    @cached_property
    def return_length(self) -> Values:
        """Of a wrapped face: the least that holds, up to the layer's own length."""
        if self.built_return is not None:
            return self.built_return
        needed = self.required("connection") * LOAD_ON_WRAP * self.tension / self._return_grip
        return np.minimum(np.maximum(round_up(needed, 0.1), LEAST_RETURN), self.length)

    @property
    def face_capacity(self) -> Values:
        if self.loads.options.facing == "wrapped":
            return self._return_grip * self.return_length
        return self._connection * self.strength

    def steps(self, at: Pick) -> Steps:
        catalogue, options, factor = self.loads.catalogue, self.loads.options, "fT·" * (self.load_factor != 1)
        steps = tension_steps(self.loads, self.layout, self.length, at)
        steps |= confinement_steps(self.loads.fill, "La", "L", options.batter)
        columns = {"Tult": catalogue.strength, "RF": catalogue.reduction_factor, "J": catalogue.stiffness}
        columns |= {"Ci": catalogue.pullout_ratio, "α": catalogue.scale_factor, "CR": catalogue.connection}
        steps |= {symbol: column[self.product] for symbol, column in columns.items()}
        is_upright = options.method == "fhwa" or not options.batter
        steps["La"] = "(Hw − z)·" + ("tan(45 − φf/2)" if is_upright else "max(tan(45 − φf/2) − tan(ωf), 0)")
        steps |= {"Le": "L − La", "Tal": "Tult/RF", "F*": "Ci·tan(φf)", "Pr": "2·F*·α·σn·max(Le, 0)"}
        steps |= {"fT": self.load_factor, "T": f"{factor}Ts"}
        if self.inertia:
            steps |= self.inertia.steps(self.layout.levels, self._active_length, at)
            steps |= {"T": f"(1 − kv)·{factor}Ts + Td", "F*": "fg·Ci·tan(φf)"}
        return steps

    def _return_steps(self, at: Pick) -> Steps:
        stress = confinement_steps(self.loads.fill, "0", f"{LEAST_RETURN:g}", self.loads.options.batter)
        return stress | {"Pr": "2·F*·α·σn·L0"}

    def strength_checks(self) -> Iterator[Check]:
        catalogue, levels = self.loads.catalogue, self.layout.levels
        terms: Terms = {
            "Tult": (picked(catalogue.strength, self.product), "kN/m"),
            "RF": (picked(catalogue.reduction_factor, self.product), ""),
        }
        lasting, load = self.tension, "T"
        if self.inertia:
            creep = picked(catalogue.creep_factor, self.product)
            lasting, load = lasting - self.brief_load * (1 - 1 / creep), "(T − Td + Td/RFcr)"
            terms = {**terms, "Td": (self.brief_load, "kN/m"), "RFcr": (creep, "")}
        yield self._factor("rupture", self.strength, lasting, f"Tal / {load}", terms)
        if self.loads.options.facing == "wrapped":
            terms = {"Pr": (self.face_capacity, "kN/m"), "L0": (self.return_length, "m")}
            pull = LOAD_ON_WRAP * self.tension
            check = self._factor("connection", self.face_capacity, pull, "Pr / (0.5·T)", terms)
            yield check.explained(self._return_steps)
        else:
            formula = f"{SHAKEN_GRIP}·" * bool(self.inertia) + f"CR·Tal / {load}"
            yield self._factor("connection", self.face_capacity, lasting, formula, terms)
        stiffness = picked(catalogue.stiffness, self.product)
        yield AtMost(
            "strain",
            100 * self.tension / stiffness,
            GREATEST_STRAIN,
            unit="%",
            detailing=False,
            formula="100·T / J",
            source=JUDGEMENT,
            terms={"T": (self.tension, "kN/m"), "J": (stiffness, "kN/m")},
            working=self.steps,
            **levels.rows,
        )
        if self.loads.options.method == "jewell":
            yield from self._jewell_checks()

    def _jewell_checks(self) -> Iterator[Check]:
        """Jewell's own rule: each zone's widest spacing must suit the stress at the zone's foot."""
        layout, levels = self.layout, self.layout.levels
        upper_foot = np.where(layout.is_upper, levels.band[1], 0.0).max(axis=-1, keepdims=True)
        foot = np.where(layout.is_upper, upper_foot, levels.height)
        coefficient = self.loads.jewell_coefficient(layout, self.length)
        gap = np.diff(levels.depth, append=levels.depth[..., -1:])
        spacing = np.where(gap > ROUNDING, gap, levels.spacing)
        if layout.lower_product.shape[-1] > 1:
            # Layers stated one by one have no zones, so each answers for its own share.
            foot = levels.band[1]
        stress = self.loads.fill.loading_stress(foot, levels.height)
        terms = {"Kd": (coefficient, ""), "σv": (stress, "kPa"), "Sz": (spacing, "m"), "zz": (foot, "m")}
        load = coefficient * stress * spacing
        check = self._factor("jewell_spacing", self.strength, load, "Tal / (Kd·σv·Sz)", terms)
        fill = self.loads.fill
        yield check.explained(
            lambda at: load_steps(fill, levels, "Ka", at) | {"σv": loading_stress(fill, "zz")}
        )
        yield AtMost(
            "bond_length",
            self.loads.jewell_bond(layout),
            self.length,
            formula="Lb ≤ L",
            source=SOURCES["jewell"],
            working=self.steps,
            **levels.rows,
        )

    def _factor(self, name: str, resisting: Values, driving: Values, formula: str, terms: Terms) -> Factor:
        levels = self.layout.levels
        return Factor(
            name,
            resisting,
            driving,
            self.required(name),
            formula=formula,
            source=SOURCES[self.loads.options.method],
            terms={**terms, "T": (self.tension, "kN/m"), "Sv": (levels.spacing, "m")},
            working=self.steps,
            **levels.rows,
        )

    def _active_length(self, depth: Values) -> Values:
        fill, options = self.loads.fill, self.loads.options
        batter = 0.0 if options.method == "fhwa" else options.batter
        return rankine_active_length(depth, self.layout.levels.height, fill.friction_angle, batter)

    @property
    def _connection(self) -> Values:
        return as_array(
            picked(self.loads.catalogue.connection, self.product) * (SHAKEN_GRIP if self.inertia else 1)
        )

    @cached_property
    def _return_grip(self) -> Values:
        """For each metre of the return, under the overburden beside the face."""
        levels, loads = self.layout.levels, self.loads
        stress = loads.fill.confinement(levels.depth, 0.0, LEAST_RETURN, loads.options.batter)
        return np.maximum(pullout_resistance(self.friction, stress, 1.0), ROUNDING)
