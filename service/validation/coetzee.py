"""Coetzee and others' Table 1: the average gains from a spiral tape."""

from statistics import fmean

from service.validation import common
from service.validation.common import OWN_DATA, Chapter, Point, Table

# Pitch in mm and direction: the average rise, in percent, in Nu and in pressure drop.
TABLE_1 = {
    (25, "against"): (206, 203),
    (25, "along"): (170, 162),
    (62, "against"): (77, 72),
    (62, "along"): (70, 70),
    (100, "against"): (84, 69),
    (100, "along"): (70, 58),
}


def factors() -> dict[tuple[int, str], tuple[Point, Point]]:
    """The mean enhancement and pressure factors over Re 3,000 to 25,000."""
    bare = {
        "geometry": common.rig(8.11, 9.53, 14.26, 2.97),
        "tube": common.water(0.1, 20),
        "annulus": common.water(0.1, 50),
    }
    flows = [common.at_reynolds(bare, reynolds) for reynolds in range(3000, 25_001, 2000)]
    found = {}
    for (pitch, direction), (heat, drop) in TABLE_1.items():
        geometry = bare["geometry"] | {"insert": {"pitch": pitch / 1e3, "flow": direction}}
        results = [common.rated(request | {"geometry": geometry}).annulus for request in flows]
        found[pitch, direction] = (
            Point(1 + heat / 100, fmean(each.enhancement_factor or 0 for each in results)),
            Point(1 + drop / 100, fmean(each.pressure_factor or 0 for each in results)),
        )
    return found


def chapter() -> Chapter:
    rows = [
        (
            *tape,
            *(
                cell
                for point in points
                for cell in (
                    f"{point.measured:.2f} / {point.predicted:.2f}",
                    common.percent(point.error),
                )
            ),
        )
        for tape, points in factors().items()
    ]
    note = (
        "Measured / predicted. The pressure factor is low because the paper's bare annulus follows "
        "Petukhov's round-tube friction, which is about 10% under Hairpin's bare "
        "annulus; the taped "
        "friction itself is the paper's. The paper's bare Nusselt number is also above Hairpin's, "
        "so a taped coefficient here is lower than the paper's: `coetzee_tape` by id gives theirs."
    )
    return Chapter(
        "Coetzee and others: a spiral tape",
        "The paper's rig, with hot water in the annulus, at twelve evenly spaced Reynolds numbers. "
        "The paper does not say at which ones it took its averages.",
        [
            Table(
                "Table 1: factors over the bare annulus",
                OWN_DATA,
                ("Pitch, mm", "Flow", "Nu", "Error", "Pressure drop", "Error"),
                rows,
                note,
            )
        ],
    )
