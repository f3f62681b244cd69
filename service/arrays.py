"""The array types of the numerical core, and the few helpers that all of it shares.

A NumPy call costs about a microsecond however small its arrays, and that is nearly all of a single
rating's time. Arithmetic on a lone number is ten times quicker, so a value that a batch holds in an
array is a lone number when there is one case. These helpers take either, and stand in for the NumPy
functions that are slow on lone numbers or on small arrays.
"""

from collections.abc import Callable
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]
Index = NDArray[np.intp]

lone = cast(Callable[[Any], Array], np.float64)


def per_case(values: Array) -> Array:
    """Shaped to broadcast against (cases, sections, cells), from one value for each case."""
    return lone(values.item()) if values.size == 1 else values.reshape(-1, 1, 1)


def of_case(values: Array, case: int) -> float:
    return values.item(case if values.size > 1 else 0)


def listed(values: Array) -> list[float]:
    flat: list[float] = values.ravel().tolist() if values.ndim else [float(values)]
    return flat


def rows(values: Array) -> list[Array]:
    """Along the first axis; quicker than unpacking, which ends by raising an exception."""
    return [values[row] for row in range(len(values))]


def larger(values: Array, other: Array | float) -> Array:
    if isinstance(values, float) and isinstance(other, float):
        return values if values > other or values != values else lone(other)
    return np.maximum(values, other)


def smaller(values: Array, other: Array | float) -> Array:
    if isinstance(values, float) and isinstance(other, float):
        return values if values < other or values != values else lone(other)
    return np.minimum(values, other)


def clamp(values: Array, low: Array | float, high: Array | float) -> Array:
    if isinstance(values, float) and isinstance(low, float) and isinstance(high, float):
        raised = low if values < low else values
        return lone(high if raised > high else raised)
    return np.minimum(np.maximum(values, low), high)


def pick(mask: Mask, chosen: Array | float, other: Array | float) -> Array:
    """`np.where`, except that a lone mask does not broadcast its two choices together."""
    if mask.ndim:
        return np.where(mask, chosen, other)
    value = chosen if mask else other
    return value if isinstance(value, np.ndarray) else lone(value)


def lowest(values: Array) -> float:
    """Of all the values, as is the next."""
    return values.item(values.argmin()) if values.ndim else float(values)


def highest(values: Array) -> float:
    return values.item(values.argmax()) if values.ndim else float(values)


def within(values: Array, low: float, high: float) -> bool:
    """Whether all are."""
    if isinstance(values, float):
        return low <= float(values) <= high
    return lowest(values) >= low and highest(values) <= high


def some(values: Array | Mask) -> bool:
    """Whether any is not 0."""
    return bool(np.count_nonzero(values) if values.ndim else values)


def smoothstep(position: Array) -> Array:
    """Rise from 0 to 1 over the unit interval, with no slope at either end."""
    inside = clamp(position, 0.0, 1.0)
    return inside * inside * (3.0 - 2.0 * inside)


def indicator(mask: Mask) -> Array:
    """1 where true and 0 where not."""
    return mask.astype(np.float64) if mask.ndim else lone(bool(mask))
