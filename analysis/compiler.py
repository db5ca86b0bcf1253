"""Compile a kernel with numba, but only when asked: loading numba takes most of a second."""

import sys
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cache
from types import FunctionType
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
def _compile(kernel: FunctionType) -> Any:
    from numba import njit

    parts = list(dict.fromkeys(_parts(kernel)))
    for helper in parts[1:]:
        if isinstance(helper, FunctionType):
            _register(helper)
    # numba's cache watches only the kernel's own file, so its name carries a digest of the rest.
    named = FunctionType(kernel.__code__, kernel.__globals__, closure=kernel.__closure__)
    named.__qualname__ = f"{kernel.__name__}_{_digest(parts)}"
    try:
        return njit(named, nogil=True, cache=True)
    except RuntimeError:  # Neither the install nor the home folder can hold a cache.
        return njit(named, nogil=True)


def _parts(function: FunctionType) -> Iterator[Any]:
    """The function, and each function and class of tuple that it uses, at any depth."""
    yield function
    named = [function.__globals__.get(name) for name in function.__code__.co_names]
    for used in (*named, *(cell.cell_contents for cell in function.__closure__ or ())):
        if isinstance(used, FunctionType):
            yield from _parts(used)
        elif hasattr(used, "_fields"):
            yield used if isinstance(used, type) else type(used)


def _digest(parts: list[Any]) -> str:
    from hashlib import sha256
    from inspect import getsource

    modules = dict.fromkeys(part.__module__ for part in parts)
    texts = [*(part.__name__ for part in parts), *(getsource(sys.modules[m]) for m in modules)]
    return sha256("\n".join(texts).encode()).hexdigest()[:12]


@cache
def _register(helper: FunctionType) -> None:
    from numba.extending import register_jitable

    register_jitable(forceinline=True)(helper)
