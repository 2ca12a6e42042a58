"""The bars of one design: its schedule, and their shapes."""

from collections.abc import Iterator, Sequence

import numpy as np

from geoopt.mechanics.values import ROUNDING, Values, number
from geoopt.slip.model import Point
from geoopt.structures.cantilever.bars import Bars, BarSet
from geoopt.structures.cantilever.footing import Heel, Projection
from geoopt.structures.cantilever.member import HOOK_DIAMETERS, Member
from geoopt.structures.cantilever.stem import ConcreteStem, Stem
from geoopt.structures.exhibits import Figure
from geoopt.structures.outline import Bar, points
from geoopt.text import say

Reinforced = Sequence[tuple[Member, Bars]]
Line = Sequence[Point]
Place = tuple[Sequence[Line], Sequence[Values]]
"""Of a set: where it lies, and the length of each leg but the longest, which is 0 and takes the rest."""
CM = 0.01


def schedule(members: Reinforced) -> list[dict[str, Figure]]:
    return [bar_set.row(mark) for mark, bar_set, _ in _marked(members)]


def drawn_bars(members: Reinforced) -> Iterator[Bar]:
    for mark, bar_set, (lines, short_legs) in _marked(members):
        (diameter, spacing), length = bar_set.bars.named(), round(number(bar_set.extent) / CM)
        named = {"mark": mark, "diameter": diameter, "spacing": spacing / CM}
        placed = [points(line) for line in lines]
        if bar_set.along_wall:
            yield Bar(
                mark, say("{mark} Ø{diameter:g} at {spacing:g}, continuous", **named), placed, (), spacing
            )
            continue
        legs = [round(number(leg) / CM) for leg in short_legs]
        legs[legs.index(0)] = length - sum(legs)
        label = say("{mark} Ø{diameter:g} at {spacing:g}, L={length}", **named, length=length)
        yield Bar(mark, label, placed, legs, spacing)


def _marked(members: Reinforced) -> Iterator[tuple[str, BarSet, Place]]:
    count = 0
    for member, bars in members:
        for bar_set, place in zip(member.bar_sets(bars), _places(member, bars), strict=True):
            if np.any(bar_set.extent):
                count += 1
                yield f"N{count}", bar_set, place


def _places(member: Member, bars: Bars) -> list[Place]:
    """In the order of the member's sets."""
    if isinstance(member, Stem):
        return _in_stem(member, bars)
    if isinstance(member, Projection):
        return _in_projection(member, bars)
    shape, cover, size = member.shape, member.basis.cover, bars.diameter

    def u_bar(inset: Values) -> Line:
        left, right = shape.key.left[0] + inset, shape.key.right[0] - inset
        top, tip = shape.slab.top - inset, shape.key.bottom + inset
        return [(left, top), (left, tip), (right, tip), (right, top)]

    side = shape.key_depth + shape.slab_thickness - 2 * cover
    return [([u_bar(cover + size / 2)], (side, 0, side)), ([u_bar(cover + 2 * size)], ())]


def _in_stem(stem: Stem, bars: Bars) -> list[Place]:
    shape, cover, size = stem.shape, stem.basis.cover, bars.diameter
    inset, hook = cover + size / 2, HOOK_DIAMETERS * size
    bottom, front, rear = shape.slab.bottom + inset, inset - shape.toe, shape.slab.right[0] - inset
    back, crest, foot = stem.depth(shape.foot, bars), shape.height - cover, shape.stem.bottom
    splice = np.minimum(foot + stem.splice_height, crest)
    beside, lapped = back - 2 * size, np.minimum(splice + stem.lap(bars), crest)
    # The hook turns to the toe, unless there is no room for it there.
    hook_end = np.where(beside - hook >= front, beside - hook, np.minimum(beside + hook, rear))
    main: list[Place] = [
        ([[(back, splice), (back, crest)]], [0]),
        ([[(hook_end, bottom), (beside, bottom), (beside, lapped)]], (hook, 0)),
    ]

    def exposed(depth: Values, lowest: Values) -> Line:
        return [(depth, lowest), (shape.foot - shape.top + depth, crest)]

    if not isinstance(stem, ConcreteStem):
        return [*main, ([exposed(shape.foot / 4, foot)], ())]
    return [
        *main,
        ([exposed(inset, foot - cover)], [0]),
        ([[(beside - 1.5 * size, foot), (beside - 1.5 * size, crest)]], ()),
        ([exposed(inset + 1.5 * size, foot)], ()),
    ]


def _in_projection(member: Projection, bars: Bars) -> list[Place]:
    """A hook that is longer than the slab is deep turns back along the other face."""
    shape, size, run = member.shape, bars.diameter, member.run(bars)
    inset, hook = member.basis.cover + size / 2, HOOK_DIAMETERS * size
    rise = np.clip(shape.slab_thickness - 2 * member.basis.cover, CM, hook)
    tip, way = (shape.slab.right[0], -1) if isinstance(member, Heel) else (-shape.toe, 1)
    start = tip + way * member.basis.cover
    end, is_turned_back = start + way * run, hook - rise > CM - ROUNDING
    faces = [(shape.slab.bottom + inset, 1), (shape.slab.top - inset, -1)][::way]
    hooked: list[Place] = []
    for y, up in faces:
        top = y + up * (rise - size)
        line = [(start, y), (end, y), (end, top), (end - way * (hook - rise), top)]
        hooked.append(([line], (0, rise, hook - rise)) if is_turned_back else ([line[:3]], (0, hook)))
    tied = [[(x, y + up * 1.5 * size) for x in (start, end)] for y, up in faces]
    return [*hooked, (tied if member.is_reversed else tied[:1], ())]
