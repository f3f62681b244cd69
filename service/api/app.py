"""The application."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress

from fastapi import FastAPI
from fastapi_offline import FastAPIOffline

from service import __version__, portal
from service.api import calculating, calibrations, catalogues, operations, projects, runs, stored
from service.api.problems import handle_problems
from service.errors import DatabaseUnavailable
from service.settings import Settings
from service.store.database import Database

DESCRIPTION = """\
Rates and sizes tube-in-tube heat exchangers.

A bare number is base SI: K, Pa absolute, m, kg/s, W. A string carries its unit: `"15.9 mm"`,
`"60 degC"`, `"3 barg"`. Responses are in SI, or with `?units=metric` or `?units=us` in the units
that engineers read. Errors are `application/problem+json` with a stable `code`.
Read the `warnings` of every result.
"""


def create_app(settings: Settings | None = None) -> FastAPI:
    @asynccontextmanager
    async def lifespan(app: FastAPI) -> AsyncIterator[None]:
        app.state.database = database = Database((settings or Settings()).database_url)
        with suppress(DatabaseUnavailable):
            database.prepare()
        yield
        database.close()

    app = FastAPIOffline(
        title="Hairpin",
        version=__version__,
        description=DESCRIPTION,
        lifespan=lifespan,
        redoc_url=None,
        static_url="/docs/static",
        swagger_ui_parameters={"validatorUrl": None},
        separate_input_output_schemas=False,
        generate_unique_id_function=lambda route: route.name,
    )
    handle_problems(app)
    for module in (calculating, calibrations, runs, catalogues, projects, stored, operations):
        app.include_router(module.routes)
    portal.mount(app)
    return app
