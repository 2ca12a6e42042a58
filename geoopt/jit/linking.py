"""Kernels that other kernels call, each typed once and then copied into its callers.

numba would optimise each and turn it into machine code, with all that it calls. Only an entry point needs
that, and it is most of the time that compiling takes.
"""

from collections.abc import Callable
from functools import cache
from typing import Any

from numba import types
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Flags, compile_extra
from numba.core.registry import cpu_target
from numba.core.typing.templates import AbstractTemplate
from numba.extending import lower_builtin


def linked_type(function: Callable[..., Any], options: dict[str, Any]) -> Any:
    """numba's type for calls to `function`. One compilation serves them all, whatever constants they pass."""

    @cache
    def compiled(*args: Any) -> Any:
        flags = cpu_target.options.parse_as_flags(Flags(), options | {"no_cpython_wrapper": True})
        flags.no_compile = True
        typing, target = cpu_target.typing_context, cpu_target.target_context
        library = _Unfinished(target.codegen(), function.__name__)
        return compile_extra(typing, target, function, args, None, flags, {}, library)

    class Call(AbstractTemplate):
        key = function

        def generic(self, args: Any, _: Any) -> Any:
            return compiled(*map(types.unliteral, args)).signature

    @lower_builtin(function, types.VarArg(types.Any))
    def call(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        callee = compiled(*signature.args)
        context.add_linking_libs([callee.library])
        return context.call_internal(builder, callee.fndesc, signature, args)

    return types.Function(Call)


class _Unfinished(JITCodeLibrary):
    def _optimize_final_module(self) -> None:
        """Each entry point does so."""

    def _finalize_final_module(self) -> None:
        self._finalized = True
