"""A cantilever wall as a structure type, whatever its stem is made of."""

from abc import abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from types import MappingProxyType
from typing import ClassVar

import numpy as np

from geoopt.bounds.lookups import at_least, promise, tabulated
from geoopt.costs.bill import Quantity, total_cost
from geoopt.costs.earthworks import NOT_REUSED, REUSES_SPOIL, SPOIL, Occupation
from geoopt.errors import refused
from geoopt.mechanics.values import ROUNDING, Array, Values, as_array, positive, round_up
from geoopt.slip.model import Material
from geoopt.standards.cases import LoadCase
from geoopt.structures.base import Stage
from geoopt.structures.cantilever import drawing, grids, notes, reinforcement
from geoopt.structures.cantilever.bars import MM
from geoopt.structures.cantilever.footing import PROMISED
from geoopt.structures.cantilever.mechanism import Cantilever
from geoopt.structures.cantilever.options import MEMBERS
from geoopt.structures.cantilever.shape import CantileverShape
from geoopt.structures.checks import JUDGEMENT, AtLeast, AtMost, Check, Factor
from geoopt.structures.exhibits import Figure, Figures, Notes, rounded
from geoopt.structures.outline import Outline
from geoopt.structures.variables import Designs, Number, Variable
from geoopt.structures.walls.foundation import in_pattern, overturning
from geoopt.structures.walls.loading import Loading
from geoopt.structures.walls.section import WallSection
from geoopt.text import say

WIDTH_TOLERANCE = 1e-3
# No slip circle may cut the wall, so this only has to be strong.
BODY_STRENGTH = 2000.0
# A stem's bars count for so many times their smooth bound, at the least and at the most.
STEM_OVER_BOUND = (1.0, 1.6)


class CantileverWall(Cantilever):
    meanings: ClassVar[Mapping[str, str]] = {
        "embedment": "Of the base, below the ground in front.",
        "slab_thickness": "Of the base slab.",
        "toe": "The slab's reach in front of the stem.",
        "heel": "The slab's reach behind the stem.",
        "base_width": "From the toe's tip to the heel's.",
        "stem_thickness": "At its foot.",
        "stem_top_thickness": "At its top.",
        "key_depth": "Below the slab; 0 for no key.",
        "key_width": "Across the wall.",
    }
    check_groups = MappingProxyType(
        {f"{member}_{kind}": "members" for member in MEMBERS for kind in ("flexure", "shear")}
    )
    default_factors = MappingProxyType(
        {"sliding": 1.5, "overturning": 2.0, "bearing": 3.0, "global": 1.5} | dict.fromkeys(check_groups, 1.0)
    )
    embedment_on_level_ground = grids.LEAST_THICKNESS + grids.SOIL_OVER_TOE
    stem_label: ClassVar[str]

    def _build(self) -> None:
        super()._build()
        self.criteria = replace(self.criteria, yields=self.options.pressure == "active")
        if self.options.overconsolidation != 1 and self.ground.backfill.coefficient:
            raise refused(
                "no-use",
                "{path} has no use, since equivalent_fluid_pressure gives the pressure; remove it.",
                f"{self.key}.overconsolidation",
            )
        self.concrete_item = f"concrete-{round_up(self.options.fck, 5):g}"
        self._refuse_widths_that_disagree()

    @abstractmethod
    def stem_variables(self) -> Sequence[Variable]: ...

    @abstractmethod
    def thicknesses(self, designs: Designs) -> tuple[Array, Array]:
        """Of the stem's foot and top."""

    @abstractmethod
    def stem_limits(self, shape: CantileverShape) -> Iterator[Check]: ...

    @abstractmethod
    def stem_quantities(self, shape: CantileverShape) -> Iterator[Quantity]:
        """All but the bars."""

    @abstractmethod
    def least_stem_cost(self, shape: CantileverShape) -> Values:
        """Of its bars, if it passes."""

    @property
    def material(self) -> Material:
        return Material(self.options.unit_weight, BODY_STRENGTH, 0.0)

    def variables(self) -> Sequence[Variable]:
        """The heel is searched unless the study gives the base's width: every heel makes a wall."""
        heel, toe = grids.heel_variable(self.site), grids.toe_variable(self.site, self.given.get("heel") == 0)
        widest = max(heel.default) + max(toe.default) / 4
        width = Number.every("base_width", grids.LEAST_THICKNESS, widest, grids.STEP, least=0.1)
        return [
            self.embedment_variable(grids.STEP),
            grids.slab_variable(self.site),
            *self.stem_variables(),
            *grids.key_variables(self.site, is_absent=self.given.get("key_depth") == 0),
            toe,
            *([variable for variable in (width, heel) if variable.name in self.given] or [heel]),
        ]

    def shape(self, designs: Designs) -> CantileverShape:
        (foot, top), toe = self.thicknesses(designs), designs["toe"]
        heel = (
            designs["heel"]
            if "heel" in designs
            else positive(np.round(designs["base_width"] - toe - foot, 9))
        )
        slab, key = (
            (designs["embedment"], designs["slab_thickness"]),
            (designs["key_depth"], designs["key_width"]),
        )
        return CantileverShape(self.site.height, *slab, foot, top, toe, as_array(heel), *key)

    def loading_of(self, designs: Designs) -> Loading:
        return self.loading(self.shape(designs))

    def occupation(self, designs: Designs) -> Occupation:
        return self.shape(designs).occupation

    def section(self, designs: Designs, undrained: bool = False) -> WallSection:
        shape = self.shape(designs)
        return WallSection(self.ground, shape.occupation, self.material, undrained, key=shape.key)

    def own_stages(self) -> Sequence[Stage]:
        return self._body, self._stem, self._footing

    def screens(self) -> Sequence[Stage]:
        return [self._body, self._at_best]

    def limits(self, designs: Designs) -> Iterator[Check]:
        shape = self.shape(designs)
        yield from grids.footing_limits(shape)
        yield from self.stem_limits(shape)
        yield from self.site_limits(shape.occupation)
        if "base_width" in designs:
            yield AtLeast("base_width", designs["base_width"], shape.toe + shape.foot, source=JUDGEMENT)
        if "base_width" in designs and "heel" in designs:
            yield AtMost("widths_agree", np.abs(shape.base_width - designs["base_width"]), WIDTH_TOLERANCE)

    def sliding_and_overturning(self, designs: Designs, loading: Loading, case: LoadCase) -> list[Factor]:
        return [*self._sliding(self.shape(designs), loading, [case]), overturning(loading.under(case), 1.0)]

    def quantities(self, designs: Designs) -> Iterator[Quantity]:
        shape = self.shape(designs)
        yield from self._all_but_bars(shape)
        for member, bars in self.reinforced(shape):
            yield from (bar_set.quantity for bar_set in member.bar_sets(bars))
        yield from self._earthworks(shape)

    def least_cost(self, designs: Designs) -> Values:
        shape, offers = self.shape(designs), self.offers
        footing = (member.least_cost(offers[member.name]) for member in self.footing(shape, at_best=True))
        stem = self.least_stem_cost(shape)
        sizes = shape.embedment, shape.slab_thickness, shape.foot, shape.top
        ratio: Values = 1.0
        with suppress(TypeError):
            ratio = tabulated(self._stem_over_its_bound, *sizes, within=STEM_OVER_BOUND)
        stem = (
            at_least(stem)
            + (sure := at_least(more := at_least(stem) * (ratio - 1)))
            + promise((more - sure) * PROMISED)
        )
        return (
            total_cost([*self._all_but_bars(shape), *self._earthworks(shape)], self.book)
            + stem
            + sum(footing)
        )

    def outline(self, design: Designs) -> Outline:
        shape = self.shape(design)
        drawn = drawing.outline(self, shape, self.drawn_section(design), self.stem_label)
        return self.in_the_ground(drawn, shape.occupation)

    def described(self, design: Designs) -> Figures:
        shape = self.shape(design)
        sizes = {
            "base_width": design.get("base_width", shape.base_width),
            "stem_thickness": shape.foot,
            "stem_top_thickness": shape.top,
            "toe": shape.toe,
            "heel": shape.heel,
            "slab_thickness": shape.slab_thickness,
            "key_depth": shape.key_depth,
            "key_width": shape.key_width * (shape.key_depth > 0),
            "embedment": shape.embedment,
        }
        described: Figures = {name: rounded(size, "m") for name, size in sizes.items()}
        if sizes["base_width"] < shape.toe + shape.foot - WIDTH_TOLERANCE:
            # No heel agrees with a base that is too narrow, so the design could not be read back with one.
            del described["heel"]
        for member, bars in self.reinforced(shape):
            if member.present:
                diameter, spacing = bars.named()
                described[f"{member.name}_bar"] = Figure(diameter, "mm")
                described[f"{member.name}_bar_spacing"] = Figure(spacing, "m")
        return described

    def details(self, design: Designs) -> Figures:
        shape = self.shape(design)
        bars, (stem, starters) = reinforcement.schedule(self.reinforced(shape)), self.reinforced_stem(shape)
        return {
            "stem_height": rounded(shape.stem_height, "m"),
            **self.load_details(self.loading(shape)),
            "deflection": Figure(stem.deflection(starters) / MM, "mm"),
            "steel": Figure(sum(row["mass"].value for row in bars), "kg/m"),
            **self.settlement_details(design),
            "bars": bars,
        }

    def notes(self, design: Designs) -> Notes:
        unchecked = [
            say("compaction pressure"),
            say("the joint between stem and slab, beyond the anchorage of its bars"),
        ]
        own = Notes(notes.warnings(self, self.shape(design)), notes.assumptions(self), unchecked)
        return super().notes(design) + own + Notes(idle_options=["overconsolidation"] * self.yields)

    def _body(self, designs: Designs) -> Iterator[Check]:
        yield from self.limits(designs)
        yield from self.in_every_pattern(designs, CantileverWall._stability, CantileverWall._bearing)

    def _stem(self, designs: Designs) -> Iterator[Check]:
        stem, bars = self.reinforced_stem(self.shape(designs))
        return stem.checks(bars)

    def _stability(self, designs: Designs) -> Iterator[Check]:
        if self.criteria.checks_the_ground:
            shape = self.shape(designs)
            loading = self.loading(shape)
            yield from self.tipping(loading)
            yield from self._sliding(shape, loading, self.criteria.cases_for("sliding"))

    def _sliding(
        self, shape: CantileverShape, loading: Loading, cases: Sequence[LoadCase]
    ) -> Iterator[Factor]:
        for case, plane in zip(cases, self.sliding_planes(shape, loading, cases), strict=True):
            for check in plane.checks(self.criteria.required("sliding"), self.passive_share):
                yield in_pattern(self.criteria, case, check)

    def _bearing(self, designs: Designs) -> Iterator[Check]:
        if self.criteria.cases_for("bearing"):
            shape = self.shape(designs)
            yield from self.bearing(self.loading(shape), shape.embedment)

    def _at_best(self, designs: Designs) -> Iterator[Check]:
        """With more steel than any bars give, so a design that fails here fails with its own."""
        shape = self.shape(designs)
        yield from self.stem(shape).strength_at_best(self.offers["stem"])
        for member in self.footing(shape, at_best=True):
            yield from member.strength_at_best(self.offers[member.name])

    def _stem_over_its_bound(self, *sizes: Array) -> Array:
        """The greatest for a stem that fails, since no valid design has it."""
        shape = CantileverShape.of_stems(self.site.height, *np.round(sizes, 9))
        stem, bars = self.reinforced_stem(shape)
        ratio = stem.cost(bars) / np.maximum(self.least_stem_cost(shape), ROUNDING)
        eased = max((max(scale, 1 / scale) for scale in self.criteria.scales.values()), default=1.0)
        return np.where(stem.utilisation(bars) <= eased + ROUNDING, ratio, STEM_OVER_BOUND[1])

    def _footing(self, designs: Designs) -> Iterator[Check]:
        for member, bars in self.reinforced_footing(self.shape(designs)):
            yield from member.checks(bars)

    def _all_but_bars(self, shape: CantileverShape) -> Iterator[Quantity]:
        yield from self.stem_quantities(shape)
        yield Quantity(
            self.concrete_item, shape.slab.area, "m3", "structure", measured=say("the slab's section")
        )
        yield Quantity(
            self.concrete_item, shape.key_area, "m3", "structure", measured=say("the key's section")
        )
        yield Quantity(
            "formwork-footing",
            2 * shape.slab_thickness,
            "m2",
            "structure",
            measured=say("both edges of the slab"),
        )
        yield from self.blinding_and_weep_holes(shape.base_width, (shape.foot + shape.top) / 2)

    def _earthworks(self, shape: CantileverShape) -> Iterator[Quantity]:
        """The key is cast against its trench, whose soil is reused where the wall needs more than it digs."""
        works = list(self.groundworks(shape.occupation))
        dug = shape.key_area + sum(quantity.amount for quantity in works if quantity.item == "excavation")
        reused = sum(quantity.amount for quantity in works if quantity.item in REUSES_SPOIL)
        yield from (quantity for quantity in works if quantity.item != SPOIL)
        yield Quantity("excavation", shape.key_area, "m3", "earthworks", measured=say("the key's section"))
        yield Quantity(SPOIL, positive(dug - reused), "m3", "earthworks", measured=NOT_REUSED)

    def _refuse_widths_that_disagree(self) -> None:
        stem = self.stem_variables()[0].name
        if all(
            name in self.given and len(self.grids[name]) == 1 for name in ("base_width", "heel", "toe", stem)
        ):
            base_width, heel = self.grids["base_width"].item(), self.grids["heel"].item()
            total = (self.grids["toe"] + self.thicknesses(self.grids)[0] + heel).item()
            if abs(base_width - total) > WIDTH_TOLERANCE:
                raise refused(
                    "conflict",
                    "{path} = {value:g} disagrees with heel = {heel:g}: toe + stem_thickness + heel is "
                    "{total:g}. Give one of the two.",
                    f"{self.key}.design.base_width",
                    value=base_width,
                    heel=heel,
                    total=total,
                )
