"""Properties of many fluids at many states, in one array look-up."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from service.arrays import Array, Mask, indicator, lowest, rows, some
from service.properties.band import band_at
from service.properties.fluid import Fluid
from service.properties.shelf import BAND_STRIDE, PHASE_STRIDE, Stack, shelf_of


class Place(NamedTuple):
    """Where pressures fall among a table's bands."""

    offset: Array
    """Where the band starts on the axis of a stack."""
    share: Array
    scales: Array

    def part(self, where: slice) -> "Place":
        return Place(self.offset[..., where], self.share[..., where], self.scales[..., where])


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


class Table:
    """Gathers the bands that its look-ups need. Not to be shared between threads.

    No look-up raises. Past a phase's ends, temperature runs on and the other properties are held,
    so a trial state is harmless; the caller judges the final one against `limits`.
    """

    def __init__(self, fluids: Sequence[Fluid]) -> None:
        self.fluids = fluids
        self._shelf = shelf_of(())

    def locate(self, fluid: Array, is_gas: Mask, pressure: Array) -> Place:
        """`fluid` indexes the table's fluids. Pressures must be positive and finite."""
        phase = 2.0 * fluid + indicator(is_gas)
        keys = phase * PHASE_STRIDE + pressure
        found = self._shelf.rows_at(keys)
        missing = keys >= found[0]
        if some(missing):
            self._load((phase + 0.0 * keys)[missing], pressure[missing])
            found = self._shelf.rows_at(keys)
        share = (pressure - found[2]) * found[3]
        return Place(found[1], share, found[4:8] + share * found[8:])

    def bulk(self, place: Place, enthalpy: Array) -> Bulk:
        return Bulk(*rows(self._by_enthalpy(place, enthalpy)))

    def wall(self, place: Place, temperature: Array) -> Wall:
        return Wall(*rows(self._by_temperature(self._shelf.wall, place, temperature)))

    def sound_speed(self, place: Place, temperature: Array) -> Array:
        speed: Array = self._by_temperature(self._shelf.energy, place, temperature)[1]
        return speed

    def enthalpy(self, place: Place, temperature: Array) -> Array:
        """The enthalpy at which `bulk` gives this temperature."""
        enthalpy: Array = self._by_temperature(self._shelf.energy, place, temperature)[0]
        # Newton's method, on the table's own slope over 1 J/kg. CoolProp's heat capacity of a
        # liquid under high pressure is not quite the slope of its enthalpy.
        here = self._by_enthalpy(place, enthalpy)[0]
        slope = self._by_enthalpy(place, enthalpy + 1.0)[0] - here
        enthalpy = enthalpy + (temperature - here) / slope
        found: Array = enthalpy + (temperature - self._by_enthalpy(place, enthalpy)[0]) / slope
        return found

    def limits(self, place: Place) -> Limits:
        band = (place.offset / BAND_STRIDE).astype(np.intp)
        low, change = rows(self._shelf.limits.take(band, axis=2))
        least, span = place.scales[2], place.scales[3]
        return Limits(least, least + span, *rows(low + place.share * change))

    def _by_enthalpy(self, place: Place, enthalpy: Array) -> Array:
        position = (enthalpy - place.scales[0]) / place.scales[1]
        return self._shelf.bulk.read(place.offset, place.share, position)

    def _by_temperature(self, stack: Stack, place: Place, temperature: Array) -> Array:
        position = (temperature - place.scales[2]) / place.scales[3]
        return stack.read(place.offset, place.share, position)

    def _load(self, phases: Array, pressures: Array) -> None:
        bands = list(self._shelf.bands)
        for phase in map(int, set(phases.tolist())):
            wanted = pressures[phases == phase]
            while wanted.size:
                band = band_at(self.fluids[phase // 2], lowest(wanted), bool(phase % 2))
                if (phase, band) not in bands:
                    bands.append((phase, band))
                wanted = wanted[wanted >= band.high_pressure]
        self._shelf = shelf_of(tuple(bands))
