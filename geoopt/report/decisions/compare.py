"""A comparison over heights in words and tables."""

from collections.abc import Iterator

from geoopt.analyses.decisions.compare import HEIGHT, Comparison, benefits, cost_split
from geoopt.analyses.decisions.points import Point
from geoopt.analyses.result import Result
from geoopt.report import tables
from geoopt.report.blocks import Amount, Block, Cell, Grid, Heading, Paragraph, Tone
from geoopt.report.decisions import shared
from geoopt.report.decisions.sweep import cost_grid, inputs_grid
from geoopt.text import say, term

BENEFIT_TITLES = {
    "width": say("Width (m)"),
    "excavation": say("Excavation (m³/m)"),
    "concrete": say("Concrete (m³/m)"),
    "steel": say("Steel (kg/m)"),
}
SPLIT_TITLE, BENEFITS_TITLE = say("Where the money goes"), say("Beside the cost")


def further_tables(comparison: Comparison) -> Iterator[Block]:
    if comparison.succeeded:
        yield from (Heading(face_cost_title(comparison)), face_cost_grid(comparison))
        yield from (Heading(SPLIT_TITLE), split_grid(comparison))
        yield from benefits_table(comparison)


def face_cost_title(comparison: Comparison) -> str:
    return say("Cost per m² of exposed face ({currency})", currency=comparison.study.book.currency)


def face_cost_grid(comparison: Comparison) -> Grid:
    return cost_grid(comparison.sweep, comparison.sweep.points, per=lambda point: point.at[HEIGHT])


def split_grid(comparison: Comparison) -> Grid:
    results = [result for _, result in _valid(comparison)]
    splits = [cost_split(result) for result in results]
    groups = dict.fromkeys(group for split in splits for group in split)
    columns: dict[str, list[Cell]] = {
        term(g): [tables.money(split.get(g)) for split in splits] for g in groups
    }
    columns[shared.cost_title(comparison.study)] = [tables.money(result.cost) for result in results]
    return shared.widened(_lead(comparison), columns)


def benefits_table(comparison: Comparison) -> Iterator[Block]:
    yield Heading(BENEFITS_TITLE)
    yield benefits_grid(comparison)
    yield Paragraph(say("Concrete and steel leave out blocks, panels, and the grout and plates of nails."))


def benefits_grid(comparison: Comparison) -> Grid:
    """A quantity that no design has gets no column."""
    results = [result for _, result in _valid(comparison)]
    columns: dict[str, list[Cell]] = {
        shared.cost_title(comparison.study): [tables.money(result.cost) for result in results],
        say("Margin"): [Amount(result.margin or 0, 2) for result in results],
    }
    gains = [benefits(result) for result in results]
    for name, title in BENEFIT_TITLES.items():
        if any(getattr(gain, name) for gain in gains):
            columns[title] = [Amount(getattr(gain, name), 2) for gain in gains]
    return shared.widened(_lead(comparison), columns)


def _valid(comparison: Comparison) -> list[tuple[Point, Result]]:
    points = comparison.sweep.points
    return [(point, result) for point in points for result in point.results if result.status == "valid"]


def _lead(comparison: Comparison) -> Grid:
    """The height and the structure of each valid design, with the winners marked."""
    valid = _valid(comparison)
    heights = inputs_grid(comparison.sweep, [point for point, _ in valid])
    tones: list[Tone] = ["good" if result is point.winner else "plain" for point, result in valid]
    names = [result.name for _, result in valid]
    return shared.widened(Grid(heights.columns, heights.rows, tones=tones), {say("Structure"): names})
