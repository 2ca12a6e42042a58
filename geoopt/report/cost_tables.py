"""A result's bill, the sources of its prices, and the costs of its alternatives."""

from collections.abc import Iterator

from geoopt.analyses.result import Result
from geoopt.costs.sources import CostSource
from geoopt.report.blocks import Amount, Cell, Grid
from geoopt.report.design import design_grids
from geoopt.report.page_blocks import Multiplied, Totalled
from geoopt.report.tables import cost_title, governing_label, money, shown_unit, status_label
from geoopt.text import joined, say, term


def bill_grid(result: Result, currency: str, *, described: bool = False) -> Grid:
    """`described` adds the basis of each price, which needs a wide page."""
    columns: list[str] = [say("Item"), say("Description"), say("Basis"), say("Quantity"), say("Unit")]
    columns += [say("Price ({currency})", currency=currency), cost_title(currency, result.cost_per)]
    rows: list[list[Cell]] = [
        [
            *(
                line.item,
                line.description,
                term(line.basis),
                Amount(line.quantity, 4 if line.group == "overhead" else 3),
            ),
            *(shown_unit(line.unit), money(line.price), money(line.amount)),
        ]
        for line in result.bill
    ]
    rows.append([say("Total"), "", "", "", "", "", money(result.cost)])
    if not described:
        columns, rows = [*columns[:2], *columns[3:]], [[*row[:2], *row[3:]] for row in rows]
    return Totalled(columns, rows, say("Bill"))


def measures_grid(result: Result) -> Grid:
    """Where each line's price is found, and how its quantity was taken."""
    columns = [say("Item"), say("Source"), say("Code"), say("Base date"), say("Measured as")]
    rows = [
        [line.item, line.source, _breakable(line.code), _unbroken(line.origin), line.measured]
        for line in result.bill
    ]
    return Grid(columns, rows, say("Codes and measurement"))


def job_total(result: Result, currency: str) -> Grid:
    columns = [job_size_label(result.cost_per), say("Job cost ({currency})", currency=currency)]
    return Multiplied(columns, [["", ""]], rate=result.cost or 0.0)


def job_size_label(cost_per: str) -> str:
    return say("Length of the job (m)") if cost_per == "m" else say("Number of footings")


def _unbroken(origin: str | None) -> str | None:
    return origin and origin.replace(" ", "\N{NO-BREAK SPACE}")


def _breakable(recipe: str | None) -> str | None:
    return recipe and recipe.replace("+", " + ")


def sources_grids(result: Result, currency: str, *, itemised: bool = False) -> Iterator[Grid]:
    """One table if the prices are of more than one source. `itemised` needs a wide page."""
    if len(result.cost_sources) < 2:
        return
    columns: list[str] = [say("Prices from"), cost_title(currency, result.cost_per), say("Share")]
    rows: list[list[Cell]] = [
        [source_label(source), money(source.amount), Amount(100 * source.share, 1, "%")]
        + [", ".join(source.items)] * itemised
        for source in result.cost_sources
    ]
    yield Grid(columns + [say("Items")] * itemised, rows, say("Cost by source of prices"))


def source_label(source: CostSource) -> str:
    table = " ".join(filter(None, (source.table, source.origin)))
    parts = [f"{source.book} ({table})" if table else source.book]
    if source.ratios_from:
        parts.append(say("with ratios from {tables}", tables=source.ratios_from))
    return joined(parts, ", ")


def alternatives_grids(result: Result, currency: str) -> Iterator[Grid]:
    """The optima of narrower searches, and what each costs beyond the result's own."""
    rows: list[list[Cell]] = []
    for name, other in result.alternatives.items():
        cost = other.cost if other.status == "valid" else None
        extra = None
        if cost is not None and result.cost and result.status == "valid":
            extra = Amount(100 * (cost / result.cost - 1), 1, "%")
        standing = governing_label(other) if other.status == "valid" else other.reason
        rows.append([term(name), status_label(other), money(cost), extra, standing])
    columns: list[str] = [say("Alternative"), say("Status"), cost_title(currency, result.cost_per)]
    if rows:
        yield Grid([*columns, say("Extra cost"), say("Governed by")], rows)
    for name, other in result.alternatives.items():
        if other.status == "valid":
            yield from design_grids(other, say("Design: {values}", values=term(name)))
