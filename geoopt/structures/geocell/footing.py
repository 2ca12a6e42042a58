"""A footing on soft ground, with or without a mattress of factory geocells, as a structure type."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain
from types import MappingProxyType
from typing import ClassVar

import numpy as np

from geoopt.costs.bill import Quantity
from geoopt.errors import refused
from geoopt.mechanics.values import number, round_up
from geoopt.structures.base import Stage
from geoopt.structures.checks import JUDGEMENT, STATICS, AtLeast, AtMost, Check
from geoopt.structures.exhibits import Figure, Figures, MethodOutcome, Notes, rounded
from geoopt.structures.geocell import concrete, factory, footing_methods, footing_notes, steadiness
from geoopt.structures.geocell.base import GeocellStructure
from geoopt.structures.geocell.catalogue import NONE, column, factory_cells
from geoopt.structures.geocell.crest import WIDEST, Crest
from geoopt.structures.geocell.embankment_notes import crust_warnings
from geoopt.structures.geocell.footing_scene import footing_scene
from geoopt.structures.geocell.footing_steps import base_steps
from geoopt.structures.geocell.mattress import AVESANI, Mattress
from geoopt.structures.geocell.options import FootingOptions
from geoopt.structures.geocell.subgrade import Subgrade
from geoopt.structures.geocell.support import USUAL_BEARING_FACTOR, Support
from geoopt.structures.outline import Outline
from geoopt.structures.slip_check import SlipCheck
from geoopt.structures.variables import Choice, Designs, Number, Variable, steps
from geoopt.text import say

STEP = 0.05
CELLS_PAST_FOOTING = 4
"""On the two sides together."""
COVER_PER_WIDTH = 0.2
STRICTLY = 0.001
"""Turns "up to" into "below", by a millimetre."""


class GeocellFooting(GeocellStructure):
    type_name = "geocell-footing"
    meanings: ClassVar[Mapping[str, str]] = {
        "width": "Of the footing, or its diameter.",
        "product": 'The geocell, or "none".',
        "layers": "Of geocell, one on another.",
        "mattress_width": "Of the geocell mattress.",
        "cover": "The fill between the footing and the mattress.",
    }
    default_factors: Mapping[str, float] = MappingProxyType(
        {"bearing": USUAL_BEARING_FACTOR, "cell_wall": 1.0, "sliding": 1.5, "overturning": 2.0, "global": 1.5}
    )
    Options = FootingOptions
    scene = footing_scene
    options: FootingOptions
    switch, mattress_keys = "product", ("layers", "mattress_width", "cover")

    def _build(self) -> None:
        self.subgrade = Subgrade(
            self.ground, self.inputs.footing, self.criteria.bearing_formula, self.inputs.rules.settlement
        )
        self.footing = self.subgrade.footing
        self.cost_per = "m" if self.footing.shape == "strip" else "each"
        bank = self.footing.embankment
        self.crest = Crest(self.ground, bank, self.criteria) if bank else None
        self.slope_checks = self.crest.slip_checks(self.support) if self.crest else []
        causes = {
            "sliding": self.footing.horizontal or bank,
            "overturning": self.footing.moment,
            "global": bank,
        }
        made = {name: factor for name, factor in self.default_factors.items() if causes.get(name, True)}
        self.default_factors = made
        self.products = factory_cells(self.options.products, self.book, self.key)
        if self.options.wheel and not self.subgrade.layers[0].soil.short_term_strength:
            raise refused(
                "conflict",
                "{path} needs an undrained_strength in the top layer: Presto's check is for clay.",
                f"{self.key}.wheel",
            )

    def unsuitable(self) -> str | None:
        return (next(self.crest.misfits(), None) if self.crest else None) or super().unsuitable()

    def variables(self) -> Sequence[Variable]:
        # The load includes the footing, so a width that outweighs it cannot pass.
        widths = steps(concrete.COLUMN_WIDTH, WIDEST, STEP)
        light = np.count_nonzero(concrete.own_weight(self.subgrade, widths) <= self.footing.load)
        width = Number("width", widths[: max(int(light), 2)], STEP, least=STEP, most=50)
        product = Choice("product", [NONE, *(product.item for product in self.products)])
        searched = width.grid(self.given.get("width"), f"{self.key}.design.width")
        past = CELLS_PAST_FOOTING * column(self.products, "cell_size")
        narrowest = float(round_up(searched[0] + past.min(), STEP))
        widest = float(round_up(searched[-1] + past.max(), STEP))
        is_bare = self.is_bare(product)
        return [
            width,
            product,
            factory.layers_variable(is_bare),
            Number("mattress_width", [0] if is_bare else steps(narrowest, widest, STEP), STEP),
            Number("cover", [0] if is_bare else steps(0, 0.1, STEP), STEP, most=2, unstated=0.0),
        ]

    def mattress(self, designs: Designs) -> Mattress:
        cover = designs["cover"] * (designs["product"] > 0)
        return factory.mattress(self.products, designs, designs["mattress_width"], self.fill, cover)

    def support(self, designs: Designs) -> Support:
        return Support(self.subgrade, designs["width"], self.mattress(designs), self.criteria)

    def stages(self) -> Sequence[Stage]:
        return [self._checks, self._bank_sliding] if self.crest else [self._checks]

    def slip_checks(self) -> Sequence[SlipCheck]:
        return self.slope_checks

    def quantities(self, designs: Designs) -> Iterator[Quantity]:
        width, mattress = designs["width"], self.mattress(designs)
        area = concrete.plan_area(self.subgrade, width, mattress.width)
        yield factory.cells_quantity(self.products, designs, area)
        yield from concrete.quantities(self.subgrade, width, mattress)

    def outline(self, design: Designs) -> Outline:
        width = number(design["width"])
        cells = factory.chosen(self.products, design)
        level = concrete.outline(self.subgrade, width, self.mattress(design), *cells)
        return self.crest.placed(level, width) if self.crest else level

    def described(self, design: Designs) -> Figures:
        absent = () if design["product"].item() else self.mattress_keys
        return super().described({**design, **dict.fromkeys(absent, np.zeros(1))})

    def details(self, design: Designs) -> Figures:
        support, width = self.support(design), design["width"]
        details: Figures = {
            "thickness": rounded(concrete.thickness(width), "m"),
            "pressure": rounded(support.pressure, "kPa"),
            "allowable_pressure": rounded(min(map(number, support.allowable_pressures().values())), "kPa"),
        }
        if self.footing.shape == "rectangle":
            details["length"] = rounded(self.subgrade.length_ratio * width, "m")
        if not self.footing.is_central:
            details |= {
                "eccentricity": rounded(support.contact.eccentricity, "m"),
                "effective_width": rounded(support.contact.effective_width, "m"),
                "load_inclination": rounded(support.contact.inclination, "°"),
                "edge_pressure": rounded(support.edge_pressure, "kPa"),
            }
        if self.subgrade.max_settlement:
            details["settlement"] = rounded(support.settlement.greatest, "m")
            if not self.footing.is_central:
                details["tilt"] = rounded(np.degrees(support.settlement.tilt), "°")
        if wheel := self.options.wheel:
            capacity, stress = footing_methods.wheel_check(support, wheel)
            details |= {"wheel_capacity": rounded(capacity, "kPa"), "wheel_stress": rounded(stress, "kPa")}
        if test := self.options.load_test:
            details["zhang_pressure"] = rounded(footing_methods.zhang_pressure(support, test), "kPa")
        if support.mattress.present.item():
            details |= support.mattress.details() | {"improvement": Figure(support.share)}
        return details

    def published_methods(self, design: Designs) -> Iterator[MethodOutcome]:
        support, item = self._with_mattress(design)
        outcomes = footing_methods.outcomes(support, self.options)
        if self.crest:
            outcomes = chain(outcomes, self.crest.outcomes(support))
        if design["product"].item():
            return outcomes
        trial = say("The design has no geocell, so this is for one layer of {item} under it.", item=item)
        return footing_methods.annotated(outcomes, trial)

    def notes(self, design: Designs) -> Notes:
        subgrade, aspect = self.subgrade, number(self.mattress(design).aspect)
        warnings = [*self.fill_warnings(design), *footing_notes.warnings(self.support(design), self.options)]
        return Notes(
            [*warnings, *(crust_warnings(self.crest.bank) if self.crest else ())],
            footing_notes.assumptions(subgrade, self.options),
            footing_notes.not_checked(subgrade),
            footing_notes.advice(subgrade),
            [footing_methods.aspect_plot(*self._with_mattress(design), factory.ASPECTS, aspect)],
        )

    def _with_mattress(self, design: Designs) -> tuple[Support, str]:
        """The design, or for one without a geocell its footing on a layer of the deepest cells."""
        if not design["product"].item():
            sizes = column(self.products, "cell_size")
            best = np.argmax(column(self.products, "cell_height") / sizes, keepdims=True)
            design = {
                "width": design["width"],
                "product": best + 1,
                "layers": np.ones(1),
                "mattress_width": design["width"] + CELLS_PAST_FOOTING * sizes[best],
                "cover": np.zeros(1),
            }
        return self.support(design), self.products[factory.product_index(design).item()].item

    def _checks(self, designs: Designs) -> Iterator[Check]:
        support, width = self.support(designs), designs["width"]
        mattress, present = support.mattress, support.mattress.present
        area = "A" if self.subgrade.squareness else "B"
        if self.footing.max_width:
            yield AtMost("max_width", width, self.footing.max_width, detailing=False)
        yield AtMost(
            "own_weight",
            concrete.own_weight(self.subgrade, width) / self.footing.load,
            1.0,
            "",
            detailing=False,
            formula=f"{concrete.CONCRETE.unit_weight:g}·ts·{area} / Q",
            source=STATICS,
            working=lambda at: base_steps(support, at) | {"ts": concrete.THICKNESS},
        )
        yield AtLeast("least_width", width, concrete.COLUMN_WIDTH, source=JUDGEMENT)
        yield from factory.limits(mattress, designs)
        least_width = width + CELLS_PAST_FOOTING * mattress.cell_size
        for limit in (
            AtMost("cell_size", mattress.cell_size, width - STRICTLY, formula=f"dg ≤ B − {STRICTLY}"),
            AtLeast("mattress_width", mattress.width, least_width, formula="bg ≥ B + 4·dg"),
            AtMost(
                "cover",
                mattress.cover,
                COVER_PER_WIDTH * width - STRICTLY,
                formula=f"ug ≤ 0.2·B − {STRICTLY}",
            ),
        ):
            yield replace(limit, source=AVESANI, applies=present, working=partial(base_steps, support))
        yield from support.checks()
        yield from steadiness.checks(support)
        if self.crest:
            yield from self.crest.limits(support)
            yield from self.crest.stated_bearing(support)

    def _bank_sliding(self, designs: Designs) -> Iterator[Check]:
        if self.crest:
            yield from self.crest.sliding(self.support(designs))
