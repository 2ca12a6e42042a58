"""The options that commands share."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

if TYPE_CHECKING:
    from geoopt.api.running import RunOptions

StudyPath = Annotated[Path, typer.Argument(metavar="STUDY", help="A study file (TOML).", show_default=False)]
Lang = Annotated[str, typer.Option(metavar="en|pt", help="The language of messages, tables and reports.")]


@dataclass(frozen=True)
class Shared:
    json: Annotated[bool, typer.Option("--json", help="Print the result alone, as JSON.")] = False
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write report.html, result.json and the rest here.")
    ] = None
    settings: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="PATH=VALUE", help="Change an input, as in site.height=6. Repeatable."),
    ] = None
    only: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Run just this structure. Repeatable.")
    ] = None
    jobs: Annotated[
        int | None, typer.Option(metavar="N", help="Parallel workers; by default one for each core.")
    ] = None
    seed: Annotated[
        int, typer.Option(metavar="N", help="For sampling. A proved answer does not depend on it.")
    ] = 0
    lang: Lang = "en"

    @property
    def run_options(self) -> "RunOptions":
        return {"jobs": self.jobs, "seed": self.seed, "progress": True, "lang": self.lang}


@dataclass(frozen=True)
class Searching(Shared):
    """For a command that optimises."""

    time_limit: Annotated[
        float | None,
        typer.Option(metavar="SECONDS", help="Settle for the best found after this long, at each point."),
    ] = None
    storage: Annotated[
        str | None,
        typer.Option(metavar="FILE|URL", help="Keep finished searches in an Optuna storage, and resume."),
    ] = None
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run the searches on this Dask cluster.")
    ] = None

    @property
    def run_options(self) -> "RunOptions":
        more: RunOptions = {
            "time_limit": self.time_limit,
            "storage": self.storage,
            "scheduler": self.scheduler,
        }
        return super().run_options | more


def with_shared(command: Callable[..., None]) -> Callable[..., None]:
    """Give typer the fields of a command's last parameter, `shared`, as options of their own."""
    *own, last = inspect.signature(command).parameters.values()
    shared = inspect.signature(last.annotation).parameters

    @wraps(command)
    def expanded(**given: Any) -> None:
        options = last.annotation(**{name: given.pop(name) for name in shared})
        command(**given, shared=options)

    parameters = [parameter.replace(kind=parameter.KEYWORD_ONLY) for parameter in (*own, *shared.values())]
    expanded.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    expanded.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return expanded
