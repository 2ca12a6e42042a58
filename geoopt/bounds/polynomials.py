"""A tape rewritten so that its sums and products of sizes are polynomials.

Weights and moments are large terms that nearly cancel. Enclosed as they were written, each would keep its own
error. As polynomials they cancel first.
"""

import numpy as np

from geoopt.bounds.kernels import operations as ops
from geoopt.bounds.tape import Tape
from geoopt.mechanics.values import Array

Monomial = tuple[int, ...]
"""The new nodes that it is the product of."""
Polynomial = dict[Monomial, float]
MOST_TERMS, HIGHEST_DEGREE = 64, 3
# Of the terms that made it: a coefficient this small is their rounding.
CANCELLED = 1e-14
Row = tuple[int, int, int, int, int]
Factors = tuple[float, float, float, float]
NO_FACTORS = (0.0, 0.0, 0.0, 0.0)


class Polynomials:
    """New nodes are made only for the values that are asked for, or that another operation reads."""

    def __init__(self, tape: Tape) -> None:
        self._numbers: dict[tuple[Row, Factors], int] = {}
        self._reads: list[int] = []
        self._of_tape: list[Polynomial] = []
        self._made: dict[int, int] = {}
        self._ranges: dict[int, tuple[float, float]] = {}
        """Of the nodes that products are expanded in: the variables, and the greater or lesser of sizes."""
        self._new((ops.CONSTANT, 0, 0, 0, 0))
        for node, reads in zip(tape.nodes, tape.reads, strict=True):
            self._of_tape.append(self._rewritten(tape, node, reads))

    def node_of(self, old: int) -> int:
        if old not in self._made:
            self._made[old] = self._summed(self._of_tape[old])
        return self._made[old]

    def arrays(self) -> tuple[Array, Array]:
        """The nodes, each with the variables that it reads, and the factors of those that are sums."""
        rows, factors = zip(*self._numbers, strict=True)
        return np.column_stack([rows, self._reads]).astype(np.int32), np.array(factors)

    def __len__(self) -> int:
        return len(self._reads)

    def _rewritten(self, tape: Tape, node: Row, reads: int) -> Polynomial:
        operation, a, b, c, detail = node
        if operation == ops.CONSTANT:
            return {(): tape.numbers[detail]} if tape.numbers[detail] else {}
        if operation < ops.SUM and operation not in (ops.ADD, ops.SUBTRACT):
            new = self._new(node, reads=reads)
            if operation == ops.VARIABLE:
                self._ranges[new] = float(tape.grids[detail][0]), float(tape.grids[detail][-1])
            return {(new,): 1.0}
        one, other = self._of_tape[a], self._of_tape[a if operation == ops.SQUARE else b]
        if operation in (ops.ADD, ops.SUBTRACT):
            if len(one) + len(other) > MOST_TERMS:
                one, other = {(self.node_of(a),): 1.0}, {(self.node_of(b),): 1.0}
            return _added(one, other, 1.0 if operation == ops.ADD else -1.0)
        if operation in (ops.MULTIPLY, ops.SQUARE) and (product := self._expanded(one, other)) is not None:
            return product
        span = self._range(_added(one, other, -1.0)) if operation in (ops.GREATER, ops.LESSER) else None
        if span and (span[0] >= 0 or span[1] <= 0):
            return one if (span[0] >= 0) == (operation == ops.GREATER) else other
        new = self._new((operation, self.node_of(a), self.node_of(b), self.node_of(c), detail))
        if span and (first := self._range(one)) and (second := self._range(other)):
            pick = max if operation == ops.GREATER else min
            self._ranges[new] = pick(first[0], second[0]), pick(first[1], second[1])
        return {(new,): 1.0}

    def _expanded(self, one: Polynomial, other: Polynomial) -> Polynomial | None:
        """Their product, with as much of it spelled out as is a product of sizes. None if none is."""
        if max(map(abs, [0.0, *one.values(), *other.values()])) >= ops.HUGE:
            return None
        if not (any(one) and any(other)):
            return _product(one, other)
        for whole, mixed in sorted([(one, other), (other, one)], key=lambda pair: len(pair[0])):
            degree = max(map(len, whole))
            plain = {
                t: f for t, f in mixed.items() if len(t) + degree <= HIGHEST_DEGREE and self._of_sizes(t)
            }
            if all(map(self._of_sizes, whole)) and any(plain) and len(whole) * len(plain) <= 2 * MOST_TERMS:
                product = _product(whole, plain)
                if rest := _added(mixed, plain, -1.0):
                    product[self._new((ops.MULTIPLY, self._summed(whole), self._summed(rest), 0, 0)),] = 1.0
                return product
        return None

    def _of_sizes(self, term: Monomial) -> bool:
        return all(node in self._ranges for node in term)

    def _range(self, polynomial: Polynomial) -> tuple[float, float] | None:
        """Over every design, if it is linear in the sizes."""
        low = high = 0.0
        for term, factor in polynomial.items():
            if len(term) > 1 or (term and term[0] not in self._ranges):
                return None
            ends = [factor * end for end in (self._ranges[term[0]] if term else (1.0, 1.0))]
            low, high = low + min(ends), high + max(ends)
        return low, high

    def _summed(self, polynomial: Polynomial) -> int:
        """Three terms to a node. In a fixed order, so that sums which begin alike share their first nodes."""
        constant = polynomial.get((), 0.0)
        terms = [(self._multiplied(term), factor) for term, factor in sorted(polynomial.items()) if term]
        if len(terms) == 1 and terms[0][1] == 1 and not constant:
            return terms[0][0]
        while True:
            (a, x), (b, y), (c, z) = [*terms, *[(0, 0.0)] * 3][:3]
            node = self._new((ops.SUM, a, b, c, 0), (x, y, z, constant if len(terms) <= 3 else 0.0))
            if len(terms) <= 3:
                return node
            terms = [(node, 1.0), *terms[3:]]

    def _multiplied(self, term: Monomial) -> int:
        if len(term) == 1:
            return term[0]
        if len(term) == 2 and term[0] == term[1]:
            return self._new((ops.SQUARE, term[0], 0, 0, 0))
        rest, last = (term[1:], term[0]) if term[-1] == term[-2] else (term[:-1], term[-1])
        return self._new((ops.MULTIPLY, self._multiplied(rest), last, 0, 0))

    def _new(self, row: Row, factors: Factors = NO_FACTORS, reads: int = 0) -> int:
        if (number := self._numbers.setdefault((row, factors), len(self._reads))) == len(self._reads):
            known = self._reads
            known.append(reads | known[row[1]] | known[row[2]] | known[row[3]] if known else 0)
        return number


def _added(one: Polynomial, other: Polynomial, sign: float) -> Polynomial:
    found = one.copy()
    for term, factor in other.items():
        found[term] = total = found.get(term, 0.0) + sign * factor
        if abs(total) <= CANCELLED * abs(factor):
            del found[term]
    return found


def _product(one: Polynomial, other: Polynomial) -> Polynomial:
    found: Polynomial = {}
    for term, factor in min(one, other, key=len).items():
        longer = other if len(one) <= len(other) else one
        found = _added(found, {tuple(sorted(term + own)): size for own, size in longer.items()}, factor)
    return found
