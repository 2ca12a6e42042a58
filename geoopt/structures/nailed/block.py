"""The closed-form checks of the nailed ground as a whole."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from geoopt.bounds.lookups import tabulated
from geoopt.mechanics.bearing import PRANDTL
from geoopt.mechanics.shaking import STILL, hydrodynamic_push
from geoopt.mechanics.values import ROUNDING, WATER_UNIT_WEIGHT, Array, Values, as_array
from geoopt.mechanics.working import Found, Pick, Steps, numbered
from geoopt.slip.soundings import Base, base, interface
from geoopt.standards.schema import Combination
from geoopt.structures.checks import STATICS, AtMost, Check, Factor
from geoopt.structures.nailed.block_steps import (
    GROUND_SYMBOLS,
    anchorage_steps,
    block_steps,
    wedge_steps,
)
from geoopt.structures.nailed.cut import Cut
from geoopt.structures.nailed.distinct import Tabulated
from geoopt.structures.nailed.layout import GEC7
from geoopt.structures.nailed.nails import Nails
from geoopt.structures.nailed.wedges import nail_effect, plane_entry
from geoopt.structures.walls.foundation import SLIDING_DEPTH, UNDRAINED_ADHESION
from geoopt.text import say

# Trial wedges behind the block: how far they run, in its heights, and how far up they go before the crack.
THRUST_RUNS = np.geomspace(0.01, 5, 160)[:, np.newaxis]
THRUST_RISES = np.linspace(0.02, 1, 50)


class NailedBlock:
    """In one state of drainage. `factor` is what the global check asks for."""

    def __init__(self, cut: Cut, factor: float, drainage: str) -> None:
        self.cut, self.factor, self.drainage = cut, factor, drainage
        self._planes = base(cut.section, 0.0, 0.0, *plane_entry(cut, np.linspace(0, 1, 400)))
        self._worst_plane, self._thrust = Tabulated(self._neediest), Tabulated(self._greatest_thrust)

    def needed(self, dip: Values) -> tuple[Array, Array]:
        """The plane through the toe that needs most from the nails, and that force."""
        plane = self._worst_plane(dip)
        return plane, self._needed(as_array(dip), plane)

    def bar_check(self, dip: Values, nails_per_metre: Values, capacity: Values) -> Check:
        """This and `pullout_check` must hold for the global check to pass, and cost far less."""
        force = tabulated(lambda dips: self.needed(dips)[1], dip)
        return AtMost(
            "yield",
            force / nails_per_metre,
            capacity,
            "kN",
            detailing=False,
            formula="Tn/nm ≤ Ta",
            source=STATICS,
            terms={"Tn": (force, "kN/m"), "nm": (nails_per_metre, "1/m")},
            working=partial(self._plane_steps, dip),
            case=self.drainage,
        )

    def pullout_check(self, nails: Nails) -> Check:
        force, cos, sin = np.moveaxis(tabulated(self._on_worst_plane, nails.dip[:, 0]), -1, 0)
        distance = nails.distance_to(0.0, 0.0, cos, sin)
        per_metre = nails.count / nails.spacing[:, 0]
        return AtMost(
            "pullout",
            force / per_metre,
            nails.anchorage(distance).sum(axis=-1) / nails.count,
            "kN",
            detailing=False,
            formula="Tn/nm ≤ Pm",
            source=STATICS,
            terms={"Tn": (force, "kN/m"), "nm": (per_metre, "1/m")},
            working=lambda at: self._plane_steps(nails.dip[:, 0], at) | anchorage_steps(nails, distance),
            case=self.drainage,
        )

    def _plane_steps(self, dip: Values, at: Pick) -> Steps:
        """Of Tn."""
        plane = _chosen(self._planes, int(at(self.needed(dip)[0])))
        steps = wedge_steps(self.cut, plane)
        driving = "W·sin(ρp)" + " + Hp·cos(ρp)" * bool(plane.push)
        steps["Tn"] = f"max({driving} − (Cp + Fp)/F, 0) / (cos(ρp + i) + sin(ρp + i)·μ/F)"
        return steps | {"F": self.factor, "i": dip, "Hp": plane.push}

    def sliding(self, nails: Nails, required: float, combination: Combination) -> Iterator[Factor]:
        """Of a block as wide as the shortest reach of a row, on each soil at or just below the toe.

        The whole thrust takes the earth's factor, so the cut's live loads hold their excess over it. On wet
        ground it takes the water's, if that is greater.
        """
        cut, actions, most = self.cut, combination.actions, combination.limits.undrained_sliding
        factor = max(actions.earth[0], actions.water[0]) if cut.ground.is_wet else actions.earth[0]
        width = np.min(nails.tip_x, axis=-1, where=nails.length > 0, initial=np.inf)
        widths, alike = np.unique(width, return_inverse=True)
        block = base(cut.section, 0.0, 0.0, widths, 0.0)
        weight, thrust = (
            np.maximum(actions.soil[1] * block.soil_weight - actions.water[0] * block.uplift, 0)[alike],
            factor * (self._thrust(widths.round(6))[alike] + cut.ground.top_load.horizontal),
        )
        if shaking := cut.ground.shaking:
            water = hydrodynamic_push(shaking.kh, cut.ground.water_level).force
            thrust = thrust + self._inertia(block.weight)[alike] + water
        for (top, soil), bottom in zip(cut.strata, cut.bottoms, strict=True):
            if top > -SLIDING_DEPTH and bottom <= 0:
                cohesion = soil.cohesion + soil.strength_gain * max(soil.gain_level, 0)
                cohesion *= 1 if soil.friction_angle else UNDRAINED_ADHESION
                if most and not soil.friction_angle:
                    cohesion = np.minimum(cohesion, most * weight / np.maximum(width, ROUNDING))
                yield Factor(
                    "sliding",
                    cohesion * width + weight * np.tan(np.radians(soil.friction_angle)),
                    thrust,
                    required,
                    formula="(c·B + W′·tan(φ)) / Pa",
                    source=GEC7,
                    terms={
                        "c": (cohesion, "kPa"),
                        "B": (width, "m"),
                        "W′": (weight, "kN/m"),
                        "φ": (soil.friction_angle, "°"),
                        "Pa": (thrust, "kN/m"),
                    },
                    working=partial(self._sliding_steps, block, nails, widths, factor, combination),
                    case=self.drainage,
                )

    def _sliding_steps(
        self, block: Base, nails: Nails, width: Array, factor: float, combination: Combination, at: Pick
    ) -> Steps:
        ground, actions = self.cut.ground, combination.actions
        steps = block_steps(self.cut, block, nails) | self._thrust_steps(round(at(width), 6))
        steps |= {"U": block.uplift, "fW": actions.water[0]}
        steps |= {"fS": actions.soil[1], "W′": "max(fS·Ws − fW·U, 0)" if ground.is_wet else "fS·Ws"}
        steps |= {"fP": factor, "Hp": ground.top_load.horizontal}
        push = "fP·(E + Hp)" if ground.top_load.horizontal else "fP·E"
        if shaking := ground.shaking:
            steps |= {"kh": shaking.kh, "γw": WATER_UNIT_WEIGHT, "hw": max(ground.water_level, 0.0)}
            push += " + kh·W" + " + 7/12·kh·γw·hw²" * (ground.water_level > 0)
        return steps | {"Pa": push}

    def _thrust_steps(self, width: float) -> Steps:
        wedges, thrusts = self._wedges_behind(width)
        worst = _chosen(wedges, np.unravel_index(thrusts.argmax(), thrusts.shape))
        steps = numbered(wedge_steps(self.cut, worst, width), 1, *GROUND_SYMBOLS)
        thrust = "(W₁·sin(ρp₁) − Cp₁ − Fp₁) / (cos(ρp₁) + sin(ρp₁)·μ₁)"
        if self.cut.ground.shaking:
            thrust += " + kh·W₁/(1 − kv)"
        how = say("by the worst trial wedge behind the block")
        return steps | {"E": Found(self._thrust(np.array([width])), f"max({thrust}, 0)", how)}

    def _on_worst_plane(self, dip: Array) -> Array:
        plane, force = self.needed(dip)
        return np.stack([force, self._planes.cos[plane], self._planes.sin[plane]], axis=-1)

    def _needed(self, dip: Array, plane: Array | slice) -> Array:
        """Where nails would not help, no force is enough, and the global check says so."""
        chosen, share, angle = _chosen(self._planes, plane), 1 / self.factor, np.radians(dip)
        effect = nail_effect(chosen, np.cos(angle), np.sin(angle), share)
        return as_array((effect > 0) * np.maximum(-chosen.surplus(share), 0) / np.maximum(effect, ROUNDING))

    def _neediest(self, dip: float) -> int:
        return int(np.argmax(self._needed(np.array(dip), slice(None))))

    def _greatest_thrust(self, width: float) -> float:
        cut, (_, thrusts) = self.cut, self._wedges_behind(width)
        return max(float(thrusts.max()), float(interface(cut.section, max(width, cut.crest), 0.0).water))

    def _wedges_behind(self, width: float) -> tuple[Base, Array]:
        """With their thrusts on a smooth, plumb plane, at full strength and with a crack of any depth."""
        cut = self.cut
        end = np.maximum(width + THRUST_RUNS * cut.level(width), cut.crest)
        foot = THRUST_RISES * cut.level(end)
        wedge = base(self.cut.section, width, 0.0, end, foot)
        thrust = interface(self.cut.section, end, foot).water - wedge.surplus(1.0) / wedge.level_effect(1.0)
        return wedge, thrust + self._inertia(wedge.weight)

    def _inertia(self, weight: Array) -> Array:
        """Of a weight in the cut's section, which kv has already changed."""
        shaking = self.cut.ground.shaking or STILL
        return shaking.kh / shaking.gravity * weight


def _chosen(bases: Base, which: Any) -> Base:
    return Base(**{name: values[which] for name, values in vars(bases).items()})


def _heave_steps(side: float, height: float, depth: float, at: Pick) -> Steps:
    return {"Δq": "ss·He/zb" if np.isfinite(depth) else "", "ss": side, "He": height, "zb": depth}


def heave(cut: Cut, required: float) -> Iterator[Factor]:
    """Of each clay that starts within the cut's height below the toe. The cut is taken as wide."""
    ground, height, crest = cut.ground, cut.height, cut.crest
    side = min(layer.soil.short_term_strength or 0.0 for layer in ground.retained)
    for layer in ground.foundation:
        if layer.soil.short_term_strength and layer.top > -height:
            strength, depth = layer.undrained_strength(0.0), -layer.bottom
            width = min(depth, height)
            pressure = base(cut.section, crest, 0.0, crest + width, 0.0).weight / width
            pressure = pressure + ground.overdig * ground.foundation[0].soil.saturated
            relief = np.minimum(side, strength) * height / depth
            yield Factor(
                "heave",
                PRANDTL * strength,
                pressure - relief,
                required,
                formula="(2 + π)·su / (p − Δq)",
                source=GEC7,
                terms={"su": (strength, "kPa"), "p": (pressure, "kPa"), "Δq": (relief, "kPa")},
                working=partial(_heave_steps, min(side, float(strength)), height, depth),
                case=say("undrained"),
            )
