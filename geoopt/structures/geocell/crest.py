"""A footing on the crest of an embankment: the slides that its load drives."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from geoopt.ground.layers import Layer, drainage_cases, drainage_name
from geoopt.ground.model import Ground
from geoopt.mechanics.soft_ground import CrestLoad
from geoopt.mechanics.values import Values, number
from geoopt.slip.model import Load, Point, Problem
from geoopt.standards.criteria import Criteria
from geoopt.structures.checks import JUDGEMENT, AtLeast, AtMost, Check
from geoopt.structures.exhibits import MethodOutcome
from geoopt.structures.geocell import stability
from geoopt.structures.geocell.bank import NEAR_REACH, Bank, Profile
from geoopt.structures.geocell.drawing import side_slope
from geoopt.structures.geocell.embankment_methods import DEFINITION
from geoopt.structures.geocell.mattress import AVESANI
from geoopt.structures.geocell.sheets import sheets_of
from geoopt.structures.geocell.slope_check import SlopeCheck
from geoopt.structures.geocell.support import SPREAD, Support
from geoopt.structures.outline import Dimension, Outline, Points, points
from geoopt.structures.slip_check import BISHOP, least_surface
from geoopt.structures.variables import Designs
from geoopt.study.footing import UnderlyingBank
from geoopt.text import say

WIDEST = 12.0
"""Of a footing, for which the crest has room."""
THINNEST_SLIDE = 0.15
"""Half the narrowest footing. What is mere crumbling under a road is a bearing failure under a footing."""
Family = Callable[[CrestLoad], Problem]


class Crest:
    """`ground` has the bank as its retained soil, and counts its water level from the crest."""

    def __init__(self, ground: Ground, stated: UnderlyingBank, criteria: Criteria) -> None:
        self.height, self.setback, self.criteria = stated.height, stated.setback, criteria
        self.profile = Profile(stated.side_slope)
        raised = replace(
            ground, height=self.height, water_level=ground.water_level + self.height * ground.is_wet
        )
        width = self.setback + WIDEST + NEAR_REACH * self.height
        self.bank = Bank(raised, width, raised.retained[0].soil)

    def misfits(self) -> Iterator[str]:
        fill = self.bank.ground.retained[0].soil
        if self.bank.ground.water_level > 0:
            yield say(
                "Water stands inside the embankment, which the methods take as dry. footing.water_depth "
                "counts from the crest, so {height:g} puts it at the natural ground.",
                height=self.height,
            )
        if fill.short_term_strength or fill.given_coefficient or not fill.friction_angle:
            yield say("The embankment, soil.retained, needs a friction_angle and no undrained strength.")

    def strip(self, support: Support) -> CrestLoad:
        """The whole load, as wide as the mattress spreads it. A pad counts as a strip at its pressure."""
        start, width = self.setback - support.spread, support.width + 2 * support.spread
        each: tuple[Any, ...] = (start, start + width, support.pressure * support.width / width)
        return CrestLoad(*each)

    def limits(self, support: Support) -> Iterator[Check]:
        mattress, limit = support.mattress, partial(AtMost, source=JUDGEMENT)
        floor = support.subgrade.footing.depth + mattress.thickness
        yield limit("depth_in_embankment", floor, self.height)
        yield limit("greatest_width", support.width, WIDEST)
        overhang = (mattress.width - support.width) / 2
        yield AtLeast("setback", self.setback, overhang, source=JUDGEMENT, applies=mattress.present)
        yield stability.skin_check(self.bank, self.profile.side_slope, self.criteria.required("global"))

    def stated_bearing(self, support: Support) -> Iterator[Check]:
        """An allowable pressure under the embankment must cover its weight as well as the footing's load."""

        def pressure_on(layer: Layer) -> Values:
            below = self.height - layer.top - support.subgrade.footing.depth
            spread = support.contact.below(below, SPREAD * below)
            return self.bank.pressure + support.subgrade.footing.load / spread.area

        return stability.stated_bearing(self.bank, pressure_on, self.criteria.margin)

    def sliding(self, support: Support) -> Iterator[Check]:
        loads = np.column_stack(np.broadcast_arrays(*self.strip(support)))
        unlike, alike = np.unique(loads, axis=0, return_inverse=True)
        thrust = np.array(
            [self.bank.loaded_thrust([CrestLoad(*row)], self.height) for row in unlike.tolist()]
        )
        plain = sheets_of(self.bank, self.profile, 0, 0.0, 0.0)
        return stability.sliding_checks(plain, thrust[alike.ravel()], self.criteria.required("sliding"))

    def slip_checks(self, support: Callable[[Designs], Support]) -> list[SlopeCheck]:
        required, load = self.criteria.required("global"), partial(self._strip_of, support)
        checks = [
            SlopeCheck(name, case, required, partial(_under, family, load), identity=load)
            for name, case, family in self._families()
        ]
        if self.bank.fill.cohesion:
            checks.append(SlopeCheck("face", "", required, self._bare_face, identity=_all_alike))
        return [*checks, *(replace(check.on_polylines(), searched={}) for check in checks)]

    def outcomes(self, support: Support) -> Iterator[MethodOutcome]:
        """By Bishop's circles, as in the thesis."""
        pressure, end = number(support.pressure), self.setback + number(support.width)
        left = pressure * (1 - number(support.share))
        unsafe = say(
            "It leaves {left:.1f} kPa of the load on the embankment. Never design with it.", left=left
        )
        for method, source, load, remark in (
            ("no-geocell", BISHOP, CrestLoad(self.setback, end, pressure), ""),
            ("avesani-neto", AVESANI, CrestLoad(self.setback, end, left), unsafe),
            ("geoopt", JUDGEMENT, self.strip(support), say("Circles alone, under the spread load.")),
        ):
            surfaces = (family(load).critical() for name, _, family in self._families() if name == "global")
            worst = least_surface(surfaces)
            required = self.criteria.required("global")
            yield MethodOutcome(
                method, source, "factor", DEFINITION, worst.factor, "", required, remark, surface=worst
            )

    def placed(self, level: Outline, width: float) -> Outline:
        """The drawing of a footing on level ground, moved onto the crest."""
        edge = number(self.profile.side_slope) * self.height
        axis, top = edge + self.setback + width / 2, self.height

        def moved(corners: Iterable[Point]) -> Points:
            return points((x + axis, y + top) for x, y in corners)

        section = self.bank.section(self.profile, (), True, NEAR_REACH * top + width)
        slab = moved(point for point in level.section.ground if abs(number(point[0])) <= width / 2)
        section = replace(
            section,
            ground=[*section.ground[:3], *slab, *section.ground[3:]],
            bodies=[replace(body, corners=moved(body.corners)) for body in level.section.bodies],
            loads=[Load(on.x_from + axis, on.x_to + axis, on.pressure) for on in level.section.loads],
        )
        sizes = [replace(size, ends=moved(size.ends)) for size in level.dimensions]
        setback = Dimension(say("setback"), ((edge, top), (edge + self.setback, top)))
        return Outline(
            section,
            [replace(shape, corners=moved(shape.corners)) for shape in level.shapes],
            [replace(stroke, points=moved(stroke.points)) for stroke in level.reinforcement],
            [
                *sizes,
                Dimension(say("embankment"), ((edge, 0.0), (edge, top))),
                *[setback] * bool(self.setback),
            ],
            fittings=[replace(part, lines=[*map(moved, part.lines)]) for part in level.fittings],
            slopes=[side_slope((0.0, 0.0), (edge, top))],
            chain=moved(level.chain),
            schedule=level.schedule and level.schedule.raised(top),
            notes=level.notes,
        )

    def _families(self) -> Iterator[tuple[str, str, Family]]:
        for undrained in drainage_cases(self.bank.layers):
            for family in self.bank.families_through_the_ground():
                yield "global", drainage_name(undrained), partial(self._through_the_ground, family, undrained)
            yield "global", drainage_name(undrained), partial(self._punching, undrained)
        yield "face", say("loaded crest"), self._loaded_face

    def _through_the_ground(
        self, family: Callable[..., Problem], undrained: bool, load: CrestLoad
    ) -> Problem:
        return family([load], undrained, self.profile)

    def _punching(self, undrained: bool, load: CrestLoad) -> Problem:
        return self.bank.load_problem(load, [load], undrained, self.profile)

    def _loaded_face(self, load: CrestLoad) -> Problem:
        return self.bank.face_problem([load], self.profile.side_slope, THINNEST_SLIDE)

    def _bare_face(self, designs: Designs) -> Problem:
        return self.bank.face_problem(None, self.profile.side_slope)

    def _strip_of(self, support: Callable[[Designs], Support], designs: Designs) -> CrestLoad:
        return self.strip(support(designs))


def _under(family: Family, load: Callable[[Designs], CrestLoad], designs: Designs) -> Problem:
    return family(load(designs))


def _all_alike(designs: Designs) -> list[Values]:
    return [0.0]
