"""Calculations that are stored in a project."""

from typing import Any, Literal

from fastapi import Response

from api_schemas.converting import in_units
from api_schemas.projects import Calculation, CalculationPage, Kind, NewCalculation
from api_schemas.units import UnitSystem
from service.api.downloads import documented_as, download
from service.api.routing import Id, Paging, Store, Units, json_response, router
from service.calculations.fields import under
from service.calculations.kinds import KINDS, headline
from service.errors import InvalidRequest
from service.reports.runs import whole_reduction
from service.reports.spreadsheets import table_file
from service.store import calculations, calibrations, projects
from service.store.tables import CalculationRow

routes = router("stored calculations", "/v1/projects/{project_id}/calculations")


def shown(row: CalculationRow, units: UnitSystem) -> dict[str, Any]:
    data = in_units(Calculation, Calculation.model_validate(row).model_dump(mode="json"), units)
    return data | {"result": in_units(KINDS[row.kind].response, row.result, units)}


@routes.post("", status_code=201, response_model=Calculation)
def create_calculation(
    project_id: Id, body: NewCalculation, database: Store, units: Units = UnitSystem.SI
) -> Response:
    """Calculate and store. Nothing is stored if the calculation is refused."""
    with database.reading() as session:
        projects.find_project(session, project_id)
        body.input = under("input", calibrations.with_constants, session, project_id, body.input)
    result = under("input", KINDS[body.kind].run, body.input)
    with database.writing() as session:
        projects.find_project(session, project_id)
        row = calculations.add_calculation(session, project_id, body, result, headline(result))
    return json_response(shown(row, units), 201)


@routes.get("", response_model=CalculationPage)
def list_calculations(
    project_id: Id,
    wanted: Paging,
    database: Store,
    kind: Kind | None = None,
    units: Units = UnitSystem.SI,
) -> Response:
    with database.reading() as session:
        projects.find_project(session, project_id)
        rows, cursor = calculations.list_calculations(session, project_id, kind, wanted)
    found = CalculationPage.model_validate({"items": rows, "next_cursor": cursor})
    return json_response(in_units(CalculationPage, found.model_dump(mode="json"), units))


@routes.get("/{calculation_id}", response_model=Calculation)
def get_calculation(
    project_id: Id, calculation_id: Id, database: Store, units: Units = UnitSystem.SI
) -> Response:
    with database.reading() as session:
        projects.find_project(session, project_id)
        row = calculations.find_calculation(session, project_id, calculation_id)
    return json_response(shown(row, units))


@routes.get(
    "/{calculation_id}/export", response_class=Response, responses=documented_as("csv", "xlsx")
)
def export_reduction(
    project_id: Id,
    calculation_id: Id,
    database: Store,
    format: Literal["csv", "xlsx"] = "csv",
    units: Units = UnitSystem.SI,
) -> Response:
    """A stored reduction as a table, one run to a row."""
    with database.reading() as session:
        projects.find_project(session, project_id)
        row = calculations.find_calculation(session, project_id, calculation_id)
    if row.kind != "reduce":
        raise InvalidRequest(f"Only a reduction exports as a table, and this is a {row.kind}.")
    return download(
        table_file(whole_reduction(shown(row, units)["result"]), format), row.name, format
    )


@routes.get(
    "/{calculation_id}/datasheet", response_class=Response, responses=documented_as("pdf", "xlsx")
)
def get_datasheet(
    project_id: Id,
    calculation_id: Id,
    database: Store,
    format: Literal["pdf", "xlsx"] = "pdf",
    units: Units = UnitSystem.METRIC,
) -> Response:
    """The specification sheet of a stored rating, sizing, heater or best design."""
    # Fonts and plotting take a second to load, which most processes never need to spend.
    from service.reports import datasheet, pdf, workbook

    with database.reading() as session:
        project = projects.find_project(session, project_id)
        row = calculations.find_calculation(session, project_id, calculation_id)
    sheet = datasheet.datasheet(project.name, Calculation.model_validate(row), units)
    return download(
        pdf.as_pdf(sheet) if format == "pdf" else workbook.as_workbook(sheet), row.name, format
    )
