"""How a figure of one design follows from the inputs.

`Steps` say what each symbol is: a number, or an expression in other symbols. They are written only when a
design is explained, and only those that the result needs are shown. `symbols.toml` has their meanings.
"""

import math
import tomllib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from geoopt.mechanics.expressions import evaluated, indexed, substituted, symbols_in
from geoopt.mechanics.values import Values
from geoopt.text import say

if TYPE_CHECKING:
    from geoopt.mechanics.rigid_block import Block

AT_A_BOUND = say("past the range of its formula")
LARGEST_TERM = 1e12
"""It stands for a value with no bound."""


@dataclass(frozen=True)
class Found:
    """A value that the analysis has. Its expression is shown only where that gives the same value."""

    value: Values
    expression: str = ""
    how: str = AT_A_BOUND
    """In words, for where no expression does."""
    needs: str = ""
    """The symbols that those words draw on, with spaces between."""
    unit: str | None = None
    """If not the symbol's usual one."""
    body: "Block | None" = None
    """Of a sum: the body whose table of forces has it."""


Steps = dict[str, Values | str | Found]
Pick = Callable[[Values], float]
"""Takes the worst layer's or cut's value from an array of one design."""
Working = Callable[[Pick], Steps]


@dataclass(frozen=True)
class Step:
    """As a sheet prints it. With no expression, no `how` and no table, it is an input."""

    symbol: str
    value: float
    unit: str
    expression: str = ""
    how: str = ""
    table: int | None = None
    """The number of the table of forces that it is a sum of."""


@cache
def glossary() -> Mapping[str, tuple[str, str]]:
    """The unit and the meaning of each symbol."""
    entries = tomllib.loads(Path(__file__).with_name("symbols.toml").read_text(encoding="utf-8"))
    return {symbol: (unit, meaning) for symbol, (unit, meaning) in entries.items()}


def unbounded(value: float) -> float:
    return value if abs(value) < LARGEST_TERM else math.copysign(math.inf, value)


def stem_of(symbol: str) -> str:
    """Without the subscript that tells one piece or layer from another."""
    return symbol.rstrip("₀₁₂₃₄₅₆₇₈₉")


def numbered(steps: Steps, number: int, *shared: str) -> Steps:
    """Those of one piece or layer among several."""

    def renamed(symbol: str) -> str:
        return indexed(symbol, number) if symbol in steps and symbol not in shared else symbol

    def rewritten(entry: Values | str | Found) -> Values | str | Found:
        if isinstance(entry, Found):
            return replace(entry, expression=substituted(entry.expression, renamed))
        return substituted(entry, renamed) if isinstance(entry, str) else entry

    return {renamed(symbol): rewritten(entry) for symbol, entry in steps.items()}


class Solution:
    """The steps that some results need, each after those that it draws on."""

    def __init__(self, steps: Steps, at: Pick, table_of: Callable[["Block"], int | None]) -> None:
        self._steps, self._at, self._table_of = steps, at, table_of
        self._solved: dict[str, tuple[Step, list[str]]] = {}

    def towards(self, *results: str) -> list[Step]:
        listed: dict[str, Step] = {}

        def visit(symbol: str) -> None:
            if symbol not in listed:
                step, needs = self._solve(symbol)
                for need in needs:
                    visit(need)
                found = self._steps.get(symbol)
                table = self._table_of(found.body) if isinstance(found, Found) and found.body else None
                listed[symbol] = replace(step, table=table)

        for result in results:
            visit(result)
        return list(listed.values())

    def value(self, symbol: str) -> float:
        return self._solve(symbol)[0].value

    def _solve(self, symbol: str) -> tuple[Step, list[str]]:
        if symbol not in self._solved:
            self._solved[symbol] = self._worked_out(symbol)
        return self._solved[symbol]

    def _worked_out(self, symbol: str) -> tuple[Step, list[str]]:
        entry, unit = self._steps[symbol], glossary().get(stem_of(symbol), ("", ""))[0]
        if isinstance(entry, str):
            expression = self._plain(entry)
            if math.isfinite(value := self._value(expression)):
                return Step(symbol, value, unit, expression), symbols_in(expression)
            return Step(symbol, self._at(value), unit, how=AT_A_BOUND), []
        if not isinstance(entry, Found):
            return Step(symbol, self._at(entry), unit), []
        value, unit = self._at(entry.value), unit if entry.unit is None else entry.unit
        expression = self._plain(entry.expression)
        if expression and math.isclose(self._value(expression), value, rel_tol=1e-4, abs_tol=1e-8):
            return Step(symbol, value, unit, expression), symbols_in(expression)
        is_input = not expression and entry.how == AT_A_BOUND
        return Step(symbol, value, unit, how="" if is_input else entry.how), symbols_in(
            self._plain(entry.needs)
        )

    def _value(self, expression: str) -> float:
        return evaluated(expression, lambda symbol: unbounded(self.value(symbol)))

    def _plain(self, expression: str) -> str:
        """A symbol that only stands for another gives way to it."""

        def named(symbol: str) -> str:
            entry = self._steps.get(symbol)
            return named(entry) if isinstance(entry, str) and symbols_in(entry) == [entry] else symbol

        return substituted(expression, named)
