"""`prices import`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

import geoopt
from geoopt.cli.options import Lang
from geoopt.errors import refused
from geoopt.text import say

commands = typer.Typer()
prices = typer.Typer(help="Make price books.")
commands.add_typer(prices, name="prices")


@prices.command("import")
def import_prices(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="SICRO or SINAPI workbooks (XLSX).")],
    out: Annotated[Path, typer.Option(metavar="BOOK", help="The price book to write (CSV).")],
    code: Annotated[
        list[str] | None,
        typer.Option(
            metavar="ITEM=CODE", help="Price an item by another code or a sum of codes. Repeatable."
        ),
    ] = None,
    state: Annotated[
        str | None, typer.Option(metavar="UF", help="The state to take from SINAPI's national workbook.")
    ] = None,
    payroll_relief: Annotated[
        bool, typer.Option("--payroll-relief", help="Take the tables with desoneração, where both are given.")
    ] = False,
    json: Annotated[bool, typer.Option("--json", help="Print the result alone, as JSON.")] = False,
    lang: Lang = "en",
) -> None:
    """Write a price book for your state and month from the official SICRO or SINAPI workbooks."""
    from geoopt.api.answer import as_json
    from geoopt.cli.terminal import show
    from geoopt.report.language import language_of

    language = language_of(lang)
    imported = geoopt.import_prices(
        files, out, codes=_codes(code or []), state=state, payroll_relief=payroll_relief
    )
    if json:
        sys.stdout.write(as_json(imported.to_dict()))
    else:
        show(imported._summary(), language)
    print(language(say("Wrote {file}", file=str(out))), file=sys.stderr)


def _codes(settings: list[str]) -> dict[str, str]:
    codes: dict[str, str] = {}
    for setting in settings:
        item, _, recipe = (part.strip() for part in setting.partition("="))
        if not (item and recipe):
            raise refused(
                "syntax",
                "{path} {value} must read ITEM=CODE, such as formwork-wall=S100341.",
                path="--code",
                value=setting,
            )
        if item in codes:
            raise refused("duplicate", "{path} names {item} twice.", path="--code", item=item)
        codes[item] = recipe
    return codes
