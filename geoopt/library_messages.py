"""What libraries and the operating system say, recognised so that it can be translated like our own words."""

import re
from functools import cache
from string import Formatter

from geoopt.text import say

TOML = (
    "Invalid statement",
    "Invalid value",
    "Invalid date or datetime",
    "Invalid initial character for a key part",
    "Expected newline or end of document after a statement",
    "Expected ']' at the end of a table declaration",
    "Expected ']]' at the end of an array declaration",
    "Expected '=' after a key in a key/value pair",
    "Expected {sign}",
    "Found invalid character {sign}",
    "Illegal character {sign}",
    "Cannot mutate immutable namespace {key}",
    "Cannot redefine namespace {key}",
    "Unclosed array",
    "Unclosed inline table",
    "Unterminated string",
    "Exceeds the limit ({limit} digits) for integer string conversion: value has {count} digits",
)
CSV = (
    "field larger than field limit ({limit})",
    "unexpected end of data",
    "{first} expected after {second}",
)
PYDANTIC = (
    "Input should be a valid integer, unable to parse string as an integer",
    "Input should be a valid number, unable to parse string as a number",
    "Input should be a valid string, unable to parse raw data as a unicode string",
    "Input should be a multiple of {step}",
    "Keys should be strings",
)
SYSTEM = (
    "No such file or directory",
    "Permission denied",
    "Operation not permitted",
    "Is a directory",
    "Not a directory",
    "Directory not empty",
    "File exists",
    "File name too long",
    "File too large",
    "Invalid argument",
    "Input/output error",
    "No space left on device",
    "Disk quota exceeded",
    "Read-only file system",
    "Device or resource busy",
    "Too many levels of symbolic links",
    "Connection refused",
    "embedded null byte",
    "Access is denied",
    "The process cannot access the file because it is being used by another process",
)
# Typer's wording differs between its releases.
COMMAND_LINE = (
    "Missing command.",
    "Missing argument {name}.",
    "Missing option {name}.",
    "No such command {name}. Did you mean {nearest}?",
    "No such command {name}.",
    "No such option: {name} (Possible options: {nearest})",
    "No such option: {name} Did you mean {nearest}?",
    "No such option: {name}",
    "Option {name} requires an argument.",
    "Option {name} does not take a value.",
    "Got unexpected extra argument(s) ({extra})",
    "Got unexpected extra arguments ({extra})",
    "Got unexpected extra argument ({extra})",
    "Invalid value for {name}: {cause}",
    "{value} is not a valid integer.",
    "{value} is not a valid float.",
    "Path {name} is not readable.",
)
MESSAGES = (*COMMAND_LINE, *PYDANTIC, *SYSTEM, *TOML, *CSV)
LONGEST_MESSAGE = 500


def recognised(message: str) -> str:
    """The same text: a phrase if it is one of `MESSAGES`, and else as it came."""
    for template in MESSAGES * (len(message) <= LONGEST_MESSAGE):
        if found := _pattern(template).fullmatch(message):
            values = found.groupdict()
            return say(template, **{k: recognised(v) if k == "cause" else v for k, v in values.items()})
    return message


@cache
def _pattern(template: str) -> re.Pattern[str]:
    parts = Formatter().parse(template)
    return re.compile(
        "".join(re.escape(words) + (f"(?P<{name}>.+?)" if name else "") for words, name, *_ in parts)
    )
