"""An unpaved road on clay, of plain fill or with factory geocells in it, as a structure type."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from math import inf
from types import MappingProxyType
from typing import Annotated, ClassVar

from pydantic import Field

from geoopt.costs.bill import Quantity
from geoopt.costs.earthworks import SITE_SOIL
from geoopt.errors import refused
from geoopt.mechanics.values import number
from geoopt.structures.base import Stage
from geoopt.structures.checks import JUDGEMENT, AtLeast, Check
from geoopt.structures.exhibits import Figure, Figures, MethodOutcome, Notes, rounded
from geoopt.structures.geocell import factory
from geoopt.structures.geocell.base import GeocellStructure
from geoopt.structures.geocell.catalogue import NONE, factory_cells
from geoopt.structures.geocell.mattress import Mattress
from geoopt.structures.geocell.options import Cells, Wheel
from geoopt.structures.geocell.road import checks
from geoopt.structures.geocell.road.drawing import road_outline
from geoopt.structures.geocell.road.notes import misfits, road_notes
from geoopt.structures.geocell.wheel import WheelLoad, presto_outcome
from geoopt.structures.outline import Outline
from geoopt.structures.variables import Choice, Designs, Number, Variable, steps
from geoopt.structures.walls.settlement import unsupported
from geoopt.study.schema import Table
from geoopt.text import say

STEP = 0.01
LEAST_COVER, DEEPEST_COVER = 0.05, 1.5


class RoadOptions(Table):
    wheel: Wheel = Field(title="The heaviest. Give a pair of twin tyres as one wheel.")
    road_width: Annotated[float, Field(ge=1, le=200, description="m")] = Field(title="From edge to edge.")
    products: Cells | None = Field(None, title="On offer. By default the book's geocells.")


class GeocellRoad(GeocellStructure):
    type_name = "geocell-road"
    meanings: ClassVar[Mapping[str, str]] = {
        "product": 'The geocell, or "none".',
        "layers": "Of geocell, one on another.",
        "cover": "The fill over the cells; with none, the whole road.",
    }
    default_factors = MappingProxyType({"wheel": 1.0, "punching": 1.5, "fill_weight": 1.3})
    Options = RoadOptions
    options: RoadOptions
    needs_setting, load_keys = False, ("wheel.load", "wheel.tyre_pressure")
    switch, mattress_keys, greatest_friction = "product", ("layers",), inf

    def _build(self) -> None:
        soils = self.ground.soils
        if not self.ground.foundation:
            raise refused("missing", "{path} is missing; a road needs the soil under it.", "soil.foundation")
        if not (soils.fill or (soils.retained and soils.foundation)):
            raise refused(
                "missing",
                "{path} is missing; a road needs the sand or gravel that it is built of.",
                "soil.fill",
            )
        self.products = factory_cells(self.options.products, self.book, self.key)

    def unsuitable(self) -> str | None:
        return (
            next(misfits(self.inputs, self.ground), None) or super().unsuitable() or unsupported(self.inputs)
        )

    def variables(self) -> Sequence[Variable]:
        product = Choice("product", [NONE, *(product.item for product in self.products)])
        return [
            product,
            factory.layers_variable(self.is_bare(product)),
            Number("cover", steps(LEAST_COVER, DEEPEST_COVER, STEP), STEP, most=3),
        ]

    def mattress(self, designs: Designs) -> Mattress:
        width = self.options.road_width
        return factory.mattress(self.products, designs, width, self.fill, designs["cover"])

    def stages(self) -> Sequence[Stage]:
        return [self._checks]

    def quantities(self, designs: Designs) -> Iterator[Quantity]:
        width, mattress = self.options.road_width, self.mattress(designs)
        yield factory.cells_quantity(self.products, designs, mattress.width)
        yield Quantity(
            self.fill.item or SITE_SOIL,
            width * mattress.thickness,
            "m3",
            "structure",
            measured=say("width × thickness"),
        )
        yield Quantity("geotextile-nonwoven", width, "m2", "structure", measured=say("the road's width"))

    def outline(self, design: Designs) -> Outline:
        cells = factory.chosen(self.products, design)
        return road_outline(self.ground, self.options.road_width, self._load(design), *cells)

    def described(self, design: Designs) -> Figures:
        return super().described({**design, "layers": design["layers"] * (design["product"] > 0)})

    def details(self, design: Designs) -> Figures:
        load = self._load(design)
        mattress, check = load.mattress, checks.wheel_check(load, self.ground.foundation[0], self.criteria)
        details: Figures = {
            "thickness": rounded(mattress.thickness, "m"),
            "tyre_radius": rounded(load.radius, "m"),
            "wheel_stress": rounded(check.driving, "kPa"),
            "wheel_capacity": rounded(check.resisting, "kPa"),
            "preliminary": Figure(True),
        }
        if mattress.present.item():
            details |= {
                "cell_relief": rounded(load.relief, "kPa"),
                "mattress_height": rounded(mattress.height, "m"),
                "cell_size": rounded(mattress.cell_size, "m"),
                "aspect_ratio": rounded(mattress.aspect),
            }
        return details

    def published_methods(self, design: Designs) -> Iterator[MethodOutcome]:
        check = checks.wheel_check(self._load(design), self.ground.foundation[0], self.criteria)
        yield presto_outcome(number(check.resisting), number(check.driving))

    def notes(self, design: Designs) -> Notes:
        return road_notes(self.inputs, self.ground, self._load(design)) + Notes(self.fill_warnings(design))

    def _load(self, designs: Designs) -> WheelLoad:
        return WheelLoad(self.options.wheel, self.mattress(designs))

    def _checks(self, designs: Designs) -> Iterator[Check]:
        load = self._load(designs)
        mattress = load.mattress
        for limit in factory.limits(mattress, designs):
            # The fill is the running surface, so it is sand or gravel with or without cells.
            yield replace(limit, applies=True) if limit.name == "infill_friction" else limit
        yield AtLeast("cover", mattress.cover, LEAST_COVER, source=JUDGEMENT)
        spread = 2 * checks.spread_radius(load)
        yield AtLeast(
            "road_width",
            self.options.road_width,
            spread,
            formula="Br ≥ 2·(rt + ug + hg)",
            source=JUDGEMENT,
            terms={"Br": (self.options.road_width, "m")},
            working=partial(checks.road_steps, load, self.ground.foundation[0], 1.0),
        )
        for layer in filter(checks.is_checked, self.ground.foundation):
            yield checks.wheel_check(load, layer, self.criteria)
            yield from checks.collapse_checks(load, layer, self.criteria)
