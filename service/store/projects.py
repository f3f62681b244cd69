"""Queries on projects."""

from sqlmodel import Session, col, select

from service.errors import NotFound
from service.store.paging import PageRequest, page, searchable
from service.store.tables import ProjectRow, now


def create_project(session: Session, name: str, description: str) -> ProjectRow:
    project = ProjectRow(name=name, search_name=searchable(name), description=description)
    session.add(project)
    return project


def find_project(session: Session, project_id: str) -> ProjectRow:
    query = select(ProjectRow).where(
        ProjectRow.id == project_id, col(ProjectRow.deleted_at).is_(None)
    )
    if project := session.exec(query).first():
        return project
    raise NotFound("There is no such project. GET /v1/projects lists them.")


def list_projects(session: Session, wanted: PageRequest) -> tuple[list[ProjectRow], str | None]:
    query = select(ProjectRow).where(col(ProjectRow.deleted_at).is_(None))
    return page(session, ProjectRow, query, wanted)


def change_project(project: ProjectRow, name: str | None, description: str | None) -> None:
    if name is not None:
        project.name, project.search_name = name, searchable(name)
    if description is not None:
        project.description = description


def delete_project(project: ProjectRow) -> None:
    project.deleted_at = now()
