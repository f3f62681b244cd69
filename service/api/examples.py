"""The requests in examples/, for the API docs and the portal."""

import json
from typing import Any

from fastapi import Body
from fastapi.openapi.models import Example

from service.shipped import shipped


def examples(kind: str) -> dict[str, Example]:
    """Files are named KIND-what-it-shows.json. The one named for water comes first."""
    paths = sorted(
        shipped("examples").glob(f"{kind}-*.json"),
        key=lambda path: ("-water." not in path.name, path.name),
    )
    return {
        path.stem: Example(
            summary=path.stem.removeprefix(f"{kind}-")
            .replace("-", " ")
            .capitalize()
            .replace("Co2", "CO2"),
            value=json.loads(path.read_bytes()),
        )
        for path in paths
    }


def with_examples(kind: str) -> Any:
    return Body(openapi_examples=examples(kind))
