"""32 clients store 5,000 calculations through a kill -9; then a long list beside a short one."""

import json
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from functools import partial
from http.client import HTTPConnection, HTTPException
from tempfile import TemporaryDirectory
from time import perf_counter
from typing import Any
from uuid import uuid4

import psutil
from sqlalchemy import insert

from benchmarks.workload import post, seconds
from service.store.database import Database
from service.store.tables import CalculationRow, now
from tests import servers
from tests.support import example, new_project, ok

CLIENTS, CALCULATIONS = 32, 5000
BODY = json.dumps({"name": "E-101", "kind": "rate", "input": example("rate-water")}).encode()

Answer = tuple[int, str | None]


def keep_storing(port: int, project: str, answers: list[Answer]) -> None:
    """Until there are enough, or the server is gone."""
    with (
        closing(HTTPConnection("127.0.0.1", port, timeout=120)) as connection,
        suppress(OSError, HTTPException),
    ):
        while len(answers) < CALCULATIONS:
            status, body = post(connection, f"{project}/calculations", BODY)
            answers.append((status, json.loads(body).get("id")))


def stored_ids(client: Any, project: str) -> set[str]:
    ids, query = set(), {"limit": 500}
    while True:
        page = ok(client.get(f"{project}/calculations", params=query))
        ids |= {item["id"] for item in page["items"]}
        if not page["next_cursor"]:
            return ids
        query["cursor"] = page["next_cursor"]


def store_through_a_kill(url: str) -> None:
    answers: list[Answer] = []
    project, taken = None, 0.0
    for kill in (True, False):
        with servers.as_process("--workers", "2", database_url=url) as client:
            project, start = project or new_project(client), perf_counter()
            with ThreadPoolExecutor(CLIENTS) as pool:
                for _ in range(CLIENTS):
                    pool.submit(keep_storing, client.base_url.port, project, answers)
                if kill:
                    servers.eventually(lambda: len(answers) >= CALCULATIONS // 2, 600)
                    server = psutil.Process(client.process.pid)
                    for process in (server, *server.children(recursive=True)):
                        process.kill()
            taken += perf_counter() - start
            found = set() if kill else stored_ids(client, project)
    lost = {name for status, name in answers if status == 201} - found
    print(
        f"  answers by status: {dict(Counter(status for status, _ in answers))}, "
        f"{len(answers) / taken:.0f} a second; acknowledged and lost: {len(lost)}"
    )


def filled_project(client: Any, url: str, count: int) -> str:
    """With copies of one whole calculation, written directly."""
    project: str = new_project(client)
    given = ok(client.post(f"{project}/calculations", json=json.loads(BODY)), 201)
    row = {name: given[name] for name in ("project_id", "name", "kind", "input", "result")}
    row |= {"search_name": "e-101", "revision": 1, "headline": {"warnings": 0}, "created_at": now()}
    with closing(Database(url)) as database:
        for done in range(1, count, 5000):
            rows = [row | {"id": str(uuid4())} for _ in range(min(5000, count - done))]
            with database.writing() as session:
                session.connection().execute(insert(CalculationRow), rows)
    return project


def list_long_and_short(url: str) -> None:
    with servers.as_process(database_url=url) as client:
        paths = [f"{filled_project(client, url, count)}/calculations" for count in (100, 100_000)]

        def listed(path: str) -> None:
            ok(client.get(path))

        short, long = (seconds(partial(listed, path), 50) for path in paths)
        missed = seconds(partial(listed, f"{paths[1]}?search=absent"))
    print(
        f"  a page of 100: {short * 1e3:.1f} ms; of 100,000: {long * 1e3:.1f} ms, "
        f"{long / short:.2f} times as long; a search of them that finds none: {missed * 1e3:.0f} ms"
    )


def main() -> None:
    with TemporaryDirectory() as folder, servers.Postgres() as postgres:
        for url in (f"sqlite:///{folder}/a.db", postgres.new_database()):
            print(url.partition(":")[0])
            store_through_a_kill(url)
            list_long_and_short(url)


if __name__ == "__main__":
    main()
