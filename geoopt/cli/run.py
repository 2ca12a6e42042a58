"""The start and the end of every command."""

import sys
from pathlib import Path

import typer

from geoopt.api.answer import Answer, as_json
from geoopt.api.inputs import Section, Study, load
from geoopt.cli.options import Shared
from geoopt.cli.statuses import Exit
from geoopt.cli.terminal import show
from geoopt.errors import refused
from geoopt.files.writing import refuse_unwritable
from geoopt.jit.ahead import is_compiled
from geoopt.report.language import Language, language_of
from geoopt.report.tables import alarms
from geoopt.search.cheapest import refuse_bad_seed
from geoopt.search.parallel import worker_count
from geoopt.study.document import parse_setting
from geoopt.text import say


def begin(path: Path, shared: Shared) -> Study | Section:
    """Refuse all bad input before any work, and leave `--out` untouched."""
    if shared.jobs is not None:
        worker_count(shared.jobs)
    refuse_bad_seed(shared.seed)
    language = language_of(shared.lang)
    loaded = load(path, dict(map(parse_setting, shared.settings or ())))
    if shared.only and isinstance(loaded, Section):
        raise refused(
            "no-use", "is a section file, which has no structures for --only to name.", source=str(path)
        )
    if shared.out:
        refuse_unwritable(shared.out)
    if not is_compiled():
        print(language(say("First run: compiling, which takes some seconds, once.")), file=sys.stderr)
    return loaded


def finish(answer: Answer, shared: Shared, *, detail: bool = False) -> None:
    """The files come first, so that a closed pipe loses nothing; the screen gets the result regardless."""
    language = language_of(shared.lang)
    try:
        written = answer.save(shared.out, lang=shared.lang) if shared.out else []
    finally:
        _print(answer, shared.json, detail, language)
    if written:
        names = ", ".join(path.name for path in written)
        print(
            language(say("Wrote in {folder}: {names}", folder=str(shared.out), names=names)), file=sys.stderr
        )
    elif not shared.json:
        print(language(say("Add --out DIR for the report.")), file=sys.stderr)
    if answer._setbacks.broken:
        raise typer.Exit(Exit.INCOMPLETE)
    if answer._setbacks.unstored:
        raise typer.Exit(Exit.BAD_INPUT)
    if not answer._succeeded:
        raise typer.Exit(Exit.NOTHING_VALID)


def _print(answer: Answer, json: bool, detail: bool, language: Language) -> None:
    """A setback also goes to standard error, unless a reader has just seen it on the screen."""
    if json:
        sys.stdout.write(as_json(answer.to_dict()))
    else:
        show([*(answer._detail() if detail else answer._summary()), *alarms(answer._setbacks)], language)
    sys.stdout.flush()
    if json or not sys.stdout.isatty():
        for warning in answer._setbacks.warnings:
            print(language(warning), file=sys.stderr)
