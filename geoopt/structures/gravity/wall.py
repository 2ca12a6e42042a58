"""The gravity wall as a structure type."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from types import MappingProxyType
from typing import ClassVar

import numpy as np

from geoopt.costs.bill import Quantity
from geoopt.costs.earthworks import Occupation
from geoopt.errors import refused
from geoopt.ground.model import Ground
from geoopt.ground.passive import passive_push, passive_steps
from geoopt.ground.thrust import coulomb_thrust, rankine_thrust, water_at_base
from geoopt.ground.weights import on_top, over_heel, over_toe, shaken, weight_of
from geoopt.mechanics.earth_pressure import Push
from geoopt.mechanics.values import Array, number, tand
from geoopt.mechanics.working import Pick, Steps
from geoopt.slip.model import Material
from geoopt.standards.cases import LoadCase
from geoopt.structures.base import Stage
from geoopt.structures.checks import JUDGEMENT, AtLeast, AtMost, Check, Factor
from geoopt.structures.exhibits import Figure, Figures, MethodOutcome, Notes, rows_of
from geoopt.structures.gravity.notes import gravity_notes
from geoopt.structures.gravity.options import GravityOptions
from geoopt.structures.gravity.shape import GravityShape
from geoopt.structures.gravity.stresses import CUTS, TELLING_CUTS, slab_checks, stem_checks, stem_cuts
from geoopt.structures.outline import Dimension, Outline, Shape, points
from geoopt.structures.variables import Designs, Number, Variable
from geoopt.structures.walls.cast import CastWall
from geoopt.structures.walls.drawing import cast_fittings, setting_out
from geoopt.structures.walls.foundation import in_pattern, overturning, with_passive
from geoopt.structures.walls.loading import Loading
from geoopt.structures.walls.wall import WORKING_SPACE
from geoopt.text import say

STEP = 0.05
LEAST_THICKNESS = 0.3
# The back face's greatest run for each unit of rise; Coulomb's wedge needs a face of 70° or steeper.
GREATEST_BACK_LEAN = {"rankine": 0.6, "coulomb": float(tand(20))}
WIDTH_TOLERANCE = 1e-3
SIZES = ("base_width", "crest_width", "slab_thickness", "front_run", "back_run", "toe", "heel", "embedment")


class GravityWall(CastWall):
    type_name = "gravity-wall"
    meanings: ClassVar[Mapping[str, str]] = {
        "embedment": "Of the base, below the ground in front.",
        "slab_thickness": "Of the base slab.",
        "toe": "The slab's reach in front of the stem.",
        "heel": "The slab's reach behind the stem.",
        "base_width": "From the toe's tip to the heel's.",
        "crest_width": "At the top of the stem.",
        "front_run": "How far the front face leans back over its height.",
        "back_run": "How far the back face leans forward, in place of the base's width.",
    }
    default_factors = MappingProxyType(
        {"sliding": 1.5, "overturning": 2.0, "bearing": 3.0, "global": 1.5}
        | {"compression": 1.0, "shear": 1.0, "slab_bending": 1.0}
    )
    check_groups = MappingProxyType(dict.fromkeys(("compression", "shear", "slab_bending"), "stresses"))
    embedment_on_level_ground = 0.5
    design_methods, method_key = ("rankine", "coulomb"), "thrust"
    Options = GravityOptions
    options: GravityOptions

    def _build(self) -> None:
        super()._build()
        most = 2 / 3 * Ground.of(self.inputs).backfill.friction_angle
        self.friction = most if self.options.wall_friction is None else self.options.wall_friction
        # Two thirds of an angle is typed to a decimal or two.
        if self.friction > most + 0.05 and not self.ground.backfill.coefficient:
            raise refused(
                "out-of-range",
                "{path} = {value:g} is above two thirds of the retained soil's friction angle, {most:.2f}.",
                f"{self.key}.wall_friction",
                value=self.friction,
                most=most,
            )
        self.friction = self.ground.divisors.angle(self.friction)
        self._refuse_widths_that_disagree()

    @property
    def material(self) -> Material:
        return Material(self.options.unit_weight, self.options.allowable.shear, 0.0)

    def unsuitable(self) -> str | None:
        is_rough = self.options.thrust == "coulomb" or self.options.wall_friction is not None
        if is_rough and self.ground.backfill.coefficient:
            return say(
                "equivalent_fluid_pressure gives a level thrust on a vertical plane, so neither Coulomb's "
                "thrust nor wall_friction applies."
            )
        return super().unsuitable()

    def variables(self) -> Sequence[Variable]:
        height = self.site.height + self.least_embedment
        thickest = max(0.3 * height, 1.0)
        base_width = Number.every("base_width", 0.35 * height, 2.2 * max(height, 2.0), STEP, least=STEP)
        back_run = Number.every("back_run", 0, GREATEST_BACK_LEAN["rankine"] * (1.3 * height + 2.5), STEP)
        stated = [variable for variable in (base_width, back_run) if variable.name in self.given]
        return [
            self.embedment_variable(STEP),
            *(stated or [back_run]),
            Number.every("crest_width", LEAST_THICKNESS, max(0.5 * height, 1.5), STEP, least=STEP),
            Number.every("slab_thickness", LEAST_THICKNESS, thickest, STEP, least=STEP),
            Number.every("front_run", 0, 1.2 * height, STEP),
            Number.every("toe", 0, thickest, STEP),
            Number.every("heel", 0, thickest, STEP),
        ]

    def screens(self) -> Sequence[Stage]:
        """With a few of the stem's cuts."""
        few = self.combined.stage(partial(GravityWall._stem, shares=TELLING_CUTS))
        return [*self.own_stages()[:-1], few]

    def own_stages(self) -> Sequence[Stage]:
        each, kind = self.combined.stage, GravityWall
        return [
            self._limits,
            *self.combined.stages(kind._stability, "sliding", "overturning", "eccentricity"),
            each(kind._ground_and_slab, "leading"),
            self._other_patterns,
            each(kind._stem),
        ]

    def shape(self, designs: Designs) -> GravityShape:
        return GravityShape(self.site.height, designs)

    def loading_of(self, designs: Designs) -> Loading:
        return self.loading(self.shape(designs))

    def occupation(self, designs: Designs) -> Occupation:
        shape = self.shape(designs)
        return Occupation(shape.bands, shape.crest, WORKING_SPACE)

    def loading(self, shape: GravityShape) -> Loading:
        ground, embedment, crest = self.ground, shape.designs["embedment"], shape.crest
        toe, heel = shape.slab.left[0], shape.slab.right[0]
        actions = [
            weight_of(say("wall"), "structure", shape.bands, self.options.unit_weight),
            over_toe(ground, shape.stem, toe),
            *on_top(ground, shape.crest_middle, shape.total_height),
            *water_at_base(ground, shape.base_width, embedment),
        ]
        if self.options.thrust == "rankine":
            thrust = rankine_thrust(ground, embedment, crest, heel, cohesion=self.cohesion)
            actions += over_heel(ground, [shape.stem.behind(heel)], crest, heel)
        else:
            thrust = coulomb_thrust(
                ground, shape.total_height, crest, heel, shape.back_lean, self.friction, self.cohesion
            )
        return Loading(self.criteria, toe, shape.base_width, thrust, shaken(ground, actions, -embedment))

    def sliding_and_overturning(self, designs: Designs, loading: Loading, case: LoadCase) -> list[Factor]:
        shape = self.shape(designs)
        return [*self._sliding(shape, loading, case), self._overturning(shape, loading, case)]

    def quantities(self, designs: Designs) -> Iterator[Quantity]:
        yield from self._wall_quantities(self.shape(designs))
        yield from self.groundworks(self.occupation(designs))

    def outline(self, design: Designs) -> Outline:
        shape, wall = self.shape(design), self.occupation(design)
        slab, stem = shape.slab.corners, shape.stem.corners
        corners = [*slab[:3], *stem[1:], stem[0], slab[3]]
        label = (
            say("stone masonry") if self.options.material == "stone-masonry" else say("cyclopean concrete")
        )
        dimensions = [
            *self.dimensions(wall),
            Dimension(say("crest"), points([stem[3], stem[2]])),
            Dimension(say("slab"), points([slab[1], slab[2]])),
            Dimension(say("toe"), points([slab[3], stem[0]])),
            Dimension(say("heel"), points([stem[1], slab[2]])),
            Dimension(say("front run"), points([(stem[0][0], stem[3][1]), stem[3]])),
            Dimension(say("back run"), points([stem[2], stem[1]]), is_level=True),
        ]
        shapes = [self.drain(wall), Shape("structure", label, points(corners))]
        outline = Outline(
            self.drawn_section(design),
            shapes,
            dimensions=dimensions,
            fittings=[*cast_fittings(wall, self.site.height)],
            schedule=setting_out(wall),
        )
        return self.in_the_ground(outline, wall)

    def described(self, design: Designs) -> Figures:
        shape = self.shape(design)
        sizes = {"base_width": shape.base_width, "back_run": shape.asked_back_run, **design}
        rounded = {name: round(number(sizes[name]), 9) + 0.0 for name in SIZES}
        # A negative run could not be read back; the other widths say the same.
        return {name: Figure(size, "m") for name, size in rounded.items() if size >= 0}

    def details(self, design: Designs) -> Figures:
        shape = self.shape(design)
        depths, stem = self._cuts(shape, np.union1d(np.arange(1, 11) / 10, self._governing_cuts(design)))
        _, cuts = next(stem.for_check("stem"))
        columns = {
            "depth": Figure(depths, "m"),
            "width": Figure(cuts.width, "m"),
            "eccentricity": Figure(cuts.eccentricity, "m"),
            "compression": Figure(np.minimum(cuts.edge_pressure, 1e9), "kPa"),
            "shear": Figure(cuts.horizontal / cuts.width, "kPa"),
        }
        return {
            "area": Figure(shape.slab.area + shape.stem.area, "m²"),
            **self.load_details(self.loading(shape)),
            **self.settlement_details(design),
            "cuts": rows_of(columns),
        }

    def published_methods(self, design: Designs) -> Iterator[MethodOutcome]:
        thrusts = {
            "rankine": ("Rankine (1857)", say("the thrust acts on a vertical plane through the heel")),
            "coulomb": ("Coulomb (1776)", say("the thrust acts on the back face, with wall friction")),
        }
        for method, (source, definition) in thrusts.items():
            twin = self.changed(method=method)
            reason = twin.unsuitable() or ""
            factors = [] if reason else [c for c in twin._stability(design) if isinstance(c, Factor)]
            for name in ("sliding", "overturning"):
                value = min((number(c.value) for c in factors if c.name == name and c.applies), default=None)
                required = self.criteria.required(name)
                yield MethodOutcome(method, source, name, definition, value, "", required, reason)

    def notes(self, design: Designs) -> Notes:
        return super().notes(design) + gravity_notes(self.ground, self.options, self.friction)

    def _limits(self, designs: Designs) -> Iterator[Check]:
        shape, slab = self.shape(designs), designs["slab_thickness"]
        yield AtLeast("crest_width", designs["crest_width"], LEAST_THICKNESS, source="Lima (2016)")
        yield AtLeast("slab_thickness", slab, LEAST_THICKNESS, source=JUDGEMENT)
        yield AtLeast("stem_height", shape.total_height - slab, LEAST_THICKNESS, source=JUDGEMENT)
        yield AtMost("projection", np.maximum(designs["toe"], designs["heel"]), slab, source=JUDGEMENT)
        yield from self.site_limits(self.occupation(designs))
        if "base_width" in designs:
            yield AtLeast("base_width", designs["base_width"], shape.other_widths, source=JUDGEMENT)
        if "base_width" in designs and "back_run" in designs:
            yield AtMost("widths_agree", np.abs(shape.asked_back_run - designs["back_run"]), WIDTH_TOLERANCE)
        longest = GREATEST_BACK_LEAN[self.options.thrust] * shape.stem.height
        yield AtMost("back_run", shape.back_run, longest, source=JUDGEMENT)

    def _stability(self, designs: Designs) -> Iterator[Check]:
        if not self.criteria.checks_the_ground:
            return
        shape = self.shape(designs)
        loading = self.loading(shape)
        for case in self.criteria.cases_for("sliding"):
            yield from self._sliding(shape, loading, case)
        for case in self.criteria.cases_for("overturning"):
            yield self._overturning(shape, loading, case)
        yield from self.eccentricity(loading)

    def _sliding(self, shape: GravityShape, loading: Loading, case: LoadCase) -> Iterator[Factor]:
        for check in self.foundation(shape.designs["embedment"]).sliding(loading.under(case)):
            force, working = self._passive(shape, case).force, partial(self._passive_steps, shape, case)
            helped = with_passive(check, self.passive_share, force, working)
            yield in_pattern(self.criteria, case, helped)

    def _overturning(self, shape: GravityShape, loading: Loading, case: LoadCase) -> Factor:
        check = overturning(loading.under(case), self.criteria.required("overturning"))
        moment, working = self._passive(shape, case).moment, partial(self._passive_steps, shape, case)
        return in_pattern(
            self.criteria, case, with_passive(check, self.counted_passive, moment, working, "Mp", "kN·m/m")
        )

    def _passive(self, shape: GravityShape, case: LoadCase) -> Push:
        if not self.options.passive_share:
            return Push()
        depth = shape.designs["embedment"]
        return passive_push(
            self.ground, np.minimum(shape.slab.height, depth), depth, self.counts_cohesion(case)
        )

    def _passive_steps(self, shape: GravityShape, case: LoadCase, at: Pick) -> Steps:
        depth = shape.designs["embedment"]
        return passive_steps(self.ground, shape.slab.height, depth, self.counts_cohesion(case), at)

    def _ground_and_slab(self, designs: Designs) -> Iterator[Check]:
        if self.criteria.cases_for("bearing") or self.criteria.asks("stresses"):
            shape = self.shape(designs)
            loading = self.loading(shape)
            yield from self.bearing(loading, designs["embedment"])
            if self.criteria.asks("stresses") and self.criteria.cases:
                yield from slab_checks(self.ground, shape, loading, self.options.allowable)

    def _other_patterns(self, designs: Designs) -> Iterator[Check]:
        return self.remaining_checks(designs, GravityWall._stability, GravityWall._ground_and_slab)

    def _stem(self, designs: Designs, shares: Array = CUTS) -> Iterator[Check]:
        if self.criteria.asks("stresses"):
            yield from stem_checks(*self._cuts(self.shape(designs), shares), self.options.allowable)

    def _governing_cuts(self, design: Designs) -> list[float]:
        """As shares of the stem's height: where each check of the stem is worst."""
        checks = sorted(
            self.combined.stage(GravityWall._stem)(design), key=lambda c: -number(c.utilisation())
        )
        worst = {check.name: check for check in reversed(checks)}
        return [float(CUTS[np.argmax(check.utilisation_by_row())]) for check in worst.values()]

    def _cuts(self, shape: GravityShape, shares: Array) -> tuple[Array, Loading]:
        return stem_cuts(self.ground, self.criteria, shape, self.options.unit_weight, self.friction, shares)

    def _wall_quantities(self, shape: GravityShape) -> Iterator[Quantity]:
        stem = shape.stem
        stem_area = stem.area
        yield Quantity(
            self.options.material,
            shape.slab.area + stem_area,
            "m3",
            "structure",
            measured=say("the section of the slab and the stem"),
        )
        if self.options.material == "cyclopean-concrete":
            faces = sum(np.sqrt(stem.height**2 + run**2) for run in (stem.left[1], shape.back_run))
            yield Quantity("formwork-wall", faces, "m2", "structure", measured=say("both faces of the stem"))
            yield Quantity(
                "formwork-footing",
                2 * shape.slab.height,
                "m2",
                "structure",
                measured=say("both edges of the slab"),
            )
        yield from self.blinding_and_weep_holes(shape.base_width, stem_area / stem.height)

    def _refuse_widths_that_disagree(self) -> None:
        names = ("base_width", "back_run", "toe", "heel", "crest_width", "front_run")
        if all(name in self.given and len(self.grids[name]) == 1 for name in names):
            base_width, *parts = (self.grids[name].item() for name in names)
            if abs(base_width - sum(parts)) > WIDTH_TOLERANCE:
                raise refused(
                    "conflict",
                    "{path} = {value:g} disagrees with back_run = {back_run:g}: toe + front_run + "
                    "crest_width + back_run + heel is {total:g}. Give one of the two.",
                    f"{self.key}.design.base_width",
                    value=base_width,
                    back_run=parts[0],
                    total=sum(parts),
                )
