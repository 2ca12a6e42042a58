"""The cross-section of a nailed wall, and the detail of a nail's head."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import cos, hypot, radians, sin, tan

import numpy as np

from geoopt.mechanics.shapes import Band
from geoopt.mechanics.values import number
from geoopt.slip.model import Section
from geoopt.structures.exhibits import Figure, rows_of
from geoopt.structures.nailed.cut import Cut
from geoopt.structures.nailed.facing import HEAD_BAR_LENGTH, Facing
from geoopt.structures.nailed.nails import Nails
from geoopt.structures.nailed.plates import THICKNESS
from geoopt.structures.nailed.quantities import WEEP_PIPE_LENGTH
from geoopt.structures.outline import (
    Detail,
    Dimension,
    Fitting,
    Outline,
    Points,
    Schedule,
    Shape,
    Slope,
    Stroke,
    box,
    circle,
    closed,
    points,
)
from geoopt.structures.site_marks import with_site_marks
from geoopt.text import say

# In m. No check sizes these.
TRENCH_WIDTH, TRENCH_DEPTH, WEEP_LEVEL, WEEP_PIPE = 0.4, 0.5, 0.2, 0.05
HEAD_REACH = 0.7
"""Of the detail, round the head."""


@dataclass(frozen=True)
class NailedDrawing:
    """Of one design. `bar` is in mm, as it is bought."""

    cut: Cut
    nails: Nails
    facing: Facing
    bar: float

    def outline(self, section: Section, overdig: float) -> Outline:
        cut, nails, thickness = self.cut, self.nails, number(self.facing.thickness)
        face = Band(0.0, cut.height, (0.0, cut.crest), (thickness, cut.crest + thickness))
        heads = points(zip(nails.x[0], nails.y[0], strict=True))
        tips = points(zip(nails.tip_x[0], (nails.y - nails.length * nails.sin)[0], strict=True))
        strokes = [
            Stroke(say("Ø{bar:g} × {length:g} m", bar=self.bar, length=length), (head, tip), str(row))
            for row, (head, tip, length) in enumerate(zip(heads, tips, nails.length[0], strict=True), 1)
        ]
        dimensions = [
            Dimension(say("height"), ((0.0, 0.0), (0.0, cut.height))),
            Dimension(say("facing"), points(face.corners[:1:-1])),
            Dimension(say("to the farthest tip"), ((0.0, 0.0), max(tips)), is_level=True),
        ]
        slopes = [Slope(say("dip"), strokes[0].points)]
        slopes += [Slope(say("slope of the face"), ((0.0, 0.0), (cut.crest, cut.height)))] * bool(cut.batter)
        outline = Outline(
            section,
            [Shape("facing", say("shotcrete"), points(face.corners))],
            strokes,
            dimensions,
            fittings=[*self._on_the_face(face, heads), *self._drains(face)],
            slopes=slopes,
            chain=((0.0, 0.0), *heads[::-1], (cut.crest, cut.height)),
            schedule=self._schedule(),
            notes=self._notes(),
            detail=self._head(),
        )
        return with_site_marks(outline, cut.ground, 0.0, cut.crest, overdig)

    @property
    def _mesh_label(self) -> str:
        return say("welded mesh, {area:g} mm²/m each way", area=number(self.facing.mesh))

    @property
    def _plate_label(self) -> str:
        side, thickness = 1000 * number(self.facing.plate), 1000 * THICKNESS
        return say(
            "plate {side:g} × {side:g} × {thickness:g} mm, with its nut", side=side, thickness=thickness
        )

    @property
    def _strip_label(self) -> str:
        spacing = number(self.nails.spacing)
        return say("geocomposite drain strip 0.3 m wide, every {spacing:g} m", spacing=spacing)

    def _notes(self) -> list[str]:
        options = self.facing.options
        return [
            say("Shotcrete of fck = {fck:g} MPa. Nails of fy = {fy:g} MPa.", fck=options.fck, fy=options.fy),
            say("Dig from the top down, and nail and face each lift before the next."),
            *[say("Dig each lift in short lengths.")] * options.slots,
        ]

    def _schedule(self) -> Schedule:
        nails = self.nails
        columns = {
            "row": Figure(np.arange(1, nails.y.size + 1)),
            "level": Figure(nails.y, "m"),
            "depth": Figure(self.cut.height - nails.y, "m"),
            "length": Figure(nails.length, "m"),
            "horizontal_spacing": Figure(nails.spacing, "m"),
            "dip": Figure(nails.dip, "°"),
            "bar": Figure(self.bar, "mm"),
            "hole": Figure(nails.hole, "mm"),
        }
        return Schedule(say("Schedule of nails"), rows_of(columns))

    def _on_the_face(self, face: Band, heads: Points) -> Iterator[Fitting]:
        inset, half = number(self.facing.thickness) / 2, number(self.facing.plate) / 2
        yield Fitting("steel", self._mesh_label, [((inset, 0.0), (self.cut.crest + inset, self.cut.height))])
        sides = [face.above(y - half).below(y + half) for _, y in heads]
        slabs = [replace(side, right=(side.left[0] + THICKNESS, side.left[1] + THICKNESS)) for side in sides]
        yield Fitting("steel", self._plate_label, [closed(points(slab.corners)) for slab in slabs])

    def _drains(self, face: Band) -> Iterator[Fitting]:
        yield Fitting("sheet", self._strip_label, [points(face.corners[1:3])])
        level = min(WEEP_LEVEL, self.cut.height / 2)
        front = level * self.cut.lean
        weep = closed(box(front, level, front + WEEP_PIPE_LENGTH, level + WEEP_PIPE))
        yield Fitting("pipe", say("weep hole Ø50 mm at the foot of each strip"), [weep])
        trench = closed(box(0.0, -TRENCH_DEPTH, TRENCH_WIDTH, 0.0))
        pipe = circle((TRENCH_WIDTH / 2, 0.1 - TRENCH_DEPTH), 0.05)
        yield Fitting("pipe", say("trench drain along the foot"), [trench, pipe])

    def _head(self) -> Detail:
        """The origin is where the nail's axis meets the front of the facing."""
        thickness, half, lean = number(self.facing.thickness), number(self.facing.plate) / 2, self.cut.lean
        dip, hole, bar = radians(number(self.nails.dip)), number(self.nails.hole), self.bar / 1000

        def upright(inset: float, reach: float) -> Points:
            return tuple((inset + y * lean, y) for y in (-reach / hypot(1, lean), reach / hypot(1, lean)))

        def along_the_nail(inset: float, width: float) -> Points:
            """From a line in the facing to the end of the detail."""
            sides = []
            for aside in (-width / 2 / cos(dip), width / 2 / cos(dip)):
                x = (inset + aside * lean) / (1 + tan(dip) * lean)
                end = HEAD_REACH * cos(dip) + aside * cos(dip) * sin(dip) + thickness
                sides.append([(at, aside - at * tan(dip)) for at in (x, end)])
            return (*sides[0], *sides[1][::-1])

        back = upright(thickness, HEAD_REACH)
        face = (*upright(0.0, HEAD_REACH)[::-1], *back)
        plate = (*upright(0.0, half), *upright(-THICKNESS, half)[::-1])
        nut = (*upright(-THICKNESS, 1.2 * bar), *upright(-THICKNESS - bar, 1.2 * bar)[::-1])
        shapes = [
            Shape("structure", say("shotcrete"), face),
            Shape(
                "fill", say("grouted hole Ø{hole:g} mm", hole=hole), along_the_nail(thickness, hole / 1000)
            ),
        ]
        nail = along_the_nail(-THICKNESS - 2 * bar, bar)
        fittings = [
            Fitting("steel", say("nail's bar Ø{bar:g} mm", bar=self.bar), [closed(nail)]),
            Fitting("steel", self._plate_label, [closed(plate), closed(nut)]),
            Fitting("steel", self._mesh_label, [upright(thickness / 2, HEAD_REACH)]),
            Fitting("sheet", self._strip_label, [back]),
        ]
        if size := number(self.facing.head_bars):
            label = say("head bars Ø{size:g} mm × 1.2 m, two each way", size=size)
            inset, radius = thickness / 2 - size / 1000, size / 2000
            across = [circle(centre, radius) for centre in upright(inset - 3 * radius, half / 2)]
            fittings.append(Fitting("steel", label, [upright(inset, HEAD_BAR_LENGTH / 2), *across]))
        dimensions = [Dimension(say("facing"), (face[0], face[3]))]
        slopes = [Slope(say("dip"), nail[:2])]
        return Detail(say("Head of a nail"), shapes, dimensions, fittings, slopes=slopes)
