"""The dimensionless groups that correlations read."""

from typing import NamedTuple

from service.arrays import Array, larger, lone

ONE = lone(1)
ZERO = lone(0)
# Stands for an endless length, or a bend of endless radius, without infinity's arithmetic.
ENDLESS = lone(1e30)


class Flow(NamedTuple):
    """Arrays that broadcast together. Groups are on the hydraulic diameter, at the bulk state."""

    reynolds: Array
    prandtl: Array = ONE
    diameter_ratio: Array = ZERO
    """Inner over outer diameter of an annulus; 0 for a round tube."""
    length_ratio: Array = ENDLESS
    viscosity_ratio: Array = ONE
    """Bulk over wall, as are the next two."""
    prandtl_ratio: Array = ONE
    temperature_ratio: Array = ONE
    grashof: Array = ZERO
    relative_roughness: Array = ZERO
    heated: Array = ONE
    """1 or 0, as are the next three."""
    water: Array = ONE
    horizontal: Array = ONE
    against_tape: Array = ONE
    liquid: Array = ONE
    """1 for a liquid, 0 for a gas, and between them near the critical density."""
    pitch_ratio: Array = ENDLESS
    """A tape's pitch over the outer diameter of the annulus."""
    bend_ratio: Array = ENDLESS
    """A return bend's radius over half the hydraulic diameter."""
    bend_distance_ratio: Array = ZERO
    fin_count: Array = ZERO

    @property
    def graetz(self) -> Array:
        return self.reynolds * self.prandtl / self.length_ratio

    @property
    def richardson(self) -> Array:
        return self.grashof / (self.reynolds * self.reynolds)

    @property
    def annular_parameter(self) -> Array:
        """Ndenguma's λ."""
        return self.diameter_ratio * self.length_ratio

    @property
    def buoyancy_parameter(self) -> Array:
        """Ndenguma's Gr^0.01 Pr^2.9."""
        return larger(self.grashof, 1.0) ** 0.01 * self.prandtl**2.9

    def group(self, name: str) -> Array:
        value: Array = getattr(self, name)
        return value

    def but(self, **changes: Array) -> "Flow":
        """`_replace` in a third of the time; a rating does this a hundred times."""
        values = list(self)
        for name, value in changes.items():
            values[_POSITIONS[name]] = value
        return tuple.__new__(Flow, values)

    def isothermal(self) -> "Flow":
        """The same flow with the wall's properties equal to the bulk's."""
        return self.but(viscosity_ratio=ONE, prandtl_ratio=ONE, temperature_ratio=ONE)


_POSITIONS = {name: position for position, name in enumerate(Flow._fields)}

LOCAL_GROUPS = (
    "reynolds",
    "prandtl",
    "viscosity_ratio",
    "prandtl_ratio",
    "temperature_ratio",
    "grashof",
    "liquid",
)

LABELS = {
    "reynolds": "Reynolds number",
    "prandtl": "Prandtl number",
    "diameter_ratio": "diameter ratio",
    "length_ratio": "length over diameter",
    "viscosity_ratio": "bulk-to-wall viscosity ratio",
    "prandtl_ratio": "bulk-to-wall Prandtl ratio",
    "temperature_ratio": "bulk-to-wall temperature ratio",
    "grashof": "Grashof number",
    "graetz": "Graetz number",
    "relative_roughness": "relative roughness",
    "pitch_ratio": "tape pitch over outer diameter",
    "bend_ratio": "bend radius over passage radius",
    "bend_distance_ratio": "distance from the bend over diameter",
    "fin_count": "number of fins",
    "annular_parameter": "annular parameter a L/Dh",
    "buoyancy_parameter": "group Gr^0.01 Pr^2.9",
}
