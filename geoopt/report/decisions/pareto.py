"""Fronts of cost against safety in words and tables."""

from collections.abc import Iterator, Sequence

from geoopt.analyses.decisions.fronts import FrontPoint, Pareto, knee
from geoopt.report import tables
from geoopt.report.blocks import Amount, Block, Cell, Grid, Heading, Notes, Paragraph, Tone
from geoopt.report.decisions import shared
from geoopt.report.decisions.places import Scale
from geoopt.report.decisions.shared import Remark
from geoopt.report.design import designs_grids
from geoopt.search.front import MARGIN
from geoopt.text import joined, say, term

REQUIRED = say("required")


def safety_title(pareto: Pareto) -> str:
    return say("Margin") if pareto.measure == MARGIN else say("Factor: {check}", check=term(pareto.measure))


def safety_name(pareto: Pareto) -> str:
    """Within a sentence."""
    return say("margin") if pareto.measure == MARGIN else say("{check} factor", check=term(pareto.measure))


def notes(pareto: Pareto) -> Iterator[Block]:
    warnings: list[str] = []
    for front in pareto.fronts:
        scale = Scale(safety_name(pareto), [Amount(point.safety, 3) for point in front.points])
        results = enumerate(point.result for point in front.points)
        warnings += shared.gathered(
            (Remark(r.name, w, (at,)) for at, r in results for w in r.warnings), [scale]
        )
    points = [point for front in pareto.fronts for point in front.points]
    if any(point.is_below_required for point in points):
        yield Paragraph(
            say("A design below the required factor is not valid: it only shows the saving."), "bad"
        )
    yield from shared.cautions(pareto.study, [point.result for point in points], warnings)
    ends = [say("{place}: {text}", place=f.name, text=f.reason) for f in pareto.fronts if f.reason]
    yield Notes(say("Gaps"), ends, "warning")


def joint_table(pareto: Pareto) -> Iterator[Block]:
    """With one structure, that is its own front."""
    if pareto.joint:
        is_shared = len(pareto.fronts) > 1
        yield Heading(say("Joint front") if is_shared else pareto.fronts[0].name)
        yield front_grid(pareto, pareto.joint, named=is_shared)


def front_tables(pareto: Pareto) -> Iterator[Block]:
    for front in (front for front in pareto.fronts if front.points):
        yield Heading(say("Designs: {name}", name=front.name))
        if len(pareto.fronts) > 1:
            yield front_grid(pareto, front.points, named=False)
        rows = [([Amount(point.safety, 3)], point.result) for point in front.points]
        yield from designs_grids([safety_title(pareto)], rows)


def front_grid(pareto: Pareto, points: Sequence[FrontPoint], *, named: bool) -> Grid:
    least, bend = next((point for point in points if not point.is_below_required), None), knee(points)
    rows: list[list[Cell]] = []
    tones: list[Tone] = []
    for point in points:
        result = point.result
        marks = [say("BELOW THE REQUIRED FACTOR") if point.is_below_required else tables.status_label(result)]
        marks += [REQUIRED] * (point is least) + [say("knee")] * (point is bend)
        extra = shared.percent(point.cost / least.cost - 1) if least and least.cost else None
        # Its limit is the level's, and so is left out.
        governing = term(result.governing.name) if result.governing else None
        figures = [Amount(point.safety, 3), tables.money(result.cost), extra, governing]
        rows.append([*[result.name] * named, *figures, joined(marks, "; ")])
        tones.append("bad" if point.is_below_required else "good" if point is bend else "plain")
    columns = [safety_title(pareto), shared.cost_title(pareto.study), say("Extra cost"), say("Governed by")]
    return Grid([*[say("Structure")] * named, *columns, say("Status")], rows, tones=tones)
