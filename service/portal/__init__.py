"""The web portal: static files that use the public API and nothing else."""

import mimetypes
from importlib.util import find_spec
from pathlib import Path

from fastapi import FastAPI
from fastapi.responses import FileResponse
from fastapi.staticfiles import StaticFiles

STATIC = Path(__file__).parent / "static"
# Plotly sets styles inline. Nothing may be loaded from another host, and no page may frame it.
POLICY = (
    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; "
    "frame-ancestors 'none'; base-uri 'none'"
)


def mount(app: FastAPI) -> None:
    # Some Windows registries call scripts plain text, which a browser will not run as a module.
    mimetypes.add_type("text/javascript", ".js")
    plotly = find_spec("plotly")
    assert plotly and plotly.origin

    @app.get("/", include_in_schema=False)
    async def page() -> FileResponse:
        return FileResponse(STATIC / "index.html", headers={"Content-Security-Policy": POLICY})

    app.mount("/portal/plotly", StaticFiles(directory=Path(plotly.origin).parent / "package_data"))
    app.mount("/portal", StaticFiles(directory=STATIC))
