"""The conditions in which a correlation was established, and how far a flow is from them."""

from collections.abc import Iterator
from math import inf, log
from typing import Literal, NamedTuple

import numpy as np

from service.arrays import Array, clamp, indicator, larger, smoothstep, some, within
from service.correlations.flow import LABELS, ONE, Flow

# Limits are printed to about three figures, and a paper's own rig must not fall outside them.
ROUNDING = 0.005
# How far outside, on the logarithmic scale of the ranges, an unmet condition counts.
UNMET_DISTANCE = 0.5

Condition = Literal["water", "liquid", "horizontal", "heated", "cooled", "round_tube"]
_WORDS: dict[Condition, tuple[str, str]] = {
    "water": ("fluid", "liquid water"),
    "liquid": ("fluid", "liquids"),
    "horizontal": ("orientation", "horizontal passages"),
    "heated": ("heat_direction", "a heated stream"),
    "cooled": ("heat_direction", "a cooled stream"),
    "round_tube": ("passage", "round tubes"),
}


class Departure(NamedTuple):
    """One way in which flows may lie outside an envelope."""

    quantity: str
    distance: Array
    """The logarithm of the ratio to the nearer limit; 0 inside."""
    value: Array | None = None
    minimum: float | None = None
    maximum: float | None = None
    established_for: str = ""

    def message(self, correlation: str, value: float | None) -> str:
        if value is None:
            return f"{correlation} was established only for {self.established_for}."
        limits = [f"from {_figures(self.minimum)}"] if self.minimum is not None else []
        limits += [f"up to {_figures(self.maximum)}"] if self.maximum is not None else []
        return (
            f"The {LABELS[self.quantity]} is {_figures(value)}, and {correlation} was established "
            f"{' '.join(limits)}."
        )


def _figures(value: float) -> str:
    return f"{float(f'{value:.4g}'):,.8g}"


class Envelope:
    slack = ROUNDING

    def __init__(self, *conditions: Condition, **ranges: tuple[float, float]) -> None:
        self.conditions = conditions
        self.ranges = {name: (float(low), float(high)) for name, (low, high) in ranges.items()}

    def departures(self, flow: Flow) -> Iterator[Departure]:
        for name, (low, high) in self.ranges.items():
            value = flow.group(name)
            if within(value, low, high):
                continue
            floor = larger(value, 1e-30)
            beyond = larger(low * (1 - self.slack) / floor, value / (high * (1 + self.slack)))
            distance = np.log(larger(beyond, 1.0))
            yield Departure(name, distance, value, low or None, high if high < inf else None)
        for condition in self.conditions:
            quantity, words = _WORDS[condition]
            unmet = _holds(condition, flow) < 0.5
            yield Departure(quantity, UNMET_DISTANCE * indicator(unmet), established_for=words)

    def nearest(self, flow: Flow) -> Flow:
        """The flow moved the least that puts it inside every range."""
        for name, (low, high) in self.ranges.items():
            value = flow.group(name)
            if within(value, low, high):
                continue
            inside = clamp(value, low, high)
            if name == "annular_parameter":
                flow = flow.but(length_ratio=flow.length_ratio * inside / value)
            elif name == "buoyancy_parameter":
                flow = flow.but(prandtl=flow.prandtl * (inside / value) ** (1 / 2.9))
            else:
                flow = flow.but(**{name: inside})
        return flow

    def weight(self, flow: Flow, **fades: tuple[float, float]) -> Array:
        """1 inside, falling smoothly to 0 at the given factors below and above each range.

        An infinite factor holds the weight on that side. An unmet condition makes it 0.
        """
        weight = ONE
        for condition in self.conditions:
            if condition != "round_tube":
                weight = weight * _holds(condition, flow)
        for name, (below, above) in fades.items():
            value, (low, high) = flow.group(name), self.ranges[name]
            if not within(value, low, high) and some(weight):
                weight = weight * fade(value, low, high, below, above)
        return weight


def fade(value: Array, low: float, high: float, below: float, above: float) -> Array:
    position = np.log(value + 1e-300)
    under = (log(low * (1 - ROUNDING)) - position) / log(below)
    over = (position - log(high * (1 + ROUNDING))) / log(above)
    return smoothstep(1.0 - clamp(under, over, 1.0))


def _holds(condition: Condition, flow: Flow) -> Array:
    if condition == "cooled":
        return 1 - flow.heated
    if condition == "round_tube":
        return indicator(flow.diameter_ratio == 0)
    return flow.group(condition)
