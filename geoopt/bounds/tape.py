"""A record of arithmetic on design variables: one node for each distinct operation."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from geoopt.bounds.kernels import operations as ops
from geoopt.mechanics.values import Array

ZERO, ONE, ANY = range(3)
"""The first nodes of every tape."""

Node = tuple[int, int, int, int, int]
"""Its operation, the three nodes that it may read, and a whole number that some operations take."""


@dataclass(frozen=True)
class Table:
    """A function that cannot be traced, known at each point of the few variables that it reads."""

    function: Callable[..., Array]
    arguments: Sequence[int]
    variables: Sequence[int]
    columns: int
    within: tuple[float, float] | None
    """Its range, if it is too slow to work out except where a search asks."""


@dataclass(frozen=True)
class Sampled:
    """A function that is too long to trace, known on a mesh of its arguments."""

    function: Callable[..., Array]
    counts: Sequence[int]
    """Of the mesh's nodes along each argument."""
    first_column: int
    uses: list[Sequence[int]]
    """The arguments of each."""


class Tape:
    def __init__(self, grids: Sequence[Array]) -> None:
        self.grids = grids
        self.nodes: list[Node] = []
        self.reads: list[int] = []
        """For each node, a bit for each variable that it depends on."""
        self.numbers: list[float] = []
        """Constants, and for stairs their count, their knots and their levels."""
        self.tables: list[Table] = []
        self.sampled: dict[str, Sampled] = {}
        self.sampled_columns = 0
        self._nodes: dict[Node, int] = {}
        self._constants: dict[float, int] = {}
        self._stairs: dict[tuple[float, ...], int] = {}
        self.constant(0.0), self.constant(1.0), self.node(ops.UNKNOWN)

    def constant(self, value: float) -> int:
        if math.isnan(value):
            return ANY
        if value not in self._constants:
            self._constants[value] = self.node(ops.CONSTANT, detail=len(self.numbers))
            self.numbers.append(min(max(value, -ops.HUGE), ops.HUGE))
        return self._constants[value]

    def variable(self, axis: int) -> int:
        return self.node(ops.VARIABLE, detail=axis, reads=1 << axis)

    def node(
        self, operation: int, a: int = 0, b: int = 0, c: int = 0, detail: int = 0, reads: int = 0
    ) -> int:
        node = (operation, a, b, c, detail)
        found = self._nodes.get(node)
        if found is None:
            found = self._nodes[node] = len(self.nodes)
            self.nodes.append(node)
            self.reads.append(reads | self.reads[a] | self.reads[b] | self.reads[c] if found else 0)
        return found

    def add(self, a: int, b: int) -> int:
        return self.node(ops.ADD, min(a, b), max(a, b)) if a and b else a or b

    def subtract(self, a: int, b: int) -> int:
        return ZERO if a == b else self.node(ops.SUBTRACT, a, b) if b else a

    def multiply(self, a: int, b: int) -> int:
        a, b = min(a, b), max(a, b)
        if a <= ONE:
            return b if a else ZERO
        return self.node(ops.SQUARE, a) if a == b else self.node(ops.MULTIPLY, a, b)

    def greater(self, a: int, b: int) -> int:
        return a if a == b else self.node(ops.GREATER, min(a, b), max(a, b))

    def lesser(self, a: int, b: int) -> int:
        return a if a == b else self.node(ops.LESSER, min(a, b), max(a, b))

    def select(self, condition: int, a: int, b: int) -> int:
        return a if condition == ONE or a == b else self.node(ops.SELECT, a, b, condition) if condition else b

    def stairs(self, a: int, knots: Array, levels: Array) -> int:
        """The level at `np.searchsorted(knots, a)`."""
        numbers = (len(knots), *knots.tolist(), *np.clip(levels, -ops.HUGE, ops.HUGE).tolist())
        if numbers not in self._stairs:
            self._stairs[numbers] = len(self.numbers)
            self.numbers += numbers
        return self.node(ops.STAIRS, a, detail=self._stairs[numbers])

    def variables_of(self, nodes: Sequence[int]) -> list[int]:
        return [axis for axis in range(len(self.grids)) if any(self.reads[n] >> axis & 1 for n in nodes)]

    def table(self, table: Table) -> list[int]:
        """A node for each of its columns."""
        self.tables.append(table)
        reads, number = sum(1 << axis for axis in table.variables), len(self.tables) - 1
        return [
            self.node(ops.TABLE, detail=column * ops.MOST_TABLES + number, reads=reads)
            for column in range(table.columns)
        ]
