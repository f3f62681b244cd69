"""A project's calibrations."""

from api_schemas.fits import CalibrationPage, NewCalibration, StoredCalibration
from service.api.routing import Id, Paging, Store, router
from service.store import calibrations, projects

routes = router("test data", "/v1/projects/{project_id}/calibrations")


@routes.post("", status_code=201)
def create_calibration(project_id: Id, body: NewCalibration, database: Store) -> StoredCalibration:
    """Keep a stored fit under a name, for the project's ratings and sizings to use."""
    with database.writing() as session:
        projects.find_project(session, project_id)
        row = calibrations.add_calibration(session, project_id, body)
    return StoredCalibration.model_validate(row)


@routes.get("")
def list_calibrations(project_id: Id, wanted: Paging, database: Store) -> CalibrationPage:
    with database.reading() as session:
        projects.find_project(session, project_id)
        rows, cursor = calibrations.list_calibrations(session, project_id, wanted)
    return CalibrationPage.model_validate({"items": rows, "next_cursor": cursor})
