"""The cells, tables and notes that the decision reports have in common."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from math import ceil
from typing import NamedTuple

from geoopt.analyses.result import Result
from geoopt.analyses.study import LoadedStudy
from geoopt.report import tables
from geoopt.report.blocks import Amount, Block, Cell, Grid, Notes, Paragraph
from geoopt.report.decisions.places import Place, Scale, where
from geoopt.report.page_blocks import Folded
from geoopt.text import joined, say, term


class Remark(NamedTuple):
    """What is said of one structure at one point."""

    name: str
    text: str
    place: Place = ()
    kind: str = ""
    """Remarks of one kind are given once. By default, those that differ only in their figures are."""


def cost_title(study: LoadedStudy) -> str:
    return tables.cost_title(study.book.currency, study.structures[0].cost_per)


def cost_of(study: LoadedStudy, result: Result) -> Cell:
    return tables.money(result.cost, tables.cost_unit(study.book.currency, result.cost_per))


def percent(share: float | None) -> Amount | None:
    return None if share is None else Amount(100 * share, 1, "%")


def gaps(lines: Iterable[str]) -> Notes:
    """Why each result that is not valid is so."""
    return Notes(say("Gaps"), list(lines), "warning")


def cautions(study: LoadedStudy, results: Sequence[Result], warnings: Iterable[str]) -> Iterator[Block]:
    """The warnings of the study and of its designs, and what none of them was checked for."""
    if all(result.standard == study.structures[0].criteria.standard.name for result in results):
        yield from tables.standard_line(study)
    yield Notes(say("Warnings"), [*study.warnings, *warnings], "warning")
    if unchecked := list(dict.fromkeys(item for result in results for item in result.not_checked)):
        yield Paragraph(say("Not checked, in one structure or more: {items}.", items=joined(unchecked, "; ")))


def gathered(remarks: Iterable[Remark], scales: Sequence[Scale] = ()) -> list[str]:
    """Each once, with the structures and the ranges where it holds."""
    alike: dict[tuple[str, str], dict[Place, str]] = {}
    for name, text, place, kind in remarks:
        alike.setdefault((name, kind or "".join(filter(str.isalpha, text))), {}).setdefault(place, text)
    names: dict[tuple[str, str], list[str]] = {}
    for (name, _), texts in alike.items():
        (first, text), span = next(iter(texts.items())), where(scales, texts)
        if len(set(texts.values())) > 1:
            text = say("{text} (As at {place}.)", text=text, place=where(scales, [first]))
        names.setdefault((span, text), []).append(name)
    return [
        say("{place}: {text}", place=joined([*sharing, *filter(None, [span])], ", "), text=text)
        for (span, text), sharing in names.items()
    ]


def standing_columns(study: LoadedStudy, results: Sequence[Result]) -> dict[str, list[Cell]]:
    """A design that fails shows no cost, so that it cannot pass for an offer."""
    valid = [result if result.status == "valid" else None for result in results]
    return {
        say("Status"): [tables.status_label(result) for result in results],
        cost_title(study): [tables.money(result.cost) if result else None for result in valid],
        say("Margin"): [Amount(result.margin or 0, 2) if result else None for result in valid],
        say("Margin from"): [term(r.weakest.name) if r and r.weakest else None for r in valid],
        say("Governed by"): [tables.governing_label(result) for result in results],
    }


def design_columns(results: Sequence[Result]) -> dict[str, list[Cell]]:
    """By title: each variable that one of the designs has, with no cell where it lacks that part."""
    designs = [tables.design_cells(result) for result in results]
    units = {
        key: result.units.get(key, "")
        for result, cells in zip(results, designs, strict=True)
        for key in cells
    }
    order = dict.fromkeys(key for result in results for key in result.design or () if key in units)
    return {_titled(key, units[key]): _bare([cells.get(key) for cells in designs]) for key in order}


def abreast(lead: Grid, columns: Mapping[str, Sequence[Cell]], most: int) -> Iterator[Grid]:
    """The columns after those of `lead`, shared evenly among as many tables as they need."""
    items, count = list(columns.items()), ceil(len(columns) / most)
    for number in range(count):
        yield widened(lead, dict(items[number * len(items) // count : (number + 1) * len(items) // count]))


def widened(grid: Grid, columns: Mapping[str, Sequence[Cell]]) -> Grid:
    rows = [[*row, *more] for row, *more in zip(grid.rows, *columns.values(), strict=True)]
    return Grid([*grid.columns, *columns], rows, grid.caption, grid.tones)


def folded(grid: Grid, caption: str) -> Folded:
    return Folded(grid.columns, grid.rows, caption, grid.tones)


def unfolded(block: Block) -> Block:
    return Grid(block.columns, block.rows, block.caption, block.tones) if isinstance(block, Folded) else block


def _titled(key: str, unit: str) -> str:
    return say("{name} ({unit})", name=term(key), unit=tables.shown_unit(unit)) if unit else term(key)


def _bare(cells: Sequence[Cell]) -> list[Cell]:
    """Without the unit, which heads the column, and with the same decimals."""
    if all(cell is None or isinstance(cell, Amount) for cell in cells):
        return tables.column([float(cell.value) if isinstance(cell, Amount) else None for cell in cells])
    return list(cells)
