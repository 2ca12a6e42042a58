"""What a study states, and the defaults that it takes, as blocks."""

from collections.abc import Collection, Iterator, Mapping
from typing import Any, Literal, get_args, get_origin

import tomli_w

from geoopt.analyses.study import LoadedStudy
from geoopt.report.blocks import Block, Cell, Grid, Paragraph
from geoopt.report.page_blocks import Listing
from geoopt.report.plain_text import UNPRINTABLE
from geoopt.report.tables import key_cell, value_cell
from geoopt.study.document import Document
from geoopt.study.fields import unit_of
from geoopt.study.inputs import DEFAULT_STANDARD
from geoopt.study.leniency import written_unit
from geoopt.study.schema import Table
from geoopt.study.soil import SoilLayer
from geoopt.text import joined, say, term

# Choices whose word also names something else, for which another language has another word.
CHOICES = {"strip": say("strip footing")}


def study_inputs(study: LoadedStudy) -> Iterator[Block]:
    inputs = study.inputs
    for caption, table in ((say("Site"), inputs.site), (say("Footing"), inputs.footing)):
        if table:
            yield settings_grid(caption, table)
    soils: dict[str, Table] = {}
    for role in type(inputs.soil).model_fields:
        stated = getattr(inputs.soil, role)
        if isinstance(stated, list) and len(stated) > 1:
            soils |= {say("{role} {n}", role=term(role), n=n): layer for n, layer in enumerate(stated, 1)}
        elif stated:
            soils[term(role)] = stated[0] if isinstance(stated, list) else stated
    yield _soils_grid(soils)
    if inputs.soil.retained and not inputs.soil.foundation:
        yield Paragraph(say("No foundation soil is stated, so the retained soil goes on below."))
    yield settings_grid(say("Rules"), inputs.rules)


def settings_grid(caption: str, table: Table, left_out: Collection[str] = ()) -> Grid:
    """Each key that has a value, and whether the study states it."""
    rows = [
        [term(key), _cell(table, key), say("stated") if key in table.model_fields_set else say("default")]
        for key in type(table).model_fields
        if _has(table, key) and key not in left_out
    ]
    return Grid([say("Input"), say("Value"), say("Origin")], rows, caption)


def _soils_grid(soils: Mapping[str, Table]) -> Grid:
    """Each key that a soil states. The keys or the soils go across, whichever are fewer, to fit the paper."""
    known = dict.fromkeys(key for soil in soils.values() for key in type(soil).model_fields)
    stated = {"cohesion"}.union(*(soil.model_fields_set for soil in soils.values()))
    keys = [key for key in known if key in stated]
    names = [term(key) for key in keys]
    cells = [[_cell(soil, key) if _has(soil, key) else None for key in keys] for soil in soils.values()]
    if len(soils) < len(keys):
        return Grid([say("Input"), *soils], list(zip(names, *cells, strict=True)), say("Soils"))
    rows: list[list[Cell]] = [[name, *row] for name, row in zip(soils, cells, strict=True)]
    return Grid([say("Soil"), *names], rows, say("Soils"))


def study_listing(study: LoadedStudy) -> Iterator[Block]:
    yield Paragraph(
        say(
            "The study as it was run. To run it again, save it as a .toml file in the folder of the original."
        )
    )
    yield file_listing(study.document)


def file_listing(document: Document) -> Listing:
    # Only strings and quoted keys can hold such characters, and both take these escapes.
    lines = tomli_w.dumps(document.data).rstrip().split("\n")
    escaped = (UNPRINTABLE.sub(lambda found: f"\\u{ord(found[0]):04x}", line) for line in lines)
    return Listing("\n".join(escaped))


def _has(table: Table, key: str) -> bool:
    if isinstance(table, SoilLayer) and not table.has_strength:
        return key in table.model_fields_set
    return getattr(table, key, None) not in (None, [], {})


def _cell(table: Table, key: str) -> Cell:
    value, annotation = getattr(table, key), type(table).model_fields[key].annotation
    if isinstance(value, str) and Literal in map(get_origin, (annotation, *get_args(annotation))):
        return CHOICES.get(value) or term(value)
    if key == "standard" and value == DEFAULT_STANDARD:
        return say("global factors")
    unit = unit_of(type(table), (key,))
    if ", or " in unit:
        unit = written_unit({}, unit, dict(table).values())
    return _value(value, unit) if isinstance(value, Table | dict | list) else key_cell(key, value, unit)


def _value(value: Any, unit: str) -> Cell:
    if isinstance(value, Table):
        keys = [key for key in type(value).model_fields if _has(value, key)]
        return joined([say("{name} {value}", name=term(key), value=_cell(value, key)) for key in keys], ", ")
    if isinstance(value, dict):
        return joined(
            [say("{name} {value}", name=term(k), value=_value(v, "")) for k, v in value.items()], "; "
        )
    if isinstance(value, list):
        return joined([say("{value}", value=_value(item, unit)) for item in value], "; ")
    return value_cell(value, unit)
