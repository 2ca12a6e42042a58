"""Large kernels that are compiled once, and that others call through a pointer in place of a copy.

A caller needs only the signature, so the two can be compiled in any order, and by different processes.
"""

from collections.abc import Callable
from ctypes import addressof, c_void_p
from typing import Any, get_type_hints

from llvmlite import binding, ir
from numba import types
from numba.core import cgutils
from numba.core.typing.templates import ConcreteTemplate
from numba.extending import lower_builtin

SCALARS = {float: types.float64, int: types.int64, bool: types.boolean, type(None): types.none}


def signature_of(function: Callable[..., Any]) -> Any:
    """From its annotations, which must be scalars or a `Memory`."""
    *arguments, result = (
        SCALARS.get(hint) or hint._numba_type_ for hint in get_type_hints(function).values()
    )
    return result(*arguments)


def pointed_type(function: Callable[..., Any], slot: c_void_p) -> Any:
    """numba's type for calls to whatever code `slot` points to when they are made."""
    symbol = f"{function.__module__}.{function.__name__}.slot"
    binding.add_symbol(symbol, addressof(slot))

    class Call(ConcreteTemplate):
        key, cases = function, (signature_of(function),)

    @lower_builtin(function, types.VarArg(types.Any))
    def call(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        calls, module = context.call_conv, builder.module
        kind = calls.get_function_type(signature.return_type, signature.args).as_pointer()
        code = builder.load(module.globals.get(symbol) or ir.GlobalVariable(module, kind, symbol))
        status, result = calls.call_function(builder, code, signature.return_type, signature.args, args)
        with cgutils.if_unlikely(builder, status.is_error):
            calls.return_status_propagate(builder, status)
        return result

    return types.Function(Call)
