"""The kinds of quantity, and their units in each system."""

import re
import unicodedata
from enum import StrEnum
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    from pint import UnitRegistry

ATMOSPHERE = 101_325.0


class UnitSystem(StrEnum):
    SI = "si"
    METRIC = "metric"
    US = "us"


class Dimension(NamedTuple):
    si: str
    metric: str
    us: str


DIMENSIONS = {
    "temperature": Dimension("K", "°C", "°F"),
    "temperature_difference": Dimension("K", "K", "°F"),
    "pressure": Dimension("Pa", "bar", "psia"),
    "pressure_drop": Dimension("Pa", "kPa", "psi"),
    "length": Dimension("m", "m", "ft"),
    "diameter": Dimension("m", "mm", "in"),
    "area": Dimension("m²", "m²", "ft²"),
    "mass": Dimension("kg", "kg", "lb"),
    "mass_flow": Dimension("kg/s", "kg/s", "lb/h"),
    "volume_flow": Dimension("m³/s", "m³/h", "gpm"),
    "velocity": Dimension("m/s", "m/s", "ft/s"),
    "power": Dimension("W", "kW", "Btu/h"),
    "pumping_power": Dimension("W", "W", "hp"),
    "heat_flux": Dimension("W/m²", "kW/m²", "Btu/(h·ft²)"),
    "coefficient": Dimension("W/(m²·K)", "W/(m²·K)", "Btu/(h·ft²·°F)"),
    "fouling": Dimension("m²·K/W", "m²·K/W", "h·ft²·°F/Btu"),
    "conductivity": Dimension("W/(m·K)", "W/(m·K)", "Btu/(h·ft·°F)"),
    "density": Dimension("kg/m³", "kg/m³", "lb/ft³"),
    "heat_capacity": Dimension("J/(kg·K)", "kJ/(kg·K)", "Btu/(lb·°F)"),
    "viscosity": Dimension("Pa·s", "mPa·s", "cP"),
}


class UnitError(ValueError):
    """A unit that cannot be read, or does not fit. The message says how to mend it."""


class Conversion(NamedTuple):
    """SI = scale * value + offset."""

    scale: float
    offset: float = 0.0

    def to_si(self, value: float) -> float:
        return value * self.scale + self.offset

    def from_si(self, value: float) -> float:
        return (value - self.offset) / self.scale


_TEMPERATURES = {
    "k": Conversion(1.0),
    "c": Conversion(1.0, 273.15),
    "f": Conversion(5 / 9, 459.67 * 5 / 9),
    "r": Conversion(5 / 9),
}
_DEGREE = re.compile(
    r"(?:delta_?|Δ)?(?:°|deg(?:rees?)?_?)?(kelvin|celsius|centigrade|fahrenheit|rankine|[kcfr])",
    re.I,
)
_GAUGE = re.compile(r"(m?bar|psi|[kM]?Pa|atm)\s*[-_(]?\s*(g|gauge|a|abs)\)?", re.I)
# One factor of a unit: a name, and perhaps a small whole power.
_FACTOR = re.compile(r"([A-Za-zμ°Δ_]+(?:H2O)?)(?:(?:\^|\*\*)?(-?[1-4]))?")
_SEPARATOR = re.compile(r"[\s·⋅×.]+|(?<!\*)\*(?!\*)|(?<=[A-Za-z0-9])-(?=[A-Za-z°])")
# Spellings in any letter case, none of which engineers use for anything else.
_SPELLINGS = {
    **{name.lower(): name for name in ("kg", "lb", "bar", "psi", "kPa", "Pa", "kW", "W", "kJ")},
    **{name: name for name in ("min", "in", "ft", "cm", "atm", "kcal", "hp")},
    **dict.fromkeys(("h", "hr", "hrs"), "hour"),
    **dict.fromkeys(("s", "sec"), "second"),
    **dict.fromkeys(("lbm", "lbs"), "lb"),
    **dict.fromkeys(("l", "ltr"), "liter"),
    "cp": "cP",
    "btu": "Btu_it",
    "kbtu": "kBtu_it",
    "mmbtu": "MBtu_it",
    "kcal": "kcal_it",
    "gpm": "(gallon/minute)",
    "usgpm": "(gallon/minute)",
    "gph": "(gallon/hour)",
    "lpm": "(liter/minute)",
    "lph": "(liter/hour)",
    "cfm": "(ft**3/minute)",
    "acfm": "(ft**3/minute)",
}
_AMBIGUOUS = {
    "mbtu": "MBtu means a thousand Btu to some and a million to others; write kBtu or MMBtu",
    "ton": "a ton may be short, long, metric or of refrigeration; write t, lb or kW",
    "tons": "a ton may be short, long, metric or of refrigeration; write t, lb or kW",
    **dict.fromkeys(
        ("nm", "sm", "scfm", "scfh", "slpm", "nl"),
        "normal and standard volumes depend on their reference state; give a mass flow, or the "
        "actual volume at the inlet",
    ),
}


@cache
def _registry() -> "UnitRegistry[Any]":
    # Pint takes a third of a second to load, which a request of bare numbers never needs.
    from pint import UnitRegistry

    return UnitRegistry()


@lru_cache(maxsize=2048)
def conversion(unit: str, dimension: str) -> Conversion:
    """How to bring a value in this unit to SI. Differences and drops never take an offset."""
    text = unicodedata.normalize("NFKC", unit.replace("º", "°").replace("˚", "°")).strip()
    text = re.sub(r"(°|\bdeg(?:rees?)?)\s+", r"\1", text.replace("\u2212", "-"), flags=re.I)
    if dimension.startswith("temperature"):
        if degree := _DEGREE.fullmatch(text):
            found = _TEMPERATURES[degree[1][0].lower()]
            return found if dimension == "temperature" else Conversion(found.scale)
        raise _misfit(unit, dimension)
    offset = 0.0
    if dimension.startswith("pressure") and (gauge := _GAUGE.fullmatch(text)):
        text = gauge[1]
        offset = ATMOSPHERE if dimension == "pressure" and gauge[2][0] in "gG" else 0.0
    text = {'"': "in", "''": "in", "\u2032\u2032": "in", "'": "ft", "\u2032": "ft"}.get(text, text)
    target = _expression(unicodedata.normalize("NFKC", DIMENSIONS[dimension].si), dimension)
    try:
        scale = _registry().Quantity(1.0, _expression(text, dimension)).m_as(target)
    except UnitError:
        raise
    except Exception:  # Pint raises half a dozen unrelated types for text that it cannot use.
        raise _misfit(unit, dimension) from None
    return Conversion(float(scale), offset)


def _expression(text: str, dimension: str) -> str:
    """As engineers write: all that follows a slash divides, so W/m2K is W/(m2 K).

    Pint evaluates what it is given, so it is given only names and small powers.
    """
    factors = []
    for place, part in enumerate(re.sub(r"[()]", " ", text).split("/")):
        for word in filter(None, _SEPARATOR.split(part)):
            if _FACTOR.sub("", word):
                raise _misfit(text, dimension)
            for name, power in _FACTOR.findall(word):
                for each in _names(name, dimension):
                    factors.append(f"{each}**{int(power or 1) * (-1 if place else 1)}")
    if not 0 < len(factors) <= 8:
        raise _misfit(text, dimension)
    return "*".join(factors)


def _names(name: str, dimension: str) -> list[str]:
    if name.lower() in _AMBIGUOUS and dimension not in ("length", "diameter"):
        raise UnitError(f"the unit is ambiguous: {_AMBIGUOUS[name.lower()]}")
    if degree := _DEGREE.fullmatch(name):
        return ["kelvin" if degree[1][0] in "kKcC" else "rankine"]
    if dimension == "viscosity" and (joined := re.fullmatch(r"([mμu]?Pa)s", name)):
        return [joined[1], "second"]
    if joined := re.fullmatch(r"(m|kg|lb|ft)(K|°[CF])", name):
        return [joined[1], *_names(joined[2], dimension)]
    # Mm and MM would be megametres to Pint, and are millimetres to whoever typed them.
    return ["mm" if name.lower() == "mm" else _SPELLINGS.get(name.lower(), name)]


def _misfit(unit: str, dimension: str) -> UnitError:
    examples = " or ".join(dict.fromkeys(DIMENSIONS[dimension]))
    return UnitError(
        f"{unit!r} is not a unit of {dimension.replace('_', ' ')}; use, say, {examples}"
    )


def unit_name(dimension: str, system: UnitSystem) -> str:
    name: str = getattr(DIMENSIONS[dimension], system.value)
    return name


@cache
def unit_names(system: UnitSystem) -> dict[str, str]:
    """What a response gives as its `units`."""
    return {"system": system.value, **{name: unit_name(name, system) for name in DIMENSIONS}}


def from_si(value: float, dimension: str, system: UnitSystem) -> float:
    if system is UnitSystem.SI:
        return value
    return conversion(unit_name(dimension, system), dimension).from_si(value)
