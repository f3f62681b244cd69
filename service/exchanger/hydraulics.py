"""The parts of a pressure drop."""

from math import log, pi
from typing import NamedTuple

import numpy as np

from service.arrays import Array, smoothstep
from service.properties.table import Bulk

GRAVITY = 9.80665


class Losses(NamedTuple):
    """The fall in pressure over each cell."""

    friction: Array
    acceleration: Array
    static: Array
    bends: Array

    def total(self) -> Array:
        return self.friction + self.acceleration + self.static + self.bends


def nozzle_loss(mass_flow: Array, area: Array, fluid: Bulk, is_inlet: bool) -> Array:
    """One velocity head at an inlet and half of one at an outlet; twice those in laminar flow.

    An infinite area stands for no nozzle.
    """
    reynolds = mass_flow / (fluid.viscosity * np.sqrt(pi * area / 4))
    turbulence = smoothstep(np.log(reynolds / 2300 + 1e-30) / log(10_000 / 2300))
    heads = (1.0 if is_inlet else 0.5) * (2 - turbulence)
    return heads * (mass_flow / area) ** 2 / (2 * fluid.density)
