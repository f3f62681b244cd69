"""Checks an installed command from another folder: python -m tests.installed COMMAND FOLDER."""

import sys
import tempfile

from tests import servers
from tests.support import example, new_project, ok

if __name__ == "__main__":
    command, folder = sys.argv[1:]
    url = f"sqlite:///{tempfile.mkdtemp(dir=folder)}/hairpin.db"
    with servers.as_process(command=(command,), cwd=folder, database_url=url) as client:
        body = {"name": "E-101", "kind": "rate", "input": example("rate-water")}
        stored = ok(client.post(f"{new_project(client)}/calculations", json=body), 201)
        assert 20e3 < stored["result"]["duty"] < 26e3
        assert "rate-water" in client.get("/openapi.json").text
