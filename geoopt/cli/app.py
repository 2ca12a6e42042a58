"""The application."""

from typing import Annotated

import typer

import geoopt
from geoopt.cli.options import Lang

app = typer.Typer(
    help="Find the cheapest valid, buildable retaining structure for a site, and prove it.",
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)


def _show_version(asked: bool) -> None:
    if asked:
        print(f"geoopt {geoopt.__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version and exit."),
    ] = False,
    lang: Lang = "en",
) -> None:
    pass
