"""JSON as people really save it, for requests and for the command's files alike."""

import json
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from service.calculations.problems import InvalidFields
from service.errors import InvalidRequest

Model = TypeVar("Model", bound=BaseModel)


def _decoded(data: bytes) -> str:
    encoding = json.detect_encoding(data)
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        raise InvalidRequest(
            f"The text is not valid {encoding.upper()}. It may be in a Windows code page, where "
            'signs such as "°" are ambiguous; save it as UTF-8.'
        ) from None


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields = dict(pairs)
    if len(fields) < len(pairs):
        seen: set[str] = set()
        for name, _ in pairs:
            if name in seen:
                raise InvalidRequest(f"The field {name[:80]!r} is given twice. Keep one.")
            seen.add(name)
    return fields


def read_json(data: bytes) -> Any:
    text = _decoded(data)
    if not text.strip():
        raise InvalidRequest("There is no JSON at all. Give a request such as those in examples/.")
    try:
        return json.loads(text, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        raise InvalidRequest(
            f"This is not valid JSON: {error.msg.removesuffix(' at')} at line {error.lineno}, "
            f"column {error.colno}. JSON takes straight double quotes and decimal points, and no "
            "comments or trailing commas."
        ) from None
    except (RecursionError, ValueError):
        raise InvalidRequest("The JSON is nested too deeply, or holds too long a number.") from None


def validated(model: type[Model], data: Any) -> Model:
    try:
        return model.model_validate(data)
    except ValidationError as error:
        raise InvalidFields(error.errors()) from None
