"""The geosynthetic wall as a structure type."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import reduce
from types import MappingProxyType
from typing import ClassVar

import numpy as np

from geoopt.costs.bill import Quantity
from geoopt.errors import refused
from geoopt.mechanics.values import Array, Values, cosd, per_row, positive
from geoopt.slip.model import Ties
from geoopt.structures.base import Stage
from geoopt.structures.checks import JUDGEMENT, AtLeast, AtMost, Check
from geoopt.structures.exhibits import Figure, Figures, Notes, plain_values, rows_of
from geoopt.structures.geosynthetic import drawing, notes
from geoopt.structures.geosynthetic.catalogue import read_catalogue
from geoopt.structures.geosynthetic.internal import LEAST_RETURN, Sheets
from geoopt.structures.geosynthetic.layout import (
    BLOCK_DEPTH,
    COURSE,
    FACINGS,
    Layout,
    stated_layout,
    zoned_layout,
)
from geoopt.structures.geosynthetic.loads import METHODS, LayerLoads
from geoopt.structures.geosynthetic.options import (
    COMPACTION_KEYS,
    STIFFNESS_KEYS,
    GeosyntheticOptions,
    StatedLayers,
)
from geoopt.structures.outline import Outline
from geoopt.structures.variables import Choice, Designs, Number, Variable, spread, steps
from geoopt.structures.walls.fill import Levels
from geoopt.structures.walls.reinforced import LAYER_RULES, REINFORCED_FACTORS, ReinforcedWall
from geoopt.structures.walls.settlement import BLOCKS, WRAPPED
from geoopt.structures.walls.wall import FHWA
from geoopt.text import say

ZONE_VARIABLES = ("spacing", "product", "upper_depth", "upper_spacing", "upper_product")
BLOCK_FACING = "segmental-facing"
# The price of block facing includes buried courses; a deeper base pays for the rest.
BURIED_FACING_IN_PRICE = 1.0
PULLOUT, STRENGTH = ("pullout", "anchorage"), ("rupture", "connection", "strain")


class GeosyntheticWall(ReinforcedWall):
    type_name = "geosynthetic-wall"
    meanings: ClassVar[Mapping[str, str]] = {
        "embedment": "Of the base, below the ground in front.",
        "length": "Of every layer.",
        "spacing": "Between layers.",
        "product": "A name from the catalogue.",
        "upper_depth": "Of a top zone with its own spacing and product; 0 for none.",
        "upper_spacing": "Between layers in that zone.",
        "upper_product": "In that zone.",
    }
    default_factors = MappingProxyType(
        REINFORCED_FACTORS | {"rupture": 1.5, "pullout": 1.5, "connection": 1.5, "jewell_spacing": 1.0}
    )
    check_groups = MappingProxyType(LAYER_RULES)
    least_fill_friction = 20.0
    methods, design_methods = METHODS, tuple(METHODS)
    Options, Stated = GeosyntheticOptions, StatedLayers
    options: GeosyntheticOptions
    stated: StatedLayers

    def _build(self) -> None:
        super()._build()
        self.batter, self.facing = self.options.batter, FACINGS[self.options.facing]
        self.facing_thickness = self.facing.thickness
        self.catalogue = read_catalogue(self.options, self.book, self.key)
        self.loads = LayerLoads(self.fill, self.catalogue, self.options)
        self.is_wrapped = self.options.facing == "wrapped"
        self.tolerance = WRAPPED if self.is_wrapped else BLOCKS
        if self.method == "ehrlich-mitchell":
            self.design_compaction = self.loads.compaction_stress

        layers = self.stated.layers or []
        if layers and (both := [name for name in ZONE_VARIABLES if name in self.given]):
            raise refused(
                "conflict",
                "{path} gives both layers and {other}; give one or the other.",
                f"{self.key}.design",
                other=both[0],
            )
        product = Choice("product", self.catalogue.items)
        self._stated_depths = np.array([layer.depth for layer in layers])
        self._stated_products = np.array(
            [
                product.grid(layer.product, f"{self.key}.design.layers[{index}].product").item()
                for index, layer in enumerate(layers)
            ]
        )

    def variables(self) -> Sequence[Variable]:
        block = [self.embedment_variable(9), self.length_variable(0.1)]
        if self.stated.layers:
            return block
        items, offered = self.catalogue.items, self.catalogue.offered
        spacings = steps(COURSE, self.facing.widest_spacing, COURSE)
        upper_depths = [0.0, *spread(max(0.1 * self.site.height, 0.6), 0.9 * self.site.height, 9, COURSE)]
        is_zoned = "upper_spacing" in self.given or "upper_product" in self.given
        upper_depth = Number("upper_depth", upper_depths, COURSE, unstated=None if is_zoned else 0.0)
        upper_grid = upper_depth.grid(self.given.get("upper_depth"), f"{self.key}.design.upper_depth")
        # Without an upper zone its spacing and product have no effect, so one value of each will do.
        upper_count = None if upper_grid.any() else 1
        return [
            *block,
            upper_depth,
            Number("spacing", spacings, COURSE, least=0.1, most=5),
            Choice("product", items, offered),
            Number("upper_spacing", spacings[:upper_count], COURSE, least=0.1, most=5),
            Choice("upper_product", items, offered[:upper_count]),
        ]

    def own_stages(self) -> Sequence[Stage]:
        # FHWA's loads do not depend on the length, so the whole grid's are few and cheap.
        select, kind = self.combined.selected, GeosyntheticWall
        if self.options.method == "fhwa" and self.options.facing == "block":
            return self._block_and_strength, select(kind._pullout, *PULLOUT), self._other_patterns
        return self._block, select(kind._pullout_and_strength, *PULLOUT, *STRENGTH), self._other_patterns

    def layout(self, designs: Designs) -> Layout:
        if self.stated.layers:
            return stated_layout(self._stated_depths, self._stated_products, self.total_height(designs))
        return zoned_layout(designs, self.total_height(designs), self.facing)

    def sheets(self, designs: Designs) -> Sheets:
        sheets, twins = self._own_sheets(designs), self.combined.asking("connection")
        if not self.is_wrapped or twins in ([], [self]):
            return sheets
        returns = (twin._own_sheets(designs).return_length for twin in twins)
        return replace(sheets, built_return=reduce(np.maximum, returns))

    def layer_loads(self, designs: Designs) -> tuple[Levels, Values]:
        sheets = self.sheets(designs)
        return sheets.layout.levels, sheets.tension

    def ties(self, designs: Designs) -> Ties:
        sheets = self.sheets(designs)
        levels = sheets.layout.levels
        return self.layer_ties(designs, levels, sheets.strength, sheets.face_capacity, 2 * sheets.friction)

    def stiffness(self, designs: Designs) -> Values:
        return np.asanyarray(self.catalogue.stiffness[self.layout(designs).product])

    def quantities(self, designs: Designs) -> Iterator[Quantity]:
        return self._quantities(designs, self.sheets(designs).return_length if self.is_wrapped else 0.0)

    def least_quantities(self, designs: Designs) -> Iterator[Quantity]:
        return self._quantities(designs, min(LEAST_RETURN, float(designs["length"].min())))

    def outline(self, design: Designs) -> Outline:
        table, shown = self._layer_table(design), ("depth", "length", "return_length", "product")
        layers = [(row["product"].value, {name: row[name] for name in shown if name in row}) for row in table]
        facing = say("wrapped facing") if self.is_wrapped else say("block facing")
        ends = drawing.ends_at_the_face(table, self.site.height, self.batter, self.facing_thickness)
        return self.block_outline(design, facing, layers, ends)

    def described(self, design: Designs) -> Figures:
        figures = super().described(design)
        if self.stated.layers:
            figures["layers"] = [
                {"depth": Figure(layer.depth, "m"), "product": Figure(layer.product)}
                for layer in self.stated.layers
            ]
        elif not design["upper_depth"].item():
            figures |= {"upper_spacing": figures["spacing"], "upper_product": figures["product"]}
        return {
            name: figures[name]
            for name in ("length", "embedment", *ZONE_VARIABLES, "layers")
            if name in figures
        }

    def details(self, design: Designs) -> Figures:
        details = self.load_details(self.loading(design))
        if self.options.method == "ehrlich-mitchell":
            details["compaction_stress"] = Figure(self.loads.compaction_stress, "kPa")
        return details | self.settlement_details(design) | {"layers": self._layer_table(design)}

    def idle_options(self) -> Collection[str]:
        options = self.options
        idle = ["connection"] * self.is_wrapped + ["creep_factor"] * (not self.ground.earthquake)
        if self.method != "ehrlich-mitchell":
            return [*idle, *COMPACTION_KEYS, *STIFFNESS_KEYS]
        has_no_roller = options.compaction_stress is not None or bool(options.plate_load)
        return idle + ["roller_load", "drum_length"] * has_no_roller

    def notes(self, design: Designs) -> Notes:
        bands = () if self.is_wrapped else self.band_warnings(BLOCK_FACING)
        sizes = plain_values(self.described(design))
        warnings = [*bands, *notes.warnings(self.options, self.given, sizes, self.layout(design))]
        if (self.catalogue.creep_factor > 1).any() and not self.ground.earthquake:
            warnings.append(say("creep_factor has no effect without site.earthquake."))
        way_out = say("Offer a stronger product, or a closer spacing.")
        advice = dict.fromkeys(("rupture", "connection", "strain"), way_out)
        return super().notes(design) + Notes(
            warnings, notes.assumptions(self.loads, self.layout(design)), advice=advice
        )

    def _block(self, designs: Designs) -> Iterator[Check]:
        layout, facing, strength = self.layout(designs), self.facing, self.catalogue.design_strength
        levels = layout.levels
        yield from self.external(designs, self._sliding_coefficient(layout))
        if self.stated.layers:
            weakening = np.max(
                strength[self._stated_products[:-1]] / strength[self._stated_products[1:]], initial=0
            )
            yield AtMost("spacing", levels.widest_gap, facing.widest_spacing, source=FHWA)
            yield AtMost("grades", len(set(self._stated_products)), 3, unit="", source=JUDGEMENT)
            yield AtMost("layers_in_wall", levels.lowest, levels.total_height)
        else:
            is_zoned = designs["upper_depth"] > 0
            weakening = is_zoned * strength[designs["upper_product"]] / strength[designs["product"]]
            widest = np.maximum(designs["spacing"], is_zoned * designs["upper_spacing"])
            yield AtMost("spacing", widest, facing.widest_spacing, source=FHWA)
            yield AtLeast("lower_zone", levels.lowest, designs["upper_depth"])
        yield AtMost("grade_order", weakening, 1.0, unit="", source=JUDGEMENT)
        yield AtMost("top_layer", levels.depth[..., 0], facing.deepest_top_layer, source=FHWA)
        yield AtMost("lowest_layer", levels.total_height - levels.lowest, BLOCK_DEPTH, source=FHWA)

    def _block_and_strength(self, designs: Designs) -> Iterator[Check]:
        yield from self._block(designs)
        yield from self.combined.selected(GeosyntheticWall._strength, *STRENGTH)(designs)

    def _other_patterns(self, designs: Designs) -> Iterator[Check]:
        return self.other_patterns(designs, self._sliding_coefficient(self.layout(designs)))

    def _sliding_coefficient(self, layout: Layout) -> Values:
        return np.asanyarray(self.catalogue.sliding_coefficient[layout.lower_product[..., -1]])

    def _own_sheets(self, designs: Designs) -> Sheets:
        length, required = per_row(designs["length"]), self.criteria.required
        return Sheets(
            self.layout(designs), length, self.loads, required, self.layer_factor, self.layer_inertia
        )

    def _strength(self, designs: Designs) -> Iterator[Check]:
        return self.sheets(designs).strength_checks()

    def _pullout(self, designs: Designs) -> Iterator[Check]:
        sheets = self.sheets(designs)
        return self.pullout(sheets.layout.levels, sheets.anchorage, sheets.tension, "kN/m", sheets.steps)

    def _pullout_and_strength(self, designs: Designs) -> Iterator[Check]:
        sheets = self.sheets(designs)
        yield from sheets.strength_checks()
        yield from self.pullout(sheets.layout.levels, sheets.anchorage, sheets.tension, "kN/m", sheets.steps)

    def _quantities(self, designs: Designs, return_length: Values) -> Iterator[Quantity]:
        layout, slant = self.layout(designs), 1 / cosd(self.batter)
        if self.options.facing == "block":
            at_face: Values = BLOCK_DEPTH
            buried = positive(designs["embedment"] - BURIED_FACING_IN_PRICE)
            measured = say("the exposed face, and what is buried past the 1 m in the price")
            yield self.banded_facing(BLOCK_FACING, (self.site.height + buried) * slant, measured)
            laid = say("layers × (length + 0.4 m between the blocks)")
        else:
            at_face = layout.levels.spacing * slant + return_length
            laid = say("each layer's length, its rise at the face and its return")
            yield Quantity(
                "wrapped-facing",
                self.total_height(designs) * slant,
                "m2",
                "facing",
                measured=say("the whole face, down to the base"),
            )

        def sheets(product: Array, which: Array) -> Quantity:
            area = which.sum(axis=-1) * designs["length"] + (which * at_face).sum(axis=-1)
            return Quantity(self.catalogue.items, area, "m2", "structure", product, measured=laid)

        present = layout.levels.present
        if self.stated.layers:
            for product in np.unique(self._stated_products):
                yield sheets(product, present & (self._stated_products == product))
        else:
            yield sheets(designs["product"], present & ~layout.is_upper)
            yield sheets(designs["upper_product"], present & layout.is_upper)
        yield from self.groundworks(self.occupation(designs))

    def _layer_table(self, design: Designs) -> list[dict[str, Figure]]:
        sheets = self.sheets(design)
        columns = {
            "depth": Figure(sheets.layout.levels.depth, "m"),
            "length": Figure(sheets.length, "m"),
            "product": Figure(np.array(self.catalogue.items)[sheets.product]),
            "tributary_height": Figure(np.round(sheets.layout.levels.spacing, 9), "m"),
            "tension": Figure(sheets.tension, "kN/m"),
            "design_strength": Figure(sheets.strength, "kN/m"),
            "anchorage": Figure(sheets.anchorage.length, "m"),
            "pullout_resistance": Figure(sheets.anchorage.resistance, "kN/m"),
        }
        if self.options.facing == "wrapped":
            columns["return_length"] = Figure(sheets.return_length, "m")
        return rows_of(columns)
