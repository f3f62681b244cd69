"""The fluids that a caller can name."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Literal

import CoolProp
from CoolProp.CoolProp import get_aliases, get_fluid_param_string, get_global_param_string

from service.errors import FluidOutOfRange, InvalidRequest, UnknownFluid
from service.properties import liquids
from service.properties.backend import abstract_state
from service.properties.fluid import Fluid
from service.properties.incompressible import Incompressible
from service.properties.pure import PureFluid
from service.wording import plain, suggestion

Basis = Literal["mass", "volume"]
Kind = Literal["pure", "liquid", "solution"]

SEA_WATER_SALINITY = 0.035
_TRANSPORT = ("VISCOSITY", "CONDUCTIVITY")


@dataclass(frozen=True)
class Entry:
    name: str
    kind: Kind
    description: str
    fits: tuple[str, ...]
    """CoolProp's names. A solution may have one fit by mass and another by volume."""
    aliases: tuple[str, ...] = ()
    aqueous: bool = False

    def temperature_range(self) -> tuple[float, float]:
        state = abstract_state("HEOS" if self.kind == "pure" else "INCOMP", self.fits[0])
        return state.Tmin(), state.Tmax()

    def fraction_range(self, basis: Basis) -> tuple[float, float] | None:
        """None where the solution cannot be given on this basis."""
        if self.kind != "solution":
            return None
        if not (fit := self.fit(basis)):
            return None
        state = abstract_state("INCOMP", fit)
        return state.keyed_output(CoolProp.ifraction_min), state.keyed_output(
            CoolProp.ifraction_max
        )

    def fit(self, basis: Basis) -> str | None:
        for fit in self.fits:
            if abstract_state("INCOMP", fit).using_volu_fractions() == (basis == "volume"):
                return fit
        return None


def _pure_names(with_transport: bool) -> Iterator[str]:
    for name in sorted(get_global_param_string("FluidsList").split(",")):
        models = (get_fluid_param_string(name, f"BibTeX-{key}") for key in _TRANSPORT)
        if all(models) == with_transport:
            yield name


def _aliases(name: str) -> tuple[str, ...]:
    spellings = {plain(alias): alias for alias in reversed(get_aliases(name))}
    spellings.pop(plain(name), None)
    return tuple(sorted(spellings.values())) + (("steam",) if name == "Water" else ())


@cache
def entries() -> tuple[Entry, ...]:
    pure = [
        Entry(name, "pure", "Liquid, gas or supercritical", (name,), _aliases(name))
        for name in _pure_names(with_transport=True)
    ]
    fitted = [
        Entry(name, "liquid", description, (name,), aqueous=name in liquids.READY_MIXED_BRINES)
        for name, description in (liquids.OILS | liquids.READY_MIXED_BRINES).items()
    ]
    solutions = [
        Entry(name, "solution", description, fits, aqueous=True)
        for name, (description, fits) in liquids.SOLUTIONS.items()
    ]
    return (*pure, *fitted, *solutions)


@cache
def _spellings() -> dict[str, Entry]:
    spellings: dict[str, Entry] = {}
    for entry in entries():
        trade_name = (entry.description,) if entry.kind == "liquid" else ()
        for spelling in (entry.name, *entry.aliases, *entry.fits, *trade_name):
            spellings.setdefault(spelling, entry)
    return spellings


@cache
def _by_plain_name() -> dict[str, Entry]:
    return {plain(spelling): entry for spelling, entry in reversed(_spellings().items())}


def _entry(name: str) -> Entry:
    if entry := _by_plain_name().get(plain(name)):
        return entry
    for known in _pure_names(with_transport=False):
        if plain(name) in map(plain, (known, *get_aliases(known))):
            raise UnknownFluid(
                f"CoolProp has no viscosity or thermal conductivity for {known}, and a rating "
                "needs both. Supply your own properties: "
                '{"name": ..., "properties": [{"temperature", "density", "heat_capacity", '
                '"viscosity", "conductivity"}]}.'
            )
    raise UnknownFluid(
        f"There is no fluid named {name!r}.{suggestion(name, _spellings())} "
        "GET /v1/fluids lists the fluids, or supply your own properties."
    )


@lru_cache(maxsize=1024)
def named_fluid(name: str, fraction: float | None = None, basis: Basis = "mass") -> Fluid:
    entry = _entry(name)
    if entry.kind == "solution":
        if fraction is None and entry.name == "sea_water":
            fraction = SEA_WATER_SALINITY
        return _solution(entry, fraction, basis)
    if fraction is not None:
        raise InvalidRequest(
            f"{entry.name} is not a solution, so it takes no fraction. Leave the fraction out, "
            "or name a solution from GET /v1/fluids.",
            f"{basis}_fraction",
        )
    if entry.kind == "pure":
        return PureFluid(entry.name, entry.name)
    return Incompressible(entry.name, entry.name, aqueous=entry.aqueous)


def _solution(entry: Entry, fraction: float | None, basis: Basis) -> Fluid:
    if fraction is None:
        raise InvalidRequest(
            f"{entry.name} is a solution. Give its strength as mass_fraction or volume_fraction, "
            f'which differ: {{"name": "{entry.name}", "mass_fraction": 0.2}}.'
        )
    fit, limits = entry.fit(basis), entry.fraction_range(basis)
    if fit is None or limits is None:
        other = "mass" if basis == "volume" else "volume"
        raise InvalidRequest(
            f"The data for {entry.name} are by {other}, and cannot be converted. "
            f"Give {other}_fraction instead.",
            f"{basis}_fraction",
        )
    if not limits[0] <= fraction <= limits[1]:
        raise FluidOutOfRange(
            f"The data for {entry.name} cover {basis} fractions from {limits[0]:g} to "
            f"{limits[1]:g}, not {fraction:g}. Stay inside them, or supply your own properties.",
            f"{basis}_fraction",
        )
    label = f"{100 * fraction:.3g}% {entry.name} by {basis}"
    return Incompressible(label, fit, fraction, aqueous=True)
