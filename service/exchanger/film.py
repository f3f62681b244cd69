"""One stream along the exchanger: its states, film coefficients and pressure losses."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from service.arrays import Array, Mask, clamp, pick, rows, smoothstep, some
from service.correlations.choice import Cells, Choice
from service.correlations.flow import ONE, Flow
from service.correlations.registry import Quantity
from service.correlations.selection import choose_friction, choose_nusselt
from service.exchanger.batch import Batch, Given, Passage
from service.exchanger.hydraulics import GRAVITY, Losses
from service.exchanger.plan import SidePlan
from service.properties.table import Bulk, Place

# No passage has a Nusselt number or a friction factor outside these.
PHYSICAL: dict[Quantity, tuple[float, float]] = {"nusselt": (1e-2, 1e8), "friction": (1e-4, 1e15)}
_WHOLE_LEG = np.ones((1, 1, 1, 1))


class Nodes(NamedTuple):
    """The states between the cells, from the stream's inlet to its outlet."""

    enthalpy: Array
    pressure: Array
    """As computed, so it may be negative; properties are read no lower than a floor."""
    place: Place
    bulk: Bulk


@dataclass
class Film:
    passage: Passage
    nodes: Nodes
    bulk: Bulk
    cells: Cells
    nusselt: Choice
    coefficient: Array

    @cached_property
    def friction(self) -> Choice:
        return choose_friction(self.cells, self.passage.plan.setting, self.passage.plan.friction)

    @cached_property
    def losses(self) -> Losses:
        factor, derived = self.friction.value, self.passage.derived
        if self.passage.plan.friction:
            factor = made_safe(factor, "friction")
        flux_squared = derived.mass_flux * derived.mass_flux
        head_length = (0.5 * flux_squared) * derived.cell_length / self.bulk.density
        volume = flux_squared / self.nodes.bulk.density
        return Losses(
            friction=factor * head_length / self.passage.given.diameter,
            acceleration=volume[..., 1:] - volume[..., :-1],
            static=GRAVITY * derived.cell_rise * self.bulk.density,
            bends=derived.bend_heads * head_length,
        )


def accumulate(start: Array, steps: Array, in_series: bool) -> Array:
    """Values at the nodes, from the value at the inlet and the change over each cell."""
    cases, sections, cells = steps.shape
    values = np.empty((cases, sections, cells + 1))
    values[..., :1] = start
    values[..., 1:] = steps
    if in_series and sections > 1:
        values[:, 1:, 0] += steps[:, :-1].sum(axis=-1).cumsum(axis=-1)
    return np.add.accumulate(values, -1, out=values)


def nodes_at(passage: Passage, enthalpy: Array, pressure: Array) -> Nodes:
    given, table = passage.given, passage.table
    readable = clamp(pressure, passage.derived.lowest_pressure, 2e8)
    is_gas = enthalpy > given.gas_above if passage.supercritical else given.gas_above < 0
    place = table.locate(given.fluid, is_gas, readable)
    return Nodes(enthalpy, pressure, place, table.bulk(place, enthalpy))


def film(batch: Batch, passage: Passage, gain: Array, wall_excess: Array, loss: Array) -> Film:
    """From each cell's gain of heat, its wall's excess over the bulk, and its loss of pressure."""
    given, derived, plan = passage.given, passage.derived, passage.plan
    nodes = nodes_at(
        passage,
        accumulate(derived.inlet_enthalpy, gain / given.mass_flow, plan.in_series),
        accumulate(given.inlet_pressure - derived.inlet_loss, -loss, plan.in_series),
    )
    at_nodes = np.array(nodes.bulk)
    bulk = Bulk(*rows((at_nodes[..., :-1] + at_nodes[..., 1:]) * 0.5))
    cells = _cells(batch, passage, nodes.place, bulk, wall_excess)
    nusselt, coefficient = film_coefficient(plan, given, cells, bulk.conductivity)
    return Film(passage, nodes, bulk, cells, nusselt, coefficient)


def film_coefficient(
    plan: SidePlan, given: Given, cells: Cells, conductivity: Array
) -> tuple[Choice, Array]:
    per_nusselt = conductivity / given.diameter
    if plan.imposed:
        nusselt = Choice(given.film_coefficient / per_nusselt, ())
    else:
        nusselt = choose_nusselt(cells, plan.setting, plan.nusselt)
    value = made_safe(nusselt.value, "nusselt") if plan.nusselt else nusselt.value
    return nusselt, value * per_nusselt


def is_physical(values: Array, quantity: Quantity) -> Mask:
    low, high = PHYSICAL[quantity]
    return (values > low) & (values < high)


def made_safe(values: Array, quantity: Quantity) -> Array:
    """A correlation chosen by id may fail at a trial state; only the final state is judged."""
    return pick(is_physical(values, quantity), values, PHYSICAL[quantity][0])


def _cells(batch: Batch, passage: Passage, place: Place, bulk: Bulk, wall_excess: Array) -> Cells:
    given = passage.given
    wall_temperature = bulk.temperature + wall_excess
    wall = passage.table.wall(place.part(slice(1, None)), wall_temperature)
    prandtl = bulk.heat_capacity * bulk.viscosity / bulk.conductivity
    buoyancy = np.abs(bulk.density - wall.density) * bulk.density
    size = GRAVITY * given.diameter**3 * batch.shared.exchanging
    liquid = ONE
    if some(bulk.density < 1.5 * given.critical_density):
        liquid = smoothstep(bulk.density / given.critical_density - 0.5)
    flow = passage.groups.but(
        reynolds=passage.derived.mass_flux * given.diameter / bulk.viscosity,
        prandtl=prandtl,
        viscosity_ratio=bulk.viscosity / wall.viscosity,
        prandtl_ratio=prandtl / wall.prandtl,
        temperature_ratio=np.maximum(bulk.temperature, 1.0) / np.maximum(wall_temperature, 1.0),
        grashof=size * buoyancy / (bulk.viscosity * bulk.viscosity),
        liquid=liquid,
    )
    return along_grid(batch, flow)


def along_grid(batch: Batch, flow: Flow) -> Cells:
    grid = batch.grid
    if batch.plan.single_leg:
        return Cells(flow, grid.shares, flow.length_ratio * grid.ends, grid.weights)
    return Cells(flow, grid.shares, flow.length_ratio * _WHOLE_LEG, _WHOLE_LEG)
