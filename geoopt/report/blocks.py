"""The parts of a report, which a terminal and a page each show in their own way.

Text is a `Phrase`, which is translated when shown, or a user's own string, which never is.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    import plotly.graph_objects as go

Tone = Literal["plain", "good", "warning", "bad"]


@dataclass(frozen=True)
class Amount:
    value: float
    decimals: int | None = None
    """None shows as many as the value needs, up to four significant digits."""
    unit: str = ""


class Formula(str):
    """Mathematics, whose constants take the reader's decimal mark."""

    def __init__(self, text: str) -> None:
        self.text = text


Cell = str | Amount | None


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 2


@dataclass(frozen=True)
class Paragraph:
    text: str
    tone: Tone = "plain"


@dataclass(frozen=True)
class Notes:
    """A list under a caption. An empty one is not shown."""

    caption: str
    items: Sequence[str]
    tone: Tone = "plain"


@dataclass(frozen=True)
class Grid:
    """A table."""

    columns: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    caption: str = ""
    tones: Sequence[Tone] = ()
    """One for each row."""


@dataclass(frozen=True)
class Chart:
    """For pages only. Its labels are already translated."""

    figure: "go.Figure"
    caption: str = ""


@dataclass(frozen=True)
class Picture:
    """Not for a terminal: an SVG element whose text is already translated and escaped."""

    svg: str


@dataclass(frozen=True)
class Card:
    svg: str
    title: str
    lines: Sequence[Cell]
    tone: Tone = "plain"


@dataclass(frozen=True)
class Gallery:
    """For pages only: small pictures side by side, each as wide as the others."""

    caption: str
    cards: Sequence[Card]


Block = Heading | Paragraph | Notes | Grid | Chart | Picture | Gallery
