"""A mattress of factory geocells, by the variables `product` and `layers`."""

from collections.abc import Iterator, Sequence

import numpy as np

from geoopt.bounds.lookups import picked
from geoopt.costs.bill import Quantity
from geoopt.mechanics.values import Array, Values, as_array
from geoopt.structures.checks import JUDGEMENT, AtMost, Check
from geoopt.structures.geocell.catalogue import Product, column
from geoopt.structures.geocell.mattress import Mattress
from geoopt.structures.variables import Designs, Number
from geoopt.study.soil import Soil
from geoopt.text import say

MOST_LAYERS = 3
ASPECTS = (0.25, 3.0)
LEAST_STIFFNESS, LEAST_INFILL_FRICTION = 30.0, 30.0


def layers_variable(is_bare: bool) -> Number:
    return Number("layers", [0] if is_bare else range(1, MOST_LAYERS + 1), 1, most=10, unit="", whole=True)


def product_index(designs: Designs) -> Array:
    """Among the real products, of which a design without one takes the first."""
    return as_array(np.maximum(designs["product"] - 1, 0))


def mattress(
    products: Sequence[Product], designs: Designs, width: Values, infill: Soil, cover: Values
) -> Mattress:
    present, which = designs["product"] > 0, product_index(designs)
    height, size, strength, reduction, stiffness = (
        picked(column(products, name), which)
        for name in ("cell_height", "cell_size", "strength", "reduction_factor", "stiffness")
    )
    height = height * present * designs["layers"]
    return Mattress(present, height, size, width * present, strength, reduction, stiffness, infill, cover)


def cells_quantity(products: Sequence[Product], designs: Designs, area: Values) -> Quantity:
    items = [product.item for product in products]
    return Quantity(
        items,
        area * designs["layers"],
        "m2",
        "structure",
        product_index(designs),
        measured=say("the mattress in plan × layers"),
    )


def chosen(products: Sequence[Product], design: Designs) -> tuple[str, int]:
    """The item, and how many layers of it."""
    return products[product_index(design).item()].item, int(design["layers"].item())


def limits(mattress: Mattress, designs: Designs) -> Iterator[Check]:
    yield from mattress.limits(ASPECTS, LEAST_STIFFNESS, LEAST_INFILL_FRICTION)
    yield AtMost("layers", designs["layers"], MOST_LAYERS, "", source=JUDGEMENT, applies=mattress.present)
