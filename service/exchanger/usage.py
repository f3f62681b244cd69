"""Which correlations a result rests on, how far outside their envelopes, and its scatter."""

from math import log
from typing import NamedTuple

from service.arrays import Array, larger, listed, of_case, smaller, some
from service.correlations.choice import Choice, Use
from service.correlations.envelope import Departure
from service.correlations.flow import ZERO, Flow
from service.exchanger.outcome import Outcome
from service.exchanger.refusals import where
from service.exchanger.results import Used
from service.notices import Notice, Side

# Hairpin's own allowances: for each factor of e outside an envelope, and for a stretched passage.
SCATTER_GROWTH = 0.5
STRETCHED_SCATTER = 0.15
LARGEST_SCATTER = 3.0
# A correlation this far outside a range, in logarithms, earns a critical warning.
FAR_OUTSIDE = log(2)
# Smaller shares of a result than these are not listed, and not warned of.
LISTED, WARNED = 1e-9, 0.02


class Usage(NamedTuple):
    used: list[list[Used]]
    nusselt_scatter: Array
    friction_scatter: Array


def usage(side: Outcome, notices: list[list[Notice]]) -> Usage:
    used: list[list[Used]] = [[] for _ in side.cases]
    setting = side.passage.plan.setting
    stretched = STRETCHED_SCATTER * (setting.is_bundle or setting.surface == "finned")
    scatters = []
    for choice in (side.film.nusselt, side.film.friction):
        scatter = _account(side, choice, used, notices) + stretched * bool(choice.uses)
        scatters.append(smaller(scatter, LARGEST_SCATTER))
    return Usage(used, *scatters)


def _account(
    side: Outcome, choice: Choice, used: list[list[Used]], notices: list[list[Notice]]
) -> Array:
    scatter = ZERO
    for use, share in zip(choice.uses, choice.shares(), strict=True):
        correlation, weight = use.correlation, side.mean(share)
        distance = side.mean(ZERO)
        for departure in _departures(use, side.groups):
            distance = distance + departure.distance
            if use.checked == "none":
                continue
            for case in where((departure.distance > 0) & (weight > WARNED)):
                _add_once(
                    notices[case], outside_envelope(correlation.id, departure, case, side.side)
                )
        name, quantity, reason = correlation.id, correlation.quantity, use.reason
        rows = zip(used, listed(weight), listed(distance), strict=True)
        for of_one, value, outside in rows:
            if value > LISTED:
                of_one.append(Used(name, quantity, value, reason, not outside))
        cautions = ((correlation.caution, weight),) if correlation.caution else ()
        for caution, applies in (*use.cautions, *cautions):
            for case in where((applies > 0) & (weight > WARNED)):
                _add_once(notices[case], _placed(caution, use, side, case))
        own = correlation.scatter.fraction + SCATTER_GROWTH * smaller(distance, 2.0)
        scatter = scatter + share * own + use.doubt
    return scatter


def _departures(use: Use, groups: Flow) -> list[Departure]:
    envelope = use.correlation.envelope
    if use.checked == "blended":
        low, high = envelope.ranges["reynolds"]
        reynolds = larger(groups.reynolds, low) if low else smaller(groups.reynolds, high)
        groups = groups.but(reynolds=reynolds)
    return [departure for departure in envelope.departures(groups) if some(departure.distance)]


def outside_envelope(
    correlation: str, departure: Departure, case: int, side: Side | None
) -> Notice:
    value = None if departure.value is None else min(of_case(departure.value, case), 1e30)
    return Notice(
        "outside_envelope",
        "critical" if of_case(departure.distance, case) > FAR_OUTSIDE else "warning",
        departure.message(correlation, value),
        side,
        correlation,
        departure.quantity,
        value,
        departure.minimum,
        departure.maximum,
    )


def _placed(caution: Notice, use: Use, side: Outcome, case: int) -> Notice:
    value = of_case(side.groups.group(caution.quantity), case) if caution.quantity else None
    return caution._replace(side=side.side, correlation=use.correlation.id, value=value)


def _add_once(notices: list[Notice], notice: Notice) -> None:
    """One warning for each cause, however many correlations it touches."""
    for index, other in enumerate(notices):
        if (other.code, other.side, other.quantity) == (notice.code, notice.side, notice.quantity):
            if notice.severity == "critical" and other.severity != "critical":
                notices[index] = notice
            return
    notices.append(notice)
