"""Bands of several fluids and pressures, laid end to end so that one search serves them all."""

from collections.abc import Sequence
from functools import cached_property, lru_cache

import numpy as np

from service.arrays import Array, clamp
from service.properties.band import HIGHEST_PRESSURE, REACH, Band, Grid, interpolate

BAND_STRIDE = 4 * REACH
PHASE_STRIDE = 2 * HIGHEST_PRESSURE
# Shelves of up to this many bands, which is as many as a liquid usually needs, are kept for reuse.
MOST_KEPT_BANDS = 4

Bands = tuple[tuple[int, Band], ...]
"""Each with its phase: twice its fluid's number, and one more for a gas."""


class Stack:
    """One grid of each band."""

    def __init__(self, grids: Sequence[Grid]) -> None:
        keys = [grid.knots + number * BAND_STRIDE for number, grid in enumerate(grids)]
        self._ends = np.concatenate(keys)[1:]
        self._coefficients = np.concatenate([grid.coefficients for grid in grids], axis=3)

    def read(self, offset: Array, share: Array, position: Array) -> Array:
        position = clamp(position, -REACH, REACH)
        index = self._ends.searchsorted(position + offset, "right")
        return interpolate(self._coefficients, index, position, share)


class Shelf:
    """It never changes, so threads may share it."""

    def __init__(self, bands: Bands) -> None:
        self.bands = bands
        starts = np.array([phase * PHASE_STRIDE + band.low_pressure for phase, band in bands])
        order = starts.argsort()
        rows = [_row(number, *bands[number]) for number in order.tolist()]
        self._starts, self._rows = starts[order], np.array([[0.0] * 12, *rows]).T.copy()

    def rows_at(self, keys: Array) -> Array:
        """The row of the last band that starts at or below each key; zeros if there is none."""
        return self._rows.take(self._starts.searchsorted(keys, "right"), axis=1)

    @cached_property
    def bulk(self) -> Stack:
        return Stack([band.bulk for _, band in self.bands])

    @cached_property
    def wall(self) -> Stack:
        return Stack([band.wall for _, band in self.bands])

    @cached_property
    def energy(self) -> Stack:
        return Stack([band.energy for _, band in self.bands])

    @cached_property
    def limits(self) -> Array:
        """Those of the low isobars, then their change across each band."""
        low, high = np.stack([band.limits for _, band in self.bands], axis=2)
        return np.array([low, high - low])


def _row(number: int, phase: int, band: Band) -> list[float]:
    """The band's last key, its offset, its low pressure, 1 over its width, and its scales."""
    low, high = band.scales
    end, width = phase * PHASE_STRIDE + band.high_pressure, band.high_pressure - band.low_pressure
    return [end, number * BAND_STRIDE, band.low_pressure, 1 / width, *low, *(high - low)]


_kept = lru_cache(maxsize=32)(Shelf)


def shelf_of(bands: Bands) -> Shelf:
    return _kept(bands) if len(bands) <= MOST_KEPT_BANDS else Shelf(bands)
