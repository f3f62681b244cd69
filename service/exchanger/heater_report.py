"""A solved batch of electric heaters, as ratings."""

from service.arrays import Array, listed
from service.exchanger.outcome import Outcome, least, most
from service.exchanger.results import Band, Convergence, HeaterEstimates, HeaterRating, records
from service.exchanger.side_report import report_side
from service.exchanger.solver import Solution
from service.notices import Notice
from service.properties.fluid import NEVER_BOILS


def report_heater(
    sides: list[Outcome], solution: Solution, notices: list[list[Notice]]
) -> list[HeaterRating]:
    """The surface is the heater's own, under any fouling."""
    (side,) = sides
    batch, given = side.batch, side.passage.given
    stream = report_side(side, side.outlet.bulk.temperature, notices)
    area = given.perimeter * batch.shared.section_length
    flux = batch.shared.power / area
    spread = 1 + stream.nusselt_scatter

    def surface(coefficient: Array) -> Array:
        return side.temperature + flux * (1 / coefficient + given.fouling)

    film = side.film.coefficient
    peak, boiling = most(surface(film)), least(side.limits.boiling)
    margin = least(side.limits.boiling[..., 1:] - surface(film))
    boils = [each < NEVER_BOILS / 2 for each in listed(boiling)]
    estimates = records(
        HeaterEstimates,
        records(Band, side.mean(film / spread), side.mean(film * spread)),
        records(Band, most(surface(film * spread)), most(surface(film / spread))),
        stream.pressure_drops,
    )
    return records(
        HeaterRating,
        batch.shared.power,
        area,
        flux,
        side.mean(surface(film)),
        peak,
        peak,
        _if_it_boils(boiling, boils),
        _if_it_boils(margin, boils),
        estimates,
        stream.ratings,
        records(
            Convergence,
            solution.iterations.tolist(),
            solution.residual,
            [batch.plan.cells] * len(boils),
        ),
        notices,
    )


def _if_it_boils(values: Array, boils: list[bool]) -> list[float | None]:
    return [
        value if it_does else None for value, it_does in zip(listed(values), boils, strict=True)
    ]
