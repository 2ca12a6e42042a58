"""Whatever a user calls a study, a structure or an item stays text."""

import csv
import html
import io
import re
import tomllib
from dataclasses import replace
from xml.etree import ElementTree

import ezdxf
import openpyxl
import pandas as pd
import pytest

import geoopt
from geoopt.api.ranking import Ranking
from geoopt.cli.terminal import show
from geoopt.report.csv_file import csv_text
from geoopt.report.language import language_of
from geoopt.report.names import file_stems, sheet_names
from tests.report.answers import GRAVITY, study
from tests.report.browser import opened

TITLE = "=1+1 </script><script>alert(1)</script> {x} [bold]\x1b[31m\u202e"
NAMES = ["<b>%{x}</b> $a$ {0}", "../../up", "=1+1", "%%d ^J \\U+0041\n0\x07"]
MARKUP = "<r><t>x</t></r>"


@pytest.fixture(scope="module")
def answer():
    ranked = geoopt.check(study(dict.fromkeys(NAMES, GRAVITY), title=TITLE))._ranked
    odd = {"item": "=2+2", "description": MARKUP, "basis": "{y}"}
    results = [replace(r, bill=[replace(r.bill[0], **odd), *r.bill[1:]]) for r in ranked.results]
    return Ranking(replace(ranked, results=results))


@pytest.fixture(scope="module")
def out(answer, tmp_path_factory):
    folder = tmp_path_factory.mktemp("names") / "deep" / "out"
    answer.save(folder)
    return folder


def test_in_the_page_and_its_charts(out):
    with opened(out / "report.html") as (page, seen):
        assert page.locator(".chart .ytick text").all_text_contents()[:3] == NAMES[:3]
    assert (seen.errors, seen.requests, seen.charts) == ([], [], 1)
    assert seen.text.startswith("=1+1 </script><script>alert(1)</script> {x} [bold]")
    assert MARKUP in seen.text


def test_in_the_listed_study(out):
    listing = re.search(
        r"<pre>(format|title)(.*?)</pre>", (out / "report.html").read_text("utf-8"), re.DOTALL
    )
    listed = tomllib.loads(html.unescape(listing[1] + listing[2]))
    assert (listed["title"], list(listed["structure"])) == (TITLE, NAMES)


def test_in_the_svg(out):
    root = ElementTree.parse(out / "b-x-b-a-0.svg").getroot()
    assert root[0].text.startswith(NAMES[0])
    assert not any(element.tag.endswith("}b") for element in root.iter())


def test_in_the_dxf(out):
    document = ezdxf.readfile(out / "d-J-U-0041-0.dxf")
    (title,) = [text.plain_text() for text in document.modelspace().query("TEXT") if "valid" in text.dxf.text]
    assert title.replace(" ", "").startswith("%%d^J\\U+00410")
    assert not document.audit().errors


def test_in_the_workbook(out):
    book = openpyxl.load_workbook(out / "bill.xlsx")
    cells = [cell for sheet in book for row in sheet for cell in row if cell.value is not None]
    texts = {cell.value.strip() for cell in cells if cell.data_type == "s"}
    assert {*NAMES[:3], "=2+2", MARKUP, "{y}"} <= texts
    formulas = [cell.value for cell in cells if cell.data_type == "f"]
    assert all(
        re.fullmatch(r"=(\w\d+\*\w\d+|SUM\(\w\d+:\w\d+\)|'[\w .-]+'!\w\d+)", text) for text in formulas
    )
    assert len(book.sheetnames) == 1 + len(NAMES)


def test_in_the_terminal(answer, capsys):
    show(answer._summary(), language_of("en"))
    printed = capsys.readouterr().out
    assert "{x} [bold]" in printed
    assert not set(printed) & set("\x1b\x07")


def test_in_a_csv_file():
    texts = ["=1+1", " @SUM(A1)", "-2+3", "a;=1+1", "\t=1", "plain, text"]
    frame = pd.DataFrame({"=name": texts, "cost": [-1.5, 2, 3, 4, 5, None]})
    header, *rows = csv.reader(io.StringIO(csv_text(frame)))
    assert header == ["'=name", "cost"]
    assert [row[0] for row in rows] == ["'=1+1", "' @SUM(A1)", "'-2+3", "a;'=1+1", "' =1", "plain, text"]
    assert (rows[0][1], rows[-1][1]) == ("-1.5", "")


def test_every_file_stays_in_the_folder(out):
    files = [path for path in out.parents[1].rglob("*") if path.is_file()]
    assert {path.parent for path in files} == {out}
    assert len(files) == 3 + 4 * len(NAMES)


def test_names_that_would_collide_get_files_of_their_own():
    stems = file_stems(["a/b", "a-b", "A-B", "CON", "..", "壁", "opção", "x" * 300, "x" * 301])
    assert list(map(stems.get, ["a-b", "A-B", "a/b", "CON", "opção"])) == [
        "a-b",
        "A-B-2",
        "a-b-3",
        "CON-2",
        "opcao",
    ]
    assert len({stem.lower() for stem in stems.values()}) == 9
    assert all(re.fullmatch(r"[\w-]{1,60}", stem, re.ASCII) for stem in stems.values())


def test_names_that_would_collide_get_sheets_of_their_own():
    sheets = sheet_names(["summary", "History", "it's [a]:b", "y" * 40, "y" * 41, "opção"], "Summary")
    assert list(sheets.values()) == [
        "summary-2",
        "History-2",
        "opção",
        "it-s -a-b",
        "y" * 31,
        "y" * 29 + "-2",
    ]


def test_only_leaves_each_structure_its_own_file(tmp_path):
    written = geoopt.check(study({"a-b": GRAVITY, "a/b": GRAVITY}), only="a/b").save(tmp_path)
    assert {path.name for path in written if path.suffix == ".svg"} == {"a-b-2.svg"}
