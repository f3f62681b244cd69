"""A correlation made from a project's own measurements."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from service.arrays import Array
from service.correlations.envelope import Envelope
from service.correlations.flow import Flow
from service.correlations.registry import EITHER, Correlation, Feature, Quantity, Scatter
from service.notices import Notice


class Law(NamedTuple):
    """C Re^m Pr^n (mu/mu_w)^p. At each break, (Re, m), the exponent of Re changes to m."""

    coefficient: float
    reynolds_exponent: float
    prandtl_exponent: float = 0.0
    viscosity_exponent: float = 0.0
    breaks: tuple[tuple[float, float], ...] = ()

    def value(self, flow: Flow) -> Array:
        value = self.coefficient * flow.reynolds**self.reynolds_exponent
        before = self.reynolds_exponent
        for reynolds, exponent in self.breaks:
            value = value * np.maximum(flow.reynolds / reynolds, 1) ** (exponent - before)
            before = exponent
        return (
            value
            * flow.prandtl**self.prandtl_exponent
            * flow.viscosity_ratio**self.viscosity_exponent
        )


class _RangeOfRuns(Envelope):
    # A run's groups are at its mean temperature and a rating's are means over the length, so the
    # two differ a little even for the same run.
    slack = 0.03


@lru_cache(maxsize=256)
def calibrated(
    name: str,
    quantity: Quantity,
    law: Law,
    ranges: tuple[tuple[str, float, float], ...],
    scatter: float,
    feature: Feature | None,
    caution: Notice | None,
) -> Correlation:
    """Cached, because only cases with the very same correlation are solved together."""
    return Correlation(
        id=f"calibration:{name}",
        quantity=quantity,
        function=law.value,
        description="Fitted to the project's own measurements.",
        formula="C Re^m Pr^n (mu/mu_w)^p",
        passages=EITHER,
        regimes=(),
        envelope=_RangeOfRuns(**{group: (low, high) for group, low, high in ranges}),
        source=f"The calibration {name}",
        scatter=Scatter(scatter, "The residuals of the fit."),
        feature=feature,
        caution=caution,
    )
