"""What a report sets beside a slope's critical surface: its slices, the other methods and other circles."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple, get_args

import numpy as np

from geoopt.analyses.slope import POLYLINE_METHODS, SlopeOutcome
from geoopt.analyses.slope_search import least, search_circles, turned
from geoopt.ground.section_file import section_of
from geoopt.slip.equilibrium import LARGEST_FACTOR
from geoopt.slip.model import Method, Surface
from geoopt.slip.working.laid import Laid
from geoopt.slip.working.model import Working
from geoopt.slip.working.slices import slice_working

BANDS, REACH = 8, 2.0
"""Other circles enter in that many bands, up to that many times as far from the exit as the critical one."""


class ByMethod(NamedTuple):
    method: Method
    on_this_surface: float | None
    """None where the method takes no such surface, or has no solution on it."""
    least_circle: Surface | None
    """None where nothing is searched."""


def working(outcome: SlopeOutcome) -> Working | None:
    return slice_working(_laid(outcome, outcome.method), _side(outcome))


def by_each_method(outcome: SlopeOutcome) -> Iterator[ByMethod]:
    for method in get_args(Method):
        takes_it = outcome.surface.circle or method in POLYLINE_METHODS
        same = _laid(outcome, method).surface() if takes_it else None
        own = None if outcome.is_given else least(search_circles(outcome.table, method))
        is_solved = same and (method == outcome.method or (same.balanced and same.factor < LARGEST_FACTOR))
        yield ByMethod(method, same.factor if same and is_solved else None, own)


def other_circles(outcome: SlopeOutcome) -> list[Surface]:
    """The worst that enters in each band of the ground, within the file's own limits."""
    table, (leaves, enters) = outcome.table, outcome.surface.path[[0, -1], 0]
    if outcome.is_given or outcome.factor >= LARGEST_FACTOR:
        return []
    ends = np.clip([leaves, leaves + REACH * (enters - leaves)], table.ground[0][0], table.ground[-1][0])
    near, far = np.clip(ends, table.entry[0], table.entry[1]) if table.entry else ends
    edges = np.linspace(near, far, BANDS + 1).tolist()
    found = (
        least(
            search_circles(table.model_copy(update={"entry": sorted(band)}), outcome.method, [_side(outcome)])
        )
        for band in dict.fromkeys(pairwise(edges))
    )
    others = {round(one.factor, 3): one for one in found if one and one.factor < LARGEST_FACTOR}
    return [others[factor] for factor in sorted(others) if factor != round(outcome.factor, 3)]


def _side(outcome: SlopeOutcome) -> int:
    path = outcome.surface.path
    return 1 if path[0, 0] < path[-1, 0] else -1


def _laid(outcome: SlopeOutcome, method: Method) -> Laid:
    side, as_searched = _side(outcome), outcome.table.searched or not outcome.is_given
    return Laid.of(section_of(outcome.table, side), method, turned(outcome.surface, side), as_searched)
