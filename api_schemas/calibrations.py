"""Fitted constants, which a rating or a sizing can use in place of the policy's correlations."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from api_schemas.base import Request
from api_schemas.quantities import Name, Number

Exponent = Annotated[Number, Field(ge=-20, le=20)]
Positive = Annotated[Number, Field(gt=0, le=1e100)]


class Limits(Request):
    minimum: Positive
    maximum: Positive

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.minimum > self.maximum:
            raise ValueError("has its minimum above its maximum")
        return self


class LawEnvelope(Request):
    """The range of the runs that were fitted. A rating outside it is warned of."""

    reynolds: Limits
    prandtl: Limits | None = None
    diameter_ratio: Limits | None = None
    length_ratio: Limits | None = None
    pitch_ratio: Limits | None = None


class Break(Request):
    reynolds: Positive
    reynolds_exponent: Exponent
    """From here up."""


class Law(Request):
    """Nu, or Darcy's f, as C Re^m Pr^n (mu/mu_w)^p on the hydraulic diameter."""

    side: Literal["tube", "annulus"]
    quantity: Literal["nusselt", "friction"]
    heat_direction: Literal["heated", "cooled", "none"]
    """Of the runs. The law for a rating's own direction is used if there is one."""
    coefficient: Positive
    reynolds_exponent: Exponent
    prandtl_exponent: Exponent = 0.0
    viscosity_exponent: Exponent = 0.0
    breaks: Annotated[list[Break], Field(max_length=4)] = []
    envelope: LawEnvelope
    scatter: Annotated[Number, Field(ge=0, le=3)]
    fluid: Name
    surface: Literal["bare", "taped", "finned"] = "bare"


class Calibration(Request):
    name: Name
    laws: Annotated[list[Law], Field(min_length=1, max_length=12)]
