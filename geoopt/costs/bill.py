"""Quantities, and what they cost."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from geoopt.bounds.lookups import picked
from geoopt.costs.book import PriceBook
from geoopt.mechanics.values import ROUNDING, Array, Values, as_array, number, total
from geoopt.text import joined, say

Group = Literal["earthworks", "structure", "facing", "drainage", "overhead"]


@dataclass(frozen=True)
class Quantity:
    item: str | Sequence[str]
    """One item, or a catalogue from which `choice` picks for each design."""
    amount: Values
    unit: str
    group: Group
    choice: Array | int = 0
    measured: str = ""
    """How, in words."""

    @property
    def items(self) -> Sequence[str]:
        return [self.item] if isinstance(self.item, str) else self.item


@dataclass(frozen=True)
class BillLine:
    item: str
    description: str
    quantity: float
    unit: str
    price: float
    amount: float
    basis: str
    group: Group
    source: str | None = None
    """The table or the supplier, or else the book or the key of the study that gives the price."""
    code: str | None = None
    origin: str | None = None
    """The place and the month of the price."""
    measured: str = ""


def total_cost(quantities: Iterable[Quantity], book: PriceBook) -> Values:
    """With the overhead."""
    amounts = []
    for quantity in quantities:
        prices = np.array([book.row(item, quantity.unit).price for item in quantity.items])
        amounts.append(quantity.amount * picked(prices * (1 + book.overhead), quantity.choice))
    return total(amounts)


def priced_bill(quantities: Iterable[Quantity], book: PriceBook) -> list[BillLine]:
    """The bill of one design, with a line for each item of each group that it uses, then the overhead."""
    by_line: dict[tuple[str, str, Group], list[Quantity]] = {}
    for quantity in quantities:
        item = quantity.items[as_array(quantity.choice).item()]
        by_line.setdefault((item, quantity.unit, quantity.group), []).append(quantity)
    lines = []
    for (item, unit, group), parts in by_line.items():
        if (amount := round(sum(number(part.amount) for part in parts), 9)) > ROUNDING:
            row, rules = book.row(item, unit), [p.measured for p in parts if number(p.amount) > ROUNDING]
            cited = (row.tables or row.book or None, row.code or None, row.origin or None)
            priced = (item, row.description, amount, unit, row.price, amount * row.price, row.basis, group)
            lines.append(BillLine(*priced, *cited, joined([*dict.fromkeys(rules)], "; ")))
    if share := book.overhead:
        direct, description = sum(line.amount for line in lines), say("Overheads, profit and taxes (BDI)")
        priced = ("overhead", description, share, "share", direct, share * direct, "user", "overhead")
        lines.append(BillLine(*priced, measured=say("a share of the lines above")))
    return lines
