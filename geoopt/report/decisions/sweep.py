"""A sweep in words and tables."""

from collections.abc import Callable, Iterator, Sequence

from geoopt.analyses.decisions.points import Point
from geoopt.analyses.decisions.sweep import Sweep
from geoopt.analyses.result import Result
from geoopt.report import tables
from geoopt.report.blocks import Amount, Block, Cell, Grid, Heading, Notes, Paragraph
from geoopt.report.decisions import shared
from geoopt.report.design import design_grids, designs_grids
from geoopt.text import joined, say, term

MOST_ROWS_ON_SCREEN, MOST_ROWS_ON_PAGE = 60, 500


def sweep_summary(sweep: Sweep) -> Iterator[Block]:
    yield Heading(sweep.study.title, 1)
    yield from notes(sweep)
    yield from findings(sweep, MOST_ROWS_ON_SCREEN)


def findings(sweep: Sweep, most_rows: int) -> Iterator[Block]:
    if sweep.held:
        for base in (base for base in sweep.held if base.status in ("valid", "invalid")):
            yield Heading(say("{name}: factors of the held design", name=base.name))
            yield from design_grids(base)
            yield _factors_grid(sweep, base.name, sweep.points[:most_rows])
    else:
        yield Heading(shared.cost_title(sweep.study))
        yield cost_grid(sweep, sweep.points[:most_rows])
        yield from crossovers(sweep)
    if len(sweep.points) > most_rows:
        yield Paragraph(
            say(
                "These are the first {shown} of {count} points; result.csv has them all.",
                shown=most_rows,
                count=len(sweep.points),
            )
        )


def notes(sweep: Sweep) -> Iterator[Block]:
    placed = [(place(sweep, point), result) for point in sweep.points for result in point.results]
    yield from shared.cautions(sweep.study, placed)
    yield shared.gaps(pair for pair in placed if not (sweep.held and pair[1].status == "invalid"))


def place(sweep: Sweep, point: Point) -> str:
    values = [say("{value}", value=shared.quantity(a.parameter, point.at[a.path])) for a in sweep.axes]
    return joined(values, " / ")


def cost_grid(sweep: Sweep, points: Sequence[Point], per: Callable[[Point], float] = lambda _: 1.0) -> Grid:
    def cell(point: Point, name: str) -> Cell:
        cost = point.cost_of(name)
        return tables.status_label(point.of(name)) if cost is None else tables.money(cost / per(point))

    rows = [
        [
            *_values(point),
            *(cell(point, name) for name in sweep.names),
            point.winner.name if point.winner else None,
        ]
        for point in points
    ]
    return Grid([*_titles(sweep), *sweep.names, say("Cheapest")], rows)


def crossovers(sweep: Sweep) -> Iterator[Block]:
    if len(sweep.axes) > 1 or len(sweep.names) < 2 or sweep.axes[0].parameter.words:
        return
    varied, lines = sweep.axes[0].parameter, []
    for crossover in sweep.crossovers:
        low, high = (shared.quantity(varied, value) for value in crossover.between)
        line = say(
            "from {before} to {after} between {low} and {high}",
            before=crossover.before,
            after=crossover.after,
            low=low,
            high=high,
        )
        if crossover.estimate is not None:
            near = shared.quantity(varied, float(f"{crossover.estimate:.3g}"))
            line = say("{change} (near {value}, by interpolation)", change=line, value=near)
        lines.append(line)
    yield Notes(say("The cheapest structure changes"), lines)
    winners = [point.winner.name for point in sweep.points if point.winner]
    if winners and not lines:
        yield Paragraph(say("{name} is the cheapest wherever a design is valid.", name=winners[0]))


def optima_grids(sweep: Sweep, name: str) -> Iterator[Grid]:
    """How one structure stands at each point, and then its designs."""
    found = [(_values(point), point.of(name)) for point in sweep.points[:MOST_ROWS_ON_PAGE]]
    rows: list[list[Cell]] = [[*at, tables.status_label(result), *_standing(result)] for at, result in found]
    columns = [say("Status"), shared.cost_title(sweep.study), say("Margin"), say("Governed by")]
    yield Grid([*_titles(sweep), *columns], rows, name, [tables.STATUS_TONES[r.status] for _, r in found])
    yield from designs_grids(_titles(sweep), [pair for pair in found if pair[1].status == "valid"])


def _standing(result: Result) -> list[Cell]:
    if result.status != "valid":
        return [None, None, result.reason]
    return [tables.money(result.cost), tables.margin_cell(result), tables.governing_label(result)]


def factor_names(results: Sequence[Result]) -> list[str]:
    return list(dict.fromkeys(c.name for result in results for c in result.checks if c.kind == "factor"))


def _factors_grid(sweep: Sweep, name: str, points: Sequence[Point]) -> Grid:
    results = [point.of(name) for point in points]
    names, rows = factor_names(results), []
    for point, result in zip(points, results, strict=True):
        values = {check.name: tables.check_numbers(check)[0] for check in result.checks}
        failed = [term(check.name) for check in result.checks if not check.ok]
        verdict = say("fails {checks}", checks=joined(list(failed), ", ")) if failed else None
        rows.append([*_values(point), *map(values.get, names), verdict or tables.status_label(result)])
    tones = [tables.STATUS_TONES[result.status] for result in results]
    return Grid([*_titles(sweep), *map(term, names), say("Status")], rows, tones=tones)


def _titles(sweep: Sweep) -> list[str]:
    return [shared.parameter_title(axis.parameter) for axis in sweep.axes]


def _values(point: Point) -> list[Cell]:
    return [value if isinstance(value, str) else Amount(value) for value in point.at.values()]
