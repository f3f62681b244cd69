"""Published worked examples. All are known here second-hand, from transcriptions and quotations."""

from typing import Any

from api_schemas.rating import Rating
from api_schemas.sizing import SizeRequest, Sizing
from service.calculations.sizing import size
from service.validation import common
from service.validation.common import INDEPENDENT, Chapter, Table

HANDBOOK = {"policy": "handbook"}
# P and R on the split stream, its branches, and F from the closed form.
SERIES_PARALLEL = ((0.386947, 1.5, 2, 0.947998), (0.726029, 0.5, 3, 0.843725))


def _constant(mass_flow: float, celsius: float, **more: Any) -> dict[str, Any]:
    row = {"density": 1000, "heat_capacity": 4000, "viscosity": 1e-3, "conductivity": 0.6}
    return common.water(mass_flow, celsius, **more) | {
        "fluid": {"name": "constant", "properties": [row]}
    }


def cengel() -> Rating:
    return common.rated(
        {
            "geometry": common.rig(15, 19, 32, 1, conductivity=15.1),
            "tube": common.water(0.2, 60, film_coefficient=800, fouling=0.0004),
            "annulus": common.water(0.4, 20, film_coefficient=1200, fouling=0.0001),
        }
    )


def kern(solve_for: str) -> Sizing:
    def stream(fluid: str, flow: str, temperature: str) -> dict[str, Any]:
        fouling = "0.001 h*ft^2*degF/Btu"
        return {
            "fluid": fluid,
            "mass_flow": flow,
            "inlet_temperature": temperature,
            "inlet_pressure": 3e5,
            "fouling": fouling,
        }

    inner, outer = ({"nps": nps, "material": "carbon_steel"} for nps in (1.25, 2))
    unknown = {"length": "20 ft"} if solve_for == "hairpins" else {"legs": 6}
    request = {
        "geometry": {"inner_tube": inner, "outer_tube": outer, **unknown},
        "tube": stream("benzene", "9820 lb/h", "80 F"),
        "annulus": stream("toluene", "6323.5 lb/h", "160 F"),
        "target": {"annulus_outlet_temperature": "100 F"},
    }
    return size(SizeRequest.model_validate(request | {"solve_for": solve_for, "options": HANDBOOK}))


def incropera(books_coefficients: bool) -> Sizing:
    oil = {
        "temperature": 353,
        "density": 852.1,
        "heat_capacity": 2131,
        "viscosity": 0.0325,
        "conductivity": 0.138,
    }
    tube, annulus = (
        common.water(0.2, 30),
        common.water(0.1, 100) | {"fluid": {"name": "oil", "properties": [oil]}},
    )
    if books_coefficients:
        tube["nusselt_correlation"] = "dittus_boelter"
        annulus["film_coefficient"] = 5.63 * 0.138 / 0.02
    geometry = common.rig(25, 25, 45, 0) | {"length": None}
    request = {
        "geometry": geometry,
        "tube": tube,
        "annulus": annulus,
        "target": {"annulus_outlet_temperature": "60 degC"},
    }
    return size(SizeRequest.model_validate(request | {"options": HANDBOOK}))


def split_stream(effectiveness: float, ratio: float, branches: int) -> Rating:
    """Constant properties, with the cold tube stream split and sized to this P."""
    geometry = common.rig(50, 50, 100, 0) | {
        "length": None,
        "legs": branches,
        "tube_branches": branches,
    }
    request = {
        "geometry": geometry,
        "tube": _constant(ratio, 0, film_coefficient=2000),
        "annulus": _constant(1.0, 100, film_coefficient=2000),
        "target": {"tube_outlet_temperature": 273.15 + 100 * effectiveness},
    }
    return size(SizeRequest.model_validate(request)).rating


def kern_six_two() -> float:
    """The mean difference over that of the inlets: hot 300 to 200 °F, cold 190 to 220 in six."""
    return split_stream(30 / 110, 100 / 30, 6).mean_temperature_difference / 100


def correction_factor(effectiveness: float, ratio: float, branches: int) -> float:
    rating = split_stream(effectiveness, ratio, branches)
    return rating.mean_temperature_difference / rating.lmtd


def _kern_table() -> Table:
    sized, needed = kern("hairpins"), kern("length")
    rating = sized.rating
    films = rating.resistances.tube_film + rating.resistances.annulus_film
    drops = (rating.tube.pressure_drop, rating.annulus.pressure_drop)
    rows = [
        ("Duty at the target, kW", 48.9, f"{needed.rating.duty / 1e3:.1f}"),
        ("Clean U without the wall, W/(m² K)", 846, f"{rating.overall_coefficient / films:.0f}"),
        ("Length needed, m", 35.4, f"{6 * needed.length:.1f}"),
        ("Hairpins", 3, sized.hairpins),
        *(
            (
                f"{side} pressure drop, kPa",
                book,
                f"{drop.total / 1e3:.1f}, with {drop.bends / 1e3:.1f} in bends",
            )
            for side, book, drop in zip(("Tube", "Annulus"), (22, 63), drops, strict=True)
        ),
    ]
    note = (
        "Sized to the toluene's outlet, under `handbook`. CoolProp's toluene has a lower heat "
        "capacity than Kern's, so the duty is less; sized to the benzene's outlet, three hairpins "
        "fall just short. Kern takes the annulus's coefficient on (D0² - D1²)/D1, and leaves out "
        "the wall and the area ratio on fouling; those differences nearly cancel. He counts one "
        "velocity head for each hairpin, in the annulus only, where Hairpin counts one for each "
        "bend in both streams. The rest of the annulus's excess is Colebrook's friction in "
        "commercial steel on Re*, and a lighter toluene. It puts this exchanger over Kern's 10 psi."
    )
    return Table(
        "Kern, Process Heat Transfer, example 6.1", INDEPENDENT, ("", "Book", "Hairpin"), rows, note
    )


def _incropera_table() -> Table:
    sizings = incropera(True), incropera(False)
    rows = [
        ("Duty, W", 8524, *(f"{each.rating.duty:.0f}" for each in sizings)),
        ("LMTD, K", 43.2, *(f"{each.rating.lmtd:.1f}" for each in sizings)),
        ("Annulus Nu", 5.63, *(f"{each.rating.annulus.nusselt:.2f}" for each in sizings)),
        ("U, W/(m² K)", 38.1, *(f"{each.rating.overall_coefficient:.1f}" for each in sizings)),
        ("Length, m", 65.9, *(f"{each.length:.1f}" for each in sizings)),
    ]
    note = (
        "The book takes the oil as fully developed. Its thermal entrance raises Nu, and "
        "shortens the tube."
    )
    return Table(
        "Incropera and DeWitt, example 11.1",
        INDEPENDENT,
        ("", "Book", "With the book's coefficients", "`handbook`"),
        rows,
        note,
    )


def chapter() -> Chapter:
    wall = cengel()
    outside = wall.overall_coefficient
    exact = [
        ("Çengel 11-2: resistance, K/W", "0.0532", f"{1 / (outside * wall.area):.4f}"),
        (
            "Çengel 11-2: U outside and inside",
            "315, 399",
            f"{outside:.0f}, {outside * 19 / 15:.0f}",
        ),
        ("Kern 6.2: mean over inlet difference", "0.242", f"{kern_six_two():.3f}"),
        *(
            (f"F at P {p}, R {r}, {x} branches", factor, f"{correction_factor(p, r, x):.6f}")
            for p, r, x, factor in SERIES_PARALLEL
        ),
    ]
    return Chapter(
        "Worked examples",
        "These check the method, not the physics. The books were not seen: their figures are from "
        "transcriptions and quotations.",
        [
            Table(
                "With the coefficients imposed",
                INDEPENDENT,
                ("", "Book or closed form", "Hairpin"),
                exact,
                "Çengel's terms sum to 0.05314 before they are rounded. Kern reads his factor "
                "off a chart; the closed form gives 0.243.",
            ),
            _kern_table(),
            _incropera_table(),
        ],
    )
