"""The nails and the facing that a batch of designs stands for."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from geoopt.bounds.lookups import picked
from geoopt.mechanics.nails import head_share, section_area
from geoopt.mechanics.values import Array, Values, per_row, round_up
from geoopt.mechanics.working import Pick, Steps
from geoopt.standards.criteria import Criteria
from geoopt.standards.schema import NailFactors
from geoopt.structures.nailed.cut import Cut
from geoopt.structures.nailed.facing import Facing, Facings, Panel
from geoopt.structures.nailed.layout import Layout
from geoopt.structures.nailed.nails import NO_LIMIT, Bond, Nails
from geoopt.structures.nailed.options import NailedOptions, StatedNails
from geoopt.structures.variables import Designs

# Pullout that sizes a facing is rounded up to this many kN, so that many layouts share one facing.
FORCE_STEP = 10.0


@dataclass(frozen=True)
class Parts:
    cut: Cut
    options: NailedOptions
    stated: StatedNails
    bars: Sequence[float]
    bond: Bond
    facings: Facings
    criteria: Criteria
    factors: NailFactors
    sizing: NailFactors
    """Those that the facing is chosen with, which is one for every combination."""

    def layout(self, designs: Designs) -> Layout:
        return Layout(self.cut.height, designs, self.stated)

    def bar(self, designs: Designs) -> Array:
        return picked(np.array(self.bars, dtype=float), designs["bar"])

    def bar_capacity(self, designs: Designs) -> Values:
        return self._yield_force(designs) / self.criteria.partial(self.factors.bar)

    def facing(self, designs: Designs) -> Facing:
        return self.facings.chosen(self._loaded_panel(designs))

    def _loaded_panel(self, designs: Designs) -> Panel:
        """With the most that a surface can ask of a nail: its bar's force, or the longest one's pullout."""
        panel = self._panel(designs)
        bond = max(strength for _, strength in self.bond) / self.sizing.bond
        pullout = round_up(np.pi * designs["hole"] / 1000 * bond * self.layout(designs).longest, FORCE_STEP)
        greatest = np.minimum(self._yield_force(designs) / self.sizing.bar, pullout)
        share = head_share(np.maximum(panel.width, panel.height))
        return replace(panel, force=greatest * share)

    def bar_steps(self, designs: Designs, at: Pick) -> Steps:
        """Of Tb, which a bar may carry."""
        steps: Steps = {"ϕn": self.bar(designs), "Δr": self.options.corrosion, "fy": self.options.fy}
        steps |= {"Ty": "π·max(ϕn − 2·Δr, 0)²/4·fy/1000", "FT": self.criteria.partial(self.factors.bar)}
        return steps | {"Ta": "Ty/FT"}

    def head_steps(self, designs: Designs, at: Pick) -> Steps:
        """Of the force T0 that the facing is chosen for."""
        panel, layout = self._panel(designs), self.layout(designs)
        return self.bar_steps(designs, at) | {
            **{"FT": self.sizing.bar, "FP": self.sizing.bond, "Sh": panel.width, "Sv": panel.height},
            **{"qb′": max(strength for _, strength in self.bond), "Dh": designs["hole"], "L": layout.longest},
            "Tpo": f"{FORCE_STEP:g}·ceil(π·Dh/1000·qb′·L/FP/{FORCE_STEP:g})",
            "T0": "min(Ta, Tpo)·min(max(0.6 + 0.2·(max(Sh, Sv) − 1), 0.6), 1)",
        }

    def lightest_facing(self, designs: Designs) -> Facing:
        return self.facings.lightest(self._panel(designs))

    def nails(self, designs: Designs) -> Nails:
        return self._nails(designs, self._head(designs))

    def _head(self, designs: Designs) -> Values:
        facing = self.facing(designs)
        flexure, punching = (
            self.criteria.partial(self.criteria.factors[name])
            for name in ("facing_flexure", "facing_punching")
        )
        return np.minimum(facing.flexure / flexure, facing.punching / punching)

    def strongest(self, least: Designs, greatest: Designs) -> Nails:
        """They hold any surface as well as all those between do, which have the same rows and dip."""
        along = "horizontal_spacing"
        best, panels = {**greatest, along: least[along]}, [*map(self._loaded_panel, (least, greatest))]
        # A facing is the cheapest that will do, so a greater force need not bring a stronger one.
        is_known = (panels[0].force == panels[1].force) & (least[along] == greatest[along])
        head = np.full(is_known.shape, NO_LIMIT)
        if is_known.any():
            head[is_known] = self._head({name: values[is_known] for name, values in best.items()})
        return self._nails(best, head)

    def headless(self, designs: Designs) -> Nails:
        """Quicker, since no facing is chosen."""
        return self._nails(designs, head=0.0)

    def _nails(self, designs: Designs, head: Values) -> Nails:
        layout, shape = self.layout(designs), designs["dip"].shape
        y, length = (
            np.broadcast_to(rows, (*shape, rows.shape[-1]))
            for rows in (self.cut.height - layout.depths, layout.lengths)
        )
        each = (
            designs["dip"],
            designs["horizontal_spacing"],
            layout.gaps[1],
            self._corroded_bar(designs),
            designs["hole"],
            self.bar_capacity(designs),
            head,
        )
        dip, along, down, bar, hole, strength, heads = (per_row(np.broadcast_to(v, shape)) for v in each)
        bond_factor = self.criteria.partial(self.factors.bond)
        return Nails(
            y * self.cut.lean, y, length, dip, along, down, bar, hole, strength, heads, self.bond, bond_factor
        )

    def _corroded_bar(self, designs: Designs) -> Array:
        return np.maximum(self.bar(designs) - 2 * self.options.corrosion, 0)

    def _yield_force(self, designs: Designs) -> Values:
        return section_area(self._corroded_bar(designs)) * self.options.fy / 1000

    def _panel(self, designs: Designs) -> Panel:
        layout = self.layout(designs)
        return Panel(layout.rows, designs["horizontal_spacing"], layout.gaps[1], force=0.0)
