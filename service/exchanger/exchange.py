"""One Newton step on the heat that each cell passes, with the conductances held as they are.

Within a cell the difference of temperature is exponential, which is exact for constant properties
and stable at any NTU. The cells of every case are solved together as one tridiagonal system.
All arrays here are in the tube's order of cells.
"""

from math import isfinite
from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dgtsv

from service.arrays import Array, clamp
from service.exchanger.batch import Batch, Passage
from service.exchanger.film import Film

# Over a change of fewer kelvins than this, a cell's heat capacity is taken from its ends.
SECANT_KELVINS = 0.3
_ODD, _EVEN = np.s_[..., 1:-1:2], np.s_[..., 2::2]


class Line(NamedTuple):
    """How a stream's temperature answers the heat that it gains, in K/W."""

    at_nodes: Array
    over_cells: Array


class Balance(NamedTuple):
    """The state about which the step is taken."""

    heat: Array
    difference: Array
    """The tube's temperature less the annulus's, at the nodes."""
    tube: Line
    annulus: Line


class Exchange(NamedTuple):
    heat: Array
    """From the tube to the annulus."""
    upstream_share: Array
    """The weight of a cell's first node in its mean temperatures."""


def balance(batch: Batch, heat: Array, tube: Film, annulus: Film) -> Balance:
    assert batch.tube is not None
    difference = tube.nodes.bulk.temperature - batch.facing(annulus.nodes.bulk.temperature)
    outside = Line(*map(batch.facing, _line(batch.annulus, annulus)))
    return Balance(heat, difference, _line(batch.tube, tube), outside)


def _line(passage: Passage, film: Film) -> Line:
    nodes, capacity = film.nodes, film.bulk.heat_capacity
    temperature, flow = nodes.bulk.temperature, passage.given.mass_flow
    gain = nodes.enthalpy[..., 1:] - nodes.enthalpy[..., :-1]
    rise = temperature[..., 1:] - temperature[..., :-1]
    trust = SECANT_KELVINS**2 * capacity
    secant = (gain * rise + trust) / (gain * gain + trust * capacity)
    # A fall in pressure also moves the temperature, and can make the secant anything.
    slope = clamp(secant * capacity, 0.25, 4.0) / (capacity * flow)
    return Line((1.0 / flow) / nodes.bulk.heat_capacity, slope)


def exchange(batch: Batch, state: Balance, conductance: Array) -> Exchange:
    counterflow = batch.plan.counterflow
    inside, outside = state.tube.over_cells, state.annulus.over_cells
    share = _upstream_share(conductance * (inside - outside if counterflow else inside + outside))

    rest, resistance = 1.0 - share, np.reciprocal(conductance)

    def weighted(nodes: Array) -> tuple[Array, Array]:
        return share * nodes[..., :-1], rest * nodes[..., 1:]

    tube_start, tube_end = weighted(state.tube.at_nodes)
    annulus_start, annulus_end = weighted(state.annulus.at_nodes)
    tube, annulus = tube_start + tube_end, annulus_start + annulus_end
    # The kelvins by which each cell is out of balance; then, if sections follow one another, the
    # kelvins that it gains for each watt that the sections before it pass.
    errors = np.add(*weighted(state.difference)) - state.heat * resistance
    if batch.plan.sections > 1:
        errors = np.array([errors, -annulus if batch.plan.annulus.in_series else -tube])
    transfer = 1.0 / (resistance + tube_end + (annulus_start if counterflow else annulus_end))
    if counterflow:
        steps = _counterflow(transfer * tube, transfer * annulus, transfer * errors)
    else:
        steps = _parallel(transfer * (tube + annulus), transfer * errors)
    step = _chained(*steps) if batch.plan.sections > 1 else steps
    return Exchange((state.heat + step) * batch.shared.exchanging, share)


def _upstream_share(decay: Array) -> Array:
    """The mean of exp(-decay x) over a cell is this much of its start and the rest of its end."""
    # Holding the decay off zero avoids 0/0, and moves the share by less than 1e-6.
    held = np.copysign(np.maximum(np.abs(decay), 1e-5), decay)
    share: Array = np.reciprocal(held) - np.reciprocal(np.expm1(held))
    return share


def _counterflow(tube: Array, annulus: Array, sources: Array) -> Array:
    """Each cell's step is its source, less these shares of the steps upstream in either stream."""
    # The unknowns are the heat that the annulus and the tube have passed, at each node in turn.
    shape = (*tube.shape[:-1], 2 * tube.shape[-1] + 2)
    below, diagonal, above = np.zeros(shape), np.zeros(shape), np.zeros(shape)
    known = np.zeros((*sources.shape[:-1], shape[-1]))
    below[_ODD], diagonal[_ODD], above[_ODD], known[_ODD] = 1.0, tube, annulus - 1.0, sources
    below[_EVEN], diagonal[_EVEN], above[_EVEN], known[_EVEN] = tube - 1.0, annulus, 1.0, sources
    above[..., 0] = below[..., -1] = 1
    passed = _tridiagonal(below, diagonal, above, known)
    return sources - tube * passed[_ODD] - annulus * passed[_EVEN]


def _parallel(both: Array, sources: Array) -> Array:
    # The unknowns are the heat passed up to each node.
    shape = (*both.shape[:-1], both.shape[-1] + 1)
    below, above = np.zeros(shape), np.zeros(shape)
    known = np.zeros((*sources.shape[:-1], shape[-1]))
    below[..., 1:], known[..., 1:] = both - 1, sources
    return sources - both * _tridiagonal(below, np.ones(shape), above, known)[..., :-1]


def _tridiagonal(below: Array, diagonal: Array, above: Array, known: Array) -> Array:
    columns = known.reshape(-1, diagonal.size).T
    *_, solution, failed = dgtsv(
        below.ravel()[1:], diagonal.ravel(), above.ravel()[:-1], columns, True, True, True, True
    )
    # A NaN passes from one case to the next through the zeros between them.
    if failed or not isfinite(solution.sum()):
        raise FloatingPointError("The cells' equations have no finite solution.")
    solved: Array = solution.T.reshape(known.shape)
    return solved


def _chained(alone: Array, per_watt: Array) -> Array:
    """Adds to each section's step the effect of those before it on the series stream."""
    own, kept = alone.sum(axis=-1), 1 + per_watt.sum(axis=-1)
    before = np.zeros(own.shape)
    for section in range(1, own.shape[1]):
        before[:, section] = before[:, section - 1] * kept[:, section - 1] + own[:, section - 1]
    return alone + per_watt * before[..., None]
