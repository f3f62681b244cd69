"""A study of a million cases beside one of 100,000; then on Dask, and through a kill -9."""

import io
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter, sleep
from typing import Any

import psutil
import pyarrow.parquet as pq

from benchmarks.workload import seconds
from tests import servers
from tests.support import example, new_project, ok

MILLION = 1_000_000
VARIABLES = [
    {"field": "tube.mass_flow", "start": 0.01, "stop": 0.5, "scale": "log"},
    {"field": "tube.inlet_temperature", "start": "40 degC", "stop": "90 degC"},
    {"field": "geometry.length", "start": 1, "stop": 9},
]


def start(client: Any, cases: int) -> str:
    studies = f"{new_project(client)}/studies"
    request = {"base": example("rate-water"), "variables": VARIABLES, "sampling": "random"}
    return f"{studies}/{ok(client.post(studies, json=request | {'cases': cases}), 201)['id']}"


def largest_child() -> float:
    """The highest peak of memory among the processes started here, in MB, on Linux."""
    peaks = [0.0]
    for child in psutil.Process().children(recursive=True):
        with suppress(OSError, IndexError):
            status = Path(f"/proc/{child.pid}/status").read_text()
            peaks.append(int(status.partition("VmHWM:")[2].split()[0]) / 1024)
    return max(peaks)


def follow(client: Any, path: str, enough: Callable[[Any], bool]) -> float:
    """Returns the peak of memory."""
    peak = 0.0
    while not enough(study := ok(client.get(path))):
        if study["status"] == "failed":
            raise RuntimeError(study["detail"])
        peak = max(peak, largest_child())
        sleep(0.25)
    return peak


def finish(client: Any, path: str, label: str) -> tuple[Any, float]:
    """Its rows, and the seconds that it took."""
    begun = perf_counter()
    peak = follow(client, path, lambda study: study["status"] == "done")
    taken = perf_counter() - begun
    rows = pq.read_table(io.BytesIO(client.get(f"{path}/results?format=parquet").content))
    peak = max(peak, largest_child())
    print(f"{label}: {len(rows):,} rows, {taken:.0f} s, largest process {peak:.0f} MB", flush=True)
    return rows, taken


def rating_seconds(client: Any) -> float:
    request = example("rate-water")
    return seconds(lambda: [ok(client.post("/v1/rate", json=request)) for _ in range(100)], 2) / 100


def main() -> None:
    with TemporaryDirectory() as folder:
        local = {"database_url": f"sqlite:///{folder}/a.db", "study_workers": 2}
        with servers.as_process(**local) as client:
            idle = rating_seconds(client)
            _, tenth = finish(client, start(client, MILLION // 10), "local")
            rows, whole = finish(client, start(client, MILLION), "local")
            print(f"ten times the cases take {whole / tenth:.1f} times as long")
            path = start(client, MILLION)
            follow(client, path, lambda study: study["finished_cases"] >= MILLION // 3)
            busy = rating_seconds(client)
            print(f"a rating beside a study takes {busy / idle:.1f} times as long as alone")
            client.process.kill()
        with servers.as_process(**local) as client:
            print("  same rows:", finish(client, path, "the rest, after kill -9")[0].equals(rows))
        with (
            servers.dask_cluster() as cluster,
            servers.as_process(**local, dask_address=cluster.scheduler_address) as client,
        ):
            on_dask, _ = finish(client, start(client, MILLION), "two Dask workers")
            print("  same rows:", on_dask.equals(rows))


if __name__ == "__main__":
    main()
