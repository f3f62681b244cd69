"""One stream of a solved batch: the values that refusals, warnings and results all read."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from service.arrays import Array, highest, larger, lone, lowest, per_case, pick, smoothstep, some
from service.correlations.flow import LOCAL_GROUPS, ONE, ZERO, Flow
from service.exchanger.batch import ANNULUS_WALL, TUBE_WALL, Batch, Passage
from service.exchanger.case import Case, Stream
from service.exchanger.film import Film, Nodes, nodes_at
from service.exchanger.hydraulics import nozzle_loss
from service.exchanger.solver import Solution
from service.notices import Side
from service.properties.table import Limits

WHOLE = (1, 2)


def total(values: Array) -> Array:
    """Over the sections and cells of each case."""
    if len(values) == 1:
        return lone(np.add.reduce(values, None))
    return per_case(np.einsum("csn->c", values))


def most(values: Array) -> Array:
    return lone(highest(values)) if len(values) == 1 else per_case(values.max(axis=WHOLE))


def least(values: Array) -> Array:
    return lone(lowest(values)) if len(values) == 1 else per_case(values.min(axis=WHOLE))


@dataclass(frozen=True)
class Outcome:
    """Values for a whole case are shaped as those of its batch."""

    cases: Sequence[Case]
    batch: Batch
    passage: Passage
    film: Film
    temperature: Array
    """The mean in each cell, between which and the other stream's the wall lies."""
    wall_temperature: Array

    @property
    def side(self) -> Side:
        return self.passage.side

    @cached_property
    def streams(self) -> list[Stream]:
        return [case.stream(self.side) for case in self.cases]

    def mean(self, values: Array) -> Array:
        """Over the length."""
        if not values.ndim:
            return values if len(self.cases) == 1 else np.full((len(self.cases), 1, 1), values)
        if values.shape[-1] > 1:
            values = np.vecdot(values, self.batch.grid.shares)
        return per_case(values.mean(axis=1) if values.shape[1] > 1 else values)

    def along_path(self, values: Array) -> Array:
        """The sum that the stream meets from inlet to outlet; a mean over any branches."""
        return total(values) / (1 if self.passage.plan.in_series else self.batch.plan.sections)

    @cached_property
    def settled_wall(self) -> Array:
        """The wall's temperature, drawn to its mean within a diameter of either inlet.

        The correlations' coefficients are infinite at an inlet, so without this the wall's
        extremes would be set by the size of the first cell.
        """
        batch = self.batch
        if not batch.plan.single_leg:
            return self.wall_temperature
        middles = (batch.grid.nodes[1:] + batch.grid.nodes[:-1]) / 2
        settled = ONE
        for passage in filter(None, (batch.tube, batch.annulus)):
            own = smoothstep(middles * larger(passage.groups.length_ratio, 4.0))
            settled = settled * (own if passage is self.passage else batch.facing(own))
        mean = self.mean(self.wall_temperature)
        return mean + settled * (self.wall_temperature - mean)

    @cached_property
    def groups(self) -> Flow:
        flow = self.film.cells.flow
        return flow.but(**{name: self.mean(flow.group(name)) for name in LOCAL_GROUPS})

    @cached_property
    def _leaving(self) -> Nodes:
        """Before the outlet nozzle, with any branches mixed."""
        ends = np.s_[:, -1:, -1:] if self.passage.plan.in_series else np.s_[:, :, -1:]
        nodes = self.film.nodes
        return nodes_at(
            self.passage, self.mean(nodes.enthalpy[ends]), self.mean(nodes.pressure[ends])
        )

    @cached_property
    def outlet_loss(self) -> Array:
        given = self.passage.given
        return nozzle_loss(given.mass_flow, given.nozzle_area, self._leaving.bulk, is_inlet=False)

    @cached_property
    def outlet(self) -> Nodes:
        if not some(self.outlet_loss):
            return self._leaving
        leaving = self._leaving
        return nodes_at(self.passage, leaving.enthalpy, leaving.pressure - self.outlet_loss)

    @cached_property
    def mass_flow(self) -> Array:
        return self.passage.given.mass_flow * self.passage.given.branches

    @cached_property
    def gain(self) -> Array:
        rise = self.outlet.enthalpy - self.passage.derived.inlet_enthalpy
        # Mixing the branches rounds, which must not pass for heat between equal inlets.
        return self.mass_flow * rise * self.batch.shared.exchanging

    @cached_property
    def limits(self) -> Limits:
        return self.passage.table.limits(self.film.nodes.place)

    @cached_property
    def velocity(self) -> Array:
        """At the nodes."""
        return self.passage.derived.mass_flux / self.film.nodes.bulk.density

    @cached_property
    def mach(self) -> Array:
        nodes = self.film.nodes
        if lowest(self.film.cells.flow.liquid) == 1:
            return self.mean(ZERO)
        sound = self.passage.table.sound_speed(nodes.place, nodes.bulk.temperature)
        # A caller's own gas has no speed of sound; an ideal diatomic gas's stands in.
        own = np.isinf(self.passage.given.critical_density)
        ideal = np.sqrt(1.4 * self.passage.given.inlet_pressure / nodes.bulk.density)
        gas = nodes.bulk.density < 1.5 * self.passage.given.critical_density
        return most(gas * self.velocity / pick(own, ideal, sound))


def outcomes(cases: Sequence[Case], batch: Batch, solution: Solution) -> list[Outcome]:
    """The tube's, if there is one, and then the annulus's."""
    sweep = solution.sweep
    share = sweep.exchange.upstream_share
    annulus_share = 1 - share[..., ::-1] if batch.plan.counterflow else share
    sides = [(batch.tube, sweep.tube, share, TUBE_WALL)]
    sides += [(batch.annulus, sweep.annulus, annulus_share, ANNULUS_WALL)]
    found = []
    for passage, film, first, wall in sides:
        if passage and film:
            nodes = film.nodes.bulk.temperature
            mean = nodes[..., 1:] + first * (nodes[..., :-1] - nodes[..., 1:])
            found.append(Outcome(cases, batch, passage, film, mean, mean + sweep.state[wall]))
    return found
