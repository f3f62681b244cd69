"""The ten points that Ma'a, Pranoto and Kamal quote for their central heater."""

from math import pi

from scipy.optimize import brentq

from api_schemas.heater import HeaterRequest
from service.calculations.heater import rate_heater
from service.validation import common
from service.validation.common import (
    INDEPENDENT,
    OWN_DATA,
    Chapter,
    Parity,
    Point,
    Table,
    mean_absolute_error,
    percent,
)

GALLON_A_MINUTE = 3.785411784e-3 / 60
GEOMETRY = {"heater_diameter": 0.012, "outer_tube": {"inner_diameter": 0.04}, "length": 1.0}
# Power in W, flow in US gallons a minute, Re, Nu and the friction factor.
POINTS = (
    (400, 2.5, 4734, 92, 0.398), (400, 5, 10078, 173, 0.074),
    (450, 2.5, 4813, 89, 0.301), (450, 5, 10127, 183, 0.068),
    (500, 2.5, 4889, 85, 1.439), (500, 5, 10323, 153, 0.232),
    (550, 2.5, 5023, 83, 0.728), (550, 5, 10532, 156, 0.098),
    (600, 2.5, 5120, 81, 0.608), (600, 5, 10838, 144, 0.068),
)  # fmt: skip


def _inlet(volume_flow: float, reynolds: float) -> dict[str, object]:
    def mismatch(celsius: float) -> float:
        state = common.water_at(celsius)
        return 4 * volume_flow * state.density / (pi * 0.052 * state.viscosity) - reynolds

    celsius = brentq(mismatch, 5, 80)
    return common.water(volume_flow * common.water_at(celsius).density, celsius)


def points(policy: str = "best_estimate") -> tuple[list[Point], list[Point]]:
    """Of the Nusselt number, and of the friction factor."""
    heat, friction = [], []
    for power, flow, reynolds, nusselt, factor in POINTS:
        request = {
            "geometry": GEOMETRY,
            "power": power,
            "annulus": _inlet(flow * GALLON_A_MINUTE, reynolds),
        }
        rating = rate_heater(HeaterRequest.model_validate(common.with_policy(request, policy)))
        annulus, films, drops = (
            rating.annulus,
            rating.estimates.film_coefficient,
            rating.estimates.annulus_pressure_drop,
        )
        film = annulus.film_coefficient * nusselt / annulus.nusselt
        drop = annulus.pressure_drop.total * factor / annulus.friction_factor
        heat.append(Point(nusselt, annulus.nusselt, films.low <= film <= films.high))
        friction.append(Point(factor, annulus.friction_factor, drops.low <= drop <= drops.high))
    return heat, friction


def chapter() -> Chapter:
    (heat, friction), (general, _) = points(), points("handbook")
    rows: list[tuple[object, ...]] = [
        (
            power,
            reynolds,
            own.measured,
            f"{own.predicted:.1f}",
            percent(own.error),
            percent(other.error),
            f"{drag.measured:.3f} / {drag.predicted:.3f}",
        )
        for (power, _, reynolds, *_), own, other, drag in zip(
            POINTS, heat, general, friction, strict=True
        )
    ]
    errors = [f"{mean_absolute_error(each):.1%}" for each in (heat, general, friction)]
    rows.append(("Mean size", "", "", "", *errors))
    header = (
        "Power, W",
        "Re",
        "Measured Nu",
        "Predicted",
        "Error",
        "Handbook's error",
        "f, measured / predicted",
    )
    note = (
        "The measured friction factors differ almost fivefold at one Reynolds number. No fit "
        "can follow them."
    )
    return Chapter(
        "Ma'a, Pranoto and Kamal: a central heater",
        "The paper gives no temperatures, so each inlet is the one at which the stated flow has "
        "the stated Reynolds number.",
        [Table("Nusselt number and friction", OWN_DATA, header, rows, note)],
        Parity("maa", "Nusselt number", {"best_estimate": heat, "handbook": general}),
        [
            ("Ma'a: film coefficient", OWN_DATA, heat),
            ("The same, under `handbook`", INDEPENDENT, general),
            ("Ma'a: pressure drop", OWN_DATA, friction),
        ],
    )
