"""Steps of a formula that are no arithmetic, in forms that take plain and traced arrays alike."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import partial

import numpy as np

from geoopt.bounds.kernels.operations import PROMISE, SAMPLED, SURER
from geoopt.bounds.tape import Sampled, Table, Tape
from geoopt.bounds.traced import each, nodes_of, tape_of, traced
from geoopt.mechanics.values import Array, Values

# Of a table that is worked out whole, and of one that is filled as a search asks.
MOST_AT_ONCE, MOST_ON_DEMAND = 10**6, 5 * 10**7


def is_traced(*values: object) -> bool:
    return tape_of(*values) is not None


def stepped(knots: Sequence[float] | Array, levels: Sequence[float] | Array, values: Values) -> Array:
    """The first level up to the first knot, and so on. There is one more level than there are knots."""
    knots, levels = np.asarray(knots), np.asarray(levels)
    if tape := tape_of(values):
        return each(lambda tape, node: tape.stairs(node, knots, levels.astype(float)), tape, values)
    return np.asarray(levels[np.searchsorted(knots, values)])


def picked(catalogue: Sequence[float] | Array, index: Array | int) -> Array:
    """`catalogue[index]`."""
    if is_traced(index):
        return stepped(np.arange(len(catalogue) - 1) + 0.5, catalogue, index)
    return np.asarray(np.asarray(catalogue)[index])


def greatest(variable: Values) -> float:
    """Of a design variable: over a batch, or over its grid if it is traced."""
    if tape := tape_of(variable):
        (axis,) = tape.variables_of([nodes_of(tape, variable).item()])
        variable = tape.grids[axis]
    return float(np.max(variable))


def grids_read(designs: Mapping[str, Array], *values: Values) -> dict[str, Array]:
    """Of the variables of traced `designs` that any of the values depends on."""
    tape = tape_of(*designs.values())
    assert tape
    read = tape.variables_of([nodes_of(tape, value).item() for value in values])
    return {name: tape.grids[axis] for axis, name in enumerate(designs) if axis in read}


def at_least(one: Values, other: Values = 0.0) -> Values:
    """The greater, for a lower bound that rises with it. Over a box it is whichever is surer to be great."""
    if tape := tape_of(one, other):
        return each(lambda tape, a, b: tape.node(SURER, a, b), tape, one, other)
    return np.maximum(one, other)


def promise(gain: Values) -> Values:
    """Nothing, to add to a lower bound. It draws splits to the variables that hide so much of a `gain`."""
    if tape := tape_of(gain):
        return each(lambda tape, node: tape.node(PROMISE, node), tape, gain)
    return 0.0


def tabulated(
    function: Callable[..., Array], *sizes: Values, within: tuple[float, float] | None = None
) -> Array:
    """`function(*sizes)`, where each size has one value for each design, and few variables set them all.

    The function takes flat arrays, and may add last axes. A slow one states the range that it stays `within`,
    and is then called only for the points that a search comes close to.
    """
    tape = tape_of(*sizes)
    if tape is None:
        return function(*sizes)
    arguments = [nodes_of(tape, size).item() for size in sizes]
    variables = tape.variables_of(arguments)
    shape = () if within else function(*np.ones((len(sizes), 1))).shape[1:]
    count = math.prod(len(tape.grids[axis]) for axis in variables) * math.prod(shape)
    if count > (MOST_ON_DEMAND if within else MOST_AT_ONCE):
        raise TypeError("too many points to tabulate")
    nodes = tape.table(Table(function, arguments, variables, math.prod(shape), within))
    return traced(tape, np.reshape(nodes, (1, *shape)))


def sampled(
    name: str, function: Callable[..., Array], columns: int, sizes: Sequence[Values], counts: Sequence[int]
) -> list[Array]:
    """Each column of `function(*sizes)`, of which up to three are traced.

    The function takes flat arrays. It is sampled at `counts` values of each size, once for each `name`.
    """
    tape, fixed = (
        tape_of(*sizes),
        {at: np.ravel(size)[:1] for at, size in enumerate(sizes) if not is_traced(size)},
    )
    if tape is None:
        return [*function(*np.broadcast_arrays(*map(np.ravel, sizes))).T]
    if any(np.ptp(sizes[at]) for at in fixed):
        raise TypeError("a size that is not traced must have one value")

    def of_traced(*values: Array) -> Array:
        given = iter(values)
        return function(
            *np.broadcast_arrays(*(fixed[at] if at in fixed else next(given) for at in range(len(sizes))))
        )

    if (key := f"{name} {[(at, size.item()) for at, size in fixed.items()]}") not in tape.sampled:
        open_counts = [count for at, count in enumerate(counts) if at not in fixed]
        tape.sampled[key] = Sampled(of_traced, open_counts, tape.sampled_columns, [])
        tape.sampled_columns += columns
    found = tape.sampled[key]

    def node(column: int, tape: Tape, *arguments: int) -> int:
        found.uses.append(arguments)
        a, b, c, *_ = *arguments, 0, 0
        return tape.node(SAMPLED, a, b, c, found.first_column + column)

    return [each(partial(node, column), tape, *filter(is_traced, sizes)) for column in range(columns)]
