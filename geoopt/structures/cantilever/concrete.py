"""The cantilever wall with a tapered stem of reinforced concrete."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from geoopt.costs.bill import Quantity
from geoopt.mechanics.values import Array, Values
from geoopt.structures.cantilever.bars import Bars
from geoopt.structures.cantilever.curtailment import CurtailedStem, Splices
from geoopt.structures.cantilever.grids import STEP, THICKEST
from geoopt.structures.cantilever.options import SLAB_DIAMETERS, SLAB_SPACINGS, StatedConcreteBars
from geoopt.structures.cantilever.shape import CantileverShape
from geoopt.structures.cantilever.stem import ConcreteStem, Stem
from geoopt.structures.cantilever.wall import CantileverWall
from geoopt.structures.checks import JUDGEMENT, AtLeast, Check
from geoopt.structures.exhibits import Figure, Figures, Notes, rounded
from geoopt.structures.variables import Designs, Number, Variable
from geoopt.text import say

# Concrete cannot be placed down a tall form between two mats of steel unless its top is this wide.
LEAST_TOP, LEAST_TALL_TOP, TALL = 0.15, 0.2, 3.0
USUAL_HEIGHT = 6.0


class ConcreteWall(CantileverWall):
    type_name = "concrete-wall"
    Stated = StatedConcreteBars
    stated: StatedConcreteBars
    stem_bars = (SLAB_DIAMETERS, SLAB_SPACINGS)
    stem_label = say("reinforced concrete")

    @property
    def stem_unit_weight(self) -> float:
        return self.options.unit_weight

    def stem_variables(self) -> Sequence[Variable]:
        sizes = self._least_top, max(self.site.height / 3.2, 0.8), STEP
        return [
            Number.every(name, *sizes, least=0.1, most=THICKEST)
            for name in ("stem_thickness", "stem_top_thickness")
        ]

    def thicknesses(self, designs: Designs) -> tuple[Array, Array]:
        return designs["stem_thickness"], designs["stem_top_thickness"]

    def stem(self, shape: CantileverShape) -> ConcreteStem:
        return ConcreteStem(self.basis, shape, self.stem_loads, self.options.limit_deflection)

    @cached_property
    def splices(self) -> Splices:
        stated, starters = self.stated, self.offers["stem"]
        upper, spacings = stated.upper_stem_bar, np.unique(starters.spacing).tolist()
        uppers = Bars.every([upper] if upper else SLAB_DIAMETERS, spacings)
        return Splices(starters, uppers, stated.splice_height, may_be_plain=upper is None)

    def reinforced_stem(self, shape: CantileverShape) -> tuple[Stem, Bars]:
        if not self.stated.may_curtail:
            return super().reinforced_stem(shape)
        starters, upper, height = self.stem_choices(shape)
        return CurtailedStem(self.stem(shape), height, upper.astype(int)), self.offers["stem"][
            starters.astype(int)
        ]

    def choose_stem(self, shape: CantileverShape) -> Array:
        return (
            self.splices.cheapest(self.stem(shape)) if self.stated.may_curtail else super().choose_stem(shape)
        )

    def least_stem_cost(self, shape: CantileverShape) -> Values:
        stem = self.stem(shape)
        return (
            self.splices.least_cost(stem) if self.stated.may_curtail else stem.least_cost(self.offers["stem"])
        )

    def described(self, design: Designs) -> Figures:
        stem, bars = self.reinforced_stem(self.shape(design))
        splice = {"splice_height": rounded(stem.splice_height, "m")}
        if stem.splice_height:
            splice["upper_stem_bar"] = Figure(stem.upper_bars(bars).named()[0], "mm")
        figures = list(super().described(design).items())
        after = [name for name, _ in figures].index("stem_bar_spacing") + 1
        return dict([*figures[:after], *splice.items(), *figures[after:]])

    def stem_limits(self, shape: CantileverShape) -> Iterator[Check]:
        yield AtLeast("stem_top_thickness", shape.top, self._least_top, source=JUDGEMENT)
        yield AtLeast("stem_thickness", shape.foot, shape.top, source=JUDGEMENT)

    def stem_quantities(self, shape: CantileverShape) -> Iterator[Quantity]:
        faces = shape.stem_height + np.hypot(shape.stem_height, shape.foot - shape.top)
        yield Quantity(
            self.concrete_item, shape.stem.area, "m3", "structure", measured=say("the stem's section")
        )
        yield Quantity("formwork-wall", faces, "m2", "structure", measured=say("both faces of the stem"))

    def notes(self, design: Designs) -> Notes:
        curtailed = say(
            "The stem's bars are curtailed by geoopt's own rule, which no publication backs: the upper "
            "bars take the forces of one effective depth below the splice, and the starters rise a full lap "
            "above it."
        )
        stem, _ = self.reinforced_stem(self.shape(design))
        return super().notes(design) + Notes(self._warnings(), [curtailed] if stem.splice_height else [])

    def _warnings(self) -> Iterator[str]:
        if self.site.height > USUAL_HEIGHT:
            yield say(
                "Above {height:g} m, counterforts usually cost less than this plain stem.",
                height=USUAL_HEIGHT,
            )
        if self.stated.upper_stem_bar and not self.stated.may_curtail:
            yield say("upper_stem_bar has no effect, since splice_height is 0.")

    @property
    def _least_top(self) -> float:
        return LEAST_TALL_TOP if self.site.height > TALL else LEAST_TOP
