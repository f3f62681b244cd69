"""Ndenguma, Dirker and Meyer's ordering of their rigs by friction. They tabulate no values."""

from itertools import pairwise

from service.validation import common
from service.validation.common import OWN_DATA, Chapter, Table

# Table 1, in the order of falling friction that the paper reports.
RIGS = {
    "TS1": (11.18, 12.7, 38.88),
    "TS2": (14.485, 15.9, 38.88),
    "TS3": (11.18, 12.7, 32.9),
    "TS4": (14.485, 15.9, 32.9),
}
# The tube's and the annulus's inlet, in °C.
CASES = {"isothermal": (20, 20), "heated": (50, 19), "cooled": (19, 50)}


def friction(case: str, policy: str = "best_estimate") -> list[float]:
    """At Re 2,000, for each rig."""
    inside, outside = CASES[case]
    factors = []
    for diameters in RIGS.values():
        request = {
            "geometry": common.rig(*diameters, 5.05),
            "tube": common.water(0.06, inside),
            "annulus": common.water(0.07, outside),
        }
        request = common.at_reynolds(common.with_policy(request, policy), 2000)
        factors.append(common.rated(request).annulus.friction_factor)
    return factors


def chapter() -> Chapter:
    results = {case: friction(case) for case in CASES} | {
        "isothermal, `handbook`": friction("isothermal", "handbook")
    }
    rows = [
        (
            case,
            *(f"{each:.4f}" for each in factors),
            "yes" if all(a > b for a, b in pairwise(factors)) else "no",
        )
        for case, factors in results.items()
    ]
    note = (
        "The paper finds cooled friction above heated, and heated above isothermal. Hairpin misses "
        "the first: the cooled formula is misprinted, so the isothermal fit stands in, with a "
        "warning that it is a lower bound."
    )
    return Chapter(
        "Ndenguma, Dirker and Meyer: friction in transition",
        "The paper's four rigs at Re 2,000. It reports friction falling from TS1 to TS4 "
        "in every case.",
        [
            Table(
                "Darcy friction factor",
                OWN_DATA,
                ("Annulus", *RIGS, "In the paper's order"),
                rows,
                note,
            )
        ],
    )
