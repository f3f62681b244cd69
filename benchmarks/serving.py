"""Ratings over HTTP on loopback, beside the scalar loop and an empty route."""

import json
from functools import partial
from http.client import HTTPConnection
from tempfile import TemporaryDirectory
from time import perf_counter
from typing import Any

from benchmarks.workload import post, request_for, scalar_seconds, seconds, water_cases
from tests import servers
from tests.support import changed, example


def rated(connection: HTTPConnection, path: str, bodies: list[bytes]) -> None:
    for body in bodies:
        status, answer = post(connection, path, body)
        if status != 200 or b'"error":' in answer:
            raise RuntimeError(answer[:300])


def each_seconds(connection: HTTPConnection, path: str, requests: list[Any], repeats: int) -> float:
    bodies = [json.dumps(request).encode() for request in requests]
    return seconds(partial(rated, connection, path, bodies), repeats) / len(bodies)


def empty_seconds(connection: HTTPConnection) -> float:
    def ask() -> None:
        for _ in range(200):
            connection.request("GET", "/healthz")
            connection.getresponse().read()

    return seconds(ask) / 200


def main() -> None:
    baseline = scalar_seconds()
    print(f"scalar loop: {baseline * 1e3:.1f} ms a case")
    with TemporaryDirectory() as folder:
        start = perf_counter()
        with servers.as_process(database_url=f"sqlite:///{folder}/a.db") as client:
            print(f"cold start, to the first answer: {perf_counter() - start:.1f} s")
            connection = HTTPConnection("127.0.0.1", client.base_url.port)
            for fluid in ("water", "toluene"):
                request = changed(example("rate-water"), tube__fluid=fluid)
                first = each_seconds(connection, "/v1/rate", [request], 1)
                print(f"first use of {fluid}: {first * 1e3:.0f} ms")
            for policy in ("handbook", "best_estimate"):
                requests = list(map(request_for, water_cases(1000, policy)))
                alone = each_seconds(connection, "/v1/rate", requests[:40], 9)
                batch = each_seconds(connection, "/v1/rate/batch", [{"cases": requests}], 5) / 1000
                print(
                    f"{policy}: {alone * 1e3:.1f} ms alone, {baseline / alone:.1f} times the "
                    f"scalar loop (target 2); {batch * 1e6:.0f} µs a case in a batch of 1,000, "
                    f"{baseline / batch:.0f} times (target 20)"
                )
            empty = empty_seconds(connection)
            print(f"one connection: {1 / alone:.0f} ratings a second; empty route {1 / empty:.0f}")


if __name__ == "__main__":
    main()
