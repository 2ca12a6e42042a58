"""How much of a cost comes from each book, table and month."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from geoopt.costs.bill import BillLine
from geoopt.costs.book import SCALED_BY, PriceBook


@dataclass(frozen=True)
class CostSource:
    book: str
    table: str | None
    origin: str | None
    ratios_from: str | None
    amount: float
    """With its part of the overhead."""
    share: float
    items: Sequence[str]


def cost_sources(bill: Sequence[BillLine], book: PriceBook) -> list[CostSource]:
    """The largest first. Their amounts add up to the cost."""
    grouped = defaultdict(list)
    for line in bill:
        if line.group != "overhead":
            row = book.rows[line.item]
            grouped[row.book, row.source, row.origin].append(line)
    cost = sum(line.amount for line in bill)
    sources = []
    for (name, source, origin), lines in grouped.items():
        table, _, ratios = source.partition(SCALED_BY)
        amount = sum(line.amount for line in lines) * (1 + book.overhead)
        share, items = amount / cost if cost else 0.0, list(dict.fromkeys(line.item for line in lines))
        sources.append(CostSource(name, table or None, origin or None, ratios or None, amount, share, items))
    return sorted(sources, key=lambda source: -source.amount)
