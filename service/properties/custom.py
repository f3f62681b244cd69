"""The caller's own fluid: constants, or a table against temperature."""

from bisect import bisect_right
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from math import exp, inf, log
from typing import NamedTuple

from service.properties.fluid import Fluid, Phase, Span, State
from service.properties.incompressible import LIQUID_SOUND_SPEED

COLDEST, HOTTEST = 1.0, 3000.0
# Viscosity is extrapolated this far past a table's ends, and held from there.
EXTRAPOLATION = 50.0
# Constants that are given for one temperature earn a warning this far from it.
CONSTANTS_REACH = 100.0


class Row(NamedTuple):
    temperature: float
    density: float
    heat_capacity: float
    viscosity: float
    conductivity: float


@dataclass(frozen=True)
class CustomFluid(Fluid):
    """Between rows, ln(viscosity) is linear in 1/T and the rest are linear in T."""

    rows: tuple[Row, ...]
    """In rising temperature."""
    is_gas: bool = False

    @property
    def varies_with_pressure(self) -> bool:
        return False

    @property
    def critical_density(self) -> float:
        return inf if self.is_gas else super().critical_density

    @property
    def measured_range(self) -> tuple[float, float]:
        reach = CONSTANTS_REACH if len(self.rows) == 1 else 0.0
        return self.rows[0].temperature - reach, self.rows[-1].temperature + reach

    @property
    def corners(self) -> tuple[float, ...]:
        given = [row.temperature for row in self.rows]
        return (given[0] - EXTRAPOLATION, *given, given[-1] + EXTRAPOLATION)

    def span(self, pressure: float, phase: Phase) -> Span:
        return Span(COLDEST, HOTTEST)

    @cached_property
    def _enthalpies(self) -> list[float]:
        gains = (
            (upper.temperature - lower.temperature)
            * (lower.heat_capacity + upper.heat_capacity)
            / 2
            for lower, upper in pairwise(self.rows)
        )
        return list(accumulate(gains, initial=0.0))

    def state(self, temperature: float, pressure: float, phase: Phase) -> State:
        if len(self.rows) == 1:
            row = self.rows[0]
            return State(row.heat_capacity * temperature, *row[1:], LIQUID_SOUND_SPEED)
        index = bisect_right(self.rows, temperature, key=lambda row: row.temperature) - 1
        index = min(max(index, 0), len(self.rows) - 2)
        lower, upper = self.rows[index : index + 2]
        held = min(max(temperature, lower.temperature), upper.temperature)
        share = (held - lower.temperature) / (upper.temperature - lower.temperature)
        row = Row(*(low + share * (high - low) for low, high in zip(lower, upper, strict=True)))
        enthalpy = (
            self._enthalpies[index]
            + (held - lower.temperature) * (lower.heat_capacity + row.heat_capacity) / 2
            + (temperature - held) * row.heat_capacity
        )
        reached = min(max(temperature, held - EXTRAPOLATION), held + EXTRAPOLATION)
        viscosity = _andrade(lower, upper, reached)
        return State(
            enthalpy,
            row.density,
            row.heat_capacity,
            viscosity,
            row.conductivity,
            LIQUID_SOUND_SPEED,
        )


def _andrade(lower: Row, upper: Row, temperature: float) -> float:
    share = (1 / temperature - 1 / lower.temperature) / (
        1 / upper.temperature - 1 / lower.temperature
    )
    change = log(upper.viscosity / lower.viscosity)
    # Two close rows can imply any slope; extrapolation stops at a factor of 100.
    reach = log(100)
    exponent = min(max(share * change, min(change, 0) - reach), max(change, 0) + reach)
    return lower.viscosity * exp(exponent)
