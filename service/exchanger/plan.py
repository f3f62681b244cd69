"""What the cases of one array computation must have in common, and the grid that they share."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.special import betainc

from service.arrays import Array
from service.correlations.choice import Setting
from service.correlations.registry import Correlation
from service.exchanger.case import Case
from service.notices import Side

CELLS = 24
NEAR_CRITICAL_CELLS = 72


class SidePlan(NamedTuple):
    setting: Setting
    nusselt: Correlation | None
    friction: Correlation | None
    imposed: bool
    in_series: bool
    """Whether this stream passes every section, rather than being split among them."""


class Plan(NamedTuple):
    tube: SidePlan | None
    annulus: SidePlan
    counterflow: bool
    cells: int
    sections: int
    single_leg: bool
    """One leg is resolved from its inlet. With several, boundary layers restart at each bend,
    and every cell takes the mean over a leg."""


def plan_for(case: Case) -> Plan:
    geometry = case.geometry
    return Plan(
        tube=_side_plan(case, "tube") if case.tube else None,
        annulus=_side_plan(case, "annulus"),
        counterflow=case.tube is not None and case.arrangement == "counterflow",
        cells=case.cells or default_cells(case),
        sections=geometry.sections,
        single_leg=geometry.legs == geometry.banks,
    )


def _side_plan(case: Case, side: Side) -> SidePlan:
    geometry, stream = case.geometry, case.stream(side)
    setting = Setting(side, case.policy)
    if side == "annulus":
        setting = Setting(
            side, case.policy, geometry.surface, geometry.tube_count > 1, not case.tube
        )
    return SidePlan(
        setting,
        stream.nusselt_correlation,
        stream.friction_correlation,
        imposed=stream.film_coefficient is not None,
        in_series=geometry.branches(side) == geometry.banks,
    )


def default_cells(case: Case) -> int:
    """Set by the inlets alone, so that no sweep of length or flow changes the grid."""
    for side in case.sides:
        stream = case.stream(side)
        if 0.7 < stream.inlet_pressure / stream.fluid.critical_pressure < 2.5:
            inlets = [case.stream(each).inlet_temperature for each in case.sides]
            critical = stream.fluid.critical_temperature
            if min(inlets) < 1.25 * critical and (max(inlets) > 0.9 * critical or not case.tube):
                return NEAR_CRITICAL_CELLS
    return CELLS


class Grid(NamedTuple):
    """Positions along a section, from 0 to 1. It reads the same from either end."""

    nodes: Array
    shares: Array
    ends: Array
    weights: Array
    """With `ends`, turns means from the inlet into local values; see `Cells`."""


@lru_cache(maxsize=32)
def graded_grid(cells: int) -> Grid:
    """Fine at both ends, where a boundary layer starts and its coefficient is steep.

    Cells grow with the cube of their number from either end. Milder grading leaves errors above
    0.3% in short exchangers.
    """
    nodes = betainc(4, 4, np.linspace(0, 1, cells + 1))
    shares = np.diff(nodes)
    # The first cell starts at the inlet, where the weight is 0 and any length will do.
    ends = np.array([nodes[1:], np.maximum(nodes[:-1], nodes[1])])
    weights = np.array([nodes[1:], -nodes[:-1]]) / shares
    return Grid(nodes, shares, ends[:, None, None, :], weights[:, None, None, :])
