"""`simulate`."""

from pathlib import Path
from typing import Annotated

import typer

import geoopt
from geoopt.cli.options import Searching, with_shared

commands = typer.Typer()


@commands.command()
@with_shared
def simulate(
    source: Annotated[
        Path, typer.Argument(metavar="STUDY|SECTION", help="A study or a section file (TOML).")
    ],
    refinement: Annotated[
        float, typer.Option(metavar="N", help="Divides the size of the elements: 2 halves it.")
    ] = 1.0,
    compaction: Annotated[
        float | None, typer.Option(metavar="KPA", help="The compaction stress on each lift of fill.")
    ] = None,
    compaction_setback: Annotated[
        float, typer.Option(metavar="M", help="The strip behind a wall that the roller never loads.")
    ] = 0.0,
    *,
    shared: Searching,
) -> None:
    """Get a finite-element second opinion on each design, or on a cross-section."""
    from geoopt.cli.run import begin, finish

    answer = geoopt.simulate(
        begin(source, shared),
        refinement=refinement,
        compaction=compaction,
        compaction_setback=compaction_setback,
        only=shared.only,
        **shared.run_options,
    )
    finish(answer, shared)
