"""A cantilever wall as a structure type, whatever its stem is made of."""

from abc import abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from types import MappingProxyType
from typing import ClassVar

import numpy as np

from geoopt.costs.bill import Quantity
from geoopt.costs.earthworks import NOT_REUSED, REUSES_SPOIL, SPOIL, Occupation
from geoopt.errors import refused
from geoopt.mechanics.values import Array, positive, round_up
from geoopt.slip.model import Material
from geoopt.standards.cases import LoadCase
from geoopt.structures.base import Stage
from geoopt.structures.cantilever import drawing, grids, notes, reinforcement
from geoopt.structures.cantilever.bars import MM
from geoopt.structures.cantilever.footing import Heel, Key, Toe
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

    @property
    def material(self) -> Material:
        return Material(self.options.unit_weight, BODY_STRENGTH, 0.0)

    def variables(self) -> Sequence[Variable]:
        """The heel is searched unless the study gives the base's width: every heel makes a wall."""
        slab, heel = grids.slab_variable(self.site), grids.heel_variable(self.site)
        slabs = slab.grid(self.given.get(slab.name), f"{self.key}.design.{slab.name}")
        depths = grids.embedments(
            slabs[:: len(slabs) // 20 + 1], self.least_embedment, self.embedment_variable(5)
        )
        toe = grids.toe_variable(self.site, is_alone=self.given.get("heel") == 0)
        width = Number(
            "base_width", np.asanyarray(heel.default) + max(toe.default) / 4 + 0.2, grids.STEP, least=0.1
        )
        return [
            Number("embedment", depths, 0.1),
            slab,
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
        return CantileverShape(self.site.height, *slab, foot, top, toe, np.asanyarray(heel), *key)

    def loading_of(self, designs: Designs) -> Loading:
        return self.loading(self.shape(designs))

    def occupation(self, designs: Designs) -> Occupation:
        return self.shape(designs).occupation

    def section(self, designs: Designs, undrained: bool = False) -> WallSection:
        shape = self.shape(designs)
        return WallSection(self.ground, shape.occupation, self.material, undrained, key=shape.key)

    def own_stages(self) -> Sequence[Stage]:
        return (
            self._sizes_and_stability,
            self._stability_and_bearing,
            self._footing_at_best,
            self._other_patterns,
            self._footing,
        )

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
        yield from self._all_but_footing_bars(shape)
        for member, bars in self.reinforced_footing(shape):
            yield from (bar_set.quantity for bar_set in member.bar_sets(bars))
        yield from self._earthworks(shape)

    def least_quantities(self, designs: Designs) -> Iterator[Quantity]:
        """With the least steel in the footing, and none of the key's spoil."""
        shape, basis = self.shape(designs), self.basis
        yield from self._all_but_footing_bars(shape)
        for member in (Toe(basis, shape), Heel(basis, shape), Key(basis, shape)):
            yield from member.least_quantities(self.offers[member.name])
        yield from self.groundworks(shape.occupation)

    def closer_quantities(self, designs: Designs) -> Iterator[Quantity]:
        """With the steel that the footing needs under its leading patterns."""
        shape = self.shape(designs)
        yield from self._all_but_footing_bars(shape)
        for member in self.footing(shape, leading_only=True):
            yield from member.closer_quantities(self.offers[member.name])
        yield from self._earthworks(shape)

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
        return super().notes(design) + own

    def _sizes_and_stability(self, designs: Designs) -> Iterator[Check]:
        shape = self.shape(designs)
        yield from self.limits(designs)
        stem, bars = self.reinforced_stem(shape)
        yield from stem.checks(bars)
        yield from self._stabilities[0](designs)

    @cached_property
    def _stabilities(self) -> list[Stage]:
        """Only the first is worth its time on a whole grid."""
        return self.combined.stages(CantileverWall._stability, "sliding", "overturning", "eccentricity")

    def _stability_and_bearing(self, designs: Designs) -> Iterator[Check]:
        for stage in (*self._stabilities[1:], self.combined.stage(CantileverWall._bearing, "leading")):
            yield from stage(designs)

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

    def _other_patterns(self, designs: Designs) -> Iterator[Check]:
        return self.remaining_checks(designs, CantileverWall._stability, CantileverWall._bearing)

    def _footing_at_best(self, designs: Designs) -> Iterator[Check]:
        """Spares the choice of bars where none can do. `_footing` always has the worse result."""
        for member in self.footing(self.shape(designs), leading_only=True):
            yield from member.strength_at_best(self.offers[member.name])

    def _footing(self, designs: Designs) -> Iterator[Check]:
        for member, bars in self.reinforced_footing(self.shape(designs)):
            yield from member.checks(bars)

    def _all_but_footing_bars(self, shape: CantileverShape) -> Iterator[Quantity]:
        yield from self.stem_quantities(shape)
        stem, bars = self.reinforced_stem(shape)
        yield from (bar_set.quantity for bar_set in stem.bar_sets(bars))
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
