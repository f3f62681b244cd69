"""The array types of the numerical core, and the few helpers that all of it shares."""

from typing import cast

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]
Index = NDArray[np.intp]


def lone(value: float) -> Array:
    """A number that stands in for an array. It is much quicker than an array with no axes."""
    return cast(Array, np.float64(value))


def clamp(values: Array, low: Array | float, high: Array | float) -> Array:
    """`np.clip` without its overhead, which would dominate a single rating."""
    if isinstance(values, float) and isinstance(low, float) and isinstance(high, float):
        return lone(low if values < low else high if values > high else values)
    return np.minimum(np.maximum(values, low), high)


def some(values: Array | Mask) -> bool:
    """Whether any is not 0; as with `clamp`, NumPy's own way is slow on a lone number."""
    return bool(np.count_nonzero(values) if values.ndim else values)


def smoothstep(position: Array) -> Array:
    """Rise from 0 to 1 over the unit interval, with no slope at either end."""
    inside = clamp(position, 0.0, 1.0)
    return inside * inside * (3 - 2 * inside)


def indicator(mask: Mask) -> Array:
    """1 where true and 0 where not."""
    return np.asarray(mask, dtype=np.float64)
