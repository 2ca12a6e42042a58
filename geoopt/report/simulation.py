"""The finite-element second opinion: the tables."""

from collections.abc import Iterator

from geoopt.analyses.simulation.equilibrium import FORCE_CHECKS
from geoopt.analyses.simulation.reading import Opinion, Run
from geoopt.analyses.simulation.simulate import Entry, SecondOpinions
from geoopt.report import tables
from geoopt.report.blocks import Amount, Block, Cell, Grid, Heading, Notes, Paragraph
from geoopt.report.design import design_grids
from geoopt.report.front import changes_made
from geoopt.text import say, term

MOVEMENTS = {
    "face_displacement": say("Horizontal movement of the face (mm)"),
    "settlement": say("Greatest settlement (mm)"),
    "max_displacement": say("Greatest displacement (mm)"),
}
LAYER_MOVEMENT = say("Movement (mm)")


def simulation_summary(opinions: SecondOpinions) -> Iterator[Block]:
    if opinions.title:
        yield Heading(opinions.title, 1)
    yield from changes_made(opinions.document)
    yield study_warnings(opinions)
    for entry in opinions.entries:
        yield from entry_blocks(entry)


def study_warnings(opinions: SecondOpinions) -> Notes:
    return Notes(say("Warnings"), opinions.study.warnings if opinions.study else (), "warning")


def entry_blocks(entry: Entry) -> Iterator[Block]:
    if result := entry.result:
        yield Heading(tables.result_title(result))
        yield from tables.reason(result)
    if not (opinion := entry.opinion):
        return
    if result:
        yield from design_grids(result)
    if opinion.factor:
        verdict = say("Factor of safety by strength reduction: {factor:.2f}", factor=opinion.factor)
        yield Paragraph(verdict, "bad" if opinion.factor < 1 else "plain")
    else:
        yield Paragraph(say("The finite elements give no factor of safety."), "bad")
    yield Notes(say("Warnings"), opinion.warnings, "warning")
    yield _factors_grid(opinion)
    if any(name in FORCE_CHECKS for name in opinion.equilibrium):
        yield Paragraph(
            say(
                "The design's factors for sliding, overturning and bearing divide forces. On the strength, "
                "as here, they are smaller: 3 in bearing on sand is about 1.3."
            )
        )
    if any(run.solution.in_service for run in opinion.runs):
        yield _movements_grid(opinion)
    if opinion.worst.layers:
        yield _layers_grid(opinion.worst)
    yield Notes(say("Assumptions"), opinion.worst.scene.assumptions)


def _factors_grid(opinion: Opinion) -> Grid:
    elements = [(say("finite elements"), run.scene.case, run.solution.factor) for run in opinion.runs]
    others = [(say("limit equilibrium"), term(name), factor) for name, factor in opinion.equilibrium.items()]
    rows: list[list[Cell]] = [
        [method, case, Amount(factor, 2) if factor else None] for method, case, factor in (*elements, *others)
    ]
    caption = say("What divides c and tan φ at failure")
    return Grid([say("Method"), say("Case"), say("Factor")], rows, caption)


def _movements_grid(opinion: Opinion) -> Grid:
    rows: list[list[Cell]] = []
    for key, name in MOVEMENTS.items():
        values = [run.movements[key] for run in opinion.runs]
        if any(value is not None for value in values):
            rows.append([name, *(None if value is None else Amount(1000 * value, 1) for value in values)])
    return Grid([say("In service"), *(run.scene.case or say("Value") for run in opinion.runs)], rows)


def _layers_grid(run: Run) -> Grid:
    rows: list[list[Cell]] = [
        [
            Amount(layer["depth"], 2),
            Amount(layer["force"], 1),
            Amount(layer["design_force"], 1),
            None if layer["peak_offset"] is None else Amount(layer["peak_offset"], 2),
            Amount(100 * layer["strain"], 2),
            Amount(1000 * layer["displacement"], 1),
        ]
        for layer in run.layers
    ]
    forces = [say("Finite elements"), compared_force(run)]
    columns = [say("Depth (m)"), *forces, say("Peak from the head (m)"), say("Strain (%)"), LAYER_MOVEMENT]
    return Grid(columns, rows, say("Greatest force in each layer (kN/m), with its strain and movement"))


def compared_force(run: Run) -> str:
    return say("Design method") if run.scene.has_design_loads else say("Allowed in limit equilibrium")
