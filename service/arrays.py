"""The array types of the numerical core, and the few helpers that all of it shares."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]
Index = NDArray[np.intp]


def clamp(values: Array, low: Array | float, high: Array | float) -> Array:
    """`np.clip` without its overhead, which would dominate a single rating."""
    return np.minimum(np.maximum(values, low), high)


def smoothstep(position: Array) -> Array:
    """Rise from 0 to 1 over the unit interval, with no slope at either end."""
    inside = clamp(position, 0.0, 1.0)
    return inside * inside * (3 - 2 * inside)


def indicator(mask: Mask) -> Array:
    """1 where true and 0 where not."""
    return np.asarray(mask, dtype=np.float64)
