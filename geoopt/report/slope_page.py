"""The files of a slope."""

from collections.abc import Iterator, Sequence
from functools import partial

from geoopt.analyses.slope import SlopeOutcome
from geoopt.analyses.slope_comparison import by_each_method, other_circles, working
from geoopt.report.blocks import Amount, Cell, Grid, Heading, Notes, Picture
from geoopt.report.drawing.dxf import sheets_dxf
from geoopt.report.drawing.sheet import slope_sheet
from geoopt.report.drawing.svg import svg_text
from geoopt.report.drawing.trials import trials_drawing
from geoopt.report.front import section_front, signatures, stated_project
from geoopt.report.language import Language
from geoopt.report.page import page
from geoopt.report.section_inputs import section_inputs
from geoopt.report.slices import working_blocks
from geoopt.report.slope import CIRCLE_COLUMNS, slope_summary
from geoopt.slip.model import Surface
from geoopt.text import say

BALANCED = {
    "bishop": say("moments, and each slice vertically"),
    "fellenius": say("moments"),
    "janbu": say("forces"),
    "spencer": say("moments and forces"),
}


def slope_files(outcome: SlopeOutcome, language: Language) -> dict[str, str | bytes]:
    others = other_circles(outcome)
    draw = partial(trials_drawing, outcome, others, language)
    picture = svg_text(draw(), language)
    blocks = [
        Heading(say("Result")),
        *slope_summary(outcome),
        Picture(picture),
        _methods_grid(outcome),
        *[_others_grid(others)] * bool(others),
        Notes(say("Not checked"), list(_gaps(outcome))),
        Heading(say("Inputs")),
        *section_inputs(outcome.table),
        Heading(say("Slices")),
        *working_blocks(working(outcome)),
        *signatures(outcome.document),
    ]
    subject = say("Slope stability")
    title = outcome.title or subject
    report = page(title, blocks, language, section_front(outcome.document, title, subject))
    sheet = slope_sheet(draw, language(subject), {"name": title} | stated_project(outcome.document), language)
    return {"report.html": report, "slope.svg": picture, "slope.dxf": sheets_dxf([sheet], language)}


def slope_page(outcome: SlopeOutcome, language: Language) -> str:
    return str(slope_files(outcome, language)["report.html"])


def _methods_grid(outcome: SlopeOutcome) -> Grid:
    columns: list[str] = [say("Method"), say("It balances"), say("F on this surface")]
    rows: list[list[Cell]] = []
    for method, factor, own in by_each_method(outcome):
        rows.append([method.title(), BALANCED[method], None if factor is None else Amount(factor, 3)])
        if not outcome.is_given:
            rows[-1] += _circle_cells(own)
    if not outcome.is_given:
        columns += [say("F on its own worst circle"), *CIRCLE_COLUMNS]
    return Grid(columns, rows, say("The four methods"))


def _others_grid(others: Sequence[Surface]) -> Grid:
    rows = [
        [*_circle_cells(other), *(Amount(x, 2) for x in other.path[[0, -1], 0].tolist())] for other in others
    ]
    columns = ["F", *CIRCLE_COLUMNS, say("Exit x (m)"), say("Entry x (m)")]
    return Grid(columns, rows, say("Other circles: the worst that enters in each band of the ground"))


def _circle_cells(surface: Surface | None) -> list[Cell]:
    if not (surface and surface.circle):
        return [None] * 4
    return [Amount(surface.factor, 3), *(Amount(value, 2) for value in surface.circle)]


def _gaps(outcome: SlopeOutcome) -> Iterator[str]:
    if outcome.limits:
        yield say("slip surfaces outside the limits of the search")
    if outcome.is_given:
        yield say("slip surfaces other than the given one")
    elif outcome.shape == "circle":
        yield say("slip surfaces that are not circles")
