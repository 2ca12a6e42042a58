"""An embankment on soft ground, as a structure type: plain, on flat geogrids, or on a mattress of cells."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from types import MappingProxyType
from typing import Any, ClassVar, Self

import numpy as np

from geoopt.bounds.lookups import picked
from geoopt.costs.bill import Quantity
from geoopt.costs.earthworks import SITE_SOIL
from geoopt.errors import refused
from geoopt.mechanics.values import Array, as_array, number
from geoopt.structures.base import Stage
from geoopt.structures.checks import JUDGEMENT, AtLeast, AtMost, Check, Factor
from geoopt.structures.exhibits import Figure, Figures, MethodOutcome, Notes, Plot, rounded
from geoopt.structures.geocell import embankment_drawing, embankment_methods, embankment_notes, stability
from geoopt.structures.geocell.bank import APRON_CELLS, Bank, Profile
from geoopt.structures.geocell.base import GeocellStructure
from geoopt.structures.geocell.catalogue import BASAL, Product, column, geogrids
from geoopt.structures.geocell.embankment_scene import embankment_scene
from geoopt.structures.geocell.mattress import Mattress
from geoopt.structures.geocell.options import EmbankmentOptions, StatedGrid
from geoopt.structures.geocell.sheets import LEVELS, Sheets, sheets_of, working_tension
from geoopt.structures.outline import Outline
from geoopt.structures.slip_check import SlipCheck
from geoopt.structures.variables import Choice, Designs, Number, Variable, steps
from geoopt.structures.walls.settlement import unsupported
from geoopt.text import say

STEEPEST, FLATTEST = 1.5, 6.0
STEP = 0.05
SMALLEST_CELL, LARGEST_CELL = 0.5, 1.0
"""In height and in plan."""
CELL_SIZES = steps(SMALLEST_CELL, LARGEST_CELL, STEP)
ASPECTS = (0.5, 2.0)
# The least of each in Avesani Neto's finite-element models; the stiffness is his own limit.
CELL_HEIGHT_PER_HEIGHT, LEAST_INFILL_FRICTION, LEAST_STIFFNESS = 0.16, 25.0, 300.0
LEAST_COVER = 0.2
"""Of fill over a flat layer."""
LAPS = 1.1


class GeocellEmbankment(GeocellStructure):
    type_name = "geocell-embankment"
    meanings: ClassVar[Mapping[str, str]] = {
        "side_slope": "Horizontal over vertical.",
        "cell_height": "Of the mattress; 0 for none.",
        "cell_size": "The width of a cell.",
        "basal_layers": "Flat geogrids in place of a mattress: on the ground, and 0.8 m above it.",
    }
    default_factors = MappingProxyType({"global": 1.5, "sliding": 1.5, "cell_wall": 1.0})
    Options, Stated = EmbankmentOptions, StatedGrid
    scene = embankment_scene
    options: EmbankmentOptions
    stated: StatedGrid
    switch, mattress_keys = "cell_height", ("cell_size", "product")

    def _build(self) -> None:
        if self.inputs.site is None:
            raise refused(
                "missing",
                "{path} is missing; a geocell-embankment needs [site] in place of [footing].",
                "site",
            )
        if not self.ground.foundation:
            raise refused(
                "missing", "{path} is missing; an embankment needs the soil under it.", "soil.foundation"
            )
        if not (self.ground.soils.fill or self.ground.retained):
            raise refused(
                "missing", "{path} is missing; an embankment needs the soil that it is built of.", "soil.fill"
            )
        if not (self.fill.friction_angle or self.fill.cohesion or super().unsuitable()):
            raise refused(
                "no-strength",
                "{path} needs a friction_angle or a cohesion above 0, or no slope of it stands.",
                "soil.fill",
            )
        self.site = self.inputs.site
        # The least surcharge of NBR 11682 is for the ground behind a wall.
        self.ground = self.ground.with_live_surcharge(self.site.surcharge or 0.0)
        self.bank = Bank(self.ground, self.options.crest_width, self.fill)
        grids = geogrids(self.options.products, self.book, self.key)
        self.unpriced = [grid.item for grid in grids if grid.item not in self.book.rows]
        self.cell_products = self._on_offer(grids, "product")
        self.flat_products = self._on_offer(grids, "basal_product")
        checks = enumerate(stability.slope_checks(self.bank, self.sheets, self.criteria.required("global")))
        self.slope_checks = [replace(c, searched=self.brief.memo.setdefault(at, {})) for at, c in checks]

    def _on_offer(self, grids: Sequence[Product], key: str) -> list[Product]:
        """Those that are stated, or else those with a price. The book's error names one that lacks it."""
        if (stated := getattr(self.stated, key)) is not None:
            names = Choice(key, [grid.item for grid in grids])
            named = [grids[index] for index in names.grid(stated, f"{self.key}.design.{key}")]
            self.book.row(named[-1].item, "m2")
            return named
        self.book.row(grids[0].item, "m2")
        priced = [grid for grid in grids if grid.item not in self.unpriced]
        return [grid for grid in priced if key != "product" or not grid.item.startswith(BASAL)] or priced

    def unsuitable(self) -> str | None:
        return (
            next(embankment_notes.misfits(self.bank, self.site), None)
            or unsupported(self.inputs)
            or super().unsuitable()
        )

    def variables(self) -> Sequence[Variable]:
        layers = Number("basal_layers", range(3), 1, most=len(LEVELS), unit="", whole=True, unstated=0)
        is_flat = self.grid_of(layers).all()
        height = Number("cell_height", [0.0] if is_flat else [0.0, *CELL_SIZES], STEP, most=3)
        shape = [
            Number("side_slope", steps(STEEPEST, FLATTEST, 0.1), 0.1, least=0.5, most=20, unit=""),
            height,
            Number(
                "cell_size",
                [0.0] if self.is_bare(height) else CELL_SIZES,
                STEP,
                most=3,
                part_of="cell_height",
            ),
        ]
        # A design that is complete without flat layers has none.
        if "basal_layers" not in self.given and all(len(self.grid_of(size)) == 1 for size in shape):
            layers = replace(layers, default=[0])
        offered = max(
            len(self.cell_products) * (not self.is_bare(height)),
            len(self.flat_products) * bool(self.grid_of(layers).any()),
        )
        return [*shape, layers, Number("geogrid", range(offered or 1), 1, whole=True, derived=True)]

    def alternatives(self) -> Mapping[str, Self]:
        """Without a geocell, flat layers stay on offer."""
        design: dict[str, Any] = dict(self.table.get("design", {}))
        bare = {key: value for key, value in design.items() if key not in self.mattress_keys}
        bare["cell_height"] = 0.0
        heights, layers = (self.grids[name].tolist() for name in ("cell_height", "basal_layers"))
        cells = {
            "cell_height": {"choices": [h for h in heights if h] or CELL_SIZES.tolist()},
            "basal_layers": 0,
        }
        designs = {
            "with_geocell": (design if any(heights) else bare) | cells,
            "without_geocell": bare | {"basal_layers": {"choices": layers}},
        }
        if any(layers):
            designs["with_geogrid"] = bare | {"basal_layers": {"choices": [n for n in layers if n]}}
            designs["unreinforced"] = bare | {"basal_layers": 0}
        return {name: self.changed(design=design) for name, design in designs.items()}

    def mattress(self, designs: Designs) -> Mattress:
        present, which = designs["cell_height"] > 0, _ranked(self.cell_products, designs)
        size = designs["cell_size"] * present
        strength, reduction, stiffness = (
            picked(column(self.cell_products, name), which)
            for name in ("strength", "reduction_factor", "stiffness")
        )
        width = self.bank.toe_to_toe(designs["side_slope"]) + 2 * APRON_CELLS * size
        return Mattress(
            present, designs["cell_height"], size, width, strength, reduction, stiffness, self.fill
        )

    def sheets(self, designs: Designs) -> Sheets:
        mattress, which = self.mattress(designs), _ranked(self.flat_products, designs)
        strength, reduction, stiffness = (
            np.where(
                mattress.present, getattr(mattress, name), picked(column(self.flat_products, name), which)
            )
            for name in ("strength", "reduction_factor", "stiffness")
        )
        floor = np.minimum(mattress.height, self.bank.height)
        profile = Profile(designs["side_slope"], floor, APRON_CELLS * mattress.cell_size)
        tension = working_tension(strength / reduction, stiffness)
        return sheets_of(self.bank, profile, designs["basal_layers"], tension, stiffness)

    def stages(self) -> Sequence[Stage]:
        return [self._sizes, self._forces]

    def slip_checks(self) -> Sequence[SlipCheck]:
        return self.slope_checks

    def quantities(self, designs: Designs) -> Iterator[Quantity]:
        bank, slope, mattress = self.bank, designs["side_slope"], self.mattress(designs)
        height, width = mattress.height, mattress.width
        # The mattress has square ends, which stand out of the slopes.
        ends = height * (2 * APRON_CELLS * mattress.cell_size + slope * height)
        volume = bank.height * (bank.crest_width + slope * bank.height) + ends
        yield Quantity("site-clearing", width, "m2", "earthworks", measured=say("the base's width"))
        yield Quantity(
            self.fill.item or SITE_SOIL,
            volume,
            "m3",
            "earthworks",
            measured=say("the embankment's section, with the ends of any mattress"),
        )
        yield Quantity(
            "hydroseeding",
            2 * bank.height * np.hypot(1, slope),
            "m2",
            "facing",
            measured=say("both side slopes"),
        )
        size, layers = np.maximum(mattress.cell_size, STEP), designs["basal_layers"]
        flat = sum((layers > n) * (width - 2 * slope * level) for n, level in enumerate(LEVELS.round(1)))
        for products, area, measured in (
            (self.cell_products, 2 * height / size * width, say("2 × cell height × base / cell size")),
            (self.flat_products, LAPS * np.maximum(flat, 0), say("the width of each layer, with its laps")),
        ):
            yield Quantity(
                [p.item for p in products],
                area,
                "m2",
                "structure",
                _ranked(products, designs),
                measured=measured,
            )
        yield Quantity(
            "geocell-joint",
            height * width / size**2,
            "m",
            "structure",
            measured=say("cell height × base / cell size²"),
        )
        yield Quantity(
            "geotextile-nonwoven",
            width * mattress.present,
            "m2",
            "structure",
            measured=say("the mattress in plan"),
        )

    def outline(self, design: Designs) -> Outline:
        mattress = self.mattress(design)
        products = self.cell_products if mattress.present.item() else self.flat_products
        grid = products[_ranked(products, design).item()].item
        return embankment_drawing.outline(self.sheets(design), mattress, grid)

    def described(self, design: Designs) -> Figures:
        figures = dict(super().described(design))
        if design["cell_height"].item():
            figures["product"] = Figure(self.cell_products[_ranked(self.cell_products, design).item()].item)
        else:
            figures["cell_size"] = Figure(0.0, "m")
        if design["basal_layers"].item():
            product = self.flat_products[_ranked(self.flat_products, design).item()]
            figures["basal_product"] = Figure(product.item)
        return figures

    def details(self, design: Designs) -> Figures:
        mattress, factors = self.mattress(design), self._unreinforced(design)
        tension = self.sheets(design).tension.sum()
        return {
            "base_width": rounded(mattress.width, "m"),
            **{f"{method}_factor": Figure(factor) for method, factor in factors.items()},
            "unreinforced_factor": Figure(min(factors.values())),
            **(mattress.details() if mattress.present.item() else {}),
            **({"basal_tension": rounded(tension, "kN/m"), "preliminary": Figure(True)} if tension else {}),
        }

    def _aspect_plot(self, design: Designs) -> Plot:
        size = design["cell_size"].item() if design["cell_height"].item() else SMALLEST_CELL
        aspects = [0.0, *steps(ASPECTS[0], ASPECTS[1], 0.5).tolist()]
        least = [min(self._stability(self._with_cells(design, size * aspect, size))) for aspect in aspects]
        aspect = number(self.mattress(design).aspect)
        return embankment_methods.aspect_plot(aspects, least, (aspect, min(self._stability(design))[0]))

    def published_methods(self, design: Designs) -> Iterator[MethodOutcome]:
        note, cells = "", design
        if not design["cell_height"].item():
            size = float(np.clip(CELL_HEIGHT_PER_HEIGHT * self.bank.height, SMALLEST_CELL, LARGEST_CELL))
            cells = self._with_cells(design, size, size)
            note = say(
                "The design has no geocell, so this is for cells {size:.2f} m high and wide.", size=size
            )
        slope, required = number(design["side_slope"]), self.criteria.required("global")
        factors, accepted = self._unreinforced(design), self._global_factor(cells)
        outcomes = [
            *embankment_methods.outcomes(
                self.bank, slope, self.mattress(cells), factors, accepted, required, note
            )
        ]
        if design["basal_layers"].item():
            outcomes.append(embankment_methods.flat_outcome(self._global_factor(design), required))
        designs = (design, cells, self._with_cells(design, 0, 0))
        surfaces = [check.critical(one) for one in designs for check in self.slope_checks]
        by_factor = {surface.factor: surface for surface in surfaces if surface}
        yield from (replace(one, surface=one.surface or by_factor.get(one.value or 0.0)) for one in outcomes)

    def notes(self, design: Designs) -> Notes:
        bank, least = self.bank, min(self._unreinforced(design).values())
        warnings = [*embankment_notes.warnings(self.sheets(design), self.site, least, self.unpriced)]
        if self.stated.basal_product and not self.grids["basal_layers"].any():
            warnings.append(say("basal_product has no effect in a design without basal_layers."))
        return Notes(
            [*warnings, *self.fill_warnings(design)],
            embankment_notes.assumptions(bank),
            embankment_notes.not_checked(bank),
            embankment_notes.advice(),
            [] if design["basal_layers"].item() else [self._aspect_plot(design)],
        )

    def _unreinforced(self, design: Designs) -> dict[str, float]:
        return embankment_methods.unreinforced_factors(
            self.bank, self.slope_checks, self._with_cells(design, 0, 0)
        )

    def _with_cells(self, design: Designs, height: float, size: float) -> Designs:
        """In place of any flat layers. A design with no cells of its own takes the cheapest that hold."""
        changes = {"cell_height": height, "cell_size": size, "basal_layers": 0}
        cells = {**design, **{name: np.array([float(value)]) for name, value in changes.items()}}
        if design["cell_height"].item() or not height:
            return cells
        each = self.mattress(cells | {"geogrid": np.arange(len(self.cell_products))})
        holds = each.wall_check(self.bank.peak_pressure, self.criteria).passes()
        return cells | {"geogrid": np.array([holds.argmax() if holds.any() else np.argmax(each.strength)])}

    def _global_factor(self, design: Designs) -> float:
        return min(factor for factor, name in self._stability(design) if name == "global")

    def _stability(self, design: Designs) -> Iterator[tuple[float, str]]:
        """Each factor of one design that `rules.required.global` applies to, with its check's name."""
        for check in self._slopes(design):
            if check.applies:
                yield number(check.value), check.name
        for slope_check in self.slope_checks:
            if surface := slope_check.critical(design):
                yield surface.factor, slope_check.name

    def _slopes(self, designs: Designs) -> Iterator[Factor]:
        slope, required = designs["side_slope"], self.criteria.required("global")
        yield stability.skin_check(self.bank, slope, required)
        yield from stability.foundation_checks(self.sheets(designs), required)

    def _forces(self, designs: Designs) -> Iterator[Check]:
        sheets, required = self.sheets(designs), self.criteria.required("sliding")
        yield from stability.sliding_checks(sheets, self.bank.greatest_thrust(self.bank.height), required)
        yield from stability.spreading_checks(sheets, required)
        yield from self._slopes(designs)

    def _sizes(self, designs: Designs) -> Iterator[Check]:
        bank, site, mattress = self.bank, self.site, self.mattress(designs)
        apron = APRON_CELLS * mattress.cell_size
        for name, size, limit in (
            ("max_base_width", mattress.width, self.options.max_base_width),
            ("space_behind", mattress.width - apron, site.space_behind),
            ("space_in_front", apron, site.space_in_front),
        ):
            if limit is not None:
                yield AtMost(name, size, limit, detailing=False)
        yield AtLeast("side_slope", designs["side_slope"], STEEPEST, "", source=JUDGEMENT)
        yield from mattress.limits(ASPECTS, LEAST_STIFFNESS, LEAST_INFILL_FRICTION)
        for bound in (
            AtLeast(
                "least_cell_height", mattress.height, max(SMALLEST_CELL, CELL_HEIGHT_PER_HEIGHT * bank.height)
            ),
            AtMost("greatest_cell_height", mattress.height, min(LARGEST_CELL, bank.height)),
            AtLeast("least_cell_size", mattress.cell_size, SMALLEST_CELL),
            AtMost("greatest_cell_size", mattress.cell_size, LARGEST_CELL),
        ):
            yield replace(bound, source=JUDGEMENT, applies=mattress.present)
        layers = designs["basal_layers"]
        cover = bank.height - picked(LEVELS, np.maximum(layers.astype(int) - 1, 0))
        yield AtLeast("basal_cover", cover, LEAST_COVER, source=JUDGEMENT, applies=layers > 0)
        # Flat layers are the mattress's rival, and no method here counts both.
        yield AtMost("basal_layers", layers, 0, "", source=JUDGEMENT, applies=mattress.present & (layers > 0))
        yield mattress.wall_check(bank.peak_pressure, self.criteria)
        # A fill is wide, so its whole pressure reaches each layer.
        yield from stability.stated_bearing(bank, lambda layer: bank.peak_pressure, self.criteria.margin)


def _ranked(products: Sequence[Product], designs: Designs) -> Array:
    """The variable `geogrid` counts from the cheapest, of whichever list a design draws on."""
    return as_array(np.minimum(designs["geogrid"], len(products) - 1).astype(int))
