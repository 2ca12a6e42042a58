"""The options of a geosynthetic wall, and the layers that a user may state one by one."""

from collections.abc import Mapping
from itertools import pairwise
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from geoopt.errors import Refusals, refused
from geoopt.files.sheets import plain_words
from geoopt.study.product import ProductTable
from geoopt.study.schema import Size, Table, rule
from geoopt.study.soil import as_entry
from geoopt.text import all_of

Share = Annotated[float, Field(gt=0, le=1)]
Force = Annotated[float, Field(gt=0, le=2000, description="kN")]

COMPACTION_KEYS = ("compaction_stress", "roller_load", "drum_length", "plate_load", "plate_area")
STIFFNESS_KEYS = ("modulus_number", "modulus_exponent")
# The pullout ratio (F* over tan φ) and the scale factors are FHWA's; the rest is judgement.
_EITHER = {"reduction_factor": 2.5, "creep_factor": 1.0, "connection": 0.85, "pullout_ratio": 2 / 3}
USUAL = {
    "geogrid": _EITHER | {"scale_factor": 0.8, "sliding_coefficient": 0.8},
    "geotextile": _EITHER | {"scale_factor": 0.6, "sliding_coefficient": 2 / 3},
}


class ProductProperties(Table):
    """What a supplier's sheet gives. On the structure they apply to every product."""

    reduction_factor: Annotated[float, Field(ge=1, le=20)] | None = Field(
        None, title="For creep, damage and ageing together."
    )
    creep_factor: Annotated[float, Field(ge=1, le=20)] | None = Field(
        None, title="Creep's part of reduction_factor. An earthquake's brief load is spared it."
    )
    connection: Share | None = Field(
        None, title="The share of the long-term strength that the joint to a block holds."
    )
    pullout_ratio: Share | None = Field(None, title="FHWA's F* over tan φ.")
    scale_factor: Share | None = Field(None, title="FHWA's α, on the pullout resistance.")
    sliding_coefficient: Share | None = Field(None, title="On tan φ, along the lowest layer.")


class ProductEntry(ProductProperties, ProductTable):
    item: Annotated[str, Field(min_length=1, max_length=100)] = Field(
        title="A row of the price book, or a name of your own."
    )
    kind: Literal["geogrid", "geotextile"] | None = Field(
        None, title="It sets the defaults of pullout and sliding."
    )
    strength: Annotated[float, Field(ge=1, le=3000, description="kN/m")] | None = Field(
        None, title="Ultimate, in tension."
    )
    stiffness: Annotated[float, Field(ge=10, le=1e5, description="kN/m")] | None = Field(
        None, title="Force over strain."
    )
    price: Annotated[float, Field(gt=0, le=1e9)] | None = Field(None, title="For a square metre.")

    @classmethod
    def usual(cls, stated: Mapping[str, Any]) -> Mapping[str, Any]:
        is_named_so = plain_words(stated.get("item", "")).startswith("geotextil")
        kind = stated.get("kind") or ("geotextile" if is_named_so else "geogrid")
        return {"kind": kind, **USUAL[kind]}


class GeosyntheticOptions(ProductProperties):
    method: Literal["fhwa", "ehrlich-mitchell", "jewell"] = Field(
        "fhwa", title="How the load in each layer is found."
    )
    facing: Literal["block", "wrapped"] = Field("block", title="Concrete blocks, or the sheets wrapped back.")
    batter: Annotated[float, Field(ge=0, le=20, description="degrees")] = Field(
        0.0, title="Of the face, from the vertical."
    )
    products: (
        Annotated[
            list[Annotated[ProductEntry, BeforeValidator(as_entry)]], Field(min_length=1, max_length=50)
        ]
        | None
    ) = Field(None, title="On offer. By default the book's geogrids.")
    compaction_stress: Annotated[float, Field(ge=0, le=500, description="kPa")] | None = Field(
        None, title="Vertical, under the plant. For Ehrlich and Mitchell's method."
    )
    # The roller and the fill of Costa's walls.
    roller_load: Force = Field(89.0, title="The force of the roller's drum.")
    drum_length: Annotated[float, Field(ge=0.2, le=4, description="m")] = Field(1.37, title="Of the roller.")
    plate_load: Force | None = Field(None, title="The force of a plate compactor, in place of a roller.")
    plate_area: Annotated[float, Field(ge=0.01, le=4, description="m²")] | None = Field(
        None, title="Of that plate."
    )
    modulus_number: Annotated[float, Field(ge=20, le=3000)] = Field(
        450.0, title="Of the fill's hyperbolic stiffness."
    )
    modulus_exponent: Annotated[float, Field(ge=0, le=1)] = Field(
        0.25, title="Of the fill's hyperbolic stiffness."
    )

    @rule
    def _names_one_plant(self) -> Refusals:
        given = [key for key in COMPACTION_KEYS if key in self.model_fields_set]
        if given and given not in (["compaction_stress"], [*COMPACTION_KEYS[1:3]], [*COMPACTION_KEYS[3:]]):
            yield refused(
                "conflict",
                "{path}{others} cannot describe the compaction plant; give compaction_stress, or "
                "roller_load with drum_length, or plate_load with plate_area.",
                given[0],
                others=all_of(["", *given[1:]]),
            )


class StatedLayer(Table):
    depth: Size = Field(title="Below the top of the wall.")
    product: str = Field(title="A name from the catalogue.")


class StatedLayers(Table):
    layers: Annotated[list[StatedLayer], Field(min_length=1, max_length=250)] | None = Field(
        None, title="Each layer from the top, in place of spacings and products."
    )

    @rule
    def _run_from_the_top(self) -> Refusals:
        for index, (upper, lower) in enumerate(pairwise(self.layers or []), start=1):
            if lower.depth <= upper.depth:
                yield refused(
                    "out-of-order",
                    "{path} = {value:g} is not below the layer before it; list them from the top.",
                    f"layers[{index}].depth",
                    value=lower.depth,
                )
