"""Values as people type them, turned into those that a table's JSON schema asks for."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from geoopt.errors import InputError, refused
from geoopt.files.units import inclination_in, number_in
from geoopt.text import say

Schema = Mapping[str, Any]


@dataclass(frozen=True)
class Unreadable:
    """Stands in for a text that is no number, so that validation reports it beside every other fault."""

    text: str
    cause: InputError

    def __repr__(self) -> str:
        return repr(self.text)


def tidied(value: Any, schema: Schema, definitions: Schema, unit: str = "", key: str = "") -> Any:
    """What cannot be mended is left for validation."""
    forms = forms_of(schema, definitions)
    table = next((form for form in forms if form.get("type") == "object"), None)
    if table and isinstance(value, Mapping):
        return _table(value, table, definitions)
    scalars = [form for form in forms if form.get("type") not in ("object", "array", "null")]
    if scalars and not isinstance(value, list | Mapping):
        return _scalar(value, scalars, unit, key)
    entry = next((form.get("items") for form in forms if form.get("type") == "array"), None)
    if entry and isinstance(value, list):
        return [tidied(item, entry, definitions, unit) for item in value]
    # One entry may stand for a list of one.
    return tidied(value, entry, definitions, unit) if entry else value


def forms_of(schema: Schema, definitions: Schema) -> list[Schema]:
    """Each thing that a value may be."""
    if "$ref" in schema:
        return [definitions[schema["$ref"].rpartition("/")[2]]]
    if "anyOf" in schema:
        return [form for option in schema["anyOf"] for form in forms_of(option, definitions)]
    return [schema]


def stated_unit(schema: Schema) -> str:
    """The description of a number, or of the list that holds it."""
    inner = [*schema.get("anyOf", ()), schema.get("items"), schema.get("additionalProperties")]
    units = (stated_unit(part) for part in inner if isinstance(part, Mapping))
    return str(schema.get("description") or next(filter(None, units), ""))


def written_unit(schema: Schema, description: str, beside: Iterable[Any] = ()) -> str:
    """The unit to convert to. In "kN, or kN/m for a strip", a choice beside the number decides."""
    if match := re.fullmatch(r"(.+), or (.+) for an? (\w+)", description):
        return match[2] if any(same_word(value, match[3]) for value in beside) else match[1]
    unit = re.sub(r" of .*|\(.*", "", description)
    forms = schema.get("anyOf", [schema])
    is_share = any(form.get("maximum", form.get("exclusiveMaximum", 2)) <= 1 for form in forms)
    return unit or "1" * is_share


def same_word(value: Any, word: Any) -> bool:
    return isinstance(value, str) and isinstance(word, str) and value.strip().casefold() == word.casefold()


def respelled(word: Any, known: Iterable[Any]) -> Any:
    """The known word that differs only in case, if there is just one."""
    matches = [candidate for candidate in known if same_word(word, candidate)]
    return matches[0] if len(matches) == 1 else word


def shown(value: Any) -> str:
    """A value as a study file would write it, cut short."""
    try:
        text = str(value).lower() if isinstance(value, bool) else repr(value).replace("'", '"')
    except ValueError:
        return say("a number of thousands of digits")
    return text if len(text) <= 60 else text[:57] + "..."


def _table(data: Mapping[str, Any], schema: Schema, definitions: Schema) -> dict[str, Any]:
    table = dict(data)
    for key, value in data.items():
        field = schema.get("properties", {}).get(key, schema.get("additionalProperties"))
        if isinstance(field, Mapping):
            unit = written_unit(field, stated_unit(field), data.values()) if _holds_text(value) else ""
            table[key] = tidied(value, field, definitions, unit, key)
    return table


def _holds_text(value: Any) -> bool:
    return isinstance(value, str) or (isinstance(value, list) and any(map(_holds_text, value)))


def _scalar(value: Any, forms: list[Schema], unit: str, key: str) -> Any:
    kinds = {form.get("type") for form in forms}
    if isinstance(value, str):
        choices = [choice for form in forms for choice in form.get("enum", [form.get("const")])]
        if (choice := respelled(value, choices)) in choices:
            return choice
        if "boolean" in kinds and value.strip().lower() in ("true", "false"):
            return value.strip().lower() == "true"
        is_text = any(form.get("type") == "string" and not form.keys() & {"enum", "const"} for form in forms)
        if is_text or not kinds & {"number", "integer"}:
            return value
        try:
            is_inclination = unit == "degrees" and key.endswith(("slope", "batter"))
            value = inclination_in(value, key == "batter") if is_inclination else number_in(value, unit)
        except InputError as error:
            return Unreadable(value, error)
    is_count = "integer" in kinds and "number" not in kinds
    return int(value) if is_count and isinstance(value, float) and value.is_integer() else value


def not_a_number(path: str, text: str, cause: InputError) -> InputError:
    (fault,) = cause.faults
    return refused(fault.code, "{path} = {value} {cause}.", path, value=shown(text), cause=fault.message)
