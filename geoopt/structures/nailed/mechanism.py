"""How a nailed cut is checked: its nails and facing, its block, and its slip surfaces at each stage."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, partial, reduce
from typing import Self

import numpy as np

from geoopt.bounds.lookups import tabulated
from geoopt.ground.layers import drainage_cases, drainage_name
from geoopt.ground.model import wall_site
from geoopt.mechanics.values import Array
from geoopt.slip.model import Surface
from geoopt.standards.schema import NailFactors
from geoopt.structures.base import Stage, Structure
from geoopt.structures.checks import JUDGEMENT, AtLeast, AtMost, Check
from geoopt.structures.combined import Combined, named, slip_grounds
from geoopt.structures.nailed.block import NailedBlock, heave
from geoopt.structures.nailed.cut import Cut
from geoopt.structures.nailed.facing import Facing, Facings, plate_sides
from geoopt.structures.nailed.layout import (
    DEPTH_NAMES,
    GEC7,
)
from geoopt.structures.nailed.nails import Nails, bond_profile
from geoopt.structures.nailed.open_face import OpenFace
from geoopt.structures.nailed.options import NailedOptions, StatedNails
from geoopt.structures.nailed.parts import Parts
from geoopt.structures.nailed.plates import with_plates
from geoopt.structures.nailed.published import PublishedMethods
from geoopt.structures.nailed.quantities import USUAL_HOLES, NailPrices
from geoopt.structures.nailed.stability import NailSpans, Stability
from geoopt.structures.slip_check import SlipCheck, worst_surface
from geoopt.structures.variables import Designs
from geoopt.study.site import TopLoad

GROUT_COVER = 25.0


class NailedGround(Structure):
    """x = 0 is the foot of the finished face, and y = 0 the ground in front."""

    options: NailedOptions
    stated: StatedNails

    def _build(self) -> None:
        self.site = wall_site(self.inputs)
        self.book = with_plates(self.book, plate_sides(self.stated))
        self.height, self.prices = self.ground.height, NailPrices(self.book)
        self.cuts = self._cuts_under(self.criteria.applied.actions.live)
        self.cut = next(iter(self.cuts.values()))
        self.has_default_slips = not self.criteria.method_alone or self.method == self.design_methods[0]

    @cached_property
    def combined(self) -> Combined[Self]:
        return Combined(self)

    @property
    def nail_factors(self) -> NailFactors:
        """The study's own are static. An earthquake takes the same share of them as of the standard's."""
        usual, options = self.criteria.nail_factors, self.options
        bond, bar = options.bond_factor, options.bar_factor
        if self.ground.shaking and (origin := self.brief.origin):
            static = origin.criteria.nail_factors
            bond = bond and float(np.clip(bond * usual.bond / static.bond, 1, bond))
            bar = bar and float(np.clip(bar * usual.bar / static.bar, 1, bar))
        return NailFactors(bond=bond or usual.bond, bar=bar or usual.bar)

    def stages(self) -> Sequence[Stage]:
        return self._sizes, self.combined.stage(NailedGround._bare_faces), self._block, self._facing_checks

    def screens(self) -> Sequence[Stage]:
        return self._sizes, self._bare_faces_by_rows, self.combined.stage(NailedGround._pullout)

    def nails(self, designs: Designs) -> Nails:
        return self._parts.nails(designs)

    def facing(self, designs: Designs) -> Facing:
        return self._parts.facing(designs)

    def slip_checks(self) -> Sequence[SlipCheck]:
        return [
            *(self._slip_checks if self.has_default_slips else ()),
            *(named(self, check) for check in self._published.slip_checks(self.method)),
        ]

    def _sizes(self, designs: Designs) -> Iterator[Check]:
        layout, hole = self._parts.layout(designs), designs["hole"]
        yield from layout.limits()
        yield AtLeast("grout_cover", (hole - self._parts.bar(designs)) / 2, GROUT_COVER, "mm", source=GEC7)
        yield AtMost("hole", hole, USUAL_HOLES[-1], "mm", source=JUDGEMENT)
        if (space := self.site.space_behind) is not None:
            head = (self.height - layout.first_depth) * self.cut.lean
            reach = head + layout.longest * np.cos(np.radians(designs["dip"]))
            yield AtMost("space_behind", reach, space, detailing=False)
        yield from self.combined.stage(NailedGround._bars_and_ground)(designs)

    def _bars_and_ground(self, designs: Designs) -> Iterator[Check]:
        layout = self._parts.layout(designs)
        per_metre = layout.rows / designs["horizontal_spacing"]
        for block in self._screens:
            check = block.bar_check(designs["dip"], per_metre, self._parts.bar_capacity(designs))
            yield check.explained(partial(self._parts.bar_steps, designs))
        if self.criteria.asks("heave"):
            yield from heave(self.cut, self.criteria.required("heave"))

    def _bare_faces(self, designs: Designs) -> Iterator[Check]:
        depths = self._parts.layout(designs).depths
        return (face.check(depths, self.criteria.required("stages")) for face in self._open_faces)

    def _bare_faces_by_rows(self, designs: Designs) -> Iterator[Check]:
        """As one check, from a table over the few variables that place the rows."""
        names = [name for name in DEPTH_NAMES if name in designs]

        def utilisation(*sizes: Array) -> Array:
            rows = dict(zip(names, np.round(sizes, 9), strict=True))
            checks = self.combined.stage(NailedGround._bare_faces)(rows)
            return reduce(np.maximum, (check.utilisation() for check in checks), np.zeros(len(sizes[0])))

        if names:
            yield AtMost("stages", tabulated(utilisation, *(designs[name] for name in names)), 1.0)

    def _block(self, designs: Designs) -> Iterator[Check]:
        for checks in (NailedGround._pullout, NailedGround._sliding):
            yield from self.combined.stage(checks)(designs)
        yield from (named(self, check) for check in self._published.closed_checks(self.method, designs))

    def _pullout(self, designs: Designs) -> Iterator[Check]:
        return (block.pullout_check(self._parts.headless(designs)) for block in self._screens)

    def _sliding(self, designs: Designs) -> Iterator[Check]:
        nails = self._parts.headless(designs)
        for block in self._sliding_blocks:
            yield from block.sliding(nails, self.criteria.required("sliding"), self.criteria.applied)

    def _facing_checks(self, designs: Designs) -> Iterator[Check]:
        facing = self.facing(designs)
        for twin in self.combined.asking("facing"):
            working = partial(self._parts.head_steps, designs)
            yield from (named(twin, check.explained(working)) for check in facing.checks(twin.criteria))
        if (space := self.site.space_behind) is not None:
            yield AtMost("space_behind", self.cut.crest + facing.thickness, space, detailing=False)

    def _cuts_under(self, live_factor: float) -> dict[str, Cut]:
        ground = self.ground if live_factor == 1 else self.ground.with_live(live_factor)
        cases = drainage_cases(ground.layers)
        return {
            drainage_name(undrained): Cut.of(ground, self.options.batter, undrained) for undrained in cases
        }

    @cached_property
    def _screens(self) -> list[NailedBlock]:
        is_screened = self.has_default_slips and self.criteria.asks("global") and not self.ground.shaking
        cuts = self.cuts if is_screened else {}
        return [NailedBlock(cut, self.criteria.required("global"), case) for case, cut in cuts.items()]

    @cached_property
    def _sliding_blocks(self) -> list[NailedBlock]:
        cuts = self._cuts_under(self.ground.live_ratio) if self.criteria.asks("sliding") else {}
        return [NailedBlock(cut, 1.0, case) for case, cut in cuts.items()]

    @cached_property
    def _published(self) -> PublishedMethods:
        return PublishedMethods(self.cuts, self._parts.headless, self.options, self.criteria)

    @cached_property
    def _parts(self) -> Parts:
        if isinstance(origin := self.brief.origin, NailedGround):
            return replace(origin._parts, criteria=self.criteria, factors=self.nail_factors)
        facings = Facings(self.options, self.stated, self.book, self.cut.face, self.criteria)
        sizes = self.cut, self.options, self.stated, self.prices.bars, bond_profile(self.ground)
        return Parts(*sizes, facings, self.criteria, self.nail_factors, self.nail_factors)

    @cached_property
    def _open_faces(self) -> list[OpenFace]:
        is_open = self.has_default_slips and self.criteria.asks("stages") and not self.options.slots
        cuts = self.cuts if is_open else {}
        return [OpenFace(self.while_dug(cut), case) for case, cut in cuts.items()]

    @cached_property
    def _slip_checks(self) -> list[SlipCheck]:
        """The first lift leads, since many layouts share its answer."""
        first = self.combined.slip_checks(NailedGround._first_lifts)
        circles = self.combined.slip_checks(NailedGround._later_circles)
        # A lift with no nail yet is taken not to crack.
        first += [check.on_polylines(may_crack=self.options.slots) for check in first]
        return [*first, *circles, *(check.on_polylines() for check in circles)]

    @cached_property
    def _digging(self) -> list[Stability]:
        cuts = self.cuts if self.criteria.asks("stages") else {}
        bare = {face.drainage: face.least for face in self._open_faces}
        return [
            Stability(self.while_dug(cut), self.nails, case, bare.get(case), self._spans)
            for case, cut in cuts.items()
        ]

    def _first_lifts(self) -> list[SlipCheck]:
        shared = tuple(name for name in ("rows", "first_depth") if name in self.grids)
        required = self.criteria.required("stages")
        return [stability.first_lift(required, self.options.slots, shared) for stability in self._digging]

    def _later_circles(self) -> Iterator[SlipCheck]:
        if self.criteria.asks("global"):
            yield from self._finished(self.cuts)
        for stability in self._digging:
            most = int(np.max(self._parts.layout(self.grids).rows))
            yield from stability.lifts(self.criteria.required("stages"), self.options.slots, self._rows, most)

    def _finished(self, cuts: Mapping[str, Cut]) -> Iterator[SlipCheck]:
        required = self.criteria.required("global")
        for drainage, cut in cuts.items():
            for case, ground in slip_grounds(self, drainage):
                yield from Stability(
                    replace(cut, ground=ground), self.nails, case, spans=self._spans
                ).finished(required)

    def _global_surface(self, cuts: Mapping[str, Cut], design: Designs) -> Surface:
        circles = list(self._finished(cuts))
        return worst_surface([*circles, *(check.on_polylines() for check in circles)], design)

    def while_dug(self, cut: Cut) -> Cut:
        load, least = self.options.construction_surcharge, self.options.short_term_cohesion
        soils = [
            replace(soil, cohesion=max(soil.cohesion, least)) if top > 0 and soil.friction_angle else soil
            for top, soil in cut.strata
        ]
        live = cut.ground.live_surcharge if load is None else self.criteria.applied.actions.live * load
        # What stands on the top is built last.
        ground = replace(cut.ground.with_live_surcharge(live), top_load=TopLoad())
        return replace(cut.with_soils(soils), ground=ground)

    @cached_property
    def _spans(self) -> NailSpans:
        return NailSpans(tuple(self.grids), self._parts.strongest)

    def _rows(self, designs: Designs) -> Array:
        return np.broadcast_to(self._parts.layout(designs).rows, designs["dip"].shape)
