"""The thermal resistances between the two streams."""

from typing import NamedTuple

import numpy as np

from service.arrays import Array
from service.correlations.flow import ONE, ZERO
from service.exchanger.batch import ANNULUS_WALL, HEAT, TUBE_WALL, Batch


class Resistances(NamedTuple):
    """Of a metre of the exchanger, in K m/W, and in the tube's order of cells."""

    tube_film: Array
    tube_fouling: Array
    wall: Array
    annulus_fouling: Array
    annulus_film: Array

    def total(self) -> Array:
        fixed = self.tube_fouling + self.wall + self.annulus_fouling
        return self.tube_film + self.annulus_film + fixed


def fin_efficiency(batch: Batch, coefficient: Array, fouling: Array) -> Array:
    """tanh(mb)/(mb). Fouling covers the fins too, so it lowers the coefficient that they see."""
    reach = batch.shared.fin_factor / np.sqrt(1 / coefficient + fouling)
    return np.tanh(reach) / reach


def resistances(batch: Batch, tube: Array, annulus: Array, fouled: bool = True) -> Resistances:
    """From the film coefficients, each in its own stream's order. A heater has no tube side."""
    outside = batch.annulus.given
    annulus, fouling = batch.facing(annulus), outside.fouling * fouled
    effective = ONE
    if batch.plan.annulus.setting.surface == "finned":
        effective = 1 - batch.shared.fin_share * (1 - fin_efficiency(batch, annulus, fouling))
    perimeter = outside.perimeter * effective
    annulus_side = (fouling / perimeter, (1 / perimeter) / annulus)
    if batch.tube is None:
        return Resistances(ZERO, ZERO, ZERO, *annulus_side)
    inside = batch.tube.given
    return Resistances(
        (1 / inside.perimeter) / tube,
        inside.fouling * fouled / inside.perimeter,
        batch.shared.wall_resistance,
        *annulus_side,
    )


def set_walls(batch: Batch, state: Array, parts: Resistances) -> None:
    """Each wall's excess over its stream, from the heat that the state already holds."""
    per_metre = state[HEAT] / batch.annulus.derived.cell_length
    state[TUBE_WALL] = -per_metre * parts.tube_film
    state[ANNULUS_WALL] = batch.facing(per_metre * parts.annulus_film)
