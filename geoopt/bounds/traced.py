"""Arrays that stand for all the values of a design variable, and write what is done to them on a tape.

Their elements are no numbers, so a step that cannot be traced raises `TypeError`, and never gives a wrong
bound. Formulas use `as_array`, since `np.asarray` would part them from their tape.
"""

from collections.abc import Callable, Mapping
from functools import partial, reduce
from typing import Any

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin

from geoopt.bounds.kernels import operations as ops
from geoopt.bounds.kernels.operations import HUGE
from geoopt.bounds.tape import Tape
from geoopt.mechanics.values import Array

# In two halves, which numpy refuses to turn into a number.
NODE = np.dtype([("low", np.int32), ("high", np.int32)])
LEAST_DECIMALS = 9


class Traced(NDArrayOperatorsMixin, np.ndarray[Any, Any]):  # type: ignore[misc]
    tape: Tape

    def __array_finalize__(self, source: Any) -> None:
        self.tape = getattr(source, "tape", None)  # type: ignore[assignment]

    def __getitem__(self, key: Any) -> Any:
        return traced(self.tape, nodes_of(self.tape, self)[key])

    def __iter__(self) -> Any:
        return (self[row] for row in range(len(self)))

    def astype(self, kind: Any, *_: Any, **__: Any) -> Any:  # type: ignore[override]
        if np.issubdtype(kind, np.integer):
            return np.where(self < 0, np.ceil(self), np.floor(self))
        return self != 0 if np.issubdtype(kind, np.bool_) else self

    def __repr__(self) -> str:
        return f"Traced{self.shape}"

    def __bool__(self) -> bool:
        raise TypeError("a traced value is neither true nor false")

    def __array_ufunc__(self, ufunc: Any, method: str, *inputs: Any, **options: Any) -> Any:
        rule = _UFUNCS.get(ufunc.__name__)
        if rule and method == "__call__":
            return rule(self.tape, *inputs)
        if rule and method == "reduce":
            return _reduced(ufunc, *inputs, **options)
        return NotImplemented

    def __array_function__(self, function: Any, types: Any, args: Any, options: Mapping[str, Any]) -> Any:
        name, tape = function.__name__, self.tape
        if name in _FUNCTIONS:
            return _FUNCTIONS[name](tape, *args, **options)
        if name in ("concatenate", "stack", "hstack"):
            return traced(tape, function([nodes_of(tape, part) for part in args[0]], *args[1:], **options))
        if name in ("broadcast_to", "reshape", "ravel", "repeat", "tile", "moveaxis", "take_along_axis"):
            return traced(tape, function(nodes_of(tape, args[0]), *args[1:], **options))
        if name in ("shape", "ndim", "size", "max", "min", "sum"):
            return super().__array_function__(function, types, args, options)
        return NotImplemented


def traced(tape: Tape, nodes: Any) -> Traced:
    array: Traced = np.asarray(nodes, dtype=np.int64).view(NODE, Traced)
    array.tape = tape
    return array


def nodes_of(tape: Tape, values: Any) -> Array:
    if isinstance(values, Traced):
        return values.view(np.int64, np.ndarray)
    if isinstance(values, float | int):
        return np.array(tape.constant(float(values)))
    numbers = np.asarray(values)
    if numbers.dtype == NODE:
        return numbers.view(np.int64)
    return np.array([*map(tape.constant, numbers.astype(float).ravel().tolist())]).reshape(numbers.shape)


def tape_of(*values: Any) -> Tape | None:
    """None for plain numbers."""
    return next((value.tape for value in values if isinstance(value, Traced)), None)


def each(rule: Callable[..., int], tape: Tape, *inputs: Any) -> Traced:
    """`rule` takes the tape and one node of each input."""
    arrays = [nodes_of(tape, values) for values in inputs]
    together = np.broadcast(*arrays)
    if together.size == 1:
        nodes = [rule(tape, *[array.item() for array in arrays])]
    else:
        nodes = [*map(partial(rule, tape), *(a.ravel().tolist() for a in np.broadcast_arrays(*arrays)))]
    return traced(tape, np.array(nodes).reshape(together.shape))


def _single(operation: int) -> Callable[[Tape, Any], Traced]:
    return partial(each, lambda tape, a: tape.node(operation, a))


def _divided(tape: Tape, a: Any, b: Any) -> Any:
    return a * (_single(ops.INVERSE)(tape, b) if isinstance(b, Traced) else 1 / np.asarray(b, dtype=float))


def _power(tape: Tape, base: Any, exponent: Any) -> Any:
    if isinstance(exponent, Traced) or np.ndim(exponent) or exponent % 1:
        return np.exp(exponent * np.log(base))
    if exponent < 1:
        return 1 / base**-exponent if exponent else np.ones(base.shape)
    return base if exponent == 1 else base**2 * base ** (exponent - 2) if exponent > 2 else base * base


def _reduced(
    ufunc: Any, values: Traced, axis: int | None = None, keepdims: bool = False, **options: Any
) -> Any:
    if options.get("where", True) is not True:
        return NotImplemented
    rows = [*(values.ravel() if axis is None else np.moveaxis(values, axis, 0))]
    result = reduce(ufunc, [*rows, options["initial"]] if "initial" in options else rows)
    return (
        traced(values.tape, np.expand_dims(nodes_of(values.tape, result), axis or 0)) if keepdims else result
    )


def _clipped(tape: Tape, values: Any, low: Any, high: Any) -> Any:
    return np.minimum(np.maximum(values, low), high)


def _rounded(tape: Tape, values: Any, decimals: int = 0) -> Any:
    """Only to shed the noise of sums. Halves go up here, but to the even side in numpy."""
    if decimals < LEAST_DECIMALS:
        return NotImplemented
    return each(lambda tape, a: tape.node(ops.ROUND, a, detail=decimals), tape, values)


def _finite(tape: Tape, values: Any, posinf: float = HUGE) -> Any:
    return np.where(values > HUGE**0.5, posinf, values)


def _may_be(answer: bool, tape: Tape, values: Any, axis: None = None) -> Any:
    """Of a whole batch, these choose only between a short cut and the general way."""
    return answer if axis is None else NotImplemented


def _differences(tape: Tape, values: Any, **ends: float) -> Any:
    before, after = (
        [np.full((*values.shape[:-1], 1), ends[end])] if end in ends else [] for end in ("prepend", "append")
    )
    values = np.concatenate([*before, values, *after], axis=-1)
    return values[..., 1:] - values[..., :-1]


_above_zero = _single(ops.ABOVE_ZERO)
_UFUNCS: dict[str, Callable[..., Any]] = {
    "add": partial(each, Tape.add),
    "subtract": partial(each, Tape.subtract),
    "multiply": partial(each, Tape.multiply),
    "divide": _divided,
    "power": _power,
    "negative": lambda tape, a: 0.0 - a,
    "absolute": _single(ops.MAGNITUDE),
    "clip": _clipped,
    **dict.fromkeys(("maximum", "bitwise_or"), partial(each, Tape.greater)),
    **dict.fromkeys(("minimum", "bitwise_and"), partial(each, Tape.lesser)),
    "invert": lambda tape, a: 1.0 - a,
    "greater": lambda tape, a, b: _above_zero(tape, a - b),
    "less": lambda tape, a, b: _above_zero(tape, b - a),
    "greater_equal": lambda tape, a, b: ~(a < b),
    "less_equal": lambda tape, a, b: ~(a > b),
    "equal": lambda tape, a, b: ~(a != b),
    "not_equal": lambda tape, a, b: (a < b) | (a > b),
    "floor": _single(ops.FLOOR),
    "ceil": lambda tape, a: -np.floor(-a),
    "sqrt": _single(ops.ROOT),
    "cbrt": lambda tape, a: np.where(a < 0, -1.0, 1.0) * np.abs(a) ** (1 / 3),
    "hypot": lambda tape, a, b: np.sqrt(a * a + b * b),
    "exp": _single(ops.EXP),
    "log": _single(ops.LOG),
    "log1p": lambda tape, a: np.log(1 + a),
    "log10": lambda tape, a: np.log(a) / np.log(10),
    "radians": lambda tape, a: a * (np.pi / 180),
    "degrees": lambda tape, a: a * (180 / np.pi),
    "sin": _single(ops.SINE),
    "cos": lambda tape, a: np.sin(a + np.pi / 2),
    "tan": lambda tape, a: np.sin(a) / np.cos(a),
    "arctan2": partial(each, lambda tape, y, x: tape.node(ops.ANGLE, y, x)),
    "arctan": lambda tape, a: np.arctan2(a, 1.0),
    "arccos": lambda tape, a: np.arctan2(np.sqrt(1 - a * a), a),
}
_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "where": partial(each, Tape.select),
    "clip": _clipped,
    "round": _rounded,
    "nan_to_num": _finite,
    "any": partial(_may_be, True),
    "all": partial(_may_be, False),
    "searchsorted": lambda tape, knots, a: each(
        lambda tape, node: tape.stairs(node, np.asarray(knots), np.arange(len(knots) + 1.0)), tape, a
    ),
    "diff": _differences,
    "zeros_like": lambda tape, a: np.zeros(a.shape),
    "broadcast_arrays": lambda tape, *all: [np.broadcast_to(a, np.broadcast(*all).shape) for a in all],
}
