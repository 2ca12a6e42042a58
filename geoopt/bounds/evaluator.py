"""A tape made ready to run: its tables, and programs for some of its nodes."""

import math
from collections.abc import Sequence

import numpy as np

from geoopt.bounds.kernels.enclosure import enclose_boxes
from geoopt.bounds.kernels.layout import (
    FIRST_NUMBER,
    HIGH,
    KNOWN,
    LOW,
    MOST_VARIABLES,
    POSITION,
    ROW,
    START,
    STRIDES,
    Program,
)
from geoopt.bounds.kernels.operations import HUGE
from geoopt.bounds.kernels.ordering import order_nodes
from geoopt.bounds.meshes import sampled_columns
from geoopt.bounds.polynomials import Polynomials
from geoopt.bounds.tape import Tape
from geoopt.mechanics.values import Array

MOST_ASKED = 8192
# The most points of a box at which a slow table is worked out, and at which a known one is read.
FEW_POINTS, MANY_POINTS = 12, 4096


class Evaluator:
    def __init__(self, tape: Tape) -> None:
        self._tape, self._rewritten = tape, Polynomials(tape)
        self._nodes, self._factors = self._rewritten.arrays()
        self.grids = np.zeros((MOST_VARIABLES, max(map(len, tape.grids))))
        for values, grid in zip(self.grids, tape.grids, strict=False):
            values[: len(grid)] = grid
        self.whole = np.zeros((1, 2, MOST_VARIABLES), dtype=POSITION)
        """The one box that holds every design."""
        self.whole[0, 1, : len(tape.grids)] = [len(grid) - 1 for grid in tape.grids]
        numbers, start = list(tape.numbers), 0
        self._tables = np.zeros((len(tape.tables), STRIDES + MOST_VARIABLES), dtype=np.int64)
        self._shapes = [[len(tape.grids[axis]) for axis in table.variables] for table in tape.tables]
        for row, table, shape in zip(self._tables, tape.tables, self._shapes, strict=True):
            row[:STRIDES] = start, len(numbers), FEW_POINTS if table.within else MANY_POINTS, table.columns
            row[STRIDES:][table.variables] = [math.prod(shape[at + 1 :]) for at in range(len(shape))]
            numbers += (table.within or (-HUGE, HUGE)) * table.columns
            start += math.prod(shape) * table.columns
        self._numbers = np.array(numbers, dtype=float)
        # Memory that is never written is never taken.
        self._entries, self._states = np.zeros(start), np.zeros(start, dtype=np.int8)
        self._asked = np.zeros(MOST_ASKED, dtype=np.int64)
        self._samples = np.zeros(0)
        self._arguments = [self.program(table.arguments) for table in tape.tables]
        for number, table in enumerate(tape.tables):
            if not table.within:
                found, first = (
                    self._fill(number, np.arange(math.prod(self._shapes[number]))),
                    self._tables[number, FIRST_NUMBER],
                )
                self._numbers[first : first + 2 * table.columns] = np.ravel([found.min(0), found.max(0)], "F")

        self._sample()

    def program(self, outputs: Sequence[int]) -> Program:
        wanted = np.array([*map(self._rewritten.node_of, outputs)], dtype=np.int32)
        if (count := len(self._rewritten)) > len(self._nodes):
            self._nodes, self._factors = self._rewritten.arrays()
        places, order = np.full(count, -1, dtype=np.int32), np.empty(count + 1, dtype=np.int32)
        order_nodes(self._nodes, wanted, places, order, ends := np.empty_like(wanted))
        nodes, factors = self._nodes[order[: ends[-1]]], self._factors[order[: ends[-1]]]
        nodes[:, 1:4] = places[nodes[:, 1:4]]
        shared = (
            self._numbers,
            self._samples,
            self.grids,
            self._tables,
            self._entries,
            self._states,
            self._asked,
        )
        return Program(
            nodes, factors, places[wanted], ends, *shared, np.zeros((len(nodes), ROW)), np.zeros_like(ends)
        )

    def fill_tables(self) -> bool:
        """With the entries that programs have asked for. Whether there were any."""
        if not self._asked[0]:
            return False
        asked, self._asked[0] = self._asked[1 : 1 + self._asked[0]].copy(), 0
        owners = np.searchsorted(self._tables[:, START], asked, "right") - 1
        for number in np.unique(owners).tolist():
            self._fill(number, asked[owners == number] - self._tables[number, START])
        return True

    def _sample(self) -> None:
        """Each may be an argument of a later one, but none of a table."""
        columns: list[Array] = []
        for function in self._tape.sampled.values():
            uses = np.unique(function.uses, axis=0)
            least, greatest = ranges_over(self.program(uses.ravel().tolist()), self.whole).reshape(
                2, *uses.shape
            )
            columns += sampled_columns(function, least.min(axis=0), greatest.max(axis=0))
            starts = np.cumsum([len(columns), *map(len, columns)], dtype=float)[:-1]
            self._samples = np.concatenate([starts, *columns])

    def _fill(self, number: int, points: Array) -> Array:
        table, boxes = self._tape.tables[number], np.zeros((len(points), 2, MOST_VARIABLES), dtype=POSITION)
        boxes[:, :, table.variables] = np.transpose(np.unravel_index(points, self._shapes[number]))[:, None]
        found = table.function(*ranges_over(self._arguments[number], boxes)[0].T).reshape(len(points), -1)
        found = np.clip(np.nan_to_num(found.astype(float)), *(table.within or (-HUGE, HUGE)))
        places = self._tables[number, START] + points * table.columns
        self._entries[places[:, np.newaxis] + np.arange(table.columns)], self._states[places] = found, KNOWN
        return np.asarray(found)


def enclosed(program: Program, boxes: Array, checks: int = 0) -> tuple[Array, Array]:
    """Each box's row of each output, and its fate. Boxes are quickest next to those that they resemble."""
    found, fates = np.empty((len(boxes), len(program.outputs), ROW)), np.empty(len(boxes), dtype=np.int8)
    enclose_boxes(program, boxes, checks, found, fates)
    return found, fates


def ranges_over(program: Program, boxes: Array) -> Array:
    """By least or greatest, by box and by output."""
    return np.moveaxis(enclosed(program, boxes)[0][..., LOW : HIGH + 1], -1, 0)
