"""Where the solver starts: the closed form for streams that keep their inlets' properties."""

import numpy as np

from service.arrays import Array, larger, pick
from service.correlations.flow import ZERO
from service.correlations.selection import choose_friction
from service.exchanger.batch import ANNULUS_LOSS, HEAT, TUBE_LOSS, Batch, Passage
from service.exchanger.film import along_grid, film_coefficient, made_safe
from service.exchanger.hydraulics import GRAVITY
from service.exchanger.resistances import resistances, set_walls


def first_guess(batch: Batch) -> Array:
    state, length = np.zeros((5, *batch.shape)), batch.annulus.derived.cell_length
    outside, state[ANNULUS_LOSS] = _at_inlet(batch, batch.annulus)
    if batch.tube is None:
        parts = resistances(batch, ZERO, outside)
        state[HEAT] = batch.shared.power * batch.grid.shares
    else:
        inside, state[TUBE_LOSS] = _at_inlet(batch, batch.tube)
        parts = resistances(batch, inside, outside)
        state[HEAT] = _heat(batch, batch.tube, length / parts.total())
    set_walls(batch, state, parts)
    return state


def _at_inlet(batch: Batch, passage: Passage) -> tuple[Array, Array]:
    """Each cell's film coefficient and loss of pressure, by the general correlations."""
    given, derived, inlet = passage.given, passage.derived, passage.inlet
    flow = passage.groups.but(
        reynolds=derived.mass_flux * given.diameter / inlet.viscosity,
        prandtl=inlet.heat_capacity * inlet.viscosity / inlet.conductivity,
    )
    cells, plan = along_grid(batch, flow), passage.plan
    plan = plan._replace(setting=plan.setting._replace(policy="handbook"))
    _, coefficient = film_coefficient(plan, given, cells, inlet.conductivity)
    friction = choose_friction(cells, plan.setting, plan.friction).value
    heads = made_safe(friction, "friction") / given.diameter + derived.bend_heads
    loss = heads * derived.mass_flux**2 / (2 * inlet.density) * derived.cell_length
    return coefficient, loss + GRAVITY * derived.cell_rise * inlet.density


def _heat(batch: Batch, tube: Passage, conductance: Array) -> Array:
    """Sections are taken as alike, each with its share of a stream that passes them all."""

    def slope(passage: Passage) -> Array:
        sharing = batch.plan.sections if passage.plan.in_series else 1
        return sharing / (passage.given.mass_flow * passage.inlet.heat_capacity)

    inside, outside = slope(tube), slope(batch.annulus)
    passed = conductance.cumsum(axis=-1)
    whole = passed[..., -1:]
    decay = inside - outside if batch.plan.counterflow else inside + outside
    # Held off zero, where the formula is 0/0.
    decay = np.copysign(larger(np.abs(decay), 1e-6 * inside), decay)
    # Measured from the end where the difference is largest, so that nothing overflows.
    growth = np.maximum(-decay * whole, 0.0)
    edge = pick(decay > 0, passed - conductance, passed)
    heat = np.exp(-decay * edge - growth) * -np.expm1(-np.abs(decay) * conductance) / np.abs(decay)
    inlets = np.exp(-growth)
    if batch.plan.counterflow:
        inlets = inlets + outside * heat.sum(axis=-1, keepdims=True)
    difference = tube.given.inlet_temperature - batch.annulus.given.inlet_temperature
    scaled: Array = heat * (difference / inlets)
    return scaled
