"""The axial solver: iterates heat, wall temperatures and pressures until they agree."""

from typing import NamedTuple

import numpy as np

from service.arrays import Array, Index, clamp, some
from service.correlations.flow import ZERO
from service.exchanger.batch import ANNULUS_LOSS, ANNULUS_WALL, HEAT, TUBE_LOSS, TUBE_WALL, Batch
from service.exchanger.exchange import Balance, Exchange, balance, exchange
from service.exchanger.film import Film, film
from service.exchanger.guess import first_guess
from service.exchanger.resistances import Resistances, resistances, set_walls
from service.haste import check_time

# Iteration aims at the first residual, and no result is given with more than the second.
AIM, TOLERANCE = 1e-5, 5e-5
MOST_ITERATIONS = 200

# Smaller totals than these, in W, K and Pa, need no more figures.
_NEGLIGIBLE = np.array([1e-12, 1e-4, 1e-12, 1e-4, 1e-12])[:, None]


class Sweep(NamedTuple):
    """All that follows from one state, ending in the next."""

    tube: Film | None
    annulus: Film
    resistances: Resistances
    balance: Balance | None
    exchange: Exchange
    state: Array


class Solution(NamedTuple):
    state: Array
    sweep: Sweep
    iterations: Index
    residual: Array
    """The largest relative change of any kind of unknown that one more sweep would make."""


def sweep(batch: Batch, state: Array, hold_pressures: bool = False) -> Sweep:
    check_time()
    following = state.copy()
    gain = batch.facing(state[HEAT])
    annulus = film(batch, batch.annulus, gain, state[ANNULUS_WALL], state[ANNULUS_LOSS])
    length = batch.annulus.derived.cell_length
    if batch.tube is None:
        tube, about = None, None
        parts = resistances(batch, ZERO, annulus.coefficient)
        passed = Exchange(batch.shared.power * batch.grid.shares, np.full(batch.shape, 0.5))
    else:
        tube = film(batch, batch.tube, -state[HEAT], state[TUBE_WALL], state[TUBE_LOSS])
        parts = resistances(batch, tube.coefficient, annulus.coefficient)
        about = balance(batch, state[HEAT], tube, annulus)
        passed = exchange(batch, about, length / parts.total())
    following[HEAT] = passed.heat
    set_walls(batch, following, parts)
    if not hold_pressures:
        following[ANNULUS_LOSS] = annulus.losses.total()
        following[TUBE_LOSS] = tube.losses.total() if tube else 0.0
    return Sweep(tube, annulus, parts, about, passed, following)


def solve(batch: Batch) -> Solution:
    """The last sweep is made on the very state that is returned, and measures its residual."""
    # Friction at the guessed temperatures would be little better than the guess's own.
    state = sweep(batch, first_guess(batch), hold_pressures=True).state
    state, iterations = _iterate(batch, state, foresee=True)
    last = sweep(batch, state)
    residual = _residual(last.state - state, _scale(last.state))
    short = np.flatnonzero((residual > TOLERANCE) & (iterations < MOST_ITERATIONS))
    if len(short):
        state[:, short], more = _iterate(batch.take(short), state[:, short], foresee=False)
        iterations[short] += more
        last = sweep(batch, state)
        residual = _residual(last.state - state, _scale(last.state))
    return Solution(state, last, iterations + 2, residual)


def _iterate(batch: Batch, state: Array, foresee: bool) -> tuple[Array, Index]:
    """A case leaves as soon as it is done, so that no other case can affect it.

    With `foresee` it is done when its rate of convergence says that the next step would be small
    enough, which saves a sweep.
    """
    count = batch.shape[0]
    final, iterations = np.empty_like(state), np.zeros(count, dtype=np.intp)
    active, relaxation = np.arange(count), np.ones(count)
    last_step, last_residual = None, np.ones(count)
    for iteration in range(1, MOST_ITERATIONS + 1):
        following = sweep(batch, state).state
        step, scale = following - state, _scale(following)
        residual = expected = _residual(step, scale)
        if last_step is not None:
            relaxation = _aitken(relaxation, last_step, step, scale)
            if foresee:
                expected = residual * clamp(residual / last_residual, 0.03, 1.0)
        state = state + step * relaxation[:, None, None]
        last_step, last_residual = step, residual
        done = (expected <= AIM) | (iteration == MOST_ITERATIONS)
        if np.count_nonzero(done) == count:
            return state, iterations + iteration
        if some(done):
            final[:, active[done]], iterations[active[done]] = state[:, done], iteration
            keep = np.flatnonzero(~done)
            if not len(keep):
                break
            active, batch, relaxation = active[keep], batch.take(keep), relaxation[keep]
            state, last_step, last_residual = state[:, keep], step[:, keep], residual[keep]
    return final, iterations


def _scale(state: Array) -> Array:
    value: Array = 1 / (_sums(np.abs(state)) + _NEGLIGIBLE)
    return value


def _residual(step: Array, scale: Array) -> Array:
    residual: Array = (_sums(np.abs(step)) * scale).max(axis=0)
    return residual


def _sums(values: Array) -> Array:
    sums: Array = np.einsum("kcsn->kc", values)
    return sums


def _aitken(relaxation: Array, last_step: Array, step: Array, scale: Array) -> Array:
    """Aitken's factor for each case: it damps an oscillation and lengthens a creep."""
    change = step - last_step
    weight = scale * scale
    along = (np.einsum("kcsn,kcsn->kc", last_step, change) * weight).sum(axis=0)
    size = (np.einsum("kcsn,kcsn->kc", change, change) * weight).sum(axis=0)
    return clamp(-relaxation * along / (size + 1e-300), 0.1, 1.5)
