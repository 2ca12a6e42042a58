"""Chains of linear steps on a tape, merged."""

import numpy as np

from geoopt.bounds.kernels import operations as ops
from geoopt.bounds.kernels.operations import HUGE
from geoopt.bounds.tape import Tape
from geoopt.mechanics.values import Array

# A sum: the factor on each node in it, and a constant.
Sum = tuple[dict[int, float], float]
MOST_TERMS = 3


def with_sums_merged(tape: Tape) -> tuple[Array, Array]:
    """Its nodes with their variables, and four factors for each. A chain of linear steps becomes one `SUM`.

    That halves a program, and a term that is added and taken away again leaves no error behind.
    """
    sums: list[Sum] = []
    nodes, factors = (
        np.column_stack([tape.nodes, tape.reads]).astype(np.int32),
        np.zeros((len(tape.nodes), 4)),
    )
    merged, rows, sizes = [], [], []
    for number, (operation, a, b, _, detail) in enumerate(tape.nodes):
        found: Sum | None = None
        if operation == ops.CONSTANT:
            found = {}, tape.numbers[detail]
        elif operation in (ops.ADD, ops.SUBTRACT):
            found = _added(sums, a, b, 1.0 if operation == ops.ADD else -1.0)
        elif operation == ops.MULTIPLY and not (sums[a][0] and sums[b][0]):
            (terms, constant), (_, factor) = (sums[a], sums[b]) if sums[a][0] else (sums[b], sums[a])
            found = {node: factor * own for node, own in terms.items()}, factor * constant
        if found and max(map(abs, [found[1], *found[0].values()])) > HUGE:
            found = (
                None if operation == ops.MULTIPLY else ({a: 1.0, b: 1.0 if operation == ops.ADD else -1.0}, 0)
            )
        sums.append(found or ({number: 1.0}, 0.0))
        if found and operation != ops.CONSTANT:
            merged.append(number)
            rows.append((ops.SUM, *found[0], 0, 0, 0)[:4])
            sizes.append((*(*found[0].values(), 0, 0, 0)[:3], found[1]))
    if merged:
        nodes[merged, :4], factors[merged] = rows, sizes
    return nodes, factors


def _added(sums: list[Sum], a: int, b: int, sign: float) -> Sum:
    """With as much of each spelled out as there is room for."""
    whole_a, whole_b = ({a: 1.0}, 0.0), ({b: 1.0}, 0.0)
    for (first, start), (second, end) in (
        (sums[a], sums[b]),
        (whole_a, sums[b]),
        (sums[a], whole_b),
        (whole_a, whole_b),
    ):
        terms = first.copy()
        for node, factor in second.items():
            terms[node] = terms.get(node, 0.0) + sign * factor
            if not terms[node]:
                del terms[node]
        if len(terms) <= MOST_TERMS:
            return terms, start + sign * end
    raise AssertionError
