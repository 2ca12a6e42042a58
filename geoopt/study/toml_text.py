"""Parsing TOML, with messages for the slips that people make in it."""

import re
import tomllib
from typing import Any

from geoopt.errors import InputError, refused
from geoopt.files import PATH_HINT
from geoopt.library_messages import recognised
from geoopt.study.paths import MAX_VALUES, too_deep, too_many_values
from geoopt.study.thousands import marked_float
from geoopt.text import say

LONGEST_LINE_SHOWN = 80

_TEXT_OR_COMMENT = re.compile(
    r'"""(?s:.*?)(?:"""|\Z)' r"|'''(?s:.*?)(?:'''|\Z)" r'|"(?:[^"\\\n]|\\.)*+"?' r"|'[^'\n]*+'?|#.*"
)
# tomllib takes quadratic time over the steps of one dotted key.
_ENDLESS_KEY = re.compile(r'(?:\.[ \t]*+(?:[\w-]++|"")[ \t]*+){30}')
_WHOLE_NUMBERS = re.compile(r"\[[\d, \t-]*+\]")
_KEY = re.compile(r"(\[*)([\w .()/+-]+)(\]+$|(?==))")
_SLIPS = {
    r'=.*"[^"]*\\[^"\\]': PATH_HINT,
    r"=\s*-?[\d.]+,\d": say('it has a decimal comma; write a point, as in 8.0, or quotes, as in "8,0"'),
    r"=\s*-?\d{1,3}(?:[. ]\d{3})+\s*$": say("write a number with no mark between its thousands"),
    r"[\u2018-\u201d]": say('it has curly quotes; type straight ones (")'),
    r"=\s*(?:True|False|TRUE|FALSE)\b": say("write true and false in lower case"),
    r"=\s*-?\d[\d.]*\s*[^\W\d_]|\d\s*[°º%]": say('a number with a unit goes in quotes, as in "60 cm"'),
    r"=\s*-?\.\d|=\s*-?\d+\.(?!\d)": say("a decimal point needs a digit on each side, as in 0.5"),
    r"=\s*(?!true|false)[^\W\d]": say("text goes in quotes"),
}


def parse_value(text: str, path: str) -> Any:
    """One value, which `--set` gives to `path`."""
    return parse_toml(f"value = {text}", path)["value"]


def parse_toml(text: str, path: str = "") -> dict[str, Any]:
    """Faults name a line of the file, or `path` if the text is that key's value."""
    # Text pasted from a page or a document brings no-break spaces.
    text = text.replace("\xa0", " ")
    code = _TEXT_OR_COMMENT.sub(_blanked, text)
    if _ENDLESS_KEY.search(code):
        raise too_deep()
    if sum(map(code.count, ",=[")) > MAX_VALUES:
        raise too_many_values()
    try:
        data = tomllib.loads(text, parse_float=marked_float)
    except RecursionError:
        raise too_deep() from None
    except ValueError as error:
        raise _explained(text, str(error), path) from None
    for found in _WHOLE_NUMBERS.finditer(code):
        if re.search(r"\d,\d", found[0]) and re.search(r",[ \t]+-?\d", found[0]):
            raise refused(
                "ambiguous-number",
                "{place}{numbers} seems to have decimal commas, which would split its numbers in two; "
                "write points, or put a space after every comma.",
                path=path,
                place="" if path else say("line {line}: ", line=code.count("\n", 0, found.start()) + 1),
                numbers=found[0][:LONGEST_LINE_SHOWN],
            )
    return data


def _blanked(found: re.Match[str]) -> str:
    return ("" if found[0].startswith("#") else '""') + "\n" * found[0].count("\n")


def _explained(text: str, message: str, path: str) -> InputError:
    cause, _, place = message.partition(" (at ")
    lines = text.rstrip().split("\n")
    if not place:
        return refused(
            "syntax", "is not valid TOML: {hint}.", path=path, hint=recognised(cause.partition(";")[0])
        )
    match = re.match(r"line (\d+)", place)
    number = min(int(match[1]), len(lines)) if match else len(lines)
    line = lines[number - 1].strip(" \t")[: 10 * LONGEST_LINE_SHOWN]
    values: dict[str, Any] = {"text": line[:LONGEST_LINE_SHOWN], "hint": _hint(line, cause)}
    if path:
        return refused("syntax", "{text}, is not valid TOML: {hint}.", path=path, **values)
    return refused("syntax", "line {line}, {text}, is not valid TOML: {hint}.", line=number, **values)


def _hint(line: str, cause: str) -> str:
    code = line.partition(" #")[0].strip()
    if re.search("hex value|Unescaped|Unicode scalar", cause):
        return PATH_HINT
    if key := _KEY.match(code):
        steps = [step.strip() for step in key[2].split(".")]
        quoted = [step if re.fullmatch(r"[\w-]*", step, re.ASCII) else f'"{step}"' for step in steps]
        if quoted != steps:
            written = key[1] + ".".join(quoted) + key[3]
            return say("a name with accents, spaces or signs goes in quotes, as in {key}", key=written)
    if re.search("overwrite|twice|uplicate", cause):
        return say("it is given a second time")
    return next((hint for slip, hint in _SLIPS.items() if re.search(slip, code)), recognised(cause))
