"""Standard pipe (ASME B36.10M and B36.19M, from the fluids library) and common tube sizes."""

from fractions import Fraction
from functools import cache
from typing import Literal, NamedTuple

from fluids.piping import schedule_lookup, t_from_gauge

from service.errors import InvalidRequest

INCH = 0.0254
SCHEDULES = (
    "5", "10", "20", "30", "40", "60", "80", "100", "120", "140", "160",
    "STD", "XS", "XXS", "5S", "10S", "40S", "80S",
)  # fmt: skip
LARGEST_NPS = 24
# Outer diameter in inches: usual Birmingham wire gauges.
_INCH_TUBES = {
    0.25: (22, 24), 0.375: (18, 20, 22), 0.5: (16, 18, 20), 0.625: (14, 16, 18),
    0.75: (12, 14, 16, 18), 1.0: (12, 14, 16, 18), 1.25: (12, 14, 16), 1.5: (12, 14, 16),
    2.0: (12, 14),
}  # fmt: skip
# Outer diameter and wall in millimetres.
_METRIC_TUBES = (
    (6, 1), (8, 1), (10, 1), (12, 1), (15, 1), (16, 1.5), (18, 1), (20, 2), (22, 1), (25, 2),
    (28, 1.5), (30, 2), (35, 1.5), (38, 2), (42, 1.5), (54, 2),
)  # fmt: skip


class Pipe(NamedTuple):
    name: str
    kind: Literal["pipe", "tube"]
    outer_diameter: float
    wall_thickness: float
    nps: float | None = None
    schedule: str | None = None
    gauge: int | None = None

    @property
    def inner_diameter(self) -> float:
        return round(self.outer_diameter - 2 * self.wall_thickness, 9)


def _inches(size: float) -> str:
    whole, part = divmod(Fraction(size), 1)
    return "-".join(str(each) for each in (whole, part) if each)


def gauge_thickness(gauge: int) -> float:
    return float(t_from_gauge(gauge, schedule="BWG"))


@cache
def _pipes() -> dict[tuple[float, str], Pipe]:
    pipes = {}
    for schedule in SCHEDULES:
        sizes, _, outers, walls = schedule_lookup[schedule]
        for size, outer, wall in zip(sizes, outers, walls, strict=True):
            if size <= LARGEST_NPS:
                name = f"NPS {_inches(size)} schedule {schedule}"
                dimensions = round(outer / 1e3, 9), round(wall / 1e3, 9)
                pipes[size, schedule] = Pipe(name, "pipe", *dimensions, size, schedule)
    return pipes


def catalogue() -> list[Pipe]:
    inch = [
        Pipe(
            f"{_inches(size)} in BWG {gauge}",
            "tube",
            size * INCH,
            gauge_thickness(gauge),
            gauge=gauge,
        )
        for size, gauges in _INCH_TUBES.items()
        for gauge in gauges
    ]
    metric = [
        Pipe(f"{outer} x {wall} mm", "tube", outer / 1e3, wall / 1e3)
        for outer, wall in _METRIC_TUBES
    ]
    return [*sorted(_pipes().values(), key=lambda pipe: pipe.outer_diameter), *inch, *metric]


def standard_pipe(nps: float, schedule: str | None) -> Pipe:
    schedule = (schedule or "40").upper().removeprefix("SCH").strip()
    if pipe := _pipes().get((nps, schedule)):
        return pipe
    made = [each for size, each in _pipes() if size == nps]
    if made:
        raise InvalidRequest(
            f"NPS {nps:g} is not made in schedule {schedule!r}. It comes in {', '.join(made)}.",
            "schedule",
        )
    sizes = ", ".join(f"{size:g}" for size in sorted({size for size, _ in _pipes()}))
    raise InvalidRequest(f"There is no NPS {nps:g}. The sizes are {sizes}.", "nps")
