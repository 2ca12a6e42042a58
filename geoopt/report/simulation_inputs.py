"""The finite-element second opinion: what it was given, and the model that it made of that."""

from collections.abc import Iterator

import numpy as np

from geoopt.analyses.simulation.reading import Run
from geoopt.analyses.simulation.simulate import SecondOpinions
from geoopt.analyses.slope import section_file
from geoopt.fem.model import Solid
from geoopt.report.blocks import Amount, Block, Cell, Grid, Heading, Paragraph
from geoopt.report.inputs import file_listing
from geoopt.report.page_blocks import Facts
from geoopt.report.run_inputs import study_blocks
from geoopt.report.section_inputs import section_inputs
from geoopt.text import say, term


def input_blocks(opinions: SecondOpinions) -> Iterator[Block]:
    settings = opinions.settings
    stress = say("default") if settings.compaction is None else Amount(settings.compaction, unit="kPa")
    rows: list[list[Cell]] = [
        [say("refinement of the mesh"), Amount(settings.refinement)],
        [say("compaction stress"), stress],
        [say("compaction setback"), Amount(settings.compaction_setback, unit="m")],
    ]
    yield Heading(say("Options of the analysis"))
    yield Facts([say("Name"), say("Value")], rows)
    if opinions.study:
        yield from study_blocks(opinions.study)
    else:
        yield Heading(say("Inputs"))
        yield from section_inputs(section_file(opinions.document).section)
        yield Heading(say("Section file"))
        yield file_listing(opinions.document)


def model_blocks(run: Run) -> Iterator[Block]:
    model, solution = run.scene.model, run.solution
    nodes = solution.nodes[np.unique(solution.elements)]
    (left, bottom), (right, _) = nodes.min(axis=0).tolist(), nodes.max(axis=0).tolist()
    text = say(
        "The mesh has {elements} six-node triangles and {nodes} nodes, from x = {left:.1f} to {right:.1f} "
        "m and down to y = {bottom:.1f} m. Stages: {stages}.",
        elements=Amount(len(solution.elements), 0),
        nodes=Amount(len(nodes), 0),
        left=left,
        right=right,
        bottom=bottom,
        stages=len(model.stages),
    )
    yield Paragraph(text)
    solids = dict.fromkeys(_solid_row(model.solids[index]) for index in np.unique(solution.solids))
    columns = [say("Material"), "γ (kN/m³)", "c (kPa)", "φ (°)", "ψ (°)", "E (kPa)", "ν"]
    yield Grid(columns, list(solids), say("Materials of the model, with their moduli"))
    if model.bars:
        bars = [
            [Amount(bar.head[1], 2), *map(Amount, (bar.stiffness, bar.strength, bar.head_strength))]
            for bar in model.bars
        ]
        columns = [say("y (m)"), *map(term, ("stiffness", "strength", "head_capacity"))]
        yield Grid(columns, bars, say("Reinforcement of the model (kN/m)"))


def _solid_row(solid: Solid) -> tuple[Cell, ...]:
    soil = solid.material
    kind = say("elastic") if solid.is_elastic else getattr(soil, "name", "") or "Mohr-Coulomb"
    strengths = (
        None if solid.is_elastic else Amount(v) for v in (soil.cohesion, soil.friction_angle, solid.dilation)
    )
    return kind, Amount(soil.unit_weight), *strengths, Amount(solid.modulus, 0), Amount(solid.poisson, 2)
