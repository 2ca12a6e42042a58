"""A record of working memory, which Python and the kernels share by its address.

numba's own records would serve, but each use of one of their arrays builds a whole array object. That slows
the compiler, and the loops too.
"""

import operator
from itertools import accumulate
from typing import Any, ClassVar

import numpy as np
from llvmlite import ir
from numba import from_dtype, types
from numba.core.typing.templates import AttributeTemplate
from numba.extending import (
    NativeValue,
    infer_getattr,
    lower_builtin,
    lower_getattr_generic,
    lower_setattr_generic,
    models,
    register_model,
    unbox,
)

Field = tuple[str, type, tuple[int, ...]]
STAGGER = 320
"""Spare bytes after each array. Arrays a power of two apart would compete for the same lines of the cache."""


def fields(names: str, kind: type, size: int | None = None) -> list[Field]:
    return [(name, kind, (size,) if size else ()) for name in names.split()]


class Memory:
    """Python reads a field as `work["x"]`, and a kernel as `work.x`. A subclass lists its `FIELDS`.

    In a kernel an array is a bare pointer: it has no length, no slices and no negative indices.
    """

    FIELDS: ClassVar[tuple[Field, ...]]
    _numba_type_: ClassVar["_MemoryType"]

    def __init_subclass__(cls) -> None:
        cls._numba_type_ = _MemoryType(cls.__name__, _layout(cls.FIELDS))

    def __init__(self) -> None:
        block = np.empty(1, self._numba_type_.layout)
        self._record, self.address = block[0], block.ctypes.data

    def __getitem__(self, name: str) -> Any:
        return self._record[name]

    def __setitem__(self, name: str, value: Any) -> None:
        self._record[name] = value


def _layout(members: tuple[Field, ...]) -> Any:
    kinds = [np.dtype((kind, shape)) for _, kind, shape in members]
    *offsets, size = 0, *accumulate(kind.itemsize + STAGGER * bool(kind.shape) for kind in kinds)
    names = [name for name, _, _ in members]
    return np.dtype({"names": names, "formats": kinds, "offsets": offsets, "itemsize": size})


class _MemoryType(types.Type):
    def __init__(self, name: str, layout: Any) -> None:
        super().__init__(name)
        self.layout = layout

    def field(self, name: str) -> Any:
        kind = self.layout[name]
        return _ArrayType(name, from_dtype(kind.base)) if kind.shape else from_dtype(kind)

    def pointer(self, context: Any, builder: Any, address: Any, name: str) -> Any:
        kind, offset = self.layout.fields[name]
        start = builder.gep(address, [context.get_constant(types.intp, offset)], inbounds=True)
        return builder.bitcast(start, ir.PointerType(context.get_data_type(from_dtype(kind.base))))


class _ArrayType(types.CPointer):
    def __init__(self, field: str, item: Any) -> None:
        super().__init__(item)
        self.field, self.name = field, f"{field}: {self.name}"

    @property
    def key(self) -> Any:
        return self.field, self.dtype


def _apart(access: Any, field: str) -> Any:
    """Tell LLVM that a load or a store touches this field alone, so that it may keep the others at hand."""
    note, zero = access.module.add_metadata, ir.IntType(64)(0)
    kind = note([field, note(["working memory"]), zero])
    access.set_metadata("tbaa", note([kind, kind, zero]))
    return access


register_model(_MemoryType)(models.OpaqueModel)
register_model(_ArrayType)(models.PointerModel)


@infer_getattr
class _Fields(AttributeTemplate):
    key = _MemoryType

    def generic_resolve(self, memory: _MemoryType, name: str) -> Any:
        return memory.field(name)


@lower_getattr_generic(_MemoryType)
def _read(context: Any, builder: Any, memory: _MemoryType, address: Any, name: str) -> Any:
    pointer = memory.pointer(context, builder, address, name)
    return pointer if memory.layout[name].shape else _apart(builder.load(pointer), name)


@lower_setattr_generic(_MemoryType)
def _write(context: Any, builder: Any, signature: Any, args: Any, name: str) -> None:
    (memory, given), (address, value) = signature.args, args
    value = context.cast(builder, value, given, memory.field(name))
    _apart(builder.store(value, memory.pointer(context, builder, address, name)), name)


@lower_builtin(operator.getitem, _ArrayType, types.Integer)
def _read_item(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    array, index = args
    return _apart(builder.load(builder.gep(array, [index], inbounds=True)), signature.args[0].field)


@lower_builtin(operator.setitem, _ArrayType, types.Integer, types.Any)
def _write_item(context: Any, builder: Any, signature: Any, args: Any) -> None:
    array, index, value = args
    _apart(builder.store(value, builder.gep(array, [index], inbounds=True)), signature.args[0].field)


@unbox(_MemoryType)
def _address(_: _MemoryType, memory: Any, call: Any) -> Any:
    number = call.pyapi.object_getattr_string(memory, "address")
    address = call.pyapi.long_as_voidptr(number)
    call.pyapi.decref(number)
    return NativeValue(address)
