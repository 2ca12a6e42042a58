"""The steel-strip wall as a structure type."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial, reduce
from types import MappingProxyType
from typing import ClassVar

import numpy as np

from geoopt.bounds.lookups import is_traced, picked
from geoopt.costs.bill import Quantity
from geoopt.costs.earthworks import ALONG_THE_FOOT
from geoopt.errors import refused
from geoopt.mechanics.concrete import STEEL_DENSITY, STEEL_MODULUS
from geoopt.mechanics.reinforced_soil import corrosion_loss
from geoopt.mechanics.values import Array, Values, per_row, positive, round_down
from geoopt.slip.model import Ties
from geoopt.structures.base import Stage
from geoopt.structures.checks import JUDGEMENT, AtLeast, AtMost, Check
from geoopt.structures.exhibits import Figure, Figures, Notes, rows_of
from geoopt.structures.outline import Outline
from geoopt.structures.strip import notes
from geoopt.structures.strip.internal import LEAST_STRIPS, METHODS, PANEL, Strips
from geoopt.structures.strip.options import StatedStrips, StripOptions, section_size
from geoopt.structures.strip.steps import strip_steps
from geoopt.structures.variables import MAX_GRID_VALUES, Choice, Designs, Number, Variable
from geoopt.structures.walls.drawing import levelling_pad
from geoopt.structures.walls.fill import Levels
from geoopt.structures.walls.reinforced import LAYER_RULES, REINFORCED_FACTORS, STEP, ReinforcedWall
from geoopt.structures.walls.settlement import PANELS
from geoopt.structures.walls.wall import FHWA
from geoopt.text import any_of, say

FACING = "terra-armada-facing"
PANEL_THICKNESS = 0.14
WIDEST_SPACING = 0.8
LEAST_THICKNESS = 0.004
LEAST_COVER_OF_BASE = 0.05
# The facing's price includes five ties a panel. Each further one is paid as this much strip steel,
# which at SICRO's rates matches the premium on its panel of six to eight ties.
TIES_IN_PRICE = 5
TIE_MASS = 1.0
STRENGTHS = ("pullout", "yield", "connection")


class StripWall(ReinforcedWall):
    type_name = "strip-wall"
    meanings: ClassVar[Mapping[str, str]] = {
        "embedment": "Of the base, below the ground in front.",
        "length": "Of the strips.",
        "strip": "The section, as width by thickness.",
    }
    default_factors = MappingProxyType(
        REINFORCED_FACTORS | {"pullout": 1.5, "yield": 1 / 0.55, "connection": 2.0}
    )
    check_groups = MappingProxyType(LAYER_RULES | {"connection": "bolt_hole"})
    least_fill_friction = 25.0
    facing_thickness = PANEL_THICKNESS
    tolerance = PANELS
    methods, design_methods = METHODS, tuple(METHODS)
    Options, Stated = StripOptions, StatedStrips
    options: StripOptions
    stated: StatedStrips

    def _build(self) -> None:
        super()._build()
        # A design may name any section, unless the study lists those that it can buy.
        given = self.given.get("strip") if "strips" not in self.options.model_fields_set else None
        named = given.get("choices") if isinstance(given, dict) else [given]
        others = [name for name in named if isinstance(name, str)] if isinstance(named, list) else []
        sizes = {name: size for name in [*self.options.strips, *others] if (size := section_size(name))}
        self.sections = sorted(sizes, key=lambda name: (sizes[name][0] * sizes[name][1], name))
        self._widths, self._thicknesses = np.array([sizes[name] for name in self.sections]).T
        self._refuse_counts_that_miss_layers()

    def unsuitable(self) -> str | None:
        if self.ground.soils.fill is None:
            return say("Steel strips need a clean granular fill that does not corrode them: state soil.fill.")
        return super().unsuitable()

    def variables(self) -> Sequence[Variable]:
        layers = self._levels(self.site.height + np.array([self.least_embedment])).depth.size
        most = (
            0 if self.stated.strips_per_panel else layers * (self.options.max_strips_per_panel - LEAST_STRIPS)
        )
        return [
            self.embedment_variable(STEP),
            self.length_variable(),
            Choice("strip", self.sections, self.options.strips, unit="mm"),
            Number(
                "extra_strips", range(most + 1), 1, most=MAX_GRID_VALUES, unit="", whole=True, derived=True
            ),
        ]

    def own_stages(self) -> Sequence[Stage]:
        layers = self.combined.selected(StripWall._layers, *STRENGTHS, "anchorage")
        return self._block, layers, partial(self.other_patterns, sliding_coefficient=1.0)

    def strips(self, designs: Designs) -> Strips:
        """Each layer has the strips that its most demanding combination needs."""
        strips, twins = self._own_strips(designs), self.combined.asking(*STRENGTHS)
        if twins == [self]:
            return strips
        return replace(strips, stated_count=reduce(np.maximum, (t._own_strips(designs).count for t in twins)))

    def _own_strips(self, designs: Designs) -> Strips:
        counts, section = self.stated.strips_per_panel, per_row(designs["strip"])
        return Strips(
            self._levels(self.total_height(designs)),
            per_row(designs["length"]),
            picked(self._widths, section),
            picked(self._thicknesses, section),
            self.fill,
            self.options,
            self.criteria,
            self.layer_factor,
            np.array(counts) if counts else None,
            per_row(designs["extra_strips"]),
            self.layer_inertia,
        )

    def layer_loads(self, designs: Designs) -> tuple[Levels, Values]:
        strips = self.strips(designs)
        return strips.levels, strips.load

    def ties(self, designs: Designs) -> Ties:
        strips = self.strips(designs)
        per_metre = strips.count / PANEL
        strength, head = strips.yield_force * per_metre, strips.connection[0] * per_metre
        return self.layer_ties(
            designs, strips.levels, strength, head, 2 * strips.width * strips.friction * per_metre
        )

    def stiffness(self, designs: Designs) -> Values:
        strips = self.strips(designs)
        return STEEL_MODULUS * strips.width * strips.thickness * strips.count / PANEL

    def quantities(self, designs: Designs) -> Iterator[Quantity]:
        strips = self.strips(designs)
        count = (strips.count * strips.levels.present).sum(axis=-1)
        height, section = self.total_height(designs), designs["strip"]
        mass = designs["length"] * picked(STEEL_DENSITY * self._widths * self._thicknesses, section)
        extra_ties = positive(count - TIES_IN_PRICE * height / PANEL)
        yield self.banded_facing(FACING, height, say("height + embedment"))
        yield Quantity("levelling-pad", 1.0, "m", "facing", measured=ALONG_THE_FOOT)
        yield Quantity(
            "terra-armada-strip",
            (count * mass + extra_ties * TIE_MASS) / PANEL,
            "kg",
            "structure",
            measured=say("strips × length × mass of a metre, and 1 kg for each tie past five a panel"),
        )
        yield from self.groundworks(self.occupation(designs))

    def outline(self, design: Designs) -> Outline:
        section = self.sections[design["strip"].item()]
        shown = ("depth", "length", "strips_per_panel", "horizontal_spacing")
        layers = [
            (
                say("{count} × {section}", count=row["strips_per_panel"].value, section=section),
                {name: row[name] for name in shown} | {"strip": Figure(section, "mm")},
            )
            for row in self._layer_table(design)
        ]
        pad = levelling_pad(self.face(self.occupation(design)), self.site.space_in_front)
        return self.block_outline(design, say("concrete panels"), layers, pad)

    def described(self, design: Designs) -> Figures:
        values = super().described(design)
        return {
            **{name: values[name] for name in ("length", "embedment", "strip")},
            "strips_per_panel": Figure([row["strips_per_panel"].value for row in self._layer_table(design)]),
            **({"depths": Figure(self.stated.depths, "m")} if self.stated.depths else {}),
        }

    def details(self, design: Designs) -> Figures:
        return {
            **self.load_details(self.loading(design)),
            "corrosion_loss": Figure(corrosion_loss(self.options.design_life, self.options.zinc), "m"),
            **self.settlement_details(design),
            "layers": self._layer_table(design),
        }

    def _idle_options(self) -> list[str]:
        idle = ["strips"] + ["uniformity"] * (self.options.surface == "smooth")
        return (
            idle
            + ["vertical_spacing"] * bool(self.stated.depths)
            + ["fu"] * bool(self.options.connection_strength)
        )

    def notes(self, design: Designs) -> Notes:
        is_submerged = self.ground.water_level > -design["embedment"].item()
        warnings = [*self.band_warnings(FACING), *notes.warnings(self.options, self.stated, is_submerged)]
        way_out = say("Offer larger strips, raise max_strips_per_panel, or set vertical_spacing = 0.375.")
        advice = dict.fromkeys(("yield", "connection", "pullout"), way_out)
        return super().notes(design) + Notes(
            warnings, notes.assumptions(self.options), advice=advice, idle_options=self._idle_options()
        )

    def _levels(self, total_height: Array) -> Levels:
        """From half a spacing below the top, down to the base."""
        if self.stated.depths:
            depth = np.array(self.stated.depths) + np.zeros_like(per_row(total_height))
            return Levels(depth, np.ones(depth.shape, dtype=bool), total_height)
        spacing = self.options.vertical_spacing
        last: Values = round_down(positive(total_height - LEAST_COVER_OF_BASE - spacing / 2) / spacing)
        tallest = self._levels(self.total_height(self.grids)) if is_traced(last) else None
        index = np.arange(tallest.depth.shape[-1] if tallest else int(np.max(last)) + 1)
        depth = np.round((np.minimum(index, per_row(last)) + 0.5) * spacing, 9)
        return Levels(depth, index <= per_row(last), total_height)

    def _block(self, designs: Designs) -> Iterator[Check]:
        levels = self._levels(self.total_height(designs))
        yield from self.external(designs, sliding_coefficient=1.0)
        yield AtLeast(
            "strip_thickness", picked(self._thicknesses, designs["strip"]), LEAST_THICKNESS, source=JUDGEMENT
        )
        widest = np.maximum(levels.widest_gap, levels.total_height - levels.lowest)
        yield AtMost("spacing", widest, WIDEST_SPACING, source=FHWA)
        yield AtMost("top_layer", levels.depth[..., 0], WIDEST_SPACING / 2, source=JUDGEMENT)
        if self.stated.depths:
            yield AtMost("layers_in_wall", levels.lowest, levels.total_height)
        if counts := self.stated.strips_per_panel:
            yield AtMost("horizontal_spacing", PANEL / min(counts), PANEL / LEAST_STRIPS, source=FHWA)
            yield AtMost("strips_per_panel", max(counts), self.options.max_strips_per_panel, unit="")

    def _layers(self, designs: Designs) -> Iterator[Check]:
        strips = self.strips(designs)
        working = partial(strip_steps, strips)
        yield from (check.explained(working) for check in strips.strength_checks())
        yield from self.pullout(strips.levels, strips.anchorage, strips.tension, "kN", working)

    def _layer_table(self, design: Designs) -> list[dict[str, Figure]]:
        strips = self.strips(design)
        return rows_of(
            {
                "depth": Figure(strips.levels.depth, "m"),
                "length": Figure(strips.length, "m"),
                "strips_per_panel": Figure(strips.count.astype(int)),
                "horizontal_spacing": Figure(PANEL / strips.count, "m"),
                "width": Figure(strips.width, "m"),
                "thickness": Figure(strips.thickness, "m"),
                "tributary_height": Figure(np.round(strips.levels.spacing, 9), "m"),
                "tension": Figure(strips.tension, "kN"),
                "anchorage": Figure(strips.anchorage.length, "m"),
                "pullout_resistance": Figure(strips.anchorage.resistance, "kN"),
            }
        )

    def _refuse_counts_that_miss_layers(self) -> None:
        counts = self.stated.strips_per_panel or []
        layers = np.unique(self._levels(self.site.height + self.grids["embedment"]).present.sum(axis=-1))
        if len(counts) > 1 and layers.tolist() != [len(counts)]:
            raise refused(
                "conflict",
                "{path} lists {count} layers, but the wall has {layers}. Give one count for each layer at "
                "a fixed embedment, one count for all, or none.",
                f"{self.key}.design.strips_per_panel",
                count=len(counts),
                layers=any_of([str(count) for count in layers]),
            )
