"""`slope`."""

from pathlib import Path
from typing import Annotated

import typer

import geoopt
from geoopt.cli.options import Shared, with_shared

commands = typer.Typer()


@commands.command()
@with_shared
def slope(
    section: Annotated[Path, typer.Argument(metavar="SECTION", help="A section file (TOML).")],
    method: Annotated[
        str | None,
        typer.Option(
            metavar="NAME",
            help="bishop (default for circles), spencer (for other shapes), janbu or fellenius.",
        ),
    ] = None,
    shape: Annotated[
        str | None,
        typer.Option(
            metavar="NAME", help="circle (the default), or any: the least of circles and polylines."
        ),
    ] = None,
    *,
    shared: Shared,
) -> None:
    """Find the critical slip surface of a cross-section."""
    from geoopt.cli.run import begin, finish

    finish(geoopt.slope(begin(section, shared), method=method, shape=shape), shared)
