"""What pydantic refuses, as faults that name each key as it was written."""

from collections.abc import Iterator, Mapping, Sequence
from difflib import get_close_matches
from typing import Any

from pydantic import BaseModel
from pydantic_core import ErrorDetails

from geoopt.errors import Fault, InputError, did_you_mean, refused
from geoopt.library_messages import recognised
from geoopt.study.fields import keys_at, unit_of
from geoopt.study.leniency import Unreadable, not_a_number, shown
from geoopt.text import any_of, unit_text

MOST_FAULTS = 500

BOUNDS = {
    "greater_than": ("gt", "{path} = {value} must be above {bound:g}{unit}."),
    "greater_than_equal": ("ge", "{path} = {value} must be at least {bound:g}{unit}."),
    "less_than": ("lt", "{path} = {value} must be below {bound:g}{unit}."),
    "less_than_equal": ("le", "{path} = {value} must be at most {bound:g}{unit}."),
}
WRONG_TYPES = {
    "float_type": "{path} = {value} must be a number.",
    "int_type": "{path} = {value} must be a whole number.",
    "bool_type": "{path} = {value} must be true or false.",
    "string_type": "{path} = {value} must be text in quotes.",
    "list_type": "{path} = {value} must be a list.",
    "dict_type": "{path} = {value} must be a table.",
    "model_type": "{path} = {value} must be a table.",
}


def faults_of(
    errors: Sequence[ErrorDetails], table: type[BaseModel], data: Any, above: str
) -> Iterator[Fault]:
    """Unknown keys come first. The key that one was meant to be is not called missing too."""
    unknown = [error for error in errors if error["type"] == "extra_forbidden"][:MOST_FAULTS]
    meant = set()
    for error in unknown:
        within, key = error["loc"][:-1], str(error["loc"][-1])
        known, path = keys_at(table, within), _key_as_written(error, data, above)
        meant |= {(*within, near) for near in get_close_matches(key.lower(), known, n=1)}
        yield from refused(
            "unknown-key", "unknown key {path}{hint}", path, hint=did_you_mean(key, known)
        ).faults
    for error in [error for error in errors if error["type"] != "extra_forbidden"][:MOST_FAULTS]:
        path, raised = _key_as_written(error, data, above), error.get("ctx", {}).get("error")
        if isinstance(raised, InputError):
            yield from (fault.under(path) for fault in raised.faults)
        elif error["type"] != "missing" or error["loc"] not in meant:
            yield from _refusal(error, path, unit_of(table, error["loc"])).faults


def _refusal(error: ErrorDetails, path: str, unit: str) -> InputError:
    kind, context, given = error["type"], error.get("ctx", {}), error["input"]
    if kind == "missing":
        return refused("missing", "{path} is missing.", path)
    if isinstance(given, Unreadable):
        return not_a_number(path, given.text, given.cause)
    value = shown(given)
    if kind in BOUNDS:
        name, template = BOUNDS[kind]
        return refused("out-of-range", template, path, value=value, bound=context[name], unit=unit_text(unit))
    if kind in WRONG_TYPES:
        return refused("wrong-type", WRONG_TYPES[kind], path, value=value)
    if kind == "finite_number":
        return refused("not-a-number", "{path} = {value} is not a finite number.", path, value=value)
    if kind == "literal_error":
        choices = any_of(context["expected"].replace("'", '"').split(" or "))
        return refused(
            "unknown-value", "{path} = {value} must be {choices}.", path, value=value, choices=choices
        )
    if kind in ("too_short", "string_too_short"):
        template = "{path} = {value} needs a length of at least {least}."
        return refused("too-short", template, path, value=value, least=context["min_length"])
    if kind in ("too_long", "string_too_long"):
        template = "{path} = {value} is longer than the limit of {limit}."
        return refused("past-limit", template, path, value=value, limit=context["max_length"])
    return refused(
        "invalid", "{path} = {value} is refused: {cause}.", path, value=value, cause=recognised(error["msg"])
    )


def _key_as_written(error: ErrorDetails, data: Any, above: str) -> str:
    """The dotted key, without the index that a lone table gains when it is read as a list of one."""
    parts = [above] if above else []
    for step in error["loc"]:
        if isinstance(step, int):
            if not isinstance(data, list) or step >= len(data):
                continue
            parts[-1] += f"[{step}]"
            data = data[step]
        else:
            parts.append(step)
            data = data.get(step) if isinstance(data, Mapping) else None
    return ".".join(parts)
