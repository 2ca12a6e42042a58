"""For a function of one value over a range: a straight line, how far it strays from that, and its range."""

import math

import numpy as np

from geoopt.bounds.kernels import operations as ops
from geoopt.bounds.kernels.exact import kernel
from geoopt.bounds.kernels.operations import HUGE, TINY
from geoopt.mechanics.values import Array

Line = tuple[float, float, float, float, float]
"""The gradient, the value at 0, the greatest error, the least value and the greatest."""
GREATEST_EXPONENT = math.log(HUGE)
# Over a narrower range, rounding would swamp a chord's gradient.
NARROW = 1e-7


@kernel
def line_of(operation: int, decimals: int, low: float, high: float) -> Line:
    if operation == ops.SQUARE:
        least = 0.0 if low < 0 < high else min(low * low, high * high)
        error = (high - low) * (high - low) / 8
        return low + high, -low * high - error, error, least, max(low * low, high * high)
    if operation == ops.MAGNITUDE:
        if low >= 0 or high <= 0:
            return (1.0, 0.0, 0.0, low, high) if low >= 0 else (-1.0, 0.0, 0.0, -high, -low)
        error = -low * high / (high - low)
        return (high + low) / (high - low), error, error, 0.0, max(-low, high)
    if operation == ops.ABOVE_ZERO:
        return level(1.0 * (low > 0), 1.0 * (high > 0))
    if operation == ops.FLOOR:
        least, most = _floor(low), _floor(high)
        return level(least, most) if most - least < 2 else (1.0, -0.5, 0.5, least, most)
    if operation == ops.ROUND:
        scale = 10.0 ** float(decimals)
        return 1.0, 0.0, 0.5 / scale, _floor(low * scale + 0.5) / scale, _floor(high * scale + 0.5) / scale
    if operation == ops.SINE:
        return _sine(low, high)
    if operation == ops.INVERSE and low <= 0 <= high:
        return level(1 / high if low == 0 < high else -HUGE, HUGE)
    if operation == ops.EXP and high > GREATEST_EXPONENT:
        return level(0.0, HUGE)
    if operation == ops.LOG and low <= 0:
        return level(-HUGE, math.log(max(high, TINY)))
    if operation == ops.ROOT and low < 0:
        # A design with no root fails, so any bound holds for it.
        return level(0.0, math.sqrt(max(high, 0.0)))
    return _bent_one_way(operation, low, high)


@kernel
def level(least: float, most: float) -> Line:
    return 0.0, (least + most) / 2, (most - least) / 2, least, most


@kernel
def stairs(numbers: Array, at: int, low: float, high: float) -> Line:
    count = int(numbers[at])
    knots, levels, first = at + 1, at + 1 + count, 0
    while first < count and numbers[knots + first] < low:
        first += 1
    last = first
    while last < count and numbers[knots + last] < high:
        last += 1
    least = most = numbers[levels + first]
    if first == last:
        return level(least, most)
    gradient, below, above = (numbers[levels + last] - least) / (high - low), HUGE, -HUGE
    for step in range(first, last + 1):
        value = numbers[levels + step]
        start = value - gradient * (low if step == first else numbers[knots + step - 1])
        end = value - gradient * (high if step == last else numbers[knots + step])
        below, above = min(below, min(start, end)), max(above, max(start, end))
        least, most = min(least, value), max(most, value)
    return gradient, (below + above) / 2, (above - below) / 2, least, most


@kernel
def _floor(value: float) -> float:
    return float(np.floor(value))


@kernel
def _bent_one_way(operation: int, low: float, high: float) -> Line:
    """It lies between its chord and the tangent that is parallel to that."""
    first, last = _value(operation, low), _value(operation, high)
    if high - low <= NARROW * max(abs(low), abs(high)) or first == last:
        return level(min(first, last), max(first, last))
    gradient = (last - first) / (high - low)
    if operation == ops.INVERSE:
        touch = math.copysign(math.sqrt(low * high), low)
    elif operation == ops.ROOT:
        touch = (first + last) * (first + last) / 4
    else:
        touch = math.log(gradient) if operation == ops.EXP else 1 / gradient
    chord, tangent = first - gradient * low, _value(operation, touch) - gradient * touch
    return gradient, (chord + tangent) / 2, abs(chord - tangent) / 2, min(first, last), max(first, last)


@kernel
def _value(operation: int, x: float) -> float:
    if operation == ops.INVERSE:
        return 1 / x
    if operation == ops.ROOT:
        return math.sqrt(x)
    return math.exp(x) if operation == ops.EXP else math.log(x)


@kernel
def _sine(low: float, high: float) -> Line:
    first, last = math.sin(low), math.sin(high)
    if high - low <= NARROW or high - low > math.pi:
        return level(-1.0, 1.0) if high - low > math.pi else level(min(first, last), max(first, last))
    gradient, bend = (last - first) / (high - low), (high - low) * (high - low) / 8
    # Within half a turn it has no root between two ends of one sign, so it sags one way only.
    below = 0.0 if min(first, last) > 0 else bend
    above = 0.0 if max(first, last) < 0 else bend
    middle = first - gradient * low + (above - below) / 2
    least, most = max(min(first, last) - below, -1.0), min(max(first, last) + above, 1.0)
    return gradient, middle, (above + below) / 2, least, most
