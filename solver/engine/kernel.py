"""How the hot loops are compiled, and the arrays that they take."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int32]
Flags = NDArray[np.bool_]
F = TypeVar("F", bound=Callable[..., Any])

# Sums may be reordered, which lets them use vector instructions; infinities keep their meaning.
_OPTIONS: dict[str, Any] = {"nogil": True, "error_model": "numpy", "fastmath": {"reassoc", "nsz", "contract"}}
_INLINED: dict[str, Any] = {"_nrt": False, "forceinline": True, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}


def kernel(function: F) -> F:
    """Compiles on first use, and runs without the interpreter's lock so that threads share the work.

    Numba caches beside the source or, where that is read-only, in the user's cache folder.
    """
    try:
        return cast(F, numba.njit(function, cache=True, **_OPTIONS))
    except RuntimeError:  # neither can be written
        return cast(F, numba.njit(function, **_OPTIONS))


def inner(function: F) -> F:
    """A step of a kernel that makes no array, and so can be called without counting references to those it is given."""
    if numba.config.DISABLE_JIT:  # type: ignore[attr-defined]
        return function
    step: Any = numba.njit(function, **_OPTIONS, **_INLINED)
    template = step.get_call_template

    def for_any_integer(kinds: tuple[Any, ...], named: Any) -> Any:
        # Numba would compile it again for each width of integer, and for each constant, that it is called with.
        return template([numba.int64 if isinstance(kind, numba.types.Integer) else kind for kind in kinds], named)

    step.get_call_template = for_any_integer
    return cast(F, step)


def ints(values: Any) -> Ints:
    return np.array(values, dtype=np.int32)


def floats(values: Any) -> Floats:
    return np.array(values, dtype=np.float64)
