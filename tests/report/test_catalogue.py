"""The Portuguese catalogue is whole. `python -m tests.report.wording` lists what it lacks."""

import re
import tomllib
from collections import Counter
from string import Formatter

import pytest

import geoopt
from geoopt.analyses.starters import starter_kinds
from geoopt.report.blocks import Formula
from geoopt.report.language import language_of
from geoopt.text import say
from tests.report.wording import PACKAGE, missing, unused


def fields(template):
    return {(name, style) for _, name, style, _ in Formatter().parse(template) if name is not None}


def test_every_phrase_and_name_is_translated():
    assert missing("pt") == []


def test_no_translation_is_left_over():
    assert unused("pt") == []


def test_a_translation_has_words_and_the_fields_of_its_template():
    entries = language_of("pt").catalogue.items()
    assert [template for template, text in entries if not text or fields(template) != fields(text)] == []


def test_no_phrase_is_in_two_files():
    files = (PACKAGE / "report" / "translations" / "pt").glob("*.toml")
    counts = Counter(template for file in files for template in tomllib.loads(file.read_text("utf-8")))
    assert [template for template, count in counts.items() if count > 1] == []


@pytest.mark.parametrize(
    ("code", "written"),
    [
        ("en", "min(a, 0.4·(d − x), 1), 5.14·su"),
        ("pt", "min(a; 0,4·(d − x); 1), 5,14·su"),
    ],
)
def test_a_formula_takes_the_readers_decimal_mark(code, written):
    formula = say("{first}, {second}", first="min(a, 0.4·(d − x), 1)", second="5.14·su")
    assert language_of(code)(Formula(formula)) == written


@pytest.mark.parametrize("kind", starter_kinds())
def test_a_portuguese_starter_is_the_english_study(kind):
    english, portuguese = geoopt.new(kind), geoopt.new(kind, lang="pt")
    assert "Unidades" in portuguese
    names = re.compile(r"(?<=structure\.)\w+|(?<=title = \")[^\"]+")
    assert not set(names.findall(portuguese)) & set(names.findall(english))
    assert tomllib.loads(names.sub("it", portuguese)) == tomllib.loads(names.sub("it", english))
    optional = re.compile(r"^# (\w+ = [^#\n]*|\[.*\])", re.MULTILINE)
    assert optional.findall(portuguese) == optional.findall(english) != []
