"""The A3 sheets of a structure or a slope: one view each, at a standard scale, with a title block."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from math import floor, log10

from geoopt.analyses.result import Result
from geoopt.report.blocks import Amount
from geoopt.report.drawing import panels
from geoopt.report.drawing.detail import detail_drawing
from geoopt.report.drawing.model import INK, Box, Drawing, Frame, Label, Path, Point, Style
from geoopt.report.drawing.panels import Strip
from geoopt.report.drawing.section import drawing_title, structure_drawing
from geoopt.report.front import LABELS, UNSIGNED
from geoopt.report.language import Language
from geoopt.structures.outline import Schedule, box
from geoopt.text import say

A3 = Box(0, 0, 420, 297)
BORDER = Box(20, 10, 410, 287)
DOT = 0.24
"""In mm, as are the other sizes of the paper."""
GAP, COLUMN = 4, panels.WIDTH * DOT
MOST_COLUMNS, MOST_SCALES_TRIED = 2, 4
Project = Mapping[str, str]
"""The keys of `[project]` that are stated."""
SCALES = (
    1,
    2,
    5,
    10,
    20,
    25,
    50,
    75,
    100,
    125,
    200,
    250,
    *(n * 10**p for p in range(3) for n in (500, 1000, 2000)),
)


@dataclass(frozen=True)
class Sheet:
    name: str
    view: Drawing
    scale: int
    port: Box
    """Where the view's window lies on the paper."""
    paper: Drawing
    """All else, in mm from the lower left corner."""


@dataclass(frozen=True)
class _Subject:
    name: str
    draw: Callable[[Frame], Drawing]
    schedule: Schedule | None
    notes: Sequence[str]


def structure_sheets(result: Result, project: Project, language: Language) -> list[Sheet]:
    """Of its section, and then of its detail if it has one."""
    assert result.outline
    outline = result.outline
    datum = say("Levels are in m, from the ground in front.")
    draw = partial(structure_drawing, result, language)
    subjects = [_Subject(say("Cross-section"), draw, outline.schedule, [*outline.notes, datum])]
    if detail := outline.detail:
        draw = partial(detail_drawing, detail, language)
        subjects.append(
            _Subject(detail.title, draw, detail.schedule, [*detail.notes, say("Dimensions are in m.")])
        )
    title, fails = drawing_title(result, language), result.status != "valid"
    return [
        _sheet(subject, f"{number}/{len(subjects)}", title, fails, project, language)
        for number, subject in enumerate(subjects, 1)
    ]


def slope_sheet(draw: Callable[[Frame], Drawing], title: str, project: Project, language: Language) -> Sheet:
    return _sheet(_Subject(say("Cross-section"), draw, None, []), "1/1", title, False, project, language)


def _sheet(
    subject: _Subject, number: str, title: str, fails: bool, project: Project, language: Language
) -> Sheet:
    """The panels take a further column from the view if one does not hold them."""
    name = language(subject.name)
    for count in range(1, MOST_COLUMNS + 1):
        area = Box(
            BORDER.left + GAP, BORDER.bottom + 4 * GAP, _column_left(count - 1) - GAP, BORDER.top - GAP
        )
        scale, view = _scaled(subject, area)
        facts = _facts(project, name, f"1:{scale} (A3)", number, language)
        block = panels.title_block(facts, title, fails)
        floor_of_first = BORDER.bottom + DOT * sum(strip.height for strip in block)
        columns = _flowed([*_strips(subject, view, language)], floor_of_first + GAP, count)
        if columns[-1][1] >= 0:
            break
    paper = Drawing(title, DOT, A3)
    paper.paths.append(
        Path(Style("notes", width=2), box(*BORDER.corners[0], *BORDER.corners[1]), closed=True)
    )
    _stack(paper, block, (BORDER.right - COLUMN, floor_of_first))
    for at, (strips, _) in enumerate(columns):
        _stack(paper, strips, (_column_left(at), BORDER.top - GAP / 2))
    _scale_bar(paper, scale, language)
    port = Box.centred(
        area.centre, *(size * DOT / view.dot for size in (view.window.width, view.window.height))
    )
    return Sheet(name, view, scale, port, paper)


def _column_left(from_the_right: int) -> float:
    return BORDER.right - (from_the_right + 1) * (COLUMN + GAP / 2)


def _scaled(subject: _Subject, area: Box) -> tuple[int, Drawing]:
    """The largest scale at which the view fits with all its text, or else the one that comes nearest."""
    dots = {scale * DOT / 1000: scale for scale in SCALES}
    frame, views = Frame(area.width / DOT, area.height / DOT, sorted(dots)), []

    def excess(view: Drawing) -> float:
        return max(view.window.width / frame.width, view.window.height / frame.height) / view.dot

    for _ in range(MOST_SCALES_TRIED):
        views.append(view := subject.draw(frame))
        if excess(view) <= 1:
            break
        frame = replace(frame, dots=[dot for dot in frame.dots if dot > view.dot] or frame.dots)
    best = min(views, key=excess)
    return dots[best.dot], best


def _strips(subject: _Subject, view: Drawing, language: Language) -> Iterator[Strip]:
    if subject.schedule:
        yield from panels.schedule_strips(subject.schedule, language)
    if view.legend:
        yield panels.paragraph(language(say("Legend")), bold=True)
        yield from map(panels.legend_strip, view.legend)
    yield panels.paragraph(language(say("Notes")), bold=True)
    yield from (panels.paragraph(language(note)) for note in [*subject.notes, UNSIGNED])


def _flowed(strips: Sequence[Strip], floor_of_first: float, count: int) -> list[tuple[list[Strip], float]]:
    """The strips of each column from the right, with the room that is left under them."""
    columns: list[tuple[list[Strip], float]] = [([], BORDER.top - GAP - floor_of_first)]
    for strip in strips:
        if columns[-1][1] < strip.height * DOT and len(columns) < count:
            columns.append(([], BORDER.height - 2 * GAP))
        columns[-1] = [*columns[-1][0], strip], columns[-1][1] - strip.height * DOT
    return columns


def _facts(
    project: Project, name: str, scale: str, number: str, language: Language
) -> list[list[tuple[str, str]]]:
    def stated(*keys: str) -> list[tuple[str, str]]:
        return [(LABELS[key], project.get(key, "")) for key in keys]

    rows = [
        stated("name"),
        stated("client", "location"),
        stated("author", "registration"),
        [*stated("checker"), (say("Drawing"), name)],
        [(say("Scale"), scale), (say("Sheet"), number), *stated("revision", "date")],
    ]
    return [[(language(label), language(text)) for label, text in row] for row in rows]


def _stack(paper: Drawing, strips: Sequence[Strip], corner: Point) -> None:
    left, top = corner
    for strip in strips:
        for path in strip.paths:
            paper.paths.append(
                replace(path, points=tuple((left + x * DOT, top + y * DOT) for x, y in path.points))
            )
        for label in strip.labels:
            paper.labels.append(
                replace(label, centre=(left + label.centre[0] * DOT, top + label.centre[1] * DOT))
            )
        top -= strip.height * DOT


def _scale_bar(paper: Drawing, scale: int, language: Language) -> None:
    """It stays true on a print of any size."""
    most = 60 * scale / 1000
    power = 10.0 ** floor(log10(most))
    length = next(power * multiple for multiple in (5, 2, 1) if power * multiple <= most)
    left, bottom, step = BORDER.left + 2 * GAP, BORDER.bottom + GAP, length * 1000 / scale / 5
    for at in range(5):
        style = Style("notes", INK, "white" if at % 2 else INK, 0.8)
        paper.paths.append(
            Path(style, box(left + at * step, bottom, left + (at + 1) * step, bottom + 1.5), True)
        )
    for x, text in ((left, "0"), (left + 5 * step, language(Amount(length, unit="m")))):
        paper.labels.append(Label(panels.PEN, text, (x, bottom + 4)))
