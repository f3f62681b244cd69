"""Reductions of measured runs."""

from collections.abc import Iterator
from itertools import pairwise
from math import isfinite
from typing import Any

from api_schemas.reduction import ReduceRequest, Reduction, Uncertainties
from service.calculations.measurements import rig_of, runs_of
from service.calculations.provenance import PROVENANCE
from service.errors import Refusal
from service.exchanger.results import HeaterRating, Rating
from service.notices import Notice, by_severity
from service.rig.bias import bias_notices, reduced_predictions
from service.rig.checks import run_notices
from service.rig.measurements import Instruments, Rig
from service.rig.prediction import predictions
from service.rig.reduction import Values, reduce_runs, tables_for
from service.rig.uncertainty import uncertainties

Fields = dict[str, Any]
DIRECTIONS = {1: "heated", -1: "cooled", 0: "none"}


def reduce(request: ReduceRequest) -> Reduction:
    rig = rig_of(request)
    runs, notices = runs_of(request, rig)
    tables = tables_for(rig)
    values = reduce_runs(rig, runs, tables)
    rows = list(_rows(values))
    if request.uncertainties:
        doubts = uncertainties(rig, runs, tables, values, _instruments(request.uncertainties))
        for row, doubt in zip(rows, _rows(doubts), strict=True):
            row["uncertainty"] = doubt
    warnings = run_notices(rig, runs, values, request.balance_tolerance)
    ratings = predictions(rig, runs, values)
    ideal = reduced_predictions(rig, runs, tables, ratings)
    for own, biases in zip(warnings, bias_notices(values, ideal, ratings), strict=True):
        own.extend(biases.values())
    for row, run, own, predicted, as_reduced in zip(
        rows, request.runs, warnings, ratings, _rows(ideal), strict=True
    ):
        row |= {
            "name": run.name,
            "row": run.row,
            "arrangement": run.arrangement,
            "heat_direction": DIRECTIONS[row["heating"]],
            "annulus_method": "wall_temperature" if row["from_wall"] else "subtraction",
            "local": _local(rig, row),
        }
        if isinstance(predicted, Refusal):
            own.append(
                Notice(
                    "no_prediction", "warning", f"The run could not be rated. {predicted.detail}"
                )
            )
        else:
            _compare(row, predicted, as_reduced)
        row["warnings"] = sorted(own, key=by_severity)
    fields = {
        "area": rig.geometry.area,
        "runs": rows,
        "warnings": notices,
        "provenance": PROVENANCE,
    }
    return Reduction.model_validate(fields)


def _instruments(given: Uncertainties) -> Instruments:
    wall = given.temperature if given.wall_temperature is None else given.wall_temperature
    return Instruments(**given.model_dump() | {"wall_temperature": wall})


def _known(value: Any) -> Any:
    if isinstance(value, list):
        return [_known(each) for each in value]
    return value if isfinite(value) else None


def _rows(values: Values) -> Iterator[Fields]:
    paths = [name.rpartition(".")[::2] for name in values]
    for cells in zip(*(column.tolist() for column in values.values()), strict=True):
        row: Fields = {}
        for (side, name), cell in zip(paths, cells, strict=True):
            (row.setdefault(side, {}) if side else row)[name] = _known(cell)
        yield row


def _local(rig: Rig, row: Fields) -> list[Fields] | None:
    if "local" not in row:
        return None
    annulus, films = row["annulus"], row["local"]
    per_film = annulus["nusselt"] and annulus["nusselt"] / annulus["film_coefficient"]
    doubts = row.get("uncertainty", {}).get("local", [None] * len(films))
    return [
        {
            "start": start,
            "end": end,
            "film_coefficient": film,
            "nusselt": film and per_film and film * per_film,
            "uncertainty": doubt,
        }
        for (start, end), film, doubt in zip(
            pairwise(rig.wall_positions), films, doubts, strict=True
        )
    ]


def _compare(row: Fields, rating: Rating | HeaterRating, as_reduced: Fields) -> None:
    duty = rating.annulus.duty
    row["predicted"] = predicted = {
        "duty": duty,
        "duty_deviation": row["duty"] and duty / row["duty"] - 1,
        "annulus_film_coefficient": rating.annulus.film_coefficient,
        "annulus_pressure_drop": rating.annulus.pressure_drop.total,
        "warnings": [notice for notice in rating.warnings if notice.severity != "info"],
    }
    measured, clean = row["annulus"]["film_coefficient"], rating.annulus.film_coefficient
    doubt = row.get("uncertainty", {}).get("annulus", {}).get("film_coefficient")
    if isinstance(rating, Rating):
        predicted |= {
            "overall_coefficient": rating.overall_coefficient,
            "tube_pressure_drop": rating.tube.pressure_drop.total,
        }
        # Like with like, or the reduction's own bias would be taken for fouling.
        clean = as_reduced["overall_coefficient"] or rating.overall_coefficient
        measured = row["overall_coefficient"]
        doubt = row.get("uncertainty", {}).get("overall_coefficient")
    if measured:
        row["implied_fouling"] = 1 / measured - 1 / clean
        if doubt is not None:
            row["uncertainty"]["implied_fouling"] = doubt / measured**2
