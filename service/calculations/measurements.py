"""A reduction's request, as the core's rig and runs."""

from itertools import pairwise
from math import nan

import numpy as np

from api_schemas.reduction import ReduceRequest
from api_schemas.runs import Run, RunStream
from api_schemas.units import ATMOSPHERE
from service.arrays import Array
from service.calculations.fields import under
from service.calculations.geometry import geometry_of, heater_geometry_of
from service.calculations.streams import fluid_of
from service.correlations.registry import named_correlation
from service.errors import InvalidRequest, PhaseChange, Refusal
from service.notices import Notice, Side
from service.properties.fluid import Fluid, Phase, inlet_phase
from service.rig.measurements import Readings, Rig, Runs

# A liquid whose pressure is not given is taken here, so that friction cannot use its pressure up.
# It changes water's properties by less than 0.1%.
LIQUID_PRESSURE = 1e6


def rig_of(request: ReduceRequest) -> Rig:
    first = request.runs[0]
    if request.geometry and request.tube_fluid and not request.heater:
        geometry = under("geometry", geometry_of, request.geometry, request.geometry.length)
        tube = under(
            "tube_fluid",
            fluid_of,
            request.tube_fluid,
            (first.tube or first.annulus).inlet_temperature,
        )
    elif request.heater and not request.geometry and not request.tube_fluid:
        geometry, tube = (
            under("heater", heater_geometry_of, request.heater, request.heater.length),
            None,
        )
    else:
        raise InvalidRequest(
            "Give geometry and tube_fluid for an exchanger, or else heater.", "geometry"
        )
    correlation = None
    if request.tube_correlation:
        correlation = under(
            "tube_correlation", named_correlation, request.tube_correlation, "nusselt", "tube"
        )
    path = geometry.length * geometry.legs / geometry.banks
    for field in ("wall_positions", "outer_wall_positions"):
        positions = getattr(request, field)
        if positions and geometry.sections > 1:
            raise InvalidRequest(
                "Local coefficients need both streams in series. Leave this out.", field
            )
        if positions and (
            positions[-1] > path * (1 + 1e-9) or any(b - a < 1e-6 for a, b in pairwise(positions))
        ):
            raise InvalidRequest(
                f"Positions must rise from 0 to at most {path:g} m. Bare numbers are in m.", field
            )
    return Rig(
        geometry,
        tube,
        under("annulus_fluid", fluid_of, request.annulus_fluid, first.annulus.inlet_temperature),
        request.duty_basis,
        use_walls=request.annulus_method == "auto",
        policy=request.policy,
        tube_correlation=correlation,
        wall_positions=tuple(request.wall_positions or ()),
        outer_wall_positions=tuple(request.outer_wall_positions or ()),
        pressure_drop_length=request.pressure_drop_length,
    )


def runs_of(request: ReduceRequest, rig: Rig) -> tuple[Runs, list[Notice]]:
    notices: list[Notice] = []
    for number, run in enumerate(request.runs):
        if rig.tube_fluid and not run.tube:
            raise InvalidRequest("An exchanger's run needs its tube stream.", f"runs.{number}.tube")
        if not rig.tube_fluid and (run.tube or run.power is None):
            raise InvalidRequest(
                "A heater's run has a power and no tube stream.", f"runs.{number}.power"
            )
    runs = Runs(
        tube=_readings(request, "tube", rig.tube_fluid, notices) if rig.tube_fluid else None,
        annulus=_readings(request, "annulus", rig.annulus_fluid, notices),
        counterflow=np.array([run.arrangement == "counterflow" for run in request.runs]),
        power=np.array([run.power or 0.0 for run in request.runs]),
        walls=_stations(request.runs, "wall_temperatures", rig.wall_positions),
        outer_walls=_stations(request.runs, "outer_wall_temperatures", rig.outer_wall_positions),
    )
    if rig.wall_positions and rig.tube_fluid and not rig.outer_wall_positions:
        message = (
            "With no outer-wall stations, the stream's temperature along the length is that of a "
            "uniform U, which flattens the local coefficients."
        )
        notices.append(Notice("profile_assumed", "warning", message, "annulus"))
    return runs, notices


def _stations(runs: list[Run], field: str, positions: tuple[float, ...]) -> Array:
    rows: list[list[float]] = [getattr(run, field) or [] for run in runs]
    count = len(positions) or max(map(len, rows))
    for number, row in enumerate(rows):
        if row and len(row) != count:
            raise InvalidRequest(
                f"This run has {len(row)} stations, and {count} are expected.",
                f"runs.{number}.{field}",
            )
    return np.array([row or [nan] * count for row in rows]).reshape(len(rows), count)


def _state(stream: RunStream, fluid: Fluid, given: float | None) -> tuple[float, Phase]:
    pressure = stream.inlet_pressure or given
    phases = []
    for end in ("inlet_temperature", "outlet_temperature"):
        try:
            phases.append(inlet_phase(fluid, getattr(stream, end), pressure or ATMOSPHERE))
        except Refusal as refusal:
            refusal.field = end
            raise
    if phases[0] is not phases[1]:
        raise PhaseChange(
            "The stream is liquid at one end and gas at the other. Boiling and condensing are not "
            "supported; if it stays liquid, give its pressure.",
            "inlet_pressure",
        )
    if pressure is None and phases[0] is Phase.LIQUID:
        pressure = min(LIQUID_PRESSURE, 0.8 * fluid.critical_pressure)
    return pressure or ATMOSPHERE, phases[0]


def _readings(request: ReduceRequest, side: Side, fluid: Fluid, notices: list[Notice]) -> Readings:
    given = request.tube_pressure if side == "tube" else request.annulus_pressure
    streams: list[RunStream] = [getattr(run, side) for run in request.runs]
    states = [
        under(f"runs.{number}.{side}", _state, stream, fluid, given)
        for number, stream in enumerate(streams)
    ]
    is_gas = [phase is Phase.GAS for _, phase in states]
    if not given and any(
        gas and not stream.inlet_pressure for gas, stream in zip(is_gas, streams, strict=True)
    ):
        message = (
            "No pressure was given. At one atmosphere this stream is a gas, and it is "
            "reduced as one."
        )
        notices.append(Notice("pressure_assumed", "critical", message, side))
    return Readings(
        flow=np.array([stream.mass_flow or stream.volume_flow for stream in streams]),
        by_volume=np.array([stream.mass_flow is None for stream in streams]),
        inlet=np.array([stream.inlet_temperature for stream in streams]),
        outlet=np.array([stream.outlet_temperature for stream in streams]),
        pressure=np.array([pressure for pressure, _ in states]),
        pressure_drop=np.array([stream.pressure_drop for stream in streams], dtype=float),
        is_gas=np.array(is_gas),
    )
