"""A report's blocks on a terminal."""

import re
import sys
from collections.abc import Iterable

from rich import box
from rich.console import Console
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from geoopt.cli.encoding import spelled_out
from geoopt.report.blocks import Amount, Block, Cell, Grid, Heading, Notes, Paragraph
from geoopt.report.language import Language
from geoopt.report.page_blocks import Folded

PIPED_WIDTH = 120
STYLES = {"plain": "", "good": "green", "warning": "yellow", "bad": "red"}
CONTROL_CHARACTERS = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")


def show(blocks: Iterable[Block], language: Language) -> None:
    console = Console(highlight=False, width=None if sys.stdout.isatty() else PIPED_WIDTH)

    def text(cell: Cell, style: str = "") -> Text:
        return Text(spelled_out(CONTROL_CHARACTERS.sub(" ", language(cell)), console.encoding), style)

    for block in blocks:
        match block:
            case Heading():
                console.print(
                    Padding(text(block.text, "bold"), (int(block.level > 1), 0, 0, 0), expand=False)
                )
            case Paragraph():
                console.print(text(block.text, STYLES[block.tone]))
            case Notes() if block.items:
                console.print(text(block.caption, STYLES[block.tone]) + ":")
                bullets = Table.grid(padding=(0, 1))
                for item in block.items:
                    bullets.add_row(" -", text(item))
                console.print(bullets)
            case Folded():
                console.print(text(block.caption, "italic"))
            case Grid():
                if block.caption:
                    console.print(text(block.caption, "italic"))
                table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
                table.show_header = any(block.columns)
                for at, column in enumerate(block.columns):
                    is_numeric = any(isinstance(row[at], Amount) for row in block.rows)
                    table.add_column(text(column), justify="right" if is_numeric else "left", overflow="fold")
                for row, tone in zip(block.rows, block.tones or ["plain"] * len(block.rows), strict=True):
                    table.add_row(*map(text, row), style=STYLES[tone])
                console.print(table)
