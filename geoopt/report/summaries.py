"""What the terminal shows of a ranking."""

from collections.abc import Iterator, Sequence

from geoopt.analyses.result import RankedResults, Result
from geoopt.report import choice, tables
from geoopt.report.blocks import Block, Heading, Notes, Paragraph
from geoopt.report.cost_tables import alternatives_grids, bill_grid, sources_grids
from geoopt.report.design import design_grids
from geoopt.text import joined, say

ROOM_FOR_WARNINGS = 6


def ranking_summary(ranked: RankedResults) -> Iterator[Block]:
    """The ranking, the winner and the warnings."""
    yield from _ranking(ranked)
    winner = ranked.results[0]
    if winner.status == "valid":
        yield Heading(tables.result_title(winner))
        yield from design_grids(winner, "")
        yield from tables.not_checked(winner)
    if warnings := [*ranked.study.warnings, *_warnings(ranked.results)]:
        yield Paragraph("")
        yield Notes(say("Warnings"), warnings, "warning")
    if any(result.design for result in ranked.results):
        yield Paragraph(say("Add --detail for the checks, the bill and the warnings of each structure."))


def ranking_detail(ranked: RankedResults) -> Iterator[Block]:
    yield from _ranking(ranked)
    yield Notes(say("Warnings"), ranked.study.warnings, "warning")
    for result in ranked.results:
        if result.design:
            yield Heading(tables.result_title(result))
            yield from _structure(result, ranked.study.book.currency)


def _ranking(ranked: RankedResults) -> Iterator[Block]:
    yield Heading(ranked.study.title, 1)
    yield Heading(say("Ranking"))
    yield choice.choice_grid(ranked.results, ranked.study.book.currency, wide=False)
    yield from tables.standard_line(ranked.study)
    yield from choice.reasons(ranked.results)


def _warnings(results: Sequence[Result]) -> Iterator[str]:
    """All of the first structure's, then the others' while there is room. One that they share comes once."""
    names: dict[str, list[str]] = {}
    for result in results:
        for warning in result.warnings if result.status != "no-valid-design" else ():
            names.setdefault(warning, []).append(result.name)
    room = max(ROOM_FOR_WARNINGS, len(results[0].warnings))
    for warning in list(names)[:room]:
        yield say("{name}: {reason}", name=joined(names[warning], ", "), reason=warning)
    if len(names) > room:
        yield say("And {count} more, of other structures.", count=len(names) - room)


def _structure(result: Result, currency: str) -> Iterator[Block]:
    """A nearest miss is no offer, so it has no bill."""
    yield from design_grids(result, "")
    yield Paragraph("")
    yield from tables.main_checks(result)
    bill = [bill_grid(result, currency), *sources_grids(result, currency)]
    for grid in (*bill * (result.status != "no-valid-design"), *alternatives_grids(result, currency)):
        yield from (Paragraph(""), grid)
    yield Notes(say("Warnings"), result.warnings, "warning")
    yield from tables.not_checked(result)
