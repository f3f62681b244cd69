"""Numbers as engineers read them."""

from math import floor, log10
from typing import Any


def figure(value: Any, digits: int = 4) -> str:
    """About four significant figures, with no exponent until a number is very large or small."""
    if value is None:
        return "-"
    if isinstance(value, str | bool | int):
        return {True: "yes", False: "no"}[value] if isinstance(value, bool) else str(value)
    if value == 0:
        return "0"
    magnitude = floor(log10(abs(value)))
    if not -5 < magnitude < 9:
        return f"{value:.{digits - 2}e}"
    return f"{round(value, digits - 1 - magnitude):,.{max(digits - 1 - magnitude, 0)}f}"
