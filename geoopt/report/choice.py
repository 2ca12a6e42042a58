"""What helps to choose between structures: the first page of a report, and the top of a terminal."""

from collections.abc import Iterator, Sequence

from geoopt.analyses.result import RankedResults, Result
from geoopt.report import tables
from geoopt.report.blocks import Amount, Block, Card, Cell, Gallery, Grid, Notes, Paragraph
from geoopt.report.drawing.lineup import lineup
from geoopt.report.language import Language
from geoopt.report.plain_text import shortened
from geoopt.text import say, term

LONGEST_NAME = 60


def first_page(ranked: RankedResults, language: Language) -> Iterator[Block]:
    results, currency = ranked.results, ranked.study.book.currency
    valid = [result for result in results if result.status == "valid"]
    if len(valid) > 1 and len({r.cost_per for r in valid}) == 1 and not ranked.study.setbacks.broken:
        cheapest = say(
            "The cheapest valid structure is {name}, at {cost} {unit}.",
            name=valid[0].name,
            cost=tables.money(valid[0].cost),
            unit=tables.cost_unit(currency, valid[0].cost_per),
        )
        yield Paragraph(cheapest, "good")
    if drawn := [(result, result.outline) for result in results if result.outline]:
        pictures = lineup([outline for _, outline in drawn], language)
        cards = [_card(svg, one, ranked) for svg, (one, _) in zip(pictures, drawn, strict=True)]
        yield Gallery(say("Sections at one scale"), cards)
    yield choice_grid(results, currency)
    yield from tables.standard_line(ranked.study)
    yield from reasons(results)
    yield Notes(say("Warnings"), ranked.study.warnings, "warning")


def choice_grid(results: Sequence[Result], currency: str, *, wide: bool = True) -> Grid:
    """The ranking with the extra costs. On a `wide` page, also the types, widths and counts of warnings."""
    grid = tables.ranking_grid(results, currency, typed=wide)
    added: dict[str, list[Cell]] = {say("Extra cost"): [_extra_cost(result, results) for result in results]}
    if wide:
        added[say("Width")] = [*map(width, results)]
        added[say("Warnings")] = [*map(_warning_count, results)]
    added = {name: cells for name, cells in added.items() if any(cells)}
    rows = [[*row[:-2], *more, *row[-2:]] for row, *more in zip(grid.rows, *added.values(), strict=True)]
    return Grid([*grid.columns[:-2], *added, *grid.columns[-2:]], rows, tones=grid.tones)


def reasons(results: Sequence[Result]) -> Iterator[Block]:
    for result in results:
        if result.reason:
            text = say("{name}: {reason}", name=result.name, reason=result.reason)
            yield Paragraph(text, tables.STATUS_TONES[result.status])


def width(result: Result) -> Amount | None:
    return Amount(result.outline.width, 2, "m") if result.outline else None


def _warning_count(result: Result) -> Amount | None:
    return Amount(len(result.warnings), 0) if result.design else None


def _extra_cost(result: Result, results: Sequence[Result]) -> Amount | None:
    """Over the cheapest valid structure whose cost is counted in the same way."""
    if result.status != "valid":
        return None
    best = next(other for other in results if other.status == "valid" and other.cost_per == result.cost_per)
    if best is result or not (best.cost and result.cost):
        return None
    return Amount(100 * (result.cost / best.cost - 1), 1, "%")


def _card(svg: str, result: Result, ranked: RankedResults) -> Card:
    lines: list[Cell] = [tables.status_label(result)]
    if result.status == "valid":
        extra = _extra_cost(result, ranked.results)
        # A search that broke might have found a cheaper one.
        best = None if ranked.study.setbacks.broken else say("the cheapest")
        cost = tables.money(result.cost, tables.cost_unit(ranked.study.book.currency, result.cost_per))
        lines = [cost, say("+{share}", share=extra) if extra else best]
    lines.append(say("width {width}", width=width(result)))
    if result.outline and (reach := result.outline.cut_reach):
        lines.append(say("dug to {reach} behind the face", reach=Amount(reach, 2, "m")))
    lines.append(say("warnings: {count}", count=len(result.warnings)))
    name = term(result.type) if result.name == result.type else shortened(result.name, LONGEST_NAME)
    return Card(svg, name, lines, tables.STATUS_TONES[result.status])
