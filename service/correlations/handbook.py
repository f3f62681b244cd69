"""The general correlations, chosen by passage and regime."""

from collections.abc import Callable

import numpy as np

from service.arrays import Array, clamp, highest, larger, lowest, smaller
from service.correlations import gnielinski
from service.correlations.choice import Cells, Choice, Setting, Use
from service.correlations.flow import ONE, Flow
from service.correlations.friction import colebrook, laminar_friction
from service.correlations.registry import Correlation, Formula, Regime
from service.notices import Side

LAMINAR_LIMIT = 2300.0
TURBULENT_FROM: dict[Side, float] = {"tube": 4000.0, "annulus": 10_000.0}
TURBULENT_FRICTION_FROM = 4000.0
# Hairpin's own estimate of the further scatter in the middle of transition.
TRANSITION_DOUBT = 0.25


def regime(reynolds: float, side: Side) -> Regime:
    if reynolds <= LAMINAR_LIMIT:
        return "laminar"
    return "turbulent" if reynolds >= TURBULENT_FROM[side] else "transitional"


class Blend:
    """A laminar and a turbulent correlation, joined by a straight line in Re."""

    def __init__(self, laminar: Correlation, turbulent: Correlation, turbulent_from: float) -> None:
        self.laminar, self.turbulent, self.turbulent_from = laminar, turbulent, turbulent_from
        blended = f"Between Re {LAMINAR_LIMIT:,.0f} and {turbulent_from:,.0f} the two are blended."
        self.uses = (
            Use(laminar, ONE, f"The general correlation for laminar flow. {blended}", "blended"),
            Use(
                turbulent, ONE, f"The general correlation for turbulent flow. {blended}", "blended"
            ),
        )

    def turbulence(self, reynolds: Array) -> Array:
        if lowest(reynolds) >= self.turbulent_from:
            return ONE
        return clamp((reynolds - LAMINAR_LIMIT) / (self.turbulent_from - LAMINAR_LIMIT), 0.0, 1.0)

    def __call__(self, flow: Flow) -> Array:
        return self.choose(flow.reynolds, lambda formula: formula(flow)).value

    def choose(self, reynolds: Array, evaluate: Callable[[Formula], Array]) -> Choice:
        laminar, turbulent = self.uses
        if lowest(reynolds) >= self.turbulent_from:
            return Choice(evaluate(self.turbulent), (turbulent,))
        if highest(reynolds) <= LAMINAR_LIMIT:
            return Choice(evaluate(self.laminar), (laminar,))
        slow, fast = smaller(reynolds, LAMINAR_LIMIT), larger(reynolds, self.turbulent_from)
        low = evaluate(lambda flow: self.laminar(flow.but(reynolds=slow)))
        high = evaluate(lambda flow: self.turbulent(flow.but(reynolds=fast)))
        share = self.turbulence(reynolds)
        rest = 1.0 - share
        turbulent = turbulent._replace(weight=share, doubt=4 * TRANSITION_DOUBT * share * rest)
        return Choice(rest * low + share * high, (laminar, turbulent))


TUBE = Blend(gnielinski.gnielinski_tube_laminar, gnielinski.gnielinski_tube, TURBULENT_FROM["tube"])
ANNULUS, HEATER = (
    Blend(laminar, gnielinski.gnielinski_annulus, TURBULENT_FROM["annulus"])
    for laminar in (gnielinski.gnielinski_annulus_laminar, gnielinski.uniform_flux_annulus_laminar)
)
FRICTION = Blend(laminar_friction, colebrook, TURBULENT_FRICTION_FROM)


def nusselt(cells: Cells, setting: Setting) -> Choice:
    blend = TUBE if setting.side == "tube" else HEATER if setting.is_heater else ANNULUS
    return blend.choose(cells.flow.reynolds, cells.local)


def viscosity_correction(flow: Flow) -> Array:
    """Sieder and Tate's factor on the friction of a liquid: (mu_w/mu)^0.25 laminar, ^0.14 not."""
    exponent = 0.11 * FRICTION.turbulence(flow.reynolds) - 0.25
    return np.exp(flow.liquid * exponent * np.log(flow.viscosity_ratio))


def friction(cells: Cells) -> Choice:
    """Without the viscosity correction."""
    return FRICTION.choose(cells.flow.reynolds, lambda formula: formula(cells.flow))
