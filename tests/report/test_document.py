"""The cover, the sections and the DOCX of a report that is to be signed."""

import datetime
import io
import os
import re
import zipfile
from dataclasses import replace
from functools import cache

import docx
import pytest
from docx.table import Table

import geoopt
from geoopt.analyses.digest import input_digest
from geoopt.errors import InputError
from geoopt.mechanics.clauses import CLAUSES
from geoopt.report.blocks import Heading
from geoopt.report.contents import entries
from geoopt.report.language import Language, language_of
from geoopt.report.page import page
from geoopt.report.page_blocks import Annex
from geoopt.report.pages import Report
from geoopt.report.raster import png_bytes
from geoopt.report.word import docx_bytes
from geoopt.search.identity import search_fingerprint
from geoopt.study.document import parse_setting
from tests.contract.case import case_named
from tests.report.answers import GEOGRID, GRAVITY, SLOPE, checked, study, words
from tests.report.browser import opened

PROJECT = {
    "name": "Depot road",
    "client": "The client",
    "location": "São Paulo",
    "author": "The author",
    "checker": "The checker",
    "registration": "CREA 1234",
    "revision": 2,
    "date": datetime.date(2026, 3, 1),
}
HOSTILE = [
    '</w:t></w:r><w:fldSimple w:instr="DDEAUTO x"/> & {{ 1 + 1 }} {x}',
    '"; } </style><script>alert(1)</script> \\',
    "\x13 INCLUDETEXT x \x14 \x15\x00\x0b\ufffe\u202e",
    "W" * 300,
]


@cache
def issued():
    return geoopt.check(study({"stone": GRAVITY}, project=PROJECT))


def both(ranked, language):
    """The page and the DOCX of the first structure."""
    report = Report(ranked, language)
    front, blocks = report.alone(report.parts[0])
    written = docx_bytes(ranked.study.title, blocks, language, front)
    return page(ranked.study.title, blocks, language, front), docx.Document(io.BytesIO(written))


def docx_words(document):
    """As they are read, with the numbers that Word gives to the sections."""
    found, counts = [], []
    for paragraph in document.element.body.xpath(".//w:p"):
        if paragraph.style.startswith("Heading") and not paragraph.xpath(".//w:numId"):
            depth = int(paragraph.style[-1])
            counts = [*counts[: depth - 1], (*counts, 0)[depth - 1] + 1]
            found.append(".".join(map(str, counts)))
        found += paragraph.text.split()
    return found


def loaded(**more):
    return geoopt.load(study({"stone": GRAVITY, "grid": GEOGRID}, **more))._loaded


@pytest.mark.parametrize("code", ["en", "pt"])
def test_the_docx_and_the_page_hold_the_same_words_in_the_same_order(code):
    markup, document = both(issued()._ranked, language_of(code))
    body = re.sub(r"<(svg|footer).*?</\1>", "", markup.partition("<body>")[2], flags=re.DOTALL)
    assert " ".join(docx_words(document)).lower() == words(body).lower()
    assert len(document.inline_shapes) == markup.count("<svg") > 0


def test_neither_holds_text_of_its_own():
    class Mute(Language):
        def __call__(self, cell):
            return "0"

    ranked, mute = issued()._ranked, Mute("en", {})
    report = Report(ranked, language_of("en"))
    front, blocks = report.alone(report.parts[0])
    document = docx.Document(io.BytesIO(docx_bytes("", blocks, mute, front)))
    margins = [part.paragraphs[0].text for part in (document.sections[0].header, document.sections[0].footer)]
    markup = re.sub(r"<svg.*?</svg>", "", page("", blocks, mute, front), flags=re.DOTALL)
    assert re.findall(r"[^\W\d]", " ".join([*docx_words(document), *margins, words(markup)])) == []


def test_the_project_fills_the_cover_the_page_heads_and_the_place_to_sign():
    markup, document = both(issued()._ranked, language_of("pt"))
    cover = {row.cells[1].text for row in document.tables[0].rows}
    assert cover == {*list(PROJECT.values())[:6], "2", "01/03/2026", input_digest(issued()._ranked.study)}
    assert document.sections[0].header.paragraphs[0].text == "Depot road · stone\tRev. 2 · 01/03/2026"
    assert '@top-left { content: "Depot road \\b7  stone"; }' in markup
    (form,) = (table for table in document.tables if table.rows[0].cells[-1].text == "Assinatura")
    assert [cell.text for cell in form.rows[1].cells[1:]] == ["The author", "CREA 1234", "", ""]


def test_the_docx_is_a4_with_real_headings_and_table_heads_that_repeat(folder):
    document = docx.Document(folder / "stone.docx")
    paper = document.sections[0]
    assert (round(paper.page_width.mm), round(paper.page_height.mm)) == (210, 297)
    headings = [one.text for one in document.paragraphs if one.style.name == "Heading 1"]
    assert headings[0] == "Section and design"
    assert headings[-2:] == ["Responsibility", "Annex A. Study file"]
    checks = next(table for table in document.tables if table.cell(0, 0).text == "Check")
    assert checks.rows[0]._tr.xpath("w:trPr/w:tblHeader")
    room = paper.page_width - paper.left_margin - paper.right_margin
    for table in (block for block in document.iter_inner_content() if isinstance(block, Table)):
        assert sum(column.width for column in table.columns) <= room
    assert all(shape.width <= room for shape in document.inline_shapes)


def test_a_docx_holds_its_own_structure_alone_and_a_failure_says_so_on_its_cover(folder):
    assert {path.stem for path in folder.glob("*.docx")} == {"stone", "grid", "short"}
    assert "geosynthetic" not in " ".join(docx_words(docx.Document(folder / "stone.docx")))
    assert "DO NOT BUILD" in docx.Document(folder / "short.docx").paragraphs[3].text


def test_sections_are_numbered_and_annexes_lettered():
    blocks = [Heading("", level) for level in (2, 3, 4, 3, 2, 4)] + [Annex(""), Annex("")]
    numbers = [entry.number for entry in entries(blocks).values()]
    assert numbers == ["1", "1.1", "1.1.1", "1.2", "2", "2.1", "Annex A.", "Annex B."]


@pytest.mark.parametrize("text", HOSTILE, ids=["fields", "style", "controls", "long"])
def test_users_text_stays_text(text, tmp_path):
    ranked = issued()._ranked
    hostile = geoopt.load(study({text: GRAVITY}, title=text, project=dict.fromkeys(PROJECT, text)))._loaded
    ranked = replace(ranked, study=hostile, results=[replace(ranked.results[0], name=text)])
    markup, document = both(ranked, language_of("en"))
    shown = "".join(letter if letter.isprintable() else " " for letter in text)
    assert document.paragraphs[0].text == document.tables[0].cell(1, 1).text == shown
    document.save(tmp_path / "it.docx")
    with zipfile.ZipFile(tmp_path / "it.docx") as package:
        xml = "".join(package.read(name).decode() for name in package.namelist() if "media" not in name)
    assert set(re.findall(r"<w:instrText[^>]*> (\w+)", xml)) == {"PAGE", "NUMPAGES", "PAGEREF"}
    assert "<w:fldSimple" not in xml and "External" not in xml
    (tmp_path / "it.html").write_text(markup, encoding="utf-8")
    with opened(tmp_path / "it.html") as (browser_page, seen):
        assert browser_page.evaluate("document.documentElement.scrollWidth") <= 1200
    assert seen.errors == []
    assert "<script>alert" not in markup


def test_the_pictures_have_greek_and_accented_letters():
    def drawn(letter):
        words = f'<text y="15" font-family="Arial, sans-serif">{letter}</text>'
        return png_bytes(f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 20 20">{words}</svg>', 40)

    letters = " γφσΣçã′≥²Ø"
    assert len(set(map(drawn, letters))) == len(letters)


def test_an_edited_docx_is_set_aside_and_never_overwritten(tmp_path):
    issued().save(tmp_path)
    issued().save(tmp_path)
    assert not (tmp_path / "earlier").exists()
    (tmp_path / "stone.docx").write_text("my edits")
    os.utime(tmp_path / "stone.docx", (1e9, 1e9))
    issued().save(tmp_path)
    assert (tmp_path / "earlier" / "stone.docx").read_text() == "my edits"
    assert zipfile.is_zipfile(tmp_path / "stone.docx")


def test_the_project_changes_neither_the_digest_nor_a_stored_search():
    plain, named = loaded(), loaded(project=PROJECT, title="Another")
    assert input_digest(named.only("grid")) == input_digest(plain)
    assert search_fingerprint(named.structures[0], 0) == search_fingerprint(plain.structures[0], 0)


def test_every_other_input_changes_the_digest():
    plain = loaded()
    changes = [
        {"site.height": 3.01},
        {"soil.fill.unit_weight": 20},
        {"rules.standard": "nbr"},
        {"structure.grid.design.length": 3.6},
        {"prices_override.excavation": 9},
    ]
    dearer = replace(plain, book=plain.book.overridden({"excavation": 9}))
    studies = [plain, dearer, *map(plain.changed, changes)]
    assert len(set(map(input_digest, studies))) == len(studies)


def test_a_project_key_is_text_however_it_is_typed():
    assert parse_setting("project.revision=1.10") == ("project.revision", "1.10")
    project = loaded(project={"revision": 0, "date": 2026}).inputs.project
    assert (project.revision, project.date) == ("0", "2026")
    with pytest.raises(InputError) as refusal:
        loaded(project={"clinet": "x", "name": ["a"]})
    assert {fault.code for fault in refusal.value.faults} == {"unknown-key", "wrong-type"}


def test_the_report_of_several_starts_with_the_choice_and_ends_with_the_study():
    markup = checked()._page(language_of("en"))
    chapters = [words(found) for found in re.findall(r"<h2.*?</h2>", markup)]
    assert chapters[:2] == ["1 Ranking", "2 Inputs"]
    assert chapters[-2:] == ["7 Responsibility", "Annex A. Study file"]
    assert set(re.findall(r'href="#(.*?)"', markup)) <= set(re.findall(r' id="(.*?)"', markup))


@pytest.mark.parametrize("standard", ["global-factors", "ec7-da2", "aashto"])
@pytest.mark.parametrize("kind", ["concrete-wall", "masonry-wall"])
def test_every_check_by_a_structural_code_cites_its_clause(kind, standard):
    case = case_named(kind)
    changes = {
        "structure.it.design": case.optimum["design"],
        "rules.standard": standard,
        "rules.required": None,
    }
    (result,) = geoopt.check(case.study.changed(changes))._ranked.results
    cited = [check for check in result.checks if check.source.startswith(tuple(CLAUSES))]
    assert len(cited) > 8
    assert [check.name for check in cited if ", clause " not in check.source] == []


def test_a_section_file_takes_a_project_too():
    markup = geoopt.slope(SLOPE | {"project": PROJECT})._page(language_of("en"))
    assert '@top-left { content: "Depot road"; }' in markup
    assert "Checker The checker" in words(markup).partition("Signature")[2]
