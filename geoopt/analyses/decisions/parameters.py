"""The numbers of a study, by their paths."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from geoopt.analyses.study import LoadedStudy
from geoopt.errors import did_you_mean, refused
from geoopt.ground.model import DEFAULT_SURCHARGE
from geoopt.mechanics.values import ROUNDING
from geoopt.standards.reading import BUNDLED
from geoopt.structures.base import Structure
from geoopt.structures.variables import Number
from geoopt.study.inputs import Inputs, Rules
from geoopt.study.leniency import respelled
from geoopt.study.schema import Table
from geoopt.study.site import Earthquake, TopLoad
from geoopt.text import span_text

PRICE, STANDARD = "prices_override.", "rules.standard"
SOIL_KEYS = (
    *("unit_weight", "friction_angle", "cohesion", "undrained_strength", "strength_gain"),
    *("base_friction", "allowable_pressure", "bond_strength", "spt", "equivalent_fluid_pressure"),
)
# Each of these keys moves in proportion with the first, since a study is refused when they cross.
TIED_SOIL_KEYS = (
    ("friction_angle", "base_friction"),
    ("unit_weight", "saturated_unit_weight"),
    ("compression_index", "recompression_index"),
)


@dataclass(frozen=True)
class Parameter:
    path: str
    value: float | None
    """None where the study leaves it out, or searches it."""
    unit: str = ""
    least: float = -math.inf
    most: float = math.inf
    whole: bool = False
    is_switch: bool = False
    """Whether it is true or false, for which 1 and 0 stand."""
    words: Sequence[str] = ()
    """What it may be, if it is a choice and not a number."""

    @property
    def key(self) -> str:
        return self.path.rpartition(".")[2]

    def clipped(self, value: float) -> float:
        return min(max(value, self.least), self.most)

    def refuse_outside(self, values: Sequence[float]) -> None:
        for value in values:
            if value != self.clipped(value):
                span = span_text(round(self.least, 6), round(self.most, 6), self.unit)
                raise refused(
                    "out-of-range",
                    "{path} = {value:g} is outside its range of {span}.",
                    self.path,
                    value=value,
                    span=span,
                )
            if self.whole and value != int(value):
                raise refused(
                    "wrong-type", "{path} = {value:g} must be a whole number.", self.path, value=value
                )


def parameter(study: LoadedStudy, path: str) -> Parameter:
    """Any number or choice that a study can hold, stated or not. Another path is an InputError."""
    path = study.document.spelled(path)
    if path.startswith(PRICE):
        return _price(study, path.removeprefix(PRICE))
    if (name := owner(study, path)) is not None:
        structure = study.only(name).structures[0]
        steps = steps_of(path.removeprefix(f"structure.{name}"))[1:]
        if len(steps) > 1 and steps[0] == "design":
            return _design_value(structure, steps[1:])
        return _within(structure.options, structure.table, structure.key, steps)
    match steps_of(path):
        case ["rules", "standard"]:
            return Parameter(STANDARD, None, words=BUNDLED)
        case ["rules", "required", check]:
            refuse_unknown_check(study, check, path)
            return _bounded(path, study.inputs.rules.required.get(check), _entry_schema(Rules, "required"))
        case ["site", "surcharge"] if (site := study.inputs.site) and site.surcharge is None:
            default = DEFAULT_SURCHARGE if any(s.is_wall for s in study.structures) else 0.0
            return _bounded(path, default, _schema(type(site))["surcharge"])
        case ["site", "top_load", *steps] if (site := study.inputs.site) and site.top_load is None:
            return _within(TopLoad(), {}, "site.top_load", steps)
        case ["site", "earthquake", "kh"] if (site := study.inputs.site) and site.earthquake is None:
            return _within(Earthquake(kh=0), {}, "site.earthquake", ["kh"])
        case ["footing", ("load" | "moment" | "horizontal") as key] if footing := study.inputs.footing:
            unit = {"description": footing.moment_unit if key == "moment" else footing.force_unit}
            return _bounded(path, getattr(footing, key), _schema(type(footing))[key] | unit)
        case ["format" | "uncertainty", *_]:
            raise refused("not-variable", "{path} is not an input of a design, so it cannot be varied.", path)
        case steps:
            return _within(study.inputs, study.document.data, "", steps)


def owner(study: LoadedStudy, path: str) -> str | None:
    """The name of the structure whose table a path leads into. A name may hold dots."""
    if not path.startswith("structure."):
        return None
    names = [name for name in study.inputs.structure if path.startswith(f"structure.{name}.")]
    return max(names, key=len, default=path.split(".")[1])


def refuse_unknown_check(study: LoadedStudy, check: str, key: str, others: Sequence[str] = ()) -> None:
    known = list(dict.fromkeys([*others, *(name for s in study.structures for name in s.default_factors)]))
    if check not in known:
        raise refused(
            "unknown-key",
            "{path} names no factor of this study's structures{hint}",
            key,
            hint=did_you_mean(check, known),
        )


def soil_and_loads(study: LoadedStudy) -> list[Parameter]:
    """Those that are not 0, and so can move by a share of their value."""
    inputs = study.inputs
    settles = inputs.footing or any(getattr(structure, "settles", False) for structure in study.structures)
    keys = (*SOIL_KEYS, "modulus", "compression_index") if settles else SOIL_KEYS
    paths = [
        f"{path}.{key}"
        for path, soil in _soils(inputs)
        for key in keys
        if getattr(soil, key, None) and not (key == "cohesion" and _repeats_its_strength(soil))
    ]
    if site := inputs.site:
        paths += [f"site.{key}" for key in ("surcharge", "dead_surcharge", "backslope", "water_depth")]
        paths += ["site.earthquake.kh"]
        paths += [f"site.top_load.{key}" for key in ("vertical", "horizontal")]
        paths += [f"site.strip_loads[{index}].pressure" for index in range(len(site.strip_loads))]
    elif inputs.footing:
        paths += [f"footing.{key}" for key in ("load", "moment", "horizontal", "water_depth")]
    paths += [f"{structure.key}.{key}" for structure in study.structures for key in structure.load_keys]
    return [found for path in paths if (found := parameter(study, path)).value]


@dataclass(frozen=True)
class Tie:
    follower: Parameter
    leaders: Sequence[Parameter]


def ties(study: LoadedStudy) -> list[Tie]:
    """The stated inputs that cannot stay put while another moves."""
    pairs: list[tuple[str, list[str]]] = []
    for path, soil in _soils(study.inputs):
        keys = [*TIED_SOIL_KEYS, *[("undrained_strength", "cohesion")] * _repeats_its_strength(soil)]
        pairs += [
            (f"{path}.{key}", [f"{path}.{leader}"])
            for leader, key in keys
            if getattr(soil, key, None) and getattr(soil, leader)
        ]
    angles = [f"{path}.friction_angle" for path, _ in _soils(study.inputs) if ".retained" in path]
    pairs += [(f"{s.key}.wall_friction", angles) for s in study.structures if s.table.get("wall_friction")]
    return [Tie(parameter(study, path), [parameter(study, p) for p in leaders]) for path, leaders in pairs]


def with_followers(changes: Mapping[str, float], tied: Sequence[Tie]) -> dict[str, float]:
    followers = {}
    for tie in tied:
        shares = [changes.get(lead.path, lead.value) / lead.value for lead in tie.leaders if lead.value]
        if tie.follower.value and any(lead.path in changes for lead in tie.leaders):
            followers[tie.follower.path] = tie.follower.clipped(tie.follower.value * min(shares, default=1))
    moved = followers | dict(changes)
    for tie in (tie for tie in tied if tie.follower.key == "base_friction" and tie.follower.path in moved):
        # Past its own friction angle the soil shears before the base does.
        angle = moved.get(tie.leaders[0].path, tie.leaders[0].value or 0.0)
        moved[tie.follower.path] = min(moved[tie.follower.path], angle)
    return moved


def _repeats_its_strength(soil: Table) -> bool:
    values = dict(soil)
    return bool(values["friction_angle"] == 0 and values.get("undrained_strength"))


def _soils(inputs: Inputs) -> Iterator[tuple[str, Table]]:
    for role, stated in inputs.soil:
        if isinstance(stated, list):
            yield from ((f"soil.{inputs.soil.key(role, at)}", layer) for at, layer in enumerate(stated))
        elif stated:
            yield f"soil.{role}", stated


def steps_of(path: str) -> list[str]:
    return re.sub(r"\[(\d+)\]", r".\1", path).split(".")


def _price(study: LoadedStudy, item: str) -> Parameter:
    rows = {name: row for structure in study.structures for name, row in structure.book.rows.items()}
    item = respelled(item, list(rows))
    if item not in rows:
        raise refused(
            "no-price",
            "{path} is not in the price book{hint}",
            f"{PRICE}{item}",
            hint=did_you_mean(item, rows),
        )
    unit = "/".join(filter(None, (study.book.currency, rows[item].unit)))
    schema = _entry_schema(Inputs, "prices_override") | {"description": unit}
    return _bounded(PRICE + item, rows[item].price, schema)


def _design_value(structure: Structure, steps: Sequence[str]) -> Parameter:
    key, name = f"{structure.key}.design", steps[0]
    path = f"{key}.{name}"
    variables = {variable.name: variable for variable in structure.variables() if not variable.derived}
    if name not in variables and name in structure.Stated.model_fields:
        return _within(structure.stated, structure.table.get("design", {}), key, steps)
    if name not in variables:
        # A size that is otherwise derived becomes a variable once it is stated.
        stating = structure.changed(design={name: 1.0})
        variables = {variable.name: variable for variable in stating.variables() if not variable.derived}
    if name not in variables:
        raise refused("unknown-key", "unknown key {path}{hint}", path, hint=did_you_mean(name, variables))
    if len(steps) > 1:
        raise refused(
            "not-variable", "{path} is not an input; vary {key} itself.", f"{path}.{steps[1]}", key=path
        )
    variable = variables[name]
    if isinstance(variable, Number):
        return Parameter(path, None, variable.unit, variable.least, variable.most, variable.whole)
    return Parameter(path, None)


def _within(table: Any, written: Any, path: str, steps: Sequence[str]) -> Parameter:
    """`written` is the table as the file has it, where a lone layer may or may not be in a list."""
    if isinstance(table, list) and table:
        is_numbered = bool(steps) and steps[0].isdecimal()
        index = int(steps[0]) if is_numbered else 0
        if index >= len(table) or not (is_numbered or len(table) == 1):
            raise refused(
                "not-variable",
                "{path} is a list of {count}; name one, as in {path}[0].",
                path,
                count=len(table),
            )
        if isinstance(written, list):
            written, path = written[index], f"{path}[{index}]"
        return _within(table[index], written, path, steps[is_numbered:])
    if not steps:
        raise refused("not-variable", "{path} is not a number, so it cannot be varied.", path)
    if not isinstance(table, Table):
        raise refused(
            "not-variable",
            "cannot vary {path}: the study has no table {table}.",
            ".".join([path, *steps]),
            table=path,
        )
    key, known = steps[0], type(table).model_fields
    path = f"{path}.{key}" if path else key
    if key not in known:
        raise refused("unknown-key", "unknown key {path}{hint}", path, hint=did_you_mean(key, known))
    if len(steps) > 1:
        below = written.get(key, {}) if isinstance(written, Mapping) else {}
        return _within(getattr(table, key), below, path, steps[1:])
    return _bounded(path, getattr(table, key), _schema(type(table))[key])


@cache
def _schema(table: type[Table]) -> dict[str, dict[str, Any]]:
    properties: dict[str, dict[str, Any]] = table.model_json_schema()["properties"]
    return properties


def _entry_schema(table: type[Table], key: str) -> dict[str, Any]:
    return dict(_schema(table)[key]["additionalProperties"])


def _bounded(path: str, value: Any, schema: Mapping[str, Any]) -> Parameter:
    if isinstance(value, bool):
        return Parameter(path, float(value), least=0, most=1, whole=True, is_switch=True)
    forms = schema.get("anyOf", [schema])
    number = next((form for form in forms if form.get("type") in ("number", "integer")), None)
    if number is None and (words := [word for form in forms for word in form.get("enum", ())]):
        return Parameter(path, None, words=words)
    if number is None:
        raise refused("not-variable", "{path} is not a number, so it cannot be varied.", path)
    return Parameter(
        path,
        value if isinstance(value, int | float) else None,
        number.get("description", schema.get("description", "")),
        number.get("minimum", number.get("exclusiveMinimum", -math.inf) + 10 * ROUNDING),
        number.get("maximum", number.get("exclusiveMaximum", math.inf) - 10 * ROUNDING),
        number["type"] == "integer",
    )
