"""What a section file states, and the defaults that it takes, as blocks."""

from collections.abc import Iterator, Sequence
from typing import Any

from geoopt.report.blocks import Amount, Block, Cell, Grid, Paragraph
from geoopt.report.page_blocks import Facts
from geoopt.report.tables import shown_unit, value_cell
from geoopt.study.fields import unit_of
from geoopt.study.schema import Table
from geoopt.study.section import SectionTable
from geoopt.text import joined, say, term

LIMITS = {"entry": say("surfaces enter, uphill"), "exit": say("surfaces exit, downhill")}
# Defaults that enter the factor, and so are shown though the file does not state them.
ALWAYS_SHOWN = ("cohesion", "connection", "pullout_ratio", "head_capacity")
HEADS = {"head": say("from"), "tip": say("to")}


def section_inputs(table: SectionTable) -> Iterator[Block]:
    yield Facts([say("Name"), say("Value")], list(_facts(table)), say("Section"))
    parts: dict[str, Sequence[Table]] = {
        say("Soils"): table.layers,
        say("Walls and blocks of fill"): table.bodies,
        say("Loads"): [load for load in table.loads if load.x is None],
        say("Line loads; a positive horizontal one pushes towards greater x"): [
            load for load in table.loads if load.x is not None
        ],
        say("Sheets"): table.sheets,
        say("Nails"): table.nails,
        say("Reinforcement with a given pullout line"): table.ties,
    }
    yield from (_parts_grid(caption, listed) for caption, listed in parts.items() if listed)
    if any(table.reinforced_by.values()):
        is_passive = table.reinforcement == "passive"
        yield Paragraph(
            say("The reinforcement is passive: the factor divides its forces.")
            if is_passive
            else say("The reinforcement is active: its forces act in full.")
        )


def _facts(table: SectionTable) -> Iterator[Sequence[Cell]]:
    lines = [(say("ground"), table.ground), (say("water table"), table.water)]
    lines += [(say("top of layer {n}", n=n), layer.top) for n, layer in enumerate(table.layers, 1)]
    yield from ([name, _points_text(line)] for name, line in lines if line)
    yield [term("base"), Amount(table.base, 2, "m")]
    settings = {
        "seismic": (table.seismic, ""),
        "crack_depth": (table.crack and table.crack.depth, "m"),
        "crack_water_depth": (table.crack and table.crack.water_depth, "m"),
        "water_unit_weight": (table.water and table.water_unit_weight, "kN/m³"),
        "least_depth": (table.least_depth, "m"),
    }
    yield from ([term(key), value_cell(value, unit)] for key, (value, unit) in settings.items() if value)
    for key, (start, stop) in table.limits.items():
        yield [
            LIMITS[key],
            say("from x = {start} to {stop}", start=Amount(start, 2), stop=Amount(stop, 2, "m")),
        ]


def _parts_grid(caption: str, parts: Sequence[Table]) -> Grid:
    kind = type(parts[0])
    stated = set(ALWAYS_SHOWN).union(*(part.model_fields_set for part in parts)) - {"top"}
    keys = [key for key in kind.model_fields if key in stated]
    rows = [[Amount(number, 0), *(_cell(part, key) for key in keys)] for number, part in enumerate(parts, 1)]
    return Grid([say("No."), *(_head(kind, key) for key in keys)], rows, caption)


def _head(kind: type[Table], key: str) -> str:
    name, unit = HEADS.get(key) or term(key), "" if key in HEADS else unit_of(kind, (key,))
    return say("{name} ({unit})", name=name, unit=shown_unit(unit)) if unit else name


def _cell(part: Table, key: str) -> Cell:
    value: Any = getattr(part, key)
    if getattr(part, "anchored", False) and key in ("connection", "pullout_ratio"):
        return None
    if isinstance(value, list):
        return _points_text([value] if key in HEADS else value)
    return value_cell(value)


def _points_text(line: Sequence[Sequence[float]]) -> str:
    return joined([say("({x:.2f}; {y:.2f})", x=x, y=y) for x, y in line])
