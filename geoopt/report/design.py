"""A design's values in tables."""

from collections.abc import Iterator, Mapping

from geoopt.analyses.result import Result
from geoopt.report.blocks import Cell, Grid
from geoopt.report.page_blocks import Facts
from geoopt.report.tables import design_cells, is_table, present, rows_grid
from geoopt.text import say, term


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
