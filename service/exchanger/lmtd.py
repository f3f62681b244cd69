"""The logarithmic mean of two differences of temperature."""

import numpy as np

from service.arrays import Array, larger, pick, smaller


def log_mean(first: Array, second: Array) -> Array:
    """Exact however nearly equal the two are; 0 unless both are positive."""
    small, large = smaller(first, second), larger(first, second)
    valid = small > 0
    excess = larger(pick(valid, large - small, 0.0) / pick(valid, small, 1.0), 1e-300)
    return pick(valid, small * (excess / np.log1p(excess)), 0.0)
