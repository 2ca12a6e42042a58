"""The solids of a model, from the soils that a user states."""

from collections.abc import Iterable
from dataclasses import replace

from geoopt.errors import raise_all, refused
from geoopt.fem.model import Solid
from geoopt.ground.layers import USUAL_POISSON, Layer
from geoopt.slip.model import Material
from geoopt.study.basic_soil import BasicSoil
from geoopt.study.soil import Soils
from geoopt.text import say

UNDRAINED_POISSON = 0.49
CONCRETE_MODULUS, ELASTIC_POISSON = 25e6, 0.2
FACING_WEIGHT = 24.0
JOINTED_MODULUS = 1.2e6
"""Of dry-stacked blocks or panels on pads, after Costa (2021)."""
SKIN_MODULUS, SKIN_THICKNESS = 1e5, 0.1
"""Of a wrapped face, which holds the soil between two layers and has next to no strength in bending."""
USUAL_MODULI = say(
    "Usual values, in kPa: soft clay 2000 to 10000, stiff clay 15000 to 50000, loose sand 10000 to 25000, "
    "dense sand or compacted fill 30000 to 80000, gravel 70000 to 170000."
)
ELASTIC_PARTS = say("Concrete and facings are elastic, and never break.")


class Solids(list[Solid]):
    """Gathers the keys that are missing, so that one message can name them all."""

    def __init__(self, soils: Soils | None = None) -> None:
        self._missing: dict[str, None] = {}
        self._keys = {
            id(soil): f"soil.{soils.key(role, index)}"
            for role in ("retained", "foundation")
            if soils
            for index, soil in enumerate(getattr(soils, role) or ())
        }

    def add(self, solid: Solid) -> int:
        self.append(solid)
        return len(self) - 1

    def soil(self, soil: BasicSoil, material: Material, key: str = "soil.fill") -> int:
        """A soil with a friction angle keeps its shear modulus when it is loaded undrained."""
        if not soil.modulus:
            self._missing[self._keys.get(id(soil), key)] = None
        usual = USUAL_POISSON if soil.friction_angle else UNDRAINED_POISSON
        modulus, poisson = soil.modulus or 1.0, usual if soil.poisson is None else soil.poisson
        if soil.friction_angle and not material.friction_angle:
            modulus, poisson = modulus * (1 + UNDRAINED_POISSON) / (1 + poisson), UNDRAINED_POISSON
        return self.add(Solid(material, modulus, poisson, min(soil.dilation, material.friction_angle)))

    def layers(self, layers: Iterable[Layer], undrained: bool) -> list[int]:
        return [self.soil(layer.soil, layer.material(undrained)) for layer in layers]

    def fill(self, stated: BasicSoil | None, others: Iterable[BasicSoil], material: Material) -> int:
        """Without a stated fill, it is as soft as the softest of the soils that it is taken from."""
        return self.soil(stated or min(others, key=lambda soil: soil.modulus or 0), material)

    def mattress(self, infill: int, material: Material) -> int:
        """As stiff as its infill. Its cohesion comes from walls that take tension."""
        return self.add(replace(self[infill], material=material, takes_tension=True))

    def skin(self, soil: int, cohesion: float) -> int:
        """A soil with so much more cohesion, in tension too."""
        material = replace(self[soil].material, cohesion=self[soil].material.cohesion + cohesion)
        return self.mattress(soil, material)

    def elastic(self, unit_weight: float, modulus: float) -> int:
        return self.add(Solid(Material(unit_weight, 0.0, 0.0), modulus, ELASTIC_POISSON, is_elastic=True))

    def complete(self) -> list[Solid]:
        if self._missing:
            template = "{path} is missing; the finite elements need it.{hint}"
            hints = {[*self._missing][-1]: say("\n{hint}", hint=USUAL_MODULI)}
            raise_all(
                refused("missing", template, f"{key}.modulus", hint=hints.get(key, ""))
                for key in self._missing
            )
        return list(self)
