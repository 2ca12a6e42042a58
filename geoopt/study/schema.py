"""The base of every input table."""

from collections.abc import Callable, Mapping
from functools import cache
from inspect import isfunction
from typing import Annotated, Any, Self, TypeVar

from pydantic import BaseModel, ConfigDict, Field, ValidationError, model_validator

from geoopt.errors import InputError, Refusals, raise_all
from geoopt.study.leniency import shown as shown
from geoopt.study.leniency import tidied
from geoopt.study.refusals import faults_of

UnitWeight = Annotated[float, Field(ge=5, le=30, description="kN/m³")]
FrictionAngle = Annotated[float, Field(ge=0, le=55, description="degrees")]
Strength = Annotated[float, Field(ge=0, le=5000, description="kPa")]
Pressure = Annotated[float, Field(ge=0, le=2000, description="kPa")]
Modulus = Annotated[float, Field(ge=50, le=1e8, description="kPa")]
Dilation = Annotated[float, Field(ge=0, le=30, description="degrees")]
Poisson = Annotated[float, Field(ge=0, lt=0.5)]
Distance = Annotated[float, Field(ge=0, le=1000, description="m")]
Coordinate = Annotated[float, Field(ge=-1e5, le=1e5, description="m")]
Size = Annotated[float, Field(gt=0, le=1000, description="m")]


class Table(BaseModel):
    """A TOML table with no unknown key, no NaN and no value of another type.

    A field's description is its unit, to which a number in quotes is converted. Its title is its help.
    """

    model_config = ConfigDict(extra="forbid", strict=True, frozen=True, allow_inf_nan=False, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _read_as_typed(cls, data: Any) -> Any:
        return tidy(cls, data) if isinstance(data, Mapping) else data

    @model_validator(mode="after")
    def _keeps_its_rules(self) -> Self:
        raise_all(error for check in _rules_of(type(self)) for error in check(self))
        return self


TableT = TypeVar("TableT", bound=Table)


Rule = Callable[[TableT], Refusals]


def rule(check: Rule[TableT]) -> Rule[TableT]:
    """Marks a method that yields what is wrong between a table's keys, with paths from that table."""
    vars(check)["is_rule"] = True
    return check


@cache
def _rules_of(table: type[Table]) -> list[Rule[Any]]:
    members = {name: member for base in reversed(table.__mro__) for name, member in vars(base).items()}
    return [member for member in members.values() if isfunction(member) and "is_rule" in vars(member)]


def validated(table: type[TableT], data: Any, path: str = "") -> TableT:
    """`data` as a `table`, or an InputError that names each fault by its key under `path`."""
    try:
        return table.model_validate(data)
    except ValidationError as error:
        raise InputError.of(faults_of(error.errors(), table, data, path)) from None


@cache
def schema_of(table: type[Table]) -> dict[str, Any]:
    return table.model_json_schema()


def tidy(table: type[Table], data: Mapping[str, Any]) -> dict[str, Any]:
    """`data` with its quoted numbers read, its units converted and its choices in the table's case."""
    schema = schema_of(table)
    tidy_data: dict[str, Any] = tidied(data, schema, schema.get("$defs", {}))
    return tidy_data
