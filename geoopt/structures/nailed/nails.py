"""The nails of a batch of designs, and the force that each gives where a surface cuts it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from itertools import pairwise
from typing import Any, Self

import numpy as np

from geoopt.ground.model import Ground
from geoopt.mechanics.nails import LEAST_SPT, bond_from_spt
from geoopt.mechanics.values import Array, Values, as_array, per_row
from geoopt.slip.model import Ties
from geoopt.structures.nailed.cut import layer_tops
from geoopt.study.soil import SoilLayer
from geoopt.text import say

Bond = Sequence[tuple[float, float]]
"""The top level and the bond strength of each band, from the highest."""
LEAST_SINE = 1e-9
NO_LIMIT = 1e9


def bond_strength(soil: SoilLayer) -> float:
    """0 where the study gives no ground for one."""
    if soil.bond_strength:
        return soil.bond_strength
    return bond_from_spt(soil.spt) if soil.spt and soil.spt >= LEAST_SPT else 0.0


def bond_profile(ground: Ground) -> Bond:
    bands = [(top, bond_strength(layer.soil)) for top, layer in layer_tops(ground)]
    return [bands[0], *(lower for upper, lower in pairwise(bands) if lower[1] != upper[1])]


@dataclass(frozen=True)
class Nails:
    """Arrays are [designs, rows] from the top, or [designs, 1]. A row that a design lacks has no length."""

    x: Array
    y: Array
    length: Array
    dip: Array
    spacing: Array
    """Along the wall."""
    vertical_spacing: Array
    bar: Array
    """In mm, after corrosion."""
    hole: Array
    """In mm."""
    strength: Array
    """The usable force of a bar; `head` is that of a head."""
    head: Array
    bond: Bond
    bond_factor: float

    def chosen(self, which: Array) -> Self:
        parts = {field.name: getattr(self, field.name) for field in fields(self)}
        rows: dict[str, Any] = {name: v[which] for name, v in parts.items() if isinstance(v, np.ndarray)}
        return replace(self, **rows)

    @cached_property
    def count(self) -> Array:
        return as_array((self.length > 0).sum(axis=-1))

    @cached_property
    def cos(self) -> Array:
        return as_array(np.cos(np.radians(self.dip)))

    @cached_property
    def sin(self) -> Array:
        return as_array(np.maximum(np.sin(np.radians(self.dip)), LEAST_SINE))

    @cached_property
    def tip_x(self) -> Array:
        return as_array(self.x + self.length * self.cos)

    def of_row(self, values: Array, row: Array) -> Array:
        """One of `values` for each design or each place; the last row stands for those beyond it."""
        index = np.clip(row, 0, self.count - 1).astype(int)
        return np.take_along_axis(values, per_row(index), axis=-1)[..., 0]

    def pullout(self, distance: Values) -> Array:
        """The usable bond of one nail from its head to `distance`."""
        held = self.bond[0][1] * as_array(distance)
        for ((_, above), (_, below)), boundary in zip(pairwise(self.bond), self._boundaries, strict=True):
            held = held + (below - above) * np.maximum(distance - boundary, 0)
        return as_array(held * (np.pi / 1000 / self.bond_factor * self.hole))

    @cached_property
    def whole_pullout(self) -> Array:
        return self.pullout(self.length)

    def anchorage(self, distance: Values) -> Array:
        """The usable bond of one nail behind `distance`."""
        return as_array(np.maximum(self.whole_pullout - self.pullout(np.maximum(distance, 0)), 0))

    def force(self, distance: Values) -> Array:
        """For each metre of wall: the least of pullout, yield, and stripping off at the head."""
        behind = self.anchorage(distance)
        in_front = self.head + self.whole_pullout - behind
        return as_array(np.minimum(np.minimum(behind, in_front), self.strength) / self.spacing)

    def distance_to(self, x: Values, y: Values, cos: Array, sin: Array) -> Array:
        """From each head to the line through a point in a direction."""
        cos, sin = per_row(cos), per_row(sin)
        closing = np.maximum(sin * self.cos + cos * self.sin, LEAST_SINE)
        return as_array(((self.y - per_row(y)) * cos - (self.x - per_row(x)) * sin) / closing)

    def ties(self, installed: Values = np.inf) -> Ties:
        """With only so many rows from the top."""
        is_there = (self.length > 0) & (np.arange(self.y.shape[-1]) < per_row(installed))
        stations = [np.zeros_like(self.length), *(np.minimum(s, self.length) for s in self._boundaries)]
        stations.append(self.length)
        return Ties(
            self.x,
            self.y,
            self.dip,
            is_there * (self.strength / self.spacing),
            self.head / self.spacing,
            np.stack(stations, axis=-1),
            np.stack([self.pullout(station) / self.spacing for station in stations], axis=-1),
            passive=False,
        )

    def rule(self) -> Iterator[str]:
        """How the `ties` of one design get their capacities."""
        spacing, hole = float(self.spacing.flat[0]), float(self.hole.flat[0]) / 1000
        yield say("A nail's forces are divided by the horizontal spacing of {spacing:g} m.", spacing=spacing)
        if (bar := float(self.strength.flat[0])) < NO_LIMIT:
            yield say("Its bar may carry {bar:.4g} kN.", bar=bar)
        if 0 < (head := float(self.head.flat[0])) < NO_LIMIT:
            yield say(
                "Its head holds {head:.4g} kN: the lesser of the facing's resistances to flexure and to "
                "punching, each over its factor.",
                head=head,
            )
        for _, bond in self.bond:
            yield say(
                "Where the bond strength is {bond:.4g} kPa, the pullout resistance a metre is π × hole × "
                "bond / (factor × spacing) = π·{hole:g}·{bond:.4g} / ({factor:.4g}·{spacing:g}) = "
                "{grip:.4g} kN/m².",
                bond=bond,
                hole=hole,
                factor=self.bond_factor,
                spacing=spacing,
                grip=np.pi * hole * bond / (self.bond_factor * spacing),
            )

    @cached_property
    def _boundaries(self) -> list[Array]:
        """How far from its head each nail enters each band but the first."""
        return [np.maximum(self.y - top, 0) / self.sin for top, _ in self.bond[1:]]
