"""Formulas for the Nusselt number and Darcy's friction factor, and the choice among them.

Importing the package registers every correlation.
"""

from service.correlations import (
    abdelmessih_bell,
    classic_annulus,
    classic_tube,
    coetzee,
    friction,
    gnielinski,
    kern_kraus,
    maa,
    ndenguma,
    prinsloo,
)

__all__ = [
    "abdelmessih_bell",
    "classic_annulus",
    "classic_tube",
    "coetzee",
    "friction",
    "gnielinski",
    "kern_kraus",
    "maa",
    "ndenguma",
    "prinsloo",
]
