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


def kernel(function: F) -> F:
    """Compiles on first use, and runs without the interpreter's lock so that threads share the work.

    Numba caches beside the source or, where that is read-only, in the user's cache folder.
    """
    # Sums may be reordered, which lets them use vector instructions; infinities keep their meaning.
    options: dict[str, Any] = {"nogil": True, "error_model": "numpy", "fastmath": {"reassoc", "nsz", "contract"}}
    try:
        return cast(F, numba.njit(function, cache=True, **options))
    except RuntimeError:  # neither can be written
        return cast(F, numba.njit(function, **options))


def ints(values: Any) -> Ints:
    return np.array(values, dtype=np.int32)


def floats(values: Any) -> Floats:
    return np.array(values, dtype=np.float64)
