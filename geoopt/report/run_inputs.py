"""The inputs that close a report of `methods` or of `simulate`, so that it can be read and run by itself."""

from collections.abc import Iterator

from geoopt.analyses.study import LoadedStudy
from geoopt.report.blocks import Block, Heading
from geoopt.report.inputs import settings_grid, study_inputs, study_listing
from geoopt.text import say


def study_blocks(study: LoadedStudy) -> Iterator[Block]:
    yield Heading(say("Inputs"))
    yield from study_inputs(study)
    for structure in study.structures:
        if (options := settings_grid(say("Options of {name}", name=structure.name), structure.options)).rows:
            yield options
    yield Heading(say("Study file"))
    yield from study_listing(study)
