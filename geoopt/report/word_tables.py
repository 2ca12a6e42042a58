"""A table laid out for a sheet of paper. Lengths are in twentieths of a point, as Word has them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from geoopt.report.blocks import Cell, Grid
from geoopt.report.page_blocks import Facts, Form
from geoopt.report.templating import numeric_columns

TEXT_WIDTH = 9921
"""A4, less margins of 20 and 15 mm."""
PADDING = 130
# The width of a letter in each style, largest first.
LETTERS = {"TableText": 98, "SmallTableText": 80, "TinyTableText": 66}
LONGEST_UNBROKEN, LONGEST_WORD, LONGEST_LINE = 14, 24, 70
SHORTEST_NAME = 20
FORM_SHARES = (0.15, 0.23, 0.2, 0.13, 0.29)


@dataclass(frozen=True)
class Table:
    head: Sequence[str]
    """Empty if it has none."""
    rows: Sequence[Sequence[str]]
    widths: Sequence[int]
    to_right: Sequence[bool]
    style: str


def laid_out(grid: Grid, text: Callable[[Cell], str]) -> Table:
    """In the largest type that breaks no word. What room is left goes to the columns that would wrap."""
    is_facts = isinstance(grid, Facts)
    head = [] if is_facts else [text(column) for column in grid.columns]
    rows = [[text(cell) for cell in row] for row in grid.rows]
    to_right = [numeric and not is_facts for numeric in numeric_columns(grid)]
    least, most = [], []
    for at in range(len(grid.columns)):
        cells = [row[at] for row in rows]
        words = [word for cell in head[at : at + 1] + cells for word in cell.split()]
        longest = max(map(len, cells), default=0)
        is_unbroken = to_right[at] or longest <= LONGEST_UNBROKEN
        least.append(min(max([2, longest * is_unbroken, *map(len, words)]), LONGEST_WORD))
        most.append(max(least[-1], min(longest, LONGEST_LINE)))
    if is_facts and len(least) == 2:
        least[0] = most[0] = max(SHORTEST_NAME, min(most[0], LONGEST_LINE // 2))
        most[1] = 2 * LONGEST_LINE
    room = TEXT_WIDTH - PADDING * len(least)
    style = next((name for name, letter in LETTERS.items() if letter * sum(least) <= room), "TinyTableText")
    letters = _shared(room / LETTERS[style], least, most)
    widths = [PADDING + int(count * LETTERS[style]) for count in letters]
    if isinstance(grid, Form):
        widths = [int(TEXT_WIDTH * share) for share in FORM_SHARES]
    return Table(head, rows, widths, to_right, style)


def _shared(room: float, least: Sequence[int], most: Sequence[int]) -> list[float]:
    if room <= sum(least):
        return [count * room / sum(least) for count in least]
    if room >= sum(most):
        return [count + (room - sum(most)) / len(most) for count in most]
    share = (room - sum(least)) / (sum(most) - sum(least))
    return [low + share * (high - low) for low, high in zip(least, most, strict=True)]
