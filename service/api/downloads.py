"""Answers that are files."""

import re
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from tempfile import TemporaryFile
from typing import IO, Any
from urllib.parse import quote

from fastapi import Response
from fastapi.responses import StreamingResponse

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


def large_download(write: Callable[[IO[bytes]], None], name: str, extension: str) -> Response:
    """Written whole to a temporary file first, so a failure is a problem, not a cut file."""
    with ExitStack() as stack:
        file = stack.enter_context(TemporaryFile())
        write(file)
        headers = attachment(name, extension) | {"Content-Length": str(file.tell())}
        file.seek(0)
        stack.pop_all()

    def blocks() -> Iterator[bytes]:
        with file:
            while block := file.read(2**20):
                yield block

    return StreamingResponse(blocks(), headers=headers, media_type=MEDIA_TYPES[extension])
