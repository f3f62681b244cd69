"""Prinsloo, Dirker and Meyer's four rigs. The paper's numbers are entered here afresh."""

from functools import cache
from itertools import product
from math import pi
from statistics import fmean
from typing import Any, NamedTuple

from api_schemas.rating import BatchRequest, Rating
from service.calculations.rating import rate_batch
from service.validation import common
from service.validation.common import (
    INDEPENDENT,
    OWN_DATA,
    Chapter,
    Parity,
    Point,
    Table,
    mean_error,
    percent,
)

# Table 2: the tube's bore and outside and the shell's bore in mm, and the length in m.
RIGS = {
    0.327: (11.18, 12.7, 38.88, 5.08),
    0.386: (11.18, 12.7, 32.9, 5.09),
    0.409: (14.485, 15.9, 38.88, 5.06),
    0.483: (14.485, 15.9, 32.9, 5.10),
}
TABLE_7 = {
    "H": {
        0.327: (0.0178, -0.162),
        0.386: (0.0162, -0.158),
        0.409: (0.0130, -0.134),
        0.483: (0.0126, -0.134),
    },
    "C": {
        0.327: (0.0162, -0.162),
        0.386: (0.0138, -0.147),
        0.409: (0.0137, -0.145),
        0.483: (0.0118, -0.135),
    },
}
# j* over that of case C50, in percent, for the rigs in order. H is heated, C cooled; then °C.
TABLE_6 = {
    "C50": (0.0, 0.0, 0.0, 0.0),
    "C40": (0.4, 1.0, 0.6, 1.0),
    "C30": (0.8, 1.5, 1.2, -1.3),
    "H30": (9.5, 4.9, 6.5, 7.9),
    "H20": (9.3, 4.5, 8.0, 6.3),
    "H15": (9.4, 5.1, 6.9, 7.3),
}
REPORTED = {
    "gnielinski_annulus": "-10.2%",
    "dirker_meyer": "-15.8%",
    "swamee": "-28.7 to -32%",
    "dittus_boelter": "-10.3 to -28.7%",
    "lu_wang": "over +50%",
}


class Run(NamedTuple):
    ratio: float
    case: str
    rating: Rating

    @property
    def point(self) -> Point:
        annulus = self.rating.annulus
        factor, exponent = TABLE_7[self.case[0]][self.ratio]
        measured = factor * annulus.reynolds ** (1 + exponent) * annulus.prandtl**0.46
        film = annulus.film_coefficient * measured / annulus.nusselt
        return Point(measured, annulus.nusselt, common.annulus_band_holds(self.rating, film))

    @property
    def adjusted_j(self) -> float:
        annulus = self.rating.annulus
        return float(annulus.nusselt / (annulus.reynolds * annulus.prandtl**0.46))


def _rate_all(requests: list[dict[str, Any]]) -> list[Rating]:
    items = rate_batch(BatchRequest.model_validate({"cases": requests})).results
    return [item.result for item in items if item.result]


@cache
def _requests() -> list[tuple[float, str, dict[str, Any]]]:
    tests = list(product(RIGS, TABLE_6, range(15_000, 45_001, 5000)))
    requests = []
    for ratio, case, _ in tests:
        inside = 50 if case[0] == "H" else 20
        flow = 30_000 * common.water_at(inside).viscosity * pi * RIGS[ratio][0] / 4e3
        tube, annulus = common.water(flow, inside), common.water(0.8, int(case[1:]))
        requests.append({"geometry": common.rig(*RIGS[ratio]), "tube": tube, "annulus": annulus})
    for _ in range(3):
        for test, request, rating in zip(tests, requests, _rate_all(requests), strict=True):
            request["annulus"]["mass_flow"] *= test[2] / rating.annulus.reynolds
    return [
        (ratio, case, request) for (ratio, case, _), request in zip(tests, requests, strict=True)
    ]


@cache
def runs(correlation: str | None = None) -> list[Run]:
    """The paper's grid of tests, under the default policy or one correlation."""
    tests = _requests()
    ratings = _rate_all(
        [common.with_annulus(test[2], nusselt_correlation=correlation) for test in tests]
    )
    return [
        Run(ratio, case, rating) for (ratio, case, _), rating in zip(tests, ratings, strict=True)
    ]


def _table_7() -> Table:
    rows = []
    for ratio, (letter, direction) in product(RIGS, {"H": "heated", "C": "cooled"}.items()):
        points = [run.point for run in runs() if (run.ratio, run.case[0]) == (ratio, letter)]
        means = (
            f"{fmean(values):.1f}"
            for values in ([p.measured for p in points], [p.predicted for p in points])
        )
        worst = max((point.error for point in points), key=abs)
        rows.append((ratio, direction, *means, percent(mean_error(points)), percent(worst)))
    header = ("a", "Annulus", "Mean Nu, Table 7", "Predicted", "Mean error", "Worst")
    return Table("Table 7: the Nusselt number", OWN_DATA, header, rows)


def _table_6() -> Table:
    def mean_j(ratio: float, case: str) -> float:
        return fmean(run.adjusted_j for run in runs() if (run.ratio, run.case) == (ratio, case))

    rows = [
        (
            case,
            *(
                f"{percent(paper / 100)} / "
                f"{percent(mean_j(ratio, case) / mean_j(ratio, 'C50') - 1)}"
                for ratio, paper in zip(RIGS, measured, strict=True)
            ),
        )
        for case, measured in TABLE_6.items()
        if case != "C50"
    ]
    note = (
        "Measured / predicted. One fit serves all cooled cases, so it misses the spread among them."
    )
    return Table(
        "Table 6: j* over case C50", OWN_DATA, ("Case", *(f"a = {a}" for a in RIGS)), rows, note
    )


def chapter() -> Chapter:
    older = {name: [run.point for run in runs(name)] for name in REPORTED}
    default = [run.point for run in runs()]
    deviations = Table(
        "The older correlations against Table 7",
        INDEPENDENT,
        ("Correlation", "The paper reports", "Hairpin finds"),
        [
            (f"`{name}`", REPORTED[name], percent(mean_error(points)))
            for name, points in older.items()
        ],
        "This checks the corrected formulas. `gnielinski_annulus` is the handbook policy here.",
    )
    return Chapter(
        "Prinsloo, Dirker and Meyer: turbulent water, heated and cooled",
        "Four rigs, six cases and seven Reynolds numbers, each rated whole. The paper's Table 7 "
        "stands for its measurements, which it says the table predicts within 1%. It does not give "
        "the inner stream's temperatures: 50 °C is assumed for heating and 20 °C for cooling.",
        [_table_7(), _table_6(), deviations],
        Parity(
            "prinsloo",
            "Annulus Nusselt number",
            {"best_estimate": default, "handbook": older["gnielinski_annulus"]},
        ),
        [
            ("Prinsloo: U with the measured Nu", OWN_DATA, default),
            ("The same, with `gnielinski_annulus`", INDEPENDENT, older["gnielinski_annulus"]),
        ],
    )
