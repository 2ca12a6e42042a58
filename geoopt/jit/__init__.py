"""How kernels are compiled, cached and given their memory. All that reaches into numba is here."""
