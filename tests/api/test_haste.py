"""A quick rating stays on the event loop, and any other leaves it."""

import asyncio

import pytest

from service.calculations import rating
from tests.support import changed, constant, example, ok

WATER = example("rate-water")


@pytest.fixture
def tries(monkeypatch):
    """Where each try at a rating was made."""
    places, rate = [], rating.rate

    def watched(cases):
        places.append("loop" if asyncio._get_running_loop() else "thread")
        return rate(cases)

    monkeypatch.setattr(rating, "rate", watched)
    return places


def test_tables_are_built_in_a_thread_and_then_used_on_the_loop(client, tries, monkeypatch):
    monkeypatch.setattr("service.api.routing.LONGEST_ON_LOOP", 60)
    unseen = constant(heat_capacity=3000 + client.base_url.port / 100)
    request = changed(WATER, tube__fluid=unseen)
    cold, warm = (ok(client.post("/v1/rate", json=request)) for _ in range(2))
    assert tries == ["loop", "thread", "loop"]
    assert cold == warm


def test_a_rating_that_runs_out_of_time_is_finished_in_a_thread(client, tries, monkeypatch):
    expected = ok(client.post("/v1/rate", json=WATER))
    tries.clear()
    monkeypatch.setattr("service.api.routing.LONGEST_ON_LOOP", 0)
    assert ok(client.post("/v1/rate", json=WATER)) == expected
    assert tries == ["loop", "thread"]
