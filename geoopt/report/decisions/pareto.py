"""Fronts of cost against safety in words and tables."""

from collections.abc import Iterator, Sequence

from geoopt.analyses.decisions.fronts import FrontPoint, Pareto, knee
from geoopt.report import tables
from geoopt.report.blocks import Amount, Block, Cell, Grid, Heading, Paragraph, Tone
from geoopt.report.decisions import shared
from geoopt.report.design import designs_grids
from geoopt.search.front import MARGIN
from geoopt.text import joined, say, term


def pareto_summary(pareto: Pareto) -> Iterator[Block]:
    yield Heading(pareto.study.title, 1)
    yield from notes(pareto)
    yield from front_tables(pareto, designs=False)
    yield from joint_table(pareto)


def safety_title(pareto: Pareto) -> str:
    return say("Margin") if pareto.measure == MARGIN else say("Factor: {check}", check=term(pareto.measure))


def minimum_label(pareto: Pareto) -> str:
    rules = pareto.study.inputs.rules
    return say("code minimum") if rules.margin == 1 and not rules.required else say("the study's minimum")


def notes(pareto: Pareto) -> Iterator[Block]:
    points = [point for front in pareto.fronts for point in front.points]
    return shared.cautions(pareto.study, [(say("{value:.2f}", value=p.safety), p.result) for p in points])


def front_tables(pareto: Pareto, *, designs: bool) -> Iterator[Block]:
    for front in pareto.fronts:
        yield Heading(front.name)
        if front.points:
            yield _grid(pareto, front.points, named=False)
        if designs:
            rows = [([Amount(point.safety, 3)], point.result) for point in front.points]
            yield from designs_grids([safety_title(pareto)], rows)
        if front.reason:
            yield Paragraph(front.reason, "warning")


def joint_table(pareto: Pareto) -> Iterator[Block]:
    if len(pareto.fronts) > 1 and pareto.joint:
        yield Heading(say("Joint front"))
        yield _grid(pareto, pareto.joint, named=True)
    if any(point.is_below_required for front in pareto.fronts for point in front.points):
        yield Paragraph(
            say("A design below the required factor is not valid: it only shows the saving."), "bad"
        )


def _grid(pareto: Pareto, points: Sequence[FrontPoint], *, named: bool) -> Grid:
    least, bend = next((point for point in points if not point.is_below_required), None), knee(points)
    rows: list[list[Cell]] = []
    tones: list[Tone] = []
    for point in points:
        result = point.result
        marks = [say("BELOW THE REQUIRED FACTOR") if point.is_below_required else tables.status_label(result)]
        marks += [minimum_label(pareto)] * (point is least) + [say("knee")] * (point is bend)
        extra = shared.percent(point.cost / least.cost - 1) if least and least.cost else None
        figures = [Amount(point.safety, 3), tables.money(result.cost), extra, tables.governing_label(result)]
        rows.append([*[result.name] * named, *figures, joined(marks, "; ")])
        tones.append("bad" if point.is_below_required else "good" if point is bend else "plain")
    columns = [safety_title(pareto), shared.cost_title(pareto.study), say("Extra cost"), say("Governed by")]
    return Grid([*[say("Structure")] * named, *columns, say("Status")], rows, tones=tones)
