"""The first stored format."""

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


def _project(primary_key: bool = False) -> sa.Column[str]:
    key = sa.ForeignKey("projects.id", ondelete="CASCADE")
    return sa.Column("project_id", sa.String(), key, nullable=False, primary_key=primary_key)


def upgrade() -> None:
    op.create_table(
        "projects",
        *_named(),
        sa.Column("description", sa.String(), nullable=False),
        sa.Column("imported_at", sa.DateTime()),
        sa.Column("deleted_at", sa.DateTime()),
    )
    op.create_table(
        "calculations",
        *_named(),
        _project(),
        sa.Column("created_by", sa.String()),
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
    _create_studies()
    _create_access()


def _create_studies() -> None:
    counts = ("cases", "finished_cases", "refused_cases", "failures")
    op.create_table(
        "studies",
        *_named(),
        _project(),
        sa.Column("created_by", sa.String()),
        sa.Column("input", sa.JSON(), nullable=False),
        sa.Column("versions", sa.String(), nullable=False),
        sa.Column("status", sa.String(), nullable=False),
        sa.Column("detail", sa.String()),
        *(sa.Column(name, sa.Integer(), nullable=False) for name in counts),
        sa.Column("runner", sa.String()),
        sa.Column("leased_until", sa.DateTime()),
    )
    op.create_index("studies_by_project", "studies", ["project_id", "number"])
    op.create_index("studies_by_status", "studies", ["status"])
    op.create_table(
        "study_chunks",
        sa.Column(
            "study_id",
            sa.String(),
            sa.ForeignKey("studies.id", ondelete="CASCADE"),
            primary_key=True,
        ),
        sa.Column("place", sa.Integer(), primary_key=True),
        sa.Column("parquet", sa.LargeBinary(), nullable=False),
    )


def _create_access() -> None:
    op.create_table(
        "api_keys",
        sa.Column("id", sa.String(), primary_key=True),
        sa.Column("digest", sa.String(), nullable=False, unique=True),
        sa.Column("user", sa.String(), nullable=False),
        sa.Column("administrator", sa.Boolean(), nullable=False),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sa.Column("revoked_at", sa.DateTime()),
    )
    op.create_table(
        "members",
        _project(primary_key=True),
        sa.Column("user", sa.String(), primary_key=True),
        sa.Column("role", sa.String(), nullable=False),
    )
    op.create_index("members_by_user", "members", ["user"])
    op.create_table(
        "retries",
        sa.Column("digest", sa.String(), primary_key=True),
        sa.Column("fingerprint", sa.String(), nullable=False),
        _project(),
        sa.Column("created_id", sa.String(), nullable=False),
    )
    op.create_index("retries_by_project", "retries", ["project_id"])
