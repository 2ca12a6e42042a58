"""How a cantilever wall carries its loads: as one body, and member by member."""

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property, partial, reduce
from typing import ClassVar

import numpy as np

from geoopt.ground.thrust import Thrust, rankine_thrust, water_at_base
from geoopt.ground.weights import on_top, over_toe, shaken, weight_of
from geoopt.mechanics.concrete import Concrete
from geoopt.mechanics.rigid_block import Action
from geoopt.mechanics.sections import CODES
from geoopt.mechanics.shapes import Band
from geoopt.mechanics.values import Array, Values, distinct
from geoopt.mechanics.working import Pick, Steps, numbered
from geoopt.standards.cases import LoadCase
from geoopt.structures.cantilever.bars import Bars, SecondaryBars
from geoopt.structures.cantilever.demands import Demand, Effects, EffectWorking, Patterns
from geoopt.structures.cantilever.footing import FootingMember, Heel, Key, Toe
from geoopt.structures.cantilever.forces import HEEL_CUTS, TELLING_CUTS, Footing, on_heel
from geoopt.structures.cantilever.member import Basis, Member
from geoopt.structures.cantilever.options import (
    COVER,
    CRACK_WIDTH,
    MEMBERS,
    SLAB_DIAMETERS,
    SLAB_SPACINGS,
    CantileverOptions,
    StatedBars,
)
from geoopt.structures.cantilever.shape import CantileverShape
from geoopt.structures.cantilever.sliding import KeyedLoading, SlidingPlane
from geoopt.structures.cantilever.stem import Stem, StemLoads
from geoopt.structures.walls.cast import CastWall
from geoopt.structures.walls.loading import Loading
from geoopt.text import joined, say

# Designs whose bars are chosen at once: few enough for the arrays to stay in the processor's cache.
BATCH, STEM_BATCH = 1024, 128
MOST_KNOWN_STEMS = 100_000
FOOTING_MEMBERS: tuple[type[Toe | Heel | Key], ...] = (Toe, Heel, Key)


class Cantilever(CastWall):
    Options, Stated = CantileverOptions, StatedBars
    options: CantileverOptions
    stated: StatedBars
    stem_bars: ClassVar[tuple[Sequence[float], Sequence[float]]]
    """The diameters and the spacings that the stem can take."""

    @property
    @abstractmethod
    def stem_unit_weight(self) -> float: ...

    @abstractmethod
    def stem(self, shape: CantileverShape) -> Stem: ...

    @cached_property
    def basis(self) -> Basis:
        exposure, partial = self.options.exposure, self.criteria.partial
        concrete = Concrete(self.options.fck, partial(1.4), partial(1.15))
        limits = COVER[exposure], CRACK_WIDTH[exposure]
        code = CODES[self.criteria.standard.settings.concrete](concrete)
        service = bool(self.combined.asking("service"))
        return Basis(
            concrete, *limits, code, service, self.book, SecondaryBars(self.book), self.criteria.scales
        )

    @cached_property
    def offers(self) -> dict[str, Bars]:
        """The main bars that each member chooses from, narrowed to what the study states."""
        offers = {}
        for name in MEMBERS:
            diameters, spacings = self.stem_bars if name == "stem" else (SLAB_DIAMETERS, SLAB_SPACINGS)
            diameter, spacing = self.stated.of(name)
            diameters = [size for size in diameters if size >= self.stated.thinnest(name)]
            offers[name] = Bars.every(
                [diameter] if diameter else diameters, [spacing] if spacing else spacings
            )
        return offers

    def thrust(self, depth: Values, crest: Values = 0.0, heel: Values = 0.0, cohesion: float = 0.0) -> Thrust:
        """On the plane through the end of the heel, down to `depth` below the ground in front."""
        return rankine_thrust(
            self.ground, depth, crest, heel, self.yields, cohesion, self.options.overconsolidation
        )

    def on_stem(self, depths: Array, top: Values, thicknesses: Values) -> list[Action]:
        """Down to cuts at `depths` below the top. Soil and water in front of the stem earn nothing."""
        ground, cuts = self.ground, self.site.height - depths
        own = list(on_top(ground, 0.0, depths))
        if ground.shaking:
            above = Band(cuts, ground.height, (0.0, 0.0), (thicknesses, top))
            own.append(weight_of(say("stem"), "structure", [above], self.stem_unit_weight))
        return [*self.thrust(-cuts).actions, *shaken(ground, own, cuts)]

    @cached_property
    def stem_loads(self) -> StemLoads:
        strength, service = (
            [(twin.stem_patterns, twin.on_stem) for twin in self._asking(group)]
            for group in (self.check_groups["stem_flexure"], "service")
        )
        return StemLoads(strength, service, self.ground.top_load.vertical)

    @cached_property
    def stem_patterns(self) -> Patterns:
        return Patterns.of(self, self.criteria.cases_for("stem"))

    def loading(self, shape: CantileverShape) -> Loading:
        ground, toe, end = self.ground, -shape.toe, shape.slab.right[0]
        actions = [
            weight_of(say("slab"), "structure", [shape.slab], self.options.unit_weight),
            weight_of(say("stem"), "structure", [shape.stem], self.stem_unit_weight),
            over_toe(ground, shape.stem, toe),
            *on_heel(ground, shape, end),
            *on_top(ground, shape.crest_middle, shape.height + shape.embedment),
            *water_at_base(ground, shape.base_width, shape.embedment),
        ]
        thrust = self.thrust(shape.embedment, shape.foot, end, self.cohesion)
        keyed, actions = self.foundation(shape.embedment), shaken(ground, actions, -shape.embedment)
        return KeyedLoading(self.criteria, toe, shape.base_width, thrust, actions, keyed, shape.key_depth)

    def sliding_planes(
        self, shape: CantileverShape, loading: Loading, cases: Sequence[LoadCase]
    ) -> Iterator[SlidingPlane]:
        """One for each case."""
        if not cases:
            return
        tip, foundation = shape.embedment + shape.key_depth, self.foundation(shape.embedment)
        actions = [
            *self.thrust(tip, 0.0, shape.heel, self.cohesion).actions,
            *water_at_base(self.ground, 0.0, tip),
            *on_top(self.ground, 0.0, 0.0),
            *loading.inertia,
        ]
        for case in cases:
            behind = case.block(actions).demand
            yield SlidingPlane(foundation, shape, loading.under(case), behind, self.counts_cohesion(case))

    def footing_effects(
        self, shape: CantileverShape, patterns: Patterns, cuts: Array = HEEL_CUTS
    ) -> tuple[Effects, Effects, Effects]:
        """In the toe, the heel and the key of a flat batch, in this twin's combination."""
        loading = self.loading(shape)
        slab = Footing(self.ground, shape, loading, self.options.unit_weight, patterns)
        heel, force = slab.heel(cuts), self._key_force(shape, loading, patterns) * (shape.key_depth > 0)
        force = np.broadcast_to(force, heel.shear.shape)
        # The key levers the end of the heel upwards.
        lever = force * (shape.key_depth + shape.slab_thickness) / 2
        heel = replace(heel, reverse=heel.reverse + lever)
        key_steps = partial(self._key_steps, shape, loading, patterns)
        return (
            slab.toe(),
            replace(heel, working=partial(_levered_steps, heel, key_steps, shape)),
            Effects(patterns, force, force * shape.key_depth / 2, working=key_steps),
        )

    def footing(self, shape: CantileverShape, at_best: bool = False) -> list[FootingMember]:
        """Of a flat batch. With `at_best`, under some of the patterns, and only for its strength."""
        strength = self._leading_patterns if at_best else self._footing_patterns("members")
        service = [] if at_best else self._footing_patterns("service")
        twins = {id(patterns): (twin, patterns) for twin, patterns in (*strength, *service)}
        effects = {
            key: twin.footing_effects(shape, patterns, TELLING_CUTS if at_best else HEEL_CUTS)
            for key, (twin, patterns) in twins.items()
        }
        members: list[FootingMember] = []
        for at, kind in enumerate(FOOTING_MEMBERS):
            loads = ([effects[id(patterns)][at] for _, patterns in some] for some in (strength, service))
            members.append(kind(self.basis, shape, Demand.of(kind.name, *loads)))
        return members

    def choose_stem(self, shape: CantileverShape) -> Array:
        """Of a flat batch: a column of numbers that stands for the bars of each stem."""
        return self.stem(shape).cheapest(self.offers["stem"])[np.newaxis]

    def stem_choices(self, shape: CantileverShape) -> Array:
        """Those columns, of any designs. A search has few different stems, and each is worked out once."""
        sizes = np.broadcast_arrays(shape.embedment, shape.slab_thickness, shape.foot, shape.top)
        first, alike = distinct([size.ravel() for size in sizes])
        stems, known = (
            list(zip(*(size.ravel()[first].tolist() for size in sizes), strict=True)),
            self._known_stems,
        )
        if len(known) > MOST_KNOWN_STEMS:
            known.clear()
        new = [stem for stem in stems if stem not in known]
        for start in range(0, len(new), STEM_BATCH):
            batch = new[start : start + STEM_BATCH]
            columns = self.choose_stem(CantileverShape.of_stems(shape.height, *np.array(batch).T))
            known.update(zip(batch, columns.T.tolist(), strict=True))
        return np.array([known[stem] for stem in stems]).T[:, alike.reshape(sizes[0].shape)]

    def reinforced_stem(self, shape: CantileverShape) -> tuple[Stem, Bars]:
        return self.stem(shape), self.offers["stem"][self.stem_choices(shape)[0]]

    def reinforced_footing(self, shape: CantileverShape) -> Iterator[tuple[Member, Bars]]:
        """Of a flat batch."""
        parts = [
            self.footing(shape[start : start + BATCH]) for start in range(0, len(shape.embedment), BATCH)
        ]
        for members in zip(*parts, strict=True):
            offer, demand = self.offers[members[0].name], Demand.joined([member.demand for member in members])
            choices = np.concatenate([member.cheapest(offer) for member in members])
            yield type(members[0])(self.basis, shape, demand), offer[choices]

    def reinforced(self, shape: CantileverShape) -> list[tuple[Member, Bars]]:
        return [self.reinforced_stem(shape), *self.reinforced_footing(shape)]

    def _asking(self, group: str) -> Sequence["Cantilever"]:
        """Where a standard omits `service`, its first combination gives the deflection to report."""
        return self.combined.asking(group) or self.combined.twins()[:1]

    def _footing_patterns(self, group: str) -> list[tuple["Cantilever", Patterns]]:
        return [pair for twin in self._asking(group) for pair in twin._own_patterns]

    @cached_property
    def _leading_patterns(self) -> list[tuple["Cantilever", Patterns]]:
        """Those with the whole thrust, and all the weights at their least or all at their greatest."""
        leading = []
        for twin, patterns in self._footing_patterns("members"):
            first = patterns.cases[0].factors
            pushed = [
                c
                for c in patterns.cases
                if all(c.factors.get(k) == first.get(k) for k in ("earth", "live_thrust"))
            ]
            leading.append((twin, Patterns.of(twin, [pushed[0], pushed[-1]])))
        return leading

    @cached_property
    def _own_patterns(self) -> list[tuple["Cantilever", Patterns]]:
        """Members must outlast a cohesion that the thrust counts. The usual patterns have a case for that."""
        criteria, cases = self.criteria, self.criteria.cases_for("members")
        own: list[tuple[Cantilever, Patterns]] = [(self, Patterns.of(self, cases))]
        if self.cohesion and criteria.applied.patterns == "all":
            lost = [replace(case, name=joined([case.name, say("the cohesion lost")], ", ")) for case in cases]
            own.append((self.changed(table={**self.table, "count_cohesion": False}), Patterns.of(self, lost)))
        return own

    def _key_force(self, shape: CantileverShape, loading: Loading, patterns: Patterns) -> Values:
        if self.criteria.applied.patterns == "all":
            (plane,) = self.sliding_planes(shape, loading, [patterns])
            return plane.key_force(patterns.multiplier("earth", "horizontal", 1))
        return reduce(np.maximum, (plane.key_force() for plane in self._usual_planes(shape, loading)))

    def _key_steps(
        self,
        shape: CantileverShape,
        loading: Loading,
        patterns: Patterns,
        case: LoadCase,
        symbol: str,
        at: Pick,
    ) -> Steps:
        if self.criteria.applied.patterns == "all":
            (plane,) = self.sliding_planes(shape, loading, [case])
            factor = plane.base_factor(patterns.multiplier("earth", "horizontal", 1))
            steps = plane.key_steps(case.factors["earth"], factor, at)
        else:
            plane = max(self._usual_planes(shape, loading), key=lambda plane: at(plane.key_force()))
            steps = plane.key_steps(1.0, plane.base_factor(1.0), at)
        return steps | {"Vk": "Fk", "Mk": "Fk·dk/2"}

    def _usual_planes(self, shape: CantileverShape, loading: Loading) -> Iterator[SlidingPlane]:
        cases = [case for case in self.criteria.cases if {"sliding", "without_cohesion"} & {*case.checks}]
        return self.sliding_planes(shape, loading, cases)

    @cached_property
    def _known_stems(self) -> dict[tuple[float, ...], list[float]]:
        return {}


def _levered_steps(
    heel: Effects, key: EffectWorking, shape: CantileverShape, case: LoadCase, symbol: str, at: Pick
) -> Steps:
    row = heel.patterns.cases.index(case)
    if symbol == "Vk" or at(np.asarray(heel.reverse)[row]) <= at(heel.moment[row]):
        return heel.working(case, symbol, at)
    steps = heel.working(case, "Mrev", at) | {"Mkey": 0.0}
    if at(shape.key_depth):
        steps |= numbered(key(case, symbol, at), 3, "dk") | {"Mkey": "Fk₃·(dk + ts)/2"}
    return steps
