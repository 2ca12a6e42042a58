"""Tables as a workbook, in the reader's language. Numbers are numbers, and text is never a formula."""

import io
import textwrap
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from math import floor, log10
from typing import Any

from xlsxwriter import Workbook

from geoopt.report.blocks import Amount, Block, Cell, Grid, Heading, Notes, Paragraph
from geoopt.report.language import SIGNIFICANT_DIGITS, Language
from geoopt.report.plain_text import cell_text, printable
from geoopt.text import say

HEADER = {"bold": True, "bottom": 1, "bg_color": "#e4e8ed", "text_wrap": True, "valign": "bottom"}
NARROWEST, WIDEST, NOTES_WIDTH, LINE_HEIGHT = 11, 60, 120, 15


def table_workbook(sheets: Mapping[str, Grid], notes: Iterable[Block], language: Language) -> bytes:
    """A sheet for each table that has rows, then one for the words that go with them."""
    stream = io.BytesIO()
    with Workbook(stream, {"in_memory": True, "nan_inf_to_errors": True}) as workbook:
        look = cache(lambda **settings: workbook.add_format(settings))
        for name, grid in sheets.items():
            if grid.rows:
                _write_grid(workbook.add_worksheet(language(name)), grid, look, language)
        sheet = workbook.add_worksheet(language(say("Notes")))
        sheet.set_column(0, 0, NOTES_WIDTH)
        for row, (words, is_heading) in enumerate(_lines(notes)):
            text = cell_text(language(words))
            sheet.write_string(row, 0, text, look(bold=is_heading, text_wrap=True, valign="top"))
            sheet.set_row(row, LINE_HEIGHT * (len(text) // NOTES_WIDTH + 1))
    return stream.getvalue()


def _write_grid(sheet: Any, grid: Grid, look: Any, language: Language) -> None:
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, len(grid.rows), len(grid.columns) - 1)
    header_lines = 1
    for column, (title, *cells) in enumerate(zip(grid.columns, *grid.rows, strict=True)):
        heading = language(title)
        longest = max(map(len, [*heading.split(), *map(language, cells)]))
        width = min(max(longest + 3, len(heading) // 3, NARROWEST), WIDEST)
        header_lines = max(header_lines, len(textwrap.wrap(heading, width - 2)))
        sheet.set_column(column, column, width)
        sheet.write_string(0, column, cell_text(heading), look(**HEADER))
        for row, cell in enumerate(cells, 1):
            _write_cell(sheet, row, column, cell, look, language)
    sheet.set_row(0, LINE_HEIGHT * header_lines)


def _write_cell(sheet: Any, row: int, column: int, cell: Cell, look: Any, language: Language) -> None:
    if isinstance(cell, Amount):
        unit = printable(language(cell.unit)).replace('"', "")
        form = f"#,##0.{'0' * _decimals(cell)}".rstrip(".") + (f'" {unit}"' if unit else "")
        sheet.write_number(row, column, float(f"{cell.value:.12g}"), look(num_format=form))
    elif cell:
        sheet.write_string(row, column, cell_text(language(cell)), look(num_format="@", indent=1))


def _decimals(amount: Amount) -> int:
    if amount.decimals is not None or not 0 < abs(amount.value) < 10**SIGNIFICANT_DIGITS:
        return amount.decimals or 0
    most = SIGNIFICANT_DIGITS - 1 - floor(log10(abs(amount.value)))
    return len(f"{amount.value:.{most}f}".partition(".")[2].rstrip("0"))


def _lines(blocks: Iterable[Block]) -> Iterator[tuple[str, bool]]:
    """Each with whether it is a heading."""
    for block in blocks:
        if isinstance(block, Heading | Paragraph):
            yield block.text, isinstance(block, Heading)
        elif isinstance(block, Notes) and block.items:
            yield from ((block.caption, True), *((item, False) for item in block.items))
