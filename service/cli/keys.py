"""Commands for API keys. They work on the database directly."""

import re
import sys
from typing import Annotated

import typer

from service.cli.common import fail, open_database, read_settings, refusals_reported

commands = typer.Typer(name="keys", help="Make, list and revoke API keys.", no_args_is_help=True)


@commands.command()
def create(
    user: Annotated[
        str, typer.Argument(help="Whose it is. A user's keys all share their projects.")
    ],
    admin: Annotated[
        bool, typer.Option("--admin", help="Make it an owner of every project.")
    ] = False,
) -> None:
    """Print a new key. It is stored only as a hash, so it cannot be shown again."""
    from service.store.keys import create_key

    if not re.fullmatch(r"\w([\w.@+ -]{0,78}\w)?", user):
        fail("A user's name is up to 80 letters, digits, spaces and . @ + - _ signs.")
    with (
        refusals_reported(),
        open_database(read_settings()) as database,
        database.writing() as session,
    ):
        row, key = create_key(session, user, admin)
    print(f"Key {row.id}, for {user}. Keep it now; it cannot be shown again.", file=sys.stderr)
    print(key)


@commands.command("list")
def list_all() -> None:
    """Show each key's id, user and state."""
    from service.store.keys import list_keys

    with (
        refusals_reported(),
        open_database(read_settings()) as database,
        database.reading() as session,
    ):
        for row in list_keys(session):
            state = f"revoked {row.revoked_at:%Y-%m-%d}" if row.revoked_at else "active"
            print(
                f"{row.id}  made {row.created_at:%Y-%m-%d}  {state:18}  "
                f"{'admin' * row.administrator:5}  {row.user}"
            )


@commands.command()
def revoke(key_id: Annotated[str, typer.Argument(help="As `hairpin keys list` shows it.")]) -> None:
    """Stop a key from working, at once and on every replica."""
    from service.store.keys import revoke_key

    with (
        refusals_reported(),
        open_database(read_settings()) as database,
        database.writing() as session,
    ):
        row = revoke_key(session, key_id)
    print(f"Key {row.id}, of {row.user}, is revoked.")
