"""A set of points as plain ranges: "4 to 6 m"."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from geoopt.report.blocks import Amount, Cell
from geoopt.text import all_of, joined, say

Place = tuple[int, ...]
"""The position of a point on each scale."""
MOST_RANGES = 4


@dataclass(frozen=True)
class Scale:
    name: str
    """Empty where the values need none."""
    values: Sequence[Cell]


def where(scales: Sequence[Scale], places: Collection[Place]) -> str:
    """Exactly these points. Of several scales, one that they cover from end to end goes unsaid."""
    boxes = list(_boxes(set(places)))
    if len(boxes) > MOST_RANGES:
        first = where(scales, [min(places)])
        return say("{count} points, the first at {place}", count=len(set(places)), place=first)
    return joined([_box_text(scales, box) for box in boxes], "; ")


def _boxes(places: set[Place]) -> Iterator[list[list[int]]]:
    """Each holds every combination of its positions on the scales."""
    if places == {()}:
        yield []
        return
    rests: dict[int, set[Place]] = {}
    for first, *rest in sorted(places):
        rests.setdefault(first, set()).add(tuple(rest))
    alike: dict[frozenset[Place], list[int]] = {}
    for first, others in rests.items():
        alike.setdefault(frozenset(others), []).append(first)
    for shared, firsts in alike.items():
        yield from ([firsts, *box] for box in _boxes(set(shared)))


def _box_text(scales: Sequence[Scale], box: Sequence[Sequence[int]]) -> str:
    sides = list(zip(scales, box, strict=True))
    in_part = [(scale, positions) for scale, positions in sides if len(positions) < len(scale.values)]
    if len(sides) > 1 and not in_part:
        return say("every point")
    return joined([_side_text(*side) for side in in_part or sides], ", ")


def _side_text(scale: Scale, positions: Sequence[int]) -> str:
    runs = groupby(enumerate(positions), lambda pair: pair[1] - pair[0])
    values = all_of([_run_text([scale.values[at] for _, at in run]) for _, run in runs])
    return say("{name} {value}", name=scale.name, value=values) if scale.name else values


def _run_text(values: Sequence[Cell]) -> str:
    """Words have no order, and so no range."""
    first, last = values[0], values[-1]
    if len(values) > 1 and isinstance(first, Amount):
        return say("{first} to {last}", first=replace(first, unit=""), last=last)
    return all_of([say("{value}", value=value) for value in values])
