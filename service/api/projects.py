"""Projects."""

from api_schemas.projects import NewProject, Project, ProjectChanges, ProjectPage
from service.api.routing import Id, Paging, Store, router
from service.store import projects

routes = router("projects", "/v1/projects")


@routes.post("", status_code=201)
def create_project(body: NewProject, database: Store) -> Project:
    with database.writing() as session:
        project = projects.create_project(session, body.name, body.description)
    return Project.model_validate(project)


@routes.get("")
def list_projects(wanted: Paging, database: Store) -> ProjectPage:
    with database.reading() as session:
        rows, cursor = projects.list_projects(session, wanted)
    return ProjectPage.model_validate({"items": rows, "next_cursor": cursor})


@routes.get("/{project_id}")
def get_project(project_id: Id, database: Store) -> Project:
    with database.reading() as session:
        return Project.model_validate(projects.find_project(session, project_id))


@routes.patch("/{project_id}")
def update_project(project_id: Id, body: ProjectChanges, database: Store) -> Project:
    """Rename a project, or change its description."""
    with database.writing() as session:
        project = projects.find_project(session, project_id)
        projects.change_project(project, body.name, body.description)
    return Project.model_validate(project)


@routes.delete("/{project_id}", status_code=204)
def delete_project(project_id: Id, database: Store) -> None:
    with database.writing() as session:
        projects.delete_project(projects.find_project(session, project_id))
