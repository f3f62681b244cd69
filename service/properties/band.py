"""A fluid between two isobars, ready for bilinear look-up.

Bands lie on a fixed lattice of pressures and are halved until they predict their own middle. So
the band that holds a state depends on that state alone, never on what was asked before.

Each isobar is scaled to run from 0 to 1 between its ends. Saturation then lines up across a band,
and no look-up mixes two phases.
"""

from dataclasses import dataclass
from functools import lru_cache
from math import floor, isfinite, log2

import numpy as np

from service.arrays import Array, Index
from service.properties.custom import CustomFluid, Row
from service.properties.fluid import Fluid, Phase
from service.properties.isobar import Isobar, isobar

STEPS_PER_OCTAVE = 128
WIDEST_BAND = 16  # steps
PROPERTY_TOLERANCE = 4e-4
SATURATION_TOLERANCE = 0.04  # K
# Trial states may lie this many spans past an isobar's ends.
REACH = 1000.0
HIGHEST_PRESSURE = 1e9

# Lets a case that has no properties run on beside the others, until it is refused.
_STAND_IN = CustomFluid("stand-in", (Row(300.0, 1e3, 4e3, 1e-3, 0.6),))


@dataclass(frozen=True)
class Grid:
    knots: Array
    coefficients: Array
    """Shaped (2, 2, columns, knots): the intercept and slope of the line that starts at each knot
    on the low isobar, then the change in those across the band."""


@dataclass(frozen=True, eq=False)
class Band:
    low_pressure: float
    high_pressure: float
    scales: Array
    """At each isobar: the least enthalpy and its span, and the same for temperature."""
    limits: Array
    """At each isobar: the boiling, dew and freezing points, the ends of any gap in the data,
    and 1 if there are no data at all."""
    bulk: Grid
    """Against enthalpy: temperature, density, heat capacity, viscosity, conductivity."""
    wall: Grid
    """Against temperature: density, viscosity, Prandtl number."""
    energy: Grid
    """Against temperature: enthalpy, speed of sound."""


def band_at(fluid: Fluid, pressure: float, is_gas: bool) -> Band:
    if not fluid.varies_with_pressure:
        return _only_band(fluid)
    step = floor(log2(pressure / _anchor(fluid)) * STEPS_PER_OCTAVE)
    # Rounding in the logarithm can put a pressure one step out.
    step += (pressure >= _pressure(fluid, step + 1)) - (pressure < _pressure(fluid, step))
    phase = Phase.GAS if is_gas else Phase.LIQUID
    if step >= 0 and isfinite(fluid.critical_pressure):
        phase = Phase.SUPERCRITICAL
    width = WIDEST_BAND
    while (band := _band(fluid, phase, step - step % width, width)) is None:
        width //= 2
    return band


def _anchor(fluid: Fluid) -> float:
    return fluid.critical_pressure if isfinite(fluid.critical_pressure) else 1e5


def _pressure(fluid: Fluid, step: float) -> float:
    return float(_anchor(fluid) * 2 ** (step / STEPS_PER_OCTAVE))


@lru_cache(maxsize=128)
def _only_band(fluid: Fluid) -> Band:
    line = isobar(fluid, 1e5, Phase.LIQUID)
    return _between(line, line, 0.0, HIGHEST_PRESSURE)


@lru_cache(maxsize=512)
def _band(fluid: Fluid, phase: Phase, step: int, width: int) -> Band | None:
    """None if the band is too wide to be accurate."""
    low, middle, high = (_pressure(fluid, step + share * width) for share in (0, 0.5, 1))
    band = _between(isobar(fluid, low, phase), isobar(fluid, high, phase), low, high)
    if width == 1 or _predicts(band, isobar(fluid, middle, phase), (middle - low) / (high - low)):
        return band
    return None


def _between(low: Isobar | None, high: Isobar | None, start: float, end: float) -> Band:
    if low is None or high is None:
        band = _only_band(_STAND_IN)
        limits = band.limits.copy()
        limits[:, -1] = 1
        return Band(start, end, band.scales, limits, band.bulk, band.wall, band.energy)
    lines = (low, high)
    gaps = [line.gap for line in lines if line.gap]
    gap = (min(gaps)[0], max(end for _, end in gaps)) if gaps else (0.0, 0.0)
    by_enthalpy = [_scaled(line.states[0]) for line in lines]
    by_temperature = [_scaled(line.temperature) for line in lines]
    return Band(
        start,
        end,
        scales=np.array([_scales(line) for line in lines]),
        limits=np.array([(*line.span[2:], *gap, 0.0) for line in lines]),
        bulk=_grid(by_enthalpy, [_bulk_columns(line) for line in lines], extend_first=True),
        wall=_grid(by_temperature, [_wall_columns(line) for line in lines], extend_first=False),
        energy=_grid(by_temperature, [line.states[[0, 5]] for line in lines], extend_first=True),
    )


def _scales(line: Isobar) -> tuple[float, float, float, float]:
    enthalpy, temperature = line.states[0], line.temperature
    return enthalpy[0], np.ptp(enthalpy), temperature[0], np.ptp(temperature)


def _scaled(values: Array) -> Array:
    scaled: Array = (values - values[0]) / (values[-1] - values[0])
    return scaled


def _bulk_columns(line: Isobar) -> Array:
    return np.vstack([line.temperature, line.states[1:5]])


def _wall_columns(line: Isobar) -> Array:
    _, density, heat_capacity, viscosity, conductivity, _ = line.states
    return np.array([density, viscosity, heat_capacity * viscosity / conductivity])


def _grid(positions: list[Array], columns: list[Array], extend_first: bool) -> Grid:
    """Past the ends every column is held, except that the first may run on in a straight line."""
    knots = np.union1d(*positions)
    knots = knots[np.append(np.diff(knots) > 1e-12, True)]
    starts, sides = np.append(-REACH, knots), []
    for position, table in zip(positions, columns, strict=True):
        values = np.array([np.interp(knots, position, column) for column in table])
        slopes = np.pad(np.diff(values) / np.diff(knots), ((0, 0), (1, 1)))
        if extend_first:
            slopes[0, [0, -1]] = slopes[0, [1, -2]]
        intercepts = np.hstack([values[:, :1], values - slopes[:, 1:] * knots])
        sides.append(np.array([intercepts, slopes]))
    return Grid(starts, np.array([sides[0], sides[1] - sides[0]]))


def _predicts(band: Band, line: Isobar | None, share: float) -> bool:
    if line is None or band.limits[0, -1]:
        return False
    limits = band.limits[0] + share * (band.limits[1] - band.limits[0])
    if np.abs(limits[:3] - line.span[2:]).max() > SATURATION_TOLERANCE:
        return False
    least_enthalpy, enthalpy_span, least_temperature, temperature_span = band.scales[0] + share * (
        band.scales[1] - band.scales[0]
    )
    bulk = _read(band.bulk, (line.states[0] - least_enthalpy) / enthalpy_span, share)
    wall = _read(band.wall, (line.temperature - least_temperature) / temperature_span, share)
    errors = np.vstack([10 * (bulk[:1] / line.temperature - 1), bulk[1:] / line.states[1:5] - 1])
    worst = max(np.abs(errors).max(), np.abs(wall / _wall_columns(line) - 1).max())
    return bool(worst < PROPERTY_TOLERANCE)


def _read(grid: Grid, position: Array, share: float) -> Array:
    index = np.searchsorted(grid.knots, position, side="right") - 1
    return interpolate(grid.coefficients, index, position, share)


def interpolate(coefficients: Array, index: Index, position: Array, share: Array | float) -> Array:
    """Every column of a grid, at positions that lie just past the knots at `index`."""
    found = coefficients.take(index, axis=3, mode="clip")
    lines = found[1]
    lines *= share
    lines += found[0]
    columns: Array = lines[1] * position
    columns += lines[0]
    return columns
