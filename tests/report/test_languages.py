"""Each word and number of the files goes through the reader's language."""

import io
import re
from xml.etree import ElementTree

import ezdxf
import openpyxl

from geoopt.report.exports import ranking_files
from geoopt.report.language import Language, language_of
from geoopt.report.pages import ranking_page
from tests.report.answers import checked, searched, words

# Users' names, the price book's items, the currency, units, and the authors that the checks cite.
UNTRANSLATED = re.compile(
    r"Yard|stone|grid|short|open|BRL|SICRO|SINAPI|kPa|[a-z]+(-\w+)+|excavation|\w+ \(\d{4}\)"
)


class Blanks(dict):
    """A catalogue that keeps the fields of each phrase, and none of its words."""

    def get(self, template, default):
        return "§ " + " ".join(re.findall(r"\{\w+(?::[^}]*)?\}", template))


BLANKED = Language("pt", Blanks())


def english_in(text):
    return set(re.findall(r"[A-Za-z]{4,}", UNTRANSLATED.sub("", text)))


def test_no_word_of_the_drawings_or_the_workbook_escapes_translation():
    files = ranking_files(checked()._ranked, BLANKED)
    space = ezdxf.read(io.StringIO(files["short.dxf"].decode())).modelspace()
    book = openpyxl.load_workbook(io.BytesIO(files["bill.xlsx"]))
    texts = [
        *(text.text for text in ElementTree.fromstring(files["short.svg"]).findall("{*}text")),
        *(entity.dxf.text for entity in space.query("TEXT DIMENSION")),
        *(cell.value for sheet in book for row in sheet for cell in row if cell.data_type == "s"),
    ]
    assert len(texts) > 200
    assert english_in(" ".join(texts)) == set()


def test_no_word_of_the_page_escapes_translation():
    page = re.sub(r"<pre>.*</pre>", "", ranking_page(searched()._ranked, BLANKED), flags=re.DOTALL)
    results = searched()._ranked.results
    cited = " ".join(f"{c.source} {c.formula} {' '.join(c.terms)}" for r in results for c in r.checks)
    assert english_in(re.sub("[0-9a-f]{16}", "", words(page))) <= set(re.findall(r"[A-Za-z]+", cited))


def test_portuguese_has_a_decimal_comma_everywhere():
    portuguese = language_of("pt")
    files = ranking_files(checked()._ranked, portuguese)
    assert "12,5 kPa" in files["grid.svg"]
    document = ezdxf.read(io.StringIO(files["grid.dxf"].decode()))
    drawn = [text.text for block in document.blocks for text in block.query("MTEXT")]
    assert sorted(text.split()[-1] for text in drawn) == [
        "0,20",
        "0,30",
        *["0,40"] * 2,
        *["0,60"] * 6,
        "3,00",
        "3,50",
    ]
    assert checked().figure(lang="pt").layout.separators == ",."
    cost = f"{checked()._ranked.results[0].cost:,.2f}".translate(str.maketrans(",.", ".,"))
    assert cost in words(ranking_page(checked()._ranked, portuguese))
