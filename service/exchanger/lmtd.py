"""The logarithmic mean of two differences of temperature."""

import numpy as np

from service.arrays import Array


def log_mean(first: Array, second: Array) -> Array:
    """Exact however nearly equal the two are; 0 unless both are positive."""
    small, large = np.minimum(first, second), np.maximum(first, second)
    valid = small > 0
    excess = np.where(valid, large - small, 0) / np.where(valid, small, 1)
    factor = np.divide(excess, np.log1p(excess), out=np.ones_like(excess), where=excess > 0)
    return np.where(valid, small * factor, 0.0)
