"""A sweep in words and tables."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import product

from geoopt.analyses.decisions.compare import HEIGHT
from geoopt.analyses.decisions.points import Point
from geoopt.analyses.decisions.sweep import Sweep
from geoopt.analyses.result import Result
from geoopt.report import tables
from geoopt.report.blocks import Block, Cell, Grid, Heading, Paragraph
from geoopt.report.decisions import naming, shared
from geoopt.report.decisions.places import Place, Scale
from geoopt.report.decisions.shared import Remark
from geoopt.report.design import design_grids, designs_grids
from geoopt.text import joined, say, term

MOST_ROWS_ON_SCREEN, MOST_ROWS_ON_PAGE = 60, 500
MOST_FACTORS_ABREAST = 6


def findings(sweep: Sweep, most_rows: int) -> Iterator[Block]:
    if sweep.held:
        for base in (base for base in sweep.held if base.status in ("valid", "invalid")):
            yield Heading(say("{name}: factors of the held design", name=base.name))
            yield from factor_grids(sweep, base.name, sweep.points[:most_rows])
            yield from design_grids(base)
    else:
        yield Heading(shared.cost_title(sweep.study))
        yield cost_grid(sweep, sweep.points[:most_rows])
    if len(sweep.points) > most_rows:
        yield Paragraph(
            say(
                "These are the first {shown} of {count} points; result.xlsx has them all.",
                shown=most_rows,
                count=len(sweep.points),
            )
        )


def notes(sweep: Sweep) -> Iterator[Block]:
    placed = [(place, point.of(name)) for name in sweep.names for place, point in places(sweep)]
    warnings = [Remark(r.name, warning, place) for place, r in placed for warning in r.warnings]
    answers = ("valid", "invalid") if sweep.held else ("valid",)
    reasons = [
        Remark(r.name, r.reason or "", place, r.status if r.status == "no-valid-design" else "")
        for place, r in placed
        if r.status not in answers
    ]
    yield from shared.cautions(sweep.study, [r for _, r in placed], shared.gathered(warnings, scales(sweep)))
    yield shared.gaps(shared.gathered(reasons, scales(sweep)))


def places(sweep: Sweep) -> list[tuple[Place, Point]]:
    return list(zip(product(*(range(len(axis.values)) for axis in sweep.axes)), sweep.points, strict=True))


def scales(sweep: Sweep) -> list[Scale]:
    """A height alone needs no name, and nor does a lone price, whose unit tells what it is."""
    study, varied = sweep.study, [axis.parameter for axis in sweep.axes]
    prices = [one.path for one in varied if naming.is_price(one)]
    unnamed = prices if len(prices) == 1 else [HEIGHT] * (len(varied) == 1)
    return [
        Scale(
            "" if axis.path in unnamed else naming.input_name(study, axis.parameter),
            [naming.quantity(study, axis.parameter, value) for value in axis.values],
        )
        for axis in sweep.axes
    ]


def place(sweep: Sweep, point: Point) -> str:
    return joined([naming.setting(sweep.study, a.parameter, point.at[a.path]) for a in sweep.axes], "; ")


def cost_grid(sweep: Sweep, points: Sequence[Point], per: Callable[[Point], float] = lambda _: 1.0) -> Grid:
    def cell(point: Point, name: str) -> Cell:
        cost = point.cost_of(name)
        return tables.status_label(point.of(name)) if cost is None else tables.money(cost / per(point))

    columns = {name: [cell(point, name) for point in points] for name in sweep.names}
    grid = shared.widened(inputs_grid(sweep, points), columns)
    winners = [point.winner.name if point.winner else None for point in points]
    return shared.widened(grid, {say("Cheapest"): winners}) if len(columns) > 1 else grid


def designs(sweep: Sweep, most_rows: int) -> Iterator[Block]:
    """Of each structure, at the points where it is valid."""
    for name in sweep.names * (not sweep.held):
        if points := [point for point in sweep.points if point.of(name).status == "valid"][:most_rows]:
            results, lead = [point.of(name) for point in points], inputs_grid(sweep, points)
            yield Heading(say("Designs: {name}", name=name))
            yield shared.widened(lead, shared.standing_columns(sweep.study, results))
            yield from designs_grids(lead.columns, list(zip(lead.rows, results, strict=True)))


def factor_names(results: Sequence[Result]) -> list[str]:
    return list(dict.fromkeys(c.name for result in results for c in result.checks if c.kind == "factor"))


def factor_columns(results: Sequence[Result]) -> dict[str, list[Cell]]:
    values = [{check.name: tables.check_numbers(check)[0] for check in result.checks} for result in results]
    return {term(name): [row.get(name) for row in values] for name in factor_names(results)}


def factor_grids(sweep: Sweep, name: str, points: Sequence[Point]) -> Iterator[Grid]:
    results = [point.of(name) for point in points]
    lead = shared.widened(inputs_grid(sweep, points), {say("Status"): [*map(tables.status_label, results)]})
    toned = replace(lead, tones=[tables.STATUS_TONES[result.status] for result in results])
    return shared.abreast(toned, factor_columns(results), MOST_FACTORS_ABREAST)


def inputs_grid(sweep: Sweep, points: Sequence[Point]) -> Grid:
    """The first columns of a table with a row for each point."""
    titles = [naming.input_title(sweep.study, axis.parameter) for axis in sweep.axes]
    rows = [[naming.value_of(axis.parameter, point.at[axis.path]) for axis in sweep.axes] for point in points]
    return Grid(titles, rows)
