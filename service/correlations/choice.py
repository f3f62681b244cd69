"""A value along the passage, and the correlations that went into it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from service.arrays import Array
from service.correlations.flow import LOCAL_GROUPS, ONE, ZERO, Flow
from service.correlations.registry import Correlation, Formula
from service.notices import Notice, Side

Policy = Literal["best_estimate", "handbook"]
Surface = Literal["bare", "taped", "finned"]


class Setting(NamedTuple):
    """What selection needs to know of a passage beside its flow."""

    side: Side
    policy: Policy
    surface: Surface = "bare"
    is_bundle: bool = False
    is_heater: bool = False


@dataclass
class Cells:
    """A flow in cells, shaped (cases, sections, cells), and where those cells lie."""

    flow: Flow
    shares: Array
    """Each cell's share of the length of a section."""
    length_ratios: Array
    weights: Array
    """A cell's value is the sum, over the first axis, of these weights times the means from the
    inlet to those lengths: [x2 Nu(x2) - x1 Nu(x1)] / (x2 - x1)."""

    def local(self, formula: Formula) -> Array:
        values = formula(self.flow.but(length_ratio=self.length_ratios)) * self.weights
        local: Array = values[0] if len(values) == 1 else values[0] + values[1]
        return local

    @cached_property
    def mean(self) -> Flow:
        """The groups averaged over each section, as the papers reduce their measurements."""
        return self.flow.but(**{name: self.average(self.flow.group(name)) for name in LOCAL_GROUPS})

    def average(self, values: Array) -> Array:
        if not values.ndim or values.shape[-1] == 1:
            return values
        mean = np.vecdot(values, self.shares)
        average: Array = mean[0, 0] if mean.size == 1 else mean[..., None]
        return average


class Use(NamedTuple):
    """A correlation that takes `weight` of the result from all that came before it."""

    correlation: Correlation
    weight: Array
    reason: str
    checked: Literal["all", "blended", "none"] = "none"
    """Which of its envelope earns a warning. A fit that fades is never extrapolated, and one half
    of a blend is never taken into the other's Reynolds numbers."""
    doubt: Array = ZERO
    """Scatter beyond the correlations' own, where the result lies between two of them."""
    cautions: tuple[tuple[Notice, Array], ...] = ()
    """Warnings that this use calls for, each with 1 where it applies and 0 where not."""
    multiplies: bool = False
    """True of a factor on the earlier correlations, which leaves them their shares."""


class Choice(NamedTuple):
    value: Array
    uses: tuple[Use, ...]
    insert_factor: Array = ONE
    """The value over that of the same annulus without its tape."""

    def scaled(self, ratio: Array, use: Use) -> "Choice":
        """Multiplied by a fit's ratio, which fades to 1 with the fit's weight."""
        logarithm = use.weight * np.log(ratio)
        use = use._replace(doubt=2 * (1 - use.weight) * abs(logarithm))
        return Choice(self.value * np.exp(logarithm), (*self.uses, use))

    def raised_to(self, floor: Array, use: Use) -> "Choice":
        """Raised to a fit's value wherever that is the larger, as far as its weight allows."""
        gain = np.maximum(floor - self.value, 0.0)
        # The fit's share comes in over the first tenth of its lead, so that it does not step.
        weight = use.weight * np.minimum(10.0 * gain / self.value, 1.0)
        return Choice(self.value + use.weight * gain, (*self.uses, use._replace(weight=weight)))

    def shares(self) -> list[Array]:
        """Each use's share of the result. Apart from any that multiplies, they sum to 1."""
        shares, left = [], ONE
        for use in reversed(self.uses):
            shares.append(left * use.weight)
            if not use.multiplies:
                left = left * (1 - use.weight)
        return shares[::-1]
