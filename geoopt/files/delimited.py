"""The rows of a CSV file."""

import csv
import io
from collections.abc import Iterator, Sequence
from itertools import pairwise

from geoopt.errors import InputError, refused
from geoopt.files.grids import cell_name
from geoopt.files.workbooks import Row
from geoopt.library_messages import recognised
from geoopt.text import say

DELIMITERS = ";\t,|"


def split(text: str, delimiter: str) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if any(cells):
                if any(cell.count("\n") > 1 and cell.count(delimiter) > 3 for cell in cells):
                    raise refused(
                        "syntax",
                        "line {line} opens a quotation mark that swallows the rows below; close it.",
                        path=cell_name(line, 0),
                        line=line,
                    )
                yield line, [" ".join(cell.replace("\u200b", "").split()) for cell in cells]
            line = reader.line_num + 1
    except csv.Error as error:
        raise refused(
            "syntax",
            "line {line} is not CSV: {cause}.",
            path=cell_name(line, 0),
            line=line,
            cause=recognised(str(error)),
        ) from None


def overflows(rows: Sequence[Row], width: int, delimiter: str) -> Iterator[InputError]:
    """For the rows with more cells than the header, whose values have slipped out of their columns."""
    for line, cells in (row for row in rows if len(row[1]) > width):
        is_split = delimiter == "," and any(
            f"{a}"[-1:].isdigit() and f"{b}".isdigit() for a, b in pairwise(cells)
        )
        if is_split or any(cells[width:]):
            yield refused(
                "syntax",
                "line {line} has {count} cells for {width} columns{hint}.",
                path=cell_name(line, width),
                line=line,
                count=len(cells),
                width=width,
                hint=say("; put a number with a decimal comma in quotes, or use a point") if is_split else "",
            )
