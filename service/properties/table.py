"""Properties of many fluids at many states, in one array look-up."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from service.arrays import Array, Index, Mask, clamp
from service.properties.band import HIGHEST_PRESSURE, REACH, Band, Grid, band_at, interpolate
from service.properties.fluid import Fluid

# Bands are laid end to end on one axis, so that one search serves them all.
_BAND_STRIDE = 4 * REACH
_PHASE_STRIDE = 2 * HIGHEST_PRESSURE


class Place(NamedTuple):
    """Where pressures fall among a table's bands."""

    band: Index
    share: Array
    scales: Array

    def part(self, where: slice) -> "Place":
        return Place(self.band[..., where], self.share[..., where], self.scales[..., where])


class Bulk(NamedTuple):
    temperature: Array
    density: Array
    heat_capacity: Array
    viscosity: Array
    conductivity: Array


class Wall(NamedTuple):
    density: Array
    viscosity: Array
    prandtl: Array


class Limits(NamedTuple):
    low: Array
    high: Array
    boiling: Array
    dew: Array
    freezing: Array
    gap_low: Array
    gap_high: Array
    missing: Array


class _Stack:
    """The grids of several bands, end to end."""

    def __init__(self, grids: Sequence[Grid]) -> None:
        self.keys = np.concatenate(
            [grid.knots + number * _BAND_STRIDE for number, grid in enumerate(grids)]
        )
        self.grid = grids[0]
        if len(grids) > 1:
            self.grid = Grid(
                np.concatenate([grid.knots for grid in grids]),
                np.concatenate([grid.coefficients for grid in grids], axis=2),
            )

    def read(self, place: Place, position: Array) -> Array:
        position = clamp(position, -REACH, REACH)
        index = self.keys.searchsorted(position + place.band * _BAND_STRIDE, side="right") - 1
        return interpolate(self.grid, index, position, place.share)


class Table:
    """Gathers the bands that its look-ups need. Not to be shared between threads.

    No look-up raises. Past a phase's ends, temperature runs on and the other properties are held,
    so a trial state is harmless; the caller judges the final one against `limits`.
    """

    def __init__(self, fluids: Sequence[Fluid]) -> None:
        self.fluids = fluids
        self._bands: list[Band] = []
        self._edges: list[tuple[float, float]] = []
        self._starts = self._ends = np.array([-1.0])
        self._order = np.zeros(1, dtype=np.intp)

    def locate(self, fluid: Array, is_gas: Mask, pressure: Array) -> Place:
        """`fluid` indexes the table's fluids. Pressures must be positive and finite."""
        phase = 2 * fluid + is_gas
        keys = phase * _PHASE_STRIDE + pressure
        found = self._starts.searchsorted(keys, side="right") - 1
        missing = keys >= self._ends.take(found)
        if np.count_nonzero(missing):
            self._load(np.broadcast_to(phase, keys.shape)[missing], pressure[missing])
            found = self._starts.searchsorted(keys, side="right") - 1
        band = self._order.take(found)
        rows = self._rows.take(band, axis=1)
        share = (pressure - rows[0]) * rows[1]
        return Place(band, share, rows[2:6] + share * rows[6:])

    def bulk(self, place: Place, enthalpy: Array) -> Bulk:
        return Bulk(*self._bulk.read(place, (enthalpy - place.scales[0]) / place.scales[1]))

    def wall(self, place: Place, temperature: Array) -> Wall:
        return Wall(*self._wall.read(place, (temperature - place.scales[2]) / place.scales[3]))

    def sound_speed(self, place: Place, temperature: Array) -> Array:
        speed: Array = self._energies(place, temperature)[1]
        return speed

    def enthalpy(self, place: Place, temperature: Array) -> Array:
        """The enthalpy at which `bulk` gives this temperature."""
        enthalpy: Array = self._energies(place, temperature)[0]
        # Newton's method, on the table's own slope over 1 J/kg. CoolProp's heat capacity of a
        # liquid under high pressure is not quite the slope of its enthalpy.
        here, beside = self.bulk(place, np.array([enthalpy, enthalpy + 1])).temperature
        enthalpy = enthalpy + (temperature - here) / (beside - here)
        missed = temperature - self.bulk(place, enthalpy).temperature
        found: Array = enthalpy + missed / (beside - here)
        return found

    def limits(self, place: Place) -> Limits:
        low, high = self._limits.take(place.band, axis=2)
        least, span = place.scales[2:]
        return Limits(least, least + span, *(low + place.share * (high - low)))

    def _energies(self, place: Place, temperature: Array) -> Array:
        return self._energy.read(place, (temperature - place.scales[2]) / place.scales[3])

    def _load(self, phases: Array, pressures: Array) -> None:
        for phase in map(int, set(phases.tolist())):
            wanted = pressures[phases == phase]
            while wanted.size:
                band = band_at(self.fluids[phase // 2], float(wanted.min()), bool(phase % 2))
                offset = phase * _PHASE_STRIDE
                edges = (offset + band.low_pressure, offset + band.high_pressure)
                if edges not in self._edges:
                    self._bands.append(band)
                    self._edges.append(edges)
                wanted = wanted[wanted >= band.high_pressure]
        self._restack()

    def _restack(self) -> None:
        bands = self._bands
        starts, ends = np.array([(-1.0, -1.0), *self._edges]).T
        order = starts.argsort()
        self._starts, self._ends, self._order = starts[order], ends[order], order - 1
        self._rows = np.array([_row(band) for band in bands]).T.copy()
        self._limits = np.stack([band.limits for band in bands], axis=2)
        self._bulk = _Stack([band.bulk for band in bands])
        self._wall = _Stack([band.wall for band in bands])
        self._energy = _Stack([band.energy for band in bands])


def _row(band: Band) -> list[float]:
    low, high = band.scales
    return [band.low_pressure, 1 / (band.high_pressure - band.low_pressure), *low, *(high - low)]
