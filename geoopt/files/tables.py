"""A table in a CSV or XLSX file, found by its headers wherever it starts."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from geoopt.errors import InputError, raise_all, refused
from geoopt.files import decoded, read_bytes
from geoopt.files.captions import with_captions
from geoopt.files.columns import Columns
from geoopt.files.delimited import DELIMITERS, overflows, split
from geoopt.files.grids import Grid, cell_name, column_name
from geoopt.files.headings import MOST_ROWS_BELOW, NAMING, Headers, Heading, Names, header_lines, headings
from geoopt.files.price_columns import PriceKind, price_kind
from geoopt.files.sheets import MAX_TITLE_ROWS, Record, Sheet, some
from geoopt.files.workbooks import (
    MAX_COLUMNS,
    MAX_ROWS,
    Cell,
    Layout,
    Row,
    Workbook,
    filled_rows,
    is_binary_sheet,
    too_many_rows,
)
from geoopt.text import all_of, say


@dataclass(frozen=True)
class Found:
    grid: Grid
    header: Sequence[int]
    """Its lines."""
    line: int
    """The one of them that heads the items."""

    @property
    def body(self) -> list[int]:
        """Without the header where it is repeated for each page."""
        repeats = [self.grid.rows[line] for line in self.header]
        lines = self.grid.lines
        return [line for line in lines if line > self.header[-1] and self.grid.rows[line] not in repeats]


class Finder:
    """Looks for a header that names an item or code column, and each of `needed`."""

    def __init__(self, known: Headers, needed: Sequence[str], most_rows: int) -> None:
        self.names, self.needed, self.most_rows = Names(known), needed, most_rows
        self._nearest: tuple[tuple[int, int], int, list[str]] = ((0, 0), 0, [])

    def table(self, rows: Iterator[Row], layout: Layout) -> Found | None:
        top = list(islice(rows, MAX_TITLE_ROWS + MOST_ROWS_BELOW))
        grid = Grid(top, layout)
        width = max((len(cells) for _, cells in top), default=0)
        for line, cells in top[:MAX_TITLE_ROWS]:
            named = [self.names.of(cell) if cell else None for cell in cells[:MAX_COLUMNS]]
            if (at := next((at for at, name in enumerate(named) if name in NAMING), None)) is None:
                self._remember(line, cells[:MAX_COLUMNS], sum(map(bool, named)))
                continue
            header = header_lines(grid, line, at, self.names)
            found = headings(grid, header, line, self.names, width)
            columns = {heading.name or heading.part_of for heading in found} - {None}
            self._remember(line, [heading.text for heading in found], len(columns))
            # A lone word may be a title, or a whole line split by the wrong delimiter.
            if columns & set(NAMING) and columns >= set(self.needed) and len(columns) > 1:
                whole = [*top, *islice(rows, self.most_rows + 1)]
                if len(whole) > self.most_rows:
                    raise too_many_rows(self.most_rows)
                return Found(Grid(whole, layout), header, line)
        return None

    def _remember(self, line: int, cells: Sequence[Cell], known: int) -> None:
        """The row that is most like a header, to show if none is one."""
        filled = [str(cell)[:40] for cell in cells if cell]
        if (known, len(filled)) > self._nearest[0]:
            self._nearest = ((known, len(filled)), line, filled)

    def nothing_found(self) -> InputError:
        _, line, filled = self._nearest
        seen = say(" Line {line} has {headers}.", line=line, headers=some([f'"{text}"' for text in filled]))
        return refused(
            "missing",
            "needs a header in its first {limit} rows with the columns {columns}.{seen}",
            path=cell_name(line, 0) if filled else "",
            limit=MAX_TITLE_ROWS,
            columns=", ".join(["item", *self.needed])
            if self.needed
            else say("item and at least one property"),
            seen=seen if filled else "",
        )


def read_sheet(path: Path, known: Headers, needed: Sequence[str] = (), most_rows: int = MAX_ROWS) -> Sheet:
    """The table whose header names an item or code column, and each of `needed`."""
    data, finder = read_bytes(path), Finder(known, needed, most_rows)
    is_workbook = is_binary_sheet(data)
    found = _in_workbook(Workbook(data), finder) if is_workbook else _in_text(decoded(data), finder)
    if not found:
        raise finder.nothing_found()
    grid, body = found.grid, found.body
    width = max(map(len, grid.rows.values()))
    headed = headings(grid, found.header, found.line, finder.names, width)
    columns = Columns(grid, body, with_captions(grid, found.line, headed, finder.names))
    chosen = columns.chosen()
    others = columns.unread(list(chosen.values()))
    records = list(_records(grid, body, {name: heading.at for name, heading in chosen.items()}))
    return Sheet(
        {name: heading.text for name, heading in chosen.items()},
        {heading.cell: heading.text for heading in others},
        records,
        list(_warnings(path.name, columns, chosen, others)),
        figured={heading.cell for heading in others if columns.has_figures(heading)},
        keeps_merges=is_workbook,
    )


def _records(grid: Grid, body: Sequence[int], places: dict[str, int]) -> Iterator[Record]:
    """A row that adds only words to the merged cells above it is no record of its own."""
    telling = [at for name, at in places.items() if name != "description"]
    for line in body:
        if any(grid.own(line, at) for at in telling):
            yield Record(line, {name: grid.value(line, at) for name, at in places.items()}, places)


def _warnings(
    file: str, columns: Columns, chosen: dict[str, Heading], others: Sequence[Heading]
) -> Iterator[str]:
    layout = columns.grid.layout
    if others:
        names = ", ".join(heading.text for heading in others)
        yield say("{file}: these columns are not read: {names}.", file=file, names=names)
    if rows := [str(line) for line in columns.body if line in layout.hidden_rows]:
        yield say(
            "{file}: these rows are hidden, and are read all the same: {rows}.", file=file, rows=some(rows)
        )
    if hidden := [
        f"{column_name(h.at)} ({h.text})" for h in chosen.values() if h.at in layout.hidden_columns
    ]:
        yield say(
            "{file}: these columns are hidden, and are read all the same: {names}.",
            file=file,
            names=some(hidden),
        )
    if price := chosen.get("price"):
        if quantity := columns.may_be_total(price):
            yield say(
                '{file}: "{header}" is read as the price of one unit, whatever "{quantity}" holds.',
                file=file,
                header=price.text,
                quantity=quantity.text,
            )
        if price_kind(price.text) == PriceKind.WITH_OVERHEAD:
            yield say(
                '{file}: the prices under "{header}" hold BDI already; overhead would add it a second time.',
                file=file,
                header=price.text,
            )


def _in_workbook(book: Workbook, finder: Finder) -> Found | None:
    tables = {
        name: found for name in book.sheets if (found := finder.table(book.rows(name), book.layout(name)))
    }
    if len(tables) > 1:
        raise refused(
            "conflict",
            "has a table in each of the sheets {sheets}; keep one, or hide the rest.",
            sheets=all_of(list(tables)),
        )
    raise_all(
        refused(
            "missing",
            "line {line} has a formula with no saved value; open and save it in a spreadsheet.",
            path=cell_name(line, at),
            line=line,
        )
        for name in tables
        for line, at in book.uncalculated(name)
    )
    return next(iter(tables.values()), None)


def _in_text(text: str, finder: Finder) -> Found | None:
    for delimiter in DELIMITERS:
        if found := finder.table(filled_rows(split(text, delimiter)), Layout()):
            rows = found.grid.rows
            width = max(len(rows[line]) for line in found.header)
            raise_all(overflows([(line, rows[line]) for line in found.body], width, delimiter))
            return found
    return None
