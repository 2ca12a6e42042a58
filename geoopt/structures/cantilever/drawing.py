"""The cross-section of a cantilever wall, and the detail of its bars."""

from dataclasses import replace

from geoopt.mechanics.values import number
from geoopt.slip.model import Section
from geoopt.structures.cantilever import reinforcement
from geoopt.structures.cantilever.mechanism import Cantilever
from geoopt.structures.cantilever.shape import CantileverShape
from geoopt.structures.exhibits import Figure
from geoopt.structures.outline import Detail, Dimension, Outline, Schedule, Shape, Stroke, points
from geoopt.structures.walls.drawing import cast_fittings, setting_out
from geoopt.text import say


def outline(wall: Cantilever, shape: CantileverShape, section: Section, stem_label: str) -> Outline:
    slab, stem, key, room = shape.slab.corners, shape.stem.corners, shape.key.corners, shape.occupation
    footing = [slab[0], key[3], *key[:2], *slab[2:]] if shape.key_depth else slab
    sizes = [
        (say("top"), stem[3], stem[2]),
        (say("stem"), stem[0], stem[1]),
        (say("slab"), slab[1], slab[2]),
        (say("toe"), slab[3], stem[0]),
        (say("heel"), stem[1], slab[2]),
        *([(say("key"), key[1], key[2]), (say("key"), key[0], key[1])] if shape.key_depth else []),
    ]
    dimensions = [Dimension(label, points(ends)) for label, *ends in sizes]
    solids = [
        Shape("structure", say("reinforced concrete"), points(footing)),
        Shape("structure", stem_label, points(stem)),
    ]
    detail = _bar_detail(wall, shape, solids, dimensions)
    in_plane = say("bars, as in their detail")
    blinded_to = number(shape.key.left[0] if shape.key_depth else room.heel)
    return Outline(
        section,
        [wall.drain(room), *solids],
        [Stroke(in_plane, bar.lines[0]) for bar in detail.bars if bar.legs],
        [*wall.dimensions(room), *dimensions],
        fittings=[*cast_fittings(room, shape.height, blinded_to)],
        schedule=setting_out(room),
        notes=detail.notes[:1],
        detail=detail,
    )


def _bar_detail(
    wall: Cantilever, shape: CantileverShape, solids: list[Shape], dimensions: list[Dimension]
) -> Detail:
    members, foot = wall.reinforced(shape), shape.stem.bottom
    bars = list(reinforcement.drawn_bars(members))
    if splice := wall.reinforced_stem(shape)[0].splice_height:
        dimensions = [*dimensions, Dimension(say("splice"), points([(0.0, foot), (0.0, foot + splice)]))]
    rows = [
        {"bar": Figure(bar.label), **{name: row[name] for name in ("position", "count", "mass")}}
        for bar, row in zip(bars, reinforcement.schedule(members), strict=True)
    ]
    mass = replace(rows[0]["mass"], value=sum(row["mass"].value for row in rows))
    rows.append({"bar": Figure(say("Total")), "position": Figure(""), "count": Figure(""), "mass": mass})
    notes = [
        say(
            "Concrete of fck = {fck:g} MPa, with a cover of {cover:g} mm. Steel CA-50.",
            fck=wall.options.fck,
            cover=1000 * wall.basis.cover,
        ),
        say("Diameters are in mm; the bars' spacings, lengths and legs are in cm."),
        say("Dots are bars along the wall. Their laps are not measured."),
    ]
    schedule = Schedule(say("Schedule of bars, for a metre of wall"), rows)
    return Detail(say("Bars"), solids, dimensions, bars=bars, schedule=schedule, notes=notes)
