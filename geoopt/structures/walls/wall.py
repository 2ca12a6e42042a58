"""What every backfilled wall has in common."""

from abc import abstractmethod
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property, partial
from itertools import chain, product
from typing import ClassVar, Self

from geoopt.costs.bill import Quantity
from geoopt.costs.earthworks import Earthworks, Occupation, drainage
from geoopt.ground.layers import drainage_cases, drainage_name
from geoopt.ground.model import Ground, wall_site
from geoopt.ground.subsoil import Subsoil
from geoopt.mechanics.bearing import BearingFormula
from geoopt.mechanics.rigid_block import Block, Kind
from geoopt.mechanics.values import Values, as_array, number
from geoopt.slip.model import Material, Problem, Section
from geoopt.standards.cases import LoadCase
from geoopt.structures.base import Stage, Structure
from geoopt.structures.checks import AtLeast, AtMost, Check
from geoopt.structures.combined import ChecksOf, Combined, slip_grounds
from geoopt.structures.exhibits import Figure, Figures, Notes
from geoopt.structures.outline import Dimension, Outline, Shape, points
from geoopt.structures.slip_check import Hull, SlipCheck
from geoopt.structures.variables import Designs, Number
from geoopt.structures.walls import earthquake_notes, given_notes, settlement_notes, site_notes
from geoopt.structures.walls.drawing import BLINDING, FACE_PER_WEEP_HOLE, with_groundworks
from geoopt.structures.walls.foundation import Foundation, eccentricity, in_pattern, overturning
from geoopt.structures.walls.hull import corners_of, hull_problem
from geoopt.structures.walls.loading import Loading
from geoopt.structures.walls.section import WallSection
from geoopt.structures.walls.settlement import RIGID, Settlement, is_checked
from geoopt.structures.walls.settlement_screen import SettlementScreen
from geoopt.text import quoted, say

FHWA = say("Berg, Christopher and Samtani (2009)")
WORKING_SPACE = 1.0
# The steepest ground in front of each class, and the wall's whole height over its least embedment.
# FHWA's 3:1 and 2:1 are rounded up to the tenth of a degree that users type.
SLOPE_CLASSES = ((18.5, 10), (26.6, 7), (90.0, 5))
SectionOf = Callable[[Designs], WallSection]


class Wall(Structure):
    """x = 0 is the foot of the face, y = 0 the ground in front, and the base lies `embedment` below."""

    is_wall = True
    unread_inputs = ("soil.*.bond_strength", "soil.*.spt")
    has_concrete_base: ClassVar[bool]
    embedment_on_level_ground: float
    global_variables: ClassVar[tuple[str, ...] | None] = None
    """The variables that shape the wall's outline, if not all do."""
    tolerance = RIGID

    def _build(self) -> None:
        self.site = wall_site(self.inputs)
        self.earthworks = Earthworks(self.ground, self.site)
        self.criteria = replace(self.criteria, kinds=sorted(self._optional_kinds()))
        self.subsoil = Subsoil(self.ground, self.site.works == "fill")
        # A twin in one combination leaves settlement to the wall that it stands for.
        standard = self.criteria.standard
        by_default = standard.settings.settlement and "settlement" not in standard.omitted(self.wall_class)
        self.settles = not self.brief.origin and is_checked(self.inputs, self.subsoil, by_default)

    @cached_property
    def combined(self) -> Combined[Self]:
        return Combined(self)

    @property
    def yields(self) -> bool:
        return self.criteria.yields

    @property
    def least_embedment(self) -> float:
        """With FHWA's extra depth above ground that falls away, and below any unplanned excavation."""
        least = max(self.embedment_on_level_ground, self.combined.overdig)
        if not (slope := self.ground.in_front.angle):
            return least
        share = next(share for steepest, share in SLOPE_CLASSES if slope <= steepest)
        return max(least, self.site.height / (share - 1))

    @property
    @abstractmethod
    def material(self) -> Material:
        """Of the wall's body, in the slip section."""

    @abstractmethod
    def occupation(self, designs: Designs) -> Occupation: ...

    @abstractmethod
    def loading_of(self, designs: Designs) -> Loading: ...

    @cached_property
    def settlement(self) -> Settlement:
        site, usual = self.site, self.tolerance
        tolerance = usual._replace(
            settlement=site.max_settlement or usual.settlement, tilt=site.max_tilt or usual.tilt
        )
        asking = [quoted(twin.criteria.applied.name) for twin in self.combined.asking("settlement")]
        return Settlement(self.subsoil, tolerance, self.occupation, self.loading_of, next(iter(asking), ""))

    @abstractmethod
    def own_stages(self) -> Sequence[Stage]:
        """All but the settlement."""

    def stages(self) -> Sequence[Stage]:
        return [*self.own_stages(), self.settlement.checks] if self.settles else self.own_stages()

    def screens(self) -> Sequence[Stage]:
        return self.own_stages()

    @cached_property
    def last_screen(self) -> Stage | None:
        return SettlementScreen(self.settlement, self.grids).checks if self.settles else None

    def unsuitable(self) -> str | None:
        reasons = (site_notes.too_steep_for_design(twin.ground) for twin in self.combined.twins())
        shaken = (earthquake_notes.unbounded(twin.ground, self.yields) for twin in self.combined.twins())
        return site_notes.unsuitable(self.ground) or next(filter(None, chain(reasons, shaken)), None)

    def embedment_variable(self, step: float) -> Number:
        deepest = self.least_embedment + max(2.5, 0.3 * self.site.height)
        return Number.every("embedment", self.least_embedment, deepest, step)

    def site_limits(self, wall: Occupation) -> Iterator[Check]:
        yield AtLeast("embedment", wall.embedment, self.least_embedment, source=FHWA)
        if self.site.space_behind is not None:
            yield AtMost("space_behind", self.earthworks.reach(wall), self.site.space_behind, detailing=False)
        if self.site.space_in_front is not None:
            # A plumb facing has nothing for the limit to hold back, so it must not seem to govern.
            applies = self.has_concrete_base or as_array(wall.projection > 0)
            yield AtMost(
                "space_in_front", wall.projection, self.site.space_in_front, detailing=False, applies=applies
            )

    def foundation(self, embedment: Values) -> Foundation:
        return Foundation(self.ground, embedment, self.criteria, self.has_concrete_base)

    def tipping(self, loading: Loading) -> Iterator[Check]:
        for case, block in loading.for_check("overturning"):
            yield in_pattern(self.criteria, case, overturning(block, self.criteria.required("overturning")))
        yield from self.eccentricity(loading)

    def eccentricity(self, loading: Loading) -> Iterator[Check]:
        for case, block in loading.for_check("eccentricity"):
            yield eccentricity("eccentricity", block, case.name, share=self.criteria.eccentricity)

    def bearing(self, loading: Loading, embedment: Values) -> Iterator[Check]:
        foundation = self.foundation(embedment)
        for case, block in loading.for_check("bearing"):
            yield from foundation.bearing("bearing", block, case.name)
        if self.ground.shaking and self.criteria.bearing_formula.is_upright:
            yield from self.inclined_bearing(loading, embedment)
        if self.has_concrete_base:
            for _, block in loading.for_check("eccentricity_unloaded"):
                yield eccentricity("eccentricity_unloaded", block, share=self.criteria.eccentricity)
            for case, block in loading.for_check("bearing_unloaded"):
                yield from foundation.bearing("bearing_unloaded", block, case.name)

    def remaining_checks(self, designs: Designs, *checks: ChecksOf[Self]) -> Iterator[Check]:
        """The `checks` in the patterns that do not lead, then geoopt's own, which hold under any standard."""
        for each in checks:
            yield from self.combined.stage(each, "rest")(designs)
        yield from self.combined.in_each_state(type(self)._unfactored, designs)

    def in_every_pattern(self, designs: Designs, *checks: ChecksOf[Self]) -> Iterator[Check]:
        for each in checks:
            yield from self.combined.stage(each, "leading")(designs)
        yield from self.remaining_checks(designs, *checks)

    def inclined_bearing(self, loading: Loading, embedment: Values) -> Iterator[Check]:
        """A formula that takes the load as upright would pass a base that a leaning load pushes out."""
        rules = self.criteria.rules.model_copy(update={"bearing": "vesic"})
        foundation = replace(self.foundation(embedment), criteria=replace(self.criteria, rules=rules))
        for case, block in loading.for_check("bearing"):
            for check in foundation.bearing("bearing_inclined", block, case.name):
                if not check.allowable:
                    yield replace(check, required=self.criteria.margin)

    def groundworks(self, wall: Occupation) -> Iterator[Quantity]:
        yield from self.earthworks.quantities(wall)
        yield from drainage(self.site.height + wall.embedment)

    def blinding_and_weep_holes(self, base_width: Values, mean_thickness: Values) -> Iterator[Quantity]:
        """Of a solid wall on a cast base."""
        yield Quantity(
            "lean-concrete",
            BLINDING * base_width,
            "m3",
            "structure",
            measured=say("0.05 m × the base's width"),
        )
        holes = self.site.height / FACE_PER_WEEP_HOLE
        yield Quantity("weep-hole-75", holes, "each", "drainage", measured=say("one for each 2 m² of face"))
        yield Quantity(
            "weep-pipe-75",
            mean_thickness * holes,
            "m",
            "drainage",
            measured=say("weep holes × the stem's mean thickness"),
        )

    def section(self, designs: Designs, undrained: bool = False) -> WallSection:
        return WallSection(self.ground, self.occupation(designs), self.material, undrained)

    def slip_checks(self) -> Sequence[SlipCheck]:
        return self._slip_checks

    @cached_property
    def _slip_checks(self) -> list[SlipCheck]:
        """Circles lead, as they are quicker to fail a design. Each keeps its last answer."""
        circles = self.combined.slip_checks(type(self)._circles) if self.ground.has_strengths else []
        return [*circles, *(check.on_polylines() for check in circles)]

    def drain(self, wall: Occupation) -> Shape:
        return Shape("drain", say("drain"), points(wall.drain.corners))

    def in_the_ground(self, outline: Outline, wall: Occupation) -> Outline:
        return with_groundworks(outline, wall, self.earthworks, self.combined.overdig)

    def dimensions(self, wall: Occupation) -> list[Dimension]:
        base = -wall.embedment
        return [
            Dimension(say("height"), points([(wall.toe, 0.0), (wall.toe, self.site.height)])),
            Dimension(say("embedment"), points([(wall.toe, base), (wall.toe, 0.0)])),
            Dimension(say("base"), points([(wall.toe, base), (wall.heel, base)])),
        ]

    def load_details(self, loading: Loading) -> Figures:
        _, light = next(loading.for_check("sliding"))
        case, heavy = self._heaviest(loading)
        pressure = number(self.foundation(0.0).pressure(heavy))
        return {
            "thrust_coefficient": Figure(loading.thrust.coefficient),
            "horizontal_force": Figure(light.horizontal, "kN/m", light),
            "vertical_force": Figure(light.vertical, "kN/m"),
            "resisting_moment": Figure(light.resisting_moment, "kN·m/m"),
            "overturning_moment": Figure(light.overturning_moment, "kN·m/m"),
            "base_pressure": Figure(min(pressure, 1e9), "kPa", heavy),
            "base_pressure_case": Figure(case.name),
        }

    def _heaviest(self, loading: Loading) -> tuple[LoadCase, Block]:
        foundation = self.foundation(0.0)
        return max(loading.for_check("bearing"), key=lambda pair: number(foundation.pressure(pair[1])))

    def settlement_details(self, design: Designs) -> Figures:
        return settlement_notes.details(self.settlement, design) if self.settles else {}

    def notes(self, design: Designs) -> Notes:
        ground, site = self.ground, self.site
        usual = Notes(
            site_notes.warnings(ground, site, self.combined.overall_factor),
            site_notes.assumptions(ground, site, self._bearing_formula, self._counted()),
            site_notes.not_checked(ground, site),
            site_notes.advice(ground, site),
        )
        return (
            usual
            + self._settlement_notes(design)
            + earthquake_notes.wall_notes(self, self.yields)
            + given_notes.no_strength_notes(ground, "compound" in self.default_factors)
            + given_notes.given_pressure_notes(ground, self.yields)
            + given_notes.permanent_load_notes(ground)
            + given_notes.top_load_notes(ground, is_seated=not self.has_concrete_base)
        )

    def drawn_section(self, design: Designs) -> Section:
        """As wide as any slip surface."""
        return self._section(self.ground, False, self.ground.widest_depth, design).section

    @property
    def _bearing_formula(self) -> BearingFormula:
        return self.combined.asking("bearing")[0].criteria.bearing_formula

    @property
    def _bears_upright(self) -> bool:
        return any(twin.criteria.bearing_formula.is_upright for twin in self.combined.asking("bearing"))

    def _unfactored(self, designs: Designs) -> Iterator[Check]:
        if self._bears_upright:
            yield from self.inclined_bearing(self.loading_of(designs), designs["embedment"])

    def _settlement_notes(self, design: Designs) -> Notes:
        if self.settles:
            return settlement_notes.notes(self.settlement, design)
        return Notes(settlement_notes.why_unchecked(self.subsoil, self.criteria))

    def _optional_kinds(self) -> set[Kind]:
        """Those of its kinds of action that bring load cases of their own."""
        return {"top_push"} if self.ground.top_load.horizontal else set()

    def _counted(self) -> Iterator[str]:
        """In words, the help that it takes from the ground."""
        yield say("The thrust ignores cohesion, and the ground in front gives no passive resistance.")

    def _circles(self) -> Iterator[SlipCheck]:
        for case, section in self._sections() if self.criteria.asks("global") else ():
            problem, required = partial(_global, section), self.criteria.required("global")
            hull = Hull(self._corners, partial(hull_problem, section(self._smallest)))
            yield SlipCheck("global", case, required, problem, self.global_variables, hull=hull)

    def _corners(self, designs: Designs) -> list[Values]:
        return corners_of(self.section(designs))

    @property
    def _smallest(self) -> Designs:
        return {name: grid[:1] for name, grid in self.grids.items()}

    def _sections(self) -> Iterator[tuple[str, SectionOf]]:
        """In each state of drainage: round the wall, and much larger where the ground calls for it."""
        for undrained, depth in product(drainage_cases(self.ground.layers), [0.0, *self.ground.wide_depths]):
            for case, ground in slip_grounds(self, drainage_name(undrained)):
                yield case, partial(self._section, ground, undrained, depth)

    def _section(self, ground: Ground, undrained: bool, extra_depth: float, designs: Designs) -> WallSection:
        return replace(self.section(designs, undrained), ground=ground, extra_depth=extra_depth)


def _global(section: SectionOf, designs: Designs) -> Problem:
    return section(designs).global_problem()
