"""What a sheet has beside its view: the schedule, the legend, the notes and the title block.

Each is a stack of strips. A strip is drawn in dots, rightwards and downwards from its top left corner.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import accumulate, groupby, pairwise

from geoopt.report.blocks import Amount, Cell, Grid
from geoopt.report.drawing.dimensions import decimals_of, level_text
from geoopt.report.drawing.lettering import BOLD, LINE, text_width, wrapped
from geoopt.report.drawing.model import ALARM, INK, Key, Label, Path, Style
from geoopt.report.language import Language
from geoopt.report.plain_text import printable, shortened
from geoopt.structures.exhibits import Figure, plain_values
from geoopt.structures.outline import Schedule, box
from geoopt.text import say, term

WIDTH, PAD, SWATCH = 500, 5, 54
MOST_ROWS, MOST_LETTERS = 36, 300
PEN, FAINT, RULE = Style("notes"), Style("notes", "#5b6775"), Style("notes", "#8793a0", width=0.6)


@dataclass
class Strip:
    height: float
    paths: list[Path] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)

    def write(
        self, lines: Sequence[str], x: float, top: float = 0, style: Style = PEN, bold: bool = False
    ) -> None:
        for at, line in enumerate(filter(None, lines)):
            self.labels.append(Label(style, line, (x, -top - (at + 0.5) * LINE), starts=True, bold=bold))


def paragraph(text: str, *, bold: bool = False) -> Strip:
    lines, gap = wrapped(printable(text), WIDTH / BOLD if bold else WIDTH), 10 * bold
    strip = Strip(len(lines) * LINE + gap)
    strip.write(lines, 0, gap - 2 * bold, bold=bold)
    return strip


def legend_strip(key: Key, width: float = WIDTH) -> Strip:
    indent = SWATCH if key.style else 0
    lines, y, end = wrapped(key.text, width - indent), -LINE / 2, SWATCH - (28 if key.tag else 10)
    strip = Strip(len(lines) * LINE)
    strip.write(lines, indent)
    if key.style:
        is_area = bool(key.style.fill)
        strip.paths.append(
            Path(key.style, box(0, y - 6, end, y + 6) if is_area else ((0, y), (end, y)), is_area)
        )
        if key.tag:
            strip.labels.append(
                Label(Style("notes", key.style.line or INK), key.tag, (end + 11, y), ringed=True)
            )
    return strip


def schedule_grid(schedule: Schedule, language: Language) -> Grid:
    """Its cells are written out, so that each column keeps its decimals."""
    first, rows = schedule.rows[0], [*map(plain_values, schedule.rows)]
    columns = [_heading(name, figure) for name, figure in first.items()]
    cells = [_column(name, [row[name] for row in rows], first[name].unit, language) for name in first]
    return Grid(columns, list(zip(*cells, strict=True)), schedule.title)


def schedule_strips(schedule: Schedule, language: Language) -> Iterator[Strip]:
    grid = schedule_grid(schedule, language)
    rows = [[shortened(printable(language(cell)), MOST_LETTERS) for cell in row] for row in grid.rows]
    heads = [language(column) for column in grid.columns]
    widths = _widths(heads, rows)
    yield paragraph(language(grid.caption), bold=True)
    yield _row(heads, widths, FAINT)
    yield from (_row(row, widths, PEN) for row in _elided(rows, schedule.rows))


def title_block(rows: Sequence[Sequence[tuple[str, str]]], title: str, alarming: bool) -> list[Strip]:
    """Each row has a name and a text for each of its equal cells. The title comes after the first."""
    strips = []
    for row in rows:
        width = WIDTH / len(row)
        cells = [wrapped(printable(text), width - 2 * PAD) for _, text in row]
        strip = Strip((1 + max(map(len, cells))) * LINE + 2)
        for at, ((name, _), lines) in enumerate(zip(row, cells, strict=True)):
            strip.write([name], at * width + PAD, 2, FAINT)
            strip.write(lines, at * width + PAD, LINE)
            strip.paths.append(Path(PEN, box(at * width, -strip.height, (at + 1) * width, 0), closed=True))
        strips.append(strip)
    lines = wrapped(shortened(title, MOST_LETTERS), (WIDTH - 2 * PAD) / BOLD)
    heading = Strip(len(lines) * LINE + 2 * PAD)
    heading.write(lines, PAD, PAD, Style("notes", ALARM if alarming else INK), bold=True)
    heading.paths.append(Path(PEN, box(0, -heading.height, WIDTH, 0), closed=True))
    return [strips[0], heading, *strips[1:]]


def _heading(name: str, figure: Figure) -> str:
    return say("{name} ({unit})", name=term(name), unit=figure.unit) if figure.unit else term(name)


def _column(name: str, values: Sequence[float | str], unit: str, language: Language) -> list[Cell]:
    numbers = [value for value in values if not isinstance(value, str)]
    decimals = decimals_of(*numbers) if unit == "m" else 2 if "/" in unit else None

    def written(value: float) -> Cell:
        return level_text(value, decimals or 0, language) if name == "level" else Amount(value, decimals)

    return [value if isinstance(value, str) else written(value) for value in values]


def _widths(heads: Sequence[str], rows: Sequence[Sequence[str]]) -> list[float]:
    """A heading wraps first, and then the widest column."""
    widths = [
        max(map(text_width, [*head.split(), *cells])) + PAD + 1
        for head, *cells in zip(heads, *rows, strict=True)
    ]
    spare, widest = WIDTH - sum(widths), widths.index(max(widths))
    if spare < 0:
        widths[widest] = max(widths[widest] + spare, WIDTH / len(widths))
    return [width * WIDTH / sum(widths) for width in widths]


def _row(cells: Sequence[str], widths: Sequence[float], style: Style) -> Strip:
    lines = [wrapped(cell, width - PAD) for cell, width in zip(cells, widths, strict=True)]
    strip = Strip(max(map(len, lines)) * LINE)
    for x, cell in zip(accumulate([0.0, *widths]), lines, strict=False):
        strip.write(cell, x, style=style)
    strip.paths.append(Path(RULE, ((0, -strip.height), (WIDTH, -strip.height))))
    return strip


def _elided(rows: list[list[str]], figures: Sequence[Mapping[str, Figure]]) -> Iterator[list[str]]:
    """In a long schedule, dots stand for the middle of a run of rows that are evenly spaced and alike."""
    if len(rows) <= MOST_ROWS:
        yield from rows
        return
    values = [[*plain_values(row).values()] for row in figures]
    steps = [[*map(_step, *pair)] for pair in pairwise(values)]
    yield rows[0]
    for _, run in groupby(zip(steps, rows[1:], strict=True), key=lambda pair: pair[0]):
        alike = [row for _, row in run]
        yield from [alike[0], ["…"] * len(alike[0]), alike[-1]] if len(alike) > 3 else alike


def _step(before: float | str, after: float | str) -> float | tuple[float | str, ...]:
    return (before, after) if isinstance(before, str) or isinstance(after, str) else round(after - before, 6)
