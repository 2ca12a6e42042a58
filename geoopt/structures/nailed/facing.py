"""The shotcrete facing: the cheapest that carries the force at the nails' heads."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geoopt.costs.bill import Quantity, total_cost
from geoopt.costs.book import PriceBook
from geoopt.costs.earthworks import NOT_REUSED, SPOIL
from geoopt.mechanics.concrete import STEEL_DENSITY
from geoopt.mechanics.nails import (
    arching_factor,
    facing_flexure,
    facing_punching,
    facing_steel_limits,
    section_area,
)
from geoopt.mechanics.values import ROUNDING, Array, Values, as_array, per_row, total
from geoopt.standards.criteria import Criteria
from geoopt.structures.checks import JUDGEMENT, AtLeast, AtMost, Check, Factor, Terms
from geoopt.structures.nailed.distinct import Tabulated
from geoopt.structures.nailed.families import grid
from geoopt.structures.nailed.layout import GEC7
from geoopt.structures.nailed.options import NailedOptions, StatedNails
from geoopt.structures.nailed.plates import cheapest_plate, plate_item
from geoopt.text import say

SIZES = {
    "facing_thickness": (0.10, 0.125, 0.15, 0.175, 0.20),
    "mesh": (138, 159, 196, 246, 283, 335, 396),
    "head_bars": (0, 10, 12.5, 16),
    "plate": (0.20, 0.25, 0.30),
}
THINNEST = {True: 0.10, False: 0.15}
"""By whether the wall is temporary."""
MESH_FY, HEAD_BAR_FY = 600.0, 500.0
MESH_LAPS = 1.15
HEAD_BARS_EACH_WAY, HEAD_BAR_LENGTH = 2, 1.2


def plate_sides(stated: StatedNails) -> Sequence[float]:
    return SIZES["plate"] if stated.plate is None else [stated.plate]


@dataclass(frozen=True)
class Panel:
    """What a design asks of its facing."""

    rows: Values
    width: Values
    height: Values
    force: Values
    """At a head."""


@dataclass(frozen=True)
class Facing:
    options: NailedOptions
    plates: Sequence[float]
    """The sides on offer, rising."""
    panel: Panel
    thickness: Values
    mesh: Values
    head_bars: Values
    plate: Values

    @property
    def fy(self) -> Values:
        return np.where(self.head_bars > 0, HEAD_BAR_FY, MESH_FY)

    @cached_property
    def head_steel(self) -> Values:
        spacing = np.maximum(self.panel.width, self.panel.height)
        return self.mesh + HEAD_BARS_EACH_WAY * section_area(self.head_bars) / spacing

    @property
    def arching(self) -> Values:
        return arching_factor(self.thickness, self.options.temporary)

    @cached_property
    def flexure(self) -> Values:
        aspect = self.panel.width / self.panel.height
        return facing_flexure(self.thickness, self.head_steel + self.mesh, self.fy, aspect, self.arching)

    @cached_property
    def punching(self) -> Values:
        return facing_punching(self.thickness, self.plate + self.thickness, self.options.fck)

    def checks(self, criteria: Criteria) -> Iterator[Check]:
        panel, fck = self.panel, self.options.fck
        shared: Terms = {"tf": (self.thickness, "m"), "T0": (panel.force, "kN")}
        yield Factor(
            "facing_flexure",
            self.flexure,
            panel.force,
            criteria.required("facing_flexure"),
            formula="CF/265·(an + am)·min(Sh/Sv, Sv/Sh)·tf·fyf / T0",
            source=GEC7,
            terms={
                "CF": (self.arching, ""),
                "an": (self.head_steel, "mm²/m"),
                "am": (self.mesh, "mm²/m"),
                "Sh": (panel.width, "m"),
                "Sv": (panel.height, "m"),
                "fyf": (self.fy, "MPa"),
                **shared,
            },
            working=lambda at: {"an": f"am + {HEAD_BARS_EACH_WAY}·π·ϕ²/(4·max(Sh, Sv))", "ϕ": self.head_bars},
        )
        yield Factor(
            "facing_punching",
            self.punching,
            panel.force,
            criteria.required("facing_punching"),
            formula="330·√(fck)·π·(Lp + tf)·tf / T0",
            source=GEC7,
            terms={"fck": (fck, "MPa"), "Lp": (self.plate, "m"), **shared},
        )
        least, most = facing_steel_limits(self.thickness, MESH_FY, fck)
        yield AtLeast("facing_thickness", self.thickness, THINNEST[self.options.temporary], source=JUDGEMENT)
        yield AtLeast("facing_steel", self.mesh, least, "mm²/m", source=GEC7)
        yield AtMost("facing_steel", self.head_steel, most, "mm²/m", source=GEC7)

    def quantities(self, area: float) -> Iterator[Quantity]:
        """The price of shotcrete includes its rebound."""
        heads, volume = self.panel.rows / self.panel.width, area * self.thickness
        bars = 2 * HEAD_BARS_EACH_WAY * HEAD_BAR_LENGTH * section_area(self.head_bars / 1000)
        plates, plate = [*map(plate_item, self.plates)], np.searchsorted(self.plates, self.plate)
        yield Quantity(
            f"shotcrete-{self.options.fck:g}",
            volume,
            "m3",
            "facing",
            measured=say("face × the facing's thickness"),
        )
        yield Quantity(
            "welded-mesh",
            area * 2 * self.mesh / 1e6 * STEEL_DENSITY * MESH_LAPS,
            "kg",
            "facing",
            measured=say("face × the mesh's mass, with 15 % for laps"),
        )
        yield Quantity(
            "rebar",
            heads * bars * STEEL_DENSITY,
            "kg",
            "facing",
            measured=say("four bars of 1.2 m at each head"),
        )
        yield Quantity(
            plates, heads, "each", "facing", as_array(plate), measured=say("rows / horizontal spacing")
        )
        yield Quantity(
            "excavation", volume, "m3", "earthworks", measured=say("face × the facing's thickness")
        )
        yield Quantity(SPOIL, volume, "m3", "earthworks", measured=NOT_REUSED)


class Facings:
    """Those on offer, with any size that the study states."""

    def __init__(
        self, options: NailedOptions, stated: StatedNails, book: PriceBook, area: float, criteria: Criteria
    ) -> None:
        self.options, self.book, self.area, self.criteria = options, book, area, criteria
        thick_enough = [size for size in SIZES["facing_thickness"] if size >= THINNEST[options.temporary]]
        usual = SIZES | {"facing_thickness": tuple(thick_enough)}
        given = {name: [size] for name in SIZES if (size := getattr(stated, name)) is not None}
        self._sizes: Array = grid(*(usual | given).values()).T
        self._plates = plate_sides(stated)
        self._cheapest_plate = cheapest_plate(book, self._plates)
        self._choice = Tabulated(self._cheapest, in_batches=True)

    def chosen(self, panel: Panel) -> Facing:
        choice = self._choice(panel.rows, panel.width, panel.height, panel.force)
        return Facing(self.options, self._plates, panel, *self._sizes[:, choice])

    def lightest(self, panel: Panel) -> Facing:
        facing = Facing(self.options, self._plates, panel, *self._sizes[:, 0])
        return replace(facing, plate=self._cheapest_plate)

    def _cheapest(self, *sizes: Array) -> Array:
        """Where none passes, the one that comes nearest."""
        facings = Facing(self.options, self._plates, Panel(*map(per_row, sizes)), *self._sizes)
        utilisations = (check.utilisation() for check in facings.checks(self.criteria))
        shortfall = total(np.where(each <= 1 + ROUNDING, 0, each) for each in utilisations)
        cost = np.round(total_cost(facings.quantities(self.area), self.book), 6)
        return np.asarray(
            np.where(shortfall == np.min(shortfall, -1, keepdims=True), cost, np.inf).argmin(-1)
        )
