"""What `best_estimate` adds: each paper's fit, where the case resembles its rig.

A fit is only ever evaluated inside its envelope. Its ratio to the handbook at the nearest point
scales the handbook's value, and fades to 1 over the factors given here, below and above each
range. The fades are Hairpin's own. Each is wide enough that duty still rises with length and with
flow, and pressure drop with flow.
"""

from math import inf

import numpy as np

from service.arrays import Array, clamp, indicator, lowest, some
from service.correlations import handbook
from service.correlations.abdelmessih_bell import abdelmessih_bell, abdelmessih_bell_bend
from service.correlations.choice import Cells, Choice, Setting, Use
from service.correlations.flow import ENDLESS, ONE, ZERO, Flow
from service.correlations.maa import maa, maa_friction
from service.correlations.ndenguma import ndenguma_heated, ndenguma_isothermal
from service.correlations.prinsloo import prinsloo
from service.correlations.registry import Correlation
from service.notices import Notice

_FADES = " Its weight fades outside the measured ranges."
_ONE_RIG = Notice(
    "rig_specific_fit",
    "warning",
    "This heater resembles the rig of Ma'a et al., whose heat transfer was about twice that of the "
    "general correlations. The margin to boiling does not count on that gain.",
)
_ENTRANCE_FRICTION = Notice(
    "rig_specific_fit",
    "info",
    "This annulus resembles the rigs of Ndenguma et al., whose friction from port to port was "
    "well above the general correlations. The handbook policy gives the lower figure.",
)
_LOWER_BOUND = Notice(
    "friction_lower_bound",
    "warning",
    "The friction of this cooled annulus is a lower bound. Ndenguma et al. measured more than the "
    "isothermal fit that is used, but their formula for it is misprinted.",
)
_ON_HYDRAULIC_DIAMETER = Notice(
    "approximate_correlation",
    "info",
    "Buoyancy is estimated from a round-tube correlation on the hydraulic diameter, which in an "
    "annulus is an approximation.",
)


def turbulent_water(choice: Choice, cells: Cells) -> Choice:
    weight = prinsloo.envelope.weight(
        cells.mean,
        reynolds=(2, 2.5),
        diameter_ratio=(1.4, 1.3),
        prandtl=(1.8, 1.6),
        length_ratio=(3, 3),
    )
    if not some(weight):
        return choice
    near = prinsloo.envelope.nearest(cells.mean)
    # The fit holds the effect of the wall's temperature, but only as far as the rigs' went.
    near = near.but(prandtl_ratio=clamp(near.prandtl_ratio, 0.5, 2.5))
    reason = "Measured on turbulent water in annuli like this, heated and cooled." + _FADES
    return choice.scaled(prinsloo(near) / handbook.ANNULUS(near), Use(prinsloo, weight, reason))


def heater_rig(choice: Choice, cells: Cells, fit: Correlation) -> Choice:
    weight = fit.envelope.weight(
        cells.mean,
        length_ratio=(2, 3),
        diameter_ratio=(1.4, 1.4),
        reynolds=(2, 4),
    )
    if not some(weight):
        return choice
    near = fit.envelope.nearest(cells.mean)
    use = Use(fit, weight, "Measured on water round a heater of these proportions." + _FADES)
    if fit is maa_friction:
        return choice.scaled(fit(near) / _corrected_friction(near), use)
    return choice.scaled(
        maa(near) / handbook.HEATER(near), use._replace(cautions=((_ONE_RIG, ONE),))
    )


def buoyancy(choice: Choice, cells: Cells, setting: Setting) -> Choice:
    """These formulas are local, so they set a floor in each cell.

    They do not depend on length, and buoyancy does not end where the data do, so the floor is held
    at any length and at higher Grashof numbers.
    """
    flow = cells.flow
    if lowest(flow.reynolds) >= 10_000:
        return choice
    has_bends = lowest(flow.bend_ratio) < ENDLESS
    near = abdelmessih_bell.envelope.nearest(flow.but(bend_ratio=ENDLESS))
    straight = abdelmessih_bell(near)
    if not has_bends and not some(straight > choice.value):
        return choice
    cautions = ((_ON_HYDRAULIC_DIAMETER, ONE),) if setting.side == "annulus" else ()
    fades = {"reynolds": (10.0, 4.0), "grashof": (10.0, inf)}
    weight = abdelmessih_bell.envelope.weight(flow, **fades, prandtl=(5, 10))
    if not some(weight):
        return choice
    reason = "Buoyancy in this slow, horizontal flow gives more than forced convection." + _FADES
    choice = choice.raised_to(straight, Use(abdelmessih_bell, weight, reason, cautions=cautions))
    if not has_bends:
        return choice
    bent = abdelmessih_bell_bend
    weight = bent.envelope.weight(flow, **fades, prandtl=(20, 10), bend_ratio=(inf, 10))
    near = bent.envelope.nearest(flow).but(bend_distance_ratio=flow.bend_distance_ratio)
    gain = bent(near) - bent(near.but(bend_ratio=ENDLESS))
    reason = "Secondary flow after each return bend adds to buoyancy." + _FADES
    floor = np.minimum(straight, choice.value) + gain
    return choice.raised_to(floor, Use(bent, weight, reason, cautions=cautions))


def transitional_friction(choice: Choice, cells: Cells) -> Choice:
    mean = cells.mean
    weight = ndenguma_isothermal.envelope.weight(
        mean, reynolds=(1.75, 4.5), diameter_ratio=(1.3, 1.3), annular_parameter=(3, 4)
    )
    if not some(weight):
        return choice
    near = ndenguma_isothermal.envelope.nearest(mean)
    cooled = (1 - mean.heated) * indicator(mean.grashof > 0)
    reason = "Measured on water entering transition in annuli like this." + _FADES
    cautions = ((_ENTRANCE_FRICTION, 1 - cooled), (_LOWER_BOUND, cooled))
    ratio = ndenguma_isothermal(near) / handbook.FRICTION(near.but(relative_roughness=ZERO))
    # The fit is of the mean, so neither the corner at Re 2,300 nor the wall's viscosity may show.
    ratio = ratio * handbook.FRICTION(mean) / cells.average(choice.value)
    choice = choice.scaled(ratio, Use(ndenguma_isothermal, weight, reason, cautions=cautions))
    heating = ndenguma_heated.envelope.weight(
        mean, viscosity_ratio=(1.36, 3), buoyancy_parameter=(8, 8)
    )
    if not some(heating):
        return choice
    near = ndenguma_heated.envelope.nearest(mean)
    reason = "Measured on heated water entering transition, with buoyancy." + _FADES
    use = Use(ndenguma_heated, weight * heating, reason, cautions=cautions)
    return choice.scaled(ndenguma_heated(near) / ndenguma_isothermal(near), use)


def _corrected_friction(flow: Flow) -> Array:
    smooth = flow.but(relative_roughness=ZERO)
    return handbook.FRICTION(smooth) * handbook.viscosity_correction(flow)
