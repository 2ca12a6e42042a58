"""The cantilever wall with a stem of grouted, reinforced concrete blocks."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from types import MappingProxyType

import numpy as np

from geoopt.bounds.lookups import picked, stepped
from geoopt.costs.bill import Quantity
from geoopt.mechanics.concrete import Elasticity
from geoopt.mechanics.masonry import LEAST_STEEL, Masonry
from geoopt.mechanics.values import Array, Values, round_up
from geoopt.mechanics.working import Pick, Steps
from geoopt.structures.cantilever.bars import ITEMS, Bars, BarSet
from geoopt.structures.cantilever.member import Basis
from geoopt.structures.cantilever.options import (
    CORE_DIAMETERS,
    CORE_SPACINGS,
    MasonryOptions,
    StatedMasonryBars,
)
from geoopt.structures.cantilever.shape import CantileverShape
from geoopt.structures.cantilever.stem import Stem, StemLoads
from geoopt.structures.cantilever.wall import CantileverWall
from geoopt.structures.checks import JUDGEMENT, AtMost, Check
from geoopt.structures.exhibits import Notes
from geoopt.structures.outline import Outline
from geoopt.structures.variables import Choice, Designs, Variable
from geoopt.text import say

# Each block's width, the thickness of its shell, and its grout in m³ for each m² of wall.
BLOCKS, SHELLS, GROUT = (0.14, 0.19), (0.025, 0.032), (0.0585, 0.085)
BETWEEN_BLOCKS = [sum(BLOCKS) / 2]
COURSE = 0.2
GROUT_COVER = 0.015
UNIT_WEIGHT = 24.0
GREATEST_SLENDERNESS = 30.0
LAP_DIAMETERS = 40
JOINT_BARS = Bars.every([5.0], [COURSE])[np.array(0)]
# The prism strengths of grouted 8 and 14 MPa blocks, which the price book has rows for.
USUAL_FPK, STRONG_FPK = 10.5, 15.7


class MasonryStem(Stem):
    source = Masonry.source
    items = tuple(
        f"masonry-{item}" if item in ("rebar-10", "rebar-12-5", "rebar-16") else item for item in ITEMS
    )

    def __init__(
        self, masonry: Masonry, basis: Basis, shape: CantileverShape, loads: StemLoads, limit: bool
    ) -> None:
        super().__init__(basis, shape, loads, limit)
        self.code = self.masonry = masonry

    @property
    def elasticity(self) -> Elasticity:
        return self.masonry.elasticity

    @property
    def compressive_strength(self) -> float:
        return self.masonry.fd

    def depth(self, thickness: Values, bars: Bars) -> Values:
        return thickness - stepped(BETWEEN_BLOCKS, SHELLS, thickness) - GROUT_COVER - bars.diameter / 2

    def least_area(self, bars: Bars) -> Values:
        return LEAST_STEEL * self.depth(self.thickness, bars)

    def section_steps(self, bars: Bars, thickness: Values, at: Pick) -> Steps:
        return super().section_steps(bars, thickness, at) | {"ρmin": LEAST_STEEL, "Asmin": "10000·ρmin·d"}

    def lap(self, bars: Bars) -> Values:
        return LAP_DIAMETERS * bars.diameter

    def limits(self, bars: Bars) -> Iterator[Check]:
        yield self.least_steel(bars)
        yield self.at_most("bar_spacing", bars.spacing, 6 * self.thickness, "m")

    def secondary_sets(self, bars: Bars) -> list[BarSet]:
        return [BarSet(say("stem, bed joints"), JOINT_BARS, _laid_height(self.shape), along_wall=True)]


class MasonryWall(CantileverWall):
    type_name = "masonry-wall"
    Options, Stated = MasonryOptions, StatedMasonryBars
    options: MasonryOptions
    check_groups = MappingProxyType(
        {**CantileverWall.check_groups, "stem_flexure": "masonry", "stem_shear": "masonry"}
    )
    stem_bars = (CORE_DIAMETERS, CORE_SPACINGS)
    stem_label = say("grouted block masonry")

    @property
    def stem_unit_weight(self) -> float:
        return UNIT_WEIGHT

    def stem_variables(self) -> Sequence[Variable]:
        """The top is as thick as the foot, so it is a variable only where the study gives it."""
        stated = [name for name in ("stem_thickness", "stem_top_thickness") if name in self.given]
        return [Choice(name, BLOCKS, unit="m") for name in stated or ["stem_thickness"]]

    def thicknesses(self, designs: Designs) -> tuple[Array, Array]:
        block = picked(
            BLOCKS, designs["stem_thickness" if "stem_thickness" in designs else "stem_top_thickness"]
        )
        return block, block

    def stem(self, shape: CantileverShape) -> Stem:
        masonry = Masonry(self.options.fpk, self.criteria.partial(2.0), self.basis.concrete.steel_factor)
        return MasonryStem(masonry, self.basis, shape, self.stem_loads, self.options.limit_deflection)

    def least_stem_cost(self, shape: CantileverShape) -> Values:
        return float(self.offers["stem"].rates(self.book, MasonryStem.items).min()) * shape.stem_height

    def limits(self, designs: Designs) -> Iterator[Check]:
        yield from super().limits(designs)
        if "stem_thickness" in designs and "stem_top_thickness" in designs:
            taper = np.abs(self.thicknesses(designs)[0] - picked(BLOCKS, designs["stem_top_thickness"]))
            yield AtMost("stem_taper", taper, 0.0, source=JUDGEMENT)

    def stem_limits(self, shape: CantileverShape) -> Iterator[Check]:
        slenderness = 2 * shape.stem_height / shape.foot
        yield AtMost(
            "slenderness",
            slenderness,
            GREATEST_SLENDERNESS,
            "",
            False,
            formula="2·Hs / t",
            terms={"Hs": (shape.stem_height, "m"), "t": (shape.foot, "m")},
            source=Masonry.source,
        )

    def stem_quantities(self, shape: CantileverShape) -> Iterator[Quantity]:
        grade, block = 8 if self.options.fpk <= USUAL_FPK else 14, stepped(BETWEEN_BLOCKS, (0, 1), shape.foot)
        items = [f"block-masonry-{round(100 * width)}-fbk{grade}" for width in BLOCKS]
        yield Quantity(
            items,
            _laid_height(shape),
            "m2",
            "structure",
            block,
            measured=say("the stem's height, in whole courses of 0.2 m"),
        )
        yield Quantity(
            "masonry-grout",
            _laid_height(shape) * picked(GROUT, block),
            "m3",
            "structure",
            measured=say("every core of the blocks"),
        )

    def outline(self, design: Designs) -> Outline:
        outline = super().outline(design)
        blocks = say("Blocks with every core grouted, for fpk = {fpk:g} MPa.", fpk=self.options.fpk)
        return replace(outline, notes=[*outline.notes, blocks])

    def notes(self, design: Designs) -> Notes:
        grouted = say(
            "Every core is grouted, for a prism strength of {fpk:g} MPa and a weight of {weight:g} kN/m³. "
            "Control joints are at most 9 m apart.",
            fpk=self.options.fpk,
            weight=UNIT_WEIGHT,
        )
        way_out = say("The stem is too tall for its blocks under these loads; try concrete-wall.")
        advice = dict.fromkeys(("stem_flexure", "stem_shear", "slenderness", "deflection"), way_out)
        return super().notes(design) + Notes(self._block_warnings(), [grouted], advice=advice)

    def _block_warnings(self) -> Iterator[str]:
        if self.options.fpk < USUAL_FPK:
            yield say("An fpk below 10.5 MPa means blocks weaker than the 8 MPa asked for against soil.")
        if self.options.fpk > STRONG_FPK:
            yield say("The blocks are priced as 14 MPa ones, which give an fpk of only 15.7 MPa.")


def _laid_height(shape: CantileverShape) -> Values:
    return round_up(shape.stem_height, COURSE)
