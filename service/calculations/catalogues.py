"""The catalogues of fluids, wall materials, fouling presets and pipe."""

from functools import cache

from api_schemas.catalogues import (
    FluidCatalogue,
    FluidEntry,
    FoulingCatalogue,
    MaterialCatalogue,
    PipeCatalogue,
)
from api_schemas.correlations import Range
from service.properties.catalogue import Basis, Entry, entries
from service.properties.fouling import PRESETS
from service.properties.materials import MATERIALS
from service.sizing import pipes


def _fractions(entry: Entry, basis: Basis) -> Range | None:
    limits = entry.fraction_range(basis)
    return Range(minimum=limits[0], maximum=limits[1]) if limits else None


def _fluid(entry: Entry) -> FluidEntry:
    low, high = entry.temperature_range()
    is_solution = entry.kind == "solution"
    return FluidEntry(
        name=entry.name,
        kind=entry.kind,
        description=entry.description,
        aliases=list(entry.fits if is_solution else entry.aliases),
        minimum_temperature=None if is_solution else low,
        maximum_temperature=high,
        mass_fraction=_fractions(entry, "mass"),
        volume_fraction=_fractions(entry, "volume"),
    )


@cache
def fluid_catalogue() -> FluidCatalogue:
    return FluidCatalogue(items=[_fluid(entry) for entry in entries()])


def material_catalogue() -> MaterialCatalogue:
    return MaterialCatalogue.model_validate({"items": MATERIALS})


def fouling_catalogue() -> FoulingCatalogue:
    return FoulingCatalogue.model_validate({"items": PRESETS})


@cache
def pipe_catalogue() -> PipeCatalogue:
    return PipeCatalogue.model_validate({"items": pipes.catalogue()})
