"""Tape and fins. No general correlation covers them, so these apply under either policy."""

from math import inf

import numpy as np

from service.arrays import Array, indicator, some
from service.correlations import coetzee, handbook
from service.correlations.choice import Cells, Choice, Use
from service.correlations.envelope import fade
from service.correlations.flow import ZERO, Flow
from service.correlations.kern_kraus import kern_kraus
from service.correlations.registry import Correlation
from service.notices import Notice

# A tape of ten times the longest tested pitch is taken to do nothing.
_LONG_PITCH_FADE = 10.0
_HELD = Notice(
    "enhancement_held",
    "warning",
    "Above Re 21,000 the tape's formula gives more than was measured, so its enhancement is held "
    "at the value there.",
    quantity="reynolds",
    maximum=coetzee.HIGHEST_TRUSTED_REYNOLDS,
)


def _pitch_weight(flow: Flow) -> Array:
    low, high = coetzee.coetzee_tape.envelope.ranges["pitch_ratio"]
    return fade(flow.pitch_ratio, low, high, inf, _LONG_PITCH_FADE)


def tape_nusselt(bare: Choice, cells: Cells) -> Choice:
    """The gain fades in laminar flow, where it was not measured and cannot be counted on."""
    fit, mean = coetzee.coetzee_tape, cells.mean
    weight = _pitch_weight(mean) * fade(mean.reynolds, *fit.envelope.ranges["reynolds"], 3, inf)
    near = fit.envelope.nearest(mean)
    near = near.but(reynolds=np.minimum(near.reynolds, coetzee.HIGHEST_TRUSTED_REYNOLDS))
    held = indicator(mean.reynolds > coetzee.HIGHEST_TRUSTED_REYNOLDS)
    reason = "The tape's measured enhancement multiplies the bare annulus's value."
    use = Use(fit, weight, reason, "all", cautions=((_HELD, held),), multiplies=True)
    taped = bare.scaled(coetzee.enhancement(near), use)
    return taped._replace(insert_factor=taped.value / bare.value)


def tape_friction(bare: Choice, general: Array, cells: Cells) -> Choice:
    """The penalty is held at any Reynolds number: the tape is there whatever the flow."""
    fit, mean = coetzee.coetzee_tape_friction, cells.mean
    near = fit.envelope.nearest(mean).but(relative_roughness=ZERO)
    weight = _pitch_weight(mean)
    ratio = (fit(near) / handbook.FRICTION(near)) ** weight
    use = Use(fit, weight, "The tape's measured friction, against a smooth annulus's.", "all")
    taped = Choice(np.maximum(general * ratio, bare.value), (*bare.uses, use))
    return taped._replace(insert_factor=taped.value / bare.value)


def fins(general: Choice, cells: Cells, fit: Correlation) -> Choice:
    """The finned fits hand over to the general correlations as the flow becomes turbulent."""
    flow = cells.flow
    weight = fade(flow.reynolds, 1, 4000, inf, 2.5)
    if not some(weight):
        return general
    reason = "A finned annulus at a low Reynolds number. It gives way between Re 4,000 and 10,000."
    value = fit(flow.but(reynolds=np.minimum(flow.reynolds, 1e4)))
    if fit is not kern_kraus:
        value = value * handbook.viscosity_correction(flow)
    return general.scaled(value / general.value, Use(fit, weight, reason, "all"))
