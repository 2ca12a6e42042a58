"""A drawing in no particular format. Coordinates are metres, and text is already translated."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Literal, Self

from geoopt.report.drawing.lettering import TEXT_SIZE, text_width
from geoopt.report.plain_text import printable
from geoopt.structures.outline import Points

Point = tuple[float, float]
Layer = Literal[
    "ground",
    "structure",
    "reinforcement",
    "fittings",
    "earthworks",
    "dimensions",
    "water",
    "loads",
    "surfaces",
    "notes",
]

TAG_RADIUS, TICK = 8, 3.5
INK, ALARM = "#1d2733", "#b3261e"


def tag_radius(text: str) -> float:
    return max(TAG_RADIUS, 0.42 * text_width(text) + 3)


@dataclass(frozen=True)
class Style:
    layer: Layer
    line: str | None = INK
    fill: str | None = None
    width: float = 1.0
    dashes: tuple[float, ...] = ()
    hatch: tuple[float, float] | None = None
    """The angle and the spacing of the lines that stand for the fill where there is no colour."""


@dataclass(frozen=True)
class Box:
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: Iterable[Point]) -> Self:
        x, y = zip(*points, strict=True)
        return cls(min(x), min(y), max(x), max(y))

    @classmethod
    def centred(cls, centre: Point, width: float, height: float) -> Self:
        x, y = centre
        return cls(x - width / 2, y - height / 2, x + width / 2, y + height / 2)

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def centre(self) -> Point:
        return (self.left + self.right) / 2, (self.bottom + self.top) / 2

    @property
    def corners(self) -> Points:
        return (self.left, self.bottom), (self.right, self.top)

    def grown(self, aside: float, below: float, above: float) -> "Box":
        return Box(self.left - aside, self.bottom - below, self.right + aside, self.top + above)

    def meets(self, other: "Box") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.bottom < other.top and other.bottom < self.top

    def nearest(self, point: Point) -> Point:
        return min(max(point[0], self.left), self.right), min(max(point[1], self.bottom), self.top)


@dataclass(frozen=True)
class Path:
    style: Style
    points: Points
    closed: bool = False


@dataclass(frozen=True)
class Label:
    style: Style
    text: str
    centre: Point
    ringed: bool = False
    """A number or a letter that the legend explains."""
    angle: float = 0.0
    starts: bool = False
    """At its point, and is not centred on it."""
    bold: bool = False


@dataclass(frozen=True)
class Measure:
    """A dimension between two points, drawn on a line apart from them."""

    name: str
    value: str
    decimals: int
    ends: Points
    line: Points
    text_centre: Point
    text_angle: float
    plumb: bool

    @property
    def text(self) -> str:
        return f"{self.name} {self.value}".strip()


@dataclass(frozen=True)
class Key:
    """An entry of the legend. Without a style it is a note."""

    text: str
    style: Style | None = None
    tag: str = ""


@dataclass(frozen=True)
class Frame:
    """The paper that a drawing has, in dots."""

    width: float
    height: float
    dots: Sequence[float] = ()
    """The scales that it may take, rising. With none, any will do."""

    def dot_for(self, focus: Box, across: float, upright: float) -> float:
        """That leaves so many dots free beside the focus, and over and under it."""
        least = max(focus.width / max(self.width - across, 99), focus.height / max(self.height - upright, 99))
        return next((dot for dot in self.dots if dot >= least), max(self.dots, default=least))


PAGE = Frame(850, 560)


@dataclass
class Drawing:
    title: str
    dot: float
    """How many metres a dot of the paper stands for."""
    window: Box
    alarming: bool = False
    """The design must not be built."""
    paths: list[Path] = field(default_factory=list)
    """Each lies over those before it."""
    labels: list[Label] = field(default_factory=list)
    measures: list[Measure] = field(default_factory=list)
    legend: list[Key] = field(default_factory=list)
    taken: list[Box] = field(default_factory=list)
    """Where no more text may go."""

    def is_free(self, *boxes: Box) -> bool:
        return not any(box.meets(other) for box in boxes for other in self.taken)

    def text_size(self, text: str) -> tuple[float, float]:
        return (text_width(text) + 4) * self.dot, (TEXT_SIZE + 3) * self.dot

    def explain(self, text: str, style: Style | None = None, tag: str = "") -> None:
        if (key := Key(printable(text), style, tag)) not in self.legend:
            self.legend.append(key)

    def fitted(self) -> Self:
        """Widened to hold all its text and dimensions."""
        margin = 6 * self.dot
        ends = [end for measure in self.measures for end in measure.line]
        bars = [point for path in self.paths if path.style.layer == "reinforcement" for point in path.points]
        used = Box.around([self.window.centre, *ends, *bars, *(c for box in self.taken for c in box.corners)])
        self.window = Box.around([*self.window.corners, *used.grown(margin, margin, margin).corners])
        return self
