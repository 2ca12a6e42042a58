"""The bearing plates of the nails' heads, each size with a price of its own."""

from collections.abc import Sequence
from dataclasses import replace

from geoopt.costs.book import PriceBook
from geoopt.mechanics.concrete import STEEL_DENSITY
from geoopt.text import say

THICKNESS = 0.02
USUAL_PLATE, STEEL = "nail-head-plate", "nail-bar-supply"
USUAL_VOLUME = 0.16 * 0.16 * 0.0127


def plate_item(side: float) -> str:
    return f"{USUAL_PLATE}-{1000 * side:g}"


def with_plates(book: PriceBook, sides: Sequence[float]) -> PriceBook:
    """A size that the book lacks costs its usual plate, and the further steel."""
    rows = dict(book.rows)
    for side in sides:
        item, further = plate_item(side), max(side**2 * THICKNESS - USUAL_VOLUME, 0) * STEEL_DENSITY
        if item not in rows and {USUAL_PLATE, STEEL} <= rows.keys():
            rows[item] = book.composed(item, (USUAL_PLATE, "each"), (STEEL, "kg"), further)
        if item in rows and not rows[item].description:
            text = say(
                "Anchor plate {side:g}x{side:g}x{thickness:g} mm and nut, supply only",
                side=1000 * side,
                thickness=1000 * THICKNESS,
            )
            rows[item] = replace(rows[item], description=text)
    return replace(book, rows=rows)


def cheapest_plate(book: PriceBook, sides: Sequence[float]) -> float:
    if any(plate_item(side) not in book.rows for side in sides):
        # The error names the row that would price every size.
        book.row(USUAL_PLATE, "each")
        book.row(STEEL, "kg")
    return min(sides, key=lambda side: book.row(plate_item(side), "each").price)
