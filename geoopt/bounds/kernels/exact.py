"""The decorators of these kernels, whose sums must keep their order so that a range holds its value."""

from geoopt.jit import kernels
from geoopt.jit.kernels import Function

LIBERTIES = frozenset({"nsz"})


def entry_point(function: Function) -> Function:
    return kernels.entry_point(function, LIBERTIES)


def kernel(function: Function) -> Function:
    return kernels.kernel(function, LIBERTIES)


def inlined(function: Function) -> Function:
    return kernels.inlined(function, LIBERTIES)
