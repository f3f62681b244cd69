"""Routes for whoever runs the service."""

from service.api.routing import Store, router

routes = router("operations", prefix="")


@routes.get("/healthz")
async def health() -> dict[str, str]:
    """The process is alive. It does not touch the database."""
    return {"status": "ok"}


@routes.get("/readyz")
def readiness(database: Store) -> dict[str, str]:
    """The database answers and is migrated; 503 if not."""
    database.check()
    return {"status": "ok"}
