"""CoolProp's fitted liquids: heat-transfer oils, glycols, brines and sea water."""

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from math import log

import CoolProp
import numpy as np
from CoolProp.CoolProp import AbstractState
from scipy.interpolate import make_interp_spline

from service.properties.backend import abstract_state
from service.properties.fluid import NEVER_BOILS, Fluid, Phase, Span, State
from service.properties.pure import PureFluid

WATER = PureFluid("water", "Water")
# The fits hold no speed of sound. Any liquid's is of this order, and far above its velocity.
LIQUID_SOUND_SPEED = 1000.0


@dataclass(frozen=True)
class Incompressible(Fluid):
    coolprop_name: str
    fraction: float | None = None
    """On the basis, mass or volume, of CoolProp's fit."""
    aqueous: bool = False

    @property
    def _state(self) -> AbstractState:
        state = abstract_state("INCOMP", self.coolprop_name)
        if self.fraction is not None:
            if state.using_volu_fractions():
                state.set_volu_fractions([self.fraction])
            else:
                state.set_mass_fractions([self.fraction])
        return state

    @cached_property
    def _freezing(self) -> float:
        if self.fraction is not None:
            with suppress(ValueError):
                return float(self._state.keyed_output(CoolProp.iT_freeze))
        return 0.0

    @cached_property
    def _vapour_curve(self) -> list[tuple[float, float]]:
        """Pairs of ln p and 1/T, where the fit has a vapour pressure."""
        state = self._state
        curve: list[tuple[float, float]] = []
        for temperature in np.linspace(state.Tmin(), state.Tmax(), 100).tolist():
            with suppress(ValueError):
                state.update(CoolProp.QT_INPUTS, 0, temperature)
                if not curve or log(state.p()) > curve[-1][0]:
                    curve.append((log(state.p()), 1 / temperature))
        return curve

    def _boiling(self, pressure: float) -> float:
        if len(self._vapour_curve) > 1:
            logarithms, reciprocals = np.transpose(self._vapour_curve)
            reciprocal = make_interp_spline(logarithms, reciprocals, k=1)(log(pressure))
            return 1 / max(float(reciprocal), 1 / NEVER_BOILS)
        if self.aqueous:
            # Glycols and salts raise the boiling point, so pure water's is a safe bound.
            return WATER.span(pressure, Phase.LIQUID).boiling
        return NEVER_BOILS

    def span(self, pressure: float, phase: Phase) -> Span:
        state = self._state
        low = max(state.Tmin(), self._freezing + 1e-6)
        boiling = self._boiling(pressure)
        high = max(min(state.Tmax(), boiling), low + 0.25)
        return Span(low, high, boiling=boiling, freezing=self._freezing)

    def state(self, temperature: float, pressure: float, phase: Phase) -> State:
        state = self._state
        try:
            state.update(CoolProp.PT_INPUTS, pressure, temperature)
        except ValueError:
            # At the boiling point itself CoolProp may refuse; a little pressure changes nothing.
            state.update(CoolProp.PT_INPUTS, pressure * 1.002, temperature)
        return State(
            state.hmass(),
            state.rhomass(),
            state.cpmass(),
            state.viscosity(),
            state.conductivity(),
            LIQUID_SOUND_SPEED,
        )
