import re

import openpyxl
import pytest

import geoopt
from tests.report.answers import GEOGRID, checked, result_named, study


def recalculated(book, sheet, cell):
    """The value of a cell from its formula, of the few forms that a bill needs."""
    content = book[sheet][cell].value
    if not isinstance(content, str):
        return content
    if found := re.fullmatch(r"='(.+)'!(\w+)", content):
        return recalculated(book, *found.groups())
    if found := re.fullmatch(r"=SUM\((\w+:\w+)\)", content):
        return sum(recalculated(book, sheet, row[0].coordinate) for row in book[sheet][found[1]])
    one, other = re.fullmatch(r"=(\w+)\*(\w+)", content).groups()
    return recalculated(book, sheet, one) * recalculated(book, sheet, other)


def row_of(sheet, name):
    return next(cell.row for cell in sheet["A"] if cell.value == name)


def test_formulas_and_their_stored_values_give_each_cost(folder):
    book, stored = (openpyxl.load_workbook(folder / "bill.xlsx", data_only=only) for only in (False, True))
    billed = [result for result in checked()._ranked.results if result.bill]
    assert book.sheetnames == ["Summary", *(result.name for result in billed)]
    for result in billed:
        total = f"H{row_of(book[result.name], 'Total')}"
        assert recalculated(book, result.name, total) == pytest.approx(result.cost)
        assert stored[result.name][total].value == pytest.approx(result.cost)


def test_a_new_price_reaches_the_summary(folder):
    book = openpyxl.load_workbook(folder / "bill.xlsx")
    cell = f"D{row_of(book['Summary'], 'grid')}"
    before = recalculated(book, "Summary", cell)
    book["grid"][f"G{row_of(book['grid'], 'drain-pipe')}"].value += 100
    assert recalculated(book, "Summary", cell) == pytest.approx(before + 100)


def test_the_overhead_follows_a_new_price(tmp_path):
    answer = geoopt.check(study({"grid": GEOGRID}, overhead=24.23))
    answer.save(tmp_path)
    book, cost = openpyxl.load_workbook(tmp_path / "bill.xlsx"), answer.to_dict()["results"][0]["cost"]
    cell = f"D{row_of(book['Summary'], 'grid')}"
    assert recalculated(book, "Summary", cell) == pytest.approx(cost)
    book["grid"][f"G{row_of(book['grid'], 'drain-pipe')}"].value += 100
    assert recalculated(book, "Summary", cell) == pytest.approx(cost + 124.23)


def test_the_summary_prices_no_design_that_fails(folder):
    summary = openpyxl.load_workbook(folder / "bill.xlsx")["Summary"]
    for name, status in (("short", "invalid"), ("open", "not applicable")):
        assert [cell.value for cell in summary[row_of(summary, name)][2:4]] == [status, None]


def test_the_length_of_the_job_reaches_its_quantities_and_its_total(folder):
    book = openpyxl.load_workbook(folder / "bill.xlsx")
    summary, bill = book["Summary"], book["grid"]
    summary[f"B{row_of(summary, 'Length of the job (m)')}"].value = 85
    cost = result_named(checked(), "grid").cost
    assert recalculated(book, "Summary", f"G{row_of(summary, 'grid')}") == pytest.approx(85 * cost)
    assert recalculated(book, "grid", f"I{row_of(bill, 'drainage-gravel')}") == pytest.approx(85 * 0.3 * 3.6)


def test_a_line_cites_its_code_unless_the_study_sets_its_price(tmp_path):
    geoopt.check(study({"grid": GEOGRID}, prices_override={"drain-pipe": 30})).save(tmp_path)
    bill = openpyxl.load_workbook(tmp_path / "bill.xlsx")["grid"]
    cited = {row[0].value: [cell.value or "" for cell in row[10:14]] for row in bill}
    assert cited["drainage-gravel"] == ["SICRO", "2003856", "BR-AL 2024-01", "0.3 m × (height + embedment)"]
    assert cited["drain-pipe"][:3] == ["prices_override", "", ""]
