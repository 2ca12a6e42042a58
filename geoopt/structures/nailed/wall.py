"""The soil-nailed wall as a structure type."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from types import MappingProxyType
from typing import ClassVar

import numpy as np

from geoopt.bounds.lookups import tabulated
from geoopt.costs.bill import Quantity, total_cost
from geoopt.errors import refused
from geoopt.mechanics.values import Array, Values, number
from geoopt.structures.exhibits import Figure, Figures, MethodOutcome, Notes, rows_of
from geoopt.structures.nailed import notes
from geoopt.structures.nailed.drawing import NailedDrawing
from geoopt.structures.nailed.facing import Facing
from geoopt.structures.nailed.layout import (
    DEPTH_NAMES,
    LENGTH_NAMES,
    depth_variables,
    length_variables,
    spacing_variable,
)
from geoopt.structures.nailed.mechanism import NailedGround
from geoopt.structures.nailed.options import NailedOptions, StatedNails
from geoopt.structures.nailed.published import METHODS
from geoopt.structures.nailed.quantities import groundworks
from geoopt.structures.nailed.scene import nailed_scene
from geoopt.structures.nailed.stability import Stability
from geoopt.structures.outline import Outline
from geoopt.structures.variables import Choice, Designs, Number, Variable
from geoopt.structures.walls import earthquake_notes, given_notes, site_notes
from geoopt.structures.walls.settlement import unsupported

TEMPORARY_HEAVE = 2.0
DAMP_RU = 0.1
SIZING_THE_FACING = ("vertical_spacing", "horizontal_spacing", "bar", "hole")


class NailedWall(NailedGround):
    type_name = "nailed-wall"
    is_wall = True
    unread_inputs = ("soil.fill.*",)
    wall_class = "nails"
    check_groups = MappingProxyType(dict.fromkeys(("facing_flexure", "facing_punching"), "facing"))
    meanings: ClassVar[Mapping[str, str]] = {
        "rows": "How many rows of nails.",
        "first_depth": "Of the top row, below the crest.",
        "vertical_spacing": "Between rows.",
        "horizontal_spacing": "Between nails in a row.",
        "top_length": "Of the nails in the top third of the rows.",
        "middle_length": "In the middle third.",
        "bottom_length": "In the bottom third.",
        "dip": "Of the nails, below the horizontal.",
        "bar": "The diameter of a nail's bar.",
        "hole": "The diameter that is drilled.",
    }
    default_factors = MappingProxyType(
        {
            "global": 1.5,
            "stages": 1.3,
            "sliding": 1.5,
            "heave": 2.5,
            "facing_flexure": 1.5,
            "facing_punching": 1.5,
        }
    )
    design_methods = ("fhwa", *METHODS)
    Options, Stated = NailedOptions, StatedNails
    scene = nailed_scene

    def _build(self) -> None:
        super()._build()
        self._refuse_rows_stated_twice()
        self.prices.refuse_unpriced(float(self.grids["hole"].max()), f"{self.key}.design.hole")

    def _usual_factors(self) -> Mapping[str, float]:
        return {**self.default_factors, **({"heave": TEMPORARY_HEAVE} if self.options.temporary else {})}

    def unsuitable(self) -> str | None:
        return (
            notes.unsuitable(self.ground, self.site)
            or self._published.unsuitable(self.method)
            or unsupported(self.inputs)
        )

    def variables(self) -> Sequence[Variable]:
        # A stated hole that the book cannot price gets a message of its own.
        widest = 400 if "hole" in self.given else self.prices.widest_hole
        every = [
            *depth_variables(self.height),
            spacing_variable("horizontal_spacing"),
            *length_variables(self.height),
            Number("dip", (10, 15, 20), 5, most=45, unit="°"),
            Choice("bar", self.prices.bars, self.prices.usual_bars, unit="mm"),
            Number("hole", self.prices.usual_holes, 25, least=40, most=widest, unit="mm"),
        ]
        return [variable for variable in every if variable.name not in self._replaced]

    def quantities(self, designs: Designs) -> Iterator[Quantity]:
        return self._quantities(designs, self.facing(designs))

    def least_cost(self, designs: Designs) -> Values:
        lightest = total_cost(self._quantities(designs, self._parts.lightest_facing(designs)), self.book)
        names = [name for name in SIZING_THE_FACING if name in designs]
        return lightest + tabulated(partial(self._least_strengthening, names), *(designs[n] for n in names))

    def outline(self, design: Designs) -> Outline:
        section = Stability(self.cut, self.nails, "").problem(design, self.ground.widest_depth).section
        drawing = NailedDrawing(
            self.cut, self.nails(design), self.facing(design), number(self._parts.bar(design))
        )
        return drawing.outline(section, self.combined.overdig)

    def described(self, design: Designs) -> Figures:
        facing = self.facing(design)
        listed = self.stated.model_dump(include={"depths", "lengths"}, exclude_none=True)
        return {
            **{name: Figure(sizes, "m") for name, sizes in listed.items()},
            **super().described(design),
            "facing_thickness": Figure(facing.thickness, "m"),
            "mesh": Figure(facing.mesh, "mm²/m"),
            "head_bars": Figure(facing.head_bars, "mm"),
            "plate": Figure(facing.plate, "m"),
        }

    def details(self, design: Designs) -> Figures:
        nails, layout = self.nails(design), self._parts.layout(design)
        shift, reach = notes.movement(self.ground, self.cut.crest)
        rows = {
            "depth": Figure(layout.depths.round(9), "m"),
            "length": Figure(nails.length, "m"),
            "pullout_resistance": Figure(nails.whole_pullout, "kN"),
        }
        return {
            "nail_length": Figure(layout.total_length / design["horizontal_spacing"], "m/m"),
            "bar_capacity": Figure(nails.strength, "kN"),
            "head_capacity": Figure(nails.head, "kN"),
            "head_force": Figure(self.facing(design).panel.force, "kN"),
            "corrosion_loss": Figure(self.options.corrosion / 1000, "m"),
            "crest_movement": Figure(shift, "m"),
            "movement_reach": Figure(reach, "m"),
            **{name: Figure(factor) for name, factor in self._in_worse_ground(design).items()},
            "layers": rows_of(rows),
        }

    def published_methods(self, design: Designs) -> Iterator[MethodOutcome]:
        return self._published.outcomes(design, self._global_surface(self.cuts, design))

    def notes(self, design: Designs) -> Notes:
        ground, site, options, nails = self.ground, self.site, self.options, self.nails(design)
        warnings = [
            *self._published.warnings(),
            *site_notes.warnings(ground, site, self.combined.overall_factor),
            *notes.site_warnings(ground, self.cut.crest),
            *notes.slot_warnings(ground, options),
            *notes.bond_warnings(ground, nails),
            *notes.design_warnings(self.height, options, nails, self.facing(design)),
        ]
        assumptions = [
            *notes.assumptions(ground, options, self.nail_factors),
            *site_notes.ground_assumptions(ground, site),
        ]
        unchecked, advice = notes.not_checked(ground, options), notes.advice(ground, site, options)
        own = Notes(warnings, assumptions, unchecked, advice)
        return own + given_notes.top_load_notes(ground, True) + earthquake_notes.site_notes(self)

    def _least_strengthening(self, names: Sequence[str], *sizes: Array) -> Array:
        """What a facing costs beyond the lightest, which is least with the fewest and shortest nails."""
        designs = {name: np.repeat(grid[0], len(sizes[0])) for name, grid in self.grids.items()}
        designs |= {
            name: size.astype(designs[name].dtype)
            for name, size in zip(names, np.round(sizes, 9), strict=True)
        }
        real, lightest = (
            total_cost(facing(designs).quantities(self.cut.face), self.book)
            for facing in (self.facing, self._parts.lightest_facing)
        )
        return np.asarray(real - lightest)

    def _in_worse_ground(self, design: Designs) -> dict[str, float]:
        """The global factor leans hard on cohesion and on dry ground, so the result shows how hard."""

        def factor(share: float, ru: float) -> float:
            cuts = {
                case: cut.with_soils([replace(m, cohesion=share * m.cohesion, ru=ru) for m in cut.materials])
                for case, cut in self.cuts.items()
            }
            return self._global_surface(cuts, design).factor

        damp = {} if self.ground.is_wet else {"global_with_pore_pressure": factor(1.0, DAMP_RU)}
        return {"global_with_half_cohesion": factor(0.5, 0.0), **damp}

    def _quantities(self, designs: Designs, facing: Facing) -> Iterator[Quantity]:
        spacing = designs["horizontal_spacing"]
        length = self._parts.layout(designs).total_length / spacing
        yield from self.prices.quantities(length, designs["bar"], designs["hole"])
        yield from facing.quantities(self.cut.face)
        yield from groundworks(self.cut, spacing)

    @property
    def _replaced(self) -> dict[str, str]:
        """The variables that a stated list stands for, each with that list's key."""
        by_lengths = dict.fromkeys(("rows", *LENGTH_NAMES), "lengths") if self.stated.lengths else {}
        return by_lengths | (dict.fromkeys(DEPTH_NAMES, "depths") if self.stated.depths else {})

    def _refuse_rows_stated_twice(self) -> None:
        for name, listed in self._replaced.items():
            if name in self.given:
                raise refused(
                    "no-use",
                    "{path} has no use beside {listed}; remove one of them.",
                    f"{self.key}.design.{name}",
                    listed=listed,
                )
        if self.stated.depths and self.stated.depths[-1] >= self.height:
            raise refused(
                "out-of-range",
                "{path} has a row at {value:g} m, which is not above the toe (site.height = {height:g}).",
                f"{self.key}.design.depths",
                value=self.stated.depths[-1],
                height=self.height,
            )
