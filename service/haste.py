"""A first try at some work, in a place that must not be held up for long."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from time import perf_counter

_deadline: ContextVar[float | None] = ContextVar("deadline", default=None)


class NotQuick(Exception):
    """The try is given up, to be made again with no haste."""


@contextmanager
def haste(seconds: float) -> Iterator[None]:
    token = _deadline.set(perf_counter() + seconds)
    try:
        yield
    finally:
        _deadline.reset(token)


def check_time(needed: float = 0.0) -> None:
    """Gives up a hasty try that has not that many seconds left."""
    deadline = _deadline.get()
    if deadline is not None and perf_counter() + needed > deadline:
        raise NotQuick
