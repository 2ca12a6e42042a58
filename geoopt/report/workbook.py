"""The bills as a workbook. Each formula also holds its value, for programs that do not recalculate."""

import io
import textwrap
from collections.abc import Sequence
from string import ascii_uppercase
from typing import Any

from xlsxwriter import Workbook

from geoopt.analyses.result import RankedResults, Result
from geoopt.report import tables
from geoopt.report.cost_tables import job_size_label, source_label
from geoopt.report.language import Language
from geoopt.report.names import sheet_names
from geoopt.report.plain_text import cell_text
from geoopt.text import say, term
from geoopt.version import __version__

HEADER_ROW = 4
BILL_WIDTHS = (26, 44, 14, 12, 11, 8, 12, 14, 14, 16, 16, 26, 16, 44)
TEXT = {"text_wrap": True, "indent": 1}
HEADER = {"bold": True, "bottom": 1, "bg_color": "#e4e8ed"}
MONEY = {"num_format": "#,##0.00"}
FORMATS: dict[str, dict[str, Any]] = {
    "text": TEXT | {"num_format": "@"},
    "title": {"bold": True, "font_size": 14, "indent": 1},
    "alarm": TEXT | {"bold": True, "font_color": "#b3261e"},
    "note": TEXT | {"font_color": "#5b6775"},
    "header": TEXT | HEADER,
    "number header": HEADER,
    "quantity": {"num_format": "#,##0.000"},
    "share": {"num_format": "0.00%"},
    "money": MONEY,
    "total": MONEY | {"bold": True, "top": 1},
    "size": MONEY | {"align": "left"},
    "input": MONEY | {"bg_color": "#fff3c4", "border": 1},
    "total label": TEXT | {"bold": True, "top": 1},
}
LINE_HEIGHT = 15
SIZE_ROW = 3
"""Holds the size of the job, which the reader types into the summary."""


def bill_workbook(ranked: RankedResults, language: Language) -> bytes:
    stream, study = io.BytesIO(), ranked.study
    billed = [result for result in ranked.results if result.bill]
    summary_name = language(say("Summary"))
    names = sheet_names([result.name for result in billed], summary_name)
    with Workbook(stream, {"in_memory": True}) as workbook:
        summary = _Sheet(workbook, summary_name, language, (30, 30, 26, 18, 10, 28, 20))
        sizes = _job_sizes(summary, billed)
        totals = {}
        for result in billed:
            sheet = _Sheet(workbook, names[result.name], language, BILL_WIDTHS)
            size = f"='{summary_name}'!{sizes[result.cost_per]}"
            row = _bill(sheet, result, study.book.currency, size)
            totals[result.name] = [f"='{names[result.name]}'!{column}{row}" for column in "HJ"]
            sheet.notes(study.book.credits)
        _summary(summary, ranked, totals)
    return stream.getvalue()


class _Sheet:
    """Written from the top down. `row` is the one in hand, counted from 1 as in a formula."""

    def __init__(self, workbook: Workbook, name: str, language: Language, widths: Sequence[int]) -> None:
        self.sheet, self.language, self.widths, self.row = workbook.add_worksheet(name), language, widths, 1
        self.formats = {
            key: workbook.add_format(
                {"align": "left" if "indent" in look else "right", "valign": "top"} | look
            )
            for key, look in FORMATS.items()
        }
        for column, width in enumerate(widths):
            self.sheet.set_column(column, column, width)
        self.sheet.set_paper(9)  # A4
        self.sheet.set_landscape()
        self.sheet.fit_to_pages(1, 0)
        self.sheet.freeze_panes(HEADER_ROW, 0)

    def text(self, column: str, text: str, look: str = "text") -> None:
        plain = cell_text(self.language(text))
        self.sheet.write_string(f"{column}{self.row}", plain, self.formats[look])

    def number(self, column: str, value: float, look: str = "money") -> None:
        self.sheet.write_number(f"{column}{self.row}", value, self.formats[look])

    def formula(self, column: str, formula: str, value: float | None, look: str = "money") -> None:
        self.sheet.write_formula(f"{column}{self.row}", formula, self.formats[look], value)

    def header(self, columns: Sequence[str], numeric: str) -> None:
        self.row = HEADER_ROW
        for column, text in zip(ascii_uppercase, columns, strict=False):
            self.text(column, text, "number header" if column in numeric else "header")
        self.row += 1

    def fit(self, *cells: tuple[str, int]) -> None:
        """Make the row tall enough for each text in its width, which not every program does on opening."""
        lines = max(len(textwrap.wrap(self.language(text), int(0.9 * width))) for text, width in cells)
        if lines > 1:
            self.sheet.set_row(self.row - 1, LINE_HEIGHT * lines)

    def texts(self, **by_column: str | None) -> None:
        for column, text in by_column.items():
            self.text(column, text or "")
        widths = dict(zip(ascii_uppercase, self.widths, strict=False))
        self.fit(*((text or "", widths[column]) for column, text in by_column.items()))

    def notes(self, texts: Sequence[str], look: str = "note") -> None:
        for text in texts:
            self.row += 1
            self.sheet.merge_range(self.row - 1, 0, self.row - 1, len(self.widths) - 1, "")
            self.fit((text, sum(self.widths)))
            self.text("A", text, look)


def _job_sizes(summary: _Sheet, results: Sequence[Result]) -> dict[str, str]:
    """Returns the cell of the length, and that of the count, by what a cost is for."""
    summary.row, cells = SIZE_ROW, {}
    for per, (label, value) in zip(
        dict.fromkeys(r.cost_per for r in results), (("A", "B"), ("C", "D")), strict=False
    ):
        summary.text(label, job_size_label(per))
        summary.number(value, 1, "input")
        cells[per] = f"{value}{SIZE_ROW}"
    summary.row = 1
    return cells


def _bill(sheet: _Sheet, result: Result, currency: str, size: str) -> int:
    """`size` is the formula of the job's. Returns the row of the totals."""
    sheet.text("A", tables.result_title(result), "title")
    if result.reason:
        sheet.notes([result.reason], "alarm")
    else:
        sheet.notes([tables.design_text(result, lists=True)])
    sheet.row = SIZE_ROW
    sheet.text("A", job_size_label(result.cost_per))
    sheet.formula("B", size, 1, "size")
    columns = [say("Item"), say("Description"), say("Group"), say("Basis"), say("Quantity"), say("Unit")]
    price = say("Price ({currency})", currency=currency)
    job = [say("Job quantity"), say("Job cost ({currency})", currency=currency)]
    cited = [say("Source"), say("Code"), say("Base date"), say("Measured as")]
    sheet.header([*columns, price, tables.cost_title(currency, result.cost_per), *job, *cited], "EGHIJ")
    first = sheet.row
    for line in result.bill:
        named = {"A": line.item, "B": line.description, "C": term(line.group), "D": term(line.basis)}
        unit = tables.shown_unit(line.unit)
        sheet.texts(**named, F=unit, K=line.source, L=line.code, M=line.origin, N=line.measured)
        if line.group == "overhead":
            sheet.number("E", line.quantity, "share")
            sheet.formula("G", f"=SUM(H{first}:H{sheet.row - 1})", line.price)
        else:
            sheet.number("E", line.quantity, "quantity")
            sheet.number("G", line.price)
            sheet.formula("I", f"=E{sheet.row}*B{SIZE_ROW}", line.quantity, "quantity")
        sheet.formula("H", f"=E{sheet.row}*G{sheet.row}", line.amount)
        sheet.formula("J", f"=H{sheet.row}*B{SIZE_ROW}", line.amount)
        sheet.row += 1
    for column in "ABCDEFGI":
        sheet.text(column, say("Total") if column == "A" else "", "total label")
    for column in "HJ":
        sheet.formula(column, f"=SUM({column}{first}:{column}{sheet.row - 1})", result.cost, "total")
    total = sheet.row
    sheet.row += 1
    if len(result.cost_sources) > 1:
        _sources(sheet, result, first, f"H{total}")
    return total


def _sources(sheet: _Sheet, result: Result, first: int, total: str) -> None:
    """`first` is the row of the bill's first line."""
    lines = list(enumerate(result.bill, first))
    markup = "".join(f"*(1+E{row})" for row, line in lines if line.group == "overhead")
    sheet.row += 1
    for column, text in zip("ABCDEF", (say("Cost by source of prices"), *[""] * 5), strict=True):
        sheet.text(column, text, "header")
    sheet.text("G", say("Share"), "number header")
    sheet.text("H", say("Cost"), "number header")
    sheet.row += 1
    for source in result.cost_sources:
        cells = ",".join(f"H{row}" for row, line in lines if line.item in source.items)
        sheet.sheet.merge_range(f"A{sheet.row}:F{sheet.row}", "")
        sheet.text("A", source_label(source))
        sheet.formula("G", f"=IF({total}=0,0,H{sheet.row}/{total})", source.share, "share")
        sheet.formula("H", f"=SUM({cells}){markup}", source.amount)
        sheet.row += 1


def _summary(sheet: _Sheet, ranked: RankedResults, totals: dict[str, list[str]]) -> None:
    study = ranked.study
    sheet.text("A", study.title, "title")
    sheet.notes(
        [say("A new price changes the totals here, but not the designs: run the study again for that.")]
    )
    cost = tables.shared_cost_title(ranked.results, study.book.currency)
    job = say("Job cost ({currency})", currency=study.book.currency)
    sheet.header(
        [say("Structure"), say("Type"), say("Status"), cost, say("Margin"), say("Governed by"), job], "DEG"
    )
    for result in ranked.results:
        sheet.text("A", result.name)
        sheet.text("B", term(result.type))
        sheet.text("C", tables.status_label(result), "text" if result.status == "valid" else "alarm")
        if result.status == "valid":
            for column, total in zip("DG", totals[result.name], strict=True):
                sheet.formula(column, total, result.cost)
        if result.margin is not None:
            sheet.number("E", result.margin, "quantity")
        sheet.text("F", tables.governing_label(result) or "")
        sheet.row += 1
    sheet.notes(
        [
            *study.setbacks.warnings,
            *study.book.credits,
            say("Made with geoopt {version}", version=__version__),
        ]
    )
