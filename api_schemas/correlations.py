"""The catalogue of correlations, and one correlation's value."""

from typing import Annotated, Literal

from pydantic import Field

from api_schemas.base import Request, Response
from api_schemas.quantities import Number, Whole
from api_schemas.results import Caution, Side


class Range(Response):
    minimum: float | None = None
    maximum: float | None = None


class CorrelationEntry(Response):
    id: str
    quantity: Literal["nusselt", "friction"]
    description: str
    formula: str
    passages: list[Side]
    regimes: list[Literal["laminar", "transitional", "turbulent"]]
    envelope: dict[str, Range]
    """The range of each group in which it was established."""
    conditions: list[str]
    """What else it was established for, such as `water` or `horizontal`."""
    needs: list[str]
    """The fields that `/evaluate` must be given."""
    feature: str | None = None
    """What an exchanger must have for it to apply: `tape`, `fins`, `heater` or `bend`."""
    source: str
    scatter: float
    """The fraction by which a measurement inside the envelope may be expected to differ."""
    scatter_basis: str
    departure: str | None = None
    """Where it differs from the print, and why."""


class CorrelationCatalogue(Response):
    items: list[CorrelationEntry]


Positive = Annotated[Number, Field(ge=1e-9, le=1e15)]


class Groups(Request):
    """On the hydraulic diameter, at the bulk state. An envelope is checked on those given."""

    reynolds: Positive
    prandtl: Positive | None = None
    diameter_ratio: Annotated[Number, Field(ge=1e-6, lt=1)] | None = None
    """Inner over outer diameter of an annulus. Leave it out for a round tube."""
    length_ratio: Positive | None = None
    """Length over hydraulic diameter; endless unless given."""
    viscosity_ratio: Positive = 1.0
    """Bulk over wall."""
    prandtl_ratio: Positive = 1.0
    """Bulk over wall."""
    temperature_ratio: Positive | None = None
    """Bulk over wall, absolute. Giving it marks the fluid as a gas."""
    grashof: Annotated[Number, Field(ge=0, le=1e20)] | None = None
    heat_direction: Literal["heated", "cooled", "none"] | None = None
    relative_roughness: Annotated[Number, Field(ge=0, le=0.25)] = 0.0
    pitch_ratio: Positive | None = None
    """A tape's pitch over the outer diameter of the annulus."""
    twist_ratio: Positive | None = None
    """Coetzee's y, in place of `pitch_ratio`."""
    tape_flow: Literal["against", "along"] | None = None
    bend_ratio: Positive | None = None
    """A return bend's radius over half the hydraulic diameter."""
    bend_distance_ratio: Annotated[Number, Field(ge=0, le=1e15)] | None = None
    """The distance after the bend over the hydraulic diameter."""
    fin_count: Annotated[Whole, Field(ge=1, le=200)] | None = None


class CorrelationValue(Response):
    id: str
    quantity: Literal["nusselt", "friction"]
    value: float
    """The Nusselt number on the hydraulic diameter, or Darcy's friction factor."""
    warnings: list[Caution]
