"""The numbers of a report's sections."""

from collections.abc import Sequence
from dataclasses import dataclass
from string import ascii_uppercase

from geoopt.report.blocks import Block, Heading
from geoopt.report.page_blocks import Annex
from geoopt.text import say

TOP, DEEPEST_LISTED = 2, 2


@dataclass(frozen=True)
class Entry:
    number: str
    heading: Heading
    depth: int = 1

    @property
    def is_listed(self) -> bool:
        return self.depth <= DEEPEST_LISTED


def entries(blocks: Sequence[Block]) -> dict[int, Entry]:
    """Each heading by its position, numbered 1, 1.1, 1.1.1. The annexes come last, and take letters."""
    found, letters = {}, iter(ascii_uppercase)
    counts: list[int] = []
    for at, block in enumerate(blocks):
        if isinstance(block, Annex):
            found[at] = Entry(say("Annex {letter}.", letter=next(letters)), block)
        elif isinstance(block, Heading):
            depth = min(max(block.level - TOP, 0), len(counts))
            counts = [*counts[:depth], (*counts, 0)[depth] + 1]
            found[at] = Entry(".".join(map(str, counts)), block, len(counts))
    return found
