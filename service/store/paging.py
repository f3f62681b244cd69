"""Pages by key, newest first, so that a page costs the same however long the list is."""

import unicodedata
from dataclasses import dataclass
from typing import TypeVar

from sqlmodel import Session, col
from sqlmodel.sql.expression import SelectOfScalar

from service.store.tables import Named

Row = TypeVar("Row", bound=Named)


@dataclass(frozen=True)
class PageRequest:
    limit: int = 50
    cursor: str | None = None
    search: str | None = None


def searchable(name: str) -> str:
    """Databases differ in which letters they fold, so folding is done here."""
    return unicodedata.normalize("NFKC", name).casefold()


def page(
    session: Session, table: type[Row], query: SelectOfScalar[Row], wanted: PageRequest
) -> tuple[list[Row], str | None]:
    if wanted.cursor:
        query = query.where(col(table.number) < int(wanted.cursor))
    if wanted.search:
        query = query.where(
            col(table.search_name).contains(searchable(wanted.search), autoescape=True)
        )
    rows = list(session.exec(query.order_by(col(table.number).desc()).limit(wanted.limit + 1)))
    more = len(rows) > wanted.limit
    return rows[: wanted.limit], str(rows[wanted.limit - 1].number) if more else None
