"""Writes docs/study-file.md from the schema: python -m tests.study.reference"""

import json
import tomllib
from pathlib import Path

import geoopt
from geoopt.standards.schema import StandardFile
from geoopt.structures.registry import TYPES
from geoopt.structures.variables import Number
from geoopt.study.inputs import Inputs
from geoopt.study.leniency import forms_of, shown, stated_unit
from geoopt.study.schema import schema_of
from geoopt.study.section import SectionFile

PAGES = dict.fromkeys(("masonry-wall", "concrete-wall"), "cantilever-wall")
# A variable that stands in for another exists only once it is stated.
STATED = {
    "gravity-wall": {"base_width": {"min": 2}, "back_run": {"min": 0}},
    **{name: {"base_width": {"min": 2}, "heel": {"min": 0}} for name in PAGES},
    "nailed-wall": {"hole": 75},
}
PAGE = Path(__file__).parents[2] / "docs" / "study-file.md"
BOUNDS = {"minimum": "≥", "exclusiveMinimum": ">", "maximum": "≤", "exclusiveMaximum": "<"}
OPENING = """# The study file

Every key of a study and of a section file. `geoopt new TYPE` gives a commented file to start from, and
[files](files.md) lists the ways in which a value may be written. An unknown key is an error.

This page is generated from the schema by `python -m tests.study.reference`.
"""
STRUCTURES = """## Structures

Each `[structure.NAME]` has a `type`, that type's options, and perhaps a `design` table. In `design`,
a value fixes a variable, `{ min = 6, max = 12, step = 0.1 }` or `{ choices = [0.4, 0.6] }` gives its grid,
and one left out gets the [default grid](search.md). `products` may name a
[catalogue file](prices.md#product-catalogues). A variable's range below is what a study may state.
The limits that a valid design must keep are on its type's page.
"""


def grid(columns, rows):
    lines = [columns, ["---"] * len(columns), *rows]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines) + "\n"


def value_words(field, definitions):
    return " or ".join(
        _form_words(f, definitions) for f in forms_of(field, definitions) if f.get("type") != "null"
    )


def _form_words(form, definitions):
    kind = form.get("type")
    if "enum" in form or "const" in form:
        return ", ".join(f"`{shown(choice)}`" for choice in form.get("enum", [form.get("const")]))
    if kind == "array":
        least, most = form.get("minItems"), form.get("maxItems")
        count = "" if most is None else f" of {most}" if least == most else f" of up to {most}"
        return f"list{count}, each {value_words(form['items'], definitions)}"
    if kind == "object":
        entry = form.get("additionalProperties")
        return (
            f"table, each entry {value_words(entry, definitions)}" if isinstance(entry, dict) else "a table"
        )
    if kind in ("number", "integer"):
        limits = ", ".join(f"{sign} {form[name]:g}" for name, sign in BOUNDS.items() if name in form)
        if "minimum" in form and "maximum" in form:
            limits = " to ".join(dict.fromkeys(f"{form[name]:g}" for name in ("minimum", "maximum")))
        return (limits or "a number") + " (whole)" * (kind == "integer")
    return {"string": "text", "boolean": "`true`, `false`"}[kind]


def _unit_words(field):
    return "" if stated_unit(field) == "1" else stated_unit(field)


def _default_words(key, schema):
    default = schema["properties"][key].get("default")
    if key in schema.get("required", ()):
        return "required"
    if default is None or isinstance(default, dict):
        return ""
    return f"{default:.4g}" if type(default) in (int, float) else f"`{json.dumps(default)}`"


def _tables_in(field, definitions):
    for form in forms_of(field, definitions):
        if "properties" in form:
            yield "", form
        elif isinstance(inner := form.get("items", form.get("additionalProperties")), dict):
            below = "" if "items" in form else ".PATH"
            yield from ((below, table) for _, table in _tables_in(inner, definitions))


def tables(schema, definitions, path, level):
    """A table's keys, then those of the tables within it. Keys that share a schema are listed once."""
    fields = schema["properties"]
    rows = [
        [
            f"`{key}`",
            value_words(field, definitions),
            _unit_words(field),
            _default_words(key, schema),
            field["title"],
        ]
        for key, field in fields.items()
    ]
    yield grid(["Key", "Value", "Unit", "Default", "Meaning"], rows)
    inner = {}
    for key, field in fields.items():
        for below, table in _tables_in(field, definitions):
            inner.setdefault(table["title"], (table, []))[1].append(f"{path}.{key}{below}".lstrip("."))
    for table, paths in inner.values():
        yield f"{'#' * level} {' and '.join(f'`{name}`' for name in paths)}\n"
        if paths == ["site"]:
            yield "![The keys of the site](sketches/site.svg)\n"
        yield from tables(table, definitions, paths[0], level)


def described(table, path, level):
    schema = schema_of(table)
    return tables(schema, schema.get("$defs", {}), path, level)


def _variable_row(variable, meaning):
    if isinstance(variable, Number):
        values = f"{variable.least:g} to {variable.most:g}" + " (whole)" * variable.whole
    elif any(isinstance(entry, str) for entry in variable.catalogue):
        values = f"a name, such as `{shown(variable.catalogue[-1])}`"
    else:
        values = ", ".join(f"{entry:g}" for entry in variable.catalogue)
    return [f"`{variable.name}`", values, variable.unit, meaning]


def stated_variables(name):
    """With the ranges that they have once stated: the book bounds the holes that are only searched."""
    (structure,) = geoopt.load(tomllib.loads(geoopt.new(name)))._loaded.structures
    stated = structure.changed(design=structure.given | STATED.get(name, {}))
    return [variable for variable in stated.variables() if not variable.derived]


def structure_type(name, kind):
    factors = ", ".join(f"`{check}` {factor:g}" for check, factor in kind.default_factors.items())
    yield f"### `{name}`\n"
    page = PAGES.get(name, name)
    yield f"[Its page](types/{page}.md) explains each key. Defaults of `rules.required`: {factors}.\n"
    yield "#### Design variables\n"
    yield f"![The variables of {name}](sketches/{name}.svg)\n"
    variables = stated_variables(name)
    yield grid(
        ["Variable", "Value", "Unit", "Meaning"], [_variable_row(v, kind.meanings[v.name]) for v in variables]
    )
    if kind.Stated.model_fields:
        yield "#### Other keys of `design`\n"
        yield from described(kind.Stated, "design", 4)
    if kind.Options.model_fields:
        yield "#### Options\n"
        yield from described(kind.Options, "", 4)


def page():
    parts = [OPENING, "## Study\n", *described(Inputs, "", 3), STRUCTURES]
    for name, kind in TYPES.items():
        parts += structure_type(name, kind)
    parts += [
        "## Section file\n",
        "For `geoopt slope` and `geoopt simulate`. [Slopes](slope.md) explains each key.\n",
    ]
    parts += [
        *described(SectionFile, "", 3),
        "## Standard file\n",
        "For [your own standard](standards.md#your-own-file).\n",
    ]
    return "\n".join([*parts, *described(StandardFile, "", 3)])


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
