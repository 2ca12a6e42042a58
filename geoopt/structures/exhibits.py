"""What a type shows about a design beyond its checks."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from geoopt.mechanics.rigid_block import Block
from geoopt.mechanics.values import Values, number
from geoopt.slip.model import Surface


@dataclass(frozen=True)
class Figure:
    value: Any
    """A name, a list, or a number, which may still be in the array of one design."""
    unit: str = ""
    body: Block | None = None
    """The free body that it is worked from, whose forces the sheet then lists."""


Figures = dict[str, Figure | list[dict[str, Figure]]]
"""A list is a table, with a figure in each column of each row."""


def rounded(value: Values, unit: str = "") -> Figure:
    """Without the last digits that binary arithmetic leaves on a size."""
    return Figure(round(number(value), 9), unit)


def plain_values(figures: Mapping[str, Any]) -> dict[str, Any]:
    return {
        name: [*map(plain_values, one)] if isinstance(one, list) else _plain(one.value)
        for name, one in figures.items()
    }


def units_of(figures: Figures) -> dict[str, str]:
    """By name, of the columns of tables too."""
    rows: list[Mapping[str, Any]] = [
        figures,
        *(row for one in figures.values() if isinstance(one, list) for row in one),
    ]
    return {name: one.unit for row in rows for name, one in row.items() if isinstance(one, Figure)}


def bodies_of(figures: Figures) -> list[Block]:
    return [one.body for one in figures.values() if isinstance(one, Figure) and one.body]


def _plain(value: Any) -> Any:
    return value.item() if isinstance(value, np.ndarray | np.generic) else value


def rows_of(columns: Mapping[str, Figure]) -> list[dict[str, Figure]]:
    """A table, from the arrays of one design."""
    cells = [values.ravel().tolist() for values in np.broadcast_arrays(*(c.value for c in columns.values()))]
    return [
        {name: Figure(value, column.unit) for (name, column), value in zip(columns.items(), row, strict=True)}
        for row in zip(*cells, strict=True)
    ]


@dataclass(frozen=True)
class Series:
    name: str
    x: Sequence[float]
    y: Sequence[float]
    notes: Sequence[str] = ()
    """One for each point, such as the check that governs there."""
    joined: bool = True


@dataclass(frozen=True)
class Plot:
    title: str
    x_label: str
    y_label: str
    series: Sequence[Series]


@dataclass(frozen=True)
class Notes:
    warnings: Iterable[str] = ()
    assumptions: Iterable[str] = ()
    not_checked: Iterable[str] = ()
    """A line that names a check is left out where that check is made."""
    advice: Mapping[str, str] = field(default_factory=dict)
    """The way out, by the check that leaves no valid design."""
    plots: Iterable[Plot] = ()
    idle_options: Iterable[str] = ()
    """Those that no check of the design reads, which its sheet leaves out."""

    def __add__(self, other: "Notes") -> "Notes":
        return Notes(
            [*self.warnings, *other.warnings],
            [*self.assumptions, *other.assumptions],
            [*self.not_checked, *other.not_checked],
            {**self.advice, **other.advice},
            [*self.plots, *other.plots],
            [*self.idle_options, *other.idle_options],
        )


@dataclass(frozen=True)
class MethodOutcome:
    """What one published method says of a design."""

    method: str
    source: str
    quantity: str
    """Its JSON name, such as "factor". Outcomes that share one are charted together."""
    definition: str
    value: float | None
    """None where the method cannot run, which `note` explains."""
    unit: str = ""
    required: float | None = None
    """The least value that the method's own authors accept, or that the site demands."""
    note: str = ""
    layers: Sequence[tuple[float, float]] = ()
    """The depth and the value of each layer, where `value` is the greatest of them."""
    surface: Surface | None = None
    """On which a factor was found, for the drawing."""
