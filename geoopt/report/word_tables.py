"""A table laid out for a sheet of paper. Lengths are in twentieths of a point, as Word has them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from geoopt.report.blocks import Cell, Grid
from geoopt.report.page_blocks import Facts, Form
from geoopt.report.templating import numeric_columns

TEXT_WIDTH = 9921
"""A4, less margins of 20 and 15 mm."""
PADDING = 130
# The width of a letter in each style, largest first.
LETTERS = {"TableText": 98, "SmallTableText": 80, "TinyTableText": 66}
LONGEST_UNBROKEN, LONGEST_WORD, LONGEST_LINE = 14, 24, 70
NAME = 30
"""Letters, so that the values of all lists of facts line up."""
WIDER_CAPITAL = 0.4
FORM_SHARES = (0.15, 0.23, 0.2, 0.13, 0.29)


class Column(NamedTuple):
    width: int
    to_right: bool
    is_label: bool


@dataclass(frozen=True)
class Table:
    head: Sequence[str]
    """Empty if it has none."""
    rows: Sequence[Sequence[str]]
    columns: Sequence[Column]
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
        word = max(" ".join(head[at : at + 1] + cells).split(), key=len, default="")
        longest = _letters(max(cells, key=len, default=""))
        is_unbroken = to_right[at] or longest <= LONGEST_UNBROKEN
        least.append(min(max(2, longest * is_unbroken, _letters(word)), LONGEST_WORD))
        most.append(max(least[-1], min(longest, LONGEST_LINE)))
    if is_facts and len(least) == 2:
        least[0] = most[0] = NAME
        most[1] = 2 * LONGEST_LINE
    room = TEXT_WIDTH - PADDING * len(least)
    style = next((name for name, letter in LETTERS.items() if letter * sum(least) <= room), "TinyTableText")
    letters = _shared(room / LETTERS[style], least, most)
    widths = [PADDING + int(count * LETTERS[style]) for count in letters]
    if isinstance(grid, Form) and len(widths) == len(FORM_SHARES):
        widths = [int(TEXT_WIDTH * share) for share in FORM_SHARES]
    labels = [is_facts and at % 2 == 0 and at + 1 < len(widths) for at in range(len(widths))]
    return Table(head, rows, [*map(Column, widths, to_right, labels)], style)


def _letters(text: str) -> float:
    return len(text) + WIDER_CAPITAL * sum(map(str.isupper, text))


def _shared(room: float, least: Sequence[float], most: Sequence[float]) -> list[float]:
    if room <= sum(least):
        return [count * room / sum(least) for count in least]
    if room >= sum(most):
        return [count + (room - sum(most)) / len(most) for count in most]
    share = (room - sum(least)) / (sum(most) - sum(least))
    return [low + share * (high - low) for low, high in zip(least, most, strict=True)]
