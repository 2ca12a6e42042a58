"""The geogrids and geotextiles on offer, with their design properties."""

from dataclasses import dataclass

import numpy as np

from geoopt.costs.book import PriceBook
from geoopt.errors import did_you_mean, refused
from geoopt.mechanics.reinforced_soil import STIFFNESS_PER_STRENGTH
from geoopt.mechanics.values import Array, as_array
from geoopt.structures.geosynthetic.options import USUAL, GeosyntheticOptions, ProductEntry


@dataclass(frozen=True)
class Catalogue:
    """An array for each property, from the weakest product to the strongest."""

    items: list[str]
    offered: list[str]
    strength: Array
    stiffness: Array
    reduction_factor: Array
    creep_factor: Array
    connection: Array
    pullout_ratio: Array
    scale_factor: Array
    sliding_coefficient: Array

    @property
    def design_strength(self) -> Array:
        return as_array(self.strength / self.reduction_factor)


def read_catalogue(options: GeosyntheticOptions, book: PriceBook, key: str) -> Catalogue:
    """The study's `products`. Otherwise the book's geogrids, and its woven geotextiles if named."""
    geogrids = book.series("geogrid-")
    strengths = geogrids | book.series("geotextile-woven-")
    entries = options.products or [ProductEntry(item=item) for item in strengths]
    if not entries:
        raise refused(
            "missing", "{path} is needed: the price book has no row such as geogrid-50.", f"{key}.products"
        )
    products: dict[str, dict[str, float]] = {}
    for index, entry in enumerate(entries):
        place = f"{key}.products[{index}]"
        if entry.item in products:
            raise refused("duplicate", '{path} names "{item}" a second time.', place, item=entry.item)
        strength = entry.strength or strengths.get(entry.item)
        if not strength:
            hint = did_you_mean(entry.item, strengths)
            raise refused(
                "missing",
                '{path} = "{item}" needs a strength, as the book does not have it{hint}',
                place,
                item=entry.item,
                hint=hint,
            )
        usual = USUAL[entry.usual(dict(entry))["kind"]]
        products[entry.item] = {
            "strength": strength,
            "stiffness": entry.stiffness or STIFFNESS_PER_STRENGTH * strength,
            **{name: getattr(entry, name) or getattr(options, name) or usual[name] for name in usual},
        }
        if (creep := products[entry.item]["creep_factor"]) > (
            whole := products[entry.item]["reduction_factor"]
        ):
            raise refused(
                "conflict",
                "{path} = {value:g} is above reduction_factor = {whole:g}, of which it is a part.",
                f"{place if entry.creep_factor else key}.creep_factor",
                value=creep,
                whole=whole,
            )
    items = sorted(products, key=lambda item: products[item]["strength"] / products[item]["reduction_factor"])
    offered = items if options.products else list(geogrids) or items
    columns = {name: np.array([products[item][name] for item in items]) for name in products[items[0]]}
    return Catalogue(items, offered, **columns)
