"""Bounds on the settlement and the tilt over boxes of designs."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geoopt.bounds.lookups import grids_read, is_traced, tabulated
from geoopt.mechanics.values import Array
from geoopt.structures.checks import AtMost, Check
from geoopt.structures.variables import Designs
from geoopt.structures.walls.settlement import Settlement, all_loads
from geoopt.structures.walls.settlement_fit import SettlementFit

NAMES = "settlement", "tilt"
MOST_TABULATED, BATCH = 20_000, 500


@dataclass(frozen=True)
class SettlementScreen:
    settlement: Settlement
    grids: Designs

    def checks(self, designs: Designs) -> Iterator[Check]:
        """Of traced designs."""
        loading, tolerance = self.settlement.loading(designs), self.settlement.tolerance
        blocks, sizes = [loading.under(case) for case in all_loads(loading)], self.settlement.sizes(designs)
        read = grids_read(designs, *sizes, *(block.turning for block in blocks))
        if math.prod(map(len, read.values())) <= MOST_TABULATED:
            yield from self._tabulated(designs, list(read))
            return
        for block in blocks:
            settlement, *tilts = self._fit.bounds(*sizes, block)
            yield AtMost("settlement", settlement, tolerance.settlement, detailing=False)
            yield from (AtMost("tilt", tilt, tolerance.tilt, detailing=False) for tilt in tilts)

    def _tabulated(self, designs: Designs, names: Sequence[str]) -> Iterator[Check]:
        """The checks themselves, where only the variables of those `names` move the base and its load."""
        others = {name: self.grids[name][:1] if is_traced(size) else size for name, size in designs.items()}
        if not names:
            yield from self.settlement.checks(others)
            return

        def worst(values: Array) -> Array:
            checks = list(self.settlement.checks(others | dict(zip(names, values, strict=True))))
            return np.transpose([np.max([c.utilisation() for c in checks if c.name == n], 0) for n in NAMES])

        def utilisations(*values: Array) -> Array:
            batches = np.array_split(np.stack(values), len(values[0]) // BATCH + 1, axis=1)
            return np.concatenate([worst(batch) for batch in batches])

        (table,) = tabulated(utilisations, *(designs[name] for name in names))
        yield from (AtMost(name, u, 1.0, detailing=False) for name, u in zip(NAMES, table, strict=True))

    @cached_property
    def _fit(self) -> SettlementFit:
        embedments, widths, _ = self.settlement.sizes({n: grid[[0, -1]] for n, grid in self.grids.items()})
        return SettlementFit(self.settlement.subsoil, np.sort(embedments), np.sort(widths))
