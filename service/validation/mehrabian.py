"""Mehrabian, Mansouri and Sheikhzadeh's eight runs, with a laminar annulus."""

from typing import Any

from api_schemas.correlations import Groups
from service.calculations.correlations import evaluate
from service.validation import common
from service.validation.common import (
    INDEPENDENT,
    Chapter,
    Parity,
    Point,
    Table,
    mean_absolute_error,
    percent,
)

# The paper says only steel. Its Table 6 follows from a wall of this conductivity.
GEOMETRY = common.rig(16.5, 21.5, 27.5, 1.5, conductivity=54)
HOT_FLOW = 0.072
# Table 2: the hot and the cold inlet in °C, and the cold flow. Table 3: the hot stream's duty.
RUNS = (
    (71.4, 25.1, 0.041, 2956), (69.5, 25.9, 0.067, 2745), (65.6, 23.2, 0.055, 2504),
    (61.5, 24.0, 0.059, 2142), (63.7, 22.3, 0.042, 1931), (64.4, 21.7, 0.037, 2082),
    (68.4, 26.9, 0.042, 1750), (66.1, 21.5, 0.049, 2172),
)  # fmt: skip
# Re, Pr and the Dittus-Boelter coefficient in the tube.
TABLE_4 = (
    (12585, 2.802, 2380), (12196, 2.896, 2344), (11681, 3.037, 2283), (11207, 3.178, 2229),
    (11510, 3.084, 2263), (11510, 3.084, 2263), (12585, 2.802, 2380), (11856, 2.990, 2303),
)  # fmt: skip
# Re, Pr and the conductivity in the annulus.
TABLE_5 = (
    (1339, 5.414, 0.6174), (2016, 5.93, 0.6101), (1629, 6.034, 0.6087), (1776, 5.93, 0.6101),
    (1265, 5.93, 0.6107), (1131, 5.827, 0.6116), (1326, 5.621, 0.6145), (1475, 5.93, 0.6107),
)  # fmt: skip
# The annulus coefficient: measured; 1.2 times Hausen; 1.2 times Sieder-Tate; read off a chart.
TABLE_6 = (
    (1861, 625.2, 705.6, 473), (1496, 702, 823.2, 549), (1395, 664.8, 770.4, 507),
    (1303, 678, 789.6, 519), (933, 624, 705.6, 489), (1054, 607.2, 676.8, 459),
    (741, 626.4, 709.2, 481), (974, 646.8, 742.8, 499),
)  # fmt: skip


def request(run: int, orientation: str = "horizontal") -> dict[str, Any]:
    hot, cold, flow, _ = RUNS[run]
    return {
        "geometry": GEOMETRY | {"orientation": orientation},
        "arrangement": "counterflow" if run < 4 else "parallel",
        "tube": common.water(HOT_FLOW, hot),
        "annulus": common.water(flow, cold),
    }


def duties(policy: str = "best_estimate", orientation: str = "horizontal") -> list[Point]:
    points = []
    for run, (*_, measured) in enumerate(RUNS):
        rating = common.rated(common.with_policy(request(run, orientation), policy))
        band = rating.estimates.duty
        points.append(Point(measured, rating.duty, band.low <= measured <= band.high))
    return points


def laminar_coefficient(name: str, run: int) -> float:
    """A correlation at the paper's own properties."""
    reynolds, prandtl, conductivity = TABLE_5[run]
    groups = Groups(reynolds=reynolds, prandtl=prandtl, length_ratio=250)
    return evaluate(name, groups).value * conductivity / 0.006


def _duty_table(best: list[Point], handbook: list[Point]) -> Table:
    rows: list[tuple[object, ...]] = [
        (
            run + 1,
            request(run)["arrangement"],
            own.measured,
            round(own.predicted),
            percent(own.error),
            "yes" if own.in_band else "no",
            percent(general.error),
        )
        for run, (own, general) in enumerate(zip(best, handbook, strict=True))
    ]
    for label, part in (("all", slice(8)), ("counterflow", slice(4)), ("parallel", slice(4, 8))):
        own_error, general_error = (
            f"{mean_absolute_error(each[part]):.1%}" for each in (best, handbook)
        )
        rows.append(("Mean size", label, "", "", own_error, "", general_error))
    header = ("Run", "Flow", "Measured, W", "Predicted", "Error", "In band", "Handbook's error")
    note = (
        "Declared vertical, as it was built, the rig gets no credit for buoyancy, and the mean "
        f"error is {mean_absolute_error(duties(orientation='vertical')):.1%}. The two streams' "
        "measured duties differ by 2 to 12%."
    )
    return Table("Duty", INDEPENDENT, header, rows, note)


def _film_tables() -> list[Table]:
    groups, films = [], []
    for run in range(len(RUNS)):
        given = request(run)
        given["tube"]["nusselt_correlation"] = "dittus_boelter"
        tube, annulus = common.rated(given).tube, common.rated(request(run)).annulus
        paper = (*TABLE_4[run], *TABLE_5[run][:2])
        ours = (
            tube.reynolds,
            tube.prandtl,
            tube.film_coefficient,
            annulus.reynolds,
            annulus.prandtl,
        )
        groups.append(
            (
                run + 1,
                *(
                    f"{a:.2f} / {b:.2f}" if a < 10 else f"{a:.0f} / {b:.0f}"
                    for a, b in zip(paper, ours, strict=True)
                ),
            )
        )
        formulas = (("hausen", 1.2), ("sieder_tate_laminar", 1.2), ("graetz", 1))
        values = (
            annulus.film_coefficient,
            *(factor * laminar_coefficient(name, run) for name, factor in formulas),
        )
        films.append(
            (run + 1, *(f"{a:.0f} / {b:.0f}" for a, b in zip(TABLE_6[run], values, strict=True)))
        )
    return [
        Table(
            "Tables 4 and 5: groups, and the tube's coefficient",
            INDEPENDENT,
            ("Run", "Tube Re", "Tube Pr", "Tube h, Dittus-Boelter", "Annulus Re", "Annulus Pr"),
            groups,
            "Paper / Hairpin. The paper's viscosities are a few percent above IAPWS values.",
        ),
        Table(
            "Table 6: the annulus coefficient, W/(m² K)",
            INDEPENDENT,
            (
                "Run",
                "Measured / rated",
                "1.2 `hausen`",
                "1.2 `sieder_tate_laminar`",
                "Chart / `graetz`",
            ),
            films,
            "Paper / Hairpin. The measured coefficient is U less a Dittus-Boelter tube side, which "
            "is lower than Hairpin's tube side, so it misses by more than the duty does. The "
            "paper's last column was read off a chart, and lies about 10% below the exact series.",
        ),
    ]


def chapter() -> Chapter:
    best, handbook = duties(), duties("handbook")
    return Chapter(
        "Mehrabian, Mansouri and Sheikhzadeh: a laminar annulus",
        "No constant is fitted to these runs. The rig is vertical with two bends; it is rated as "
        "one horizontal leg, since the buoyancy correlation is for horizontal tubes. That choice, "
        "and the choice of that correlation, were made with these runs in view. The parallel-flow "
        "runs fit no correlation well. The measured duty is the hot stream's, as in the paper.",
        [_duty_table(best, handbook), *_film_tables()],
        Parity("mehrabian", "Duty, W", {"best_estimate": best, "handbook": handbook}),
        [
            ("Mehrabian: duty", INDEPENDENT, best),
            ("The same, under `handbook`", INDEPENDENT, handbook),
        ],
    )
