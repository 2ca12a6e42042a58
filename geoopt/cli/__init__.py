"""The `geoopt` command. Each module of commands imports its analyses only when one of them runs."""

import atexit
import gc
import os
import sys
import traceback
from itertools import takewhile
from typing import Any

import typer

from geoopt.cli import decisions, designs, methods, prices, sections, simulation
from geoopt.cli.app import app
from geoopt.cli.encoding import spell_out_on
from geoopt.cli.help import Command, commands_of, context_of, help_text, misuse_text
from geoopt.cli.statuses import Exit
from geoopt.errors import InputError, described
from geoopt.kernel_cache import SETTING
from geoopt.report.language import MARKS, language_of
from geoopt.text import joined, say

# Typer exports no name for it.
UsageError: Any = typer.BadParameter.__base__

for module in (designs, decisions, methods, sections, simulation, prices):
    app.add_typer(module.commands)


def main() -> None:
    _spare_the_collector()
    spell_out_on(sys.stdout, sys.stderr)
    lang, arguments = _split_language(sys.argv[1:])
    spoken = lang if lang in MARKS else "en"
    try:
        sys.exit(_run(arguments, lang))
    except InputError as error:
        print(error.worded(language_of(spoken)), file=sys.stderr)
        sys.exit(Exit.BAD_INPUT)
    except BrokenPipeError:
        sys.exit(Exit.CLOSED_PIPE)
    except SystemExit as end:
        # typer and rich answer a closed pipe with 1, which here is a verdict on the design.
        if isinstance(end.__context__, BrokenPipeError):
            sys.exit(Exit.CLOSED_PIPE)
        raise
    except Exception as error:
        if os.environ.get("GEOOPT_TRACEBACK"):
            traceback.print_exc()
        print(language_of(spoken)(_last_words(error)), file=sys.stderr)
        sys.exit(Exit.CRASHED)


def _spare_the_collector() -> None:
    """Imports make objects by the hundred thousand that live to the end. Sweeping them is time lost."""
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)


def _split_language(arguments: list[str]) -> tuple[str, list[str]]:
    """`--lang` may stand anywhere, and is read first, so that the parser's own errors can take it."""
    lang, others, words = "en", [], iter(arguments)
    for word in words:
        if word.startswith("--lang="):
            lang = word.partition("=")[2]
        elif word == "--lang" and (code := next(words, None)) is not None:
            lang = code
        else:
            others += [word, *words] if word == "--" else [word]
    return lang, others


def _run(arguments: list[str], lang: str) -> int:
    root = typer.main.get_command(app)
    context, language = context_of(root, arguments), language_of(lang, "commands")
    if "--help" in takewhile("--".__ne__, arguments):
        print(help_text(context, language))
        return 0
    if commands_of(context.command) and arguments == context.command_path.split()[1:]:
        print(help_text(context, language), file=sys.stderr)
        return Exit.BAD_INPUT
    try:
        status = root.main(arguments, "geoopt", standalone_mode=False, default_map=_defaults(root, lang))
    except UsageError as error:
        print(misuse_text(context, error.format_message(), language_of(lang)), file=sys.stderr)
        return Exit.BAD_INPUT
    return int(status or 0)


def _defaults(command: Command, lang: str) -> dict[str, Any]:
    return {"lang": lang} | {name: _defaults(one, lang) for name, one in commands_of(command).items()}


def _last_words(error: Exception) -> str:
    if "cannot cache function" in str(error):
        return say(
            "geoopt has nowhere to keep its compiled code. Set {setting} to a folder open to writing.",
            setting=SETTING,
        )
    stopped = say("geoopt stopped with no answer. {error}", error=described(error))
    return joined([stopped, say("Set GEOOPT_TRACEBACK=1 to see where.")], "\n")
