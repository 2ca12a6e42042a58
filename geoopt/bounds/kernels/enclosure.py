"""Encloses each node of a program over a box, by intervals and affine forms at once.

The affine form follows how values move together, so its error shrinks with the square of the box's size
(Comba and Stolfi, 1993). Each error is kept by the variables that caused it, which tells where to split.
"""

import math

from numba import uint64 as uint

from geoopt.bounds.kernels import curves
from geoopt.bounds.kernels import operations as ops
from geoopt.bounds.kernels.exact import entry_point, inlined, kernel
from geoopt.bounds.kernels.lanes import mix
from geoopt.bounds.kernels.layout import (
    ASKED,
    AWAITS_TABLE,
    CENTRE,
    COLUMNS,
    DOUBTS,
    ENCLOSED,
    FAILED,
    FIRST_NUMBER,
    HIGH,
    KNOWN,
    LOW,
    MOST_SCANNED,
    MOST_VARIABLES,
    ROW,
    SLOPES,
    SPREAD,
    START,
    STRIDES,
    UNASKED,
    Program,
)
from geoopt.bounds.kernels.operations import HUGE, MOST_TABLES, TINY
from geoopt.bounds.kernels.samples import plane_of
from geoopt.mechanics.values import Array

# Of a value: more than the rounding of its affine form.
SLACK = 1e-12
FIRST_TIME, EVERYTHING = 1 << MOST_VARIABLES, -1
Plane = tuple[float, float, float, float, float, float]
"""As a `Line`, with a gradient for each of two values."""


@entry_point
def enclose_boxes(program: Program, boxes: Array, checks: int, found: Array, fates: Array) -> None:
    """The row of each output over each box. A box has failed once one of the first `checks` is above 0."""
    stale, outputs, rows = program.stale, program.outputs, program.rows
    for number in range(len(boxes)):
        box, changed, fates[number] = boxes[number], 0, ENCLOSED
        for axis in range(MOST_VARIABLES):
            for side in range(2):
                changed |= (box[side, axis] != boxes[max(number - 1, 0), side, axis]) << axis
        for output in range(len(outputs)):
            stale[output] = stale[output] | changed if number else EVERYTHING
        for output in range(len(outputs)):
            first, last = program.ends[output - 1] if output else 0, program.ends[output]
            if _enclose(program, box, first, last, stale[output]):
                stale[output] = 0
            else:
                fates[number] = AWAITS_TABLE
            for part in range(ROW):
                found[number, output, part] = rows[outputs[output], part]
            if output < checks and rows[outputs[output], LOW] > 0:
                fates[number] = FAILED
                break


@inlined
def _enclose(program: Program, box: Array, first: int, last: int, stale: int) -> bool:
    """The nodes from `first` up to `last`. False if a table must be filled for the closest bounds."""
    nodes, factors, rows, is_whole = program.nodes, program.factors, program.rows, True
    for node in range(uint(first), uint(last)):
        if not (nodes[node, 5] | FIRST_TIME) & stale:
            continue
        operation, detail = nodes[node, 0], nodes[node, 4]
        if operation < ops.SUM:
            is_whole &= _enclose_input(program, box, node, operation, detail)
            continue
        a, b, c = uint(nodes[node, 1]), uint(nodes[node, 2]), uint(nodes[node, 3])
        low, high, other_low, other_high = rows[a, LOW], rows[a, HIGH], rows[b, LOW], rows[b, HIGH]
        along, across, down, at_zero, error = 1.0, 0.0, 0.0, 0.0, 0.0
        if operation == ops.SUM:
            along, across, down, at_zero = (
                factors[node, 0],
                factors[node, 1],
                factors[node, 2],
                factors[node, 3],
            )
            p, q, r, s = along * low, along * high, across * other_low, across * other_high
            t, u = down * rows[c, LOW], down * rows[c, HIGH]
            least, most = (
                min(p, q) + min(r, s) + min(t, u) + at_zero,
                max(p, q) + max(r, s) + max(t, u) + at_zero,
            )
        elif operation == ops.MULTIPLY:
            along, across, at_zero, error, least, most = _product(low, high, other_low, other_high)
        elif operation == ops.GREATER or operation == ops.LESSER:
            along, across, at_zero, error, least, most = _extreme(rows, a, b, operation == ops.GREATER)
        elif operation == ops.PROMISE:
            error = at_zero = max(rows[a, CENTRE], 0.0) * (rows[a, SPREAD] > 0)
            along, least, most = 0.0, 0.0, 2.5 * error
        elif operation == ops.SURER:
            along, across, at_zero, error, least, most = _surer(rows, a, b)
        elif operation == ops.SELECT:
            along, across, at_zero, error, least, most = _either(rows, a, b, c)
        elif operation == ops.ANGLE:
            along, across, at_zero, error, least, most = _angle(low, high, other_low, other_high)
        elif operation == ops.SAMPLED:
            samples, least, most = program.samples, -HUGE, HUGE
            along, across, down, at_zero, error = plane_of(samples, int(samples[detail]), rows, a, b, c)
        elif operation == ops.STAIRS:
            along, at_zero, error, least, most = curves.stairs(program.numbers, detail, low, high)
        else:
            along, at_zero, error, least, most = curves.line_of(operation, detail, low, high)
        blames = _blames(operation, error, rows[a, SPREAD], rows[b, SPREAD], rows[c, SPREAD])
        swing, doubt = mix(rows, node, (a, b, c), (along, across, down), blames)
        if doubt < error / 2:
            # No value moves, yet the error stays.
            rows[node, DOUBTS], doubt = rows[node, DOUBTS] + error, doubt + error
        centre = along * rows[a, CENTRE] + across * rows[b, CENTRE] + down * rows[c, CENTRE] + at_zero
        # Narrow the range by the affine form, or drop the form where the range alone is closer.
        spread = swing + doubt
        reach = spread + SLACK * (abs(centre) + spread + 1)
        least, most = min(max(least, -HUGE), HUGE), max(min(most, HUGE), -HUGE)
        least, most = min(max(least, centre - reach), most), max(min(most, centre + reach), least)
        half = (most - least) / 2
        if doubt > half or not 0 < spread < HUGE:
            mix(rows, node, (node, node, node), (0.0, 0.0, 0.0), (half / max(spread, TINY), 0.0, 0.0))
            rows[node, DOUBTS] += half * (spread < TINY)
            centre, spread = least + half, half
        rows[node, CENTRE], rows[node, LOW], rows[node, HIGH], rows[node, SPREAD] = (
            centre,
            least,
            most,
            spread,
        )
    return is_whole


@inlined
def _blames(operation: int, error: float, a: float, b: float, c: float) -> tuple[float, float, float]:
    """From the spreads of the sources: how much of each makes up the error."""
    if error == 0:
        return 0.0, 0.0, 0.0
    if operation == ops.MULTIPLY:
        return error / (2 * a + TINY), error / (2 * b + TINY), 0.0
    if operation == ops.SELECT:
        return 0.0, 0.0, error / (c + TINY)
    share = error / (a + b + c + TINY)
    return share, share, share


@inlined
def _product(low: float, high: float, other_low: float, other_high: float) -> Plane:
    middle, other = (low + high) / 2, (other_low + other_high) / 2
    p, q, r, s = low * other_low, low * other_high, high * other_low, high * other_high
    error = (high - low) * (other_high - other_low) / 4
    return other, middle, -middle * other, error, min(min(p, q), min(r, s)), max(max(p, q), max(r, s))


@kernel
def _gap(rows: Array, a: int, b: int) -> tuple[float, float]:
    """The range of a - b."""
    spread, centre = 0.0, rows[a, CENTRE] - rows[b, CENTRE]
    for axis in range(MOST_VARIABLES):
        spread += abs(rows[a, SLOPES + axis] - rows[b, SLOPES + axis])
        spread += rows[a, DOUBTS + axis] + rows[b, DOUBTS + axis]
    spread += SLACK * (rows[a, SPREAD] + rows[b, SPREAD])
    return max(centre - spread, rows[a, LOW] - rows[b, HIGH]), min(
        centre + spread, rows[a, HIGH] - rows[b, LOW]
    )


@inlined
def _extreme(rows: Array, a: int, b: int, is_greater: bool) -> Plane:
    low, high = rows[a, LOW] - rows[b, HIGH], rows[a, HIGH] - rows[b, LOW]
    if low < 0 < high:
        low, high = _gap(rows, a, b)
    share, error = 1.0 * (low >= 0), 0.0
    if low < 0 < high:
        share, error = high / (high - low), -low * high / (2 * (high - low))
    if is_greater:
        return (
            share,
            1 - share,
            error,
            error,
            max(rows[a, LOW], rows[b, LOW]),
            max(rows[a, HIGH], rows[b, HIGH]),
        )
    return 1 - share, share, -error, error, min(rows[a, LOW], rows[b, LOW]), min(rows[a, HIGH], rows[b, HIGH])


@kernel
def doubt_of(rows: Array, node: int) -> float:
    doubt = SLACK * (abs(rows[node, CENTRE]) + rows[node, SPREAD])
    for axis in range(MOST_VARIABLES):
        doubt += rows[node, DOUBTS + axis]
    return float(doubt)


@kernel
def _surer(rows: Array, a: int, b: int) -> Plane:
    """One of the two, or their greater least value."""
    first, second = _well_down(rows, a), _well_down(rows, b)
    least = max(rows[a, LOW], rows[b, LOW])
    if least > max(first, second):
        return 0.0, 0.0, least, 0.0, least, least
    own = a if first > second else b
    return 1.0 * (own == a), 1.0 * (own != a), 0.0, 0.0, rows[own, LOW], rows[own, HIGH]


@inlined
def _well_down(rows: Array, node: int) -> float:
    """Its bound three quarters of the way to its lowest corner, which is where a search looks first."""
    return float(rows[node, CENTRE] - (doubt_of(rows, node) + 3 * rows[node, SPREAD]) / 4)


@kernel
def _either(rows: Array, a: int, b: int, condition: int) -> Plane:
    if rows[condition, LOW] > 0:
        return 1.0, 0.0, 0.0, 0.0, rows[a, LOW], rows[a, HIGH]
    if rows[condition, HIGH] <= 0:
        return 0.0, 1.0, 0.0, 0.0, rows[b, LOW], rows[b, HIGH]
    low, high = _gap(rows, a, b)
    error = max(abs(low), abs(high)) / 2
    return 0.5, 0.5, 0.0, error, min(rows[a, LOW], rows[b, LOW]), max(rows[a, HIGH], rows[b, HIGH])


@kernel
def _angle(y_low: float, y_high: float, x_low: float, x_high: float) -> Plane:
    """Its second derivative in any direction is at most one over the squared distance from the origin."""
    near_x, near_y = max(max(x_low, -x_high), 0.0), max(max(y_low, -y_high), 0.0)
    nearest = near_x * near_x + near_y * near_y
    if nearest < TINY or (y_low < 0 and x_low <= 0):
        least = -math.pi if y_low < 0 else 0.0
        return 0.0, 0.0, (least + math.pi) / 2, (math.pi - least) / 2, least, math.pi
    least = math.atan2(y_low if x_high > 0 else y_high, x_high if y_low >= 0 else x_low)
    most = math.atan2(y_high if x_low > 0 else y_low, x_low if y_high >= 0 else x_high)
    x, y, wide, tall = (x_low + x_high) / 2, (y_low + y_high) / 2, x_high - x_low, y_high - y_low
    squared, error = x * x + y * y, (wide * wide + tall * tall) / (8 * nearest)
    return x / squared, -y / squared, math.atan2(y, x), error, least, most


@kernel
def _enclose_input(program: Program, box: Array, node: int, operation: int, detail: int) -> bool:
    rows, is_whole = program.rows, True
    for part in range(ROW):
        rows[node, part] = 0.0
    if operation == ops.VARIABLE:
        least, most = program.grids[detail, box[0, detail]], program.grids[detail, box[1, detail]]
        rows[node, SLOPES + detail] = (most - least) / 2
    elif operation == ops.TABLE:
        table, weight = detail % MOST_TABLES, 0.0
        least, most, is_whole = _scanned(program, box, table, detail // MOST_TABLES)
        for axis in range(MOST_VARIABLES):
            rows[node, DOUBTS + axis] = (box[1, axis] - box[0, axis]) * (
                program.tables[table, STRIDES + axis] > 0
            )
            weight += rows[node, DOUBTS + axis]
        for axis in range(MOST_VARIABLES):
            rows[node, DOUBTS + axis] *= (most - least) / (2 * max(weight, 1.0))
        rows[node, DOUBTS] += (most - least) / 2 * (weight == 0)
    elif operation == ops.CONSTANT:
        least = most = program.numbers[detail]
    else:
        least, most, rows[node, DOUBTS] = -HUGE, HUGE, HUGE
    rows[node, CENTRE], rows[node, SPREAD] = (least + most) / 2, (most - least) / 2
    rows[node, LOW], rows[node, HIGH] = least, most
    return is_whole


@kernel
def _scanned(program: Program, box: Array, table: int, column: int) -> tuple[float, float, bool]:
    """The range of a table's entries over a box, and whether all are known. The rest are asked for."""
    tables, count, corner = program.tables, 1, 0
    for axis in range(MOST_VARIABLES):
        if tables[table, STRIDES + axis]:
            count *= box[1, axis] - box[0, axis] + 1
            corner += box[0, axis] * tables[table, STRIDES + axis]
    whole = tables[table, FIRST_NUMBER] + 2 * column
    if count > tables[table, MOST_SCANNED]:
        return program.numbers[whole], program.numbers[whole + 1], True
    least, most, is_known = HUGE, -HUGE, True
    for point in range(count):
        place, left = corner, point
        for axis in range(MOST_VARIABLES):
            if tables[table, STRIDES + axis] and box[1, axis] > box[0, axis]:
                width = box[1, axis] - box[0, axis] + 1
                place, left = place + left % width * tables[table, STRIDES + axis], left // width
        place = tables[table, START] + place * tables[table, COLUMNS]
        if program.states[place] == UNASKED and program.asked[0] + 1 < len(program.asked):
            program.asked[0] += 1
            program.asked[program.asked[0]], program.states[place] = place, ASKED
        is_known &= program.states[place] == KNOWN
        least, most = min(least, program.entries[place + column]), max(most, program.entries[place + column])
    return (least, most, True) if is_known else (program.numbers[whole], program.numbers[whole + 1], False)
