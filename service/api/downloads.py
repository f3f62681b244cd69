"""Answers that are files."""

import re
from typing import Any
from urllib.parse import quote

from fastapi import Response

from service.reports.spreadsheets import MEDIA_TYPES


def attachment(name: str, extension: str) -> dict[str, str]:
    """A user's name, made safe for a header and for any file system."""
    whole = (
        re.sub(r'[\x00-\x1f\x7f"*/:<>?\\|\u202a-\u202e\u2066-\u2069]+', " ", name).strip(" .")[:80]
        or "hairpin"
    )
    plain = re.sub(r"[^A-Za-z0-9_-]+", "-", whole).strip("-") or "hairpin"
    value = (
        f'attachment; filename="{plain}.{extension}"; '
        f"filename*=UTF-8''{quote(whole, safe='')}.{extension}"
    )
    return {"Content-Disposition": value}


def download(content: bytes, name: str, extension: str) -> Response:
    return Response(content, headers=attachment(name, extension), media_type=MEDIA_TYPES[extension])


def documented_as(*extensions: str) -> dict[int | str, dict[str, Any]]:
    binary = {"schema": {"type": "string", "format": "binary"}}
    return {
        200: {
            "description": "The file.",
            "content": {MEDIA_TYPES[each].partition(";")[0]: binary for each in extensions},
        }
    }
