"""Prometheus metrics. Labels are route templates, so they name no project."""

import os

from prometheus_client import REGISTRY, CollectorRegistry, Counter, Histogram, generate_latest
from prometheus_client.multiprocess import MultiProcessCollector

_METHODS = ("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS")
_REQUESTS = Counter("hairpin_requests", "Requests answered.", ("method", "route", "status"))
_SECONDS = Histogram(
    "hairpin_request_seconds",
    "Time to answer.",
    ("route",),
    buckets=(0.005, 0.01, 0.025, 0.1, 0.25, 1, 2.5, 10, 60),
)


def record(method: str, route: str, status: int, seconds: float) -> None:
    _REQUESTS.labels(method if method in _METHODS else "other", route, status).inc()
    _SECONDS.labels(route).observe(seconds)


def exposition() -> bytes:
    """Of all of this server's worker processes together."""
    if "PROMETHEUS_MULTIPROC_DIR" not in os.environ:
        return generate_latest(REGISTRY)
    registry = CollectorRegistry()
    MultiProcessCollector(registry)  # type: ignore[no-untyped-call]
    return generate_latest(registry)
