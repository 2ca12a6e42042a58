"""A design's values in tables."""

import math
from collections.abc import Iterator, Mapping, Sequence

from geoopt.analyses.result import Result
from geoopt.report.blocks import Cell, Grid
from geoopt.report.page_blocks import Facts
from geoopt.report.tables import design_cells, is_table, present, rows_grid
from geoopt.text import say, term

MOST_COLUMNS = 7


def design_grids(result: Result, caption: str = say("Design")) -> Iterator[Grid]:
    """Its values, then the lists of layers that the study states."""
    yield values_grid(design_cells(result), caption)
    for key, value in present(result).items():
        if is_table(value):
            yield rows_grid(term(key), value, result.units)


def values_grid(cells: Mapping[str, Cell], caption: str) -> Grid:
    """Two names and their values abreast, to be read down."""
    pairs: list[list[Cell]] = [[term(key), cell] for key, cell in cells.items()]
    pairs += [["", ""]] * (len(pairs) % 2)
    half = len(pairs) // 2
    rows = [left + right for left, right in zip(pairs[:half], pairs[half:], strict=True)]
    return Facts([""] * 4, rows, caption)


def designs_grids(
    columns: Sequence[str], rows: Sequence[tuple[Sequence[Cell], Result]], caption: str = say("Design")
) -> Iterator[Grid]:
    """A row for each design, after the cells that name it, and a column for each variable that changes."""
    rows = [(names, result) for names, result in rows if result.design]
    designs = [design_cells(result) for _, result in rows]
    keys = dict.fromkeys(key for _, result in rows for key in result.design or ())
    by_key = {key: [design.get(key) for design in designs] for key in keys}
    shared = {key: cells[0] for key, cells in by_key.items() if len(set(cells)) == 1}
    changing = [key for key in keys if key not in shared]
    count = math.ceil(len(changing) / MOST_COLUMNS)
    for part in range(count):
        shown = changing[part * len(changing) // count : (part + 1) * len(changing) // count]
        cells = [[*names, *(by_key[key][at] for key in shown)] for at, (names, _) in enumerate(rows)]
        yield Grid([*columns, *map(term, shown)], cells, "" if part else caption)
    if stated := {key: cell for key, cell in shared.items() if cell is not None}:
        yield values_grid(stated, say("The same in every design") if changing else caption)
