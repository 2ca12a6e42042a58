"""The one rule by which every backfilled wall pays for digging, filling and draining.

x = 0 is the front of the wall's body, behind any facing, and y = 0 the ground in front.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geoopt.costs.bill import Quantity
from geoopt.ground.model import Ground
from geoopt.mechanics.shapes import Band
from geoopt.mechanics.values import Values, positive, tand
from geoopt.study.site import Site
from geoopt.text import say

ENVELOPE = 1.5
DRAIN_THICKNESS = 0.3
SITE_SOIL = "backfill-site-soil"
BORROWED_SOIL = "fill-borrow"
SPOIL = "spoil-disposal"
REUSES_SPOIL = (SITE_SOIL, "backfill-roller")
NOT_REUSED = say("what is dug, less what is reused")
ALONG_THE_FOOT = say("one run along the foot")
MEASURED = {
    "cut": (
        say("the section down to the base and back to the temporary slope, with any working space"),
        say("the excavation round the wall"),
    ),
    "fill": (
        say("the trench for the base, with any working space"),
        say("the trench, and the fill out to 1.5 × height or the site's limit, less the wall"),
    ),
}
"""The digging and the refilling, by `site.works`."""


@dataclass(frozen=True)
class Occupation:
    """The room that a wall takes."""

    bands: Sequence[Band]
    """From the base up."""
    crest: Values
    """The x at which the retained ground starts."""
    working_space: float = 0.0
    """Width dug beside the base, in all, to set forms."""
    own_fill: str | None = None
    """The item that fills the bands, if soil does."""
    facing: float = 0.0
    """The thickness of one that stands in front of the bands."""

    @property
    def toe(self) -> Values:
        return self.bands[0].left[0]

    @property
    def heel(self) -> Values:
        return self.bands[0].right[0]

    @property
    def embedment(self) -> Values:
        return -self.bands[0].bottom

    @property
    def rear(self) -> Values:
        """The greatest x of the bands."""
        return np.maximum(self.heel, self.bands[-1].right[1])

    @property
    def back(self) -> Values:
        """The greatest x of the bands and their drain, where a temporary slope starts."""
        return np.maximum(self.heel, np.maximum(*self.drain.right))

    @property
    def foot(self) -> Values:
        """The x of the foot of the exposed face, from which the site's limits count."""
        return self.bands[-1].below(0.0).left[1] - self.facing

    @property
    def projection(self) -> Values:
        """Of a toe, or of the buried part of a leaning face, in front of the foot."""
        return self.foot - (self.toe - self.facing)

    @property
    def drain(self) -> Band:
        back = self.bands[-1]
        behind = (back.right[0] + DRAIN_THICKNESS, back.right[1] + DRAIN_THICKNESS)
        return Band(back.bottom, back.top, back.right, behind)


@dataclass(frozen=True)
class Earthworks:
    ground: Ground
    site: Site

    @cached_property
    def backfill(self) -> dict[str, float]:
        """The items of the retained soil, each with its share."""
        shares: dict[str, float] = {}
        for layer in self.ground.retained:
            item = layer.soil.item or SITE_SOIL
            shares[item] = shares.get(item, 0.0) + (layer.top - max(layer.bottom, 0)) / self.ground.height
        return shares

    def reach(self, wall: Occupation) -> Values:
        """How far behind the foot of the exposed face the works go, with the drain and any cut."""
        return wall.back - wall.foot + (self.cut_run(wall) if self.site.works == "cut" else 0.0)

    def quantities(self, wall: Occupation) -> Iterator[Quantity]:
        cleared, dug, refilled = self._in_cut(wall) if self.site.works == "cut" else self._on_fill_site(wall)
        trench_sides = wall.working_space * wall.embedment
        dug, refilled = dug + trench_sides, refilled + trench_sides
        digging, refilling = MEASURED[self.site.works]
        placed = [(item, refilled * share, refilling) for item, share in self.backfill.items()]
        if wall.own_fill:
            placed.append((wall.own_fill, sum(band.area for band in wall.bands), say("the reinforced block")))
        reused = sum(volume for item, volume, _ in placed if item in REUSES_SPOIL)

        yield Quantity(
            "site-clearing",
            cleared - wall.toe,
            "m2",
            "earthworks",
            measured=say("from the toe to the back of the works"),
        )
        yield Quantity("excavation", dug, "m3", "earthworks", measured=digging)
        yield Quantity(SPOIL, positive(dug - reused), "m3", "earthworks", measured=NOT_REUSED)
        for item, volume, measured in placed:
            yield Quantity(item, volume, "m3", "earthworks", measured=measured)

    def envelope(self, wall: Occupation) -> float:
        """The x up to which a fill is paid for."""
        room = max((self.site.space_behind or np.inf) - wall.facing, 0.0)
        return min(ENVELOPE * self.ground.height, room)

    def _on_fill_site(self, wall: Occupation) -> tuple[Values, Values, Values]:
        envelope = self.envelope(wall)
        dug = (wall.bands[0].below(0.0).right[1] - wall.toe) * wall.embedment
        buried = sum(band.below(0.0).area for band in wall.bands)
        retained = sum(band.above(0.0).area_behind(envelope) for band in wall.bands)
        refilled = dug - buried + retained + self.ground.behind.area(envelope)
        return np.maximum(envelope, wall.rear), dug, refilled

    def _in_cut(self, wall: Occupation) -> tuple[Values, Values, Values]:
        back, run, gradient = wall.back, self.cut_run(wall), tand(self.site.cut_slope)
        reach = back + run
        beyond_wall = (
            run * (self.ground.height + wall.embedment)
            + self.ground.behind.area(reach - wall.crest)
            - run**2 * gradient / 2
        )
        dug = (back - wall.toe) * wall.embedment + back * self.ground.height + beyond_wall
        over_toe = sum(band.below(0.0).before(wall.toe).area for band in wall.bands)
        over_heel = sum(band.behind(back).area for band in wall.bands)
        return reach, dug, over_toe + over_heel + beyond_wall

    def cut_run(self, wall: Occupation) -> Values:
        """From the wall's back, at the level of the base, to where the temporary slope meets the ground."""
        depth = self.ground.height + wall.embedment
        return self.ground.behind.meets(wall.back - wall.crest, -depth, tand(self.site.cut_slope))


def drainage(total_height: Values) -> Iterator[Quantity]:
    """A stone drain in a filter over the wall's whole height, and a pipe along its foot."""
    yield Quantity(
        "drainage-gravel",
        DRAIN_THICKNESS * total_height,
        "m3",
        "drainage",
        measured=say("0.3 m × (height + embedment)"),
    )
    yield Quantity("geotextile-nonwoven", total_height, "m2", "drainage", measured=say("height + embedment"))
    yield Quantity("drain-pipe", 1.0, "m", "drainage", measured=ALONG_THE_FOOT)
