"""The geosynthetic wall as a structure type."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import reduce
from types import MappingProxyType
from typing import ClassVar

import numpy as np

from geoopt.bounds.lookups import picked
from geoopt.costs.bill import Quantity, total_cost
from geoopt.errors import refused
from geoopt.mechanics.values import Array, Values, as_array, cosd, per_row, positive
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
    Zones,
    stated_layout,
)
from geoopt.structures.geosynthetic.loads import METHODS, LayerLoads
from geoopt.structures.geosynthetic.options import (
    COMPACTION_KEYS,
    STIFFNESS_KEYS,
    GeosyntheticOptions,
    StatedLayers,
)
from geoopt.structures.outline import Outline
from geoopt.structures.variables import Choice, Designs, Number, Variable, steps
from geoopt.structures.walls.fill import Levels
from geoopt.structures.walls.reinforced import LAYER_RULES, REINFORCED_FACTORS, STEP, ReinforcedWall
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
        block = [self.embedment_variable(STEP), self.length_variable()]
        if self.stated.layers:
            return block
        items, offered = self.catalogue.items, self.catalogue.offered
        spacings = steps(COURSE, self.facing.widest_spacing, COURSE)
        upper_depths = steps(0.0, self.site.height, COURSE)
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
            Number("upper_spacing", spacings[:upper_count], COURSE, least=0.1, most=5, part_of="upper_depth"),
            Choice("upper_product", items, offered[:upper_count], part_of="upper_depth"),
        ]

    def own_stages(self) -> Sequence[Stage]:
        layers = self.combined.selected(GeosyntheticWall._layers, *PULLOUT, *STRENGTH)
        return self._block, layers, self._other_patterns

    def screens(self) -> Sequence[Stage]:
        if self.stated.layers:
            return self.own_stages()
        layers = self.combined.selected(GeosyntheticWall._telling_layers, *PULLOUT, *STRENGTH)
        return [self._zoned_block, layers]

    def layout(self, designs: Designs) -> Layout:
        if self.stated.layers:
            return stated_layout(self._stated_depths, self._stated_products, self.total_height(designs))
        return self._zones(designs).layout()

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
        return as_array(self.catalogue.stiffness[self.layout(designs).product])

    def least_cost(self, designs: Designs) -> Values:
        """With the least return, and the cheaper product in each layer that may be an upper one."""
        if self.stated.layers:
            return super().least_cost(designs)
        zones, length = self._zones(designs), designs["length"]
        lower, upper = (
            total_cost([Quantity(self.catalogue.items, 1.0, "m2", "structure", designs[name])], self.book)
            for name in ("product", "upper_product")
        )
        upper = np.where(designs["upper_depth"] > 0, np.minimum(lower, upper), lower)
        # A lowest layer that lies in the upper zone breaks a rule.
        rate = (zones.lower_steps + 1) * (lower - upper) + zones.count * upper
        laid = rate * (length + (np.minimum(LEAST_RETURN, length) if self.is_wrapped else BLOCK_DEPTH))
        if self.is_wrapped:
            laid = laid + np.minimum(lower, upper) * self.total_height(designs) / cosd(self.batter)
        return as_array(laid) + total_cost(
            [self._facing(designs), *self.groundworks(self.occupation(designs))], self.book
        )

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

    def _idle_options(self) -> list[str]:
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
            warnings,
            notes.assumptions(self.loads, self.layout(design)),
            advice=advice,
            idle_options=self._idle_options(),
        )

    def _zones(self, designs: Designs) -> Zones:
        return Zones(designs, self.total_height(designs), self.facing)

    def _block(self, designs: Designs) -> Iterator[Check]:
        layout, facing, strength = self.layout(designs), self.facing, self.catalogue.design_strength
        levels = layout.levels
        yield from self.external(designs, self._sliding_coefficient(designs))
        if self.stated.layers:
            weakening = np.max(
                strength[self._stated_products[:-1]] / strength[self._stated_products[1:]], initial=0
            )
            yield AtMost("spacing", levels.widest_gap, facing.widest_spacing, source=FHWA)
            yield AtMost("grades", len(set(self._stated_products)), 3, unit="", source=JUDGEMENT)
            yield AtMost("layers_in_wall", levels.lowest, levels.total_height)
            yield AtMost("grade_order", weakening, 1.0, unit="", source=JUDGEMENT)
        else:
            yield from self._zone_rules(designs, levels.lowest)
        yield AtMost("top_layer", levels.depth[..., 0], facing.deepest_top_layer, source=FHWA)
        yield AtMost("lowest_layer", levels.total_height - levels.lowest, BLOCK_DEPTH, source=FHWA)

    def _zone_rules(self, designs: Designs, lowest: Values) -> Iterator[Check]:
        is_zoned = designs["upper_depth"] > 0
        lower, upper = (
            picked(self.catalogue.design_strength, designs[n]) for n in ("product", "upper_product")
        )
        widest = np.maximum(designs["spacing"], is_zoned * designs["upper_spacing"])
        yield AtMost("spacing", widest, self.facing.widest_spacing, source=FHWA)
        yield AtLeast("lower_zone", lowest, designs["upper_depth"])
        yield AtMost("grade_order", is_zoned * upper / lower, 1.0, unit="", source=JUDGEMENT)

    def _zoned_block(self, designs: Designs) -> Iterator[Check]:
        yield from self._zone_rules(designs, self._zones(designs).lowest)
        yield from self.external(designs, self._sliding_coefficient(designs))
        yield from self._other_patterns(designs)

    def _other_patterns(self, designs: Designs) -> Iterator[Check]:
        return self.other_patterns(designs, self._sliding_coefficient(designs))

    def _sliding_coefficient(self, designs: Designs) -> Values:
        lowest = self._stated_products[-1] if self.stated.layers else designs["product"]
        return picked(self.catalogue.sliding_coefficient, lowest)

    def _own_sheets(self, designs: Designs, layout: Layout | None = None) -> Sheets:
        layout, length = layout or self.layout(designs), per_row(designs["length"])
        return Sheets(
            layout, length, self.loads, self.criteria.required, self.layer_factor, self.layer_inertia
        )

    def _layers(self, designs: Designs) -> Iterator[Check]:
        return self._checks_of(self.sheets(designs))

    def _telling_layers(self, designs: Designs) -> Iterator[Check]:
        """An earthquake's inertia and Jewell's spacing depend on the other layers too."""
        for layout in () if self.ground.shaking else self._zones(designs).telling_layers():
            checks = self._checks_of(self._own_sheets(designs, layout))
            yield from (check for check in checks if check.name in (*PULLOUT, *STRENGTH))

    def _checks_of(self, sheets: Sheets) -> Iterator[Check]:
        yield from sheets.strength_checks()
        yield from self.pullout(sheets.layout.levels, sheets.anchorage, sheets.tension, "kN/m", sheets.steps)

    def _facing(self, designs: Designs) -> Quantity:
        slant = 1 / cosd(self.batter)
        if self.is_wrapped:
            area, measured = self.total_height(designs) * slant, say("the whole face, down to the base")
            return Quantity("wrapped-facing", area, "m2", "facing", measured=measured)
        buried = positive(designs["embedment"] - BURIED_FACING_IN_PRICE)
        measured = say("the exposed face, and what is buried past the 1 m in the price")
        return self.banded_facing(BLOCK_FACING, (self.site.height + buried) * slant, measured)

    def quantities(self, designs: Designs) -> Iterator[Quantity]:
        layout, laid = self.layout(designs), say("layers × (length + 0.4 m between the blocks)")
        at_face: Values = BLOCK_DEPTH
        if self.is_wrapped:
            at_face = layout.levels.spacing / cosd(self.batter) + self.sheets(designs).return_length
            laid = say("each layer's length, its rise at the face and its return")
        yield self._facing(designs)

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
