"""The requests in examples/, for the API docs."""

from typing import Any

from fastapi import Body
from fastapi.openapi.models import Example

from service.calculations.catalogues import example_catalogue


def with_examples(kind: str) -> Any:
    entries = (each for each in example_catalogue().items if each.kind == kind)
    return Body(
        openapi_examples={
            each.id: Example(summary=each.title, value=each.input) for each in entries
        }
    )
