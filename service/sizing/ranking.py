"""Puts feasible designs in order, and finds the trade-off of size against pumping power."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from service.exchanger.results import Rating
from service.properties.materials import Material
from service.sizing.candidates import metal_mass
from service.sizing.search import Found

Measure = Literal["area", "mass", "cost"]


@dataclass(frozen=True)
class Prices:
    metal_per_kg: float
    per_hairpin: float
    per_square_metre: float
    electricity_per_kwh: float
    hours_per_year: float
    pump_efficiency: float
    capital_charge: float


class Scored(NamedTuple):
    found: Found
    area: float
    mass: float
    pumping_power: float
    cost: float | None
    doubt: int
    """0 if sound; 1 if a correlation is outside its envelope; 2 if a warning is critical."""


def _doubt(rating: Rating) -> int:
    if any(notice.severity == "critical" for notice in rating.warnings):
        return 2
    return int(any(notice.code == "outside_envelope" for notice in rating.warnings))


def score(found: Found, material: Material, prices: Prices | None) -> Scored:
    rating = found.rating
    mass = metal_mass(found.geometry, found.family.outer, material)
    power = sum(
        2
        * each.mass_flow
        * each.pressure_drop.total
        / (each.inlet_properties.density + each.outlet_properties.density)
        for each in (rating.tube, rating.annulus)
    )
    cost = None
    if prices:
        capital = (
            mass * prices.metal_per_kg
            + rating.area * prices.per_square_metre
            + found.geometry.legs / 2 * prices.per_hairpin
        )
        energy = power / prices.pump_efficiency / 1e3 * prices.hours_per_year
        cost = capital * prices.capital_charge + energy * prices.electricity_per_kwh
    return Scored(found, rating.area, mass, power, cost, _doubt(rating))


def _size(design: Scored, measure: Measure) -> float:
    # Rounded, so that equal exchangers tie whatever the order of their arithmetic.
    return round(float(getattr(design, measure)), 9)


def ranked(designs: list[Scored], measure: Measure, allow_doubtful: bool) -> list[Scored]:
    """Sound designs first, unless doubtful ones are allowed. Ties go to the lighter."""
    return sorted(
        designs,
        key=lambda each: (
            0 if allow_doubtful else each.doubt,
            _size(each, measure),
            _size(each, "mass"),
            each.pumping_power,
        ),
    )


def pareto(designs: list[Scored], measure: Measure, allow_doubtful: bool) -> list[Scored]:
    """Those that no smaller design beats on pumping power, from the soundest that there are."""
    size: Measure = "mass" if measure == "mass" else "area"
    least_doubt = min(each.doubt for each in designs)
    eligible = (each for each in designs if allow_doubtful or each.doubt == least_doubt)
    front: list[Scored] = []
    for design in sorted(eligible, key=lambda each: (_size(each, size), each.pumping_power)):
        if not front or design.pumping_power < front[-1].pumping_power:
            front.append(design)
    return front
