"""The helpers give NumPy's answers, on lone numbers as on arrays."""

from itertools import product
from math import inf, nan

import numpy as np
import pytest

from service.arrays import clamp, highest, larger, lone, lowest, pick, smaller, within

VALUES = [-inf, -2.0, 0.0, 3.5, inf, nan]
SHAPES = pytest.mark.parametrize("make", [lone, lambda value: np.full((2, 1, 3), value)])


def same(found, expected):
    assert found.dtype == np.float64
    np.testing.assert_array_equal(found, expected, strict=True)


@SHAPES
def test_extremes_of_a_pair_keep_a_nan(make):
    for first, second in product(VALUES, repeat=2):
        same(larger(make(first), second), np.maximum(make(first), second))
        same(smaller(make(first), second), np.minimum(make(first), second))


@SHAPES
@pytest.mark.parametrize("value", VALUES)
def test_one_value_against_a_range(make, value):
    same(clamp(make(value), -1.0, 1.0), np.clip(make(value), -1.0, 1.0))
    same(pick(make(value) > 0, 1.0, 2.0), np.where(make(value) > 0, 1.0, 2.0))
    assert within(make(value), -2.0, 3.0) == (value in (-2, 0))


def test_the_extremes_of_a_strided_array():
    values = np.array([[[9.0, 4, -1, 7]], [[-8.0, 2, 6, 0]]])[..., :0:-1]
    assert (lowest(values), highest(values)) == (-1, 7)
    assert not within(np.array([1.0, nan]), 0.0, 2.0)
