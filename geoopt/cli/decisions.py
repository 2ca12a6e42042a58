"""`compare`, `pareto`, `sweep` and `sensitivity`."""

from typing import Annotated

import typer

import geoopt
from geoopt.cli.options import Searching, StudyPath, with_shared
from geoopt.errors import refused

commands = typer.Typer()
Detail = Annotated[bool, typer.Option("--detail", help="Print every table, and the designs.")]


@commands.command()
@with_shared
def compare(
    study: StudyPath,
    heights: Annotated[str, typer.Option(metavar="FROM:TO:STEP", help="Such as 2:10:1, or a list: 3,8.")],
    detail: Detail = False,
    *,
    shared: Searching,
) -> None:
    """Compare the structures' costs against height, and find where the winner changes."""
    from geoopt.cli.run import begin, finish

    finish(
        geoopt.compare(begin(study, shared), heights, only=shared.only, **shared.run_options),
        shared,
        detail=detail,
    )


@commands.command()
@with_shared
def pareto(
    study: StudyPath,
    safety: Annotated[
        str, typer.Option(metavar="CHECK", help="margin, or a check such as global.")
    ] = "margin",
    detail: Detail = False,
    *,
    shared: Searching,
) -> None:
    """Trade cost against safety."""
    from geoopt.cli.run import begin, finish

    finish(
        geoopt.pareto(begin(study, shared), safety, only=shared.only, **shared.run_options),
        shared,
        detail=detail,
    )


@commands.command()
@with_shared
def sweep(
    study: StudyPath,
    vary: Annotated[
        list[str],
        typer.Option(metavar="PATH=VALUES", help="As in site.surcharge=0:40:10, or =5,20,50. Repeatable."),
    ],
    fixed: Annotated[bool, typer.Option("--fixed", help="Hold each design, and show its factors.")] = False,
    detail: Detail = False,
    *,
    shared: Searching,
) -> None:
    """Find the optimum at each value of any input, price or design variable."""
    from geoopt.cli.run import begin, finish

    loaded = begin(study, shared)
    finish(
        geoopt.sweep(loaded, _spans(vary), fixed=fixed, only=shared.only, **shared.run_options),
        shared,
        detail=detail,
    )


@commands.command()
@with_shared
def sensitivity(
    study: StudyPath,
    samples: Annotated[
        int | None, typer.Option(metavar="N", help="For the probability of failure; by default 2000.")
    ] = None,
    detail: Detail = False,
    *,
    shared: Searching,
) -> None:
    """See which inputs and checks move the cost, and the probability of failure."""
    from geoopt.cli.run import begin, finish

    loaded = begin(study, shared)
    finish(
        geoopt.sensitivity(loaded, samples=samples, only=shared.only, **shared.run_options),
        shared,
        detail=detail,
    )


def _spans(options: list[str]) -> dict[str, str]:
    spans: dict[str, str] = {}
    for option in options:
        path, _, span = (part.strip() for part in option.partition("="))
        if not (path and span):
            raise refused(
                "syntax",
                "{path} {value} must read PATH=VALUES, such as site.surcharge=0:40:10.",
                "--vary",
                value=option,
            )
        if path in spans:
            raise refused(
                "duplicate", "{path} names {key} twice; give all its values at once.", "--vary", key=path
            )
        spans[path] = span
    return spans
