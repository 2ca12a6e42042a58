"""`--help`, and the parser's own errors, in the reader's language."""

import re
from collections.abc import Sequence
from inspect import cleandoc
from typing import Any

from geoopt.library_messages import recognised
from geoopt.report.language import Language
from geoopt.text import Phrase, joined, quoted, say

# Typer's commands, parameters and contexts are click's in some releases, and its own in others.
Command = Any
Parameter = Any
Context = Any


def context_of(root: Command, arguments: Sequence[str]) -> Context:
    """Of the command that the arguments name, as far as they name one."""
    context = root.context_class(root, info_name="geoopt")
    for word in (word for word in arguments if not word.startswith("-")):
        if not (command := commands_of(context.command).get(word)):
            break
        context = command.context_class(command, parent=context, info_name=word)
    return context


def commands_of(command: Command) -> dict[str, Command]:
    return dict(getattr(command, "commands", {}))


def help_text(context: Context, language: Language) -> str:
    command, formatter = context.command, context.make_formatter()
    formatter.write(_usage(context, language) + "\n\n")
    with formatter.indentation():
        formatter.write_text(language(_purpose(command)))
    options = [_row(one) for one in command.params if not _is_argument(one) and not one.hidden]
    sections: dict[str, list[tuple[str, str]]] = {
        say("Arguments"): [_row(one) for one in command.params if _is_argument(one)],
        say("Options"): [*options, ("--help", say("Show this message and exit."))],
        say("Commands"): [
            (name, _purpose(one)) for name, one in commands_of(command).items() if not one.hidden
        ],
    }
    for heading, rows in sections.items():
        if rows:
            with formatter.section(language(heading)):
                formatter.write_dl([(language(name), language(words)) for name, words in rows])
    return str(formatter.getvalue()).rstrip()


def misuse_text(context: Context, message: str, language: Language) -> str:
    hint = say("Try '{command} --help' for help.", command=context.command_path)
    for parameter in filter(_is_argument, context.command.params):
        message = message.replace(f"'{parameter.metavar}'", f"'{language(_placeholder(parameter))}'")
    error = say("Error: {cause}", cause=recognised(message))
    return f"{_usage(context, language)}\n{language(hint)}\n\n{language(error)}"


def _usage(context: Context, language: Language) -> str:
    command = context.command
    arguments = [_placeholder(one) for one in command.params if _is_argument(one)]
    after = say("COMMAND [ARGS]...") if commands_of(command) else joined(arguments)
    return language(say("Usage: {command} [OPTIONS] {after}", command=context.command_path, after=after))


def _purpose(command: Command) -> Phrase:
    return quoted(cleandoc(command.help))


def _row(parameter: Parameter) -> tuple[str, str]:
    words = quoted(parameter.help)
    if parameter.required:
        words = say("{help}  [required]", help=words)
    elif parameter.default is not None and not isinstance(parameter.default, bool):
        words = say("{help}  [default: {value}]", help=words, value=str(parameter.default))
    if _is_argument(parameter):
        return _placeholder(parameter), words
    return joined(
        [", ".join(parameter.opts), *([] if parameter.is_flag else [_placeholder(parameter)])]
    ), words


def _placeholder(parameter: Parameter) -> str:
    """One in capitals is words, and any other lists what may be typed."""
    name = str(parameter.metavar or parameter.name.upper())
    return quoted(name) if re.search("[A-Z]{3}", name) else name


def _is_argument(parameter: Parameter) -> bool:
    return bool(parameter.param_type_name == "argument")
