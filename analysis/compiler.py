"""Compile a kernel with numba, but only when asked: loading numba takes most of a second."""

import sys
from collections import defaultdict
from collections.abc import Callable
from functools import cache
from inspect import getmembers, isfunction
from typing import Any, TypeVar, cast

Kernel = TypeVar("Kernel", bound=Callable[..., Any])


PATIENCE = 0.7
"""About how many seconds it takes to load numba and a cached kernel."""
_spent: dict[object, float] = defaultdict(float)


def is_worth_compiling(kernel: object, seconds: float) -> bool:
    """Whether to compile for work that takes this long as plain Python. Small jobs add up."""
    _spent[kernel] += seconds
    return _spent[kernel] > PATIENCE and available()


def compiled(kernel: Kernel) -> Kernel:
    """The kernel as machine code that releases the GIL; or unchanged, without numba."""
    return cast(Kernel, _compile(kernel)) if available() else kernel


@cache
def available() -> bool:
    """Whether numba is here. It has no wheel for some machines."""
    try:
        import llvmlite.binding
        import numba  # noqa: F401
    except ImportError:
        return False
    # LLVM would turn our selects back into branches, which random colours make unpredictable.
    if llvmlite.binding.get_process_triple().startswith("x86"):
        llvmlite.binding.set_option("", "-x86-cmov-converter=false")
    return True


@cache
def _compile(kernel: Callable[..., Any]) -> Any:
    from numba import njit

    _register_helpers(kernel.__module__)
    try:
        return njit(kernel, nogil=True, cache=True)
    except RuntimeError:  # Neither the install nor the home folder can hold a cache.
        return njit(kernel, nogil=True)


@cache
def _register_helpers(module: str) -> None:
    """Let the kernels of one file call each other."""
    from numba.extending import register_jitable

    for _, function in getmembers(sys.modules[module], isfunction):
        if function.__module__ == module:
            register_jitable(forceinline=True)(function)
