"""Lists what a language's catalogue lacks, and what it no longer needs: python -m tests.report.wording"""

import ast
import json
import re
from functools import cache
from pathlib import Path
from string import Formatter
from typing import Literal, get_args, get_origin

import typer

import geoopt
from geoopt.analyses.starters import starter_kinds, starter_study
from geoopt.cli import app
from geoopt.cli.help import commands_of, context_of, help_text
from geoopt.costs.bill import Group
from geoopt.costs.reading import bundled_rows
from geoopt.costs.ways import own_descriptions
from geoopt.library_messages import MESSAGES
from geoopt.mechanics.working import glossary
from geoopt.report.exports import ranking_files
from geoopt.report.language import Language, language_of
from geoopt.report.pages import ranking_page
from geoopt.report.slope_page import slope_page
from geoopt.standards.cases import USUAL_CASES
from geoopt.standards.reading import BUNDLED, bundled
from geoopt.structures.registry import TYPES
from geoopt.study.fields import wordings
from geoopt.study.inputs import Inputs
from geoopt.study.refusals import BOUNDS, WRONG_TYPES
from geoopt.study.schema import Table
from geoopt.study.section import SectionFile
from geoopt.text import term
from tests.contract.case import FILES, case_named
from tests.report.answers import SLOPE

PACKAGE = Path(geoopt.__file__).parent
# The first argument of each of these is a name that reports show. So is that of `self._factor(...)`.
NAMING = re.compile(r"term|_?factor|AtMost|AtLeast|SlipCheck|MethodOutcome|Number|Choice", re.IGNORECASE)
# The keys of the dictionaries in these functions head a row or a column.
TABULATING = re.compile(
    r"details|described|alternatives|load_details|_layer_table|_slice_table|_in_worse_ground"
)
NOT_SHOWN = {"format", "title", "project", "prices", "prices_override", "structure", "uncertainty"}


class Recorder(dict):
    """An empty catalogue that keeps what it is asked for."""

    def get(self, template, default):
        return self.setdefault(template, default)


@cache
def _nodes():
    files = sorted(PACKAGE.rglob("*.py"))
    return [node for file in files for node in ast.walk(ast.parse(file.read_text(encoding="utf-8")))]


def _texts(*nodes):
    for node in nodes:
        if isinstance(node, ast.IfExp):
            yield from _texts(node.body, node.orelse)
        elif isinstance(node, ast.Constant) and isinstance(node.value, str):
            yield node.value


def _first_arguments(callee):
    for node in _nodes():
        if isinstance(node, ast.Call) and callee.fullmatch(ast.unparse(node.func).rpartition(".")[2]):
            yield from _texts(*node.args[:1])


def refusals():
    return [node for node in _nodes() if isinstance(node, ast.Call) and ast.unparse(node.func) == "refused"]


def _words_of_errors():
    yield from _texts(*(call.args[1] for call in refusals()))
    for node in _nodes():
        if isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) == "template":
            yield from _texts(node.value)
    yield from (template for _, template in BOUNDS.values())
    yield from (*WRONG_TYPES.values(), *MESSAGES, "degrees", "years", "BRL")


def command_contexts(arguments=()):
    context = context_of(typer.main.get_command(app), arguments)
    yield context
    for name in commands_of(context.command):
        yield from command_contexts((*arguments, name))


@cache
def words_of_help():
    language = Language("en", Recorder())
    for context in command_contexts():
        help_text(context, language)
    return list(filter(has_words, language.catalogue))


def _words_of_keys():
    """The label, help and unit of each key of a study or a section file."""
    tables = [
        Inputs,
        SectionFile,
        *(table for kind in TYPES.values() for table in (kind.Options, kind.Stated)),
    ]
    for _, wording in (entry for table in tables for entry in wordings(table)):
        yield from (wording.label.template, wording.help, wording.unit)
    for kind in TYPES.values():
        yield from kind.meanings.values()


def _table_keys():
    for node in _nodes():
        if isinstance(node, ast.FunctionDef) and TABULATING.fullmatch(node.name):
            for inner in ast.walk(node):
                if isinstance(inner, ast.Dict):
                    yield from _texts(*inner.keys)
                elif isinstance(inner, ast.Subscript) and isinstance(inner.ctx, ast.Store):
                    yield from _texts(inner.slice)


def _schema_names(annotation):
    """The keys and the choices of a table, and of the tables within it."""
    if get_origin(annotation) is Literal:
        yield from (choice for choice in get_args(annotation) if isinstance(choice, str))
    elif isinstance(annotation, type) and issubclass(annotation, Table):
        for key, field in annotation.model_fields.items():
            yield from [key] * (key not in NOT_SHOWN)
            yield from _schema_names(field.annotation)
    else:
        for argument in get_args(annotation):
            yield from _schema_names(argument)


def _names():
    yield from (*_first_arguments(NAMING), *_table_keys(), *_schema_names(Inputs), *get_args(Group))
    for name, kind in TYPES.items():
        yield from (name, *kind.default_factors, *_schema_names(kind.Options), *_schema_names(kind.Stated))
    yield from ("user", "share", "blows", *(case.name for case in USUAL_CASES))
    for row in bundled_rows().values():
        yield from (row.description, row.basis)
    yield from sorted(own_descriptions())


def _words_of_standards():
    for standard in map(bundled, BUNDLED):
        yield from (standard.title, *standard.settings.notes)
        yield from (one.name for found in standard.combinations.values() for one in found)


def _asked_by_reports():
    """Names and units that are put together at run time, from the starter and a report of each type."""
    language = Language("en", Recorder())
    for kind in starter_kinds():
        starter_study(kind, language)
    slope_page(geoopt.slope(SLOPE)._outcome, language)
    for file in FILES:
        case = case_named(file.stem)
        study = case.study.changed({"structure.it.design": case.optimum["design"]})
        ranked = geoopt.check(study)._ranked
        ranking_page(ranked, language)
        ranking_files(ranked, language)
        for name in ranked.results[0].units:
            language(term(name))
        if case.structure.design_methods:
            geoopt.methods(study)._page(language)
    return language.catalogue


@cache
def needed():
    """Every template that has a word of its own."""
    templates = [
        *_first_arguments(re.compile("say")),
        *_words_of_errors(),
        *words_of_help(),
        *_words_of_standards(),
        *(meaning for _, meaning in glossary().values()),
        *_words_of_keys(),
        *(term(name).template for name in _names()),
    ]
    return list(filter(has_words, dict.fromkeys([*templates, *_asked_by_reports()])))


def has_words(template):
    return any(re.search("[a-z]{2}|[A-Z]{4}|DIR|BRL", words) for words, *_ in Formatter().parse(template))


def missing(code):
    return [template for template in needed() if template not in language_of(code).catalogue]


def unused(code):
    """A name that the source spells out anywhere counts as used."""
    known = {*needed(), *(term(text).template for text in _texts(*_nodes()))}
    return [template for template in language_of(code).catalogue if template not in known]


if __name__ == "__main__":
    for heading, templates in (("Missing", missing("pt")), ("No longer used", unused("pt"))):
        print(f"# {heading}: {len(templates)}")
        for template in templates:
            print(f'{json.dumps(template, ensure_ascii=False)} = ""')
