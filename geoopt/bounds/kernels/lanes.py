"""The innermost step of an enclosure, on all the variables at once.

numba leaves so short a loop scalar, which takes three times as long. So this one is written for LLVM.
"""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from geoopt.bounds.kernels.layout import DOUBTS, MOST_VARIABLES, ROW, SLOPES

DOUBLE, INDEX = ir.DoubleType(), ir.IntType(64)
LANES = ir.VectorType(DOUBLE, MOST_VARIABLES)


def _typed(context: Any, rows: Any, node: Any, sources: Any, gradients: Any, blames: Any) -> Any:
    """`mix` writes a node's slopes and doubts, and gives the sum of the slopes' sizes and that of the doubts.

    The slopes are those of the three `sources`, times their `gradients`, and so are the doubts. To those
    are added all that moves each source, times its entry in `blames`.
    """
    whole, pair, three = types.int64, types.UniTuple(types.float64, 2), types.UniTuple(types.float64, 3)
    return pair(rows, whole, types.UniTuple(whole, 3), three, three), _built


def _built(context: Any, code: Any, signature: Any, arguments: Any) -> Any:
    data, node = context.make_array(signature.args[0])(context, code, arguments[0]).data, arguments[1]
    sources, gradients, blames = (cgutils.unpack_tuple(code, values) for values in arguments[2:])

    def place(row: Any, column: int) -> Any:
        offset = code.add(code.mul(row, INDEX(ROW)), INDEX(column))
        return code.bitcast(code.gep(data, [offset]), LANES.as_pointer())

    def call(name: str, result: Any, *values: Any) -> Any:
        kind = ir.FunctionType(result, [value.type for value in values])
        function = cgutils.get_or_insert_function(code.module, kind, f"llvm.{name}.v{MOST_VARIABLES}f64")
        return code.call(function, values, fastmath=["reassoc", "nsz"])

    def times(number: Any) -> Any:
        first = code.insert_element(LANES(ir.Undefined), number, INDEX(0))
        return code.shuffle_vector(first, first, ir.VectorType(ir.IntType(32), MOST_VARIABLES)(None))

    slope = doubt = LANES(None)
    for source, gradient, blame in zip(sources, gradients, blames, strict=True):
        slopes, doubts = (code.load(place(source, column), align=8) for column in (SLOPES, DOUBTS))
        doubt = call("fmuladd", LANES, times(blame), code.fadd(call("fabs", LANES, slopes), doubts), doubt)
        slope = call("fmuladd", LANES, times(gradient), slopes, slope)
        doubt = call("fmuladd", LANES, call("fabs", LANES, times(gradient)), doubts, doubt)
    code.store(slope, place(node, SLOPES), align=8)
    code.store(doubt, place(node, DOUBTS), align=8)
    sums = [call("vector.reduce.fadd", DOUBLE, DOUBLE(0), v) for v in (call("fabs", LANES, slope), doubt)]
    return context.make_tuple(code, signature.return_type, sums)


mix: Any = intrinsic(_typed)
