"""What the terminal shows of a ranking."""

from collections.abc import Iterator

from geoopt.analyses.result import RankedResults, Result
from geoopt.report import tables
from geoopt.report.blocks import Block, Heading, Notes, Paragraph
from geoopt.report.cost_tables import alternatives_grid, bill_grid, sources_grids
from geoopt.text import say


def ranking_summary(ranked: RankedResults) -> Iterator[Block]:
    """The ranking comes last, where it stays on the screen."""
    currency = ranked.study.book.currency
    yield Heading(ranked.study.title, 1)
    for result in ranked.results:
        yield Heading(tables.result_title(result))
        yield from _structure_summary(result, currency)
    yield Heading(say("Ranking"))
    yield tables.ranking_grid(ranked.results, currency, typed=False)
    yield from tables.standard_line(ranked.study)
    yield Notes(say("Warnings"), ranked.study.warnings, "warning")


def _structure_summary(result: Result, currency: str) -> Iterator[Block]:
    yield from tables.reason(result)
    if not result.design:
        return
    yield Paragraph(say("Design: {values}", values=tables.design_text(result, lists=True)))
    yield from tables.design_tables(result)
    yield Paragraph("")
    yield from tables.main_checks(result)
    yield Paragraph("")
    yield bill_grid(result, currency)
    for grid in sources_grids(result, currency):
        yield from (Paragraph(""), grid)
    if result.alternatives:
        yield Paragraph("")
        yield alternatives_grid(result, currency)
    yield Notes(say("Warnings"), result.warnings, "warning")
    yield from tables.not_checked(result)
