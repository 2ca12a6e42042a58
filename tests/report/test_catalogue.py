"""The Portuguese catalogue is whole. `python -m tests.report.wording` lists what it lacks."""

import ast
import re
import tomllib
from collections import Counter
from string import Formatter

import pytest

import geoopt
from geoopt.analyses.starters import starter_kinds
from geoopt.report.blocks import Formula
from geoopt.report.language import language_of
from geoopt.report.tables import cost_unit, key_cell
from geoopt.text import quoted, say
from tests.report.wording import PACKAGE, missing, refusals, unused, words_of_help


def fields(template):
    return {(name, style) for _, name, style, _ in Formatter().parse(template) if name is not None}


def test_every_phrase_and_name_is_translated():
    assert missing("pt") == []


def test_every_refusal_has_a_template_that_can_be_listed():
    """It is a literal, or one that is assigned to `template`, or one of those for pydantic's types."""
    unusual = {ast.unparse(call.args[1]) for call in refusals() if not isinstance(call.args[1], ast.Constant)}
    assert unusual == {"template", "WRONG_TYPES[kind]"}


def test_no_refusal_has_english_among_its_values():
    values = [
        word.value for call in refusals() for word in call.keywords if word.arg not in ("path", "source")
    ]
    texts = [ast.unparse(value) for value in values if isinstance(value, ast.JoinedStr | ast.Constant)]
    assert [text for text in texts if re.search("[a-z] [a-z]", re.sub("{.*?}", "", text))] == []


def test_the_help_is_translated_by_the_one_file_that_it_reads():
    assert set(words_of_help()) == set(language_of("pt", "commands").catalogue)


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


def test_sizes_and_money_take_their_brazilian_form():
    cells = [key_cell("mesh", 159.0), key_cell("head_bars", 0.0, "mm"), key_cell("product", "none")]
    cells += [cost_unit(quoted("BRL")), cost_unit(quoted("EUR")), Formula("2·sin(a)")]
    assert [*map(language_of("pt"), cells)] == ["Q159", "sem", "sem", "R$/m", "EUR/m", "2·sen(a)"]
    assert [*map(language_of("en"), cells)] == ["159 mm²/m", "none", "none", "BRL/m", "EUR/m", "2·sin(a)"]


@pytest.mark.parametrize("kind", starter_kinds())
def test_a_portuguese_starter_is_the_english_study(kind):
    english, portuguese = geoopt.new(kind), geoopt.new(kind, lang="pt")
    assert "Unidades" in portuguese
    names = re.compile(r"(?<=structure\.)\w+|(?<=title = \")[^\"]+")
    assert not set(names.findall(portuguese)) & set(names.findall(english))
    assert tomllib.loads(names.sub("it", portuguese)) == tomllib.loads(names.sub("it", english))
    optional = re.compile(r"^# (\w+ = [^#\n]*|\[.*\])", re.MULTILINE)
    assert optional.findall(portuguese) == optional.findall(english) != []
