"""What gravity and cantilever walls have in common: a cast base, and the help that they may count on."""

from abc import abstractmethod
from collections.abc import Iterable, Iterator
from dataclasses import replace

from geoopt.mechanics.rigid_block import Kind
from geoopt.mechanics.values import number
from geoopt.standards.cases import LoadCase
from geoopt.structures.checks import JUDGEMENT, AtLeast, Check, Factor
from geoopt.structures.exhibits import Notes
from geoopt.structures.variables import Designs
from geoopt.structures.walls.cast_options import CastOptions
from geoopt.structures.walls.loading import Loading
from geoopt.structures.walls.scene import cast_scene
from geoopt.structures.walls.wall import Wall
from geoopt.text import say

USUAL_PASSIVE_SHARE = 0.5
PROPERTY_LINE_DEPTH = 1.5
WITHOUT_COHESION = {
    "sliding": "sliding_without_cohesion",
    "overturning": "overturning_without_cohesion",
    "bearing": "bearing_without_cohesion",
}


class CastWall(Wall):
    has_concrete_base = True
    wall_class = "concrete"
    scene = cast_scene
    options: CastOptions

    def _build(self) -> None:
        super()._build()
        is_cohesive = self.options.count_cohesion and not self.ground.shaking
        self.cohesion = self.ground.backfill.cohesion if is_cohesive else 0.0
        """What the thrust on the whole wall counts. Its stem and joints count none, nor an earthquake."""
        if not self.options.vertical_thrust_resists:
            self.criteria = replace(self.criteria, has_level_thrusts=True)

    def unsuitable(self) -> str | None:
        if self.options.passive_share and not all(
            layer.soil.has_strength for layer in self.ground.foundation
        ):
            return say("passive_share needs the unit_weight and the friction_angle of the ground in front.")
        return super().unsuitable()

    @property
    def passive_share(self) -> float:
        """Against sliding, where a standard may give the passive force a factor of its own."""
        return self.counted_passive * self.criteria.passive_weight

    @property
    def counted_passive(self) -> float:
        return 0.0 if self.ground.shaking else self.options.passive_share

    def counts_cohesion(self, case: LoadCase) -> bool:
        return self.options.count_cohesion and "lost_cohesion" not in case.factors

    @abstractmethod
    def sliding_and_overturning(
        self, designs: Designs, loading: Loading, case: LoadCase
    ) -> Iterable[Factor]: ...

    def _unfactored(self, designs: Designs) -> Iterator[Check]:
        yield from super()._unfactored(designs)
        if "lost_cohesion" in self.criteria.kinds:
            yield from self._without_cohesion(designs)

    def _without_cohesion(self, designs: Designs) -> Iterator[Check]:
        """Cohesion can cancel the whole thrust, so it may supply the safety but not the equilibrium.

        An allowable pressure is taken to hold the usual factor.
        """
        loading, embedment = self.loading_of(designs), designs["embedment"]
        for case, block in loading.for_check("without_cohesion"):
            bearing = self.foundation(embedment).bearing("bearing", block, case.name)
            for check in (*self.sliding_and_overturning(designs, loading, case), *bearing):
                yield AtLeast(
                    WITHOUT_COHESION[check.name],
                    check.value,
                    1 / self.default_factors[check.name] if check.allowable else 1.0,
                    unit="",
                    detailing=False,
                    formula=check.formula,
                    source=JUDGEMENT,
                    terms=check.terms,
                    working=check.working,
                    case=check.case,
                    applies=check.applies,
                )

    def notes(self, design: Designs) -> Notes:
        boundary = self._boundary_warnings(number(design["embedment"]))
        return super().notes(design) + Notes(
            [*self._cohesion_warnings(), *self._passive_warnings(), *boundary]
        )

    def _optional_kinds(self) -> set[Kind]:
        return super()._optional_kinds() | ({"lost_cohesion"} if self.options.count_cohesion else set())

    def _counted(self) -> Iterator[str]:
        options = self.options
        if not (options.count_cohesion or options.passive_share):
            yield from super()._counted()
        elif not options.count_cohesion:
            yield say("The thrust ignores cohesion.")
        elif not options.passive_share:
            yield say("The ground in front gives no passive resistance.")
        if self.cohesion:
            yield say(
                "A cohesion of {cohesion:g} kPa lowers the thrust on the whole wall, below a dry tension "
                "crack. The stem counts none.",
                cohesion=self.cohesion,
            )
        if not options.vertical_thrust_resists:
            yield say("Each check is made with and without the thrust's vertical part, and the worse counts.")

    def _cohesion_warnings(self) -> Iterator[str]:
        if not self.options.count_cohesion:
            return
        in_front = self.options.passive_share and any(a.soil.lasting_cohesion for a in self.ground.foundation)
        if self.cohesion or in_front:
            yield say(
                "count_cohesion is less cautious than the default: the cohesion must last as long as the "
                "wall, and its cracks stay dry. Without it the wall is asked only for a factor of 1."
            )
        if self.ground.backfill.coefficient:
            yield say("count_cohesion does not lower a thrust that equivalent_fluid_pressure gives.")
        elif not self.cohesion:
            yield say(
                "count_cohesion does not lower the thrust, since a retained soil has no effective cohesion. "
                "An undrained strength does not last, and never counts."
            )

    def _boundary_warnings(self, embedment: float) -> Iterator[str]:
        """A standard's own depth holds wherever the room is limited, since a boundary may be the cause."""
        site, depth = self.site, self.criteria.standard.settings.boundary_depth
        if not depth or (site.space_in_front is None and site.space_behind is None):
            depth = PROPERTY_LINE_DEPTH if site.space_in_front == 0 else 0.0
        if embedment < depth:
            yield say(
                "On a property line a footing is usually at least {depth:g} m deep, as the neighbour "
                "may dig.",
                depth=depth,
            )

    def _passive_warnings(self) -> Iterator[str]:
        if share := self.options.passive_share:
            yield say(
                "passive_share is less cautious than the default: the wall counts on {share:.0%} of the "
                "passive resistance below the top of the slab, so nobody may dig there.",
                share=share,
            )
        if share > USUAL_PASSIVE_SHARE:
            yield say(
                "More than half of the passive resistance needs more movement than a wall can usually bear."
            )
