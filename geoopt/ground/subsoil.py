"""The ground that settles under a wall: how deep it goes, and how its slices shorten."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geoopt.errors import Refusals, refused
from geoopt.ground.layers import USUAL_POISSON, Layer
from geoopt.ground.model import Ground
from geoopt.mechanics.settlement import consolidation_strain, elastic_strain
from geoopt.mechanics.values import ROUNDING, Array, Values, as_array, per_row, positive
from geoopt.study.soil import SoilLayer

# EN 1997-1, 6.6.2: settlement is summed until the added stress is this share of the old one.
FADED = 0.2
# Twice the deepest base of a low wall's usual grid, so that none digs its way out of the sum.
LEAST_DEPTH = 6.0
TRIAL_DEPTHS = np.geomspace(LEAST_DEPTH, 1000.0, 600)
THINNEST_SLICE, SLICES = 0.1, 16
GAUSS_POINTS = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)
UNDRAINED_POISSON = 0.5


@dataclass(frozen=True)
class Slices:
    """Along the last axis, for each base. A soil has zeros for the law that it does not follow."""

    depth: Array
    """Below the base."""
    thickness: Array
    old_stress: Array
    compliance: Array
    poisson: Array
    ocr: Array
    compression: Array
    recompression: Array

    def __getitem__(self, which: Array) -> "Slices":
        return Slices(*(values[which] for values in vars(self).values()))

    def shortening(self, stresses: Array) -> Array:
        """Of each slice, under the added σz and σx."""
        vertical, horizontal = stresses
        strain = self.compliance * elastic_strain(vertical, horizontal, self.poisson)
        if np.any(self.compression):
            laws = self.ocr, self.compression, self.recompression
            strain = strain + consolidation_strain(self.old_stress, vertical, *laws)
        return as_array(strain * self.thickness)


@dataclass(frozen=True)
class Subsoil:
    ground: Ground
    is_filled: bool
    """Whether the ground behind the wall is new, and so a load."""

    @property
    def fill_weight(self) -> float:
        """For each metre of the ground behind that stands above the ground in front."""
        return self.ground.backfill.unit_weight * self.is_filled

    @property
    def is_uneven(self) -> bool:
        """Whether the load behind the heel depends on how far back that is."""
        return bool(self.ground.strips or (self.ground.behind.angle and self.is_filled))

    @cached_property
    def depth(self) -> float:
        """Below the ground in front. The site alone sets it, so that no design can shorten the sum."""
        ground, depths = self.ground, TRIAL_DEPTHS
        bank = self.fill_weight * (ground.behind.height if ground.behind.is_broken else 0.0)
        wide = ground.backfill.unit_weight * ground.height + bank + ground.surcharge
        narrow: Values = 2 * ground.top_load.vertical / (np.pi * depths)
        for load in ground.strips:
            narrow = narrow + load.pressure * np.minimum(2 * load.width / (np.pi * depths), 1.0)
        return float(np.interp(0.0, FADED * ground.effective_overburden(depths) - wide - narrow, depths))

    @cached_property
    def layers(self) -> list[Layer]:
        return [layer for layer in self.ground.foundation if -layer.top < self.depth - ROUNDING]

    def gaps(self) -> Refusals:
        """What the layers down to that depth lack."""
        for layer in self.layers:
            soil, key = layer.soil, self.key(layer.soil)
            if not soil.unit_weight:
                yield refused("missing", "{path} is missing; the settlement needs it.", f"{key}.unit_weight")
            if soil.short_term_strength and not soil.compression_index:
                yield refused(
                    "missing",
                    "{path} is missing; a soil with an undrained strength consolidates, so its settlement "
                    "needs that and void_ratio.",
                    f"{key}.compression_index",
                )
            elif not (soil.modulus or soil.compression_index):
                yield refused(
                    "missing",
                    "{path} is missing; the settlement needs it, or compression_index and void_ratio, of "
                    "every layer that the load reaches.",
                    f"{key}.modulus",
                )

    def key(self, soil: SoilLayer) -> str:
        soils = self.ground.soils
        role = "foundation" if soils.foundation else "retained"
        index = next(index for index, stated in enumerate(getattr(soils, role)) if stated is soil)
        return f"soil.{soils.key(role, index)}"

    def slices(self, embedment: Array) -> Slices:
        """They thicken with depth and end at each change of soil or water. Each has two Gauss points."""
        base, tops = per_row(embedment), [-layer.top for layer in self.layers[1:]]
        below = positive(self.depth - base)
        graded = np.geomspace(THINNEST_SLICE / self.depth, 1.0, SLICES) * below
        changes = np.clip(np.array([0.0, *tops, self.ground.water_depth]) - base, 0.0, below)
        edges = np.sort(np.concatenate([graded, changes], axis=-1))
        thickness = np.diff(edges)
        depth = np.concatenate([edges[..., :-1] + share * thickness for share in GAUSS_POINTS], axis=-1)
        laws = np.array([_laws(layer.soil) for layer in self.layers]).T
        return Slices(
            depth,
            np.tile(thickness / 2, 2),
            as_array(self.ground.effective_overburden(base + depth)),
            *laws[:, np.searchsorted(tops, base + depth)],
        )


def _laws(soil: SoilLayer) -> tuple[float, ...]:
    """The last five fields of `Slices`. Beside consolidation, a modulus gives what settles at once."""
    compliance = 1 / soil.modulus if soil.modulus else 0.0
    if not (soil.compression_index and soil.void_ratio):
        return compliance, USUAL_POISSON if soil.poisson is None else soil.poisson, 1.0, 0.0, 0.0
    volume = 1 + soil.void_ratio
    return compliance, UNDRAINED_POISSON, soil.ocr, soil.compression_index / volume, soil.swelling / volume
