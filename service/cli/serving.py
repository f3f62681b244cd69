"""Commands for the HTTP service."""

import json
from typing import Annotated

import typer

from service.cli.common import fail

commands = typer.Typer()


@commands.command()
def serve(
    host: str = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535)] = 8000,
    workers: Annotated[int, typer.Option(min=1, max=64)] = 1,
) -> None:
    """Migrate the database and serve."""
    import uvicorn

    from service.errors import DatabaseUnavailable
    from service.settings import Settings
    from service.store.database import Database, UnusableDatabase
    from service.store.migrations import NewerDatabase

    try:
        database = Database(Settings().database_url)
        database.prepare()
        database.close()
    except (UnusableDatabase, NewerDatabase) as error:
        fail(str(error))
    except DatabaseUnavailable:
        pass  # It is logged; the service starts, and migrates when the database answers.
    uvicorn.run("service.api.app:create_app", factory=True, host=host, port=port, workers=workers)


@commands.command()
def openapi() -> None:
    """Print the OpenAPI description of the HTTP API."""
    from service.api.app import create_app

    print(json.dumps(create_app().openapi(), indent=1))
