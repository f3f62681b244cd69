"""Wall materials, with nominal properties near room temperature."""

from dataclasses import dataclass

from service.errors import InvalidRequest
from service.wording import plain, suggestion

# Moody's values for new drawn tubing and new commercial pipe.
DRAWN = 1.5e-6
COMMERCIAL = 4.5e-5

_HT = "The building-materials table of the ht library"
_CORROSION = "Corrosion Engineering: Principles and Practice, Table 8.9"
_USUAL = "A usual handbook figure, not checked against a source"


@dataclass(frozen=True)
class Material:
    name: str
    conductivity: float
    density: float
    roughness: float
    erosion_velocity: float
    """A rule of thumb for the highest lasting velocity of a liquid."""
    source: str
    """Of the conductivity."""
    aliases: tuple[str, ...] = ()


MATERIALS = (
    Material("copper", 390, 8940, DRAWN, 2.5, _USUAL),
    Material("carbon_steel", 50, 7850, COMMERCIAL, 4.0, _HT, ("steel", "mild_steel")),
    Material(
        "stainless_304", 15, 7900, DRAWN, 5.0, _CORROSION,
        ("stainless_steel", "stainless", "stainless_steel_304", "ss304", "304", "304L"),
    ),
    Material(
        "stainless_316", 14, 8000, DRAWN, 5.0, _USUAL,
        ("stainless_steel_316", "ss316", "316", "316L"),
    ),
    Material("aluminium", 160, 2700, DRAWN, 2.0, _HT, ("aluminum",)),
    Material("admiralty_brass", 111, 8530, DRAWN, 2.5, _CORROSION, ("brass",)),
    Material("cupronickel_90_10", 44.9, 8900, DRAWN, 3.0, _CORROSION, ("cupronickel",)),
    Material("cupronickel_70_30", 29.4, 8900, DRAWN, 4.0, _CORROSION),
    Material("titanium", 21.6, 4510, DRAWN, 6.0, _CORROSION),
)  # fmt: skip

_BY_NAME = {plain(name): each for each in MATERIALS for name in (each.name, *each.aliases)}


def named_material(name: str) -> Material:
    if material := _BY_NAME.get(plain(name)):
        return material
    names = [each.name for each in MATERIALS]
    raise InvalidRequest(
        f"There is no material named {name!r}.{suggestion(name, names)} "
        "GET /v1/materials lists them; for any other, give its conductivity and roughness."
    )
