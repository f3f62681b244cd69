"""A request's fluids and streams, as the core's."""

from api_schemas.streams import Fluid as GivenFluid
from api_schemas.streams import Inlet, OpenStream
from api_schemas.units import ATMOSPHERE
from service.calculations.fields import under
from service.correlations.registry import Correlation, Quantity, named_correlation
from service.errors import FluidOutOfRange, InvalidRequest, PhaseChange
from service.exchanger.case import Stream
from service.exchanger.geometry import Geometry
from service.notices import Notice, Side
from service.properties.catalogue import named_fluid
from service.properties.custom import CustomFluid, Row
from service.properties.fluid import CRYOGENIC, Fluid, Phase, inlet_phase, inlet_state
from service.properties.fouling import named_fouling
from service.wording import bar, celsius, plain

LIGHTEST_LIQUID = 200.0  # kg/m³


def fluid_of(given: GivenFluid, temperature: float) -> Fluid:
    """Constant properties that name no temperature are taken to be for this one."""
    if given.properties:
        rows = sorted(
            Row(
                row.temperature or temperature,
                row.density,
                row.heat_capacity,
                row.viscosity,
                row.conductivity,
            )
            for row in given.properties
        )
        is_gas = given.phase == "gas" if given.phase else rows[0].density < LIGHTEST_LIQUID
        return CustomFluid(given.name, tuple(rows), is_gas)
    if given.volume_fraction is not None:
        return named_fluid(given.name, given.volume_fraction, "volume")
    return named_fluid(given.name, given.mass_fraction)


def inlet_of(given: Inlet) -> Stream:
    """The flow is 0 if none is given."""
    temperature, pressure = given.inlet_temperature, given.inlet_pressure or ATMOSPHERE
    fluid = under("fluid", fluid_of, given.fluid, temperature)
    if temperature < CRYOGENIC and temperature < fluid.measured_range[0] - 50:
        raise FluidOutOfRange(
            f"The stream enters at {temperature:g} K, far below the properties that are given. "
            f'Bare numbers are in K; for Celsius write "{temperature:g} degC".',
            "inlet_temperature",
        )
    is_steam = not given.fluid.properties and plain(given.fluid.name) == "steam"
    if is_steam and inlet_phase(fluid, temperature, pressure) is Phase.LIQUID:
        raise PhaseChange(
            f"At {celsius(temperature)} and {bar(pressure)} absolute, steam has condensed, and "
            'condensing streams are not supported. Give superheated steam, or "water" if the '
            "liquid is meant.",
            "inlet_temperature",
        )
    flow = given.mass_flow or 0.0
    if given.volume_flow:
        flow = given.volume_flow * inlet_state(fluid, temperature, pressure).density
    fouling = given.fouling
    if isinstance(fouling, str):
        fouling = under("fouling", named_fouling, fouling).resistance
    return Stream(fluid, flow, temperature, pressure, fouling)


def stream_of(given: OpenStream, side: Side, geometry: Geometry) -> Stream:
    inlet = inlet_of(given)
    return Stream(
        inlet.fluid,
        inlet.mass_flow,
        inlet.inlet_temperature,
        inlet.inlet_pressure,
        inlet.fouling,
        given.film_coefficient,
        _override(given.nusselt_correlation, "nusselt", side, geometry),
        _override(given.friction_correlation, "friction", side, geometry),
    )


def _override(
    name: str | None, quantity: Quantity, side: Side, geometry: Geometry
) -> Correlation | None:
    if name is None:
        return None
    field = f"{quantity}_correlation"
    correlation = under(field, named_correlation, name, quantity, side)
    if lacking := lacks(geometry, correlation):
        raise InvalidRequest(
            f"{name} needs a geometry with {lacking}. Add that, or choose another correlation.",
            field,
        )
    return correlation


def lacks(geometry: Geometry, correlation: Correlation) -> str | None:
    """What the geometry would need for the correlation to have a value."""
    if correlation.feature == "tape" and not geometry.tape:
        return "an insert"
    if correlation.feature == "fins" and not geometry.fins:
        return "fins"
    has_bends = geometry.bend_radius and geometry.legs > geometry.banks * geometry.sections
    if correlation.feature == "bend" and not has_bends:
        return "more than one leg and a bend_radius"
    return None


def input_notices(given: Inlet, side: Side, hottest: float) -> list[Notice]:
    """Doubts about what the caller wrote. `hottest` is the stream's hotter end."""
    notices = []
    if given.inlet_pressure is None and not given.fluid.properties:
        message = "No inlet pressure was given, so one atmosphere was assumed."
        notices.append(
            Notice(
                "pressure_assumed",
                "warning",
                message,
                side,
                None,
                "inlet_pressure",
                ATMOSPHERE,
                dimension="pressure",
            )
        )
    if given.inlet_temperature < CRYOGENIC:
        message = "This inlet is cryogenic. If Celsius was meant: bare numbers are in kelvin."
        notices.append(
            Notice(
                "cryogenic_inlet",
                "warning",
                message,
                side,
                None,
                "inlet_temperature",
                given.inlet_temperature,
                CRYOGENIC,
                dimension="temperature",
            )
        )
    if isinstance(given.fouling, str):
        limit = named_fouling(given.fouling).maximum_temperature
        if limit and hottest > limit:
            message = (
                "The water is warmer than its fouling preset is for; the _hot preset is double."
            )
            notices.append(
                Notice(
                    "fouling_preset_range",
                    "warning",
                    message,
                    side,
                    None,
                    "temperature",
                    hottest,
                    None,
                    limit,
                    "temperature",
                )
            )
    return notices
