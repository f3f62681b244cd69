"""Projects, and all that they hold."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def _named() -> list[sa.Column[Any]]:
    return [
        sa.Column("number", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), primary_key=True),
        sa.Column("id", sa.String(), nullable=False, unique=True),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("search_name", sa.String(), nullable=False),
        sa.Column("created_at", sa.DateTime(), nullable=False),
    ]


def _project() -> sa.Column[str]:
    key = sa.ForeignKey("projects.id", ondelete="CASCADE")
    return sa.Column("project_id", sa.String(), key, nullable=False)


def upgrade() -> None:
    op.create_table(
        "projects",
        *_named(),
        sa.Column("description", sa.String(), nullable=False),
        sa.Column("deleted_at", sa.DateTime()),
    )
    op.create_table(
        "calculations",
        *_named(),
        _project(),
        sa.Column("kind", sa.String(), nullable=False),
        sa.Column("revision", sa.Integer(), nullable=False),
        sa.Column("revision_of", sa.String()),
        sa.Column("headline", sa.JSON(), nullable=False),
        sa.Column("input", sa.JSON(), nullable=False),
        sa.Column("result", sa.JSON(), nullable=False),
    )
    op.create_index("calculations_by_project", "calculations", ["project_id", "number"])
    op.create_table(
        "calibrations",
        *_named(),
        _project(),
        sa.Column("calculation_id", sa.String(), nullable=False),
        sa.Column("laws", sa.JSON(), nullable=False),
    )
    op.create_index("calibrations_by_name", "calibrations", ["project_id", "name"], unique=True)
