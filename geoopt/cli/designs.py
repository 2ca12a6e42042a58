"""`optimise`, `check` and `new`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

import geoopt
from geoopt.cli.options import Lang, Searching, Shared, StudyPath, with_shared
from geoopt.errors import refused
from geoopt.files.writing import write_files
from geoopt.report.language import language_of
from geoopt.text import say

commands = typer.Typer()
Detail = Annotated[bool, typer.Option("--detail", help="Print the checks and the bill of each structure.")]


@commands.command("optimize", hidden=True)
@commands.command()
@with_shared
def optimise(study: StudyPath, detail: Detail = False, *, shared: Searching) -> None:
    """Find the cheapest valid design of each structure, and rank them."""
    from geoopt.cli.run import begin, finish

    finish(
        geoopt.optimise(begin(study, shared), only=shared.only, **shared.run_options), shared, detail=detail
    )


@commands.command()
@with_shared
def check(study: StudyPath, detail: Detail = False, *, shared: Shared) -> None:
    """Give every check and the bill of each fixed design."""
    from geoopt.cli.run import begin, finish

    finish(geoopt.check(begin(study, shared), only=shared.only), shared, detail=detail)


@commands.command()
def new(
    kind: Annotated[str, typer.Argument(metavar="TYPE", help="A type such as gravity-wall, or section.")],
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="Write TYPE.toml here.")] = None,
    lang: Lang = "en",
) -> None:
    """Print a commented study to start from."""
    text = geoopt.new(kind, lang=lang)
    if out is None:
        # A study is UTF-8 whatever the encoding of the pipe.
        sys.stdout.buffer.write(text.encode())
        return
    name = f"{kind}.toml"
    if (out / name).exists():
        raise refused("unwritable", "exists already, and is left as it is.", source=str(out / name))
    (written,) = write_files(out, {name: text})
    print(language_of(lang)(say("Wrote {file}", file=str(written))), file=sys.stderr)
