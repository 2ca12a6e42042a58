"""A concrete stem whose starters rise to a splice, where thinner bars go on at the same spacing."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial, reduce

import numpy as np

from geoopt.bounds.lookups import at_least
from geoopt.mechanics.values import Array, Values, as_array, per_row, positive, round_up
from geoopt.mechanics.working import Pick, Steps, numbered
from geoopt.structures.cantilever.bars import Bars, BarSet
from geoopt.structures.cantilever.grids import STEP
from geoopt.structures.cantilever.member import Member
from geoopt.structures.cantilever.stem import CUTS, ConcreteStem
from geoopt.structures.checks import JUDGEMENT, AtMost, Check


class UpperStem(Member):
    """The cuts from the top down to a splice. Each takes the forces of one effective depth lower."""

    name = "upper_stem"

    def __init__(self, stem: ConcreteStem, splice_height: Values, present: Array | bool = True) -> None:
        height = per_row(stem.shape.stem_height)
        self.heights = np.maximum(round_up(height * (1 - CUTS), STEP), per_row(splice_height))
        self.depths = as_array(positive(height - self.heights))
        thickness = stem.thickness_at(self.depths / height)
        super().__init__(stem.basis, stem.shape, thickness, present)
        # Taken to the outside of the bars, the shift does not depend on their size.
        lower = self.depths + positive(thickness - stem.basis.cover)
        self.demand = stem.demand_at(np.minimum(lower / height, 1))

    def checks(self, bars: Bars) -> Iterator[Check]:
        bars = bars.at_cuts
        yield from self.strength(bars, self.thickness, self.demand, self.depths)
        yield from self.steel_limits(bars, self.demand.moment, self.demand.service, self.depths)

    def bar_sets(self, bars: Bars) -> list[BarSet]:
        """The whole stem lists them."""
        return []


class CurtailedStem(ConcreteStem):
    """Where `splice_height` is 0, `upper_size` is that of the starters, and the stem is a plain one."""

    def __init__(self, plain: ConcreteStem, splice_height: Array, upper_size: Array) -> None:
        super().__init__(plain.basis, plain.shape, plain.loads, plain.limit_deflection)
        self.splice_height, self.upper_size = splice_height, upper_size

    def upper_bars(self, bars: Bars) -> Bars:
        return Bars(self.upper_size, bars.spacing)

    def checks(self, bars: Bars) -> Iterator[Check]:
        yield from super().checks(bars)
        above = UpperStem(self, self.splice_height, per_row(self.splice_height) > 0)
        yield from above.checks(self.upper_bars(bars))
        yield _lap(self, bars, self.splice_height)

    def deflection(self, bars: Bars) -> Array:
        lower, upper = super().deflection(bars), super().deflection(self.upper_bars(bars))
        return _blended(lower, upper, self.share_of_deflection_above(self.splice_height))

    def deflection_steps(self, bars: Bars, at: Pick) -> Steps:
        lower, upper = (
            super(CurtailedStem, self).deflection_steps(one, at) for one in (bars, self.upper_bars(bars))
        )
        if not at(self.splice_height):
            return lower
        shared = lower.keys() - {"ϕ", "As", "d", "Ae", "xII", "III", "Ie", "ut"}
        steps = numbered(lower, 1, *shared) | numbered(upper, 2, *shared)
        return steps | {
            "ut": "ut₁ + max(ut₂ − ut₁, 0)·ru",
            "ru": self.share_of_deflection_above(self.splice_height),
        }


@dataclass(frozen=True)
class Splices:
    """The ways to reinforce a stem that a study leaves open."""

    starters: Bars
    uppers: Bars
    height: float | None
    """None leaves it to be chosen among the cuts of `UpperStem`."""
    may_be_plain: bool

    def cheapest(self, stem: ConcreteStem) -> Array:
        """Of a flat batch, in rows: the position in `starters`, the upper size and the splice's height."""
        lower, upper, cut = self._ways
        starters, uppers = stem.each_of(self.starters), stem.each_of(self.uppers)
        above = UpperStem(stem, self.height or 0.0)
        heights = above.heights.T
        by_cut = reduce(np.maximum, (check.utilisation_by_row() for check in above.checks(uppers)))
        by_splice = np.maximum.accumulate(by_cut, axis=-1).swapaxes(1, 2) * (heights > 0)
        lapped = _lap(stem, starters.at_cuts, heights).utilisation()
        by_starter = np.maximum(lapped, stem.utilisation(starters)[:, np.newaxis])
        worst = np.maximum(by_starter[lower, cut], by_splice[upper, cut])
        if stem.checks_deflection:
            share = stem.share_of_deflection_above(heights)[cut]
            moved = _blended(stem.deflection(starters)[lower], stem.deflection(uppers)[upper], share)
            worst = np.maximum(worst, moved / stem.greatest_deflection)
        saved = starters.rates(stem.basis.book)[lower] - uppers.rates(stem.basis.book)[upper]
        cost = stem.cost(starters)[lower] - saved * stem.length_above(heights)[cut]
        way = stem.best(worst, cost, stem.too_light(self.starters)[lower])
        height = np.take_along_axis(heights, cut[way][np.newaxis], axis=0)[0]
        return np.stack([lower[way], self.uppers.size[upper[way]], height])

    def least_cost(self, stem: ConcreteStem) -> Values:
        """Of the bars of a stem that passes, wherever its splice is."""
        above = UpperStem(stem, self.height or 0.0)
        areas = above.needed_area(self.uppers, above.thickness, above.demand)
        upper = self.uppers.least_rate(areas, self.uppers.rates(stem.basis.book))
        # The stem's bound takes the top's cover from the starters, though it is the upper bars that lose it.
        shares = np.minimum((above.heights + stem.basis.cover) / per_row(stem.shape.stem_height), 1)

        def mean(lower: Values) -> Values:
            return at_least(np.min(upper + (per_row(lower) - upper) * shares, axis=-1))

        return stem.least_cost(self.starters, mean)

    @cached_property
    def _ways(self) -> tuple[Array, Array, Array]:
        """Positions in `starters`, in `uppers` and among the cuts. Plain stems come first, and win ties."""
        starters, uppers, last = self.starters.at_cuts, self.uppers, len(CUTS) - 1
        in_line = starters.spacing == uppers.spacing
        same, thinner = in_line & (uppers.size == starters.size), in_line & (uppers.size < starters.size)
        if self.height:
            pairs = {last: same | thinner}
        else:
            pairs = {last: same & self.may_be_plain}
            pairs |= dict.fromkeys(range(last), thinner if self.may_be_plain else same | thinner)
        ways = [(*pair, cut) for cut, allowed in pairs.items() for pair in np.argwhere(allowed)]
        lower, upper, cuts = np.array(ways).T
        return lower, upper, cuts


def _lap(stem: ConcreteStem, starters: Bars, splice_height: Values) -> AtMost:
    """Twice the starters' anchorage, so it also anchors them past the cut where they are last needed."""
    return AtMost(
        "stem_lap",
        stem.lap(starters),
        stem.length_above(splice_height),
        detailing=False,
        formula="2·lb ≤ Hs − hl − cn",
        source=JUDGEMENT,
        terms={
            "lb": (stem.basis.concrete.anchorage(starters.diameter), "m"),
            "Hs": (stem.shape.stem_height, "m"),
            "hl": (splice_height, "m"),
            "cn": (stem.basis.cover, "m"),
        },
        working=partial(stem.bond_steps, starters, 0.0),
        applies=as_array(splice_height) > 0,
    )


def _blended(with_starters: Array, with_uppers: Array, share_above: Array) -> Array:
    """The deflection, from those of two plain stems."""
    return as_array(with_starters + positive(with_uppers - with_starters) * share_above)
