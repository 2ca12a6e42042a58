"""What a nailed wall pays for, apart from its facing."""

from collections.abc import Iterator

import numpy as np

from geoopt.costs.bill import Quantity
from geoopt.costs.book import PriceBook
from geoopt.costs.earthworks import ALONG_THE_FOOT, NOT_REUSED, SPOIL
from geoopt.errors import refused
from geoopt.mechanics.nails import section_area
from geoopt.mechanics.values import Array, Values, positive
from geoopt.structures.nailed.cut import Cut
from geoopt.text import say

USUAL_BARS = (16, 20, 25, 32)
USUAL_HOLES = (75, 100, 125, 150)
# The hole in the price of a complete nail, and the widest that its rig drills at the same rate, in mm.
PRICED_HOLE, WIDEST_PRICED_HOLE = 75, 120
GROUT_WASTE = 1.4
DRAIN_STRIP_WIDTH = 0.3
WEEP_PIPE_LENGTH = 0.4
# Ground cleared behind the crest, in m.
CLEARED_MARGIN = 1.0
NAIL_LENGTH = say("the lengths of a column of nails / horizontal spacing")


class NailPrices:
    """The bars and holes that a book can price."""

    def __init__(self, book: PriceBook) -> None:
        listed = set(book.series("soil-nail-").values()) | ({12.5} if _item(12.5) in book.rows else set())
        # With none listed, the bill names the first row that is missing.
        self.bars = [int(bar) if bar == int(bar) else bar for bar in sorted(listed or USUAL_BARS)]
        self._reaming = {
            item: hole for item, hole in book.series("nail-drilling-").items() if hole > WIDEST_PRICED_HOLE
        }
        self.widest_hole = max([WIDEST_PRICED_HOLE, *self._reaming.values()])

    @property
    def usual_bars(self) -> list[float]:
        return [bar for bar in self.bars if bar >= USUAL_BARS[0]] or self.bars

    @property
    def usual_holes(self) -> list[int]:
        return [hole for hole in USUAL_HOLES if hole <= self.widest_hole]

    def refuse_unpriced(self, hole: float, key: str) -> None:
        if hole > self.widest_hole:
            raise refused(
                "no-price",
                "{path} asks for {hole:g} mm, but the price book drills up to {widest_hole:g} mm. Add "
                "nail-drilling-{hole:g}, the extra price of a metre of that hole, to a book or to "
                "[prices_override].",
                key,
                hole=hole,
                widest_hole=self.widest_hole,
            )

    def quantities(self, length: Values, bar: Array, hole: Array) -> Iterator[Quantity]:
        """For that length of nail; `bar` counts along `bars`."""
        yield Quantity(
            [_item(size) for size in self.bars], length, "m", "structure", bar, measured=NAIL_LENGTH
        )
        wider = positive(section_area(hole / 1000) - section_area(PRICED_HOLE / 1000))
        yield Quantity(
            "nail-grout",
            length * (wider * GROUT_WASTE),
            "m3",
            "structure",
            measured=say("the hole beyond the 75 mm in the price, with 40 % waste"),
        )
        if self._reaming:
            band = np.searchsorted(list(self._reaming.values()), hole)
            yield Quantity(
                list(self._reaming),
                length * (hole > WIDEST_PRICED_HOLE),
                "m",
                "structure",
                band,
                measured=NAIL_LENGTH,
            )


def groundworks(cut: Cut, spacing: Values) -> Iterator[Quantity]:
    """The ground behind the foot of the face that a batter removes, and a drain at each column of nails."""
    dug = cut.crest * cut.height / 2
    yield Quantity(
        "site-clearing",
        cut.crest + CLEARED_MARGIN,
        "m2",
        "earthworks",
        measured=say("from the foot to 1 m behind the crest"),
    )
    yield Quantity("excavation", dug, "m3", "earthworks", measured=say("the wedge that the batter removes"))
    yield Quantity(SPOIL, dug, "m3", "earthworks", measured=NOT_REUSED)
    yield Quantity(
        "geocomposite-drain-supply",
        DRAIN_STRIP_WIDTH * cut.face / spacing,
        "m2",
        "drainage",
        measured=say("a 0.3 m strip down the face / horizontal spacing"),
    )
    yield Quantity(
        "weep-hole-50", 1 / spacing, "each", "drainage", measured=say("one for each column of nails")
    )
    yield Quantity(
        "weep-pipe-50", WEEP_PIPE_LENGTH / spacing, "m", "drainage", measured=say("weep holes × 0.4 m")
    )
    yield Quantity("drain-trench", 1.0, "m", "drainage", measured=ALONG_THE_FOOT)


def _item(bar: float) -> str:
    return "soil-nail-12-5" if bar == 12.5 else f"soil-nail-{bar:g}"
