"""Which correlations a passage gets, under a policy or by the caller's choice."""

from service.correlations import handbook, measured, surfaces
from service.correlations.choice import Cells, Choice, Setting, Use
from service.correlations.flow import ONE
from service.correlations.kern_kraus import kern_kraus, kern_kraus_friction
from service.correlations.maa import maa, maa_friction
from service.correlations.registry import Correlation

_BY_ID = "Chosen in the request, and used as it stands."


def choose_nusselt(cells: Cells, setting: Setting, override: Correlation | None = None) -> Choice:
    if override:
        choice = Choice(cells.local(override), (Use(override, ONE, _BY_ID, "all"),))
    else:
        choice = _selected_nusselt(cells, setting)
    if setting.surface == "taped" and not (override and override.feature == "tape"):
        choice = surfaces.tape_nusselt(choice, cells)
    return choice


def _selected_nusselt(cells: Cells, setting: Setting) -> Choice:
    choice = handbook.nusselt(cells, setting)
    if setting.surface == "finned":
        return surfaces.fins(choice, cells, kern_kraus)
    if setting.policy == "handbook" or setting.is_bundle:
        return choice
    if setting.is_heater:
        choice = measured.heater_rig(choice, cells, maa)
    elif setting.side == "annulus":
        choice = measured.turbulent_water(choice, cells)
    return measured.buoyancy(choice, cells, setting)


def choose_friction(cells: Cells, setting: Setting, override: Correlation | None = None) -> Choice:
    if override:
        general = choice = Choice(override(cells.flow), (Use(override, ONE, _BY_ID, "all"),))
    else:
        isothermal = handbook.friction(cells)
        corrected = isothermal.value * handbook.viscosity_correction(cells.flow)
        general = Choice(corrected, isothermal.uses)
        choice = _selected_friction(general, cells, setting)
    if setting.surface == "taped" and not (override and override.feature == "tape"):
        choice = surfaces.tape_friction(choice, general.value, cells)
    return choice


def _selected_friction(general: Choice, cells: Cells, setting: Setting) -> Choice:
    if setting.surface == "finned":
        return surfaces.fins(general, cells, kern_kraus_friction)
    if setting.policy == "handbook" or setting.is_bundle or setting.side == "tube":
        return general
    if setting.is_heater:
        return measured.heater_rig(general, cells, maa_friction)
    return measured.transitional_friction(general, cells)
